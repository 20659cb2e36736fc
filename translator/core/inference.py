"""Infers types over a whole module, to choose native forms. It never rejects a program."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable

from translator.core.environment import Changes
from translator.core.evaluation import WorkedOut
from translator.core.facts import Facts
from translator.core.floats import Floats
from translator.core.flow import Flow
from translator.core.heap import Heap, Slot, disturbs
from translator.core.numbers import NumberModel
from translator.core.routines import Blueprint, Routine, Routines
from translator.core.scopes import Scopes
from translator.core.tree import Class, Constant, Count, Node, Program, Variable
from translator.core.types import NEVER, Type


def infer(
    program: Program, scopes: Scopes, numbers: NumberModel, is_module: bool, trusts_callers: bool
) -> Facts:
    worked_out: dict[Hashable, WorkedOut] = {}

    def attempt(floated: set[Constant]) -> Facts:
        heap, facts = Heap(numbers, trusts_callers), Facts(floated=floated)
        return Inference(program, scopes, heap, is_module, facts, worked_out).run()

    facts = attempt(set())
    if numbers.doubles:
        floats = Floats(program, scopes, facts)
        if floats.choose_for_exactness():
            facts = attempt(facts.floated)
        floats = Floats(program, scopes, facts)
        floats.choose_for_speed()
        floats.drop_needless_conversions()
    return facts


class Inference:
    def __init__(
        self,
        program: Program,
        scopes: Scopes,
        heap: Heap,
        is_module: bool,
        facts: Facts,
        worked_out: dict[Hashable, WorkedOut],
    ) -> None:
        self.program = program
        self.scopes = scopes
        self.heap = heap
        self.is_module = is_module
        self.facts = facts
        self.worked_out = worked_out
        self.routines = Routines(heap, facts, self._study)
        self.blueprints: dict[Class, Blueprint] = {}
        self.loop_heads: dict[Node, tuple[Changes, dict[Variable, int]]] = {}
        self.uncounted: set[Count] = set()
        self._counts: dict[Count, tuple[Routine, set[Hashable], set[Hashable]]] = {}
        self._slots: dict[Variable, Slot] = defaultdict(Slot)

        usage = scopes.usage
        # The variables that a call may change.
        self.volatile = set(usage.assigned_elsewhere)
        for variable in usage.owner:
            rebindable = is_module and variable.exported and not variable.constant
            if variable.given or rebindable and variable in usage.captured:
                self.volatile.add(variable)
                self._slots[variable].type = heap.any if variable.given else heap.foreign
        self._shared = self.volatile | usage.captured | usage.assigned_in_try

    def run(self) -> Facts:
        self.routines.of(None)
        self.routines.settle()
        while moving := [loop for loop, (_, *how) in self._counts.items() if disturbs(*how)]:
            self.uncounted.update(moving)
            self.routines.wake(self._counts.pop(loop)[0] for loop in moving)
            self.routines.settle()
        routines = self.routines.all.items()
        self.facts.fully_supplied = {
            f for f, routine in routines if f and not routine.uses_defaults
        }
        return self.facts

    def stored(self, variable: Variable) -> Type:
        """All that the variable ever holds, if more than its own function needs to know."""
        return self.heap.read(self._slots[variable]) if variable in self._shared else NEVER

    def store(self, variable: Variable, value: Type) -> None:
        heap = self.heap
        if variable in self._shared:
            heap.add(self._slots[variable], value)
            if variable in self.volatile:
                heap.changes.add(variable)
        if variable.given:
            heap.escape(value)
        elif self.is_module and variable.exported:
            heap.escape(value, heap.foreign)

    def note_count(
        self, loop: Count, routine: Routine, reads: set[Hashable], changes: set[Hashable]
    ) -> None:
        """Take the loop's bound to be fixed, until all that its body changes is known."""
        self.facts.counted.add(loop)
        self._counts[loop] = routine, changes, reads

    def _study(self, routine: Routine) -> None:
        Flow(self, routine).study(routine.function.body if routine.function else self.program.body)
