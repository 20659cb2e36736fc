"""The general form of each of melon's operators on plain values."""

from __future__ import annotations

from math import fmod, isinf, nan

from runtime_support.errors import RunError
from runtime_support.melon._values import NUMBERS, SCALARS, built_in, describe, text, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

DIVISION_BY_ZERO = "division by zero"
TOO_LARGE = "this number is too large"
_MAX_POWER_BITS = 2**28  # a larger power would take hours, if there were memory for it


def _refuse(sign: str, a: object, b: object, needs: str = "two numbers") -> RunError:
    hint = None
    if sign == "+" and str in (type(a), type(b)):
        hint = "nothing is converted for you: `str(x)` gives a string, and `number(x)` a number"
    return RunError(f"`{sign}` needs {needs}, not {describe(a)} and {describe(b)}", hint)


def add(a: Any, b: Any) -> Any:
    kind = type(a)
    if kind in NUMBERS and type(b) in NUMBERS or kind is type(b) and kind in (str, list):
        return a + b
    raise _refuse("+", a, b, "two numbers, two strings or two lists")


def add_to(a: Any, b: Any) -> Any:
    """`+=`, which changes a list in place."""
    kind = type(a)
    if kind is not list:
        return a + b if kind is type(b) and (kind in NUMBERS or kind is str) else add(a, b)
    if type(b) is list:
        a.extend(b)
    else:
        a.append(b)
    return a


def subtract(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a - b
    raise _refuse("-", a, b)


def multiply(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a * b
    raise _refuse("*", a, b)


def divide(a: Any, b: Any) -> Any:
    if type(a) not in NUMBERS or type(b) not in NUMBERS:
        raise _refuse("/", a, b)
    try:
        return a / b
    except ZeroDivisionError:
        raise RunError(DIVISION_BY_ZERO) from None


def remainder(a: Any, b: Any) -> Any:
    """It has the sign of `a`."""
    if type(a) is int and type(b) is int:
        if a >= 0 and b > 0:
            return a % b
        if b:
            return a % -b if a >= 0 else -(-a % abs(b))
    if type(a) not in NUMBERS or type(b) not in NUMBERS:
        raise _refuse("%", a, b)
    if not b:
        return divide(a, b)  # which fails just as Python's `%` does
    return nan if isinf(a) else fmod(a, b)


@built_in("pow")
def power(a: Any, b: Any) -> Any:
    if type(a) not in NUMBERS or type(b) not in NUMBERS:
        raise RunError(f"a power needs two numbers, not {describe(a)} and {describe(b)}")
    if not a and b < 0 and float(b):  # as in Python, an overflow comes first
        raise RunError(DIVISION_BY_ZERO)
    if type(a) is int and type(b) is int and (a.bit_length() - 1) * b > _MAX_POWER_BITS:
        raise RunError(TOO_LARGE)
    result = a**b
    if type(result) is complex:
        raise RunError(f"{text(a)} to the power {text(b)} is not a real number")
    return result


def negate(a: Any) -> Any:
    if type(a) in NUMBERS:
        return -a
    raise wrong_type("-", "a number", a)


def _refuse_order(sign: str, a: object, b: object) -> RunError:
    error = _refuse(sign, a, b, "two numbers or two strings")
    if type(a) is bool:
        error.hint = "comparisons do not chain: write `a < b && b < c`"
    return error


def less(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS or type(a) is type(b) is str:
        return a < b
    raise _refuse_order("<", a, b)


def at_most(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS or type(a) is type(b) is str:
        return a <= b
    raise _refuse_order("<=", a, b)


def greater(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS or type(a) is type(b) is str:
        return a > b
    raise _refuse_order(">", a, b)


def at_least(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS or type(a) is type(b) is str:
        return a >= b
    raise _refuse_order(">=", a, b)


def equal(a: Any, b: Any) -> Any:
    kind = type(a)
    if kind is not type(b):
        return kind in NUMBERS and type(b) in NUMBERS and a == b
    if kind in SCALARS:
        return a == b
    if kind is dict:
        if a.keys() != b.keys():
            return False
        a, b = a.values(), [b[key] for key in a]
    elif kind is not list and kind is not tuple:
        return a is b
    if len(a) != len(b):
        return False
    # Not `all`, whose frames would put deep nesting on the machine's stack.
    for ours, theirs in zip(a, b, strict=True):  # noqa: SIM110
        if not equal(ours, theirs):
            return False
    return True


def unequal(a: Any, b: Any) -> Any:
    return a != b if type(a) is type(b) and type(a) in SCALARS else not equal(a, b)


def truthy(value: object) -> bool:
    """Whether a condition holds. Unlike Python's, an empty container does."""
    if value is True:
        return True
    return bool(value) if type(value) in SCALARS else value is not None


def boolean(value: object) -> bool:
    """An operand of `&&`, `||` or `!`."""
    if value is True or value is False:
        return value
    raise RunError(
        f"`&&`, `||` and `!` need a boolean, not {describe(value)}",
        "compare it with something, as in `x != 0` or `x != null`",
    )


def xor(a: object, b: object) -> bool:
    if type(a) is type(b) is bool:
        return a != b
    error = _refuse("^", a, b, "two booleans")
    if type(a) in NUMBERS:
        error.hint = "a power is written `a ** b`"
    raise error


def continued(value: object) -> object:
    """What a `(` at the start of the next line is about to call, perhaps by mistake."""
    if callable(value):
        return value
    raise RunError(
        f"{describe(value)} is not a function, so it cannot be called",
        "a line that starts with `(` continues the one before: is a `;` missing?",
    )


def undefined(name: str, hint: str | None = None) -> NoReturn:
    """The use of a name that the program declares nowhere in sight."""
    raise RunError(f"`{name}` is not defined", hint or f"declare it first: `let {name} = ...`")
