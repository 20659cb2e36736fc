"""Melodeon's types at run time: which values they hold, and what those tell of generics."""

from __future__ import annotations

from runtime_support.melodeon._values import MASK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

    Bound = dict[str, Any]  # the number of each `$n`, and the shape of each type parameter


class Constant:
    """A sum of products of numbers and `$` generics."""

    def __init__(self, terms: list[list[int | str]]) -> None:
        self.terms = terms
        self.generics = {factor for term in terms for factor in term if isinstance(factor, str)}
        self._known = None if self.generics else self._sum({})

    def value(self, bound: Bound) -> int:
        return self._sum(bound) if self._known is None else self._known

    def solve(self, target: int, bound: Bound, at_least: bool = False) -> None:
        """Bind the one unbound generic, if there is just one, so that the value is `target`."""
        unbound = self.generics - bound.keys()
        if len(unbound) != 1:
            return
        (name,) = unbound
        low, high = 0, target
        while low < high:
            middle = (low + high) // 2
            if self._sum({**bound, name: middle}) < target:
                low = middle + 1
            else:
                high = middle
        if at_least or self._sum({**bound, name: low}) == target:
            bound[name] = low

    def _sum(self, bound: Bound) -> int:
        total = 0
        for term in self.terms:
            product = 1
            for factor in term:
                product *= bound[factor] if isinstance(factor, str) else factor
            total += product
        return total


class Shape:
    """As it is, `Any`."""

    text = "Any"

    def written(self) -> str:
        return self.text

    def holds(self, value: Any, bound: Bound) -> bool:
        return True

    def learn(self, value: Any, bound: Bound, loosely: bool) -> None:
        """Bind generics to fit the value; if `loosely`, also those that only limit a range."""


class Range(Shape):
    def __init__(self, low: Constant, high: Constant) -> None:
        self.low, self.high = low, high

    def holds(self, value: Any, bound: Bound) -> bool:
        if not isinstance(value, int):
            return False
        low, high = self.low.value(bound), self.high.value(bound)
        return low <= value <= high or (low <= high > MASK)

    def learn(self, value: Any, bound: Bound, loosely: bool) -> None:
        if isinstance(value, int) and (loosely or self.low is self.high):
            self.high.solve(value, bound, at_least=self.low is not self.high)
            self.low.solve(value, bound)


class Bytes(Shape):
    def __init__(self, length: Constant | None) -> None:
        self.length = length

    def holds(self, value: Any, bound: Bound) -> bool:
        return isinstance(value, bytes) and _fits(self.length, value, bound)

    def learn(self, value: Any, bound: Bound, loosely: bool) -> None:
        if isinstance(value, bytes | bytearray) and self.length:
            self.length.solve(len(value), bound)


class Sequential(Shape):
    """A type of vectors."""

    length: Constant | None

    def parts_for(self, value: Sequence[Any]) -> Iterable[Shape]:
        raise NotImplementedError

    def fits(self, value: Sequence[Any], bound: Bound) -> bool:
        return _fits(self.length, value, bound)

    def holds(self, value: Any, bound: Bound) -> bool:
        if not (isinstance(value, tuple) and self.fits(value, bound)):
            return False
        for part, element in zip(self.parts_for(value), value, strict=True):  # noqa: SIM110 - speed
            if not part.holds(element, bound):
                return False
        return True

    def learn(self, value: Any, bound: Bound, loosely: bool) -> None:
        if isinstance(value, tuple | list):
            for part, element in zip(self.parts_for(value), value, strict=False):
                part.learn(element, bound, loosely)
            if self.length:
                self.length.solve(len(value), bound)


class Vector(Sequential):
    def __init__(self, element: Shape, length: Constant | None) -> None:
        self.element, self.length = element, length

    def parts_for(self, value: Sequence[Any]) -> Iterable[Shape]:
        return [self.element] * len(value)


class Tuple(Sequential):
    def __init__(self, parts: list[Shape], record: Any = None) -> None:
        self.parts, self.length = parts, Constant([[len(parts)]])
        self.record = record  # a struct's class

    def parts_for(self, value: Sequence[Any]) -> Iterable[Shape]:
        return self.parts


class Union(Shape):
    def __init__(self, members: list[Shape]) -> None:
        self.members = members

    def holds(self, value: Any, bound: Bound) -> bool:
        return any(member.holds(value, bound) for member in self.members)

    def learn(self, value: Any, bound: Bound, loosely: bool) -> None:
        for member in self.members:
            member.learn(value, bound, loosely)


class Parameter(Shape):
    def holds(self, value: Any, bound: Bound) -> bool:
        shape: Shape = bound[self.text]
        return shape.holds(value, bound)


class Filled(Shape):
    """A type argument, with the generics of the function that passed it."""

    def __init__(self, shape: Shape, bound: Bound) -> None:
        self.shape, self.bound = shape, bound

    def written(self) -> str:
        """With the generics filled in."""
        import re

        def filled(name: re.Match[str]) -> str:
            value = self.bound.get(name[0], name[0])
            return value.written() if isinstance(value, Shape) else str(value)

        return re.sub(r"\$?\w+", filled, self.shape.text)

    def holds(self, value: Any, bound: Bound) -> bool:
        return self.shape.holds(value, self.bound)


def _fits(length: Constant | None, value: Sequence[Any], bound: Bound) -> bool:
    return length is None or len(value) == length.value(bound)
