"""Keeps a fold's accumulator as a variable for each part, where it is never read whole."""

from __future__ import annotations

from collections.abc import Iterator

from translator.core.tree import Assign, Block, Collection, Name, Node, Variable
from translator.core.types import TUPLE
from translator.languages.melodeon.checking.types import Struct, Tuple, Type, Vector
from translator.languages.melodeon.lowering.editing import Editing
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Word
from translator.syntax.source import Span

_MOST_PARTS = 8


def _endings(expression: Expression) -> Iterator[Expression]:
    """The expressions that may give its value."""
    match inner := tree.unwrapped(expression):
        case tree.If(branches=branches, otherwise=otherwise):
            for arm in *(branch.then for branch in branches), otherwise:
                yield from _endings(arm)
        case tree.Steps(steps=steps, body=body) if not any(each.stops_at_zero for each in steps):
            yield from _endings(body)
        case _ if not isinstance(inner, tree.Fail):
            yield inner


class Spreading(Editing):
    def unpack(self, word: Word, found: Type, count: int) -> tuple[Variable, ...]:
        """Give the variable's parts their own variables."""
        fits = len(found.parts) == count
        labels = found.fields if isinstance(found, Struct) and fits else range(count)
        parts = tuple(Variable(f"{word.text}_{each}", word.span, made_up=True) for each in labels)
        for at, variable in enumerate(parts):
            if isinstance(found, Vector):
                variable.holds = self.holds(found.element)
            elif isinstance(found, Tuple | Struct) and fits:
                variable.holds = self.holds(found.parts[at])
        self.unpacked[word] = parts
        return parts

    def can_spread(self, fold: tree.Fold) -> bool:
        """Whether each value is written out part by part, and only parts are read."""
        if self.whole.is_explained:
            return False
        base, word = tree.unwrapped(fold.base), fold.accumulator
        found, count = self.findings.types[fold], len(base.children())
        if not (isinstance(found, Tuple | Struct) and 1 < count == len(found.parts) <= _MOST_PARTS):
            return False
        endings = set(_endings(fold.body))
        made = [each for each in (base, *endings) if self.findings.variable_of(each) is not word]
        return all(self._lists_parts(each, found) for each in made) and all(
            read in endings or self.survey.positions.get(read, count) < count
            for read in self.survey.reads[word]
        )

    def _lists_parts(self, made: Expression, found: Type) -> bool:
        if isinstance(made, tree.Record) and isinstance(found, Struct):
            written = [word.text for word in made.fields]
            return self.findings.types[made] is found and written == found.fields
        return isinstance(made, tree.VectorOf) and len(made.operands) == len(found.parts)

    def gathered(self, fold: tree.Fold, span: Span) -> Node:
        found = self.findings.types[fold]
        values = tuple(Name(span, each) for each in self.unpacked[fold.accumulator])
        if isinstance(found, Struct):
            return self.instance(found, values, span)
        return Collection(span, TUPLE, values)

    def spread(self, made: Expression, word: Word) -> Node:
        """Statements that store each part. One waits only if a later one reads its old value."""
        operands, span = made.children(), made.span
        now: list[Assign] = []
        last: list[Assign] = []
        for at, (variable, operand) in enumerate(zip(self.unpacked[word], operands, strict=True)):
            value = self.value(operand)
            if isinstance(value, Name) and value.variable is variable:
                continue
            if any(self._reads_part(later, word, at) for later in operands[at + 1 :]):
                spare = Variable(f"next_{variable.name}", span, made_up=True)
                held = self.next_parts.setdefault(variable, spare)
                last.append(Assign(operand.span, variable, Name(operand.span, held)))
                variable = held
            now.append(Assign(operand.span, variable, value))
        return Block(span, (*now, *last))

    def _reads_part(self, expression: Expression, word: Word, position: int) -> bool:
        return any(
            self.findings.variables[each] is word and self.survey.positions[each] == position
            for each in tree.walk(expression)
            if isinstance(each, tree.Read)
        )
