"""Turns a file, however it was saved, into clean text."""

import codecs

from translator.syntax.diagnostics import Diagnostic, error_at
from translator.syntax.source import Source, Span

MAX_SOURCE_SIZE = 4 * 2**20

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decode(content: bytes | str, name: str) -> tuple[Source, list[Diagnostic]]:
    """The program's source, with a warning if its encoding had to be guessed."""
    start_of_file = Span(Source(name, ""), 0, 0)
    if len(content) > MAX_SOURCE_SIZE:
        raise error_at(
            start_of_file,
            f"this file is too large: a program may have up to {MAX_SOURCE_SIZE >> 20} MB",
            "split it into smaller programs",
        )
    if isinstance(content, str):
        return _tidy(content.removeprefix("\ufeff"), name), []
    mark, encoding = next((m for m in _MARKS if content.startswith(m[0])), (b"", "utf-8"))
    content = content[len(mark) :]
    if not mark and _looks_binary(content):
        raise error_at(
            start_of_file,
            "this is a binary file, not the text of a program",
            "save the program as plain text, in UTF-8",
        )
    try:
        return _tidy(content.decode(encoding), name), []
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            message = f"this file is marked as {encoding[:6].upper()}, but is damaged"
            raise error_at(start_of_file, message, "save it again, in UTF-8") from None
        source = _tidy(content.decode("cp1252", "replace"), name)
        at = len(_tidy(content[: error.start].decode("cp1252", "replace"), name).text)
        message = "this file is not valid UTF-8, so it was read as Windows-1252"
        return source, [
            Diagnostic(message, Span(source, at, at + 1), "save it as UTF-8", "warning")
        ]


def _looks_binary(content: bytes) -> bool:
    """A few control characters may stand in a string; a binary file is full of them."""
    sample = content[:8192]
    controls = len(sample) - len(sample.translate(None, bytes([*range(9), *range(14, 27)])))
    if controls * 10 > len(sample) and (controls > 3 or sample[0] < 9):
        return True
    try:
        content.decode()
    except UnicodeDecodeError:
        return controls > 0 or b"\0" in content
    return False


def _tidy(text: str, name: str) -> Source:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("#!"):
        # The line stays, empty, so that the others keep their numbers.
        text = "".join(text.partition("\n")[1:])
    return Source(name, text)
