"""What makes two runs the same run. Nothing here depends on Medley's version, or on Python's."""

import json
from collections.abc import Iterable, Mapping
from hashlib import sha256

from translator.loading.files import read_if_there


def identity_of(
    language: str,
    source: bytes,
    used_files: Iterable[str],
    values: Mapping[str, object],
    is_final: Mapping[str, bool],
    environment_file: str | None,
) -> dict[str, str]:
    """The journal's header, after its format and version."""
    declared = [[name, is_final[name], values[name]] for name in sorted(values)]
    used = {_hex_of_file(path) for path in used_files}
    return {
        "language": language,
        "program": _digest([_hex(source), *sorted(filter(None, used))]),
        "given": _digest([declared, environment_file and _hex_of_file(environment_file)]),
    }


def _digest(data: object) -> str:
    return _hex(json.dumps(data, separators=(",", ":")).encode())


def _hex_of_file(path: str) -> str | None:
    content = read_if_there(path)
    return None if content is None else _hex(content)


def _hex(content: bytes) -> str:
    return sha256(content).hexdigest()
