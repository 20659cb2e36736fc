"""Slips that are recognised by their look: most by the text around a syntax error."""

import re
from collections.abc import Iterable

from translator.core.tree import Builtin, Node
from translator.core.types import FUNCTION
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.scanning import Scanned
from translator.syntax.syntax_errors import Failure

# A pattern with `@` at the place of the failure; the message, and the hint.
Misreading = tuple[str, str, str]

_NEARBY = 200
_LAST_DIVISOR = re.compile(r"//\s*[\w.]+\s*;\s*")


def text_before(failure: Failure) -> str:
    return failure.scanned.text[max(failure.offset - _NEARBY, 0) : failure.offset]


def misread(failure: Failure, known: Iterable[Misreading]) -> Diagnostic | None:
    """The first of them that fits."""
    after = failure.scanned.text[failure.offset : failure.offset + _NEARBY]
    for pattern, message, hint in known:
        left, right = pattern.split("@")
        if re.match(right, after) and re.search(rf"{left}\Z", text_before(failure)):
            return Diagnostic(message, failure.found, hint)
    return None


def warn_of_floor_division(context: Context, scanned: Scanned) -> None:
    """Python's `mid = (low + high) // 2;` is a whole statement and a comment."""
    for span, _ in scanned.comments:
        if _LAST_DIVISOR.fullmatch(span.text):
            before = scanned.text[max(span.start - _NEARBY, 0) : span.start]
            if re.search(r"[\w)\]][ \t]*\Z", before):
                context.advise(
                    span, "`//` starts a comment, and does not divide", "write `floor(a / b)`"
                )


def warn_if_uncalled(context: Context, statement: Node) -> None:
    """Where nothing separates statements, `print "hi"` is two that do nothing."""
    if isinstance(statement, Builtin) and statement.kinds == FUNCTION:
        name = statement.span.text
        context.advise(statement.span, f"`{name}` is not called", f"write `{name}(...)`")
