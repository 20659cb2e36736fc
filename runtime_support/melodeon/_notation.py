"""Reads the types that generated code writes out, as `check --show-type` would print them.

A type that repeats large parts names them afterwards: `[_1, _1] where _1 = [Nat, Nat]`.
"""

from __future__ import annotations

from runtime_support.melodeon._shapes import (
    Bytes,
    Constant,
    Filled,
    Parameter,
    Range,
    Shape,
    Tuple,
    Union,
    Vector,
)
from runtime_support.melodeon._values import MASK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_SPACED = {ord(sign): f" {sign} " for sign in "[]{},;%"}
_already_read: dict[str, tuple[Shape, list[str]]] = {}


def belongs(value: object, text: str, *generics: object) -> bool:
    """`value is TYPE`. The generics that the type mentions follow it, in alphabetical order."""
    shape, names = _already_read.get(text) or _read_once(text)
    return shape.holds(value, dict(zip(names, generics, strict=True)) if names else {})


def type_of(text: str, *generics: object) -> Shape:
    """What a type parameter stands for in one call."""
    shape, names = _already_read.get(text) or _read_once(text)
    return Filled(shape, dict(zip(names, generics, strict=True)))


def _read_once(text: str) -> tuple[Shape, list[str]]:
    reader = Reader(lambda name: None)
    _already_read[text] = reader.read(text), sorted(reader.generics)
    return _already_read[text]


class Reader:
    def __init__(self, struct_named: Callable[[str], Shape | None]) -> None:
        self.generics: set[str] = set()  # of all that it has read
        self._struct_named = struct_named
        self._parts: dict[str, Shape] = {}
        self._tokens: list[str] = []
        self._at = 0

    def read(self, text: str) -> Shape:
        whole, *clauses = text.split(" where ")
        for clause in clauses:
            name, _, part = clause.partition(" = ")
            self._parts[name] = self.read(part)
        self._tokens = [*whole.translate(_SPACED).replace("..", " .. ").split(), ""]
        self._at = 0
        return self._type()

    def _take(self, token: str) -> bool:
        is_next = self._tokens[self._at] == token
        self._at += is_next
        return is_next

    def _next(self) -> str:
        self._at += 1
        return self._tokens[self._at - 1]

    def _told(self, shape: Shape, start: int) -> Shape:
        """Give the shape the text that it was read from, unless it has a name."""
        if "text" not in vars(shape):
            tokens = self._tokens[start : self._at]
            spaced = [f" {t} " if t in "|+*" else f"{t} " if t in ",;" else t for t in tokens]
            shape.text = "".join(spaced).replace("; ]", ";]")
        return shape

    def _type(self) -> Shape:
        first, members = self._at, list[Shape]()
        while not members or self._take("|"):
            start = self._at
            members.append(self._told(self._member(), start))
        return self._told(Union(members), first) if members[1:] else members[0]

    def _member(self) -> Shape:
        token = self._next()
        if token == "{":
            low = self._constant()
            high = self._constant() if self._take("..") else low
            self._next()
            return Range(low, high)
        if token == "%":
            self._next()
            return Bytes(self._length())
        return self._vector() if token == "[" else self._named(token)

    def _vector(self) -> Shape:
        parts = []
        while not self._take("]"):
            parts.append(self._type())
            if self._take(";"):
                return Vector(parts[0], self._length())
            self._take(",")
        return Tuple(parts)

    def _named(self, name: str) -> Shape:
        if name == "Nat":
            return Range(Constant([]), Constant([[MASK]]))
        if name in ("Any", "Nothing"):
            return Shape() if name == "Any" else Union([])
        if found := self._parts.get(name) or self._struct_named(name):
            return found
        self.generics.add(name)
        return Parameter()

    def _length(self) -> Constant | None:
        length = None if self._tokens[self._at] == "]" else self._constant()
        self._next()
        return length

    def _constant(self) -> Constant:
        terms: list[list[int | str]] = [[]]
        while True:
            factor = self._next()
            terms[-1].append(factor if factor[0] == "$" else int(factor))
            if self._take("+"):
                terms.append([])
            elif not self._take("*"):
                constant = Constant(terms)
                self.generics |= constant.generics
                return constant
