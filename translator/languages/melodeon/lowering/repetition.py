"""Lowers `for`, `fold` and `loop`, and the assignments that carry their variables on."""

from __future__ import annotations

from collections.abc import Sequence

from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Collection,
    Comprehension,
    Constant,
    ForEach,
    Name,
    Node,
    Update,
    Variable,
)
from translator.core.types import LIST, TUPLE
from translator.languages.melodeon.checking.constants import plus
from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.checking.operators import element_of
from translator.languages.melodeon.lowering import arithmetic, table
from translator.languages.melodeon.lowering.ownership import (
    continuation,
    edits_of,
    is_edited_in_place,
    values_of,
)
from translator.languages.melodeon.lowering.statements import Finish, Statements, is_brief
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Word
from translator.syntax.source import Span

_SAFE = tree.Literal | tree.Read | tree.GenericRead | tree.Wrapper | tree.VectorOf | tree.Record


class Repetition(Statements):
    def repetition(self, expression: Expression, finish: Finish) -> Node:
        if isinstance(expression, tree.Collect):
            return self._collect(expression)
        if isinstance(expression, tree.Loop):
            return self._loop(expression, finish)
        assert isinstance(expression, tree.Fold)
        variable = self.declare(expression.accumulator, self.findings.types[expression])
        result = Name(expression.span, variable)
        return Block(expression.span, self._fold(expression), result, (variable,))

    def bound(self, word: Word, value: Expression) -> Node:
        """The statement for a `let`, whose variable may serve as a fold's accumulator."""
        fold, variable = tree.unwrapped(value), self.variables[word]
        if isinstance(fold, tree.Fold) and fold.accumulator.text == word.text:
            self.reuse(fold.accumulator, variable, self.findings.types[fold])
            return Block(fold.span, self._fold(fold))
        return Assign(word.span.to(value.span), variable, self.value(value))

    def _collect(self, collect: tree.Collect) -> Node:
        span, source = collect.span, tree.unwrapped(collect.source)
        is_constant = isinstance(tree.unwrapped(collect.body), tree.Literal)
        if is_constant and self.findings.library_call(source) == "range":
            one = Collection(span, TUPLE, (self.value(collect.body),))
            return Apply(span, table.REPEATED, (one, self.value(source.children()[0])))
        values = self.iterable(source)
        return Comprehension(span, TUPLE, self._targets(collect), values, self.value(collect.body))

    def _targets(self, each: tree.Collect | tree.Fold) -> tuple[Variable, ...]:
        item, reads = each.item, self.survey.reads[each.item]
        gives_pairs = self.findings.library_call(tree.unwrapped(each.source)) in (
            "zip",
            "enumerate",
        )
        if gives_pairs and reads and all(self.survey.positions.get(r, 2) < 2 for r in reads):
            names = (f"{item.text}_{at}" for at in (0, 1))
            self.unpacked[item] = tuple(Variable(n, item.span, made_up=True) for n in names)
            return self.unpacked[item]
        return (self.declare(item, element_of(self.findings.types[each.source])),)

    def _fold(self, fold: tree.Fold, has_begun: bool = False) -> tuple[Node, ...]:
        """The accumulator has its variable; if `has_begun`, that holds the base already."""
        span, word = fold.span, fold.accumulator
        variable, values = self.variables[word], self.iterable(fold.source)
        thaws = variable not in self.lists and is_edited_in_place(
            word, fold.base, [fold.body], self.survey
        )
        before: list[Node] = []
        held: tuple[Variable, ...] = ()
        both_may_fail = all(_may_fail(each, self.findings) for each in (fold.base, fold.source))
        if both_may_fail or _may_overwrite(fold.base):
            held = (Variable("items", span, made_up=True),)  # the source comes first
            before.append(Assign(span, held[0], values))
            values = Name(span, held[0])
        if thaws or not has_begun:
            before.append(self._start(variable, self.value(fold.base), thaws))
        targets = self._targets(fold)
        body = [*self.comments.up_to(fold.body.span.start), self.stored(fold.body, word)]
        loop = ForEach(span, targets, values, self._with_growth(fold, body))
        after = [self._freeze(variable, span)] if thaws else []
        return (Block(span, (*before, loop, *after), None, held),)

    def _with_growth(self, fold: tree.Fold, body: list[Node]) -> Node:
        """The body, after the line that works out how much the accumulator has grown, if needed."""
        span, growth = fold.body.span, self.findings.growths.get(fold)
        if not (growth and (grown := self.generics.pop(growth.symbol, None))):
            return Block(span, tuple(body))
        size: Node = Apply(span, table.LENGTH_OF, (Name(span, self.variables[fold.accumulator]),))
        if growth.start != 0:
            size = Apply(span, arithmetic.OPERATORS["-"], (size, self.constant(growth.start, span)))
        return Block(span, (Assign(span, grown, size), *body), None, (grown,))

    def _loop(self, loop: tree.Loop, finish: Finish | None, continued: Word | None = None) -> Node:
        """`continued` is a copy that has been given the variable of its original."""
        span = loop.span
        statements: list[Node] = list(self.comments.before(span))
        own: list[Variable] = []
        thawed: list[Variable] = []
        counter = self.survey.counters.get(loop)
        for copy, original in loop.copies.items():
            if counter and copy is counter.step.copy:
                continue
            word = self.findings.variables[original]
            if copy is continued or self.survey.is_last_use(original) and self.may_overwrite(word):
                self.variables[copy] = self.variables[word]
            else:
                own.append(self.declare(copy, self.findings.types[original]))
            variable = self.variables[copy]
            thaws = variable not in self.lists and is_edited_in_place(
                copy, original, values_of(copy, loop), self.survey
            )
            if thaws or variable in own:
                statements.append(self._start(variable, self.value(original), thaws))
            thawed += [variable] if thaws else []
        if loop.assignments:
            statements.append(self._passes(loop))
        statements += [self._freeze(variable, span) for variable in thawed]
        statements += self.comments.up_to(loop.result.span.start)
        return Block(span, tuple(statements), finish and finish(loop.result), tuple(own))

    def _passes(self, loop: tree.Loop) -> Node:
        span, count, counter = (
            loop.count.span,
            self.findings.counts[loop],
            self.survey.counters.get(loop),
        )
        variable = self.declare(counter.step.copy) if counter else self.unread
        body: list[Node] = []
        for assignment in loop.assignments:
            body += self.comments.before(assignment.span)
            if not (counter and assignment is counter.step):
                body.append(self.stored(assignment.value, assignment.copy))
            body += self.comments_after(assignment.span)
        first = counter.first if counter else 0
        end = self.constant(plus(count, first), span, wraps=False)
        passes = Apply(span, table.ITERATORS["range"], (end,))
        if first:
            passes = Apply(span, table.COUNT_BETWEEN, (Constant(span, first), end))
        return ForEach(loop.span, (variable,), passes, Block(loop.span, tuple(body)))

    def _start(self, variable: Variable, value: Node, thaws: bool) -> Node:
        if not thaws:
            return Assign(value.span, variable, value)
        self.lists.add(variable)
        if isinstance(value, Collection):
            return Assign(value.span, variable, Collection(value.span, LIST, value.items))
        return Assign(value.span, variable, Apply(value.span, table.THAW, (value,)))

    def _freeze(self, variable: Variable, span: Span) -> Node:
        self.lists.remove(variable)
        return Assign(span, variable, Apply(span, table.FREEZE, (Name(span, variable),)))

    def stored(self, expression: Expression, word: Word) -> Node:
        """Statements that make the value the next one of a loop's copy or an accumulator."""
        inner, variable = tree.unwrapped(expression), self.variables[word]
        span, continued = inner.span, continuation(inner, word, self.survey)
        match inner:
            case tree.Read() if self.findings.variables[inner] is word:
                return Block(span, ())
            case tree.If() if variable in self.lists or not self._suits_one_line(inner, word):
                return self.branches(inner, lambda arm: self.stored(arm, word))
            case tree.Steps(steps=steps) if not any(step.stops_at_zero for step in steps):
                return self.steps(inner, lambda body: self.stored(body, word))
            case tree.Loop() if continued:
                return self._loop(inner, None, continued)
            case tree.Fold() if continued:
                self.reuse(continued, variable, self.findings.types[inner])
                return Block(span, self._fold(inner, has_begun=True))
            case tree.Fail():
                return self.value(inner)
        if variable in self.lists:
            return self._edited(variable, edits_of(inner)[1], span)
        return Assign(span, variable, self.value(inner))

    def _suits_one_line(self, chain: tree.If, word: Word) -> bool:
        arms = chain.branches[0].then, chain.otherwise
        return is_brief(chain) and word not in map(self.findings.variable_of, arms)

    def _edited(self, variable: Variable, edits: Sequence[tree.Compound], span: Span) -> Node:
        if len(edits) == 1 and (update := self._item_update(variable, edits[0])):
            return update
        before: list[Assign] = []
        changes: list[Node] = []
        steady = Constant if _may_overwrite(edits[-1]) else Name | Constant
        for edit in edits:
            operation = table.SET_ITEM if self.is_honest else table.CHECKED_SET_ITEM
            parts = list(edit.operands[1:])
            if isinstance(edit, tree.Operator):
                added = tree.unwrapped(parts[0])
                is_one = isinstance(added, tree.VectorOf) and len(added.operands) == 1
                operation = table.APPEND if is_one else table.EXTEND
                parts = list(added.children()) if is_one else parts
            operands = [self.value(part) for part in parts]
            for at, operand in enumerate(operands):
                # All operands see the vector as it was before the first change.
                if len(edits) > 1 and not isinstance(operand, steady):
                    name = "element" if at == len(operands) - 1 else "index"
                    before.append(Assign(operand.span, Variable(name, span, made_up=True), operand))
                    operands[at] = Name(operand.span, before[-1].variable)
            changes.append(Apply(edit.span, operation, (Name(span, variable), *operands)))
        return Block(span, (*before, *changes), None, tuple(each.variable for each in before))

    def _item_update(self, variable: Variable, edit: tree.Compound) -> Node | None:
        """`v[i] += x`, for `v[i => v[i] + x]`."""
        match edit.operands:
            case [vector, index, tree.Operator(sign="+", operands=[tree.Index() as old, added])]:
                if all(map(self.guards.are_alike, (vector, index), old.operands)):
                    place = Apply(old.span, self.item, self.operands(old))
                    write = table.SET_ITEM if self.is_honest else table.CHECKED_SET_ITEM
                    add = arithmetic.OPERATORS["+"]
                    return Update(edit.span, place, add, self.value(added), write)
        return None


def _may_fail(expression: Expression, findings: Findings) -> bool:
    return any(
        not isinstance(part, _SAFE) and findings.library_call(part) not in table.ITERATORS
        for part in tree.walk(expression)
    )


def _may_overwrite(expression: Expression) -> bool:
    """Whether it may put a new value in a variable that it was the last to read."""
    return any(isinstance(part, tree.Loop | tree.Steps) for part in tree.walk(expression))
