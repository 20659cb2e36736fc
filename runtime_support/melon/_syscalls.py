"""Sends a program's syscalls to the host's handlers, or to the default ones."""

from __future__ import annotations

from runtime_support import host
from runtime_support.errors import MedleyError, RunError
from runtime_support.melon._syscall_table import SYSCALLS
from runtime_support.melon._values import (
    built_in,
    check_count,
    describe,
    text,
    type_of,
    wrong_type,
)
from runtime_support.melon.handlers import _registered, id_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, NoReturn

_PRINT, _EXIT = id_of("print"), id_of("exit")
_HOW_TO_REGISTER = "a Python program adds one with `runtime_support.melon.handlers.register`"


@built_in("syscall", "syscall")
def syscall(syscall_id: object, *arguments: object) -> Any:
    if type(syscall_id) is not str:
        raise wrong_type("syscall", "a string as its id", syscall_id)
    if syscall_id in _registered:
        answer = _call_handler(syscall_id, arguments)
        if syscall_id == _EXIT:
            raise SystemExit(0)
        return answer
    for name in SYSCALLS:
        if id_of(name) == syscall_id:
            return named(name)(*arguments)
    from runtime_support._suggest import did_you_mean

    hint = did_you_mean(syscall_id, _registered) or _HOW_TO_REGISTER
    raise RunError(f"there is no handler for the syscall `{syscall_id}`", hint)


@built_in("print", "syscall")
def print(*values: object) -> Any:
    line = text(values[0]) if len(values) == 1 else " ".join([text(each) for each in values])
    if _PRINT in _registered:
        return _call_handler(_PRINT, [line])
    host.current.write(line + "\n")
    return None


@built_in("input", "syscall")
def input(*arguments: object) -> str:
    line = _request("input", arguments)
    if type(line) is not str:
        raise RunError(f"the handler for `input` must give a string, not {describe(line)}")
    return line


@built_in("exit", "syscall")
def exit(value: object = "") -> NoReturn:
    _request("exit", [text(value)])
    raise SystemExit(0)


_functions: dict[str, Callable[..., Any]] = {"print": print, "input": input, "exit": exit}


def named(name: str) -> Callable[..., Any]:
    """The function for a row of the table, made when a program first asks for it."""
    if name not in _functions:
        _functions[name] = built_in(name, "syscall")(lambda *arguments: _request(name, arguments))
    return _functions[name]


def _request(name: str, arguments: Sequence[object]) -> Any:
    syscall_id, arguments = id_of(name), _completed(name, arguments)
    if syscall_id in _registered:
        return _call_handler(syscall_id, arguments)
    from runtime_support.melon._default_handlers import DEFAULTS

    if name not in DEFAULTS:
        message = f"there is no handler for `{name}`, the syscall `{syscall_id}`"
        raise RunError(message, _HOW_TO_REGISTER)
    return DEFAULTS[name](*arguments)


def _completed(name: str, arguments: Sequence[object]) -> list[object]:
    """The arguments, checked, and followed by the defaults of those left out."""
    _, parameters, defaults = SYSCALLS[name]
    types = parameters.split()
    least = len(types) - len(defaults)
    check_count(name, len(arguments), least, len(types))
    for wanted, argument in zip(types, arguments, strict=False):
        if wanted not in ("any", "ref", type_of(argument)):
            raise wrong_type(name, f"a {wanted}", argument)
    return [*arguments, *defaults[len(arguments) - least :]]


def _call_handler(syscall_id: str, arguments: Sequence[object]) -> Any:
    try:
        return host.current.call_out(syscall_id, _registered[syscall_id], arguments)
    except MedleyError:
        raise
    except Exception as error:
        reason = f"{type(error).__name__}: {error}".removesuffix(": ")
        raise RunError(f"the handler for `{syscall_id}` failed ({reason})") from error
