"""Follows the types of values through the expressions of one function."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from translator.core.environment import Changes, Environment
from translator.core.facts import Step
from translator.core.freshness import as_fresh, may_append_to_fresh
from translator.core.heap import Key, join
from translator.core.operations import Effect, Operation, Result, Use
from translator.core.relations import Relations, are_one_value
from translator.core.routines import Blueprint, Routine, type_at
from translator.core.selection import GENERAL, Choice, plan, within
from translator.core.templates import template
from translator.core.tree import (
    Apply,
    Assign,
    Builtin,
    Call,
    Class,
    Collection,
    Constant,
    Function,
    Name,
    Node,
    Update,
    Variable,
    walk,
)
from translator.core.types import (
    DICT,
    FUNCTION,
    INT,
    NEVER,
    NUMBER,
    NUMERIC,
    REFERENCE,
    TUPLE,
    Type,
    of,
)

if TYPE_CHECKING:
    from translator.core.inference import Inference

_MAX_VOLATILE = 16  # how many variables that calls may change are followed between calls
_MAX_POSITIONS = 16
_KINDS = attrgetter("kinds")

WorkedOut = tuple[Choice, Type, list[int]]  # with the result, and the kinds that are accepted


class Evaluation:
    """Tests are added by `Conditions`, and control flow by `Flow`."""

    def __init__(self, whole: Inference, routine: Routine) -> None:
        self.whole = whole
        self.routine = routine
        self.heap = whole.heap
        self.facts = whole.facts
        self.env = Environment(whole.stored)
        self.relations = Relations(whole.facts, whole.volatile)
        self._volatile: set[Variable] = set()

    def type_of(self, node: Node, use: Use = Use.VALUE) -> Type:
        visit: Callable[[Any, Use], Type] = getattr(self, f"visit_{type(node).__name__}")
        return visit(node, use)

    def learn(self, variable: Variable, value: Type, into: Changes | None = None) -> None:
        if variable in self.whole.volatile and variable not in self._volatile:
            if len(self._volatile) == _MAX_VOLATILE:
                return
            self._volatile.add(variable)
        if into is None:
            self.env.set(variable, value)
        else:
            into[variable] = value

    def bind(self, variable: Variable, value: Type) -> Type:
        if holds := variable.holds:
            value = value.only(holds.kinds)
            low, high = max(value.low, holds.low), min(value.high, holds.high)
            if value.kinds & NUMERIC:
                value = (
                    value.between(low, high)
                    if low <= high
                    else value.between(holds.low, holds.high)
                )
        self.whole.store(variable, value)
        self.relations.note_assignment(variable)
        self.learn(variable, value)
        return value

    def _after_call(self) -> None:
        for variable in self._volatile:
            if (value := self.whole.stored(variable)) is not self.env.get(variable):
                self.env.set(variable, value)

    def visit_Constant(self, node: Constant, use: Use) -> Type:
        return self.facts.type_of(node)

    def visit_Name(self, node: Name, use: Use) -> Type:
        return self.env.get(node.variable)

    def visit_Builtin(self, node: Builtin, use: Use) -> Type:
        return self.heap.located(of(node.kinds))

    def visit_Assign(self, node: Assign, use: Use) -> Type:
        old = self.env.get(node.variable) if node.gives_old else None
        is_in_place = use is Use.NOTHING and self._may_change_in_place(node.variable, node.value)
        value = self.type_of(node.value, Use.IN_PLACE if is_in_place else Use.VALUE)
        self.facts.assigned[node] = value
        self.heap.node = node
        value = self.bind(node.variable, value)
        return old or value

    def _may_change_in_place(self, variable: Variable, value: Node) -> bool:
        if not (
            type(value) is Apply and value.operation.effect is Effect.CHANGES and value.operands
        ):
            return False
        first, *others = value.operands
        return (
            type(first) is Name
            and first.variable is variable
            and self._is_undisturbed(variable, others)
        )

    def visit_Collection(self, node: Collection, use: Use) -> Type:
        items = [self.type_of(item) for item in node.items]
        self.heap.node = node
        fields: dict[Key, Type] = {}
        if node.kind == TUPLE and len(items) <= _MAX_POSITIONS:
            fields.update(enumerate(items))
        elif node.kind != DICT:
            return self.heap.new(node.kind, join(items))
        elif all(isinstance(k, Constant) and isinstance(k.value, str) for k in node.items[::2]):
            fields.update(zip([key.text for key in items[::2]], items[1::2], strict=True))
        else:
            return self.heap.new(DICT, join(items[1::2]), join(items[::2]))
        return self.heap.record(node.kind, fields)

    def visit_Call(self, node: Call, use: Use) -> Type:
        callee = self.type_of(node.callee)
        arguments = [self.type_of(argument) for argument in node.arguments]
        self.heap.node = node
        result = self.heap.call(callee, arguments, node.keywords)
        self.facts.miscalled.pop(node, None)
        if callee.kinds == FUNCTION and len(callee.sites) == 1:
            (only,) = callee.sites
            if isinstance(only, Routine) and only.function and not only.fits(len(arguments)):
                self.facts.miscalled[node] = only.function
        self._after_call()
        return result

    def visit_Function(self, node: Function, use: Use) -> Type:
        return type_at(self.whole.routines.of(node))

    def visit_Class(self, node: Class, use: Use) -> Type:
        base = self.type_of(node.base) if node.base else NEVER
        routines, heap = self.whole.routines, self.heap
        heap.node = node
        if node not in self.whole.blueprints:
            made = self.whole.blueprints[node] = Blueprint(node)
            made.constructor = routines.of(node.constructor, True) if node.constructor else None
            for method in node.members:
                if isinstance(method, Function) and method.name:
                    made.instances.methods[method.name] = type_at(routines.of(method, True))
        blueprint = self.whole.blueprints[node]
        for parent in base.sites if not isinstance(node.base, Builtin) else ():
            if isinstance(parent, Blueprint) and blueprint.instances.parent in (
                None,
                parent.instances,
            ):
                blueprint.instances.parent = parent.instances
                blueprint.constructor = blueprint.constructor or parent.constructor
                if parent.has_unseen_parent:
                    blueprint.has_unseen_parent = True
            else:
                blueprint.has_unseen_parent = True
        if blueprint.has_unseen_parent:
            heap.escape(type_at(blueprint.instances))
        return type_at(blueprint)

    def visit_Apply(self, node: Apply, use: Use) -> Type:
        operands = [self.type_of(operand) for operand in node.operands]
        if may_append_to_fresh(node, self.routine.function, self.whole.scopes.usage):
            return self._change_fresh(node, operands, use)
        result = self._operate(node, node.operation, node.operands, operands, use)
        if result.low < 0 and _is_square(node) and result.within(NUMBER):
            return result.between(0, max(0, result.high))
        if result.low < 0 and result.kinds == INT and node.operation.meaning in ("+", "-"):
            least = self.relations.least(node)
            if least is not None and least > result.low:
                return result.between(least, max(least, result.high))
        return result

    def _change_fresh(self, node: Apply, operands: list[Type], use: Use) -> Type:
        heap = self.heap
        earlier, heap.changes = heap.changes, set()
        result = self._operate(node, node.operation, node.operands, operands, use)
        appends = self.facts.is_written(node, "a.append(b)")
        earlier |= as_fresh(heap.changes) if appends else heap.changes
        heap.changes = earlier
        return result

    def visit_Update(self, node: Update, use: Use) -> Type:
        place = node.place
        parts = [self.type_of(part) for part in place.operands]
        # The emitter holds any other parts in variables, so they can always be read again.
        is_simple = all(map(self._is_rereadable, place.operands))
        (self.facts.held.discard if is_simple else self.facts.held.add)(node)
        held = [part if is_simple else None for part in place.operands]
        old = self._operate(place, place.operation, held, parts, Use.VALUE)
        parts = list(map(Type.only, parts, plan(place.operation, parts).accepted))
        form = self.facts.choices[place].form
        current = None if form and template(form.template).rereadable else node
        operands = [old, self.type_of(node.value)]
        new = self._operate(
            (node, "combine"), node.combine, [current, node.value], operands, Use.VALUE
        )
        nodes = [*(None for _ in parts), node]
        self._operate((node, "write"), node.write, nodes, [*parts, new], Use.NOTHING)
        return new

    def _operate(
        self,
        step: Step,
        operation: Operation,
        nodes: Sequence[Node | None],
        operands: list[Type],
        use: Use,
    ) -> Type:
        self.facts.operands[step] = operands
        if not all(map(_KINDS, operands)):
            self.facts.choices[step] = GENERAL
            return NEVER
        key = (operation, use, *operands)
        choice, result, accepts = self.whole.worked_out.get(key) or self._work_out(
            key, step, operation, nodes, operands, use
        )
        self.facts.choices[step] = choice
        # Had a variable been of another kind, the program would have stopped here.
        for node, value, accepted in zip(nodes, operands, accepts, strict=True):
            if value.kinds & ~accepted and accepted and type(node) is Name:
                later = [each for each in nodes[nodes.index(node) + 1 :] if each]
                if self._is_undisturbed(node.variable, later):
                    self.learn(node.variable, self.env.get(node.variable).only(accepted))
        if operation.effect is Effect.CHANGES:
            self._after_call()
        if not result.kinds and all(each.result is NEVER for each in operation.cases):
            self.env.alive = False  # it ends the program, or always fails
        return result

    def _work_out(
        self,
        key: Hashable,
        step: Step,
        operation: Operation,
        nodes: Sequence[Node | None],
        operands: list[Type],
        use: Use,
    ) -> WorkedOut:
        asked: list[int] = []

        def is_rereadable(at: int) -> bool:
            asked.append(at)
            return self._is_rereadable(nodes[at])

        found = plan(operation, operands)
        restricted = [within(each, operands) for each in found.cases]
        choice, forms = found.choose(restricted, use, is_rereadable)
        result = NEVER
        for at, each in enumerate(found.cases):
            self.heap.node = step
            gives = forms and forms[at].result or each.result
            result = result.join(self._result(gives, operation.effect, restricted[at]))
        answer = choice, result, found.accepted
        # What involves neither the heap nor the operands' shape is the same wherever it stands.
        on_heap = result.sites or any(each.sites for each in operands)
        if not (asked or on_heap or operation.effect is Effect.CHANGES):
            self.whole.worked_out[key] = answer
        return answer

    def _result(self, gives: Result, effect: Effect, operands: list[Type]) -> Type:
        heap = self.heap
        if not isinstance(gives, Type):
            return heap.located(gives(heap, *operands))
        if effect is Effect.CHANGES:
            heap.changes.add("anything")
        for operand in operands:
            if effect is Effect.CHANGES or gives.kinds & REFERENCE:
                heap.escape(operand)
            if effect is Effect.READS and operand.kinds & REFERENCE:
                heap.reads.add("everything")
        return heap.located(gives)

    def _is_rereadable(self, node: Node | None) -> bool:
        pending = [node]
        while pending:
            part = pending.pop()
            if isinstance(part, Apply):
                form = self.facts.choices[part].form
                if not (form and template(form.template).rereadable):
                    return False
                pending += part.operands
            elif isinstance(part, Assign):
                if not part.gives_old:  # which is kept in a temporary
                    return False
            elif not (part is None or isinstance(part, Constant | Name)):
                return False
        return True

    def _is_undisturbed(self, variable: Variable, later: Sequence[Node]) -> bool:
        """Whether the variable still has the value that it had before `later` ran."""
        for part in (part for node in later for part in walk(node)):
            if isinstance(part, Assign) and part.variable is variable:
                return False
            acts = isinstance(part, Apply) and part.operation.effect is Effect.CHANGES
            if (acts or isinstance(part, Call)) and variable in self.whole.volatile:
                return False
        return True


def _is_square(node: Apply) -> bool:
    return node.operation.meaning == "*" and are_one_value(*node.operands)
