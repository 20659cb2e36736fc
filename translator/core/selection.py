"""Chooses between an operation's native forms and its general one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from translator.core.operations import Case, Form, Kinds, Operation, Use
from translator.core.templates import HOLES
from translator.core.types import ALL, Type

# A box is a set of kinds for each operand, and stands for every combination of them.


class Choice(NamedTuple):
    form: Form | None  # None is the general form
    may_raise: bool


GENERAL = Choice(None, True)


class Plan:
    """What follows from the operands' kinds alone."""

    def __init__(self, operation: Operation, kinds: Kinds, own: Kinds) -> None:
        self.operation = operation
        self.cases = [each for each in operation.cases if _meets(kinds, each.operands)]
        self.accepted = [0] * len(kinds)
        self._refused, self._own_refused = [kinds], [own] if all(own) else []
        for each in self.cases:
            box = (*each.operands, *[ALL] * len(kinds))
            self.accepted = [
                so_far | more for so_far, more in zip(self.accepted, box, strict=False)
            ]
            self._refused = _without(self._refused, each.operands)
            self._own_refused = _without(self._own_refused, each.operands)
        # One of the program's own values is refused whatever Python code passes beside it.
        for at, accepted in enumerate(self.accepted):
            if bad := own[at] & ~accepted:
                self._own_refused.append((*kinds[:at], bad, *kinds[at + 1 :]))
        self._verdicts: dict[Form, bool | None] = {}

    def choose(
        self, operands: Sequence[Sequence[Type]], use: Use, rereadable: Callable[[int], bool]
    ) -> tuple[Choice, list[Form]]:
        """The choice, and each case's version of the form. `operands` are given for each case."""
        for form in self.cases[0].forms if self.cases else ():
            versions = self._versions(form, operands, use)
            if not versions:
                continue
            verdicts = [self._verdict(each) for each in versions]
            if None in verdicts:
                continue
            raises = any(verdicts) or any(each.raises for each in versions)
            blamed = range(len(operands[0])) if form.blames is None else map(HOLES.get, form.blames)
            # What only Python code can cause may be retold without the operands' values.
            needs_operands = raises and (self._own_refused or any(each.raises for each in versions))
            if not needs_operands or all(at is None or rereadable(at) for at in blamed):
                return Choice(form, raises or any(each.fails for each in versions)), versions
        return Choice(None, bool(self._refused) or not self.operation.total), []

    def _versions(self, form: Form, operands: Sequence[Sequence[Type]], use: Use) -> list[Form]:
        if not _suits(form, operands[0], use):
            return []
        versions = [form]
        for other, types in zip(self.cases[1:], operands[1:], strict=True):
            alike = (each for each in other.forms if each.template == form.template)
            version = next((each for each in alike if _suits(each, types, use)), None)
            if version is None:
                return []
            versions.append(version)
        return versions

    def _verdict(self, form: Form) -> bool | None:
        """Whether refused kinds make the form raise; None if they rule it out."""
        if form not in self._verdicts:
            self._verdicts[form] = self._judge(form.tolerates)
        return self._verdicts[form]

    def _judge(self, tolerated: tuple[Kinds, ...] | None) -> bool | None:
        if not self._refused:
            return False
        if tolerated is None:
            return None
        raising = self._refused
        for box in tolerated:
            if any(_meets(refused, box) for refused in self._own_refused):
                return None
            raising = _without(raising, box)
        return bool(raising)


@lru_cache(maxsize=8192)
def _plan(operation: Operation, kinds: Kinds, own: Kinds) -> Plan:
    return Plan(operation, kinds, own)


def plan(operation: Operation, operands: Sequence[Type]) -> Plan:
    return _plan(operation, tuple([t.kinds for t in operands]), tuple([t.own for t in operands]))


def within(case: Case, operands: Sequence[Type]) -> list[Type]:
    """The operands' types, in this case."""
    restricted = list(map(Type.only, operands, case.operands))
    return [*restricted, *operands[len(restricted) :]]


def _suits(form: Form, operands: Sequence[Type], use: Use) -> bool:
    return form.use.serves(use) and (form.when is None or form.when(*operands))


def _meets(box: Kinds, other: Kinds) -> bool:
    return all(a & b for a, b in zip(box, other, strict=False))


def _without(boxes: list[Kinds], cut: Kinds) -> list[Kinds]:
    left: list[Kinds] = []
    for box in boxes:
        if not _meets(box, cut):
            left.append(box)
            continue
        for at, kinds in enumerate(cut[: len(box)]):
            if outside := box[at] & ~kinds:
                left.append((*box[:at], outside, *box[at + 1 :]))
            box = (*box[:at], box[at] & kinds, *box[at + 1 :])
    return left
