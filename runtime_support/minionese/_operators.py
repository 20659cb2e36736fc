"""The general form of each Minionese operator."""

from __future__ import annotations

from math import floor, isfinite

from runtime_support import _doubles
from runtime_support.errors import RunError
from runtime_support.minionese._values import NUMBERS, Map, describe, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

DIVISION_BY_ZERO = "cannot divide by zero"
# `add`, `subtract` and `multiply` check their own results, to save a call of `_doubles`.
_HIGHEST, _LOWEST = _doubles.EXACT, -_doubles.EXACT
_NEAR = _doubles.EXACT // 2  # a counter that starts within this never gets to be rounded
_JOINABLE = (str, int, float, bool)


def _refuse(sign: str, a: object, b: object, needs: str = "two numbers") -> RunError:
    hint = None
    if callable(a) or callable(b):
        hint = "to call a method, put `(...)` after it"
    elif a is None or b is None:
        hint = "null comes from a method with no `paratu`, a missing field or key, or a bare `la`"
    return RunError(f"`{sign}` needs {needs}, not {describe(a)} and {describe(b)}", hint)


def text(value: Any) -> str:
    """The value as `+` joins it to a string."""
    if type(value) is str:
        return value
    if type(value) not in _JOINABLE:
        raise RunError(
            f"`+` cannot join a string and {describe(value)}",
            "only strings, numbers and booleans join; `bello(text, value)` prints any value",
        )
    return show(value)


