"""What a test says of its variables, where it holds and where it fails."""

from __future__ import annotations

from translator.core import numbers
from translator.core.environment import Changes
from translator.core.evaluation import Evaluation
from translator.core.operations import Use
from translator.core.tree import (
    Apply,
    Logical,
    Name,
    Node,
    Not,
    Variable,
)
from translator.core.types import (
    BOOL,
    BOOLEAN,
    NULL,
    Type,
)

Outcome = tuple[Type, Changes, Changes]  # a test's type, and what holds if it is true and false


class Conditions(Evaluation):
    def visit_Not(self, node: Not, use: Use) -> Type:
        return self.visit_Logical(node, use)

    def visit_Logical(self, node: Logical | Not, use: Use) -> Type:
        result, true, false = self.test(node, min(use, Use.TRUTH))
        self.env.resume([true, false])
        return result

    def test(self, node: Node, use: Use = Use.TRUTH) -> Outcome:
        """Evaluate a condition. The caller must go on with one of the two sets of changes."""
        if type(node) is Not:
            _, true, false = self.test(node.operand)
            return BOOLEAN, false, true
        if type(node) is Logical:
            return self._test_both(node, use)
        if type(node) is Apply:
            return self._test_operation(node, use)
        result = self.type_of(node, use)
        true = {}
        if type(node) is Name and result.kinds & NULL:
            self.learn(node.variable, result.only(~NULL), true)
        return result, true, {}

    def _test_both(self, node: Logical, use: Use) -> Outcome:
        env, is_and, since = self.env, node.operator == "and", self.relations.now
        left, true, false = self.test(node.left, use)
        goes_on, decided = (true, false) if is_and else (false, true)
        mark, was_alive = env.mark(), env.alive
        env.apply(goes_on)
        with self.relations.given(self.relations.holding(node.left, since) if is_and else []):
            right, true, false = self.test(node.right, use)
        so_far = env.since(mark)
        env.undo(mark)
        env.alive = was_alive
        if is_and:
            return left.join(right), so_far | true, env.merged([decided, so_far | false])
        return left.only(~NULL).join(right), env.merged([decided, so_far | true]), so_far | false

    def _test_operation(self, node: Apply, use: Use) -> Outcome:
        operation = node.operation
        if operation.meaning == "truth":
            operand, true, false = self.test(node.operands[0], Use.VALUE)
            result = self._operate(node, operation, node.operands, [operand], use)
            if operand.within(BOOL):
                return result, true, false
            either = self.env.merged([true, false]) if type(node.operands[0]) is not Name else {}
            return result, either, either
        result = self.visit_Apply(node, use)
        true, false = {}, {}
        if operation.narrows or operation.meaning in numbers.COMPARISONS:
            self._narrow(node, true, false)
        return result, true, false

    def _narrow(self, node: Apply, true: Changes, false: Changes) -> None:
        operation, nodes = node.operation, node.operands
        operands = list(self.facts.operands[node])
        variables: dict[int, Variable] = {}
        for at, operand in enumerate(nodes):
            if type(operand) is Name and self._is_undisturbed(operand.variable, nodes[at + 1 :]):
                variables[at] = operand.variable
                operands[at] = self.env.get(operand.variable)
        if not variables or not all(each.kinds for each in operands):
            return
        for holds, changes in (True, true), (False, false):
            if operation.narrows:
                narrowed = operation.narrows(holds, *operands)
            else:
                narrowed = numbers.compared(operation.meaning or "", holds, *operands)
            for at, variable in variables.items():
                if narrowed[at] != operands[at]:
                    self.learn(variable, narrowed[at], changes)
