"""A host that stands between a program and another host."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from runtime_support import host


class Relay(host.Host):
    """Every effect passes through `relay`, under the name of its method."""

    def __init__(self, world: host.Host) -> None:
        super().__init__()
        self.world = world

    def relay(self, effect: str, *arguments: Any) -> Any:
        return getattr(self.world, effect)(*arguments)

    def write(self, text: str) -> None:
        self.relay("write", text)

    def remark(self, text: str) -> None:
        self.relay("remark", text)

    def read_line(self, prompt: str = "") -> str | None:
        line: str | None = self.relay("read_line", prompt)
        return line

    def random(self) -> float:
        return float(self.relay("random"))

    def random_integer(self, low: int, high: int) -> int:
        return int(self.relay("random_integer", low, high))

    def now(self) -> float:
        return float(self.relay("now"))

    def sleep(self, seconds: float) -> None:
        host.check_wait(seconds)
        self.relay("sleep", seconds)

    def read_file(self, path: str) -> str:
        return str(self.relay("read_file", path))

    def write_file(self, path: str, text: str, append: bool = False) -> None:
        self.relay("write_file", path, text, append)

    def file_exists(self, path: str) -> bool:
        return bool(self.relay("file_exists", path))

    def call_out(
        self, name: str, handler: Callable[..., object], arguments: Sequence[object]
    ) -> object:
        return self.relay("call_out", name, handler, arguments)

    def at_end(self, action: Callable[[], None]) -> None:
        self.world.at_end(action)

    def end(self) -> None:
        self.world.end()


@contextmanager
def hosted_by(chosen: host.Host, main: ModuleType | None = None) -> Iterator[None]:
    """For a while make `chosen` the current host, and `main` the process's main module."""
    previous, previous_main = host.use(chosen), sys.modules["__main__"]
    sys.modules["__main__"] = main or previous_main
    try:
        yield
    finally:
        host.use(previous)
        sys.modules["__main__"] = previous_main
