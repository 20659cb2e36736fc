"""The steps that are told, and the limit on them."""

import sys
from collections.abc import Callable
from types import FrameType
from typing import NamedTuple

from runtime_support._report import counted
from translator.syntax.source import Source, Span

DEFAULT_MAX_STEPS = 1000
DEFAULT_TURNS = 5
# For each step that may be told, how many may pass untold before the program is stopped.
_PATIENCE = 5_000
# An untold effect, such as a printed line, wears that patience as much as this many other steps.
_WEIGHT_OF_EFFECT = 25


class Step(NamedTuple):
    file: str
    line: int
    source: str  # that line's text
    depth: int  # how many calls it is inside
    sentence: str  # with code in backticks


class Spot(NamedTuple):
    source: Source
    line: int

    @staticmethod
    def of(span: Span) -> "Spot":
        return Spot(span.source, span.line)


class OutOfPatience(BaseException):
    """Stops the program. This is no `Exception`, so that no program catches it."""


class Account:
    def __init__(self, tell: Callable[[Step], None], max_steps: int) -> None:
        self.sources: dict[str, Source] = {}
        self.is_full = False
        self.untold = 0
        self.most_untold = max_steps * _PATIENCE
        self._tell = tell
        self._max_steps = max_steps
        self._told = 0

    def add(self, spot: Spot | None, depth: int, sentence: str) -> None:
        if self.is_full or spot is None:
            return
        if self._told == self._max_steps:
            self.is_full = True
            told = counted(self._max_steps, "step")
            sentence = f"That is the limit of {told}. The program goes on, but no more are told."
        self._told += 1
        self._say(spot, depth, sentence)

    def weigh_effect(self) -> None:
        """The untold step that was just counted is an effect."""
        self.most_untold -= _WEIGHT_OF_EFFECT - 1

    def give_up(self, spot: Spot) -> None:
        sentence = (
            f"The program is still going after {self.untold - 1:,} more steps, so it is stopped "
            "here. Does it ever end? If so, allow more with `--max-steps`."
        )
        self._say(spot, 0, sentence)

    def spot_in(self, frame: FrameType, line: int) -> Spot | None:
        source = self.sources.get(frame.f_code.co_filename)
        return Spot(source, line) if source else None

    def running_spot(self, calls_out: int = 0) -> Spot | None:
        """Where the program is now, or where it made one of the calls that it is in."""
        frame: FrameType | None = sys._getframe()
        while frame:
            # Before Python 3.12 a comprehension has a frame, though the program made no call.
            if "__medley__" in frame.f_globals and frame.f_code.co_name != "<listcomp>":
                if not calls_out:
                    return self.spot_in(frame, frame.f_lineno)
                calls_out -= 1
            frame = frame.f_back
        return None

    def _say(self, spot: Spot, depth: int, sentence: str) -> None:
        source, line = spot
        if sentence.endswith("...."):  # a value that was cut short needs no full stop after it
            sentence = sentence[:-1]
        self._tell(Step(source.name, line, source.lines[line - 1].strip(), depth, sentence))
