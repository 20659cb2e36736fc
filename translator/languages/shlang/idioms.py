"""Recognises the ways of writing for which Python has something plainer or quicker."""

from dataclasses import replace
from math import copysign, inf
from typing import Any

from translator.core import numbers
from translator.core.heap import Heap
from translator.core.numbers import EXACT
from translator.core.operations import Form, Operation, case
from translator.core.relations import are_one_value
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Call,
    Collection,
    Comprehension,
    Constant,
    Function,
    If,
    Logical,
    Name,
    Node,
    Not,
    Return,
    Variable,
    walk,
)
from translator.core.types import DICT, FUNCTION, INT, LIST, NULL, NUMERIC, OBJECT, STR, Type
from translator.languages.shared import forms, literals
from translator.languages.shlang import functions, methods, operators
from translator.languages.shlang.operators import BINARY
from translator.languages.shlang.results import always_jumps
from translator.syntax.source import Span

_LENGTH = methods.builtin_method("len", 0)


def binary(span: Span, sign: str, left: Node, right: Node) -> Node:
    if sign == "??":
        return _or_else(span, left, right)
    if sign == "*" and are_one_value(left, right):
        return Apply(span, _SQUARE, (left, right))
    if sign == "/" and (infinity := _infinity(span, left, right)):
        return infinity
    if literals.tests_for_zero(sign, left, right):
        assert isinstance(left, Apply)
        if left.operation is BINARY["%"]:
            left = Apply(left.span, operators.TESTED_REMAINDER, left.operands)
    return Apply(span, BINARY[sign], (left, right))


def _infinity(span: Span, left: Node, right: Node) -> Node | None:
    """`1 / 0`, which is how Shlang writes it."""
    match left, right:
        case Constant(value=int(a)), Constant(value=int(0)) if a:
            return Constant(span, copysign(inf, a))
    return None


def item(span: Span, sequence: Node, index: Node, in_loop: bool) -> Node:
    match index:
        case Apply(operands=(length, Constant(value=int(1) as one))) if one is not True:
            if index.operation is BINARY["-"] and are_one_value(sequence, measured(length)):
                return Apply(span, _LAST_ITEM, (sequence, index))
        case Name() if in_loop and isinstance(sequence, Name):
            return Apply(span, _ITEM_IN_LOOP, (sequence, index))
    return Apply(span, operators.ITEM, (sequence, index))


def floor_of_quotient(argument: Node) -> Node | None:
    if isinstance(argument, Apply) and argument.operation is BINARY["/"]:
        return Apply(argument.span, _FLOOR_DIVIDE, argument.operands)
    return None


def unlisted(values: Node, rows: dict[int, Operation]) -> Apply | None:
    """A `range` that is only gone through, so that it need not be a list."""
    count = len(values.children())
    if isinstance(values, Apply) and values.operation is functions.function_row("range", count):
        return Apply(values.span, rows[count], values.operands)
    return None


def measured(length: Node) -> Node | None:
    """`x`, if this is `x.len()`."""
    is_length = isinstance(length, Apply) and length.operation is _LENGTH
    return length.children()[0] if is_length else None


def map_literal(table: Node, key: Node, value: Node) -> Node | None:
    """`Map{}.set("a", 1)`, and each further `set` of a new key."""
    if not (isinstance(table, Collection) and table.kind == DICT and isinstance(key, Constant)):
        return None
    keys = [each.value for each in table.items[::2] if isinstance(each, Constant)]
    if type(key.value) is not str or key.value in keys:
        return None
    return Collection(table.span, DICT, (*table.items, key, value))


def comprehension(span: Span, items: Node, function: Node) -> Node | None:
    """`items.map($(x) element)`, where the element is a plain expression."""
    match function:
        case Function(parameters=(target,)) if it := _returned(function.body):
            if not any(isinstance(each, Block | Assign | Function) for each in walk(it)):
                values = unlisted(items, functions.MAPPED) or Apply(span, methods.TO_MAP, (items,))
                return Comprehension(span, LIST, (target,), values, it)
    return None


