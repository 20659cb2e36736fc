"""A Melodeon file as it is written. Nodes compare by identity."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from translator.core.tree import _node as node
from translator.syntax.scanning import SourceComment
from translator.syntax.source import Source, Span


class Word:
    """A name at one place in the text. Where it declares a variable, it stands for that."""

    __slots__ = ("span", "text")

    def __init__(self, text: str, span: Span) -> None:
        self.text = text
        self.span = span


@node
class Expression:
    span: Span

    def children(self) -> Sequence[Expression]:
        """In the order in which they are evaluated."""
        return ()


# Types as they are written. Their lengths and bounds are expressions.


class TypeName(NamedTuple):
    span: Span
    name: str


class RangeType(NamedTuple):
    span: Span
    low: Expression
    high: Expression


class TupleType(NamedTuple):
    span: Span
    items: tuple[WrittenType, ...]


class VectorType(NamedTuple):
    span: Span
    element: WrittenType
    length: Expression | None


class BytesType(NamedTuple):
    span: Span
    length: Expression | None


class UnionType(NamedTuple):
    span: Span
    members: tuple[WrittenType, ...]


WrittenType = TypeName | RangeType | TupleType | VectorType | BytesType | UnionType


@node
class Literal(Expression):
    value: int | bytes


@node
class Read(Expression):
    """The value of a variable."""

    name: str


@node
class GenericRead(Expression):
    name: str  # with its `$`


@node
class Fail(Expression):
    pass


@node
class Compound(Expression):
    """An expression that evaluates all of its operands, from left to right."""

    operands: tuple[Expression, ...]

    def children(self) -> Sequence[Expression]:
        return self.operands


@node
class VectorOf(Compound):
    pass


@node
class BytesOf(Compound):
    pass


@node
class Record(Compound):
    """`Point{y: 2, x: 1}`, with the fields in the written order."""

    name: Word
    fields: tuple[Word, ...]


@node
class Call(Compound):
    name: Word
    bindings: tuple[tuple[Word, Expression | WrittenType], ...]


@node
class Operator(Compound):
    """A prefix operator, or a binary one other than `&&` and `||`."""

    sign: str
    blame: Span  # where a run-time error points


@node
class Index(Compound):
    pass


@node
class Slice(Compound):
    pass


@node
class Update(Compound):
    pass


@node
class Member(Compound):
    field: Word


@node
class Is(Compound):
    type: WrittenType


@node
class Wrapper(Compound):
    """An expression whose value is that of its one operand."""


@node
class Cast(Wrapper):
    type: WrittenType
    is_forced: bool  # `:!`


@node
class Unsafe(Wrapper):
    pass


@node
class Logical(Expression):
    sign: str
    left: Expression
    right: Expression

    def children(self) -> Sequence[Expression]:
        return self.left, self.right


class Branch(NamedTuple):
    span: Span
    test: Expression
    then: Expression


@node
class If(Expression):
    """A whole chain of `else if`."""

    branches: tuple[Branch, ...]
    otherwise: Expression

    def children(self) -> Sequence[Expression]:
        return [*(part for each in self.branches for part in each[1:]), self.otherwise]


class Step(NamedTuple):
    """One binding of a `let` or `let?`, or an `assert!`, which has no variable."""

    span: Span
    variable: Word | None
    value: Expression
    stops_at_zero: bool = False


@node
class Steps(Expression):
    """A whole chain of `let`, `let?` and `assert!`."""

    steps: tuple[Step, ...]
    body: Expression

    def children(self) -> Sequence[Expression]:
        return [*(step.value for step in self.steps), self.body]


@node
class Collect(Expression):
    item: Word
    source: Expression
    body: Expression

    def children(self) -> Sequence[Expression]:
        return self.source, self.body


@node
class Fold(Expression):
    item: Word
    source: Expression
    accumulator: Word
    base: Expression
    body: Expression

    def children(self) -> Sequence[Expression]:
        return self.source, self.base, self.body


class Assignment(NamedTuple):
    span: Span
    copy: Word
    value: Expression


@node
class Loop(Expression):
    count: Expression
    # The loop's own copy of each variable that it assigns, with the read that it starts from.
    copies: dict[Word, Read]
    assignments: tuple[Assignment, ...]
    result: Expression

    def children(self) -> Sequence[Expression]:
        values = [each.value for each in self.assignments]
        return [self.count, *self.copies.values(), *values, self.result]


class Field(NamedTuple):
    """A field of a struct, or a parameter."""

    name: Word
    type: WrittenType


@node
class Definition:
    span: Span
    name: Word


@node
class FunctionDefinition(Definition):
    generics: tuple[Word, ...]
    parameters: tuple[Field, ...]
    result: WrittenType | None
    body: Expression


@node
class StructDefinition(Definition):
    fields: tuple[Field, ...]


@node
class AliasDefinition(Definition):
    type: WrittenType


class Dependency(NamedTuple):
    span: Span
    path: str
    is_import: bool  # as opposed to `require`


class File(NamedTuple):
    source: Source
    definitions: list[Definition]
    dependencies: list[Dependency]
    provided: list[Word]
    main: Expression | None
    comments: list[SourceComment]


def walk(root: Expression) -> Iterator[Expression]:
    """The expression and all inside it, in no promised order."""
    pending = [root]
    while pending:
        expression = pending.pop()
        yield expression
        pending += expression.children()


def unwrapped(expression: Expression) -> Expression:
    """The expression without the casts and `unsafe` around it, which do nothing when run."""
    while isinstance(expression, Wrapper):
        expression = expression.operands[0]
    return expression
