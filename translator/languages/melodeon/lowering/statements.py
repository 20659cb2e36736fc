"""Lowers `if`, `let`, `assert!` and `fail!`, for a value that is used, returned or stored."""

from __future__ import annotations

from collections.abc import Callable

from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Constant,
    If,
    Logical,
    Name,
    Node,
    Raise,
    Return,
    Variable,
)
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.expressions import Expressions, negated
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression

Finish = Callable[[Expression], Node]  # lowers the expression that gives the value

_LONGEST_CONDITIONAL = 70  # in characters of source, past which `if` reads better as a statement


class Statements(Expressions):
    """`Repetition` adds the loops."""

    def repetition(self, expression: Expression, finish: Finish) -> Node:
        raise NotImplementedError

    def bound(self, word: tree.Word, value: Expression) -> Node:
        raise NotImplementedError

    def control(self, expression: Expression) -> Node:
        match expression:
            case tree.If():
                return self.branches(expression, self.value)
            case tree.Steps():
                return self.steps(expression, self.value)
            case tree.Fail(span=span):
                return Raise(span, Apply(span, table.FAILURE, ()))
        return self.repetition(expression, self.value)

    def returned(self, expression: Expression) -> Node:
        """Statements that return the value. Returning early keeps long chains flat."""
        match inner := tree.unwrapped(expression):
            case tree.If() if not is_brief(inner):
                return self._returned_branches(inner)
            case tree.Steps():
                return self.steps(inner, self.returned, may_return=True)
            case tree.Loop():
                return self.repetition(inner, self.returned)
            case tree.Fail():
                return self.value(inner)
        return Return(inner.span, self.value(inner))

    def ending_with(self, expression: Expression, use: Callable[[Node], Node]) -> Node:
        """Statements that work the value out, and then use it."""

        def finish(last: Expression) -> Node:
            return self.ending_with(last, use)

        match inner := tree.unwrapped(expression):
            case tree.Steps(steps=steps) if not any(step.stops_at_zero for step in steps):
                return self.steps(inner, finish)
            case tree.Loop():
                return self.repetition(inner, finish)
            case tree.If() if needs_statements(inner):
                return self.branches(inner, finish)
            case tree.Fail():
                return self.value(inner)
        return use(self.value(inner))

    def branches(self, chain: tree.If, finish: Finish) -> Node:
        with self.guards.scope():
            arms = [self._arm(branch, finish) for branch in chain.branches]
            node = finish(chain.otherwise)
        for arm in reversed(arms):
            if _does_nothing(arm.then):
                node = If(arm.span, negated(arm.test), node)
            else:
                node = If(arm.span, arm.test, arm.then, node)
        return node

    def _returned_branches(self, chain: tree.If) -> Node:
        statements: list[Node] = []
        with self.guards.scope():
            for branch in chain.branches:
                statements += self.comments.up_to(branch.span.start)
                statements.append(self._arm(branch, self._returned_with_comments))
            statements.append(self._returned_with_comments(chain.otherwise))
        return Block(chain.span, tuple(statements))

    def _returned_with_comments(self, expression: Expression) -> Node:
        span = expression.span
        before = self.comments.up_to(span.start)
        return Block(span, (*before, self.returned(expression), *self.comments_after(span)))

    def _arm(self, branch: tree.Branch, finish: Finish) -> If:
        """Leaves the guards assuming that the branch was not taken."""
        test = self.test(branch.test)
        with self.guards.scope():
            self.guards.assume(branch.test, True)
            then = finish(branch.then)
        self.guards.assume(branch.test, False)
        return If(branch.span, test, then)

    def steps(self, chain: tree.Steps, finish: Finish, may_return: bool = False) -> Node:
        """Where a `let?` cannot return 0, each later step tests it: nesting would go too deep."""
        statements: list[Node] = []
        variables: list[Variable] = []
        passed: Callable[[], Node] | None = None  # makes the test of the last `let?`
        with self.guards.scope():
            for step in chain.steps:
                statements += self.comments.before(step.span)
                if step.variable is None:
                    statements.append(self._assertion(step, passed))
                elif not self.survey.is_needless(step):
                    statements.append(self._binding(step, step.variable, passed, variables))
                    if not (passed or step.stops_at_zero):
                        self.lets[step.variable] = statements, len(statements) - 1
                statements += self.comments_after(step.span)
                if step.stops_at_zero and may_return:
                    give_up = Return(step.span, Constant(step.span, 0))
                    statements.append(If(step.span, negated(self._tester(step)()), give_up))
                elif step.stops_at_zero:
                    passed = self._tester(step)
            statements += self.comments.up_to(chain.body.span.start)
            result = finish(chain.body)
        return Block(chain.span, tuple(statements), _if_passed(passed, result), tuple(variables))

    def _tester(self, step: tree.Step) -> Callable[[], Node]:
        assert step.variable
        variable = self.variables[step.variable]
        self.pinned.add(variable)
        return lambda: self.truth(Name(step.span, variable), step.value)

    def _assertion(self, step: tree.Step, passed: Callable[[], Node] | None) -> Node:
        span = step.span
        is_false = negated(self.test(step.value))
        self.guards.assume(step.value, True)
        if passed:
            is_false = Logical(span, "and", passed(), is_false)
        return If(span, is_false, Raise(span, Apply(span, table.ASSERTION_FAILURE, ())))

    def _binding(
        self,
        step: tree.Step,
        word: tree.Word,
        passed: Callable[[], Node] | None,
        variables: list[Variable],
    ) -> Node:
        if passed:
            variables.append(self.declare(word))
            return Assign(step.span, variables[-1], _if_passed(passed, self.value(step.value)))
        if self._names_a_part(word, tree.unwrapped(step.value)):
            return Block(step.span, ())
        found, spent = self.findings.types[step.value], self.survey.spent_namesake(word)
        if spent and self.may_overwrite(spent):
            self.reuse(word, self.variables[spent], found)
            return Assign(step.span, self.variables[word], self.value(step.value))
        variables.append(self.declare(word, found))
        return self.bound(word, step.value)

    def _names_a_part(self, word: tree.Word, value: Expression) -> bool:
        """Where a `for` unpacks its item, `let i = item[0]` only gives that part its name."""
        part = isinstance(value, tree.Index | tree.Member) and self.unpacked_part(value)
        if not (part and part in self.unnamed_parts and self.survey.reads[word]):
            return False
        self.unnamed_parts.remove(part)
        part.name, part.made_up = word.text, False
        self.variables[word] = part
        self.pinned.add(part)
        return True


def _if_passed(passed: Callable[[], Node] | None, node: Node) -> Node:
    return If(node.span, passed(), node, Constant(node.span, 0)) if passed else node


def _does_nothing(node: Node) -> bool:
    return isinstance(node, Block) and not node.children()


def needs_statements(expression: Expression) -> bool:
    inner = tree.unwrapped(expression)
    if isinstance(inner, tree.Collect):
        return needs_statements(inner.body)
    if not isinstance(inner, tree.If):
        return isinstance(inner, tree.Steps | tree.Loop | tree.Fold | tree.Fail)
    arms = inner.branches[0].then, inner.otherwise
    return len(inner.branches) > 1 or any(
        isinstance(tree.unwrapped(arm), tree.If) or needs_statements(arm) for arm in arms
    )


def is_brief(chain: tree.If) -> bool:
    """Whether it makes a conditional expression that is easy to read."""
    return chain.span.end - chain.span.start <= _LONGEST_CONDITIONAL and not needs_statements(chain)
