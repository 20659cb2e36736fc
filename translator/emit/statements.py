"""Lowers a node whose value goes straight to its destination, or is not wanted."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import libcst as cst

from translator.core.advice import always_leaves
from translator.core.operations import Use
from translator.core.tree import (
    Assign,
    Blank,
    Block,
    Break,
    Builtin,
    Class,
    Comment,
    Constant,
    Continue,
    Count,
    ForEach,
    Function,
    If,
    Logical,
    Node,
    Not,
    Raise,
    Return,
    Try,
    While,
)
from translator.emit.code import WALRUS, Code
from translator.emit.writer import Line, has_code
from translator.syntax.source import Span

if TYPE_CHECKING:
    from translator.emit.module import Emitter

Destination = Callable[[Code, Span], None]

_Arm = tuple[Code, list[Line], Span]  # a test, and the statements under it
_Run = tuple[
    list[Line], list[_Arm]
]  # the statements that come first, and one `if` with its `elif`s

_MAX_ELIFS = 600  # CPython's compiler recurses on each
_MAX_NESTED_ELSES = 6
_STATEMENTS = (While, ForEach, Count, Try, Return, Break, Continue, Raise, Comment, Blank)


class Statements:
    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter
        self.writer = emitter.writer
        self.value = emitter.expressions.value

    def run(self, node: Node) -> None:
        """Lower it for its effects alone."""
        writer, frame = self.writer, self.writer.frame
        temporaries = frame.temporaries
        match node:
            case Assign():
                self.emitter.expressions.assign(node)
            case Block() | If():
                self.deliver(node, None)
            case Return():
                self._return(node)
            case Comment():
                writer.comment(node)
            case Blank():
                writer.blank()
            case While() | ForEach() | Count() | Break() | Continue():
                self.emitter.loops.run(node)
            case Try():
                self._try(node)
            case Raise():
                writer.write(cst.Raise(writer.at(self.value(node.error))), node.span)
            case Logical():
                test = node.left if node.operator == "and" else Not(node.left.span, node.left)
                self.deliver(If(node.span, test, node.right), None)
            case _ if not isinstance(node, Constant | Builtin):
                writer.discard(self.value(node, Use.NOTHING), node.span)
        if not frame.open_values:
            frame.temporaries = temporaries

    def open_block(self, node: Block) -> None:
        self.emitter.variables.make_cells(node.variables, node.span)
        for statement in node.statements:
            self.run(statement)

    def deliver(self, node: Node, destination: Destination | None, use: Use = Use.VALUE) -> None:
        if isinstance(node, Block):
            self.open_block(node)
            if node.result:
                self.deliver(node.result, destination, use)
            elif destination and not always_leaves(node):
                destination(self.writer.constant(None), node.span)
        elif isinstance(node, If) and (destination is None or self.suits_statement(node)):
            self._chain(node, destination, min(use, Use.TRUTH))
        elif destination is None or isinstance(node, Return | Break | Continue | Raise):
            self.run(node)
        else:
            destination(self.value(node, min(use, Use.TRUTH)), node.span)

    def suits_statement(self, node: Node | None) -> bool:
        """Whether its value is better delivered by statements than made into one expression."""
        if isinstance(node, Block):
            return bool(node.statements) or self.suits_statement(node.result)
        if isinstance(node, If):
            arms = _bare(node.then), _bare(node.otherwise)
            return any(isinstance(arm, If) or self.suits_statement(arm) for arm in arms)
        return isinstance(node, (*_STATEMENTS, Function, Class))

    def _return(self, node: Return) -> None:
        def give_back(code: Code, span: Span) -> None:
            self.emitter.definitions.last_returned = code
            self.writer.write(cst.Return(self.writer.at(code)), span)

        if node.value:
            self.deliver(node.value, give_back)
        else:
            self.writer.write(cst.Return(), node.span)

    def _try(self, node: Try) -> None:
        writer = self.writer
        with writer.indented(node.span, loops=1) as body:
            self.run(node.body)
        with writer.indented(node.span, loops=2) as handler:
            self.run(node.handler)
        is_read = node.error and self.emitter.scopes.usage.reads[node.error]
        name = (
            cst.AsName(cst.Name(self.emitter.scopes.names[node.error]))
            if node.error and is_read
            else None
        )
        catch = cst.ExceptHandler(
            writer.block(handler), writer.imports.builtin("Exception").node, name
        )
        writer.write(cst.Try(writer.block(body), [catch]), node.span)

    def _chain(self, node: If, destination: Destination | None, use: Use) -> None:
        """`if`, `elif` and `else`. A test that needs statements first has to start a new `if`."""
        writer = self.writer
        runs: list[_Run] = []
        link: Node | None = node
        while isinstance(link, If):
            with writer.aside() as before:
                test = self.value(link.test, Use.TRUTH)
            if not runs or before or len(runs[-1][1]) == _MAX_ELIFS:
                runs.append((before, []))
            with writer.indented(link.then.span) as then:
                self.deliver(link.then, destination, use)
            runs[-1][1].append((test, then, link.span))
            link = _bare(link.otherwise, is_wanted=destination is not None)
        with writer.indented(node.span) as otherwise:
            if link or destination:
                self.deliver(link or Constant(node.span, None), destination, use)
        if len(runs) > _MAX_NESTED_ELSES or sum(len(arms) for _, arms in runs) > _MAX_ELIFS:
            self._flat_chain(runs, otherwise, node.span)
            return
        for before, arms in reversed(runs):
            otherwise = [*before, self._if(arms, otherwise)]
        writer.lines += otherwise

    def _flat_chain(self, runs: list[_Run], last: list[Line], span: Span) -> None:
        """Nesting would go too deep, so a flag says that no branch has been taken yet."""
        writer = self.writer
        name = writer.imports.reserve("_undecided")
        undecided = Code(cst.Name(name))
        writer.assign(undecided, writer.constant(True), span)
        for at, (before, arms) in enumerate(runs):
            clear, again = (
                writer.small(writer.assignment(undecided, writer.constant(v)), span)
                for v in (False, True)
            )
            inner = self._if(arms, last if at == len(runs) - 1 else [again])
            writer.write(cst.If(undecided.node, writer.block([clear, *before, inner])), span)

    def _if(self, arms: list[_Arm], otherwise: list[Line]) -> cst.If:
        writer = self.writer
        rest: cst.If | cst.Else | None = None
        if has_code(otherwise) or any(getattr(line, "comment", None) for line in otherwise):
            rest = cst.Else(writer.block(otherwise))
        for test, then, span in reversed(arms):
            rest = cst.If(writer.at(test, WALRUS), writer.block(then), rest)
            writer.spans[rest] = span
        assert isinstance(rest, cst.If)
        return rest


def _bare(node: Node | None, is_wanted: bool = True) -> Node | None:
    """The `If` that is all of a block, or else the node as it is."""
    inner = node
    while isinstance(inner, Block) and len(inner.children()) == 1 and not inner.variables:
        if inner.statements and is_wanted:
            break
        inner = inner.children()[0]
    return inner if isinstance(inner, If) else node
