"""Everything that a program does to the world, or learns from it.

Runtimes call the methods of `current`. Arguments and results are plain data, so a host that
wraps another can record, replay or confine a run.
"""

from __future__ import annotations

import sys
import time

from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from random import Random

_LONGEST_WAIT = 8e9  # seconds; the system's clock cannot count much further


class Host:
    """The real world: the standard streams, the clock, chance and the file system."""

    def __init__(self, seed: int | None = None) -> None:
        self._seed = seed
        self._chance: Random | None = None
        self._endings: list[Callable[[], None]] = []

    def write(self, text: str) -> None:
        sys.stdout.write(text)

    def remark(self, text: str) -> None:
        """Say something that is no part of the program's output, on standard error."""
        sys.stdout.flush()
        sys.stderr.write(text)

    def read_line(self, prompt: str = "") -> str | None:
        """One line without its line end, or None at the end of input."""
        sys.stdout.write(prompt)
        sys.stdout.flush()
        line = sys.stdin.readline() if sys.stdin else ""
        return line.removesuffix("\n").removesuffix("\r") if line else None

    def random(self) -> float:
        """At least 0 and below 1."""
        return self._generator().random()

    def random_integer(self, low: int, high: int) -> int:
        """Both ends are included."""
        return self._generator().randint(low, high)

    def now(self) -> float:
        """Seconds since 1970."""
        return time.time()

    def sleep(self, seconds: float) -> None:
        check_wait(seconds)
        sys.stdout.flush()
        time.sleep(seconds)

    def read_file(self, path: str) -> str:
        """UTF-8 with line ends untouched. Raises OSError or ValueError, as writing does."""
        with open(path, encoding="utf-8", newline="") as file:
            return file.read()

    def write_file(self, path: str, text: str, append: bool = False) -> None:
        content = text.encode()
        with open(path, "ab" if append else "wb") as file:
            file.write(content)

    def file_exists(self, path: str) -> bool:
        import os

        return os.path.exists(path)

    def call_out(
        self, name: str, handler: Callable[..., object], arguments: Sequence[object]
    ) -> object:
        """Run a handler that the Python program registered under `name`."""
        return handler(*arguments)

    def at_end(self, action: Callable[[], None]) -> None:
        """Have `action` run when the run ends, even by an error; at the latest on exit."""
        import atexit

        if not self._endings:
            atexit.register(self.end)
        self._endings.append(action)

    def end(self) -> None:
        while self._endings:
            self._endings.pop()()

    def _generator(self) -> Random:
        if self._chance is None:
            from random import Random

            self._chance = Random(self._seed)
        return self._chance


def check_wait(seconds: float) -> None:
    if seconds > _LONGEST_WAIT:
        raise RunError("this wait is too long: it would take more than 250 years")


current = Host()


def use(host: Host) -> Host:
    """Make `host` the current one, and give back the one that it replaces."""
    global current
    previous, current = current, host
    return previous
