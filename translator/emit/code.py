"""Python expressions as libcst nodes. All knowledge of Python's precedence is here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, TypeVar

import libcst as cst

from translator.syntax.source import Span

WALRUS, LAMBDA, CONDITIONAL, OR, AND, NOT, COMPARISON = range(7)
BIT_OR, BIT_XOR, BIT_AND, SHIFT, SUM, PRODUCT, UNARY, POWER, NUMBER, ATOM = range(7, 17)

# What evaluating an expression may involve.
RAISES = 1
READS = 2  # state that other code can change, other than plain variables
ACTS = 4
ASSIGNS = 8  # holds a `:=`
QUOTED = 16  # cannot stand inside an f-string in Python 3.11
EFFECTS = RAISES | READS | ACTS | ASSIGNS

_BINARY: dict[str, tuple[int, cst.BaseBinaryOp, cst.BaseAugOp]] = {
    "|": (BIT_OR, cst.BitOr(), cst.BitOrAssign()),
    "^": (BIT_XOR, cst.BitXor(), cst.BitXorAssign()),
    "&": (BIT_AND, cst.BitAnd(), cst.BitAndAssign()),
    "<<": (SHIFT, cst.LeftShift(), cst.LeftShiftAssign()),
    ">>": (SHIFT, cst.RightShift(), cst.RightShiftAssign()),
    "+": (SUM, cst.Add(), cst.AddAssign()),
    "-": (SUM, cst.Subtract(), cst.SubtractAssign()),
    "*": (PRODUCT, cst.Multiply(), cst.MultiplyAssign()),
    "/": (PRODUCT, cst.Divide(), cst.DivideAssign()),
    "//": (PRODUCT, cst.FloorDivide(), cst.FloorDivideAssign()),
    "%": (PRODUCT, cst.Modulo(), cst.ModuloAssign()),
    "**": (POWER, cst.Power(), cst.PowerAssign()),
}
_COMPARISONS: dict[str, cst.BaseCompOp] = {
    "<": cst.LessThan(),
    "<=": cst.LessThanEqual(),
    ">": cst.GreaterThan(),
    ">=": cst.GreaterThanEqual(),
    "==": cst.Equal(),
    "!=": cst.NotEqual(),
    "is": cst.Is(),
    "is not": cst.IsNot(),
    "in": cst.In(),
    "not in": cst.NotIn(),
}
_NEGATIONS = {
    "==": "!=",
    "!=": "==",
    "is": "is not",
    "is not": "is",
    "in": "not in",
    "not in": "in",
}
_UNARY: dict[str, cst.BaseUnaryOp] = {"-": cst.Minus(), "+": cst.Plus(), "~": cst.BitInvert()}
_BOOLEAN: dict[str, tuple[int, cst.BaseBooleanOp]] = {"or": (OR, cst.Or()), "and": (AND, cst.And())}
_OPEN, _CLOSE = (cst.LeftParen(),), (cst.RightParen(),)
_LEFT, _RIGHT = cst.LeftSquareBracket(), cst.RightSquareBracket()
_NO_SPACE = cst.SimpleWhitespace("")
_DOT = cst.Dot()

NOT_CONSTANT: Any = object()
_Node = TypeVar("_Node", bound=cst.CSTNode)


class Code:
    """An expression, with what is needed to place it safely among others."""

    __slots__ = ("binary", "constant", "depth", "flags", "is_fixed", "level", "node", "pieces")

    def __init__(
        self,
        node: cst.BaseExpression,
        level: int = ATOM,
        parts: Iterable[Code] = (),
        flags: int = 0,
    ) -> None:
        depth = 0
        for part in parts:
            flags |= part.flags
            if part.depth > depth:
                depth = part.depth
        self.node = node
        self.level = level
        self.flags: int = flags
        self.depth: int = depth + 1
        self.constant: Any = NOT_CONSTANT
        self.is_fixed = False  # a constant, temporary or import, which nothing can change
        self.binary: tuple[Code, str, Code] | None = None
        self.pieces: list[tuple[Code, bool]] | None = None  # of joined text; whether each is a str

    @property
    def name(self) -> str | None:
        return self.node.value if type(self.node) is cst.Name else None

    @property
    def is_atom(self) -> bool:
        """Whether writing it twice costs nothing."""
        return self.is_fixed or type(self.node) is cst.Name


class Composer:
    """Builds expressions, and remembers the source span of each node that is given one."""

    def __init__(self) -> None:
        self.spans: dict[cst.CSTNode, Span] = {}

    def placed(self, code: Code, span: Span) -> Code:
        if not code.is_fixed:
            self.spans.setdefault(code.node, span)
        return code

    def changed(self, node: _Node, **changes: object) -> _Node:
        copy = node.with_changes(**changes)
        if node in self.spans:
            self.spans[copy] = self.spans[node]
        return copy

    def at(self, code: Code, level: int = LAMBDA) -> cst.BaseExpression:
        """The node, in brackets if it binds more loosely than `level`."""
        if code.level >= level:
            return code.node
        return self.changed(code.node, lpar=_OPEN, rpar=_CLOSE)

    def binary(self, left: Code, sign: str, right: Code) -> Code:
        level, operator, _ = _BINARY[sign]
        levels = (POWER + 1, UNARY) if sign == "**" else (level, level + 1)
        if level < SUM:
            # Few readers know how these rank, so anything mixed with them is bracketed.
            same = left.binary and left.binary[1] == sign
            levels = (level if same else UNARY, UNARY)
        node = cst.BinaryOperation(self.at(left, levels[0]), operator, self.at(right, levels[1]))
        code = Code(node, level, (left, right))
        code.binary = left, sign, right
        return code

    def augmented(self, target: Code, sign: str, value: Code) -> cst.AugAssign:
        return cst.AugAssign(as_target(target), _BINARY[sign][2], self.at(value))

    def compare(self, first: Code, signs: Sequence[str], others: Sequence[Code]) -> Code:
        targets = [
            cst.ComparisonTarget(_COMPARISONS[sign], self.at(other, COMPARISON + 1))
            for sign, other in zip(signs, others, strict=True)
        ]
        node = cst.Comparison(self.at(first, COMPARISON + 1), targets)
        code = Code(node, COMPARISON, (first, *others))
        if len(signs) == 1:
            code.binary = first, signs[0], others[0]
        return code

    def unary(self, sign: str, operand: Code) -> Code:
        return Code(cst.UnaryOperation(_UNARY[sign], self.at(operand, UNARY)), UNARY, (operand,))

    def negation(self, operand: Code) -> Code:
        if operand.binary and operand.binary[1] in _NEGATIONS:
            left, sign, right = operand.binary
            code = self.compare(left, [_NEGATIONS[sign]], [right])
            code.flags = operand.flags
            return (
                self.placed(code, self.spans[operand.node]) if operand.node in self.spans else code
            )
        return Code(cst.UnaryOperation(cst.Not(), self.at(operand, NOT)), NOT, (operand,))

    def boolean(self, left: Code, word: str, right: Code) -> Code:
        level, operator = _BOOLEAN[word]
        node = cst.BooleanOperation(self.at(left, level), operator, self.at(right, level + 1))
        return Code(node, level, (left, right))

    def conditional(self, test: Code, then: Code, otherwise: Code) -> Code:
        node = cst.IfExp(self.at(test, OR), self.at(then, OR), self.at(otherwise, CONDITIONAL))
        return Code(node, CONDITIONAL, (test, then, otherwise))

    def walrus(self, name: str, value: Code) -> Code:
        node = cst.NamedExpr(cst.Name(name), self.at(value))
        code = Code(node, WALRUS, (value,), ACTS | ASSIGNS)
        code.binary = Code(node.target), ":=", value
        return code

    def call(
        self, callee: Code, arguments: Sequence[Code], keywords: Sequence[str] = (), flags: int = 0
    ) -> Code:
        plain = len(arguments) - len(keywords)
        listed = [_argument(self.at(each, WALRUS)) for each in arguments[:plain]]
        for keyword, each in zip(keywords, arguments[plain:], strict=True):
            listed.append(cst.Arg(self.at(each), cst.Name(keyword)))
        node = cst.Call(self.at(callee, ATOM), listed, (), (), _NO_SPACE, _NO_SPACE)
        return Code(node, ATOM, (callee, *arguments), flags)

    def attribute(self, owner: Code, name: str) -> Code:
        return Code(cst.Attribute(self.at(owner, ATOM), shared_name(name), _DOT), ATOM, (owner,))

    def subscript(self, owner: Code, index: Code) -> Code:
        return self._subscript(owner, cst.Index(self.at(index)), [index])

    def sliced(self, owner: Code, bounds: Sequence[Code | None]) -> Code:
        low, high, step = (self.at(each, OR) if each else None for each in bounds)
        return self._subscript(owner, cst.Slice(low, high, step), list(filter(None, bounds)))

    def _subscript(self, owner: Code, inside: cst.BaseSlice, parts: list[Code]) -> Code:
        node = cst.Subscript(self.at(owner, ATOM), [cst.SubscriptElement(inside)], _LEFT, _RIGHT)
        return Code(node, ATOM, (owner, *parts))

    def sequence(self, is_list: bool, items: Sequence[Code]) -> Code:
        elements = [cst.Element(self.at(each)) for each in items]
        return Code(
            cst.List(elements, _LEFT, _RIGHT) if is_list else cst.Tuple(elements), ATOM, items
        )

    def mapping(self, items: Sequence[Code]) -> Code:
        pairs = zip(items[::2], items[1::2], strict=True)
        node = cst.Dict([cst.DictElement(self.at(key, OR), self.at(value)) for key, value in pairs])
        return Code(node, ATOM, items, QUOTED)

    def comprehension(
        self, element: Code, target: cst.BaseAssignTargetExpression, values: Code
    ) -> Code:
        node = cst.ListComp(self.at(element), cst.CompFor(target, self.at(values, OR)))
        return Code(node, ATOM, (element, values), READS)


@cache
def shared_name(name: str) -> cst.Name:
    """One node serves wherever the name needs no span of its own."""
    return cst.Name(name)


def fixed_name(name: str) -> Code:
    code = Code(shared_name(name))
    code.is_fixed = True
    return code


def name_list(names: Sequence[str]) -> cst.Name | cst.Tuple:
    """`a`, or `a, b`."""
    if len(names) == 1:
        return cst.Name(names[0])
    return cst.Tuple([cst.Element(cst.Name(name)) for name in names], (), ())


def as_target(code: Code) -> cst.BaseAssignTargetExpression:
    assert isinstance(code.node, cst.BaseAssignTargetExpression)
    return code.node


def _argument(value: cst.BaseExpression) -> cst.Arg:
    return cst.Arg(value, whitespace_after_star=_NO_SPACE, whitespace_after_arg=_NO_SPACE)
