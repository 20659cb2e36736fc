"""A program's text, and places in it."""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from runtime_support._report import Place


class Source:
    """Decoded text, in which every line ends with LF, and the name that it is shown by."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines[:-1])]

    def locate(self, offset: int) -> tuple[int, int]:
        """The line, from 1, and the column, from 0."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1]


class Span(NamedTuple):
    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def line(self) -> int:
        return self.source.locate(self.start)[0]

    @property
    def is_one_line(self) -> bool:
        return self.source.text.find("\n", self.start, self.end) < 0

    def to(self, last: Span) -> Span:
        return Span(self.source, self.start, last.end)

    def within(self, whole: Span) -> Span:
        """Where to blame an operator: its whole expression, if that stays on one line."""
        return whole if whole.is_one_line else self

    def place(self) -> Place:
        """The part of the span that is on its first line."""
        line, column = self.source.locate(self.start)
        text = self.source.lines[line - 1]
        end = min(column + self.end - self.start, len(text))
        return Place(self.source.name, line, column + 1, end + 1, text)
