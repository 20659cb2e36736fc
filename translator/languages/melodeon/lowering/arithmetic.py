"""The operations on naturals, and the bounds that tell when one needs no mask.

`+`, `-`, `*` and `<<` agree with Python's up to a multiple of 2^256, so one mask at the top does
for a whole tree of them. A result that waits for that mask is called *loose*.
"""

from collections.abc import Callable
from functools import cache
from math import inf

from runtime_support.melodeon import MASK
from translator.core.heap import Heap
from translator.core.numbers import NumberModel, compared
from translator.core.operations import Form, Operation, case
from translator.core.types import NEVER, NUMERIC, Type, integer

Bounds = tuple[int, int]
NATURAL = integer(0, MASK)
TRUTH_VALUE = integer(0, 1)

# Each ceiling, with the largest step by which a sum would take years to reach it. They are odd
# numbers, near 2^66 and 2^190, so that no program's own bound is taken for one.
_CEILINGS = {3**42: 2**14, 3**120: 2**138}


class Naturals(NumberModel):
    def _rise(self, old: float, new: float, times: int) -> float:
        if times <= 2 and new - old > 2:
            return new
        return next(stop for stop in (-1, 0, *_CEILINGS, MASK, inf) if new <= stop)


NATURALS = Naturals()


def _bounds(value: Type) -> Bounds:
    """Where inference knows no bound, the checker has seen to it that the value is a natural."""
    low = int(value.low) if abs(value.low) < inf else 0
    return low, int(value.high) if abs(value.high) < inf else MASK


def _sum(a: Bounds, b: Bounds) -> Bounds:
    large, small = max(a[1], b[1]), min(a[1], b[1])
    high = large if 0 <= small <= _CEILINGS.get(large, -1) else a[1] + b[1]
    return min(a[0] + b[0], high), high


def _product(a: Bounds, b: Bounds) -> Bounds:
    corners = [x * y for x in a for y in b]
    return min(corners), max(corners)


def _shifts(count: Bounds) -> Bounds:
    return count if count[1] < 256 else (0, 255)


def _power(a: Bounds, b: Bounds) -> Bounds:
    if b[1] * (a[1] - 1).bit_length() > 256 or b[1] > 256:
        return 0, MASK + 1
    return (a[0] ** b[0] if a[0] else 0), max(a[1], 1) ** b[1]


def _all_bits(a: Bounds, b: Bounds) -> Bounds:
    return 0, (1 << max(a[1], b[1]).bit_length()) - 1


def _common_bits(a: Bounds, b: Bounds) -> Bounds:
    """One of the two may be loose."""
    return 0, min([each[1] for each in (a, b) if each[0] >= 0], default=MASK)


