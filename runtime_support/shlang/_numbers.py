"""Shlang's builtins on nums. Like the operators, they give `inf` or `NaN` where Python raises."""

from __future__ import annotations

import math

from runtime_support import _doubles, host
from runtime_support.errors import RunError
from runtime_support.shlang._operators import divide
from runtime_support.shlang._values import ABSENT, NUMS, expect_num, to_str

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_EXACT = _doubles.EXACT
_LONGEST_LIST = 30_000_000  # about a gigabyte of nums
_LONGEST_LOOP = 4 * _EXACT  # more than any two ints span, so that Python's `range` may stand in


def sqrt(x: Any) -> float:
    if type(x) is float and x >= 0.0:
        return math.sqrt(x)
    return math.nan if expect_num("sqrt", x) < 0 else math.sqrt(x)


def sin(x: Any) -> float:
    return math.nan if math.isinf(expect_num("sin", x)) else math.sin(x)


def cos(x: Any) -> float:
    return math.nan if math.isinf(expect_num("cos", x)) else math.cos(x)


def tan(x: Any) -> float:
    return math.nan if math.isinf(expect_num("tan", x)) else math.tan(x)


def absolute(x: Any) -> Any:
    return abs(expect_num("abs", x))


def floor(x: Any) -> Any:
    """An int where one can stand for the result, so that it serves as an index."""
    if type(x) is float and 0.0 < x < 1e15:
        return math.floor(x)
    if -_EXACT <= expect_num("floor", x) <= _EXACT and (x or math.copysign(1, x) > 0):
        return math.floor(x)
    return x


def rounded(x: Any) -> Any:
    """Halves go away from zero."""
    size = abs(expect_num("round", x))
    if not size <= _EXACT:
        return x
    whole = math.floor(size) + (size % 1 >= 0.5)
    return whole if math.copysign(1, x) > 0 else _doubles.negative(whole)


def power(base: Any, exponent: Any) -> float:
    if type(base) in NUMS and type(exponent) in NUMS:
        return _doubles.power(base, exponent)
    return _doubles.power(expect_num("pow", base), expect_num("pow", exponent))


def minimum(a: Any, b: Any) -> Any:
    if type(a) not in NUMS or type(b) not in NUMS:
        expect_num("min", b if type(a) in NUMS else a)
    return b if a > b or a != a else a


def maximum(a: Any, b: Any) -> Any:
    if type(a) not in NUMS or type(b) not in NUMS:
        expect_num("max", b if type(a) in NUMS else a)
    return b if a < b or a != a else a


def log(x: Any, base: Any) -> Any:
    return divide(_natural_log(expect_num("log", x)), _natural_log(expect_num("log", base)))


def _natural_log(x: float) -> float:
    return math.log(x) if x > 0 else -math.inf if x == 0 else math.nan


def rand_num(low: Any, high: Any = ABSENT) -> Any:
    if high is ABSENT:
        low, high = 0, low
    if not expect_num("rand_num", low) <= expect_num("rand_num", high):
        raise RunError(f"`rand_num` has no num from {to_str(low)} up to {to_str(high)}")
    chosen = low + host.current.random() * (high - low)
    return chosen if chosen < high else float(low)  # rounding may reach the end


def parse_num(text: Any) -> float | None:
    if type(text) is not str:
        return None
    plain = text.replace("_", "")
    # Python reads the same forms, and also white space and the digits of other scripts.
    if not plain.isascii() or plain != plain.strip():
        return None
    try:
        return float(plain)
    except ValueError:
        return None


def range_list(start: Any, stop: Any = ABSENT, step: Any = 1) -> list[Any]:
    return list(_stepped(start, stop, step, _LONGEST_LIST))


def steps(start: Any, stop: Any = ABSENT, step: Any = 1) -> Iterable[Any]:
    """`range` in the head of a `for`, where the list itself is never seen."""
    return _stepped(start, stop, step, _LONGEST_LOOP)


def _stepped(start: Any, stop: Any, step: Any, longest: int) -> Iterable[Any]:
    if stop is ABSENT:
        start, stop = 0, start
    if type(start) is type(stop) is type(step) is int and step and abs(stop - start) <= longest:
        return range(start, stop, step)
    for each in start, stop, step:
        expect_num("range", each)
    if not step:
        raise RunError("the step of a `range` cannot be 0")
    if not (start < stop and step > 0 or start > stop and step < 0):
        return ()
    if (stop - start) / step > longest:
        raise _too_large()
    first, has_whole_step = floor(start), abs(step) <= _EXACT and not step % 1
    if has_whole_step and abs(stop) <= _EXACT and type(first) is int and first == start:
        return range(first, math.ceil(stop) if step > 0 else math.floor(stop), int(step))
    return _sums(start, stop, step)


def _sums(value: float, stop: float, step: float) -> Iterator[float]:
    while (value < stop) if step > 0 else (value > stop):
        yield value
        value, last = _doubles.plus(value, step), value
        if value == last:
            raise _too_large()


def _too_large() -> RunError:
    return RunError("this range is too large to fit in memory", "count with a `while` loop")


# Shlang's own names for these, which an error about their arguments uses.
range_list.__qualname__ = "range"
absolute.__qualname__ = "abs"
rounded.__qualname__ = "round"
power.__qualname__ = "pow"
minimum.__qualname__ = "min"
maximum.__qualname__ = "max"
