"""Nests lines into blocks by their indents, and gives each comment to a line or a block."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from translator.core.tree import Blank, Comment
from translator.languages.moon.mistakes import misspelt_header
from translator.languages.shared.comments import blank_before, comment
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import error_at
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import Scanned, SourceComment
from translator.syntax.source import Span

_STEP = 4
_HEADERS = ("if", "ELSE", "while", "TEST", "fail", "action", "thing")
_OPENERS = {"ELSE": "if", "fail": "TEST"}
_MOST_LEVELS = 90


@dataclass(slots=True, eq=False)
class Line:
    form: str  # the grammar's rule
    span: Span
    words: list[Syntax]  # without the keywords of its form
    block: list[Line] = field(default_factory=list)
    above: list[Comment | Blank] = field(default_factory=list)
    beside: list[Comment] = field(default_factory=list)
    below: list[Comment | Blank] = field(default_factory=list)  # at the end of its block

    @property
    def keyword(self) -> str:
        return self.span.text.split(maxsplit=1)[0] if self.form == "error" else self.form.lower()

    @property
    def takes_items(self) -> bool:
        """Whether a block under it fills a new list or dict."""
        ends_so = bool(self.words) and self.words[-1].rule == "COLLECTION"
        return ends_so and self.form in ("row", "result", "error")


def statements_in(lines: Sequence[Line]) -> Iterator[Line]:
    """The lines of one scope, at any depth: not those inside its actions, things or lists."""
    for line in lines:
        yield line
        if line.block and line.form in _HEADERS and line.form not in ("action", "thing"):
            yield from statements_in(line.block)


def words_of_muddles(header: Line, in_muddle: bool = False) -> Iterator[Syntax]:
    """The words of the lines that could not be read, and of the blocks under those."""
    for line in header.block:
        is_lost = in_muddle or line.form == "muddle"
        if is_lost:
            yield from line.words
        yield from words_of_muddles(line, is_lost)


def remarks(notes: Sequence[Comment | Blank]) -> list[Comment]:
    """The comments among them, each for a line of its own."""
    return [Comment(each.span, each.text) for each in notes if isinstance(each, Comment)]


def lay_out(program: Syntax, scanned: Scanned, context: Context) -> Line:
    """The whole file, as the block of one line."""
    return _Layout(program.span, scanned, context).run(program.children)


class _Layout:
    def __init__(self, whole: Span, scanned: Scanned, context: Context) -> None:
        self.scanned = scanned
        self.context = context
        self.comments = list(reversed(scanned.comments))
        self.root = Line("file", whole, [])
        # The last line at each depth, with its indent.
        self.open: list[tuple[int, Line]] = [(-_STEP, self.root)]

    def run(self, parsed: Sequence[Syntax]) -> Line:
        text = self.scanned.text
        for node in parsed:
            line = Line(node.rule, node.span, node.children)
            start = text.rfind("\n", 0, node.span.start) + 1
            end = text.find("\n", node.span.end)
            indent = self.indent_at(start)
            line.above = self.close_blocks(indent, self.comments_before(start))
            first = self.comments[-1].span if self.comments else line.span
            line.above += blank_before(min(first, line.span, key=lambda span: span.start))
            for span, words in self.comments_before(end if end >= 0 else len(text)):
                line.beside.append(Comment(span, words, trailing=True))
            self.place(line, start, indent)
        self.root.below = self.close_blocks(0, self.comments_before(len(text)))
        return self.root

    def comments_before(self, offset: int) -> list[SourceComment]:
        taken = []
        while self.comments and self.comments[-1].span.start < offset:
            taken.append(self.comments.pop())
        return taken

    def indent_at(self, offset: int) -> int:
        """The indent of the line that holds `offset`."""
        source = self.scanned.source
        text = source.lines[source.locate(offset)[0] - 1]
        margin = len(text) - len(text.lstrip())
        return margin + (_STEP - 1) * text.count("\t", 0, margin)

    def close_blocks(self, indent: int, comments: list[SourceComment]) -> list[Comment | Blank]:
        """End the blocks that a line with this indent is outside. Gives the comments left over."""
        comments.reverse()
        while self.open[-1][0] >= indent:
            depth, header = self.open.pop()
            if header.form not in _HEADERS:
                continue
            while comments and self.indent_at(comments[-1].span.start) > depth:
                header.below += _notes(comments.pop())
            if not (header.block or header.below or _may_be_empty(header)):
                self.context.error(
                    header.span,
                    f"this `{header.keyword}` has no lines inside it",
                    "start the lines that belong to it with 4 more spaces than this line",
                )
        return [note for each in reversed(comments) for note in _notes(each)]

    def place(self, line: Line, start: int, indent: int) -> None:
        depth, header = self.open[-1]
        if depth % _STEP and not _has_block(header) and indent == self.open[-2][0] + _STEP:
            self.open.pop()  # The line above is the one at fault.
            depth, header = self.open[-1]
        margin = Span(line.span.source, start, line.span.start)
        if header.form == _OPENERS.get(line.form) and not _may_follow(header.block, line):
            message = f"this `{line.keyword}` is inside its `{header.keyword}`"
            self.context.error(margin, message, f"line it up with the `{header.keyword}`")
            line.form = "muddle"
        # A line that lines up with a wrongly indented one is not blamed again.
        follows_suit = header.block and self.indent_at(header.block[-1].span.start) == indent
        if follows_suit or header.form == "muddle":
            line.form = line.form if _has_block(header) else "muddle"
        elif not _has_block(header) and (misspelt := misspelt_header(header.words, header.form)):
            self.context.diagnostics.append(misspelt)
            header.form = "muddle"
        elif not _has_block(header):
            line.form = "muddle"
            self.context.error(
                margin,
                "this line starts further in than the line above it",
                f"line it up with that line, which starts with {_spaces(depth)}",
            )
        elif indent != depth + _STEP:
            self.context.error(
                margin,
                f"this line starts with {_spaces(indent)}, but it needs {_spaces(depth + _STEP)}",
                "each block goes in by 4 spaces, or by one tab",
            )
        if len(self.open) == _MOST_LEVELS + 2:
            message = f"blocks can only go {_MOST_LEVELS} deep"
            raise error_at(line.span, message, "move the inner ones into an action")
        header.block.append(line)
        self.open.append((indent, line))


def _notes(found: SourceComment) -> list[Comment | Blank]:
    return [*blank_before(found.span), comment(*found)]


def _may_follow(lines: Sequence[Line], sequel: Line) -> bool:
    return bool(lines) and lines[-1].form in (_OPENERS[sequel.form], "muddle")


def _has_block(line: Line) -> bool:
    return line.form in (*_HEADERS, "file", "muddle") or line.takes_items


def _may_be_empty(header: Line) -> bool:
    return header.form == "thing" or header.form == "action" and header.words[0].rule == "DEFAULT"


def _spaces(count: int) -> str:
    return {0: "no spaces", 1: "1 space"}.get(count, f"{count} spaces")
