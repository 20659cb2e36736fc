"""Bounds a running total by how often a loop can add to it, so that a double may stay an int."""

from collections import defaultdict
from math import inf

from translator.core.facts import Facts
from translator.core.numbers import EXACT, NumberModel, negate
from translator.core.tree import (
    Apply,
    Assign,
    Comprehension,
    Count,
    ForEach,
    Function,
    Name,
    Node,
    Try,
    Variable,
    While,
)
from translator.core.types import INT, LENGTH, LIST, STR, TUPLE, Type


def most_passes(loop: Count | ForEach | Comprehension, values: Type, each: Type) -> float:
    """How often a loop over `values`, which gives its variable `each`, can run its body."""
    source = loop.values
    if isinstance(loop, Count) or isinstance(source, Apply) and source.operation.is_range:
        return each.high - each.low + 1 if each.kinds == INT else inf
    return LENGTH.high if values.within(LIST | TUPLE | STR) else inf


class Totals:
    """What one whole run of a loop adds to each variable, going by the types of its last study."""

    def __init__(self, loop: Node, passes: dict[Node, float], facts: Facts) -> None:
        self._passes = passes
        self._facts = facts
        self._steps: dict[Variable, list[tuple[float, Type]]] = defaultdict(list)
        self._set_otherwise: set[Variable] = set()
        if passes.get(loop, inf) < inf:
            self._visit(loop, 1)

    def bounds(self, variable: Variable, start: Type, model: NumberModel) -> Type | None:
        """All that it holds between passes, if that is exact and says more than the model does."""
        steps = self._steps.get(variable)
        if not steps or variable in self._set_otherwise or start.kinds != INT:
            return None
        low = start.low + sum(times * step.low for times, step in steps if step.low < 0)
        high = start.high + sum(times * step.high for times, step in steps if step.high > 0)
        is_counter = all(max(-step.low, step.high) <= model.step for _, step in steps)
        limit = model.counter if is_counter else EXACT
        return start.between(low, high) if max(-low, high) < limit else None

    def _visit(self, node: Node, times: float) -> None:
        parts = node.children()
        if isinstance(node, Function):
            return
        if isinstance(node, Assign):
            if times <= EXACT and (step := self._step(node)):
                self._steps[node.variable].append((times, step))
            else:
                self._set_otherwise.add(node.variable)
        elif isinstance(node, Count) and node in self._passes:
            self._set_otherwise.add(node.counter)
            parts = node.values, node.body
            times = self._within(node, times)
        elif isinstance(node, ForEach | Comprehension):
            self._set_otherwise.update(node.targets)
            times = self._within(node, times)
        elif isinstance(node, While):
            times = inf
        elif isinstance(node, Try) and node.error:
            self._set_otherwise.add(node.error)
        for part in parts:
            self._visit(part, times)

    def _within(self, loop: Node, times: float) -> float:
        passes = self._passes.get(loop, inf)
        return times * max(passes, 1) if max(times, passes) <= EXACT else inf

    def _step(self, node: Assign) -> Type | None:
        """The int that `total = total + step` adds."""
        value = node.value
        if not (isinstance(value, Apply) and value.operation.meaning in ("+", "-")):
            return None
        total, types = value.operands[0], self._facts.operands.get(value, [])
        if not (isinstance(total, Name) and total.variable is node.variable):
            return None
        if [each.kinds for each in types] != [INT, INT] or self._facts.assigned[node].kinds != INT:
            return None
        return types[1] if value.operation.meaning == "+" else negate(types[1])
