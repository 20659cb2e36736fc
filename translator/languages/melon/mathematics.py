"""The rows for the built-in casts and mathematics."""

import math
from collections.abc import Callable
from math import inf

from translator.core import numbers
from translator.core.heap import Heap
from translator.core.numbers import EXACT, as_float, is_finite
from translator.core.operations import Case, Effect, Form, Operation, case
from translator.core.types import BOOL, BOOLEAN, FLOAT, INT, NUMBER, STR, Type, integer, of
from translator.languages.melon.operators import BINARY
from translator.languages.shared.forms import PYTHON_ACCEPTS

_ANY_NUMBER = PYTHON_ACCEPTS["negate"]
_AS_IT_IS = Form("a", lambda a: a.kinds == INT)


def _function(name: str, general: str, *cases: Case) -> Operation:
    return Operation(general, cases, title=f"`{name}`")


def _checked(template: str, is_safe: Callable[[Type], bool]) -> tuple[Form, ...]:
    """A Python function that raises on some numbers, which the runtime then retells."""
    return (
        Form(template, is_safe, tolerates=_ANY_NUMBER, fails=True),
        Form(template, tolerates=_ANY_NUMBER, raises=True),
    )


def _nearby_int(heap: Heap, value: Type) -> Type:
    low = math.floor(value.low) if abs(value.low) < EXACT else -inf if value.low < 0 else 0
    high = math.ceil(value.high) if abs(value.high) < EXACT else inf if value.high > 0 else 0
    return integer(low, high)


def _to_whole(template: str) -> Case:
    # An infinity overflows, which needs no operands to be retold.
    native = _AS_IT_IS, *_checked(template, lambda a: not a.nan)
    return case(NUMBER, gives=_nearby_int, forms=native)


def _real(name: str, low: float, high: float, is_safe: Callable[[Type], bool]) -> Operation:
    native = _checked(f"math.{name}(a)", is_safe)
    return _function(name, name, case(NUMBER, gives=of(FLOAT).between(low, high), forms=native))


def _size(heap: Heap, value: Type) -> Type:
    return value.between(max(value.low, -value.high, 0), max(-value.low, value.high))


def _is_cosine(value: Type) -> bool:
    return value.low >= -1 and value.high <= 1


_ROUNDED_TO_PLACES = case(NUMBER, NUMBER, gives=lambda _, value, places: of(value.kinds))
_FLOATED = Form("a", lambda a: a.kinds == FLOAT), Form("float(a)", fails=True)
_ANGLE = case(NUMBER, NUMBER, gives=of(FLOAT).between(-4, 4), forms="math.atan2(a, b)")
_CHANCE = case(gives=numbers.number(FLOAT, 0, 1))

# By name and number of arguments.
FUNCTIONS = {
    ("number", 1): _function(
        "number",
        "to_number",
        case(NUMBER, gives=lambda _, value: value, forms="a"),
        case(STR, gives=of(NUMBER)),
    ),
    ("toFloat", 1): _function(
        "toFloat",
        "to_float",
        case(NUMBER, gives=lambda _, value: as_float(value), forms=_FLOATED),
        case(STR, gives=of(FLOAT)),
    ),
    ("toInt", 1): _function("toInt", "to_int", _to_whole("int(a)"), case(STR, gives=of(INT))),
    ("bool", 1): _function("bool", "to_bool", case(BOOL | NUMBER | STR, gives=BOOLEAN)),
    ("random", 0): Operation("random", (_CHANCE,), Effect.OUTSIDE, total=True),
    ("abs", 1): _function(
        "abs", "absolute", case(NUMBER, gives=_size, forms=Form("abs(a)", tolerates=_ANY_NUMBER))
    ),
    ("floor", 1): _function("floor", "round_down", _to_whole("math.floor(a)")),
    ("ceil", 1): _function("ceil", "round_up", _to_whole("math.ceil(a)")),
    ("round", 1): _function("round", "rounded", case(NUMBER, gives=_nearby_int, forms=_AS_IT_IS)),
    ("round", 2): _function("round", "rounded", _ROUNDED_TO_PLACES),
    ("pow", 2): BINARY["**"],
    ("sqrt", 1): _real("sqrt", 0, inf, lambda a: a.low >= 0),
    ("sin", 1): _real("sin", -1, 1, is_finite),
    ("cos", 1): _real("cos", -1, 1, is_finite),
    ("tan", 1): _real("tan", -inf, inf, is_finite),
    ("asin", 1): _real("asin", -2, 2, _is_cosine),
    ("acos", 1): _real("acos", 0, 4, _is_cosine),
    ("atan", 1): _real("atan", -2, 2, lambda a: True),
    ("atan2", 2): _function("atan2", "atan2", _ANGLE),
}


def _are_ints(a: Type, b: Type) -> bool:
    return a.kinds == b.kinds == INT


def _divides_exactly(a: Type, b: Type) -> bool:
    """Whether rounding the quotient to a float cannot carry it to the next whole number."""
    return _are_ints(a, b) and a.low >= 0 and a.high < EXACT // 2 and b.low >= 0


def _whole_quotient(heap: Heap, a: Type, b: Type) -> Type:
    if _divides_exactly(a, b):
        return numbers.floor_divide(a, b)
    if a.low >= 0 and b.low >= 0:
        return integer(0, inf)
    return _nearby_int(heap, numbers.divide(a, b))


def _quotient(general: str, python: str) -> Operation:
    accepted = PYTHON_ACCEPTS["/"]
    native = (
        Form("a // b", _divides_exactly, fails=True),
        Form(f"{python}(a / b)", _are_ints, tolerates=accepted, fails=True),
        Form(f"{python}(a / b)", tolerates=accepted, raises=True),
        Form(f"rt.{general}(a / b)", tolerates=accepted, fails=True),
    )
    cases = (case(NUMBER, NUMBER, gives=_whole_quotient, forms=native),)
    return Operation(f"rt.{general}(rt.divide(a, b))", cases, title="`/`")


# melon has no whole division, so programs write these around a `/`.
OF_QUOTIENT = {
    FUNCTIONS["floor", 1]: _quotient("round_down", "math.floor"),
    FUNCTIONS["toInt", 1]: _quotient("to_int", "int"),
}
