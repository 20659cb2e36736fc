"""Finds the real cause when a string is never closed."""

import re
from collections.abc import Sequence

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.source import Span

CURLY_QUOTE = re.compile("[\u201c\u201d\u2018\u2019\u201e\u00ab\u00bb]")
_COMMENT_MARK = re.compile(r"(?<!\S)(?:#|//|/\*)")
# What surrounds a quote that was meant to open a string.
_OPENS = re.compile(r"""[(\[]["']|[ \t]["'][^\s)\],;}]|.["']\w""", re.DOTALL)


def curly_quote(span: Span) -> Diagnostic:
    return Diagnostic(
        f"`{span.text}` is a curly quote, which cannot start or end text",
        span,
        'type a straight quote, ", in its place; word processors often change them',
    )


def never_closed(
    last: Span, long_strings: Sequence[Span], line_comments: Sequence[str]
) -> Diagnostic:
    """`last` is the quote that was left over, and `long_strings` are those of several lines.

    Where strings may span lines, one missing quote turns all the later ones inside out.
    """
    source = last.source
    swallowing = (each for each in long_strings if _OPENS.match(source.text, each.end - 2))
    start = next(swallowing, last).start
    opening = Span(source, start, start + 1)
    line, column = source.locate(start)
    text = source.lines[line - 1]
    mark = _COMMENT_MARK.search(text, 0, column)
    if mark and line_comments and opening.text == "'" and text[column - 1].isalpha():
        span = Span(source, start - column + mark.start(), start - column + mark.end())
        hint = f"a comment starts with `{line_comments[0]}`"
        return Diagnostic(f"`{mark[0]}` does not start a comment here", span, hint)
    if curly := CURLY_QUOTE.search(text):
        at = start - column + curly.start()
        return curly_quote(Span(source, at, at + 1))
    hint = f"end it with another {opening.text}"
    if long_strings and start == last.start:
        hint += f"; or is one missing on line {long_strings[0].line}?"
    return Diagnostic("this text starts with a quote that is never closed", opening, hint)
