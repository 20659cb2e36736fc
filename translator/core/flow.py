"""Follows the types of values through the branches and loops of one function."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from translator.core.conditions import Conditions
from translator.core.environment import Changes
from translator.core.freshness import as_fresh, measures_only_parameters
from translator.core.operations import Effect, Use
from translator.core.relations import Known
from translator.core.routines import Routine
from translator.core.totals import Totals, most_passes
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Comprehension,
    Constant,
    Count,
    ForEach,
    If,
    Name,
    Node,
    Raise,
    Return,
    Try,
    Variable,
    While,
    walk,
)
from translator.core.types import INT, NEVER, NONE, Type

if TYPE_CHECKING:
    from translator.core.inference import Inference

_MAX_TOTALS = 8  # how often a total's bounds are worked out afresh, before they are widened


@dataclass
class _Pass:
    """The ways out of one pass of a loop, as changes since its start."""

    mark: int
    exits: list[Changes] = field(default_factory=list)
    repeats: list[Changes] = field(default_factory=list)


class Flow(Conditions):
    def __init__(self, whole: Inference, routine: Routine) -> None:
        super().__init__(whole, routine)
        self._passes: list[_Pass] = []
        self._most_passes: dict[Node, float] = {}

    def study(self, body: Block) -> None:
        function = self.routine.function
        for variable, slot in zip(
            function.parameters if function else (), self.routine.parameters, strict=True
        ):
            self.heap.node = variable
            self.bind(variable, self.heap.read(slot))
        self.visit_Block(body, Use.NOTHING)
        self._give_back(body, NONE)

    def _give_back(self, node: Node, value: Type) -> None:
        if self.env.alive:
            self.heap.node = node
            self.heap.add(self.routine.result, value)
            if self.routine.escaped.kinds:
                self.heap.escape(value, self.routine.escaped)

    def _leave(self, into: list[Changes] | None = None, mark: int = 0) -> Type:
        if into is not None and self.env.alive:
            into.append(self.env.since(mark))
        self.env.alive = False
        return NEVER

    def visit_Comment(self, node: Node, use: Use) -> Type:
        return NONE

    visit_Blank = visit_Comment

    def visit_Block(self, node: Block, use: Use) -> Type:
        for statement in node.statements:
            self.type_of(statement, Use.NOTHING)
        return self.type_of(node.result, use) if node.result else NONE

    def visit_Return(self, node: Return, use: Use) -> Type:
        self._give_back(node, self.type_of(node.value) if node.value else NONE)
        return self._leave()

    def visit_Raise(self, node: Raise, use: Use) -> Type:
        self.type_of(node.error)
        return self._leave()

    def visit_Break(self, node: Node, use: Use) -> Type:
        return self._leave(self._passes[-1].exits, self._passes[-1].mark)

    def visit_Continue(self, node: Node, use: Use) -> Type:
        return self._leave(self._passes[-1].repeats, self._passes[-1].mark)

    def visit_If(self, node: If, use: Use) -> Type:
        since = self.relations.now
        _, true, false = self.test(node.test)
        known = self.relations.holding(node.test, since)
        return self._either(use, (true, node.then, known), (false, node.otherwise, ()))

    def visit_Try(self, node: Try, use: Use) -> Type:
        # The handler may start after any of the body's assignments and calls.
        parts = walk(node.body, into_functions=False)
        assigned = {part.variable for part in parts if isinstance(part, Assign)}
        caught = {v: self.env.get(v).join(self.whole.stored(v)) for v in assigned}
        if node.error:
            caught[node.error] = self.heap.any
        for variable in self.whole.volatile & caught.keys():
            del caught[variable]
        caught |= {variable: self.whole.stored(variable) for variable in self._volatile}
        return self._either(use, ({}, node.body, ()), (caught, node.handler, ()))

    def _either(self, use: Use, *arms: tuple[Changes, Node | None, Iterable[Known]]) -> Type:
        env, result = self.env, NEVER
        mark, was_alive = env.mark(), env.alive
        ends = []
        for changes, arm, known in arms:
            env.apply(changes)
            with self.relations.given(known):
                value = self.type_of(arm, use) if arm else NONE
            if env.alive or not was_alive:
                result = result.join(value)
                ends.append(env.since(mark))
            env.undo(mark)
            env.alive = was_alive
        env.resume(ends)
        return result

    def visit_While(self, node: While, use: Use) -> Type:
        def one_pass(this: _Pass) -> None:
            since = self.relations.now
            _, true, false = self.test(node.test)
            if not is_always_true(node.test):
                this.exits.append(self.env.since(this.mark) | false)
            self.env.apply(true)
            with self.relations.given(self.relations.holding(node.test, since)):
                self.type_of(node.body, Use.NOTHING)

        self._repeat(node, one_pass, node.step)
        return NONE

    def visit_ForEach(self, node: ForEach, use: Use) -> Type:
        self._iterate(node, node.targets, self.type_of(node.values), node.body, Use.NOTHING)
        return NONE

    def visit_Comprehension(self, node: Comprehension, use: Use) -> Type:
        values = self.type_of(node.values)
        element = self._iterate(node, node.targets, values, node.element, Use.VALUE)
        self.heap.node = node
        return self.heap.new(node.kind, element)

    def visit_Count(self, node: Count, use: Use) -> Type:
        whole, heap = self.whole, self.heap
        if node not in whole.uncounted and whole.scopes.may_count(node) and _is_steady(node):
            mark, outer_reads, heap.reads = self.env.mark(), heap.reads, set()
            values = self.type_of(node.values)
            reads, heap.reads = heap.reads, outer_reads
            if node.values.operation.general or self.facts.choices[node.values].form:
                outer_changes, heap.changes = heap.changes, set()
                self._iterate(node, (node.counter,), values, node.body, Use.NOTHING)
                mentioned = {part.variable for part in walk(node.bound) if type(part) is Name}
                function, usage = self.routine.function, whole.scopes.usage
                if not measures_only_parameters(node.bound, function, usage, self.facts):
                    reads |= as_fresh(reads)
                whole.note_count(
                    node, self.routine, reads | mentioned & whole.volatile, heap.changes
                )
                outer_changes |= heap.changes
                heap.changes = outer_changes
                return NONE
            self.env.undo(mark)
        self.facts.counted.discard(node)
        self._most_passes.pop(node, None)
        self.type_of(node.plain, Use.NOTHING)
        return NONE

    def _iterate(
        self,
        node: Count | ForEach | Comprehension,
        targets: tuple[Variable, ...],
        values: Type,
        body: Node,
        use: Use,
    ) -> Type:
        results = [NEVER]

        def one_pass(this: _Pass) -> None:
            this.exits.append({})
            self.heap.node = node
            each = self.heap.iterated(values)
            self._most_passes[node] = most_passes(node, values, each)
            for at, target in enumerate(targets):
                self.bind(target, self.heap.field(each, at) if len(targets) > 1 else each)
            with self.relations.given(self.relations.counting(node)):
                results.append(self.type_of(body, use))

        self._repeat(node, one_pass, None)
        return results[-1]

    def _repeat(self, node: Node, one_pass: Callable[[_Pass], None], step: Node | None) -> None:
        """Study a loop until the types at its head stop growing."""
        env, was_alive = self.env, self.env.alive
        # The head is kept from one visit to the next, or nested loops would take exponential time.
        head, _ = self.whole.loop_heads.setdefault(node, ({}, {}))
        self.relations.loops.append(node)
        start: Changes = {}
        while True:
            for variable, value in head.items():
                start.setdefault(variable, env.get(variable))
                self.learn(variable, env.get(variable).join(value))
            this = _Pass(env.mark())
            self._passes.append(this)
            one_pass(this)
            self._leave(this.repeats, this.mark)
            env.undo(this.mark)
            env.alive = was_alive
            env.resume(this.repeats)
            if step:
                self.type_of(step, Use.NOTHING)
            self._passes.pop()
            again = env.since(this.mark) if env.alive else {}
            env.undo(this.mark)
            env.alive = was_alive
            if not self._grow(node, start, again):
                break
        self.relations.loops.pop()
        env.resume(this.exits)

    def _grow(self, loop: Node, start: Changes, again: Changes) -> bool:
        head, growth = self.whole.loop_heads[loop]
        numbers, totals, grew = self.heap.numbers, None, False
        for variable, value in again.items():
            old = self.env.get(variable)
            if not old.kinds and variable not in self.whole.scopes.definite.unset_variables:
                continue  # each pass sets it before reading it
            if (new := old.join(value)) is old:
                continue
            times, total = growth.get(variable, 0) + 1, None
            if numbers.doubles and new.kinds == INT and variable not in self.whole.volatile:
                totals = totals or Totals(loop, self._most_passes, self.facts)
                total = totals.bounds(variable, start.get(variable, old), numbers)
            if total and old.join(total) is old:
                continue
            growth[variable], grew = times, True
            if total and times <= _MAX_TOTALS:
                head[variable] = old.join(total)
            else:
                head[variable] = numbers.widen(old, new, times)
        return grew


def is_always_true(test: Node) -> bool:
    if isinstance(test, Apply) and test.operation.meaning == "truth":
        test = test.operands[0]
    return isinstance(test, Constant) and test.value is True


def _is_steady(loop: Count) -> bool:
    """Whether evaluating the bound does nothing, and the body assigns none of its variables."""
    mentioned = set()
    for part in walk(loop.bound):
        if isinstance(part, Name):
            mentioned.add(part.variable)
        elif not (
            isinstance(part, Constant)
            or isinstance(part, Apply)
            and part.operation.effect <= Effect.READS
        ):
            return False
    parts = walk(loop.body) if mentioned else ()
    return loop.counter not in mentioned and not any(
        isinstance(part, Assign) and part.variable in mentioned for part in parts
    )
