"""The statements written so far, and the temporaries that keep evaluation in order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import libcst as cst

from translator.core.tree import Comment, Function
from translator.emit import literals
from translator.emit.code import ASSIGNS, EFFECTS, Code, Composer, as_target, fixed_name
from translator.emit.imports import Imports
from translator.syntax.diagnostics import error_at
from translator.syntax.source import Span

MAX_LOOP_DEPTH = 19  # CPython allows 20, and an imported function is wrapped in one `try`
MAX_BLOCK_DEPTH = 90  # CPython allows 100
_MAX_TRAILING_COLUMN = 76  # past this, black would break the line up to make room for a comment

Line = cst.BaseStatement | cst.EmptyLine

_SPACE = cst.SimpleWhitespace(" ")
_LINE_END = cst.TrailingWhitespace()
_EMPTY = cst.EmptyLine(indent=False)


@dataclass
class Frame:
    """The Python function being written."""

    function: Function | None
    temporaries: int = 0
    open_values: int = 0
    loop_depth: int = 0
    assigned: list[str] = field(default_factory=list)  # Python names, in the order written


class Writer(Composer):
    def __init__(self, imports: Imports) -> None:
        super().__init__()
        self.imports = imports
        self.lines: list[Line] = []
        self.frame = Frame(None)
        self._block_depth = 0
        self._has_code = False
        self._temporary_names: list[str] = []

    def constant(self, value: object) -> Code:
        return literals.constant(value, self, lambda name: self.imports.get("math", name))

    def joined(self, pieces: Sequence[literals.Piece]) -> Code:
        return literals.joined(pieces, self, self.imports.builtin, self.constant)

    def small(self, statement: cst.BaseSmallStatement, span: Span) -> cst.BaseStatement:
        line = cst.SimpleStatementLine([statement], (), _LINE_END)
        self.spans[line] = span
        self._has_code = True
        return line

    def write(
        self, statement: cst.BaseSmallStatement | cst.BaseCompoundStatement, span: Span
    ) -> None:
        self._check_depth(span)
        if isinstance(statement, cst.BaseSmallStatement):
            self.lines.append(self.small(statement, span))
        else:
            self.spans[statement] = span
            self.lines.append(statement)

    def assignment(self, target: Code, value: Code) -> cst.Assign:
        return cst.Assign([cst.AssignTarget(as_target(target), _SPACE, _SPACE)], self.at(value))

    def assign(self, target: Code, value: Code, span: Span) -> None:
        self.write(self.assignment(target, value), span)

    def discard(self, code: Code, span: Span) -> None:
        if not code.is_atom or code.flags & EFFECTS:
            self.write(cst.Expr(self.at(code)), span)

    def blank(self) -> None:
        if self.lines and self.lines[-1] is not _EMPTY:
            self.lines.append(_EMPTY)

    def comment(self, node: Comment) -> None:
        comments = literals.comment_lines(node.text, is_near_top=not self._has_code)
        lines = [cst.EmptyLine(comment=each) for each in comments]
        last = self.lines[-1] if self.lines else None
        span = self.spans.get(last) if last else None
        is_simple = isinstance(last, cst.SimpleStatementLine)
        if not (node.trailing and (is_simple or span and span.line == node.span.line)):
            self.lines += lines
        elif (
            not isinstance(last, cst.SimpleStatementLine)
            or len(lines) > 1
            or last.trailing_whitespace.comment
            or _column(node) > _MAX_TRAILING_COLUMN
        ):
            safe = literals.comment_lines(node.text, is_near_top=len(self.lines) < 3)
            self.lines[-1:-1] = [cst.EmptyLine(comment=each) for each in safe]
        else:
            ending = cst.TrailingWhitespace(cst.SimpleWhitespace("  "), comments[0])
            self.lines[-1] = self.changed(last, trailing_whitespace=ending)

    def temporary(self) -> Code:
        if self.frame.temporaries == len(self._temporary_names):
            self._temporary_names.append(self.imports.reserve("_value"))
        self.frame.temporaries += 1
        return fixed_name(self._temporary_names[self.frame.temporaries - 1])

    def spill(self, code: Code, span: Span) -> Code:
        """Evaluate it now, into a temporary."""
        temporary = self.temporary()
        self.assign(temporary, code, span)
        return temporary

    def survives(self, code: Code, since: int) -> bool:
        """Whether it can wait for all that was written after `frame.assigned` had that length."""
        if code.is_fixed:
            return True
        if code.flags & EFFECTS:
            return False
        assigned = self.frame.assigned[since:]
        return code.name not in assigned if code.name else not assigned

    @contextmanager
    def aside(self) -> Iterator[list[Line]]:
        """Collect statements apart, for the caller to place."""
        outer, self.lines = self.lines, []
        yield self.lines
        self.lines = outer

    @contextmanager
    def indented(self, span: Span, loops: int = 0) -> Iterator[list[Line]]:
        """Collect the statements of an inner block, within CPython's limits."""
        with self.perhaps_indented(loops) as lines:
            self._check_depth(span)
            yield lines

    @contextmanager
    def perhaps_indented(self, loops: int = 0) -> Iterator[list[Line]]:
        """For an expression, which becomes an inner block only if it needs statements."""
        self._block_depth += 1
        self.frame.loop_depth += loops
        with self.aside() as lines:
            yield lines
        self.frame.loop_depth -= loops
        self._block_depth -= 1

    def _check_depth(self, span: Span) -> None:
        if self.frame.loop_depth > MAX_LOOP_DEPTH:
            message = f"loops are nested too deeply: the limit is {MAX_LOOP_DEPTH}"
        elif self._block_depth > MAX_BLOCK_DEPTH:
            message = f"blocks are nested too deeply: the limit is {MAX_BLOCK_DEPTH}"
        else:
            return
        raise error_at(span, message, "move the inner part into a function of its own")

    def attached(
        self, lines: Sequence[Line]
    ) -> tuple[list[cst.BaseStatement], list[cst.EmptyLine]]:
        """The statements, each with the comments above it, and the comments after the last."""
        statements: list[cst.BaseStatement] = []
        above: list[cst.EmptyLine] = []
        for line in lines:
            if isinstance(line, cst.EmptyLine):
                above.append(line)
            else:
                statements.append(self.changed(line, leading_lines=above) if above else line)
                above = []
        return statements, above

    def block(self, lines: Sequence[Line]) -> cst.IndentedBlock:
        statements, footer = self.attached(lines)
        if not statements:
            statements, footer = [cst.SimpleStatementLine([cst.Pass()], footer)], []
        return cst.IndentedBlock(statements, _LINE_END, footer=footer)


def has_code(lines: Sequence[Line]) -> bool:
    return not all(isinstance(line, cst.EmptyLine) for line in lines)


def has_walrus(*codes: Code) -> bool:
    return any(code.flags & ASSIGNS for code in codes)


def _column(node: Comment) -> int:
    return node.span.source.locate(node.span.end)[1]
