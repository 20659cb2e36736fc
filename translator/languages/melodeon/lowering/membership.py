"""Writes `x is T` as plain Python tests, leaving out those that x's type already answers."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Literal

from runtime_support.melodeon import MASK
from translator.core.operations import Operation
from translator.core.tree import Apply, Constant, Logical, Node
from translator.languages.melodeon.checking import constants
from translator.languages.melodeon.checking.subtyping import (
    VECTORS,
    is_below,
    is_opaque,
    join,
    length_of,
    may_overlap,
)
from translator.languages.melodeon.checking.types import ANY, Bytes, Range, Type, Vector
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.arithmetic import BETWEEN, COMPARISONS
from translator.syntax.source import Span

_MOST_TESTS = 8

Subject = Callable[[], Node]  # makes the node for the value anew


class _TooInvolvedError(Exception):
    """The runtime's `belongs` says it more plainly."""


class Membership:
    def __init__(self, span: Span, constant: Callable[[constants.Constant], Node]) -> None:
        self.span = span
        self.constant = constant
        self._count = 0

    def written_out(self, subject: Subject, known: Type, tested: Type) -> Node | None:
        """The test, if it is short. `known` is a type that the value is sure to have."""
        try:
            return self._joined("and", self._tests(subject, known, tested))
        except _TooInvolvedError:
            return None

    def _tests(self, subject: Subject, known: Type, tested: Type) -> list[Node]:
        """All of them must hold."""
        if is_below(known, tested):
            return []
        if tested.depth > _MOST_TESTS or len(tested.members) > _MOST_TESTS:
            raise _TooInvolvedError
        choices = []
        for member in tested.members:
            if near := [each for each in known.members if may_overlap(each, member)]:
                choices.append(self._member(subject, known, near, member))
        if len(choices) == 1:
            return choices[0]
        return [self._joined("or", [self._joined("and", each) for each in choices])]

    def _member(self, subject: Subject, known: Type, near: list[Type], member: Type) -> list[Node]:
        if isinstance(member, Range):
            return self._range(subject, known, member)
        if is_opaque(member):
            raise _TooInvolvedError
        kinds = Bytes if isinstance(member, Bytes) else VECTORS
        alike = [each for each in known.members if isinstance(each, kinds) or is_opaque(each)]
        tests = []
        if not all(isinstance(each, kinds) for each in known.members):
            tests.append(
                self._test(table.IS_BYTES if kinds is Bytes else table.IS_VECTOR, subject())
            )
        length = length_of(member)
        if length is not None and any(is_opaque(e) or length_of(e) != length for e in alike):
            size = Apply(self.span, table.LENGTH_OF, (subject(),))
            tests.append(self._test(COMPARISONS["=="], size, self.constant(length)))
        return tests if kinds is Bytes else tests + self._elements(subject, near, member)

    def _elements(self, subject: Subject, near: list[Type], member: Type) -> list[Node]:
        if isinstance(member, Vector):
            parts = [part for each in near for part in ([ANY] if is_opaque(each) else each.parts)]
            if not all(is_below(part, member.element) for part in parts):
                raise _TooInvolvedError
            return []
        tests = []
        for at, wanted in enumerate(member.parts):

            def element(at: int = at) -> Node:
                return Apply(self.span, table.ITEM, (subject(), Constant(self.span, at)))

            tests += self._tests(element, join(*[_part_at(each, at) for each in near]), wanted)
        return tests

    def _range(self, subject: Subject, known: Type, member: Range) -> list[Node]:
        def compare(sign: str, bound: constants.Constant) -> Node:
            return self._test(COMPARISONS[sign], subject(), self.constant(bound))

        if member.low != 0 and not _stays_natural(member.high):
            raise _TooInvolvedError  # filled in, it may pass 2^256 and so become `Nat`
        if member.low == member.high:
            return [compare("==", member.low)]
        tests = []
        if not all(isinstance(each, Range) for each in known.members):
            tests.append(self._test(table.IS_NUMBER, subject()))
        if member.low != 0 and member.high != MASK:
            low, high = self.constant(member.low), self.constant(member.high)
            return [*tests, self._test(BETWEEN, low, subject(), high)]
        tests += [compare(">=", member.low)] if member.low != 0 else []
        return tests + ([compare("<=", member.high)] if member.high != MASK else [])

    def _test(self, operation: Operation, *operands: Node) -> Node:
        self._count += 1
        if self._count > _MOST_TESTS:
            raise _TooInvolvedError
        return Apply(self.span, operation, operands)

    def _joined(self, word: Literal["and", "or"], tests: Sequence[Node]) -> Node:
        if not tests:
            return Constant(self.span, word == "and")
        return reduce(lambda left, right: Logical(self.span, word, left, right), tests)


def _stays_natural(bound: constants.Constant) -> bool:
    return isinstance(bound, int) or bound in map(constants.of_symbol, constants.symbols_in(bound))


def _part_at(vector: Type, position: int) -> Type:
    if is_opaque(vector):
        return ANY
    return vector.element if isinstance(vector, Vector) else vector.parts[position]
