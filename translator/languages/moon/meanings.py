"""What a name can mean, and the scopes in which names are looked up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from translator.core.operations import Operation
from translator.core.tree import Variable
from translator.languages.moon.layout import Line
from translator.syntax.scanning import Scanned


@dataclass(eq=False)
class Stored:
    """A variable or parameter."""

    variable: Variable
    home: File


@dataclass(eq=False)
class Property:
    """A property of the thing whose method is running."""

    name: str


class Self:
    """The thing whose method is running."""


@dataclass(eq=False)
class Action:
    name: str
    parameters: tuple[str, ...]
    line: Line
    home: File
    variable: Variable | None  # None for a method


@dataclass(eq=False)
class Thing:
    name: str
    line: Line
    home: File
    variable: Variable
    parent: Thing | None = None
    # Inherited ones first, once the parent is settled.
    members: dict[str, Property | Action] = field(default_factory=dict)
    default: Action | None = None  # its own, or the nearest inherited one

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.default.parameters if self.default else ()

    @property
    def properties(self) -> list[str]:
        return [name for name, each in self.members.items() if isinstance(each, Property)]


@dataclass(frozen=True, eq=False)
class Routine:
    """A function that is built in, or is in one of the modules."""

    name: str
    parameters: tuple[str, ...]
    operation: Operation
    is_tight: bool = False  # its last argument is one operand


@dataclass(frozen=True)
class Marker:
    """`call` or `skip`, which are words of the language until a program takes them as names."""

    name: str


Value = Stored | Property | Self
Callee = Action | Thing | Routine
Meaning = Value | Callee | Marker


class Namespace:
    def __init__(self, outer: Namespace | None, names: dict[str, Meaning] | None = None) -> None:
        self.outer = outer
        self.names = names or {}

    def find(self, name: str) -> Meaning | None:
        space: Namespace | None = self
        while space:
            if name in space.names:
                return space.names[name]
            space = space.outer
        return None

    def visible(self) -> Iterator[str]:
        yield from self.names
        if self.outer:
            yield from self.outer.visible()


@dataclass
class MemberName:
    """All that the things which a file knows of make of one name."""

    is_property: bool = False
    method_counts: set[int] = field(default_factory=set)  # how many values its methods take

    @property
    def sorts(self) -> tuple[bool, bool]:
        """Whether it is ever a property, and whether it is ever a method."""
        return self.is_property, bool(self.method_counts)

    @cached_property
    def counts(self) -> list[int]:
        """Largest first, as they are tried."""
        return sorted(self.method_counts | ({0} if self.is_property else set()), reverse=True)


@dataclass(eq=False)
class File:
    scanned: Scanned
    root: Line
    uses: dict[Line, File] = field(default_factory=dict)  # by its `from` lines
    modules: dict[str, str] = field(default_factory=dict)  # the used ones, by their names here
    space: Namespace = field(default_factory=lambda: Namespace(None))
    # Its own things and those of the files that it uses, however indirectly.
    things: dict[Thing, None] = field(default_factory=dict)
    reached: set[str] = field(default_factory=set)  # the member names that follow a value in it
    unknown_words: int = 0  # how many have been reported
    muddled: set[str] = field(default_factory=set)  # the words in lines that could not be read

    @cached_property
    def members(self) -> dict[str, MemberName]:
        found: dict[str, MemberName] = {}
        for thing in self.things:
            for name, member in thing.members.items():
                entry = found.setdefault(name, MemberName())
                if isinstance(member, Property):
                    entry.is_property = True
                else:
                    entry.method_counts.add(len(member.parameters))
        return found
