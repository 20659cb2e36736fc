"""Carries the author's comments and empty lines over to the statements around them."""

import re
from collections.abc import Sequence

from translator.core.tree import Blank, Comment
from translator.syntax.scanning import SourceComment
from translator.syntax.source import Span

_ENDS_WITH_EMPTY_LINE = re.compile(r"\n[ \t]*\n[ \t]*\Z")


class Comments:
    """Hands each comment out once, as a builder goes through the statements in order."""

    def __init__(self, comments: Sequence[SourceComment]) -> None:
        self._pending = list(reversed(comments))

    def before(self, statement: Span) -> list[Comment | Blank]:
        """What stands between the last statement and this one."""
        return [*self.up_to(statement.start), *blank_before(statement)]

    def up_to(self, offset: int) -> list[Comment | Blank]:
        """The comments left before `offset`, such as the end of a block."""
        taken: list[Comment | Blank] = []
        while self._pending and self._pending[-1].span.start < offset:
            span, text = self._pending.pop()
            taken += [*blank_before(span), comment(span, text)]
        return taken


def comment(span: Span, text: str) -> Comment:
    line, column = span.source.locate(span.start)
    return Comment(span, text, trailing=bool(span.source.lines[line - 1][:column].strip()))


def blank_before(span: Span) -> list[Blank]:
    found = _ENDS_WITH_EMPTY_LINE.search(span.source.text, max(span.start - 200, 0), span.start)
    return [Blank(span)] if found else []
