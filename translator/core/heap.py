"""Inference's picture of containers, objects and functions: a site for each place that makes them.

Two sites stand for all that the program did not make in plain sight. `python` holds what Python
code passes in, and `unknown` what an operation made without saying more. A site that has
*escaped* to one of them may be changed, or called, by it at any time.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import reduce

from translator.core.numbers import NumberModel
from translator.core.types import (
    ALL,
    ANY,
    BYTES,
    DICT,
    FUNCTION,
    INT,
    LENGTH,
    LIST,
    MAP,
    NEVER,
    OBJECT,
    REFERENCE,
    STR,
    STRING,
    TUPLE,
    Type,
    integer,
)

Key = str | int | None  # a field, a tuple's position, or None for elements of no fixed place
_PATIENCE = 12  # how often a slot's bounds may grow before they are widened regardless


class Slot:
    """The join of all that is ever stored in one variable, field or element."""

    __slots__ = ("growth", "readers", "type")

    def __init__(self) -> None:
        self.type = NEVER
        self.readers: dict[Hashable, None] = {}
        self.growth: dict[Hashable, int] = {}


class Site:
    def __init__(self, kinds: int, fixed: Iterable[Key] = ()) -> None:
        self.kinds = kinds
        self.fixed = frozenset(fixed)  # keys that each of its values has from the start
        self.slots: dict[Key, Slot] = {}
        self.keys = Slot()  # of a dict
        self.everything = Slot()  # the join of all `slots`
        self.escaped = NEVER
        self.origin: Hashable = None  # the node that makes a container
        self.parent: Site | None = None
        self.methods: dict[str, Type] = {}


def has_field(container: Type, key: Key) -> bool:
    """Whether each value of this type was made with the key, and only the program has seen it."""
    return all(key in site.fixed and not site.escaped.kinds for site in container.sites)


def disturbs(changes: set[Hashable], reads: set[Hashable]) -> bool:
    """Whether the changes, as `Heap.changes` holds them, can alter what was read."""

    def aliased(each: Hashable) -> Hashable:
        # Two sites that have escaped may come back as one value.
        return each[1] if isinstance(each, tuple) and each[0].escaped.kinds else each

    if not reads or not changes:
        return False
    if "anything" in changes or "everything" in reads:
        return True
    return not set(map(aliased, changes)).isdisjoint(map(aliased, reads))


def join(types: Iterable[Type]) -> Type:
    return reduce(Type.join, types, NEVER)


class Heap:
    """What the result functions of a table are given. Inference supplies the rest of it."""

    def __init__(self, numbers: NumberModel, trusts_callers: bool) -> None:
        self.numbers = numbers
        self.unknown, self.python = Site(ALL), Site(ALL)
        self.any = self._outsider(self.unknown, ALL)
        self.foreign = self._outsider(self.python, 0) if trusts_callers else self.any
        self._sites: dict[tuple[Hashable, int, int], Site] = {}
        # Set by inference: who is reading, at which node, and what to tell of a change.
        self.reader: Hashable = None
        self.node: Hashable = None
        self.wake: Callable[[Iterable[Hashable]], None]
        self.call_site: Callable[[Site, Sequence[Type], Sequence[str]], Type]
        self.expose: Callable[[Site], None]
        # What has been read and changed lately, to tell whether a loop can move its own bound.
        self.reads: set[Hashable] = set()
        self.changes: set[Hashable] = set()

    def _outsider(self, site: Site, own: int) -> Type:
        site.escaped = ANY._replace(own=own, sites=frozenset([site]))
        site.keys.type = site.everything.type = site.escaped
        return site.escaped

    def new(self, kind: int, items: Type = NEVER, keys: Type = NEVER, part: int = 0) -> Type:
        """A new container. `part` tells apart several of one kind that one operation makes."""
        made = self.made_here(kind, part=part)
        self._store(made, None, items)
        for site in made.sites:
            self._add_to(site, site.keys, keys)
        return made

    def record(self, kind: int, fields: dict[Key, Type]) -> Type:
        """A new tuple by its positions, or a new dict by its constant keys."""
        made = self.made_here(kind, fields)
        for key, value in fields.items():
            self._store(made, key, value)
        if kind != TUPLE:
            for site in made.sites:
                self._add_to(site, site.keys, STRING)
        return made

    def items(self, container: Type) -> Type:
        """Any element of a sequence or value of a dict."""
        found = join(self._read(site, site.everything) for site in self._holders(container))
        if container.kinds & STR:
            found = found.join(STRING._replace(own=container.own & STR))
        if container.kinds & BYTES:
            found = found.join(integer(0, 255)._replace(own=INT if container.own & BYTES else 0))
        return found

    def keys(self, container: Type) -> Type:
        return join(self._read(site, site.keys) for site in container.only(DICT | MAP).sites)

    def iterated(self, container: Type) -> Type:
        """What Python's `for` gives."""
        return self.items(container.only(~(DICT | MAP))).join(self.keys(container))

    def item(self, container: Type, key: Type) -> Type:
        """What Python's `container[key]` gives, if it does."""
        if key.kinds == STR and key.text is not None:
            return self.field(container, key.text)
        if container.kinds == TUPLE and 0 <= key.low == key.high:
            return self.field(container, int(key.low))
        return self.items(container)

    def field(self, container: Type, key: Key) -> Type:
        """What is stored under the key. A method read as a value escapes."""
        found = NEVER
        for site in self._holders(container):
            for place in (key,) if self._is_apart(site, container) else (key, None):
                found = found.join(self._read(site, site.slots.setdefault(place, Slot())))
            if self._method(site, key):
                self.escape(Type(OBJECT, OBJECT, sites=frozenset([site])))
                found = found.join(self.any.only(FUNCTION))
        return found

    def length(self, container: Type) -> Type:
        for site in container.sites:
            self.reads.add((site, "length"))
        if container.kinds == STR and container.text is not None:
            return integer(len(container.text), len(container.text))
        return LENGTH

    def store(self, container: Type, value: Type, key: Type = NEVER) -> None:
        """Put the value in a list or dict. Adding to a list's length also needs `resize`."""
        self.set_field(container, key.text if key.kinds == STR else None, value)
        for site in container.only(DICT | MAP).sites:
            self._add_to(site, site.keys, key)
            self.changes.add((site, "length"))

    def set_field(self, container: Type, key: Key, value: Type) -> None:
        self.changes.update((site, "contents") for site in container.sites)
        self._store(container, key, value)

    def resize(self, container: Type) -> None:
        """Note that elements are added, removed or moved."""
        for site in container.sites:
            self.changes.update((site, part) for part in ("length", "contents"))

    def call(self, callee: Type, arguments: Sequence[Type], keywords: Sequence[str] = ()) -> Type:
        result = NEVER
        for site in callee.only(FUNCTION).sites:
            if site is self.unknown or site is self.python:
                result = result.join(self._call_outside(site, arguments))
            else:
                result = result.join(self.call_site(site, arguments, keywords))
        return result

    def call_method(self, receiver: Type, name: str, arguments: Sequence[Type]) -> Type:
        """Python's `receiver.name(arguments)`, on instances of the program's classes."""
        result = NEVER
        for site in receiver.only(OBJECT).sites:
            instance = Type(OBJECT, OBJECT, sites=frozenset([site]))
            if method := self._method(site, name):
                result = result.join(self.call(method, [instance, *arguments]))
            if site.escaped.kinds:
                # A class that the program cannot see may define or replace the method.
                result = result.join(self.call(site.escaped, arguments))
            stored = (self._read(site, site.slots.setdefault(key, Slot())) for key in (name, None))
            result = result.join(self.call(join(stored), arguments))
        return result

    def escape(self, value: Type, to: Type | None = None) -> None:
        """Give up following the value: it goes where anything may be done with it."""
        to = to or self.any
        for site in value.sites:
            escaped = site.escaped.join(to)
            if escaped is not site.escaped and site is not self.python:
                site.escaped = escaped
                for slot in site.keys, site.everything, *site.slots.values():
                    self.escape(slot.type, to)
                    self.wake(slot.readers)
                self.expose(site)

    def located(self, value: Type) -> Type:
        """Give containers and functions of no known site the unknown one."""
        if value.kinds & REFERENCE and not value.sites:
            return value._replace(sites=self.any.sites)
        return value

    def made_here(self, kind: int, fixed: Iterable[Key] = (), part: int = 0) -> Type:
        key = (self.node, kind, part)
        if key not in self._sites:
            self._sites[key] = Site(kind, fixed)
            self._sites[key].origin = self.node
        return Type(kind, kind, sites=frozenset([self._sites[key]]))

    def read(self, slot: Slot) -> Type:
        slot.readers[self.reader] = None
        return slot.type

    def add(self, slot: Slot, value: Type) -> bool:
        """Join the value into the slot, and say whether that changed it."""
        old = slot.type
        new = old.join(value)
        if new is old:
            return False
        # Only a place that keeps raising the bounds is widened: f(1), f(2), f(3) is not.
        times = slot.growth[self.node] = slot.growth.get(self.node, -1) + 1
        if times or len(slot.growth) > _PATIENCE:
            new = self.numbers.widen(old, new, times or _PATIENCE)
        slot.type = new
        self.wake(slot.readers)
        return True

    def _call_outside(self, site: Site, arguments: Sequence[Type]) -> Type:
        self.changes.add("anything")
        for argument in arguments:
            self.escape(argument, site.escaped)
        return site.escaped

    def _method(self, site: Site | None, name: Key) -> Type | None:
        while site and isinstance(name, str):
            if name in site.methods:
                return site.methods[name]
            site = site.parent
        return None

    def _holders(self, container: Type) -> frozenset[Site]:
        return container.only(LIST | TUPLE | DICT | MAP | OBJECT).sites

    def _read(self, site: Site, slot: Slot) -> Type:
        self.reads.add((site, "contents"))
        return self.read(slot).join(site.escaped)

    def _store(self, container: Type, key: Key, value: Type) -> None:
        for site in self._holders(container):
            self._add_to(site, site.slots.setdefault(key, Slot()), value)
            if not self._is_apart(site, container):
                self.add(site.everything, self.located(value))

    def _is_apart(self, site: Site, container: Type) -> bool:
        """One site is all of Python's values, but its objects' fields are not its lists' items."""
        return site is self.python and container.kinds == OBJECT

    def _add_to(self, site: Site, slot: Slot, value: Type) -> None:
        value = self.located(value)
        if self.add(slot, value) and site.escaped.kinds:
            self.escape(value, site.escaped)
