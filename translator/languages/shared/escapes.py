"""Strings in which a backslash and one character stand for another."""

import re
from collections.abc import Callable, Mapping

from translator.syntax.source import Span

C_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "0": "\0", "\\": "\\", '"': '"', "'": "'"}
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def unescaped(
    string: Span,
    escapes: Mapping[str, str] = C_ESCAPES,
    on_unknown: Callable[[Span], None] | None = None,
) -> str:
    """The text between the quotes. An unknown escape stays, and `on_unknown` is told its place."""
    inside = string.start + 1

    def replace(found: re.Match[str]) -> str:
        if on_unknown and found[1] not in escapes:
            on_unknown(Span(string.source, inside + found.start(), inside + found.end()))
        return escapes.get(found[1], found[0])

    return _ESCAPE.sub(replace, string.text[1:-1])