def add(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        total = a + b
        return total if type(total) is float or _LOWEST <= total <= _HIGHEST else float(a) + b
    if type(a) is str or type(b) is str:
        return text(a) + text(b)
    raise _refuse("+", a, b, "two numbers, or a string to join to")


def subtract(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        result = a - b
        return result if type(result) is float or _LOWEST <= result <= _HIGHEST else float(a) - b
    raise _refuse("-", a, b)


def multiply(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        result = a * b
        return result if type(result) is float or 0 < result <= _HIGHEST else _doubles.times(a, b)
    string, count = (a, b) if type(a) is str else (b, a)
    if type(string) is not str or type(count) not in NUMBERS:
        raise _refuse("*", a, b, "two numbers, or a string and a number")
    if count < 1 or count % 1:
        raise RunError(f"a string can be repeated 1, 2, 3 or more times, not {show(count)} times")
    return string and string * int(count)


def _check_division(sign: str, a: object, b: object) -> None:
    if type(a) not in NUMBERS or type(b) not in NUMBERS:
        raise _refuse(sign, a, b)
    if not b:
        raise RunError(DIVISION_BY_ZERO)


def divide(a: Any, b: Any) -> float:
    if type(a) not in NUMBERS or type(b) not in NUMBERS or not b:
        _check_division("/", a, b)
    return float(a) / float(b)


def floor_divide(a: Any, b: Any) -> float:
    if type(a) is int and type(b) is int and 0 <= a < _NEAR and b > 0:
        return a // b
    _check_division("//", a, b)
    quotient = float(a) / float(b)
    if abs(quotient) < _doubles.EXACT and (quotient or a == 0 and type(a) is int and b > 0):
        return floor(quotient)
    return quotient


def remainder(a: Any, b: Any) -> float:
    if type(a) is int and type(b) is int and a >= 0 < b:
        return a % b
    if type(a) not in NUMBERS or type(b) not in NUMBERS or not b:
        _check_division("%", a, b)
    return a % b if type(a) is float and a > 0.0 < b else _doubles.remainder(a, b)


def power(a: Any, b: Any) -> float:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return _doubles.power(a, b)
    raise _refuse("^", a, b)


def negate(a: Any) -> float:
    if type(a) in NUMBERS:
        return _doubles.negative(a)
    raise RunError(f"`-` needs a number, not {describe(a)}")


def less(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a < b
    raise _refuse("<", a, b)


def at_most(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a <= b
    raise _refuse("<=", a, b)


def greater(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a > b
    raise _refuse(">", a, b)


def at_least(a: Any, b: Any) -> Any:
    if type(a) in NUMBERS and type(b) in NUMBERS:
        return a >= b
    raise _refuse(">=", a, b)


def equal(a: Any, b: Any) -> Any:
    if type(a) is type(b) and type(a) in _JOINABLE or type(a) in NUMBERS and type(b) in NUMBERS:
        return a == b
    if a is None or b is None:
        return a is b
    raise RunError(
        f"cannot compare {describe(a)} with {describe(b)}",
        "`==` and `!=` compare two numbers, two strings, two booleans, or anything with `nool`",
    )


def unequal(a: Any, b: Any) -> bool:
    return not equal(a, b)


def truth(value: Any) -> Any:
    if value is True or value is False:
        return value
    raise RunError(
        f"this must be a boolean, `da` or `no`, but it is {describe(value)}",
        "compare it with something, as in `x == 1` or `x != nool`; a single `=` assigns",
    )


def _identify(index: object) -> str:
    """Its type, and a plain value itself too."""
    if type(index) not in _JOINABLE:
        return describe(index)
    shown = f'"{index}"' if type(index) is str else show(index)
    return f"{describe(index)} ({shown})"


def position(sequence: Any, index: Any, past_end: bool = False) -> int:
    """The index as an int, if it is inside the sequence or may stand just past its end."""
    if type(index) not in NUMBERS:
        raise RunError(f"an index must be a number, not {_identify(index)}")
    if index % 1:
        raise RunError(f"an index must be a whole number, not {show(index)}")
    if not 0 <= index < len(sequence) + past_end:
        raise RunError(
            f"index {show(index)} is outside {describe(sequence)} of length {len(sequence)}",
            "the first index is 0, and the last is one less than the length",
        )
    return int(index)


_METHODS_ELSEWHERE = {
    **dict.fromkeys(("length", "len", "size"), "write `len(x)`"),
    **dict.fromkeys(("push", "append", "add"), "write `hat(array, value)`"),
    "pop": "write `bob(array)`",
}


def _refuse_item(container: object, index: object) -> RunError:
    if type(container) is dict:
        return RunError(f"the name of a field must be a string, not {_identify(index)}")
    hint = "use `nob` and `ponga` on a map" if type(container) is Map else None
    if type(index) is str:
        hint = hint or _METHODS_ELSEWHERE.get(index)
        message = f"{describe(container)} has no field `{index}`: only an object has fields"
        return RunError(message, hint)
    return RunError(f"cannot index {describe(container)}", hint)


def item(container: Any, index: Any) -> Any:
    kind = type(container)
    if kind is list or kind is str:
        try:
            if type(index) is int and index >= 0:
                return container[index]
            if type(index) is float and index >= 0.0 and index.is_integer():
                return container[floor(index)]
        except IndexError:
            pass
        if type(index) is not str:
            return container[position(container, index)]
    elif kind is dict and type(index) is str:
        return container.get(index)
    raise _refuse_item(container, index)


def set_item(container: Any, index: Any, value: Any) -> Any:
    kind = type(container)
    if kind is list:
        try:
            if type(index) is int and index >= 0:
                container[index] = value
                return value
            if type(index) is float and index >= 0.0 and index.is_integer():
                container[floor(index)] = value
                return value
        except IndexError:
            pass
    if kind is list and type(index) is not str:
        index = position(container, index)
    elif kind is str and type(index) is not str:
        raise RunError("a string cannot be changed", "build a new one from slices and `+`")
    elif kind is not dict or type(index) is not str:
        raise _refuse_item(container, index)
    container[index] = value
    return value


_ABSENT: Any = object()


def part(sequence: Any, low: Any, high: Any = _ABSENT) -> Any:
    """A slice."""
    if type(sequence) not in (list, str):
        raise RunError(f"only an array or a string can be sliced, not {describe(sequence)}")
    end = len(sequence) if high is _ABSENT else high
    if type(low) is int and type(end) is int and 0 <= low <= end <= len(sequence):
        return sequence[low:end]
    start = position(sequence, low, past_end=True)
    end = position(sequence, end, past_end=True)
    if start > end:
        raise RunError(f"this slice starts at {start}, after its end at {end}")
    return sequence[start:end]


def number(bound: Any) -> Any:
    """A bound of `para`, when it is evaluated again."""
    if type(bound) in NUMBERS:
        return bound
    raise RunError(f"a bound of `para` must be a number, not {describe(bound)}")


def whole(bound: Any) -> Any:
    """A bound of `para`, as the loop starts."""
    if not isfinite(number(bound)) or bound % 1:
        raise RunError(f"a bound of `para` must be a whole number, not {show(bound)}")
    return int(bound) if 0 < abs(bound) <= _doubles.EXACT else bound


def steps(start: Any, stop: Any) -> Iterable[Any]:
    """The values of a `para` counter, from a whole `start` up or down to `stop`."""
    if type(stop) is int and type(start) is int and -_NEAR < start < _NEAR:
        return range(start, stop) if start < stop else range(start, stop, -1)
    step = 1 if start < whole(stop) else -1
    if type(start) is int and abs(start) < _NEAR:
        return range(start, int(stop), step)
    return _rounded_steps(start, stop, step)


def _rounded_steps(counter: float, stop: float, step: int) -> Iterator[float]:
    while (counter < stop) if step > 0 else (counter > stop):
        yield counter
        counter = _doubles.plus(counter, step)
