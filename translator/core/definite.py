"""Finds where a variable may have no value yet, and where a counter's last value may be read."""

from __future__ import annotations

from heapq import heappop, heappush
from typing import NamedTuple

from translator.core.tree import (
    Assign,
    Block,
    Break,
    Class,
    Comprehension,
    Constant,
    Continue,
    Count,
    ForEach,
    Function,
    If,
    Logical,
    Name,
    Node,
    Raise,
    Return,
    Try,
    Variable,
    While,
)
from translator.core.usage import Usage


class _Set(NamedTuple):
    """The latest assignment that is sure to have run."""

    tick: int
    loops: int  # how many were open around it


_Changes = dict[Variable, _Set]


class Definite:
    def __init__(self, body: Block, usage: Usage) -> None:
        self.unset: set[Node] = set()  # the reads, and assignments that need a declaration
        self.unset_variables: set[Variable] = set()
        self.captured_early: set[Variable] = set()  # by a function made before they have a value
        self.read_after_count: set[Variable] = set()

        self._usage = usage
        self._known: _Changes = {}
        self._trail: list[tuple[Variable, _Set | None]] = []
        self._alive = True
        self._tick = 0
        self._counted: dict[Variable, int] = {}
        self._loops: list[Node] = []
        # A top-level definition cannot run until its name is read. So it is studied last, knowing
        # all that the top level had set when that first happened.
        self._waiting: dict[Variable, Node] = {}
        self._started: list[tuple[int, int, Node]] = []
        self._settled: dict[Variable, int] = {}
        self._horizon = 0
        self._top_level(body)

    def _top_level(self, body: Block) -> None:
        for variable in self._usage.owner:
            if variable.given:
                self._set(variable)
        for self._horizon, statement in enumerate(body.children()):
            mark = len(self._trail)
            if self._is_definition(statement):
                assert isinstance(statement, Assign)
                if isinstance(statement.value, Class) and statement.value.base:
                    self._visit(statement.value.base)
                self._waiting[statement.variable] = statement.value
                self._set(statement.variable)
            else:
                self._visit(statement)
            for variable, _ in self._trail[mark:]:
                self._settled.setdefault(variable, self._horizon)
        self._known = {v: known for v, known in self._known.items() if v.given}
        self._horizon += 1
        for variable in list(self._waiting):
            self._start(variable, last=True)
        done = set()
        while self._started:
            self._horizon, _, definition = heappop(self._started)
            if definition not in done:
                done.add(definition)
                self._visit(definition)

    def _is_definition(self, node: Node) -> bool:
        if not (isinstance(node, Assign) and isinstance(node.value, Function | Class)):
            return False
        return len(self._usage.assignments[node.variable]) == 1 and not node.needs_declared

    def _start(self, variable: Variable, last: bool = False) -> None:
        self._tick += 1
        definition = self._waiting[variable] if last else self._waiting.pop(variable)
        heappush(self._started, (self._horizon, self._tick, definition))

    def _has_value(self, variable: Variable) -> bool:
        return variable in self._known or self._settled.get(variable, self._horizon) < self._horizon

    def _set(self, variable: Variable) -> None:
        self._tick += 1
        self._note(variable, _Set(self._tick, len(self._loops)))

    def _note(self, variable: Variable, known: _Set) -> None:
        self._trail.append((variable, self._known.get(variable)))
        self._known[variable] = known

    def _need(self, variable: Variable, node: Node) -> None:
        if not self._has_value(variable):
            self.unset.add(node)
            self.unset_variables.add(variable)
            # Had it no value, the program would have stopped here.
            self._note(variable, _Set(0, 0))

    def _read(self, variable: Variable, node: Node) -> None:
        if variable in self._waiting:
            self._start(variable)
        self._need(variable, node)
        tick, loops = self._known.get(variable, (0, 0))
        within = self._usage.counters_within
        if self._counted.get(variable, -1) >= tick or any(
            variable in within.get(loop, ()) for loop in self._loops[loops:]
        ):
            self.read_after_count.add(variable)

    def _perhaps(self, *nodes: Node | None, sets: tuple[Variable, ...] = ()) -> _Changes | None:
        """Study code that may not run. Gives what it sets, or None if it never ends normally."""
        mark, was_alive, self._alive = len(self._trail), self._alive, True
        for variable in sets:
            self._set(variable)
        for node in nodes:
            if node:
                self._visit(node)
        changes = {v: self._known[v] for v, _ in self._trail[mark:]} if self._alive else None
        while len(self._trail) > mark:
            variable, before = self._trail.pop()
            if before:
                self._known[variable] = before
            else:
                del self._known[variable]
        self._alive = was_alive
        return changes

    def _either(self, first: _Changes | None, second: _Changes | None) -> None:
        if first is None and second is None:
            self._alive = False
        elif first is None or second is None:
            for variable, known in (first or second or {}).items():
                self._note(variable, known)
        else:
            for variable in first.keys() & second.keys():
                self._note(variable, min(first[variable], second[variable]))

    def _visit(self, node: Node) -> None:
        if type(node) is Constant:
            return
        if type(node) is Name:
            self._read(node.variable, node)
        elif type(node) is Assign:
            self._assign(node)
        elif type(node) is If:
            self._visit(node.test)
            self._either(self._perhaps(node.then), self._perhaps(node.otherwise))
        elif type(node) is Logical:
            self._visit(node.left)
            self._perhaps(node.right)
        elif type(node) is Function:
            self._function(node)
        elif type(node) is Try:
            handled = (node.error,) if node.error else ()
            self._either(self._perhaps(node.body), self._perhaps(node.handler, sets=handled))
        elif isinstance(node, While | ForEach | Comprehension):
            self._loop(node)
        else:
            for child in node.children():
                self._visit(child)
            if type(node) is Count:
                self._counted[node.counter] = self._tick
            elif isinstance(node, Break | Continue | Return | Raise):
                self._alive = False

    def _assign(self, node: Assign) -> None:
        variable = node.variable
        if isinstance(node.value, Function) and not node.needs_declared:
            if variable in self._usage.free[node.value]:
                self.captured_early.add(variable)
            self._set(variable)
        self._visit(node.value)
        if node.needs_declared:
            self._need(variable, node)
        self._set(variable)

    def _function(self, node: Function) -> None:
        self.captured_early.update(v for v in self._usage.free[node] if not self._has_value(v))
        loops, self._loops = self._loops, []
        self._perhaps(node.body, sets=node.parameters)
        self._loops = loops

    def _loop(self, node: While | ForEach | Comprehension) -> None:
        if isinstance(node, While):
            self._loops.append(node)
            self._perhaps(node.test, node.body)
            self._perhaps(node.step)
        else:
            self._visit(node.values)
            self._loops.append(node)
            self._perhaps(node.children()[1], sets=node.targets)
        self._loops.pop()
