"""Reads a table's template, and finds out what the passes must know of it."""

import ast
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from runtime_support._operands import REREADABLE_CALLS

HOLES = {"a": 0, "b": 1, "c": 2, "d": 3}
MODULES = ("rt", "math", "counting")


class Template(NamedTuple):
    tree: ast.expr | ast.Assign
    order: tuple[int, ...]  # the operands as Python evaluates them, repeats included
    rest: int | None  # the first of the operands that a `*` stands for
    skippable: frozenset[int]  # operands that Python may not evaluate
    # Operands that are evaluated after some work has been done: any, and more than a lookup.
    after_lookup: frozenset[int]
    after_work: frozenset[int]
    # Whether the runtime can work its value out again after an error.
    rereadable: bool


@cache
def template(text: str) -> Template:
    statement = ast.parse(text).body[0]
    assert isinstance(statement, ast.Expr | ast.Assign)
    tree = statement.value if isinstance(statement, ast.Expr) else statement
    order: list[int] = []
    after_lookup, after_work = set(), set()
    looked_up = worked = False
    for step in _steps(tree):
        if isinstance(step, int):
            order.append(step)
            after_lookup |= {step} if looked_up else set()
            after_work |= {step} if worked else set()
        else:
            looked_up, worked = True, worked or not isinstance(step, ast.Attribute)
    parts = list(ast.walk(tree))
    rest = next((i for p in parts if isinstance(p, ast.Starred) for i in _holes_in(p)), None)
    return Template(
        tree,
        tuple(order),
        rest,
        frozenset(i for part in parts for arm in _arms(part) for i in _holes_in(arm)),
        frozenset(after_lookup),
        frozenset(after_work),
        all(map(_is_rereadable, parts)),
    )


def is_module(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id in MODULES


def _steps(node: ast.AST) -> Iterator[int | ast.AST]:
    """The operands, by number, and the operations, in Python's order."""
    if isinstance(node, ast.Name):
        if node.id in HOLES:
            yield HOLES[node.id]
        return
    if isinstance(node, ast.Attribute) and is_module(node.value):
        return
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign):
        parts = [node.value, *node.targets]
    for part in parts:
        yield from _steps(part)
    if isinstance(node, ast.Call | ast.Attribute | ast.Subscript | ast.BinOp | ast.Compare):
        yield node


def _holes_in(node: ast.AST) -> list[int]:
    return [step for step in _steps(node) if isinstance(step, int)]


def _arms(node: ast.AST) -> list[ast.expr]:
    if isinstance(node, ast.IfExp):
        return [node.body, node.orelse]
    return node.values[1:] if isinstance(node, ast.BoolOp) else []


def _is_rereadable(node: ast.AST) -> bool:
    match node:
        case ast.Call(func=ast.Name(id=name)):
            return name in REREADABLE_CALLS
        case ast.UnaryOp(op=sign):
            return isinstance(sign, ast.USub)
        case ast.Name() | ast.Constant() | ast.BinOp() | ast.Subscript() | ast.Attribute():
            return True
        case ast.JoinedStr() | ast.FormattedValue():
            return True
    return not isinstance(node, ast.expr | ast.stmt)
