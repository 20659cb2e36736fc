"""Making a tree that differs a little from another."""

import ast
from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, NamedTuple, TypeVar

from translator.core.operations import Operation
from translator.core.templates import HOLES, template
from translator.core.tree import Block, Count, Function, Node

_Node = TypeVar("_Node", bound=Node)


def rebuilt(node: _Node, change: Callable[[Node], Node]) -> _Node:
    """The node with `change` applied to each of its parts. Not for a `Count`, which shares them."""
    assert not isinstance(node, Count)
    parts: dict[str, Any] = {}
    for field in fields(node):
        part = getattr(node, field.name)
        if isinstance(part, Node):
            parts[field.name] = change(part)
        elif type(part) is tuple and part and isinstance(part[0], Node):
            parts[field.name] = tuple(map(change, part))
    return replace(node, **parts)


def with_body(function: Function, *statements: Node) -> Function:
    return replace(function, body=Block(function.span, statements, None, function.body.variables))


class Store(NamedTuple):
    """The operands of `owner[key] = value` or `owner.key = value`, by number."""

    owner: int
    key: int
    value: int
    is_member: bool


def store_of(operation: Operation) -> Store | None:
    """What each operand is, if the operation is an assignment to an element or a member."""
    native = (form.template for case in operation.cases for form in case.forms)
    for text in operation.general, *native:
        match template(text).tree:
            case ast.Assign([target], ast.Name(value)) if value in HOLES:
                match target:
                    case ast.Subscript(ast.Name(owner), ast.Name(key)) | ast.Attribute(
                        ast.Name(owner), key
                    ) if (owner in HOLES and key in HOLES):
                        is_member = isinstance(target, ast.Attribute)
                        return Store(HOLES[owner], HOLES[key], HOLES[value], is_member)
    return None
