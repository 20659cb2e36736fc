"""Shlang's builtins that deal with the world, or with any value."""

from __future__ import annotations

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.shlang._operators import equal
from runtime_support.shlang._values import Struct, expect_num, expect_str, slots_of, to_str

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

_LONGEST_WAIT = 2**31  # seconds; the system refuses much more


def stringify(*values: object) -> str:
    return " ".join(map(to_str, values))


def write(*values: object) -> None:
    host.current.write(stringify(*values))


def println(*values: object) -> None:
    host.current.write(" ".join(map(to_str, values)) + "\n")


def read_line(prompt: Any = "") -> str:
    return (host.current.read_line(expect_str("input", prompt)) or "").strip()


def clone(value: Any) -> Any:
    if type(value) is list or type(value) is dict:
        return value.copy()
    if not isinstance(value, Struct):
        return value
    copy = type(value).__new__(type(value))
    for slot in slots_of(value):
        if hasattr(value, slot):
            setattr(copy, slot, getattr(value, slot))
    return copy


def panic(reason: object) -> NoReturn:
    raise RunError(f"panic: {to_str(reason)}")


def assert_equal(a: object, b: object) -> None:
    if not equal(a, b):
        left, right = (f'"{each}"' if type(each) is str else to_str(each) for each in (a, b))
        hint = "lists, maps and objects are equal only to themselves" if left == right else None
        raise RunError(f"assertion failed: {left} is not equal to {right}", hint)


def time() -> float:
    return float(host.current.now())


def wait(seconds: Any) -> None:
    if expect_num("wait", seconds) > 0:
        host.current.sleep(min(seconds, _LONGEST_WAIT))