def _returned(node: Node | None) -> Node | None:
    """The expression that a body comes to, if it only chooses between results."""
    match node:
        case Return():
            return node.value
        case Block(statements=(only,), variables=()):
            return _returned(only)
        case If() if (then := _returned(node.then)) and (otherwise := _returned(node.otherwise)):
            return If(node.span, node.test, then, otherwise)
    return None


def as_clause(test: Node) -> Node:
    """The right side of `and` or `or`, where a temporary would break the test into statements."""
    match test:
        case Logical():
            return replace(test, left=as_clause(test.left))
        case Not():
            return replace(test, operand=as_clause(test.operand))
        case Apply(operands=(Apply() | Call(), _)) if test.operation in operators.READING_ONCE:
            return replace(test, operation=operators.READING_ONCE[test.operation])
    return test


def _or_else(span: Span, left: Node, right: Node) -> Node:
    if isinstance(right, Constant):
        return Apply(span, _OR_CONSTANT, (left, right))
    holder = Variable("value", span, made_up=True)
    if isinstance(left, Name):
        holder = left.variable
    else:
        left = Assign(left.span, holder, left)
    kept = Apply(span, _NOT_NULL, (Name(left.span, holder),))
    if always_jumps(right):
        guard = If(span, Apply(span, BINARY["=="], (left, Constant(span, None))), right)
        choice: Node = Block(span, (guard,), kept)
    else:
        choice = If(span, Apply(span, BINARY["!="], (left, Constant(span, None))), kept, right)
    return choice if isinstance(left, Name) else Block(span, (), choice, (holder,))


def _or_serves(value: Type, default: Type) -> bool:
    """Whether the only value besides null that Python finds false is the default itself."""
    same = STR if default.text == "" else INT if default.kinds == INT and default.includes(0) else 0
    return value.within(NULL | OBJECT | FUNCTION | same | (0 if value.includes(0) else NUMERIC))


_NOT_NULL = Operation("a", (case(gives=lambda _, a: a.only(~NULL)),), total=True)
_OR_CONSTANT = Operation(
    "a if a is not None else b",
    (case(gives=lambda _, a, b: a.only(~NULL).join(b), forms=Form("a or b", _or_serves)),),
    total=True,
)


def _square() -> Operation:
    """`x * x` has the size of `|x| * |x|`, and so is never negative, nor a negative zero."""

    def on_sizes(function: Any) -> Any:
        if not callable(function):
            return function
        return lambda *given: function(*given[:-2], *map(functions.size_of, given[-2:]))

    (product,) = BINARY["*"].cases
    native = [replace(f, when=on_sizes(f.when), result=on_sizes(f.result)) for f in product.forms]
    square = replace(product, result=on_sizes(product.result), forms=tuple(native))
    return replace(BINARY["*"], cases=(square,))


_SQUARE = _square()


# `x[x.len() - 1]`. If there is no last item, the index is -1 in both languages.
_LAST_ITEM = forms.with_int_index(operators.ITEM, "a[-1]", tolerates=None)
_ITEM_IN_LOOP = forms.with_int_index(operators.ITEM, forms.UNLESS_NEGATIVE)


def _divides_ints(a: Type, b: Type) -> bool:
    """Whether Python's `//` is the floor of the rounded quotient."""
    return a.kinds == b.kinds == INT and max(-a.low, a.high) < EXACT // 2 and b.low >= 1


def _floored_quotient(heap: Heap, a: Type, b: Type) -> Type:
    if _divides_ints(a, b):
        return numbers.floor_divide(a, b)
    return functions.floored(heap, numbers.divide(a, b))


_FLOOR_DIVIDE = functions.row(
    "rt.floor(rt.divide(a, b))",
    NUMERIC,
    NUMERIC,
    gives=_floored_quotient,
    native=(
        Form("a // b", _divides_ints),
        Form("rt.floor(a / b)", lambda a, b: not b.includes(0), tolerates=operators.TRUSTING),
    ),
)
