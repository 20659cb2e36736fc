"""Arithmetic on the bounds of numbers, and what comparisons tell about them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, floor, inf, ulp
from operator import add, mul, truediv

from translator.core.types import BOOL, FLOAT, HUGE, INT, NULL, NUMERIC, Type

WHOLE = INT | BOOL
EXACT = 2**53  # up to here, a double holds every whole number


@dataclass(frozen=True)
class NumberModel:
    """How a language's numbers behave, as far as inference must know.

    A value that grows by at most `step` at a time is taken never to pass `counter`: from there
    to where ints stop being exact is months of running. Beyond that margin, nothing is assumed.
    """

    doubles: bool = False  # all are doubles, and an int only stands in where none can tell
    counter: int = 2**48
    step: int = 16
    limit: float = inf  # the size of the largest int

    def add(self, a: Type, b: Type) -> Type:
        total = _combine(a, b, add)
        for large, small in (a, b), (b, a):
            if -self.step <= small.low and small.high <= self.step and total.kinds == INT:
                low = max(total.low, -self.counter) if large.low >= -self.counter else total.low
                high = min(total.high, self.counter) if large.high <= self.counter else total.high
                if self.counter in (-large.low, large.high):
                    return total.between(low, high)
        return total

    def subtract(self, a: Type, b: Type) -> Type:
        return self.add(a, negate(b))

    def widen(self, old: Type, new: Type, times: int) -> Type:
        """Hurry on bounds that have now grown `times` times, so that inference ends."""
        if new.low == old.low and new.high == old.high or old.low > old.high:
            return new
        # An index that falls while it is at least 0 stops at -1.
        low = new.low if new.low in (old.low, -1) else -self._rise(-old.low, -new.low, times)
        high = new.high if new.high == old.high else self._rise(old.high, new.high, times)
        return new.between(low, high)

    def _rise(self, old: float, new: float, times: int) -> float:
        if times <= 2 and new - old > 2:
            return new
        return next(stop for stop in (-1, 0, self.counter, self.limit, inf) if new <= stop)


DOUBLES = NumberModel(doubles=True, limit=EXACT)
PYTHON_NUMBERS = NumberModel()


def number(kinds: int, low: float, high: float, nan: bool = False) -> Type:
    low = -inf if low < -HUGE else min(low, HUGE)
    high = inf if high > HUGE else max(high, -HUGE)
    return Type(kinds, kinds, low, high, nan)


def as_float(a: Type) -> Type:
    return number(FLOAT, float(a.low), float(a.high), a.nan)


def mixed_kinds(a: Type, b: Type) -> int:
    """The kinds of Python's `a + b`."""
    return (INT if a.kinds & WHOLE and b.kinds & WHOLE else 0) | (a.kinds | b.kinds) & FLOAT


def negate(a: Type) -> Type:
    return number(mixed_kinds(a, a), -a.high, -a.low, a.nan)


def multiply(a: Type, b: Type) -> Type:
    return _combine(a, b, lambda x, y: mul(x, y) if x and y else 0)


def divide(a: Type, b: Type) -> Type:
    if b.includes(0) or not (is_finite(b) and abs(a.low) < inf > abs(a.high) or b.low == b.high):
        return number(FLOAT, 0 if a.low >= 0 and b.low > 0 else -inf, inf, True)
    return as_float(_combine(as_float(a), b, truediv))


def floor_divide(a: Type, b: Type) -> Type:
    """Python's `//`."""
    kinds = mixed_kinds(a, b)
    size = max(-a.low, a.high) if kinds == INT else inf
    if a.low >= 0 and b.low >= 0:
        high = size // b.low if b.low >= 1 and size < inf else size
        return number(kinds, 0, high, kinds != INT)
    return number(kinds, -size, size, kinds != INT)


def modulo(a: Type, b: Type) -> Type:
    """Python's `%`, which takes the divisor's sign."""
    kinds = mixed_kinds(a, b)
    gap = kinds == INT
    return number(kinds, min(b.low + gap, 0), max(b.high - gap, 0), not gap)


def remainder(a: Type, b: Type) -> Type:
    """C's `fmod`, which takes the dividend's sign."""
    kinds = mixed_kinds(a, b)
    size = max(-b.low, b.high, 1) - (kinds == INT)
    if size == inf:
        return number(kinds, min(a.low, 0), max(a.high, 0), kinds != INT)
    return number(kinds, -size if a.low < 0 else 0, size if a.high > 0 else 0, kinds != INT)


def is_finite(a: Type) -> bool:
    return -inf < a.low and a.high < inf and not a.nan


def _combine(a: Type, b: Type, operator: Callable[[float, float], float]) -> Type:
    kinds = mixed_kinds(a, b)
    a, b = number(a.kinds, a.low, a.high, a.nan), number(b.kinds, b.low, b.high, b.nan)
    if operator is add:
        corners = [a.low + b.low, a.high + b.high]
    else:
        corners = [operator(x, y) for x in (a.low, a.high) for y in (b.low, b.high)]
    if any(corner != corner for corner in corners):
        return number(kinds, -inf, inf, bool(kinds & FLOAT))
    total = number(kinds, min(corners), max(corners))
    if not kinds & FLOAT:
        return total
    # Rounding may carry a float just past the exact bound, though never past zero.
    low, high = total.low, total.high
    low = low if low in (0, -inf) else low - abs(low) * 2**-50
    high = high if high in (0, inf) else high + abs(high) * 2**-50
    return number(kinds, low, high, not (is_finite(a) and is_finite(b)))


_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
COMPARISONS = frozenset(_OPPOSITE)


def compared(relation: str, holds: bool, a: Type, b: Type) -> tuple[Type, Type]:
    """The two types, given that `a relation b` came out as `holds`."""
    # NaN fails every ordering, so a failure says nothing if the other side may be NaN.
    unsure = not holds and relation not in ("==", "!=")
    relation = relation if holds else _OPPOSITE[relation]
    return (
        a if unsure and b.nan else _related(relation, a, b),
        b if unsure and a.nan else _related(_MIRRORED[relation], b, a),
    )


def _related(relation: str, a: Type, b: Type) -> Type:
    if b.kinds == NULL and relation in ("==", "!="):
        return a.only(NULL if relation == "==" else ~NULL)
    if not (a.kinds & NUMERIC and b.kinds & NUMERIC):
        return a
    whole = not a.kinds & FLOAT
    low, high = a.low, a.high
    if relation == "!=":
        # A bool is unequal to the number that it counts as, in some languages.
        if whole and b.kinds == INT and b.low == b.high and not a.kinds & BOOL and low < high:
            return a.between(low + (low == b.low), high - (high == b.low))
        return a
    if relation[0] != ">" and abs(b.high) < inf:
        top = b.high if not whole else ceil(b.high) - 1 if relation == "<" else floor(b.high)
        high = min(high, top)
    if relation[0] != "<" and abs(b.low) < inf:
        bottom = b.low if not whole else floor(b.low) + 1 if relation == ">" else ceil(b.low)
        low = max(low, ulp(0) if relation == ">" and bottom == 0 == b.low else bottom)
    if low > high:
        # Code that cannot be reached yet is still translated, as for the nearest value.
        low = high = low if low != a.low else high
    return a.between(low, high)
