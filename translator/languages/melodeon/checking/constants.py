"""Constant expressions: the lengths and bounds in types, as polynomials over `$` generics."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import count
from typing import NamedTuple

_serials = count()
# Multiplying constants again and again would otherwise take any amount of time.
_MOST_TERMS, _HIGHEST_DEGREE, _MOST_BITS = 256, 64, 4096


class TooLargeError(Exception):
    """A product of constants is beyond what the checker works with."""


class Symbol(NamedTuple):
    """A constant generic. Two functions' `$n` are different symbols."""

    name: str
    serial: int

    @staticmethod
    def fresh(name: str) -> Symbol:
        return Symbol(name, next(_serials))


Monomial = tuple[Symbol, ...]  # sorted, with a symbol repeated for its power


class Polynomial(NamedTuple):
    """A constant that holds at least one symbol. Its terms are sorted, the highest first."""

    terms: tuple[tuple[Monomial, int], ...]

    def __str__(self) -> str:
        def spelt(monomial: Monomial, factor: int) -> str:
            number = [str(factor)] if factor != 1 or not monomial else []
            return " * ".join(number + [symbol.name for symbol in monomial])

        return " + ".join(spelt(*term) for term in self.terms)


Constant = int | Polynomial


def of_symbol(symbol: Symbol) -> Polynomial:
    return Polynomial((((symbol,), 1),))


def terms(constant: Constant) -> tuple[tuple[Monomial, int], ...]:
    if isinstance(constant, int):
        return (((), constant),) if constant else ()
    return constant.terms


def symbols_in(constant: Constant | None) -> frozenset[Symbol]:
    if not isinstance(constant, Polynomial):
        return frozenset()
    return frozenset(symbol for monomial, _ in constant.terms for symbol in monomial)


def largest_number_in(constant: Constant) -> int:
    return constant if isinstance(constant, int) else max(n for _, n in constant.terms)


def _sum_of(parts: Iterable[tuple[Monomial, int]]) -> Constant:
    total: dict[Monomial, int] = {}
    for monomial, factor in parts:
        total[monomial] = total.get(monomial, 0) + factor
    kept = sorted((term for term in total.items() if term[1]), key=lambda t: (-len(t[0]), t[0]))
    return Polynomial(tuple(kept)) if kept and kept[0][0] else total.get((), 0)


def plus(a: Constant, b: Constant) -> Constant:
    if isinstance(a, int) and isinstance(b, int):
        return a + b
    return _sum_of(terms(a) + terms(b))


def times(a: Constant, b: Constant) -> Constant:
    if isinstance(a, int) and isinstance(b, int):
        product: Constant = a * b
    else:
        product = _sum_of((tuple(sorted(x + y)), m * n) for x, m in terms(a) for y, n in terms(b))
    if largest_number_in(product).bit_length() > _MOST_BITS or (
        isinstance(product, Polynomial)
        and (len(product.terms) > _MOST_TERMS or len(product.terms[0][0]) > _HIGHEST_DEGREE)
    ):
        raise TooLargeError
    return product


def difference(a: Constant, b: Constant) -> Constant | None:
    """`a - b`, if no coefficient of that is negative."""
    if isinstance(a, int) and isinstance(b, int):
        return a - b if a >= b else None
    rest = _sum_of([*terms(a), *((monomial, -factor) for monomial, factor in terms(b))])
    return rest if all(factor > 0 for _, factor in terms(rest)) else None


def at_most(a: Constant, b: Constant) -> bool:
    """Whether no coefficient of `a` exceeds the same one of `b`."""
    return difference(b, a) is not None


def substitute(constant: Constant, values: Mapping[Symbol, Constant]) -> Constant:
    if isinstance(constant, int):
        return constant
    total: Constant = 0
    for monomial, factor in constant.terms:
        term: Constant = factor
        for symbol in monomial:
            term = times(term, values[symbol] if symbol in values else of_symbol(symbol))
        total = plus(total, term)
    return total


def solve(pattern: Constant, unknown: Symbol, target: Constant) -> Constant | None:
    """What `unknown` must be for `pattern` to equal `target`, if that can be found."""
    rest = difference(target, substitute(pattern, {unknown: 0}))
    if rest is None or rest == 0:
        return rest
    varying = [term for term in terms(pattern) if unknown in term[0]]
    if all(monomial.count(unknown) == 1 for monomial, _ in varying):
        return _quotient(rest, substitute(_sum_of(varying), {unknown: 1}))
    if isinstance(target, int) and symbols_in(pattern) == {unknown}:
        powers = [(len(monomial), factor) for monomial, factor in terms(pattern)]
        return _root(powers, target)
    return None


def _quotient(dividend: Constant, divisor: Constant) -> Constant | None:
    """By long division, if nothing is left over."""
    if divisor == 0:
        return None
    leading, leading_factor = terms(divisor)[0]
    quotient: Constant = 0
    rest: Constant | None = dividend
    while rest:
        monomial, factor = terms(rest)[0]
        if factor % leading_factor or any(leading.count(s) > monomial.count(s) for s in leading):
            return None
        left = list(monomial)
        for symbol in leading:
            left.remove(symbol)
        step = _sum_of([(tuple(left), factor // leading_factor)])
        quotient, rest = plus(quotient, step), difference(rest, times(step, divisor))
    return None if rest is None else quotient


def _root(powers: list[tuple[int, int]], target: int) -> int | None:
    """By bisection, since a polynomial with no negative coefficient only rises."""
    low, high = 0, target
    while low <= high:
        middle = (low + high) // 2
        value = sum(factor * middle**power for power, factor in powers)
        if value == target:
            return middle
        low, high = (middle + 1, high) if value < target else (low, middle - 1)
    return None
