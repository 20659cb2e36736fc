"""Groups a flat row of words into calls, members and arithmetic.

Moon has no brackets, so the grouping follows from how many values each name takes. A word that is
both a member and something else can be read in two ways, and the first reading of the whole line
that works is the one meant.

Each step gives its readings in that order. What follows a reading depends only on where it ends,
so of those that end alike only the first is kept, and each step is remembered. That finds the
reading that backtracking would, in polynomial time. Nearly every line works with the first choice
throughout, so that is tried alone before the others are.
"""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from translator.languages.moon import misreadings
from translator.languages.moon.library import ASK, PRINT
from translator.languages.moon.meanings import Callee, Routine, Value
from translator.languages.moon.phrases import Access, Invocation, Reference, Undecided, row
from translator.languages.moon.syntax import ARITHMETIC, LITERALS
from translator.languages.moon.words import NEW_VALUE, Words
from translator.syntax.diagnostics import Diagnostic, TranslationError, error_at
from translator.syntax.parsing import Syntax

MOST_WORDS = 10_000
MOST_NESTED_CALLS = 120
_MOST_STEPS = 300_000


class Reach(Enum):
    """Where an expression stands, which decides how far it goes."""

    WHOLE = auto()
    STATEMENT = auto()  # whole, and a call at its start takes a whole last argument
    PRINTED = auto()  # whole, and may end before a word that is settled at run time
    ASKED = auto()  # the same, but arithmetic only
    LAST = auto()  # a last argument: arithmetic only, and it leaves later calls alone
    TIGHT = auto()  # one operand


class _Reading(NamedTuple):
    end: int
    parts: tuple[Syntax, ...]
    is_open: bool = False  # it ends with a call that has arguments and is not tight
    needs_open: bool = False  # it ends here only if an open call follows the next operator


class _Path(NamedTuple):
    """A variable and its members. The last one may still have to take `wants` arguments."""

    end: int
    phrase: Syntax
    wants: int = 0


def group(words: Words, start: int, reach: Reach = Reach.WHOLE) -> Syntax:
    """The words from `start` on, as one expression. Raises `TranslationError`."""
    if len(words.syntax) > MOST_WORDS:
        message = f"this line is too long: Moon can read {MOST_WORDS:,} words on one line"
        raise error_at(words.syntax[MOST_WORDS].span, message, "split it into shorter lines")
    hasty = _Grouper(words, tries_all=False)
    found = hasty.whole_line(start, reach)
    if not found and hasty.met_doubt:
        found = _Grouper(words, tries_all=True).whole_line(start, reach)
    if found:
        return found
    assert hasty.problem
    raise TranslationError(misreadings.unknown_word(words, start) or hasty.problem)


