"""The built-in casts and mathematics."""

from __future__ import annotations

import math

from runtime_support import host
from runtime_support._integers import from_digits
from runtime_support.errors import RunError
from runtime_support.melon._operators import TOO_LARGE
from runtime_support.melon._values import (
    ABSENT,
    NUMBERS,
    SCALARS,
    built_in,
    describe,
    quoted,
    text,
    whole,
    wrong_type,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_BOOLEANS: dict[object, bool] = {"true": True, "false": False, "1": True, "0": False}
_ALL_DIGITS_PRINTED = 2**53


def _checked(name: str, value: Any) -> Any:
    if type(value) in NUMBERS:
        return value
    raise wrong_type(name, "a number", value)


def _roundable(name: str, value: Any) -> Any:
    if type(_checked(name, value)) is float and not math.isfinite(value):
        raise RunError(TOO_LARGE if math.isinf(value) else "NaN has no nearest whole number")
    return value


def _unconvertible(value: object, wanted: str, hint: str | None = None) -> RunError:
    shown = quoted(value) if type(value) in SCALARS else None
    what = f"{shown}, {describe(value)}," if shown else describe(value)
    return RunError(f"cannot turn {what} into {wanted}", hint)


@built_in("number")
def to_number(value: Any) -> Any:
    if type(value) in NUMBERS:
        return value
    # Python alone would also read "nan", "1_0" and the digits of other scripts.
    if type(value) is str and not (written := value.strip()).strip("0123456789+-.eE"):
        if (written[1:] if written.startswith(("+", "-")) else written).isdigit():
            return from_digits(written)
        try:
            return float(written)
        except ValueError:
            pass
    raise _unconvertible(value, "a number")


@built_in("toFloat")
def to_float(value: object) -> float:
    return float(to_number(value))


@built_in("toInt")
def to_int(value: object) -> int:
    return int(_roundable("toInt", to_number(value)))


@built_in("bool")
def to_bool(value: Any) -> bool:
    if type(value) is str and value in _BOOLEANS:
        return _BOOLEANS[value]
    if type(value) in (bool, int, float) and value in (0, 1):
        return bool(value)
    raise _unconvertible(value, "a boolean", 'only "true", "false", "1", "0", 1 and 0 convert')


@built_in("random")
def random() -> float:
    return host.current.random()


@built_in("abs")
def absolute(x: object) -> Any:
    return abs(_checked("abs", x))


@built_in("floor")
def round_down(x: object) -> Any:
    return math.floor(_roundable("floor", x))


@built_in("ceil")
def round_up(x: object) -> Any:
    return math.ceil(_roundable("ceil", x))


@built_in("round")
def rounded(x: Any, places: object = ABSENT) -> Any:
    """Halves go away from zero, judged by the digits that would be printed."""
    if places is ABSENT:
        if type(x) is float and -_ALL_DIGITS_PRINTED < x < _ALL_DIGITS_PRINTED:
            cut = int(x)
            return cut + (x - cut >= 0.5) - (x - cut <= -0.5)
        return x if type(_roundable("round", x)) is int else int(_rounded_digits(x, 0))
    _checked("round", x)
    count = whole(places, "the number of places")
    if count < 0:
        raise RunError(f"`round` needs 0 or more places, not {text(places)}")
    return x if type(x) is int or not math.isfinite(x) else float(_rounded_digits(x, count))


def _rounded_digits(x: float, places: int) -> Any:
    from decimal import ROUND_HALF_UP, Context, Decimal

    digits = Decimal(repr(x))
    if -int(digits.as_tuple().exponent) <= places:
        return digits
    return Context(rounding=ROUND_HALF_UP).quantize(digits, Decimal((0, (1,), -places)))


def _on_numbers(function: Callable[[float], float]) -> Callable[[object], float]:
    name = function.__name__

    @built_in(name)
    def checked(x: Any) -> float:
        try:
            return function(x if type(x) in NUMBERS else _checked(name, x))
        except ValueError:
            raise RunError(f"`{name}` is not defined for {text(x)}") from None

    return checked


sqrt = _on_numbers(math.sqrt)
sin = _on_numbers(math.sin)
cos = _on_numbers(math.cos)
tan = _on_numbers(math.tan)
asin = _on_numbers(math.asin)
acos = _on_numbers(math.acos)
atan = _on_numbers(math.atan)


@built_in("atan2")
def atan2(y: object, x: object) -> float:
    return math.atan2(_checked("atan2", y), _checked("atan2", x))
