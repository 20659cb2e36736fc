"""Finds what a call binds its function's generics to, and fills them in."""

from __future__ import annotations

from translator.languages.melodeon.checking import constants
from translator.languages.melodeon.checking.constants import Constant, Symbol
from translator.languages.melodeon.checking.operators import definite_length, element_of
from translator.languages.melodeon.checking.subtyping import join
from translator.languages.melodeon.checking.types import (
    NOTHING,
    Bytes,
    Parameter,
    Range,
    Struct,
    Tuple,
    Type,
    Union,
    Vector,
    between,
    bytes_of,
    tuple_of,
    vector_of,
)


class Bindings:
    """What the generics stand for in one call."""

    def __init__(self) -> None:
        self.constants: dict[Symbol, Constant] = {}
        self.stated: dict[Parameter, Type] = {}  # in `<..>`
        self._met: dict[Parameter, list[Type]] = {}
        self._matched: set[tuple[Type, Type]] = set()
        self._filled: dict[Type, Type] = {}

    def match(self, pattern: Type, found: Type) -> None:
        """Learn from an argument's type. Whether it fits is for subtyping to say afterwards."""
        if not pattern.generics or (pattern.depth > 3 and (pattern, found) in self._matched):
            return
        self._matched.add((pattern, found))
        match pattern:
            case Parameter():
                self._met.setdefault(pattern, []).append(found)
            case Union():
                for choice in pattern.members:
                    self.match(choice, found)
            case Range():
                for member in found.members:
                    if isinstance(member, Range):
                        self._solve(pattern.high, member.high)
                        self._solve(pattern.low, member.low)
            case Bytes():
                self._solve(pattern.length, _length_among(found, Bytes))
            case Vector():
                self._match_vector(pattern, found)
            case Tuple():
                for member in found.members:
                    self._match_tuple(pattern, member)

    def fill(self, pattern: Type) -> Type:
        """The type with the generics replaced. Use it only once all arguments are matched."""
        if not pattern.generics:
            return pattern
        if pattern not in self._filled:
            self._filled[pattern] = self._fill(pattern)
        return self._filled[pattern]

    def _fill(self, pattern: Type) -> Type:
        match pattern:
            case Parameter():
                return self.stated.get(pattern) or join(*self._met.get(pattern, [NOTHING]))
            case Range(low=low, high=high):
                return between(self._value(low), self._value(high))
            case Bytes(length=length):
                return bytes_of(length and self._value(length))
            case Vector(element=element, length=length):
                return vector_of(self.fill(element), length and self._value(length))
            case Tuple():
                return tuple_of([self.fill(part) for part in pattern.parts])
        return join(*[self.fill(member) for member in pattern.members])

    def _value(self, constant: Constant) -> Constant:
        return constants.substitute(constant, self.constants)

    def _match_vector(self, pattern: Vector, found: Type) -> None:
        length = _length_among(found, Tuple, Vector, Struct)
        self._solve(pattern.length, length)
        for member in found.members:
            if pattern.element.generics and isinstance(member, Tuple | Vector | Struct):
                self.match(pattern.element, element_of(member))
        # The elements may have bound all but one of the generics in the length.
        self._solve(pattern.length, length)

    def _match_tuple(self, pattern: Tuple, found: Type) -> None:
        if isinstance(found, Vector):
            for part in pattern.parts:
                self.match(part, found.element)
        elif isinstance(found, Tuple | Struct) and len(found.parts) == pattern.length:
            for part, item in zip(pattern.parts, found.parts, strict=True):
                self.match(part, item)

    def _solve(self, pattern: Constant | None, target: Constant | None) -> None:
        unbound = constants.symbols_in(pattern) - self.constants.keys()
        if pattern is not None and target is not None and len(unbound) == 1:
            (unknown,) = unbound
            solution = constants.solve(self._value(pattern), unknown, target)
            if solution is not None:
                self.constants[unknown] = solution


def _length_among(found: Type, *kinds: type[Type]) -> Constant | None:
    """The one length of the members of these kinds; others may meet another choice, as in `T?`."""
    lengths = {definite_length(member) for member in found.members if isinstance(member, kinds)}
    return lengths.pop() if len(lengths) == 1 else None
