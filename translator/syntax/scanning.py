"""One pass over the text before parsing, so that grammars need know nothing of comments.

It finds strings, comments and brackets; reports those left open, where they open; and gives
the text with every comment and no-break space turned into plain spaces, offsets unchanged.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from translator.syntax import quotes
from translator.syntax.brackets import Brackets
from translator.syntax.diagnostics import Diagnostic, TranslationError, error_at
from translator.syntax.source import Source, Span

_NO_BREAK_SPACES = "\u00a0\u2007\u202f"
_OTHER_SPACES = r"[^\S \t\n]"


@dataclass(frozen=True)
class Lexicon:
    """How a language writes its strings, comments and brackets."""

    strings: Mapping[str, str]  # each opening quote, with the pattern of a whole string
    line_comments: tuple[str, ...] = ()
    block_comments: Mapping[str, str] = field(default_factory=dict)  # opening mark to closing
    comments_nest: bool = False
    comments_join_lines: bool = False  # whether a line end inside a comment is only a space
    brackets: tuple[str, ...] = ("()", "[]", "{}")
    spaces: str = ""  # characters that count as white space, besides the usual

    @cached_property
    def marks(self) -> re.Pattern[str]:
        marks = [*self.strings, *self.line_comments, *self.block_comments]
        marks += [*"".join(self.brackets), *self.spaces]
        patterns = map(re.escape, sorted(marks, key=len, reverse=True))
        return re.compile("|".join([*patterns, _OTHER_SPACES]))


class SourceComment(NamedTuple):
    span: Span
    text: str  # without its marks


class Scanned(NamedTuple):
    source: Source
    text: str
    comments: list[SourceComment]
    brackets: Brackets

    @property
    def unbalanced(self) -> Diagnostic | None:
        return self.brackets.unbalanced()


def scan(source: Source, lexicon: Lexicon) -> Scanned:
    return _Scanner(source, lexicon).run()


class _Scanner:
    def __init__(self, source: Source, lexicon: Lexicon) -> None:
        self.source = source
        self.text = source.text
        self.lexicon = lexicon
        self.strings = {quote: re.compile(p, re.DOTALL) for quote, p in lexicon.strings.items()}
        self.comments: list[SourceComment] = []
        self.long_strings: list[Span] = []
        self.brackets = Brackets(source, lexicon.brackets)

    def run(self) -> Scanned:
        pieces = []
        copied = position = 0
        while found := self.lexicon.marks.search(self.text, position):
            mark, start, position = found[0], found.start(), found.end()
            if mark in self.strings:
                position = self.string(mark, start)
            elif mark in self.lexicon.line_comments or mark in self.lexicon.block_comments:
                position = self.comment(mark, start)
                pieces += [self.text[copied:start], self.blanked(self.text[start:position])]
                copied = position
            elif mark in _NO_BREAK_SPACES or mark in self.lexicon.spaces:
                pieces += [self.text[copied:start], " "]
                copied = position
            elif mark.isspace():
                message = f"an invisible character (U+{ord(mark):04X}) does not belong here"
                raise error_at(Span(self.source, start, position), message, "type a plain space")
            else:
                self.brackets.meet(mark, start)
        text = "".join(pieces) + self.text[copied:]
        return Scanned(self.source, text, self.comments, self.brackets)

    def blanked(self, comment: str) -> str:
        lines = [comment] if self.lexicon.comments_join_lines else comment.split("\n")
        return "\n".join(" " * len(line) for line in lines)

    def string(self, quote: str, start: int) -> int:
        whole = self.strings[quote].match(self.text, start)
        if not whole:
            opening = Span(self.source, start, start + len(quote))
            comments = self.lexicon.line_comments
            raise TranslationError(quotes.never_closed(opening, self.long_strings, comments))
        if "\n" in whole[0]:
            self.long_strings.append(Span(self.source, start, whole.end()))
        return whole.end()

    def comment(self, opening: str, start: int) -> int:
        inside = start + len(opening)
        closing = self.lexicon.block_comments.get(opening, "")
        if closing:
            end = self.end_of_block(opening, closing, start)
        else:
            end = self.text.find("\n", inside)
            end = len(self.text) if end < 0 else end
            self.brackets.meet_line_comment(opening, end, self.text[inside:end])
        span = Span(self.source, start, end)
        self.comments.append(SourceComment(span, self.text[inside : end - len(closing)]))
        return end

    def end_of_block(self, opening: str, closing: str, start: int) -> int:
        marks = [closing, opening] if self.lexicon.comments_nest else [closing]
        depth = 1
        pattern = re.compile("|".join(map(re.escape, marks)))
        for found in pattern.finditer(self.text, start + len(opening)):
            depth += -1 if found[0] == closing else 1
            if depth == 0:
                return found.end()
        span = Span(self.source, start, start + len(opening))
        raise error_at(span, "this comment is never closed", f"end it with `{closing}`")
