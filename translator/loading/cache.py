"""Keeps translated programs in `__pycache__`.

A file is a checksum and then a marshalled value. The checksum covers the key as well as the value,
so one comparison rejects a stale file and a damaged one alike.
"""

from __future__ import annotations

import marshal
import os
import sys
from _imp import source_hash  # what Python's own cache uses; hashlib takes milliseconds to load

import translator
from translator import languages
from translator.loading.files import write_atomically

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_PACKAGE = os.path.dirname(translator.__file__)
_NO_PART_IN_TRANSLATION = {
    *("__pycache__", "building", "cli", "durable", "examples", "explaining"),
    *("lexers", "playground", "repl", "views"),
}
_DIGEST_SIZE = 8
_PLAIN_MARSHAL = 2  # the last version whose bytes depend on nothing but the value
_fingerprints: dict[str, bytes] = {}


def digest(content: bytes) -> bytes:
    return source_hash(0, content)


class CacheFile:
    """The place for one variant of one source file, valid for as long as `key` stays the same."""

    def __init__(self, source: str, language: str, variant: str, key: object) -> None:
        self._source = source
        folder, name = os.path.split(os.path.abspath(source))
        if sys.pycache_prefix:
            folder = os.path.join(sys.pycache_prefix, os.path.splitdrive(folder)[1].lstrip("/\\"))
        else:
            folder = os.path.join(folder, "__pycache__")
        self._path = os.path.join(folder, f"{name}.{sys.implementation.cache_tag}.{variant}")
        self._key = _fingerprint(language) + ascii(key).encode()

    def read(self) -> Any:
        """The stored value, or None."""
        try:
            with open(self._path, "rb") as file:
                checksum, body = file.read(_DIGEST_SIZE), file.read()
        except OSError:
            return None
        return marshal.loads(body) if checksum == digest(self._key + body) else None

    def write(self, value: Any) -> None:
        """Store the value if that is possible and wanted: a cache is never worth an error."""
        if sys.dont_write_bytecode:
            return
        try:
            body = marshal.dumps(value)
            # Whoever may not read the source may not read its translation.
            permissions = os.stat(self._source).st_mode & 0o666 | 0o200
            write_atomically(self._path, digest(self._key + body) + body, permissions)
        except (OSError, ValueError):
            pass


def can_keep(path: str, language: str) -> bool:
    """Not for a pipe, nor for a language whose code the fingerprint cannot see."""
    return os.path.isfile(path) and os.path.isdir(os.path.join(_PACKAGE, "languages", language))


def _fingerprint(language: str) -> bytes:
    """Changes with Python, and with any file of Medley's that has a part in the language."""
    if language not in _fingerprints:
        skipped = _NO_PART_IN_TRANSLATION | set(languages.names()) - {language}
        above = os.path.dirname(_PACKAGE)
        folders = [_PACKAGE, os.path.join(above, "runtime_support")]
        if not os.path.isdir(os.path.join(_PACKAGE, "grammars")):
            folders.append(os.path.join(above, "grammars"))  # where a checkout has them
        stamps = [stamp for folder in folders for stamp in _stamps(folder, skipped)]
        state = sys.version, sys.flags.optimize, translator.__version__, _PACKAGE, stamps
        _fingerprints[language] = digest(marshal.dumps(state, _PLAIN_MARSHAL))
    return _fingerprints[language]


def _stamps(folder: str, skipped: set[str]) -> Iterator[tuple[str, int, int]]:
    try:
        for entry in os.scandir(folder):
            if entry.name.endswith((".py", ".peg")):
                status = entry.stat()
                yield entry.name, status.st_mtime_ns, status.st_size
            elif entry.name not in skipped and entry.is_dir():
                yield from _stamps(entry.path, skipped)
    except OSError:
        return