class _Grouper:
    """`joined` is whether a step is inside a call that directly follows a `+`."""

    def __init__(self, words: Words, tries_all: bool) -> None:
        self.words = words
        self.tries_all = tries_all
        self.met_doubt = False
        self.problem: Diagnostic | None = None
        self.known: dict[tuple[object, ...], list[_Reading]] = {}
        self.depth = self.steps = 0

    def whole_line(self, start: int, reach: Reach) -> Syntax | None:
        for reading in self.expression(start, reach, False):
            if self.words.rules[reading.end] == "END":
                return reading.parts[0]
            if not self.tries_all:
                self.problem = misreadings.left_over(self.words, reading.end, reading.parts[0])
        return None

    def expression(self, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        key = (at, reach, joined)
        if key in self.known:
            return self.known[key]
        found: list[_Reading] = []
        seen = set()
        # Depth first, with each reading marked as finished or still able to grow.
        pending = [(False, each) for each in reversed(self.term(at, reach, joined))]
        while pending:
            is_finished, reading = pending.pop()
            state = (is_finished, reading.end, reading.is_open, reading.needs_open)
            if state in seen:
                continue
            seen.add(state)
            if is_finished or self.must_end(reading.end, reach, joined):
                found.append(
                    _Reading(reading.end, (row(reading.parts),), False, reading.needs_open)
                )
            else:
                pending += reversed(self.grown(reading, reach, joined))
        self.known[key] = self.distinct(found)
        return self.known[key]

    def must_end(self, at: int, reach: Reach, joined: bool) -> bool:
        words = self.words
        if words.rules[at] != "OPERATOR" or reach is Reach.TIGHT:
            return True
        if reach is Reach.LAST and joined and words.names[at] == "+":
            return words.rules[at + 1] == "STRING"
        return reach in (Reach.LAST, Reach.ASKED) and words.names[at] not in ARITHMETIC

    def grown(self, left: _Reading, reach: Reach, joined: bool) -> list[tuple[bool, _Reading]]:
        """The ways to go on at an operator: past it, or by ending before it."""
        operator, after = self.words.syntax[left.end], left.end + 1
        yields = reach is Reach.LAST and not left.is_open
        joined = joined or self.words.names[left.end] == "+" and self.words.rules[after] != "PREFIX"
        steps = []
        for is_open in self.openness(after) if yields else [False]:
            if is_open:
                steps.append((True, left._replace(needs_open=True)))
                continue
            for right in self.term(after, Reach.WHOLE, joined):
                if not yields if right.is_open else not left.needs_open:
                    steps.append(
                        (False, right._replace(parts=(*left.parts, operator, *right.parts)))
                    )
        self.count_steps(len(steps))
        return steps

    def openness(self, at: int) -> list[bool]:
        """Whether an open call starts here, for each way to read it, without reading it all."""
        words = self.words
        while words.rules[at] == "PREFIX" and words.names[at] != "not" or words.is_call_word(at):
            at += 1
        meaning = words.meanings[at]
        if isinstance(meaning, Value):
            paths = self.paths(Reference(words.syntax[at], meaning), at + 1, Reach.WHOLE)
            return list(dict.fromkeys(path.wants > 0 for path in paths))
        if meaning is PRINT or meaning is ASK:
            return [words.starts_value(at + 1)]
        return [isinstance(meaning, Callee) and _is_open(meaning)]

    def term(self, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        """An operand, with any signs and `not` before it."""
        start = at
        while self.words.rules[at] == "PREFIX":
            at += 1
        if at == start:
            return self.operand(at, reach, joined)
        prefixes = self.words.syntax[start:at]
        return [
            _Reading(end, (*prefixes, *parts), is_open and prefixes[0].text != "not", needs_open)
            for end, parts, is_open, needs_open in self.operand(at, Reach.WHOLE, joined)
        ]

    def operand(self, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        words = self.words
        rule, meaning = words.rules[at], words.meanings[at]
        if rule in LITERALS or rule == "COLLECTION" and words.rules[at + 1] == "END":
            return [_Reading(at + 1, (words.syntax[at],))]
        if isinstance(meaning, Value):
            return self.members(Reference(words.syntax[at], meaning), at + 1, reach, joined)
        if isinstance(meaning, Callee):
            return self.call(at, meaning, reach is Reach.STATEMENT, joined)
        if words.is_call_word(at) and isinstance(words.meanings[at + 1], Callee | Value):
            found = self.operand(at + 1, Reach.STATEMENT, joined)
            if calls := [r for r in found if isinstance(r.parts[0], Invocation | Access)]:
                return calls
        if not self.tries_all:
            self.problem = self.problem or misreadings.not_a_value(words, at)
        return []

    def call(self, at: int, callee: Callee, takes_whole: bool, joined: bool) -> list[_Reading]:
        start = self.words.after_name(at)
        head = self.words.syntax[at].span.to(self.words.syntax[start - 1].span)
        is_open = _is_open(callee)
        found: list[_Reading] | int
        if callee is PRINT and self.words.rules[start] == "OPERATOR":
            return self.operand(start, Reach.WHOLE, joined)  # which says that a value is missing
        if callee is PRINT or callee is ASK:
            found = self.listed(start, Reach.ASKED if callee is ASK else Reach.PRINTED, joined)
        else:
            last = Reach.WHOLE if takes_whole else Reach.LAST if is_open else Reach.TIGHT
            found = self.arguments(start, len(callee.parameters), last, joined)
            if isinstance(found, int):
                self.problem = self.problem or misreadings.too_few(head, callee.parameters, found)
                return []
        return [
            _Reading(end, (Invocation(head, callee, parts),), is_open and bool(parts), needs_open)
            for end, parts, _, needs_open in found
        ]

    def members(self, owner: Syntax, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        if not self.words.members[at]:
            return [_Reading(at, (owner,))]
        readings = []
        last = Reach.WHOLE if reach is Reach.STATEMENT else Reach.LAST
        for end, phrase, count in self.paths(owner, at, reach):
            if not count:
                readings.append(_Reading(end, (phrase,)))
                continue
            assert isinstance(phrase, Access)
            found = self.arguments(end, count, last, joined)
            if isinstance(found, int):
                head = phrase.word.span
                self.problem = self.problem or misreadings.too_few(head, ("",) * count, found)
                continue
            for each in found:
                method = Access(phrase.owner, phrase.word, phrase.name, each.parts)
                readings.append(_Reading(each.end, (method,), True, each.needs_open))
        return self.distinct(readings)

    def paths(self, owner: Syntax, at: int, reach: Reach) -> list[_Path]:
        words = self.words
        if reach in (Reach.PRINTED, Reach.ASKED) and words.is_undecided(at, reach is Reach.ASKED):
            return [_Path(at, owner)]
        choices = words.choices(at)
        self.met_doubt = self.met_doubt or len(choices) > 1
        self.count_steps(1)
        found = []
        for count in choices if self.tries_all else choices[:1]:
            if count == NEW_VALUE:
                found.append(_Path(at, owner))
                continue
            member = Access(owner, words.syntax[at], words.names[at])
            found += [_Path(at + 1, member, count)] if count else self.paths(member, at + 1, reach)
        return found

    def arguments(self, at: int, count: int, last: Reach, joined: bool) -> list[_Reading] | int:
        """The readings of `count` arguments; or, if they run out, how many there are."""
        key = (at, count, last, joined)
        if key in self.known:
            return self.known[key]
        found = [_Reading(at, ())]
        for taken in range(count):
            reach = last if taken == count - 1 else Reach.WHOLE
            ready = [each for each in found if self.words.starts_value(each.end)]
            if found and not ready:
                return [] if self.tries_all else taken
            found = self.distinct(
                [
                    _Reading(end, before.parts + parts, False, needs_open)
                    for before in ready
                    for end, parts, _, needs_open in self.argument(before.end, reach, joined)
                ]
            )
        self.known[key] = found
        return found

    def listed(self, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        """The arguments of `print` or `ask`: as many as follow."""
        found = []
        seen = set()
        pending = [_Reading(at, ())]
        while pending:
            before = pending.pop()
            if (before.end, before.needs_open) in seen:
                continue
            seen.add((before.end, before.needs_open))
            if not self.words.starts_value(before.end):
                found.append(before)
                continue
            readings = self.argument(before.end, reach, joined)
            self.count_steps(len(readings))
            for end, (phrase,), _, needs_open in reversed(readings):
                while _is_path(phrase) and self.words.is_undecided(end, reach is Reach.ASKED):
                    phrase, end = Undecided(phrase, self.words.names[end], self.alone(end)), end + 1
                pending.append(_Reading(end, (*before.parts, phrase), False, needs_open))
        return found

    def alone(self, at: int) -> Syntax:
        word, meaning = self.words.syntax[at], self.words.meanings[at]
        if isinstance(meaning, Callee):
            return Invocation(word.span, meaning, ())
        assert isinstance(meaning, Value)
        return Reference(word, meaning)

    def argument(self, at: int, reach: Reach, joined: bool) -> list[_Reading]:
        self.depth += 1
        if self.depth > MOST_NESTED_CALLS:
            message = f"Moon can only read {MOST_NESTED_CALLS} calls inside one another"
            hint = "work the inner part out on its own line first"
            raise error_at(self.words.syntax[at].span, message, hint)
        found = self.expression(at, reach, joined)
        self.depth -= 1
        return found

    def distinct(self, readings: Sequence[_Reading]) -> list[_Reading]:
        if len(readings) < 2:
            return list(readings)
        self.count_steps(len(readings))
        first: dict[tuple[int, bool, bool], _Reading] = {}
        for each in readings:
            first.setdefault((each.end, each.is_open, each.needs_open), each)
        return list(first.values())

    def count_steps(self, steps: int) -> None:
        self.steps += steps
        if self.steps > _MOST_STEPS:
            raise error_at(
                self.words.syntax[0].span.to(self.words.syntax[-1].span),
                "there are too many ways to read this line",
                "split it into shorter lines, or rename the variables that share a member's name",
            )


def _is_open(callee: Callee) -> bool:
    return bool(callee.parameters) and not (isinstance(callee, Routine) and callee.is_tight)


def _is_path(phrase: Syntax) -> bool:
    """Whether it is made only of variables and members."""
    return isinstance(phrase, Reference | Access | Undecided) and not phrase.children
