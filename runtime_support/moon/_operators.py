"""The general forms of Moon's operators."""

from __future__ import annotations

from runtime_support.errors import RunError
from runtime_support.moon._checks import number_hint
from runtime_support.moon._values import NUMBERS, describe, mention, text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

TOO_BIG = "this number is too big for Moon to work out"
# A whole power of more bits than this would take minutes to work out, and far longer to print.
_LARGEST_POWER_BITS = 2**25
SAFE_EXPONENT = 1024  # up to here, no power is refused for its size


def add(a: Any, b: Any) -> Any:
    try:
        return a + b  # Whatever Python adds of Moon's values, Moon adds in the same way.
    except TypeError:
        if type(a) is str or type(b) is str:
            return text(a) + text(b)
    hint = "to put one item at the end of a list, use `list add`" if type(a) is list else None
    raise RunError(f"Moon cannot add {mention(a)} and {mention(b)}", hint or number_hint(a, b))


def subtract(a: Any, b: Any) -> Any:
    if isinstance(a, NUMBERS) and isinstance(b, NUMBERS):
        return a - b
    raise _not_numbers("-", a, b)


def multiply(a: Any, b: Any) -> Any:
    try:
        return a * b  # As for `add`.
    except TypeError:
        pass
    for repeated, times in (a, b), (b, a):
        if isinstance(repeated, str | list) and isinstance(times, float):
            raise RunError(
                f"Moon cannot repeat {describe(repeated)} {text(times)} times",
                "it needs a number with no point: divide with `//`, or use `math round`",
            )
    raise RunError(f"Moon cannot multiply {mention(a)} by {mention(b)}", number_hint(a, b))


def divide(a: Any, b: Any) -> Any:
    if isinstance(a, NUMBERS) and isinstance(b, NUMBERS):
        return a / b
    raise _not_numbers("/", a, b)


def floor_divide(a: Any, b: Any) -> Any:
    if isinstance(a, NUMBERS) and isinstance(b, NUMBERS):
        return a // b
    raise _not_numbers("//", a, b)


def remainder(a: Any, b: Any) -> Any:
    if type(a) is type(b) is int or isinstance(a, NUMBERS) and isinstance(b, NUMBERS):
        return a % b
    raise _not_numbers("%", a, b)


def power(a: Any, b: Any) -> Any:
    if not (isinstance(a, NUMBERS) and isinstance(b, NUMBERS)):
        raise _not_numbers("**", a, b)
    if isinstance(a, int) and isinstance(b, int):
        if b > SAFE_EXPONENT and (a.bit_length() - 1) * b > _LARGEST_POWER_BITS:
            raise RunError(TOO_BIG)
        return a**b
    result = a**b
    if isinstance(result, complex):
        raise RunError(
            f"{text(a)} to the power of {text(b)} has no answer",
            "a number below zero can only be raised to a whole power",
        )
    return result


def negate(a: Any) -> Any:
    if isinstance(a, NUMBERS):
        return -a
    raise _not_numbers("-", a)


def positive(a: Any) -> Any:
    if isinstance(a, NUMBERS):
        return +a
    raise _not_numbers("+", a)


# Of Moon's values, lists are the only ones that Python puts in order and Moon does not.
def less(a: Any, b: Any) -> Any:
    try:
        if type(a) is not list:
            return a < b
    except TypeError:
        pass
    raise _no_order(a, b)


def at_most(a: Any, b: Any) -> Any:
    try:
        if type(a) is not list:
            return a <= b
    except TypeError:
        pass
    raise _no_order(a, b)


def greater(a: Any, b: Any) -> Any:
    try:
        if type(a) is not list:
            return a > b
    except TypeError:
        pass
    raise _no_order(a, b)


def at_least(a: Any, b: Any) -> Any:
    try:
        if type(a) is not list:
            return a >= b
    except TypeError:
        pass
    raise _no_order(a, b)


def _no_order(a: object, b: object) -> RunError:
    if isinstance(a, NUMBERS):
        # The odd one is named first, so a counting loop's bound reads the same either way round.
        a, b = b, a
    return RunError(
        f"Moon cannot tell whether {mention(a)} is bigger or smaller than {describe(b)}",
        number_hint(a, b) or "compare two numbers, or two pieces of text",
    )


def _not_numbers(sign: str, *values: object) -> RunError:
    odd = next(value for value in values if not isinstance(value, NUMBERS))
    return RunError(f"`{sign}` only works on numbers, but it got {mention(odd)}", number_hint(odd))
