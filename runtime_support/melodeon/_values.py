"""Operations on Melodeon's values, and how they print."""

from __future__ import annotations

from runtime_support import host
from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

MODULUS = 2**256
MASK = MODULUS - 1

_CONTROLS = frozenset(map(chr, [*range(0x20), *range(0x7F, 0xA0)]))
_FALSE_CLAIM = "a `:!` may have claimed something that is not so"


class Failure(RunError):
    """The program refuses to give a value."""

    def __init__(self, message: str = "the program failed: it reached `fail!`") -> None:
        super().__init__(message)


class AssertionFailure(Failure):
    def __init__(self, message: str = "this `assert!` failed: its condition is 0") -> None:
        super().__init__(message)


def print_value(value: object) -> None:
    host.current.write(show(value) + "\n")


def show(value: object) -> str:
    """The value as `medley run` prints it. A loop can nest vectors deeper than calls may go."""
    pieces: list[str] = []
    open_vectors: list[Iterator[tuple[int, Any]]] = [enumerate([value])]
    while open_vectors:
        for position, element in open_vectors[-1]:
            if position:
                pieces.append(", ")
            if isinstance(element, tuple | list):
                pieces.append("[")
                open_vectors.append(enumerate(element))
                break
            pieces.append(_show_bytes(element) if isinstance(element, bytes) else f"{element:d}")
        else:
            open_vectors.pop()
            pieces.append("]")
    return "".join(pieces[:-1])


def _show_bytes(value: bytes) -> str:
    try:
        text = value.decode()
    except UnicodeDecodeError:
        text = None
    if text is None or not _CONTROLS.isdisjoint(text):
        return f'x"{value.hex()}"'
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def describe(value: object) -> str:
    if isinstance(value, int):
        return "a number"
    return "a byte string" if isinstance(value, bytes) else "a vector"


def item(sequence: Sequence[Any], index: int) -> Any:
    try:
        return sequence[index]
    except IndexError:
        raise _out_of_range(sequence, index) from None


def set_item(elements: list[Any], index: int, value: object) -> None:
    """For a loop's own copy of a vector, which nothing else sees."""
    try:
        elements[index] = value
    except IndexError:
        raise _out_of_range(elements, index) from None


def updated(vector: Sequence[Any], index: int, value: object) -> tuple[Any, ...]:
    elements = [*vector]
    try:
        elements[index] = value
    except IndexError:
        raise _out_of_range(elements, index) from None
    return tuple(elements)


def _out_of_range(sequence: Sequence[Any], index: int) -> RunError:
    size = f"{describe(sequence)} of length {len(sequence)}"
    return RunError(f"the index {index:d} is out of range for {size}")


def vref(vector: Sequence[Any], index: int) -> Any:
    return vector[index] if index < len(vector) else 0


def byte_string(*numbers: int) -> bytes:
    for number in numbers:
        if number > 255:
            raise RunError(f"a byte must be at most 255, but this one is {number}", _FALSE_CLAIM)
    return bytes(numbers)


def unsafe_bslice(value: bytes, start: int, end: int) -> bytes:
    return value[start:end] if end <= len(value) else b""


def b2n(value: bytes) -> int:
    if len(value) != 32:
        raise RunError(f"`b2n` needs 32 bytes, but was given {len(value)}", _FALSE_CLAIM)
    return int.from_bytes(value)


def n2b(number: int) -> bytes:
    return number.to_bytes(32)
