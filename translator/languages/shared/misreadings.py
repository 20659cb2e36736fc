"""Slips that are recognised by their look: most by the text around a syntax error."""

import re
from collections.abc import Iterable

from translator.core.tree import Builtin, Node
from translator.core.types import FUNCTION
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.syntax_errors import Failure

# A pattern with `@` at the place of the failure; the message, and the hint.
Misreading = tuple[str, str, str]

_NEARBY = 200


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


def warn_if_uncalled(context: Context, statement: Node) -> None:
    """Where nothing separates statements, `print "hi"` is two that do nothing."""
    if isinstance(statement, Builtin) and statement.kinds == FUNCTION:
        name = statement.span.text
        context.advise(statement.span, f"`{name}` is not called", f"write `{name}(...)`")