Rule = Callable[[Bounds, Bounds], Bounds]
_RULES: dict[str, Rule] = {
    "+": _sum,
    "-": lambda a, b: (a[0] - b[1], a[1] - b[0]),
    "*": _product,
    "<<": lambda a, b: _product(a, (1 << _shifts(b)[0], 1 << _shifts(b)[1])),
    ">>": lambda a, b: (a[0] >> _shifts(b)[1], a[1] >> _shifts(b)[0]),
    "/": lambda a, b: (a[0] // max(b[1], 1), a[1] // max(b[0], 1)),
    "%": lambda a, b: (0, min(a[1], max(b[1] - 1, 0))),
    "**": _power,
    "&": _common_bits,
    "|": _all_bits,
    "^": _all_bits,
}
RING = frozenset(["+", "-", "*", "<<"])


def _is_natural(bounds: Bounds) -> bool:
    return bounds[0] >= 0 and bounds[1] <= MASK


def _wrapped(bounds: Bounds) -> Bounds:
    return bounds if _is_natural(bounds) else (0, MASK)


def _clipped(bounds: Bounds, low: int = 0, high: int = MASK) -> Bounds:
    return min(max(bounds[0], low), high), max(min(bounds[1], high), low)


def _row(sign: str, general: str, finish: Callable[[Bounds], Bounds], *forms: Form) -> Operation:
    def gives(heap: Heap, a: Type, b: Type) -> Type:
        if not (a.kinds & NUMERIC and b.kinds & NUMERIC):
            return NEVER
        return integer(*finish(_RULES[sign](_bounds(a), _bounds(b))))

    # As a form, the general template lets an index that it is part of stay native.
    forms = (*forms, Form(general, fails=sign in "/%"))
    return Operation(general, (case(gives=gives, forms=forms),), total=sign not in "/%")


def _fits(sign: str) -> Callable[[Type, Type], bool]:
    return lambda a, b: _is_natural(_RULES[sign](_bounds(a), _bounds(b)))


def _is_short_shift(a: Type, b: Type) -> bool:
    return _bounds(b)[1] < 256


def _plain(sign: str, finish: Callable[[Bounds], Bounds]) -> Operation:
    if sign in ("<<", ">>"):
        return _row(sign, f"a {sign} (b % 256)", finish, Form(f"a {sign} b", _is_short_shift))
    if sign in "/%":
        text = "a // b" if sign == "/" else "a % b"
        return _row(sign, text, finish, Form(text, lambda a, b: _bounds(b)[0] > 0))
    return _row(sign, f"a {sign} b", finish)


def _masked(sign: str) -> Operation:
    if sign == "**":
        return _row(sign, "pow(a, b, rt.MODULUS)", _wrapped, Form("a ** b", _fits(sign)))
    if sign != "<<":
        return _row(sign, f"(a {sign} b) & rt.MASK", _wrapped, Form(f"a {sign} b", _fits(sign)))
    unmasked = Form("a << b", lambda a, b: _is_short_shift(a, b) and _fits(sign)(a, b))
    short = Form("(a << b) & rt.MASK", _is_short_shift)
    return _row(sign, "(a << (b % 256)) & rt.MASK", _wrapped, unmasked, short)


OPERATORS = {s: _masked(s) if s in RING or s == "**" else _plain(s, _wrapped) for s in _RULES}
LOOSE = {sign: _plain(sign, lambda bounds: bounds) for sign in RING}
# For where the checker's ranges, or an enclosing test, show that the result is a natural.
UNWRAPPED = {sign: _plain(sign, _clipped) for sign in "+-*"}
LARGEST = Operation("rt.MASK", (case(gives=NATURAL),), total=True)
COMPLEMENT = Operation("a ^ rt.MASK", (case(gives=NATURAL),), total=True)


def _narrowed(relation: str, holds: bool, a: Type, b: Type) -> tuple[Type, ...]:
    found = compared(relation, holds, integer(*_bounds(a)), integer(*_bounds(b)))
    return tuple(
        old.between(new.low, new.high) if old.kinds & NUMERIC else old
        for old, new in zip((a, b), found, strict=True)
    )


def _comparison(sign: str) -> Operation:
    return Operation(
        f"a {sign} b",
        (case(gives=TRUTH_VALUE),),
        narrows=lambda holds, a, b: _narrowed(sign, holds, a, b),
        total=True,
    )


COMPARISONS = {sign: _comparison(sign) for sign in ("==", "!=", "<", "<=", ">", ">=")}
OPPOSITES = {
    COMPARISONS[sign]: COMPARISONS[opposite]
    for pair in (("==", "!="), ("<", ">="), (">", "<="))
    for sign, opposite in (pair, pair[::-1])
}
BETWEEN = Operation(
    "a <= b <= c",
    (case(gives=TRUTH_VALUE),),
    narrows=lambda holds, a, b, c: (a, _narrowed("==", True, b, a.join(c))[0] if holds else b, c),
    total=True,
)
# A natural as Python's test, which tells inference on which side it is 0.
NONZERO = Operation(
    "a",
    (case(gives=lambda heap, a: a),),
    narrows=lambda holds, a: _narrowed("!=", holds, a, integer(0, 0))[:1],
    total=True,
)


@cache
def within(low: int, high: int) -> Operation:
    """Does nothing, but hands a range that the checker found on to inference."""

    def gives(heap: Heap, a: Type) -> Type:
        return integer(*_clipped(_bounds(a), low, high)) if a.kinds & NUMERIC else NEVER

    return Operation("a", (case(gives=gives, forms="a"),), total=True)
