"""What is known of each step before the program runs, and how its sentence is worded."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from translator.explaining.values import shortened
from translator.syntax.source import Span

Brief = Callable[[Any], str]

_MOST_REASONS = 4
_LONGEST_WORKING = 70


@dataclass(frozen=True, eq=False)
class Fact:
    """A part of an expression whose value is noted as the program passes it."""

    span: Span


Seen = Mapping[Fact, Any]


@dataclass(frozen=True)
class Working:
    """A calculation as it is written, with holes for the values that go into it."""

    pieces: Sequence[str | Fact] = ()

    def told(self, result: str, seen: Seen, brief: Brief) -> str:
        """`3 + 4, which is 7`; or only `7`, if the rest would not help."""
        sum_ = "".join(
            each if isinstance(each, str) else brief(seen[each]) if each in seen else each.span.text
            for each in self.pieces
        )
        if sum_ in ("", result) or len(sum_) > _LONGEST_WORKING:
            return result
        return f"{sum_}, which is {result}"


@dataclass(frozen=True)
class Test:
    span: Span
    facts: Sequence[Fact]

    def told(self, value: Any, seen: Seen, brief: Brief) -> str:
        """`a < b` is true, because `a` is 1 and `b` is 2"""
        subject, verdict = code(self.span), "true" if value else "false"
        values = {code(each.span): seen[each] for each in self.facts if each in seen}
        whole = values.pop(subject, True)
        if type(whole) is not bool:
            verdict = f"{brief(whole)}, which counts as {verdict}"
        reasons = [(part, brief(each)) for part, each in values.items()][:_MOST_REASONS]
        return f"{subject} is {verdict}" + (f", because {being(reasons)}" if reasons else "")


@dataclass(frozen=True)
class Choice:
    test: Test
    then: str
    otherwise: str
    is_negated: bool = False  # the tree tests the opposite of what is written

    def told(self, value: Any, seen: Seen, brief: Brief) -> str:
        why = self.test.told(bool(value) != self.is_negated, seen, brief)
        return f"{why}. So {self.then if value else self.otherwise}."


@dataclass(frozen=True)
class Setting:
    """A value is stored in a variable, or in a part of one."""

    span: Span
    subject: str  # as a sentence names it; with a `key`, the owner of the part
    working: Working = Working()
    key: Fact | None = None
    variable: str | None = None  # the one that changes, for a loop's summary
    owner: Fact | None = None  # its value, where only a part of it is set
    is_global: bool = False


@dataclass(frozen=True)
class Change:
    """An operation that may change the container that it is given."""

    span: Span
    subject: Fact
    name: str


@dataclass(frozen=True)
class Loop:
    span: Span
    names: Sequence[str] = ()  # of the variables that each turn gives a value


@dataclass(frozen=True)
class Routine:
    span: Span
    title: str
    parameters: Sequence[str]
    makes: str | None = None  # the class, of a constructor
    has_receiver: bool = False


@dataclass(frozen=True)
class Result:
    span: Span
    working: Working | None  # None if there is no value


def code(span: Span) -> str:
    return f"`{shortened(' '.join(each.strip() for each in span.text.splitlines()))}`"


def listed(phrases: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(phrases[:-1]), *phrases[-1:]]))


def being(pairs: Iterable[tuple[str, str]]) -> str:
    return listed([f"{subject} is {value}" for subject, value in pairs])
