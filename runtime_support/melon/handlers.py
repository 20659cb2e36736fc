"""How a Python program answers the syscalls of the melon code that it runs."""

from __future__ import annotations

from runtime_support.melon._syscall_table import PREFIX, SYSCALLS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

__all__ = ["id_of", "register", "unregister"]

_registered: dict[str, Callable[..., object]] = {}


def register(syscall_id: str, handler: Callable[..., object]) -> None:
    """Have `handler` answer this id from now on, in place of any earlier or default handler."""
    if not isinstance(syscall_id, str):
        raise TypeError(f"a syscall's id must be a string, not {syscall_id!r}")
    if not callable(handler):
        raise TypeError(f"the handler for {syscall_id!r} must be callable, not {handler!r}")
    _registered[syscall_id] = handler


def unregister(syscall_id: str) -> None:
    """Forget the handler for this id, if there is one. A default handler applies again."""
    _registered.pop(syscall_id, None)


def id_of(function: str) -> str:
    """The id of a named syscall, such as `getBatteryLevel`."""
    if function not in SYSCALLS:
        from runtime_support._suggest import did_you_mean

        hint = did_you_mean(function, SYSCALLS)
        raise ValueError(f"melon has no syscall named {function!r}" + (f"; {hint}" if hint else ""))
    return PREFIX + SYSCALLS[function][0]
