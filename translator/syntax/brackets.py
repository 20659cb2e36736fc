"""Pairs a program's brackets, and says which one has no partner."""

from collections.abc import Sequence

from translator.syntax.diagnostics import Diagnostic, error_at
from translator.syntax.source import Source, Span

MAX_BRACKET_DEPTH = 200


class Brackets:
    """Give `meet` each bracket in turn. Places are offsets in the source."""

    def __init__(self, source: Source, kinds: Sequence[str]) -> None:
        self._source = source
        self._closers = {kind[0]: kind[1] for kind in kinds}
        self._open: list[int] = []
        self._pairs: list[tuple[int, int]] = []
        self._first_misfit: Diagnostic | None = None
        self._comment_marks: dict[int, str] = {}  # for each bracket whose partner a comment hides

    def meet(self, mark: str, at: int) -> None:
        text, closers = self._source.text, self._closers
        if mark in closers:
            self._open.append(at)
            if len(self._open) > MAX_BRACKET_DEPTH:
                raise error_at(
                    Span(self._source, at, at + 1),
                    f"brackets are nested too deeply here: the limit is {MAX_BRACKET_DEPTH}",
                    "work out the inner part first, and give it a name",
                )
        elif self._open and closers[text[self._open[-1]]] == mark:
            self._pairs.append((self._open.pop(), at))
        elif not self._first_misfit:
            closes_outer = any(closers[text[each]] == mark for each in self._open)
            self._first_misfit = self._never_closed() if closes_outer else self._stray(at)

    def meet_line_comment(self, mark: str, end: int, remark: str) -> None:
        text = self._source.text
        if self._open and (at := self._open[-1]) > text.rfind("\n", 0, end):
            closer = self._closers[text[at]]
            if remark.count(closer) > remark.count(text[at]):
                self._comment_marks[at] = mark

    def unbalanced(self) -> Diagnostic | None:
        """The first bracket that has no partner. The parser may find a better place to blame."""
        return self._first_misfit or (self._never_closed() if self._open else None)

    def around(self, at: int) -> list[int]:
        """The opening brackets that hold this place, innermost first."""
        closed = [start for start, end in self._pairs if start < at <= end]
        return sorted(closed + [start for start in self._open if start < at], reverse=True)

    def _never_closed(self) -> Diagnostic:
        at = self._open[-1]
        mark = self._source.text[at]
        hint = f"add the `{self._closers[mark]}` that ends it"
        for start, end in self._pairs:
            if start > at and self._source.text[start] == mark and self._drift(start, end) < 0:
                line = self._source.locate(start)[0]
                hint = f"going by the indentation, the `{mark}` on line {line} lacks its partner"
                break
        if comment := self._comment_marks.get(at):
            hint = f"`{comment}` starts a comment, which hides the `{self._closers[mark]}` after it"
        return Diagnostic(f"this `{mark}` is never closed", Span(self._source, at, at + 1), hint)

    def _stray(self, at: int) -> Diagnostic:
        text, hint = self._source.text, None
        if text[at] == "}":
            braces = (pair for pair in self._pairs if text[pair[1]] == "}")
            suspect = next((end for start, end in braces if self._drift(start, end) > 0), at)
            if line := self._heading_without_brace(suspect):
                hint = f"going by the indentation, a `{{` is missing at the end of line {line}"
        return Diagnostic(f"this `{text[at]}` closes nothing", Span(self._source, at, at + 1), hint)

    def _drift(self, start: int, end: int) -> int:
        """How much deeper a closing bracket that starts its line is than its partner's line."""
        line, column = self._source.locate(end)
        if column != self._indent(line):
            return 0
        return column - self._indent(self._source.locate(start)[0])

    def _heading_without_brace(self, closing: int) -> int | None:
        """The line above the indented ones that this `}` seems to end."""
        last, column = self._source.locate(closing)
        filled = [line for line in range(1, last) if self._source.lines[line - 1].strip()]
        heading = next((line for line in reversed(filled) if self._indent(line) <= column), None)
        if not heading or heading == filled[-1] or column != self._indent(last):
            return None
        return None if "{" in self._source.lines[heading - 1] else heading

    def _indent(self, line: int) -> int:
        text = self._source.lines[line - 1]
        return len(text) - len(text.lstrip())
