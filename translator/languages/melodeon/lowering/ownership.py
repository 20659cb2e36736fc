"""Finds the values that a loop may change in place, because nothing else can see them."""

from collections.abc import Iterable, Sequence

from translator.languages.melodeon.checking.constants import Constant, at_most
from translator.languages.melodeon.checking.operators import (
    definite_length,
    element_of,
    is_bytes,
    is_vector,
)
from translator.languages.melodeon.lowering.guards import Guards
from translator.languages.melodeon.lowering.survey import MANY, Survey
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Read, Word


def edits_of(expression: Expression) -> tuple[Expression, list[tree.Compound]]:
    """What a chain of updates and `++` starts from, and those in their order."""
    edits: list[tree.Compound] = []
    inner = tree.unwrapped(expression)
    while isinstance(inner, tree.Update) or isinstance(inner, tree.Operator) and inner.sign == "++":
        edits.append(inner)
        inner = tree.unwrapped(inner.operands[0])
    return inner, edits[::-1]


def continuation(expression: Expression, word: Word, survey: Survey) -> Word | None:
    """The variable of an inner loop or fold that starts as `word` and is its whole result.

    The two can be one Python variable, where `word` is about to be given that result.
    """
    findings = survey.findings
    if isinstance(expression, tree.Loop):
        copy = findings.variable_of(expression.result)
        if copy in expression.copies and findings.variables[expression.copies[copy]] is word:
            return copy
    elif isinstance(expression, tree.Fold) and findings.variable_of(expression.base) is word:
        base, whole = expression.base.span, expression.span
        others = (read.span.start for read in survey.reads[word] if read.span.start != base.start)
        if not any(
            whole.start <= at < whole.end and not base.start <= at < base.end for at in others
        ):
            return expression.accumulator
    return None


def may_overwrite(expression: Expression) -> bool:
    """Whether it may put a new value in a variable that it was the last to read."""
    return any(isinstance(part, tree.Loop | tree.Steps) for part in tree.walk(expression))


def values_of(copy: Word, loop: tree.Loop) -> list[Expression]:
    return [each.value for each in loop.assignments if each.copy is copy]


def is_edited_in_place(
    word: Word, start: Expression, values: Sequence[Expression], survey: Survey
) -> bool:
    """Whether each new value is the old one with some edits, and nothing else holds on to it."""
    search = _Search(survey)
    found = survey.findings.types[start]
    is_worth_it = is_vector(found) or is_bytes(found) and word in survey.often_set
    return is_worth_it and search.is_private(word, values) and search.has_edits


def has_rows_edited_in_place(
    word: Word, start: Expression, values: Sequence[Expression], passes: Constant, survey: Survey
) -> bool:
    """The same for `g[r => g[r][c => x]]`, in a loop long enough to pay for copying every row."""
    found = survey.findings.types[start]
    if not (is_vector(found) and is_vector(element_of(found))):
        return False
    is_short = isinstance(passes, int) and passes < MANY
    if is_short and not at_most(definite_length(found) or MANY, passes):
        return False
    search = _RowSearch(survey)
    return search.is_private(word, values) and search.has_edits


class _Search:
    def __init__(self, survey: Survey) -> None:
        self.survey = survey
        self.looks = survey.looks
        self.has_edits = False
        self._handed_on: set[Expression] = set()  # the reads that become the new value

    def is_private(self, word: Word, values: Iterable[Expression]) -> bool:
        if not all(self._keeps(value, word) for value in values):
            return False
        reads = self.survey.reads_in_loop.get(word, self.survey.reads[word])
        return all(read in self._handed_on or read in self.looks for read in reads)

    def _allows(self, edits: list[tree.Compound]) -> bool:
        return True

    def _keeps(self, value: Expression, word: Word) -> bool:
        start, edits = edits_of(value)
        if isinstance(start, Read):
            self.has_edits = self.has_edits or bool(edits)
            self._handed_on.add(start)
            return self.survey.findings.variables[start] is word and self._allows(edits)
        if edits:
            return False
        inner = continuation(start, word, self.survey)
        match start:
            case tree.If(branches=branches, otherwise=otherwise):
                arms = [*(branch.then for branch in branches), otherwise]
                return all(self._keeps(arm, word) for arm in arms)
            case tree.Steps(steps=steps, body=body):
                return not any(step.stops_at_zero for step in steps) and self._keeps(body, word)
            case tree.Loop() if inner:
                self._handed_on.add(start.copies[inner])
                return self.is_private(inner, values_of(inner, start))
            case tree.Fold() if inner:
                self._handed_on.add(tree.unwrapped(start.base))
                return self.is_private(inner, [start.body])
        return isinstance(start, tree.Fail)


class _RowSearch(_Search):
    def __init__(self, survey: Survey) -> None:
        super().__init__(survey)
        self.looks = survey.looks_into_rows

    def _allows(self, edits: list[tree.Compound]) -> bool:
        match [edit.operands for edit in edits]:
            case [[grid, position, row]]:
                match edits_of(row):
                    case tree.Index(operands=old), [tree.Update()]:
                        self._handed_on.add(tree.unwrapped(old[0]))
                        are_alike = Guards(self.survey.findings).are_alike
                        return all(map(are_alike, (grid, position), old))
        return not edits
