"""The host for commands that put words of their own between a program's."""

import sys
from collections.abc import Callable

from runtime_support.host import Host


class Screen(Host):
    """Knows when the program has left a line unfinished, so that nothing is glued to it."""

    def __init__(self, seed: int | None, next_line: Callable[[], str | None] | None = None) -> None:
        super().__init__(seed)
        self._next_line = next_line or Host().read_line
        self._is_mid_line = False

    def write(self, text: str) -> None:
        super().write(text)
        if text:
            self._is_mid_line = not text.endswith("\n")

    def read_line(self, prompt: str = "") -> str | None:
        self.write(prompt)
        sys.stdout.flush()
        line = self._next_line()
        if line is not None and sys.stdin.isatty():
            self._is_mid_line = False  # the terminal has shown the user's Enter
        return line

    def write_lines(self, text: str) -> None:
        self.write("\n" * self._is_mid_line + text)

    def end_line(self) -> None:
        """On standard error, so that the program's output stays as it was."""
        if self._is_mid_line:
            self.remark("\n")
            self._is_mid_line = False
