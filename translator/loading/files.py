"""Finding and reading sources, and writing results."""

from __future__ import annotations

import os
from _thread import get_ident

from translator import languages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_NOT_SEARCHED = ("__pycache__", "node_modules", "site-packages")
_SMALL = 2**18


def sources_in(path: str) -> Iterator[str]:
    """The file itself, or the programs in a folder and below it, but for hidden ones."""
    if not os.path.isdir(path):
        yield path
    for folder, folders, files in os.walk(path):
        folders[:] = sorted(f for f in folders if f[0] != "." and f not in _NOT_SEARCHED)
        for file in sorted(files):
            if file[0] != "." and languages.language_of(file):
                yield os.path.normpath(os.path.join(folder, file))


def read_source(path: str | int) -> bytes:
    """The bytes of a file or descriptor; of an oversized one, just enough to have it refused."""
    with open(path, "rb", closefd=isinstance(path, str)) as file:
        content = file.read(_SMALL)
        if len(content) < _SMALL:
            return content
        # Only large files pay for this import.
        from translator.syntax.decoding import MAX_SOURCE_SIZE

        return content + file.read(MAX_SOURCE_SIZE + 1 - _SMALL)


def read_if_there(path: str) -> bytes | None:
    try:
        return read_source(path)
    except (OSError, ValueError):
        return None


def write_atomically(path: str, content: bytes, permissions: int = 0o666) -> None:
    """Write the file and any folders above it. No reader ever sees a part of it."""
    folder = os.path.dirname(path)
    os.makedirs(folder or os.curdir, exist_ok=True)
    draft = os.path.join(folder, f".medley-{os.getpid()}-{get_ident()}.tmp")
    try:
        with open(draft, "xb", opener=lambda p, flags: os.open(p, flags, permissions)) as file:
            file.write(content)
        os.replace(draft, path)
    finally:
        if os.path.lexists(draft):
            os.remove(draft)
