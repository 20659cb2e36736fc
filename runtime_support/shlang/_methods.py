"""The methods of strs, lists, maps and nums.

Each is a function of its receiver and arguments. One that meets a receiver of another kind
leaves it to `method`, which finds an object's own method or refuses.
"""

from __future__ import annotations

from runtime_support.errors import RunError
from runtime_support.shlang._members import member
from runtime_support.shlang._numbers import (
    absolute,
    cos,
    floor,
    maximum,
    minimum,
    parse_num,
    power,
    rounded,
    sin,
    sqrt,
    tan,
)
from runtime_support.shlang._operators import equal, position
from runtime_support.shlang._signatures import METHODS, is_builtin_method
from runtime_support.shlang._values import NUMS, describe, expect, expect_num, expect_str, to_str

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

_LONGEST_STR = 2**30


def method(receiver: Any, name: str) -> Any:
    """What `receiver.name(...)` calls."""
    if not is_builtin_method(receiver, name):
        return member(receiver, name)
    function_name, _, fewest, most = METHODS[name]
    function = _FUNCTIONS[function_name]

    def call(*arguments: object) -> object:
        if not fewest <= len(arguments) <= most:
            wanted = f"{'at most ' * (fewest < most)}{most} argument{'s' * (most != 1)}"
            raise RunError(f"`{name}` takes {wanted}, but was given {len(arguments)}")
        return function(receiver, *arguments)

    return call


def length(value: Any) -> Any:
    return len(value) if type(value) in (list, str, dict) else method(value, "len")()


def has(whole: Any, part: Any) -> Any:
    if type(whole) is str:
        return expect_str("has", part) in whole
    if type(whole) is not list:
        return method(whole, "has")(part)
    if type(part) is str or type(part) in NUMS and (part > 1 or part < 0):
        return part in whole
    return any(equal(each, part) for each in whole)


def remove(whole: Any, part: Any) -> Any:
    if type(whole) is list:
        before = len(whole)
        whole[:] = [each for each in whole if not equal(each, part)]
        return before - len(whole)
    if type(whole) is dict:
        if expect_str("remove", part) not in whole:
            raise RunError(f'this Map has no key "{part}" to remove', "test with `has_key` first")
        del whole[part]
        return whole
    if type(whole) is not str:
        return method(whole, "remove")(part)
    if type(expect("remove", part, (str, *NUMS), "a str or a num")) is str:
        return whole.replace(part, "")
    at = position(whole, part)
    return whole[:at] + whole[at + 1 :]


def char_at(text: Any, index: Any) -> Any:
    if type(text) is not str:
        return method(text, "char_at")(index)
    return text[int(index)] if type(index) in NUMS and 0 <= index < len(text) else None


def substr(text: Any, start: Any, count: Any) -> Any:
    if type(text) is not str:
        return method(text, "substr")(start, count)
    if type(start) is int and type(count) is int and start >= 0 <= count:
        return text[start : start + count] if start + count <= len(text) else None
    past = len(text) + 1
    if type(start) in NUMS and type(count) in NUMS and 0 <= start < past and 0 <= count < past:
        end = int(start) + int(count)
        return text[int(start) : end] if end < past else None
    return None


def to_upper(text: Any) -> Any:
    return text.upper() if type(text) is str else method(text, "to_upper")()


def to_lower(text: Any) -> Any:
    return text.lower() if type(text) is str else method(text, "to_lower")()


def replace(text: Any, old: Any, new: Any) -> Any:
    if type(text) is not str:
        return method(text, "replace")(old, new)
    return text.replace(expect_str("replace", old), expect_str("replace", new))


def repeat(text: Any, times: Any) -> Any:
    if type(text) is not str:
        return method(text, "repeat")(times)
    if not (expect_num("repeat", times) >= 1 and text):
        return ""
    if len(text) * times > _LONGEST_STR:
        raise RunError("this str is too large to fit in memory")
    return text * int(times)


def split(text: Any, *given: Any) -> Any:
    if type(text) is not str:
        return method(text, "split")(*given)
    separator = expect_str("split", given[0]) if given else " "
    if not separator:
        raise RunError("`split` needs a separator that is not empty")
    return text.split(separator)


def push(items: Any, value: Any) -> Any:
    if type(items) is not list:
        return method(items, "push")(value)
    items.append(value)
    return items


def append(items: Any, more: Any) -> Any:
    if type(items) is not list:
        return method(items, "append")(more)
    if type(more) is not list:
        hint = "to add one value, use `push`"
        raise RunError(f"`append` needs a list, not {describe(more)}", hint)
    items += more
    return items


def pop(items: Any) -> Any:
    if type(items) is not list:
        return method(items, "pop")()
    return items.pop() if items else None


def pop_at(items: Any, index: Any) -> Any:
    if type(items) is not list:
        return method(items, "pop_at")(index)
    del items[position(items, index)]
    return items


def join(items: Any, separator: Any) -> Any:
    if type(items) is not list:
        return method(items, "join")(separator)
    return expect_str("join", separator).join(map(to_str, items))


def _expect_func(subject: str, value: Any) -> None:
    if not callable(value):
        raise RunError(f"`{subject}` needs a func, not {describe(value)}")


def mapped(items: Any, function: Any) -> Any:
    if type(items) is not list:
        return method(items, "map")(function)
    _expect_func("map", function)
    return [function(each) for each in items]


def to_map(items: Any) -> Any:
    """The receiver of a `map` that has become a comprehension."""
    if type(items) is not list:
        method(items, "map")
        raise RunError(f"`map` needs a list, not {describe(items)}")
    return items


def filtered(items: Any, function: Any) -> Any:
    if type(items) is not list:
        return method(items, "filter")(function)
    _expect_func("filter", function)
    kept = []
    for each in items:
        if (verdict := function(each)) is True:
            kept.append(each)
        elif verdict is not False:
            raise RunError(f"`filter` needs its function to give a bool, not {describe(verdict)}")
    return kept


def copy_list(items: Any) -> Any:
    return items.copy() if type(items) is list else method(items, "clone")()


def get(table: Any, key: Any) -> Any:
    if type(table) is not dict:
        return method(table, "get")(key)
    return table.get(key if type(key) is str else _refuse_key(key))


def set_key(table: Any, key: Any, value: Any) -> Any:
    if type(table) is not dict:
        return method(table, "set")(key, value)
    table[key if type(key) is str else _refuse_key(key)] = value
    return table


def has_key(table: Any, key: Any) -> Any:
    if type(table) is not dict:
        return method(table, "has_key")(key)
    return (key if type(key) is str else _refuse_key(key)) in table


def _refuse_key(key: object) -> NoReturn:
    hint = "make one with `to_str(key)`"
    raise RunError(f"the key of a Map must be a str, not {describe(key)}", hint)


def keys(table: Any) -> Any:
    return list(table) if type(table) is dict else method(table, "keys")()


def values(table: Any) -> Any:
    return list(table.values()) if type(table) is dict else method(table, "values")()


# Each is named here, so that a standalone build sees that it is needed.
_ALL: tuple[Callable[..., Any], ...] = (
    *(length, has, remove, to_str),
    *(char_at, substr, to_upper, to_lower, replace, repeat, split, parse_num),
    *(push, append, pop, pop_at, join, mapped, filtered, copy_list),
    *(get, set_key, has_key, keys, values),
    *(sqrt, sin, cos, tan, absolute, floor, rounded, power, minimum, maximum),
)
_FUNCTIONS = {function.__name__: function for function in _ALL}
