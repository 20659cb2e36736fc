"""What every Moon program has without `use`, and the two ends of `error` and `fail`."""

from __future__ import annotations

from runtime_support import host
from runtime_support.errors import MedleyError, RunError
from runtime_support.moon._checks import need_number, refusal
from runtime_support.moon._values import as_number, text


class Failure(RunError):
    """What `error` raises."""

    def __init__(self, value: object) -> None:
        super().__init__(text(value))


class _EndOfInputError(RunError):
    """No `fail` catches this, or a loop that asks again would never end."""


def caught(error: BaseException) -> str:
    """The message for a `fail` block. Raises again what a program may not catch."""
    explained = error
    if not isinstance(error, MedleyError):
        from runtime_support._faults import explain

        explained = explain(error)
    if not isinstance(explained, MedleyError) or isinstance(explained, _EndOfInputError):
        raise error
    return explained.message


def print(*values: object) -> None:
    host.current.write(" ".join([text(value) for value in values]) + "\n")


def ask(*values: object) -> int | float | str:
    line = host.current.read_line(" ".join([text(value) for value in values]))
    if line is None:
        raise _EndOfInputError("`ask` is waiting for an answer, but the input has ended")
    number = as_number(line)
    return line if number is None else number


def random() -> float:
    return host.current.random()


def time() -> int:
    return int(host.current.now() * 1000)


def sleep(milliseconds: object) -> None:
    wait = need_number("sleep", milliseconds)
    if not wait >= 0:
        raise refusal("sleep", "a number that is not negative", wait)
    host.current.sleep(wait / 1000)
