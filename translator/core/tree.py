"""The core tree. Every node is an expression; one that has no value of its own gives None.

Nodes compare by identity, and one node stands in one place, except as `Count` says. Operands are
evaluated left to right. Tests go by Python's truth, so a language wraps them in its own.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeVar, dataclass_transform

from translator.core.operations import Operation
from translator.core.types import Type
from translator.syntax.source import Span

_Class = TypeVar("_Class")


@dataclass(slots=True, eq=False)
class Variable:
    """One variable, however many times its name is written. Builders make and resolve these."""

    name: str
    span: Span
    constant: bool = False  # Python code will not rebind it: a function, class or constant
    exported: bool = False  # a top-level name that Python code may use
    given: bool = False  # the host sets it, to any value, before the program starts
    made_up: bool = False  # the builder's own temporary, whose name is only a suggestion
    spelling: str | None = None  # the Python name to prefer, where its own is spoken for
    holds: Type | None = None  # kinds and bounds that the language guarantees


@dataclass_transform(frozen_default=True, eq_default=False)
def _node(cls: type[_Class]) -> type[_Class]:
    return dataclass(frozen=True, slots=True, eq=False, repr=False, match_args=False)(cls)


@_node
class Node:
    span: Span

    def children(self) -> tuple[Node, ...]:
        """In the order in which they are evaluated."""
        return ()


@_node
class Constant(Node):
    value: None | bool | int | float | str | bytes


@_node
class Name(Node):
    variable: Variable


@_node
class Builtin(Node):
    """A function, class or constant of the language's runtime, as a value."""

    name: str
    kinds: int


@_node
class Apply(Node):
    """An operation of the language's table. Errors point at its span."""

    operation: Operation
    operands: tuple[Node, ...]

    def children(self) -> tuple[Node, ...]:
        return self.operands


@_node
class Collection(Node):
    """A LIST or TUPLE of the items, or a DICT of alternating keys and values."""

    kind: int
    items: tuple[Node, ...]

    def children(self) -> tuple[Node, ...]:
        return self.items


@_node
class Call(Node):
    """Python's own call. The last arguments are passed by the names in `keywords`."""

    callee: Node
    arguments: tuple[Node, ...]
    keywords: tuple[str, ...] = ()

    def children(self) -> tuple[Node, ...]:
        return (self.callee, *self.arguments)


@_node
class Logical(Node):
    """Python's own `and` or `or`."""

    operator: Literal["and", "or"]
    left: Node
    right: Node

    def children(self) -> tuple[Node, ...]:
        return self.left, self.right


@_node
class Not(Node):
    operand: Node

    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@_node
class Assign(Node):
    """Declares or sets a variable, and gives the value stored."""

    variable: Variable
    value: Node
    needs_declared: bool = False  # an error if the variable has no value yet
    gives_old: bool = False  # gives the value that the variable had, as `i++` does in C

    def children(self) -> tuple[Node, ...]:
        return (self.value,)


@_node
class Update(Node):
    """`place op= value`: reads the place, combines that with `value`, stores and gives it.

    The place's operands are evaluated once. `write` takes them, and then the new value.
    """

    place: Apply
    combine: Operation
    value: Node
    write: Operation

    def children(self) -> tuple[Node, ...]:
        return self.place, self.value


@_node
class Block(Node):
    """Runs the statements and gives `result`. Each run makes its `variables` afresh.

    A variable that no block lists belongs to the function that first mentions it.
    """

    statements: tuple[Node, ...]
    result: Node | None = None
    variables: tuple[Variable, ...] = ()

    def children(self) -> tuple[Node, ...]:
        return (*self.statements, self.result) if self.result else self.statements


@_node
class If(Node):
    test: Node
    then: Node
    otherwise: Node | None = None

    def children(self) -> tuple[Node, ...]:
        return (self.test, self.then, self.otherwise) if self.otherwise else (self.test, self.then)


@_node
class While(Node):
    """`step` runs after each pass, also one that `Continue` ends."""

    test: Node
    body: Node
    step: Node | None = None

    def children(self) -> tuple[Node, ...]:
        return (self.test, self.body, self.step) if self.step else (self.test, self.body)


@_node
class ForEach(Node):
    """Python's own `for`. The targets, which unpack if there are several, are new on each pass."""

    targets: tuple[Variable, ...]
    values: Node
    body: Node

    def children(self) -> tuple[Node, ...]:
        return self.values, self.body


@_node
class Count(Node):
    """A counting loop, written twice over the same nodes.

    `plain` is what it means. `for counter in values: body` is used in its place where that cannot
    be told apart: nothing else assigns or captures the counter, its last value is never read,
    `bound` cannot change, and `values`, if its general form is empty, has a native one.
    """

    counter: Variable
    values: Apply
    bound: Node
    body: Node
    plain: Node
    # How the counter stands to the bound on each pass; "!=" where it moves towards it either way.
    relation: str | None = None

    def children(self) -> tuple[Node, ...]:
        return (self.plain,)


@_node
class Comprehension(Node):
    """A LIST or TUPLE of `element` for each of `values`."""

    kind: int
    targets: tuple[Variable, ...]
    values: Node
    element: Node

    def children(self) -> tuple[Node, ...]:
        return self.values, self.element


@_node
class Break(Node):
    pass


@_node
class Continue(Node):
    pass


@_node
class Return(Node):
    """Leaves a function. To end the program, a language calls its runtime."""

    value: Node | None = None

    def children(self) -> tuple[Node, ...]:
        return (self.value,) if self.value else ()


@_node
class Raise(Node):
    error: Node

    def children(self) -> tuple[Node, ...]:
        return (self.error,)


@_node
class Try(Node):
    """Catches any `Exception`. The handler finds it in `error`, a made-up variable."""

    body: Node
    error: Variable | None
    handler: Node

    def children(self) -> tuple[Node, ...]:
        return self.body, self.handler


@_node
class Function(Node):
    """Assigned to a variable of its name, it is a `def`. The body's result is dropped."""

    name: str | None
    parameters: tuple[Variable, ...]
    body: Block
    defaults: tuple[Constant | Builtin, ...] = ()  # for the last parameters

    def children(self) -> tuple[Node, ...]:
        return (self.body,)


@_node
class Class(Node):
    """A class, as the value of an `Assign`. A method's first parameter is the instance.

    A record is a `NamedTuple` of its fields. Otherwise the fields, less inherited ones, are its
    `__slots__`, and have no value until a method stores one.
    """

    name: str
    base: Name | Builtin | Apply | None
    fields: tuple[str, ...]
    constructor: Function | None = None
    # The methods, as named functions, and the comments between them.
    members: tuple[Function | Comment | Blank, ...] = ()
    is_record: bool = False
    annotations: tuple[str, ...] = ()  # of a record's fields, as names of Python's builtins

    def children(self) -> tuple[Node, ...]:
        return tuple(each for each in (self.base, self.constructor, *self.members) if each)


@_node
class Comment(Node):
    """The author's comment, as a statement. A trailing one stood after code on its line."""

    text: str
    trailing: bool = False


@_node
class Blank(Node):
    """The author left an empty line here."""


@dataclass(frozen=True, slots=True)
class Program:
    body: Block
    main_type: str | None = None  # for `check --show-type`, where the language has types
    # Whether the files that it uses need strict mode: it may hand them what they do not expect.
    uses_strictly: bool = False


def walk(root: Node, into_functions: bool = True) -> Iterator[Node]:
    """The node and all below it, in no promised order."""
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        if into_functions or type(node) is not Function:
            pending += node.children()
