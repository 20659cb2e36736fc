"""Numbers as the languages write them."""

from translator.core.numbers import EXACT
from translator.core.tree import Apply, Constant, Node
from translator.syntax.source import Span

_SAFE_DIGITS = 4000  # Python's `int` refuses a few more


def whole_number(digits: str) -> int:
    """An int of any length."""
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return whole_number(digits[:-half]) * scale + whole_number(digits[-half:])


def double(text: str) -> float:
    """The nearest double; an int if it is written as one and small enough to stand for it."""
    if "." not in text and float(text) <= EXACT:
        return int(float(text))
    return float(text)


def negated(span: Span, operand: Node, doubles: bool) -> Constant | None:
    """A minus sign before a number, as one constant."""
    if isinstance(operand, Constant) and type(operand.value) in (int, float):
        assert isinstance(operand.value, int | float)
        return Constant(
            span, -float(operand.value) if doubles and not operand.value else -operand.value
        )
    return None


def tests_for_zero(sign: str, left: Node, right: Node) -> bool:
    """Whether this compares an operation's result with 0, so that its sign cannot matter."""
    is_zero = isinstance(right, Constant) and type(right.value) is int and right.value == 0
    return sign in ("==", "!=") and is_zero and isinstance(left, Apply)
