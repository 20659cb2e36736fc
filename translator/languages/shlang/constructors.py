"""Turns the declarations of a struct's fields into its `__init__`."""

from dataclasses import dataclass, field

from translator.core.tree import (
    Apply,
    Blank,
    Block,
    Builtin,
    Collection,
    Comment,
    Constant,
    Function,
    If,
    Name,
    Node,
    Variable,
)
from translator.core.types import BYTES
from translator.languages.shlang import members
from translator.languages.shlang.names import Owner
from translator.syntax.source import Span


@dataclass(frozen=True)
class Field:
    """One declaration of a field, as a step of the constructor."""

    span: Span
    name: str
    value: Node


@dataclass
class Body:
    steps: list[Field | Node] = field(default_factory=list)
    members: list[Function | Comment | Blank] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    variables: list[Variable] = field(default_factory=list)


def store(span: Span, receiver: Variable, name: str, value: Node) -> Node:
    return Apply(span, members.SET_OWN_FIELD, (Name(span, receiver), Constant(span, name), value))


def _is_literal(node: Node) -> bool:
    if isinstance(node, Collection):
        return all(map(_is_literal, node.items))
    return isinstance(node, Constant | Comment | Blank)


def does_nothing_else(step: Field | Node) -> bool:
    return _is_literal(step.value if isinstance(step, Field) else step)


def constructor_of(span: Span, owner: Owner, body: Body) -> Function | None:
    """It runs the declarations, and then stores the given values.

    Where nothing can tell, a given value takes the place of its initialiser.
    """
    receiver, fields = owner.receiver, [each for each in body.steps if isinstance(each, Field)]
    if not body.steps:
        return None
    parameters = {name: Variable(name, span) for name in owner.layout.fields}
    defaults: dict[str, Constant | Builtin] = {
        name: Builtin(span, "ABSENT", BYTES) for name in parameters
    }
    is_observed = bool(owner.uses_of_receiver) or len(fields) > len(parameters)
    statements: list[Node] = []
    late = dict(parameters)
    for step in body.steps:
        if not isinstance(step, Field):
            statements.append(step)
            continue
        at, value = step.span, step.value
        if not is_observed and _is_literal(value):
            parameter = late.pop(step.name)
            if isinstance(value, Constant):
                defaults[step.name], value = value, Name(at, parameter)
            else:
                is_absent = Apply(at, members.IS_ABSENT, (Name(at, parameter),))
                value = If(at, is_absent, value, Name(at, parameter))
        statements.append(store(at, receiver, step.name, value))
    for name, parameter in late.items():
        is_given = Apply(span, members.IS_GIVEN, (Name(span, parameter),))
        statements.append(If(span, is_given, store(span, receiver, name, Name(span, parameter))))
    block = Block(span, tuple(statements), None, tuple(body.variables))
    return Function(span, None, (receiver, *parameters.values()), block, tuple(defaults.values()))
