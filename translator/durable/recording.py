"""The host of a durable run: it replays what the journal has, and records what is new."""

import sys
from collections.abc import Callable
from typing import Any

from runtime_support.errors import RunError
from runtime_support.host import Host, check_wait
from translator.durable.journal import Journal, JournalError, Record
from translator.durable.values import stored, stored_error
from translator.loading.relay import Relay

# Their first argument names what they act on, and their failure is an answer that a program may
# use. The failure of any other effect only interrupts the run.
_TARGETED = frozenset({"read_file", "write_file", "file_exists", "call_out"})
_CHANCE = frozenset({"random", "random_integer"})
_FRAMES_NEEDED = 12


class OutOfInput(BaseException):
    """Suspends the run. This is no `Exception`, so that no program catches it."""


class Recorder(Relay):
    """An effect is done first and recorded after, so one that is cut short is done again."""

    def __init__(self, world: Host, journal: Journal) -> None:
        super().__init__(world)
        self._journal = journal
        self._replayed = 0
        self._in_effect = False
        self._last_actions: list[Callable[[], None]] = []

    def relay(self, effect: str, *arguments: Any) -> Any:
        if self._in_effect:
            # What a syscall's handler does is part of that syscall, and is not replayed.
            return super().relay(effect, *arguments)
        _take_frames(_FRAMES_NEEDED)
        target = arguments[0] if effect in _TARGETED else None
        if self._replayed == len(self._journal.records):
            return self._record(effect, target, arguments)
        record = self._next_record(effect, target)
        if effect in _CHANCE:
            super().relay(effect, *arguments)  # so that a seeded sequence goes on where it was
        if record.error:
            raise record.error
        return record.result

    def sleep(self, seconds: float) -> None:
        check_wait(seconds)
        started = self.now()
        waited = max(self.world.now() - started, 0)
        super().sleep(max(seconds - waited, 0))

    def at_end(self, action: Callable[[], None]) -> None:
        self._last_actions.append(action)

    def end(self) -> None:
        """The process may stop without the run being over: only `conclude` ends it."""

    def conclude(self) -> None:
        """The program has reached its end, or an error of its own."""
        while self._last_actions:
            self._last_actions.pop()()
        if self._replayed < len(self._journal.records):
            raise self._astray("has ended")

    def _next_record(self, effect: str, target: str | None) -> Record:
        record = self._journal.records[self._replayed]
        if record.effect != effect or record.target != target:
            raise self._astray(f"asks for `{effect}`" + (f" of {target}" if target else ""))
        self._replayed += 1
        return record

    def _astray(self, doing: str) -> JournalError:
        record = self._journal.records[self._replayed]
        recorded = f"`{record.effect}`" + (f" of {record.target}" if record.target else "")
        return JournalError(
            f"{self._journal.path} does not match this run: "
            f"line {self._replayed + 2} records {recorded}, but the program {doing}",
            "start afresh with another --state file",
        )

    def _record(self, effect: str, target: str | None, arguments: tuple[Any, ...]) -> Any:
        record: dict[str, object] = {"effect": effect}
        if target is not None:
            record["target"] = target
        try:
            result = self._perform(effect, arguments)
            if result is not None:
                record["result"] = _as_data(result, target)
        except Exception as error:
            if effect in _TARGETED:
                self._journal.append(record | {"error": stored_error(error)})
            raise
        self._journal.append(record)
        return result

    def _perform(self, effect: str, arguments: tuple[Any, ...]) -> Any:
        self._in_effect = True
        try:
            result = super().relay(effect, *arguments)
        finally:
            self._in_effect = False
        if effect == "read_line" and result is None:
            raise OutOfInput
        # Output that is still in a buffer is not finished.
        sys.stdout.flush()
        return result


def _as_data(result: object, target: str | None) -> object:
    try:
        return stored(result)
    except (TypeError, RecursionError):
        raise RunError(
            f"the handler for `{target}` gave a value that a durable run cannot keep",
            "give only numbers, text, booleans, None, and lists, tuples and dicts of them",
        ) from None


def _take_frames(count: int) -> None:
    """Let runaway recursion fail before an effect, and at the same depth when it is replayed."""
    if count:
        _take_frames(count - 1)
