"""Melodeon's types, each a set of values.

Make them with the functions here, which give one object for one spelling. Types therefore compare
by identity, and one that repeats a part many times costs no more than the part.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import TypeVar
from weakref import WeakValueDictionary

from runtime_support.melodeon import MASK
from translator.languages.melodeon.checking.constants import (
    Constant,
    Symbol,
    at_most,
    plus,
    symbols_in,
)


class Type:
    # A point type is made only of single numbers, lengths of bytes and tuples, so that it is below
    # no other point type. A union finds such members by hashing, however many it has.
    is_point = False
    generics: frozenset[Generic] = frozenset()  # those that it mentions

    def __init__(self, parts: Sequence[Type] = (), constants: Sequence[Constant | None] = ()):
        self.parts = tuple(parts)
        self.depth: int = 1 + max([part.depth for part in parts], default=0)
        self.generics = self.generics.union(
            *[part.generics for part in parts], *map(symbols_in, constants)
        )

    @property
    def members(self) -> tuple[Type, ...]:
        """The choices of a union; any other type is its own one choice."""
        return (self,)

    def __str__(self) -> str:
        return describe(self, _LONGEST_IN_MESSAGE)


class Named(Type):
    def __init__(self, name: str, parts: Sequence[Type] = ()) -> None:
        super().__init__(parts)
        self.name = name


class Parameter(Named):
    """A type parameter, about which its function knows nothing."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.generics = frozenset([self])


class Struct(Named):
    def __init__(self, name: str, fields: Mapping[str, Type]) -> None:
        super().__init__(name, list(fields.values()))
        self.fields = list(fields)
        # Set once any other vector is let pass as one. Until then, each value is an instance.
        self.admits_vectors = False


class Range(Type):
    def __init__(self, low: Constant, high: Constant) -> None:
        super().__init__(constants=(low, high))
        self.low, self.high = low, high
        self.known = (low, high) if isinstance(low, int) and isinstance(high, int) else None
        self.is_point = bool(self.known) and low == high


class Bytes(Type):
    def __init__(self, length: Constant | None) -> None:
        super().__init__(constants=(length,))
        self.length = length
        self.is_point = isinstance(length, int)


class Tuple(Type):
    def __init__(self, items: tuple[Type, ...]) -> None:
        super().__init__(items)
        self.length = len(items)
        self.is_point = all(item.is_point for item in items)


class Vector(Type):
    def __init__(self, element: Type, length: Constant | None) -> None:
        super().__init__((element,), (length,))
        self.element, self.length = element, length


class Union(Type):
    """Two or more members, none a union or below another; or none at all, for `Nothing`."""

    def __init__(self, members: tuple[Type, ...]) -> None:
        super().__init__(members)
        self.lookup = frozenset(members)
        self.wide = [member for member in members if not member.is_point]

    @property
    def members(self) -> tuple[Type, ...]:
        return self.parts


Generic = Symbol | Parameter
_Made = TypeVar("_Made", bound=Type)
_made: WeakValueDictionary[Hashable, Type] = WeakValueDictionary()


def _one(kind: type[_Made], *arguments: Hashable) -> Type:
    key = (kind, *arguments)
    made = _made.get(key)
    if made is None:
        make: Callable[..., Type] = kind
        made = _made[key] = make(*arguments)
    return made


ANY = Named("Any")
# What a faulty expression has. It fits everywhere, so that one mistake gives one error.
UNKNOWN = Named("?")
NOTHING = _one(Union, ())
NAT = _one(Range, 0, MASK)


def between(low: Constant, high: Constant) -> Type:
    if at_most(plus(high, 1), low):
        return NOTHING
    return _one(Range, low, high) if not at_most(MASK + 1, high) else NAT


def exactly(number: Constant) -> Type:
    return between(number, number)


def bytes_of(length: Constant | None) -> Type:
    return _one(Bytes, length)


def tuple_of(items: Sequence[Type]) -> Type:
    return UNKNOWN if UNKNOWN in items else _one(Tuple, tuple(items))


def vector_of(element: Type, length: Constant | None) -> Type:
    return UNKNOWN if element is UNKNOWN else _one(Vector, element, length)


def union_of(members: Sequence[Type]) -> Type:
    """For members that are known to need no joining."""
    return members[0] if len(members) == 1 else _one(Union, tuple(members))


ZERO = exactly(0)
BOOL = between(0, 1)
BYTE = between(0, 255)
BYTES = bytes_of(None)


def all_parts(*roots: Type) -> list[Type]:
    """The types and all that is inside them, each once and after its own parts."""
    seen: dict[Type, None] = {}

    def visit(part: Type) -> None:
        if part not in seen:
            for inner in part.parts:
                visit(inner)
            seen[part] = None

    for root in roots:
        visit(root)
    return list(seen)


_LONGEST_IN_MESSAGE = 200
_LONGEST = 2_000_000  # each `let v = [v, v]` doubles a type's text

Label = Callable[[Type], str | None]


def _own_name(shown: Type) -> str | None:
    return shown.name if isinstance(shown, Named) else None


def describe(root: Type, longest: int = _LONGEST, label: Label = _own_name) -> str:
    """The type as it is written, cut short past `longest`. An unlabelled struct is a tuple."""
    pieces: list[str] = []
    length = 0
    pending: list[Iterator[Type | str]] = [iter([root])]
    while pending:
        piece = next(pending[-1], None)
        if piece is None:
            pending.pop()
        elif isinstance(piece, Type):
            pending.append(_pieces(piece, label))
        elif (length := length + len(piece)) > longest:
            return "".join(pieces) + "..."
        else:
            pieces.append(piece)
    return "".join(pieces)


def _pieces(shown: Type, label: Label) -> Iterator[Type | str]:
    match shown:
        case _ if name := label(shown):
            yield name
        case Range(low=low, high=high):
            yield "Nat" if shown is NAT else f"{{{low}}}" if low == high else f"{{{low}..{high}}}"
        case Bytes(length=length):
            yield "%[]" if length is None else f"%[{length}]"
        case Vector(element=element, length=length):
            yield from ("[", element, ";]" if length is None else f"; {length}]")
        case Union():
            yield from _separated(shown.parts, " | ") if shown.parts else ["Nothing"]
        case Struct() | Tuple():
            yield "["
            yield from _separated(shown.parts, ", ")
            yield "]"
        case Named(name=name):
            yield name


def _separated(parts: Sequence[Type], separator: str) -> Iterator[Type | str]:
    for position, part in enumerate(parts):
        if position:
            yield separator
        yield part
