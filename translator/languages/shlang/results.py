"""Takes each result to the form where it ends up, with only the core's own control flow.

A result that reaches a function is a `Return`. Any other is built as a `Leave`, which `as_value`
or `as_statement` removes once the form that it is bound for is complete.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from translator.core.tree import (
    Assign,
    Blank,
    Block,
    Break,
    Comment,
    Constant,
    Continue,
    Count,
    If,
    Name,
    Node,
    Not,
    Return,
    Variable,
    While,
    walk,
)
from translator.core.types import NUMERIC
from translator.languages.shared.counting import with_counting_loops
from translator.syntax.source import Span

_MOST_SUNK = 12  # each may nest the Python once more; a flag serves for those before them


@dataclass(eq=False)
class Destination:
    fate: Literal["returned", "used", "dropped"]
    is_reached: bool = False


class Route(NamedTuple):
    """Where the results of a block go, and what they cut short on the way."""

    values: Destination
    method_calls: Destination
    skips_items: bool = False
    ends_loop: bool = False
    is_loop_body: bool = False  # so that its result ends the loop on the first pass

    @staticmethod
    def to(destination: Destination) -> Route:
        return Route(destination, destination)


@dataclass(frozen=True, slots=True, eq=False)
class Leave(Node):
    destination: Destination
    value: Node

    def children(self) -> tuple[Node, ...]:
        return (self.value,)


def result(value: Node, destination: Destination) -> Node:
    destination.is_reached = True
    if destination.fate == "returned":
        return Return(value.span, value)
    return Leave(value.span, destination, value)


def block(span: Span, statements: Sequence[Node], variables: tuple[Variable, ...] = ()) -> Block:
    return Block(span, with_counting_loops(statements, NUMERIC), None, variables)


def as_statement(form: Node, destination: Destination) -> Node:
    """The form, with its results worked out and dropped."""
    if not destination.is_reached:
        return form
    router = _Router(destination, form.span)
    return router.statements(router.sunk(form), lambda value: value)


def as_value(form: Node, destination: Destination) -> Node:
    router = _Router(destination, form.span)
    form = router.sunk(form)
    if router.is_plain(form):
        return router.expression(form)
    holder = Variable("result", form.span, made_up=True)
    return Block(form.span, (router.stored(form, holder),), Name(form.span, holder), (holder,))


def as_initialiser(form: Node, destination: Destination, variable: Variable, span: Span) -> Node:
    """`var variable = form`, where nothing could see the variable being set early."""
    router = _Router(destination, form.span)
    form = router.sunk(form)
    if router.is_plain(form):
        return Assign(span, variable, router.expression(form))
    return router.stored(form, variable)


def always_jumps(node: Node | None) -> bool:
    """Whether the statement after this one is never reached."""
    match node:
        case Block():
            return any(map(always_jumps, node.statements))
        case If():
            return always_jumps(node.then) and always_jumps(node.otherwise)
        case While(test=Constant(value=True)):
            return not any(isinstance(each, Break) for each in walk(node, into_functions=False))
    return isinstance(node, Leave | Return | Break | Continue)


def _is_remark(node: Node) -> bool:
    return isinstance(node, Comment | Blank)


def _uncounted(statements: Sequence[Node]) -> list[Node]:
    """Counting loops as they were written, so that their bodies can be changed."""
    return [
        part
        for each in statements
        for part in (each.plain.children() if isinstance(each, Count) else (each,))
    ]


class _Router:
    def __init__(self, destination: Destination, span: Span) -> None:
        self.destination = destination
        self.span = span
        self.flag = Variable("done", span, made_up=True)
        self.needs_flag = False
        self._leaves: dict[Node | None, bool] = {}

    def leaves(self, node: Node | None) -> bool:
        """Whether a result inside the statement is bound for this destination."""
        if node not in self._leaves:
            inner: Sequence[Node | None] = ()
            match node:
                case Block():
                    inner = node.statements
                case If():
                    inner = node.then, node.otherwise
                case While() | Count():
                    inner = (node.body,)
            is_one = isinstance(node, Leave) and node.destination is self.destination
            self._leaves[node] = is_one or any(map(self.leaves, inner))
        return self._leaves[node]

    def sunk(self, node: Node) -> Node:
        """Move what follows a result into the one branch that goes on, wherever there is one."""
        if not self.leaves(node):
            return node
        if isinstance(node, If):
            otherwise = node.otherwise and self.sunk(node.otherwise)
            return If(node.span, node.test, self.sunk(node.then), otherwise)
        if not isinstance(node, Block):
            return node
        statements = list(node.statements)
        leaving = [at for at, statement in enumerate(statements) if self.leaves(statement)]
        for at in leaving:
            statement, rest = statements[at], statements[at + 1 :]
            is_worth_it = at in leaving[-_MOST_SUNK:] and not all(map(_is_remark, rest))
            if is_worth_it and (joined := _continued(statement, rest)):
                statements[at:] = [self.sunk(joined)]
                break
            statements[at] = self.sunk(statement)
        return Block(node.span, tuple(statements), None, node.variables)

    def is_plain(self, node: Node | None) -> bool:
        """Whether each result is the last thing that the form does."""
        if isinstance(node, Leave) or not self.leaves(node):
            return True
        if isinstance(node, If):
            return self.is_plain(node.then) and self.is_plain(node.otherwise)
        if not isinstance(node, Block):
            return False
        *earlier, last = (each for each in node.statements if not _is_remark(each))
        return not any(map(self.leaves, earlier)) and self.is_plain(last)

    def expression(self, node: Node) -> Node:
        """A plain form, with its results as its own value."""
        if isinstance(node, Leave):
            return node.value
        nothing = Constant(node.span, None)
        if isinstance(node, If) and self.leaves(node):
            otherwise = self.expression(node.otherwise) if node.otherwise else nothing
            return If(node.span, node.test, self.expression(node.then), otherwise)
        if not isinstance(node, Block):
            return Block(node.span, (node,), nothing)
        last = next(filter(self.leaves, node.statements), None)
        value = self.expression(last) if last else nothing
        earlier = tuple(each for each in node.statements if each is not last)
        if not node.variables and all(isinstance(each, Blank) for each in earlier):
            return value
        return Block(node.span, earlier, value, node.variables)

    def stored(self, form: Node, holder: Variable) -> Node:
        routed = self.statements(form, lambda value: Assign(value.span, holder, value))
        if always_jumps(form):
            return routed
        return Block(self.span, (Assign(self.span, holder, Constant(self.span, None)), routed))

    def statements(self, form: Node, store: Callable[[Node], Node]) -> Node:
        self.store = store
        routed = self._routed(form, in_loop=False, is_last=True)
        if not self.needs_flag:
            return routed
        return Block(self.span, (self._set_flag(False), routed), None, (self.flag,))

    def _set_flag(self, value: bool) -> Node:
        return Assign(self.span, self.flag, Constant(self.span, value))

    def _routed(self, node: Node, in_loop: bool, is_last: bool) -> Node:
        """`is_last`: whether nothing is left to skip, once the innermost loop has been left."""
        if not self.leaves(node):
            return node
        span = node.span
        match node:
            case Leave():
                self.needs_flag |= not is_last
                marks = () if is_last else (self._set_flag(True),)
                return Block(span, (self.store(node.value), *marks, *[Break(span)] * in_loop))
            case If():
                then = self._routed(node.then, in_loop, is_last)
                otherwise = node.otherwise and self._routed(node.otherwise, in_loop, is_last)
                return If(span, node.test, then, otherwise)
            case While():
                return While(
                    span, node.test, self._routed(node.body, True, is_last and not in_loop)
                )
        assert isinstance(node, Block)
        statements = self._sequence(_uncounted(node.statements), in_loop, is_last)
        return block(span, statements, node.variables)

    def _sequence(self, statements: list[Node], in_loop: bool, is_last: bool) -> list[Node]:
        routed: list[Node] = []
        for at, statement in enumerate(statements):
            rest, span = statements[at + 1 :], statement.span
            if in_loop or not self.leaves(statement) or all(map(_is_remark, rest)):
                routed.append(self._routed(statement, in_loop, is_last))
                if in_loop and isinstance(statement, While) and self.leaves(statement):
                    routed.append(If(span, Name(span, self.flag), Break(span)))
            else:
                routed.append(self._routed(statement, False, False))
                # Each stretch up to the next result has its own test, so that they do not nest.
                end = next((i for i, each in enumerate(rest, 1) if self.leaves(each)), len(rest))
                unless_done = Not(span, Name(span, self.flag))
                stretch = If(span, unless_done, Block(span, tuple(rest[:end])))
                later = statements[at + 1 + end :]
                return routed + self._sequence([stretch, *later], False, is_last)
        return routed


def _continued(statement: Node, rest: Sequence[Node]) -> Node | None:
    """The statement with `rest` inside it, if at most one path through it reaches its end."""
    span = statement.span
    if always_jumps(statement):
        return statement
    if isinstance(statement, Block):
        return Block(span, (*statement.statements, *rest), None, statement.variables)
    if not isinstance(statement, If):
        return None
    then, otherwise = statement.then, statement.otherwise
    if always_jumps(then):
        return If(span, statement.test, then, Block(span, (*filter(None, [otherwise]), *rest)))
    if always_jumps(otherwise):
        return If(span, statement.test, Block(span, (then, *rest)), otherwise)
    return None
