"""Functions and classes as inference sees them, and the order in which it studies them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence

from translator.core.facts import Facts
from translator.core.heap import Heap, Key, Site, Slot
from translator.core.tree import Class, Constant, Function
from translator.core.types import FUNCTION, NEVER, OBJECT, TUPLE, Type, of

_MAX_NESTING = 30  # callees studied on the spot; deeper ones wait their turn
_MAX_CHANGES = 64


class Routine(Site):
    """A function, or the top level."""

    def __init__(self, function: Function | None, is_method: bool = False) -> None:
        super().__init__(FUNCTION)
        self.function = function
        self.is_method = is_method
        self.parameters = [Slot() for _ in function.parameters] if function else []
        self.result = Slot()
        self.changes: set[Hashable] = set()
        self.uses_defaults = False
        self.is_stale = True
        self.is_running = False

    def fits(self, count: int) -> bool:
        optional = len(self.function.defaults) if self.function else 0
        return len(self.parameters) - optional <= count <= len(self.parameters)


class Blueprint(Site):
    """A class."""

    def __init__(self, node: Class) -> None:
        super().__init__(FUNCTION)
        self.node = node
        self.instances = Site(OBJECT)
        self.constructor: Routine | None = None
        self.has_unseen_parent = False


def type_at(site: Site) -> Type:
    return Type(site.kinds, site.kinds, sites=frozenset([site]))


class Routines:
    def __init__(self, heap: Heap, facts: Facts, study: Callable[[Routine], None]) -> None:
        self._facts = facts
        self.heap = heap
        self.all: dict[Function | None, Routine] = {}
        self._study = study
        self._queue: dict[Routine, None] = {}
        self._nesting = 0
        heap.wake, heap.call_site, heap.expose = self.wake, self._call, self._expose

    def of(self, function: Function | None, is_method: bool = False) -> Routine:
        if function not in self.all:
            routine = self.all[function] = Routine(function, is_method)
            self._queue[routine] = None
        return self.all[function]

    def settle(self) -> None:
        """Study stale routines until none is left."""
        while self._queue:
            batch, self._queue = self._queue, {}
            # The top level is the longest, so it waits until the functions have settled.
            if len(batch) > 1 and self.all[None] in batch:
                self._queue[self.all[None]] = batch.pop(self.all[None])
            for routine in batch:
                self._refresh(routine)

    def wake(self, readers: Iterable[Hashable]) -> None:
        for reader in readers:
            if isinstance(reader, Routine):
                reader.is_stale = True
                self._queue[reader] = None

    def _refresh(self, routine: Routine) -> None:
        if not routine.is_stale or routine.is_running or self._nesting > _MAX_NESTING:
            return
        heap = self.heap
        outer = heap.reader, heap.node, heap.reads, heap.changes
        heap.reader, heap.reads, heap.changes = routine, set(), set()
        routine.is_stale, routine.is_running = False, True
        self._nesting += 1
        self._study(routine)
        self._nesting -= 1
        routine.is_running = False
        if not heap.changes <= routine.changes and "anything" not in routine.changes:
            routine.changes |= heap.changes
            if len(routine.changes) > _MAX_CHANGES:
                routine.changes = {"anything"}
            self.wake(routine.result.readers)
        heap.reader, heap.node, heap.reads, heap.changes = outer

    def _call(self, site: Site, arguments: Sequence[Type], keywords: Sequence[str]) -> Type:
        if isinstance(site, Blueprint):
            return self._construct(site, arguments, keywords)
        assert isinstance(site, Routine) and site.function
        if not site.fits(len(arguments)):
            return NEVER
        parameters, heap = site.function.parameters, self.heap
        passed = _by_position([each.name for each in parameters], arguments, keywords)
        for at, slot in enumerate(site.parameters):
            if at in passed:
                heap.add(slot, passed[at])
        if len(passed) < len(parameters):
            self._use_defaults(site, passed)
        self._refresh(site)
        heap.changes |= site.changes
        return heap.read(site.result)

    def _use_defaults(self, routine: Routine, passed: Iterable[Key] = ()) -> None:
        assert routine.function
        routine.uses_defaults = True
        first = len(routine.parameters) - len(routine.function.defaults)
        for at, default in enumerate(routine.function.defaults, first):
            if at not in passed:
                value = (
                    self._facts.type_of(default)
                    if isinstance(default, Constant)
                    else of(default.kinds)
                )
                self.heap.add(routine.parameters[at], self.heap.located(value))

    def _construct(
        self, site: Blueprint, arguments: Sequence[Type], keywords: Sequence[str]
    ) -> Type:
        if site.node.is_record:
            return self.heap.record(TUPLE, _by_position(site.node.fields, arguments, keywords))
        instance = type_at(site.instances)
        if site.constructor:
            self._call(site.constructor, [instance, *arguments], keywords)
        elif site.has_unseen_parent:
            self.heap.call(site.instances.escaped, arguments)
        return instance

    def _expose(self, site: Site) -> None:
        """Let whatever a site has escaped to do all that it could."""
        heap, outsider = self.heap, site.escaped
        if isinstance(site, Routine):
            for slot in site.parameters[site.is_method :]:
                heap.add(slot, outsider)
            site.uses_defaults = True  # and `outsider` covers their values
            heap.escape(site.result.type, outsider)
        elif isinstance(site, Blueprint):
            heap.escape(type_at(site.instances), outsider)
            # The instance may be of a subclass that the program cannot see.
            instance = type_at(site.instances).join(outsider.only(OBJECT))
            constructors = [site.constructor] if site.constructor else []
            for method in *constructors, *_methods(site.instances):
                heap.add(method.parameters[0], instance)
                heap.escape(type_at(method), outsider)
        else:
            for method in _methods(site):
                heap.add(method.parameters[0], type_at(site))
                heap.escape(type_at(method), outsider)


def _methods(site: Site | None) -> list[Routine]:
    found: list[Routine] = []
    while site:
        found += [s for each in site.methods.values() for s in each.sites if isinstance(s, Routine)]
        site = site.parent
    return found


def _by_position(
    names: Sequence[str], arguments: Sequence[Type], keywords: Sequence[str]
) -> dict[Key, Type]:
    plain = len(arguments) - len(keywords)
    passed: dict[Key, Type] = dict(enumerate(arguments[:plain]))
    for keyword, argument in zip(keywords, arguments[plain:], strict=True):
        if keyword in names:
            passed[len(names) - 1 - list(reversed(names)).index(keyword)] = argument
    return passed
