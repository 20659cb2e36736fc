"""The general form of each Shlang operator."""

from __future__ import annotations

from math import copysign, floor, inf, nan

from runtime_support import _doubles
from runtime_support.errors import RunError
from runtime_support.shlang._values import NUMERIC, NUMS, describe, to_str

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

# `add`, `subtract` and `multiply` check their own results, to save a call of `_doubles`.
_HIGHEST, _LOWEST = _doubles.EXACT, -_doubles.EXACT


def _refuse(sign: str, a: object, b: object) -> RunError:
    needs = "two nums" if sign in "-*/%" else "two nums or two strs"
    hint = None
    if callable(a) or callable(b):
        hint = "to call a func, put `(...)` after it"
    elif sign == "+" and (type(a) is str or type(b) is str):
        hint = "to join a value to a str, write `to_str(value)`"
    elif sign == "+" and type(a) is list:
        hint = "to add to a list, use its method `push` or `append`"
    elif sign == "*" and type(a) is str:
        hint = "to repeat a str, use its method `repeat`"
    elif (type(a) is str) != (type(b) is str) and (type(a) in NUMS or type(b) in NUMS):
        hint = "to read a num from a str, write `parse_num(text)`"
    return RunError(f"`{sign}` needs {needs}, not {describe(a)} and {describe(b)}", hint)


def add(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC:
        total = a + b
        return total if type(total) is float or _LOWEST <= total <= _HIGHEST else float(a) + b
    if type(a) is str and type(b) is str:
        return a + b
    raise _refuse("+", a, b)


def subtract(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC:
        result = a - b
        return result if type(result) is float or _LOWEST <= result <= _HIGHEST else float(a) - b
    raise _refuse("-", a, b)


def multiply(a: Any, b: Any) -> float:
    if type(a) in NUMERIC and type(b) in NUMERIC:
        result = a * b
        return result if type(result) is float or 0 < result <= _HIGHEST else _doubles.times(a, b)
    raise _refuse("*", a, b)


def divide(a: Any, b: Any) -> Any:
    try:
        return a / b
    except ZeroDivisionError:
        return copysign(inf, a) * copysign(1, b) if a and a == a else nan
    except TypeError:
        raise _refuse("/", a, b) from None


def remainder(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC:
        if a > 0 and b > 0:
            return a % b
        return _doubles.remainder(+a, b)  # the sign makes an int of a bool
    raise _refuse("%", a, b)


def negate(a: Any) -> float:
    if type(a) in NUMS:
        return _doubles.negative(a)
    raise RunError(f"`-` needs a num, not {describe(a)}")


def less(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC or type(a) is str is type(b):
        return a < b
    raise _refuse("<", a, b)


def at_most(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC or type(a) is str is type(b):
        return a <= b
    raise _refuse("<=", a, b)


def greater(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC or type(a) is str is type(b):
        return a > b
    raise _refuse(">", a, b)


def at_least(a: Any, b: Any) -> Any:
    if type(a) in NUMERIC and type(b) in NUMERIC or type(a) is str is type(b):
        return a >= b
    raise _refuse(">=", a, b)


_BY_IDENTITY = frozenset((bool, list, dict))


def equal(a: Any, b: Any) -> Any:
    return a is b if type(a) in _BY_IDENTITY or type(b) is bool else a == b


def unequal(a: Any, b: Any) -> Any:
    return a is not b if type(a) in _BY_IDENTITY or type(b) is bool else a != b


def truth(value: Any) -> bool:
    if type(value) in NUMERIC:
        return bool(value)
    raise RunError(
        f"a condition must be a bool or a num, not {describe(value)}",
        'compare it with something, as in `x != null` or `x != ""`',
    )


def position(sequence: Any, index: Any) -> int:
    """The index, floored, if it is inside the list or str."""
    if type(index) not in NUMS:
        raise RunError(f"an index must be a num, not {describe(index)}")
    if not 0 <= index < len(sequence):
        raise RunError(
            f"index {to_str(index)} is outside {describe(sequence)} of length {len(sequence)}",
            "the first index is 0, and the last is one less than the length",
        )
    return int(index)


def _refuse_index(container: object) -> RunError:
    hint = "use the methods `get` and `set` of a Map" if type(container) is dict else None
    return RunError(f"cannot index {describe(container)}", hint)


def item(sequence: Any, index: Any) -> Any:
    if type(sequence) is not list and type(sequence) is not str:
        raise _refuse_index(sequence)
    try:
        if type(index) is float and index >= 0.0:
            return sequence[floor(index)]
        if type(index) is int and index >= 0:
            return sequence[index]
    except (IndexError, OverflowError):
        pass
    return sequence[position(sequence, index)]


def set_item(items: Any, index: Any, value: Any) -> None:
    if type(items) is not list:
        if type(items) is str:
            raise RunError("a str cannot be changed", "build a new one with `substr` and `+`")
        raise _refuse_index(items)
    try:
        if type(index) is float and index >= 0.0 or type(index) is int and index >= 0:
            items[floor(index)] = value
            return
    except (IndexError, OverflowError):
        pass
    items[position(items, index)] = value


def elements(items: Any) -> Any:
    """What `for` goes through."""
    if type(items) is list:
        return items
    hints: dict[type, str] = {
        str: "to go through a str, count with `range(text.len())`",
        dict: "go through the Map's `keys()` or `values()`",
        **dict.fromkeys(NUMS, "to count, write `range(n)`"),
    }
    raise RunError(f"`for` needs a list, not {describe(items)}", hints.get(type(items)))


def fail(message: str, hint: str | None = None) -> NoReturn:
    """An error that the translator foresaw, now that it is reached."""
    raise RunError(message, hint)


def end_program() -> NoReturn:
    raise SystemExit(0)
