"""Finds further syntax errors, by leaving out the statement that has one.

A false error is worse than a missed one, so the search ends wherever the cause is in doubt.
"""

import re
from collections.abc import Callable

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.scanning import Scanned

_MAX_ERRORS = 20
_MAX_PARSED = 1_000_000  # characters, over all the tries
# A line, those that are indented under it, and one that closes them.
_STATEMENT = re.compile(
    r"([ \t]*).*(?:\s*\n\1[ \t]+\S.*)*(?:\s*\n\1[)\]}].*(?:\s*\n\1[ \t]+\S.*)*)*"
)


def all_errors(
    scanned: Scanned, first: Diagnostic, error_in: Callable[[Scanned], Diagnostic | None]
) -> list[Diagnostic]:
    errors = [first]
    tries = 0 if scanned.unbalanced else min(_MAX_ERRORS, _MAX_PARSED // (len(scanned.text) + 1))
    while len(errors) < tries and _is_inside_line(scanned.text, errors[-1]):
        text = scanned.text
        statement = _STATEMENT.match(text, _statement_start(text, errors[-1]))
        if not (statement and _is_whole(statement[0]) and statement.end() > errors[-1].span.start):
            break
        start, end = statement.span()
        scanned = scanned._replace(text=text[:start] + re.sub(".", " ", statement[0]) + text[end:])
        error = error_in(scanned)
        if not (error and error.span.start > end and _is_inside_line(scanned.text, error)):
            break
        errors.append(error)
    return errors


def _line_start(text: str, error: Diagnostic) -> int:
    return text.rfind("\n", 0, error.span.start) + 1


def _statement_start(text: str, error: Diagnostic) -> int:
    """An indented line goes on with the one above it, unless that opens a block."""
    start = at = _line_start(text, error)
    indent = _indent(text[start : error.span.end])
    for line in reversed(text[:start].split("\n")[:-1]):
        at -= len(line) + 1
        if line.strip() and _indent(line) < indent:
            if line.rstrip().endswith("{"):
                break
            start, indent = at, _indent(line)
    return start


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _is_inside_line(text: str, error: Diagnostic) -> bool:
    """An error at a line's first token, or after its last, may be the fault of another line."""
    before = text[_line_start(text, error) : error.span.start]
    return bool(before.strip(" \t)]}")) and error.span.end > error.span.start


def _is_whole(statement: str) -> bool:
    is_balanced = all(statement.count(a) == statement.count(b) for a, b in ("()", "[]", "{}"))
    return is_balanced and statement.count('"') % 2 == 0
