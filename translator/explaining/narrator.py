"""Hears from the probes of a running program, and tells what is worth telling.

A probe that stands in an expression gives back the value that it was handed.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from runtime_support import MedleyError
from runtime_support._faults import explain, program_frames
from runtime_support._report import counted
from translator.explaining import sites
from translator.explaining.account import Account, OutOfPatience, Spot
from translator.explaining.sites import Fact, being, listed
from translator.explaining.values import Shown, brief
from translator.syntax.source import Span

_MOST_CHANGES = 6
_UNCHANGING = (type(None), bool, int, float, str, bytes)


@dataclass(slots=True)
class _Loop:
    site: sites.Loop
    depth: int
    turns: int = 0
    has_said_why: bool = False
    changes: dict[str, Any] = field(default_factory=dict)  # made by the turns that are not told


@dataclass(slots=True)
class _Call:
    routine: sites.Routine | None = None
    receiver: Any = None
    seen: dict[Fact, Any] = field(default_factory=dict)
    loops: list[_Loop] = field(default_factory=list)


class Narrator:
    def __init__(self, account: Account, show: Callable[[Any], str], turns: int) -> None:
        self.account = account
        self._show = show
        self._told_turns = turns
        self._calls = [_Call()]
        self._long_loop: _Loop | None = None  # the one whose turns are passing untold
        # The latest untold choice and when it was made, in case it ends that loop.
        self._last_choice: tuple[int, sites.Choice, Any, sites.Seen] | None = None

    def brief(self, value: Any) -> str:
        return brief(value, self._show)

    def is_quiet(self) -> bool:
        """Whether the step in hand goes untold. If so, it is counted."""
        account = self.account
        if not (self._long_loop or account.is_full):
            return False
        account.untold += 1
        if account.untold > account.most_untold:
            raise OutOfPatience
        return True

    def say(self, place: Span | Spot | None, sentence: str) -> None:
        spot = Spot.of(place) if isinstance(place, Span) else place
        self.account.add(spot, len(self._calls) - 1, sentence)

    def note(self, fact: Fact, value: Any) -> Any:
        is_safe = self._long_loop or self.account.is_full or type(value) in _UNCHANGING
        self._calls[-1].seen[fact] = value if is_safe else Shown(self.brief(value))
        return value

    def hold(self, fact: Fact, value: Any) -> Any:
        """Note a container both as it is now, and for a look at it later."""
        is_quiet = self._long_loop or self.account.is_full
        self._calls[-1].seen[fact] = value, None if is_quiet else self.brief(value)
        return value

    def set(self, site: sites.Setting, value: Any) -> Any:
        seen = self._calls[-1].seen
        if not self.is_quiet():
            subject = site.subject
            if site.key:
                subject = f"item {self.brief(seen[site.key])} of {subject}"
            working = site.working.told(self.brief(value), seen, self.brief)
            self.say(site.span, f"Set {subject} to {working}.")
            return value
        loop = self._long_loop
        if loop and site.variable and (site.is_global or loop.depth == len(self._calls)):
            loop.changes[site.variable] = seen[site.owner][0] if site.owner else value
        return value

    def changed(self, site: sites.Change, result: Any) -> Any:
        value, before = self._calls[-1].seen.pop(site.subject, (None, None))
        if type(value) in _UNCHANGING or self.account.is_full:
            return result
        if not (loop := self._long_loop):
            if (after := self.brief(value)) != before:
                self.say(site.span, f"Now {site.name} is {after}.")
        elif loop.depth == len(self._calls):
            loop.changes[site.name] = value
        return result

    def choose(self, site: sites.Choice, value: Any) -> Any:
        seen = self._take_facts(site.test)
        if self.is_quiet():
            self._last_choice = self.account.untold, site, value, seen
        else:
            self.say(site.test.span, site.told(value, seen, self.brief))
        return value

    def begin_loop(self, site: sites.Loop) -> None:
        self._calls[-1].loops.append(_Loop(site, len(self._calls)))

    def test_loop(self, test: sites.Test, value: Any) -> Any:
        seen, loop = self._take_facts(test), self._calls[-1].loops[-1]
        if value:
            if self._starts_told_turn(loop):
                self.say(
                    loop.site.span, f"Turn {loop.turns}: {test.told(value, seen, self.brief)}."
                )
            return value
        self._sum_up(loop, is_over=True)
        if not self.is_quiet():
            loop.has_said_why = True
            why = test.told(value, seen, self.brief)
            self.say(loop.site.span, f"{why}. So the loop {_ending(loop)}.")
        return value

    def turn(self, site: sites.Loop, *values: Any) -> None:
        loop = self._calls[-1].loops[-1]
        if self._starts_told_turn(loop):
            pairs = zip(site.names, map(self.brief, values), strict=True)
            self.say(site.span, f"Turn {loop.turns}" + (f": {being(pairs)}." if values else "."))
        elif loop is self._long_loop:
            loop.changes.update(zip(site.names, values, strict=True))

    def end_loop(self, site: sites.Loop) -> None:
        loop = self._calls[-1].loops.pop()
        self._sum_up(loop, is_over=True)
        if not loop.has_said_why and not self.is_quiet():
            self.say(site.span, f"The loop {_ending(loop)}.")

    def leave_loop(self, span: Span) -> None:
        loop = self._calls[-1].loops[-1]
        self._sum_up(loop)
        if not self.is_quiet():
            loop.has_said_why = True
            self.say(span, f"Leave the loop, on turn {loop.turns:,}.")

    def skip_turn(self, span: Span) -> None:
        if not self.is_quiet():
            self.say(span, "Skip the rest of this turn.")

    def enter(self, routine: sites.Routine, *values: Any) -> None:
        receiver = values[0] if routine.has_receiver else None
        if not self.is_quiet():
            opening = f"Make a new {routine.makes}" if routine.makes else f"Call {routine.title}"
            if routine.has_receiver and not routine.makes:
                opening += f" on {self.brief(receiver)}"
            pairs = zip(routine.parameters, values[routine.has_receiver :], strict=True)
            given = listed([f"{name} = {self.brief(value)}" for name, value in pairs])
            spot = self.account.running_spot(calls_out=1) or routine.span
            self.say(spot, f"{opening} with {given}." if given else f"{opening}.")
        self._calls.append(_Call(routine, receiver))

    def leave(self, site: sites.Result, value: Any = None) -> Any:
        call = self._calls[-1]
        for loop in call.loops:
            self._sum_up(loop)
        if call.routine and not self.is_quiet():
            title = call.routine.title[0].upper() + call.routine.title[1:]
            if call.routine.makes:
                sentence = f"The new {call.routine.makes} is {self.brief(call.receiver)}."
            elif site.working:
                working = site.working.told(self.brief(value), call.seen, self.brief)
                sentence = f"{title} gives back {working}."
            else:
                sentence = f"{title} is finished."
            self.say(site.span, sentence)
        self._calls.pop()
        return value

    def position(self, _: Span) -> tuple[int, int]:
        """How deep the program is in calls and loops, for `catch`."""
        return len(self._calls), len(self._calls[-1].loops)

    def catch(self, span: Span, position: tuple[int, int], error: BaseException) -> None:
        calls, loops = position
        abandoned = self._calls[calls - 1].loops[loops:]
        for loop in abandoned + [each for call in self._calls[calls:] for each in call.loops]:
            self._sum_up(loop)
        explained = explain(error)
        if isinstance(explained, MedleyError) and not self.is_quiet():
            self.say(self.spot_of(error) or span, f"Something goes wrong: {explained.message}.")
        del self._calls[calls:], self._calls[-1].loops[loops:]

    def cut_short(self, error: BaseException, sentence: str) -> None:
        """The program ends before its last line."""
        if self._long_loop:
            self._sum_up(self._long_loop)
        self.say(self.spot_of(error), sentence)

    def give_up(self, stop: BaseException) -> None:
        if self._long_loop:
            self._sum_up(self._long_loop)
        if spot := self.spot_of(stop):
            self.account.give_up(spot)

    def spot_of(self, error: BaseException) -> Spot | None:
        frames = program_frames(error.__traceback__)
        return self.account.spot_in(frames[-1].frame, frames[-1].line) if frames else None

    def _take_facts(self, test: sites.Test) -> sites.Seen:
        """Each is used once, since the next time its part of the test may be skipped."""
        seen, taken = self._calls[-1].seen, {}
        for fact in test.facts:
            if fact in seen:
                taken[fact] = seen.pop(fact)
        return taken

    def _starts_told_turn(self, loop: _Loop) -> bool:
        loop.turns += 1
        if self.is_quiet():
            return False
        if loop.turns > self._told_turns:
            self.say(loop.site.span, f"From turn {loop.turns} on, the steps are left out.")
            self._long_loop = loop
        return not self._long_loop

    def _sum_up(self, loop: _Loop, is_over: bool = False) -> None:
        """If the loop's turns have been passing untold, say what they did, and speak again.

        Unless it `is_over` by its own test, the choice that has just been made is why it stops.
        """
        if loop is not self._long_loop:
            return
        self._long_loop = None
        changes = [(name, self.brief(value)) for name, value in loop.changes.items()]
        sentence = f"The loop has reached turn {loop.turns:,}."
        if changes:
            sentence += f" Now {being(changes[:_MOST_CHANGES])}."
        self.account.add(Spot.of(loop.site.span), loop.depth - 1, sentence)
        if self._last_choice:
            (when, site, value, seen), self._last_choice = self._last_choice, None
            if when == self.account.untold and value and not is_over:
                self.say(site.test.span, site.told(value, seen, self.brief))


def _ending(loop: _Loop) -> str:
    return f"ends, after {counted(loop.turns, 'turn')}" if loop.turns else "has no turns at all"
