"""The `math` module. Angles are in degrees."""

import math

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.moon._checks import need_number, need_whole, number_hint, refusal
from runtime_support.moon._values import NUMBERS, text

_PLACES = 10


def math_pi() -> float:
    return math.pi


def math_sqrt(x: object) -> float:
    return math.sqrt(need_number("math sqrt", x))


def math_sin(x: object) -> float:
    return _tidy(math.sin(math.radians(_finite("math sin", x) % 360)))


def math_cos(x: object) -> float:
    return _tidy(math.cos(math.radians(_finite("math cos", x) % 360)))


def math_tan(x: object) -> float:
    degrees = _finite("math tan", x)
    if degrees % 180 == 90:
        raise RunError(f"`math tan` has no answer for {text(degrees)} degrees")
    return _tidy(math.tan(math.radians(degrees if abs(degrees) < 360 else degrees % 360)))


def math_abs(x: object) -> float:
    return abs(need_number("math abs", x))


def math_floor(x: object) -> int:
    return math.floor(need_number("math floor", x))


def math_ceil(x: object) -> int:
    return math.ceil(need_number("math ceil", x))


def math_round(x: object) -> int:
    number = need_number("math round", x)
    whole = math.trunc(number)
    if abs(number - whole) < 0.5:
        return whole
    return whole + 1 if number > 0 else whole - 1


def math_min(x: object, y: object) -> float:
    if not (isinstance(x, NUMBERS) and isinstance(y, NUMBERS)):
        raise _no_number("math min", x, y)
    return y if y < x else x


def math_max(x: object, y: object) -> float:
    if not (isinstance(x, NUMBERS) and isinstance(y, NUMBERS)):
        raise _no_number("math max", x, y)
    return y if y > x else x


def math_between(i: object, j: object) -> int:
    low, high = need_whole("math between", i), need_whole("math between", j)
    if low > high:
        message = f"there is no number from {text(low)} up to {text(high)}"
        raise RunError(message, "give `math between` the smaller number first")
    return host.current.random_integer(low, high)


def _no_number(function: str, x: object, y: object) -> RunError:
    odd = y if isinstance(x, NUMBERS) else x
    return refusal(function, "a number", odd, number_hint(odd))


def _finite(function: str, value: object) -> float:
    if isinstance(value, int) or isinstance(value, float) and math.isfinite(value):
        return value
    raise refusal(function, "an ordinary number", need_number(function, value))


def _tidy(ratio: float) -> float:
    return round(ratio, _PLACES) + 0.0  # adding zero turns -0.0 into 0.0
