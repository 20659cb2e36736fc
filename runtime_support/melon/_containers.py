"""Indexing, slicing, measuring and walking strings, lists, tuples and dicts."""

from __future__ import annotations

from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from runtime_support.melon._values import (
    ABSENT,
    built_in,
    describe,
    identify,
    text,
    whole,
    wrong_type,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SEQUENCES = (list, str, tuple)
_SIZED = "a string, a list, a tuple or a dict"
_MAX_KEYS_TO_SEARCH = 1000


def position(sequence: Any, index: object) -> int:
    """The index as an int, if the sequence has it."""
    at, size = whole(index, "an index"), len(sequence)
    if -size <= at < size:
        return at
    raise RunError(
        f"index {text(index)} is outside {describe(sequence)} of length {size}",
        f"its indices run from 0 to {size - 1}, or back from -1" if size else None,
    )


def checked_key(key: object) -> str:
    if type(key) is str:
        return key
    raise RunError(f"a dict's key must be a string, not {identify(key)}", "`str(x)` gives one")


def present_key(mapping: Any, key: object) -> str:
    name = checked_key(key)
    if name in mapping:
        return name
    known = map(text, mapping) if len(mapping) <= _MAX_KEYS_TO_SEARCH else ()
    hint = did_you_mean(name, known) or "`has(key)` tells whether a key is there"
    raise RunError(f'this dict has no key "{name}"', hint)


def item(container: Any, index: Any) -> Any:
    kind = type(container)
    if type(index) is int and kind in _SEQUENCES or type(index) is str and kind is dict:
        try:
            return container[index]
        except LookupError:
            pass
    if kind in _SEQUENCES:
        return container[position(container, index)]
    if kind is dict:
        return container[present_key(container, index)]
    raise RunError(f"cannot index {describe(container)}")


def set_item(container: Any, index: Any, value: Any) -> Any:
    kind = type(container)
    if kind is list:
        if type(index) is not int or not 0 <= index < len(container):
            index = position(container, index)
    elif kind is dict:
        if type(index) is not str:
            checked_key(index)
    elif kind in _SEQUENCES:
        raise RunError(f"{describe(container)} cannot be changed", "only lists and dicts can")
    else:
        raise RunError(f"cannot index {describe(container)}")
    container[index] = value
    return value


def part(sequence: Any, low: object, high: object = ABSENT) -> Any:
    """A slice."""
    if type(sequence) not in _SEQUENCES:
        raise RunError(f"only a string, a list or a tuple can be sliced, not {describe(sequence)}")
    role = "a slice's bound"
    return sequence[whole(low, role) : None if high is ABSENT else whole(high, role)]


@built_in("len")
def length(value: Any) -> int:
    if type(value) in _SEQUENCES or type(value) is dict:
        return len(value)
    raise wrong_type("len", _SIZED, value)


def elements(value: Any) -> Any:
    """What `for (x in value)` walks."""
    if type(value) in _SEQUENCES:
        return value
    if type(value) is dict:
        return list(value)
    raise wrong_type("for", f"{_SIZED} after `in`", value)
