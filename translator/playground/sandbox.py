"""The world as a program in the playground sees it: one folder, some input, and caps."""

import errno
import os
from collections.abc import Callable, Iterable

from runtime_support.host import Host
from translator.loading.files import read_source
from translator.playground.jobs import Event
from translator.playground.limits import Limits

_OUTSIDE = "In the playground, a program can reach only the files in its own scratch folder."


class Stopped(BaseException):
    """The run has reached a cap. No program can catch this."""


class Sandbox(Host):
    """Its folder is the working directory."""

    def __init__(
        self, limits: Limits, tell: Callable[[Event], None], lines: Iterable[str] = ()
    ) -> None:
        super().__init__()
        self._limits = limits
        self._tell = tell
        self._folder = os.path.realpath(os.curdir)
        self._input = iter(lines)
        self._characters_left = limits.output_characters
        self._lines_left = limits.output_lines
        self._bytes_left = limits.written_bytes
        self._notes: set[str] = set()
        self._written: dict[str, None] = {}

    def write(self, text: str) -> None:
        self.show("output", text)

    def remark(self, text: str) -> None:
        self._note(text.rstrip("\n"))

    def read_line(self, prompt: str = "") -> str | None:
        self.write(prompt)
        if (line := next(self._input, None)) is not None:
            self.show("input", f"{line}\n")
        return line

    def read_file(self, path: str) -> str:
        return super().read_file(self._inside(path))

    def write_file(self, path: str, text: str, append: bool = False) -> None:
        real, size = self._inside(path), len(text.encode())
        is_one_too_many = len({*self._written, real}) > self._limits.written_files
        if size > self._bytes_left or is_one_too_many:
            self._note(self._limits.too_much_written)
            raise OSError(errno.ENOSPC, "There is no more room")
        super().write_file(real, text, append)
        self._bytes_left -= size
        self._written[real] = None

    def file_exists(self, path: str) -> bool:
        try:
            return super().file_exists(self._inside(path))
        except (OSError, ValueError):
            return False

    def read_source(self, path: str) -> bytes:
        """For the translator, when one program uses another."""
        return read_source(self._inside(path))

    def show(self, kind: str, text: str, **details: object) -> None:
        """Send text to the page. All of it counts as output."""
        allowed = text[: self._characters_left]
        *lines, rest = allowed.split("\n", self._lines_left)
        shown = allowed.removesuffix(rest) if len(lines) == self._lines_left else allowed
        if shown:
            self._characters_left -= len(shown)
            self._lines_left -= len(lines)
            self._tell({"kind": kind, "text": shown, **details})
        if shown != allowed:
            raise Stopped(self._limits.too_many_lines)
        if shown != text:
            raise Stopped(self._limits.too_much_output)

    def show_files(self) -> None:
        """Send the page each file that the program wrote."""
        for path in self._written:
            name = os.path.relpath(path, self._folder)
            self._tell({"kind": "file", "name": name, "text": self.read_file(path)})

    def _inside(self, path: str) -> str:
        """The real path. One that is outside by its spelling is refused without a look at it."""
        within = os.path.join(self._folder, "")
        whole = os.path.abspath(os.path.join(within, path))
        if os.path.join(whole, "").startswith(within):
            real = os.path.realpath(whole)
            if os.path.join(real, "").startswith(within):
                return real
        self._note(_OUTSIDE)
        raise PermissionError(errno.EACCES, "It is outside the playground's folder", path)

    def _note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.add(text)
            self._tell({"kind": "note", "text": text})
