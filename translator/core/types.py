"""What inference knows of a value: its possible kinds, its range, and where it was made."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from translator.core.heap import Site

# Kinds are bits, so that a set of them is an int.
NULL, BOOL, INT, FLOAT, STR, BYTES, LIST, TUPLE, DICT = (1 << bit for bit in range(9))
MAP = 1 << 9  # a subclass of dict, where a language has two sorts
FUNCTION = 1 << 10
OBJECT = 1 << 11  # an instance of a program's class
OTHER = 1 << 12

NUMBER = INT | FLOAT
NUMERIC = NUMBER | BOOL  # what Python does arithmetic on
REFERENCE = LIST | TUPLE | DICT | MAP | FUNCTION | OBJECT | OTHER
ALL = NULL | NUMERIC | STR | BYTES | REFERENCE

HUGE = 2**1000  # bounds past this are infinite, so that they stay cheap and fit in a float

NO_SITES: frozenset[Site] = frozenset()


class Type(NamedTuple):
    kinds: int
    # The kinds that the program's own values may have; the rest only Python code can pass in.
    own: int
    # Bounds of the numeric kinds. A bool counts as 0 or 1, and NaN is left out.
    low: float = inf
    high: float = -inf
    nan: bool = False
    sites: frozenset[Site] = NO_SITES
    text: str | None = None  # the string, if it can be only one

    def within(self, kinds: int) -> bool:
        """Whether the value can have no other kind."""
        return not self.kinds & ~kinds

    def only(self, kinds: int) -> Type:
        """The part of this type that has one of `kinds`."""
        if not self.kinds & ~kinds:
            return self
        left = self.kinds & kinds
        sites = NO_SITES
        if left & REFERENCE:
            sites = frozenset(site for site in self.sites if site.kinds & left)
        low, high = (self.low, self.high) if left & NUMERIC else (inf, -inf)
        nan = self.nan and bool(left & FLOAT)
        return Type(left, self.own & left, low, high, nan, sites, self.text if left & STR else None)

    def between(self, low: float, high: float) -> Type:
        return Type(self.kinds, self.own, low, high, self.nan, self.sites, self.text)

    def includes(self, number: float) -> bool:
        return self.low <= number <= self.high

    def join(self, other: Type) -> Type:
        """The type of a value that has either. Gives `self` itself if that is enough."""
        if self is other or not other.kinds:
            return self
        if not self.kinds:
            return other
        text = self.text
        if other.kinds & STR and text != other.text:
            text = None if self.kinds & STR else other.text
        joined = Type(
            self.kinds | other.kinds,
            self.own | other.own,
            self.low if self.low <= other.low else other.low,
            self.high if self.high >= other.high else other.high,
            self.nan or other.nan,
            self.sites if other.sites <= self.sites else self.sites | other.sites,
            text,
        )
        return self if joined == self else joined


def of(kinds: int) -> Type:
    """Any value of these kinds. Containers and functions may be any at all."""
    if kinds & NUMBER:
        return Type(kinds, kinds, -inf, inf, bool(kinds & FLOAT))
    return Type(kinds, kinds, 0, 1) if kinds & BOOL else Type(kinds, kinds)


def integer(low: float, high: float) -> Type:
    return Type(INT, INT, low, high)


def of_constant(value: object) -> Type:
    match value:
        case None:
            return NONE
        case bool():
            return BOOLEAN
        case int() if abs(value) > HUGE:
            return integer(HUGE, inf) if value > 0 else integer(-inf, -HUGE)
        case int():
            return integer(value, value)
        case float():
            return Type(FLOAT, FLOAT, value, value) if value == value else of(FLOAT)
        case str():
            return Type(STR, STR, text=value)
    return of(BYTES)


NEVER = Type(0, 0)
NONE = of(NULL)
BOOLEAN = of(BOOL)
STRING = of(STR)
ANY = of(ALL)
LENGTH = integer(0, 2**40)  # no memory holds more
