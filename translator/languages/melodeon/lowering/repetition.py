"""Lowers `for`, `fold` and `loop`, and the assignments that carry their variables on."""

from __future__ import annotations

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
    Variable,
)
from translator.core.types import LIST, TUPLE
from translator.languages.melodeon.checking.constants import Constant as Count
from translator.languages.melodeon.checking.constants import plus
from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.checking.operators import (
    definite_length,
    element_of,
    is_bytes,
    is_vector,
)
from translator.languages.melodeon.lowering import arithmetic, table
from translator.languages.melodeon.lowering.ownership import (
    continuation,
    has_rows_edited_in_place,
    is_edited_in_place,
    may_overwrite,
    values_of,
)
from translator.languages.melodeon.lowering.spreading import Spreading
from translator.languages.melodeon.lowering.statements import Finish, is_brief, needs_statements
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Word
from translator.syntax.source import Span

_SAFE = tree.Literal | tree.Read | tree.GenericRead | tree.Wrapper | tree.VectorOf | tree.Record


class Repetition(Spreading):
    def repetition(self, expression: Expression, finish: Finish) -> Node:
        if isinstance(expression, tree.Collect):
            return self._collect(expression)
        if isinstance(expression, tree.Loop):
            return self._loop(expression, finish)
        assert isinstance(expression, tree.Fold)
        if self.can_spread(expression):
            return self._spread_fold(expression)
        self.declare(expression.accumulator, self.findings.types[expression])
        return self._fold(expression, gives_value=True)

    def bound(self, word: Word, value: Expression) -> Node:
        """The statement for a `let`, whose variable may serve as a fold's accumulator."""
        fold, variable = tree.unwrapped(value), self.variables[word]
        if (
            isinstance(fold, tree.Fold)
            and fold.accumulator.text == word.text
            and not self.can_spread(fold)
        ):
            self.reuse(fold.accumulator, variable, self.findings.types[fold])
            return self._fold(fold)
        return Assign(word.span.to(value.span), variable, self.value(value))

    def _collect(self, collect: tree.Collect) -> Node:
        span, source = collect.span, tree.unwrapped(collect.source)
        is_constant = isinstance(tree.unwrapped(collect.body), tree.Literal)
        if is_constant and self.findings.library_call(source) == "range":
            one = Collection(span, TUPLE, (self.value(collect.body),))
            return Apply(span, table.REPEATED, (one, self.value(source.children()[0])))
        values, targets = self.iterable(source), self._targets(collect)
        if not needs_statements(collect.body):
            return Comprehension(span, TUPLE, targets, values, self.value(collect.body))
        made = Variable("collected", span, made_up=True)
        body = self.ending_with(
            collect.body, lambda node: Apply(node.span, table.APPEND, (Name(span, made), node))
        )
        statements = Assign(span, made, Collection(span, LIST, ())), ForEach(
            span, targets, values, body
        )
        return Block(span, statements, self.frozen(made, span), (made,))

    def _targets(self, each: tree.Collect | tree.Fold) -> tuple[Variable, ...]:
        item, reads = each.item, self.survey.reads[each.item]
        maker = self.findings.library_call(tree.unwrapped(each.source))
        found = element_of(self.findings.types[each.source])
        taken = {self.survey.positions.get(read) for read in reads}
        if maker in ("zip", "enumerate"):
            unpacks = bool(taken) and taken <= {0, 1}
        else:
            count = definite_length(found) if self.is_honest and is_vector(found) else None
            unpacks = count == len(taken) > 1 and taken == set(range(len(taken)))
        if not unpacks or self.whole.is_explained:
            return (self.declare(item, found),)
        parts = self.unpack(item, found, max(len(taken), 2))
        self.unnamed_parts.update(parts)
        return parts

    def _source(self, fold: tree.Fold) -> tuple[list[Assign], Node]:
        """It is worked out ahead of the base, where the order could show."""
        span, values = fold.span, self.iterable(fold.source)
        both_may_fail = all(_may_fail(each, self.findings) for each in (fold.base, fold.source))
        if not (both_may_fail or may_overwrite(fold.base)):
            return [], values
        held = Variable("items", span, made_up=True)
        return [Assign(span, held, values)], Name(span, held)

    def _passes_over(self, values: Node, fold: tree.Fold) -> Node:
        targets = self._targets(fold)
        above = self.comments.up_to(fold.body.span.start)
        body = [*above, self.stored(fold.body, fold.accumulator)]
        return ForEach(fold.span, targets, values, self._with_growth(fold, body))

    def _spread_fold(self, fold: tree.Fold) -> Node:
        span, base = fold.span, tree.unwrapped(fold.base)
        ahead, values = self._source(fold)
        parts = self.unpack(fold.accumulator, self.findings.types[fold], len(base.children()))
        statements = *ahead, self.spread(base, fold.accumulator), self._passes_over(values, fold)
        waiting = [self.next_parts[each] for each in parts if each in self.next_parts]
        own = *(each.variable for each in ahead), *parts, *waiting
        return Block(span, statements, self.gathered(fold, span), own)

    def _thaws(
        self, word: Word, start: Expression, values: list[Expression], passes: Count
    ) -> bool:
        """Whether the variable is to be a list from here on, and no longer a tuple."""
        variable = self.variables[word]
        if variable in self.lists:
            return False
        self.grids.discard(variable)
        if self.whole.is_explained:
            if is_bytes(self.findings.types[start]):
                return False
        elif has_rows_edited_in_place(word, start, values, passes, self.survey):
            self.grids.add(variable)
        return variable in self.grids or is_edited_in_place(word, start, values, self.survey)

    def _fold(self, fold: tree.Fold, gives_value: bool = False, has_begun: bool = False) -> Node:
        """The accumulator has its variable; if `has_begun`, that holds the base already."""
        span, word = fold.span, fold.accumulator
        variable, (ahead, values) = self.variables[word], self._source(fold)
        passes = definite_length(self.findings.types[fold.source]) or 0
        thaws = self._thaws(word, fold.base, [fold.body], passes)
        before: list[Node] = [*ahead]
        held = tuple(each.variable for each in ahead)
        if thaws or not has_begun:
            before.append(self._start(variable, fold.base, thaws))
        loop = self._passes_over(values, fold)
        if gives_value:
            result = self.frozen(variable, span) if thaws else Name(span, variable)
            return Block(span, (*before, loop), result, (*held, variable))
        after = [self._freeze(variable, span)] if thaws else []
        return Block(span, (*before, loop, *after), None, held)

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
        thawed: list[Word] = []
        counter = self.survey.counters.get(loop)
        for copy, original in loop.copies.items():
            if counter and copy is counter.step.copy:
                continue
            if copy in self.survey.set_first:
                own.append(self.declare(copy, self.findings.types[original]))
                continue
            word = self.findings.variables[original]
            if copy is continued or self.survey.is_last_use(original) and self.may_overwrite(word):
                self.variables[copy] = self.variables[word]
            else:
                own.append(self.declare(copy, self.findings.types[original]))
            variable = self.variables[copy]
            thaws = self._thaws(copy, original, values_of(copy, loop), self.findings.counts[loop])
            if (
                variable in own
                or thaws
                and (copy is continued or not self._begin_as_list(original))
            ):
                statements.append(self._start(variable, original, thaws))
            thawed += [copy] if thaws else []
        if loop.assignments:
            statements.append(self._passes(loop))
        for copy in thawed:
            later = self.survey.reads[copy][len(self.survey.reads_in_loop[copy]) :]
            is_grid = self.variables[copy] in self.grids
            looks = self.survey.looks_into_rows if is_grid else self.survey.looks
            if finish and later == [tree.unwrapped(loop.result)]:
                self.frozen_reads.update(later)
            elif not finish or not looks.issuperset(later):
                statements.append(self._freeze(self.variables[copy], span))
        statements += self.comments.up_to(loop.result.span.start)
        result = finish and finish(loop.result)
        self.lists.difference_update(self.variables[copy] for copy in thawed)
        return Block(span, tuple(statements), result, tuple(own))

    def _passes(self, loop: tree.Loop) -> Node:
        span, count = loop.count.span, self.findings.counts[loop]
        counter = self.survey.counters.get(loop)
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

    def _start(self, variable: Variable, start: Expression, thaws: bool) -> Node:
        value = self.value(start)
        return Assign(value.span, variable, self.thawed(variable, value, start) if thaws else value)

    def _begin_as_list(self, original: tree.Read) -> bool:
        """Have the variable's `let` make a list, if nothing but this loop will see it."""
        word = self.findings.variables[original]
        if word not in self.lets or len(self.survey.reads[word]) > 1:
            return False
        statements, at = self.lets[word]
        start = statements[at]
        if not isinstance(start, Assign):
            return False
        value = self.thawed(start.variable, start.value, original)
        statements[at] = Assign(start.span, start.variable, value)
        return True

    def _freeze(self, variable: Variable, span: Span) -> Node:
        self.lists.remove(variable)
        return Assign(span, variable, self.frozen(variable, span))

    def stored(self, expression: Expression, word: Word) -> Node:
        """Statements that make the value the next one of a loop's copy or an accumulator."""
        inner = tree.unwrapped(expression)
        span, continued = inner.span, continuation(inner, word, self.survey)
        match inner:
            case tree.Read() if self.findings.variables[inner] is word:
                return Block(span, ())
            case tree.If() if not self._suits_one_line(inner, word):
                return self.branches(inner, lambda arm: self.stored(arm, word))
            case tree.Steps(steps=steps) if not any(step.stops_at_zero for step in steps):
                return self.steps(inner, lambda body: self.stored(body, word))
            case tree.Loop() if continued:
                return self._loop(inner, None, continued)
            case tree.Fold() if continued:
                self.reuse(continued, self.variables[word], self.findings.types[inner])
                return self._fold(inner, has_begun=True)
            case tree.Fail():
                return self.value(inner)
        if word in self.unpacked:
            return self.spread(inner, word)
        if (variable := self.variables[word]) in self.lists:
            return self.edited(variable, inner)
        return Assign(span, variable, self.value(inner))

    def _suits_one_line(self, chain: tree.If, word: Word) -> bool:
        if word in self.unpacked or self.variables[word] in self.lists:
            return False
        arms = chain.branches[0].then, chain.otherwise
        return is_brief(chain) and word not in map(self.findings.variable_of, arms)


def _may_fail(expression: Expression, findings: Findings) -> bool:
    return any(
        not isinstance(part, _SAFE) and findings.library_call(part) not in table.ITERATORS
        for part in tree.walk(expression)
    )
