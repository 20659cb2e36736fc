"""Tells what a program does to the world, and what it learns from it."""

from typing import Any

from runtime_support.host import Host
from translator.explaining.narrator import Narrator
from translator.explaining.values import quoted
from translator.loading.relay import Relay


class NarratedHost(Relay):
    def __init__(self, world: Host, narrator: Narrator) -> None:
        super().__init__(world)
        self._narrator = narrator

    def relay(self, effect: str, *arguments: Any) -> Any:
        narrator = self._narrator
        if narrator.is_quiet():
            narrator.account.weigh_effect()
            return super().relay(effect, *arguments)
        spot = narrator.account.running_spot()
        if spot and (sentence := _beforehand(effect, arguments)):
            narrator.say(spot, sentence)
        result = super().relay(effect, *arguments)
        if spot and (sentence := self._afterwards(effect, arguments, result)):
            narrator.say(spot, sentence)
        return result

    def _afterwards(self, effect: str, arguments: tuple[Any, ...], result: Any) -> str | None:
        shown = "nothing" if result is None else self._narrator.brief(result)
        match effect, *arguments:
            case "read_line", _:
                return "There is no more input." if result is None else f"The answer is {shown}."
            case ("random",):
                return f"Pick a number between 0 and 1 by chance: it is {shown}."
            case "random_integer", low, high:
                ends = " to ".join(map(self._narrator.brief, (low, high)))
                return f"Pick a whole number from {ends} by chance: it is {shown}."
            case "read_file", path:
                return f"Read the file {quoted(path)}. It says {shown}."
            case "write_file", path, text, append:
                verb, place = ("Add", "the end of ") if append else ("Write", "")
                return f"{verb} {quoted(text)} to {place}the file {quoted(path)}."
            case "file_exists", path:
                return f"Look for the file {quoted(path)}. It is {'' if result else 'not '}there."
            case "call_out", name, *_:
                return f"Ask the host for `{name}`. It gives back {shown}."
        return None


def _beforehand(effect: str, arguments: tuple[Any, ...]) -> str | None:
    match effect, *arguments:
        case "write", "\n":
            return "Print an empty line."
        case "write", text:
            line = text.removesuffix("\n")
            return f"Print {quoted(line)}."
        case "read_line", prompt:
            return (
                f"Ask {quoted(prompt)} and wait for an answer." if prompt else "Wait for an answer."
            )
        case ("now",):
            return "Look at the clock."
        case "sleep", seconds:
            return f"Wait for {seconds:g} second{'s' * (seconds != 1)}."
    return None
