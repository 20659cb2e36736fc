"""The methods of strings, lists and dicts, as functions of the value that they belong to."""

from __future__ import annotations

from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from runtime_support.melon._containers import checked_key, length, position, present_key
from runtime_support.melon._operators import add, equal
from runtime_support.melon._values import ABSENT, MemberMethod, describe, text, whole, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_HABITS = {
    word: f"in melon, write `{ours}`"
    for ours, words in {
        "len(x)": "length size len",
        "str(x)": "toString",
        "append": "push add",
        "contains": "includes",
        "index": "indexOf find",
        "trim": "strip",
        "upper": "toUpperCase",
        "lower": "toLowerCase",
        "x[start:end]": "slice substring",
    }.items()
    for word in words.split()
}


def hint_for_method(name: str, known: list[str]) -> str | None:
    return _HABITS.get(name) or did_you_mean(name, known)


def _no_method(value: object, name: str) -> RunError:
    known = list(METHODS.get(type(value), ()))
    hint = hint_for_method(name, known)
    if type(value) is dict and name in value:
        hint = f'to read an entry, write `x["{name}"]`'
    elif known and not hint:
        hint = f"its methods are {', '.join(known)}"
    return RunError(f"{describe(value)} has no method `{name}`", hint)


def _owner(value: Any, kind: type, name: str) -> Any:
    if type(value) is kind:
        return value
    raise _no_method(value, name)


def _string(name: str, argument: object) -> str:
    if type(argument) is str:
        return argument
    raise wrong_type(name, "a string", argument)


def member(value: object, name: str) -> MemberMethod:
    function = METHODS.get(type(value), {}).get(name) or COMMON_METHODS.get(name)
    if function is None:
        raise _no_method(value, name)
    return MemberMethod(value, name, function)


def upper(string: object) -> Any:
    return _owner(string, str, "upper").upper()


def lower(string: object) -> Any:
    return _owner(string, str, "lower").lower()


def trim(string: object) -> Any:
    return _owner(string, str, "trim").strip()


def index_of(string: object, piece: object) -> Any:
    return _owner(string, str, "index").find(_string("index", piece))


def replace(string: object, old: object, new: object) -> Any:
    return _owner(string, str, "replace").replace(_string("replace", old), _string("replace", new))


def split(string: Any, separator: object = " ") -> Any:
    _owner(string, str, "split")
    return string.split(separator) if _string("split", separator) else list(string)


def reverse(value: Any) -> Any:
    if type(value) is str:
        return value[::-1]
    _owner(value, list, "reverse").reverse()
    return value


def contains(value: Any, wanted: object) -> bool:
    if type(value) is str:
        return _string("contains", wanted) in value
    return any(equal(each, wanted) for each in _owner(value, list, "contains"))


def append(items: object, value: object) -> Any:
    if type(items) is not list:
        raise _no_method(items, "append")
    items.append(value)
    return items


def extend(items: Any, more: object) -> Any:
    _owner(items, list, "extend")
    if type(more) is not list:
        raise wrong_type("extend", "a list", more)
    items.extend(more)
    return items


def insert(items: Any, index: object, value: object) -> Any:
    size = len(_owner(items, list, "insert"))
    items.insert(max(-size, min(whole(index, "an index"), size)), value)
    return items


def pop(container: Any, index: object = ABSENT) -> Any:
    if type(container) is list:
        if index is not ABSENT:
            return container.pop(position(container, index))
        if container:
            return container.pop()
        raise RunError("cannot `pop` from an empty list")
    _owner(container, dict, "pop")
    if index is ABSENT:
        raise RunError("`pop` on a dict takes 1 argument, the key, but was given 0")
    return container.pop(present_key(container, index))


def get(mapping: object, key: object) -> Any:
    return _owner(mapping, dict, "get")[present_key(mapping, key)]


def has(mapping: Any, key: object) -> bool:
    _owner(mapping, dict, "has")
    return checked_key(key) in mapping


def keys_of(mapping: object) -> list[Any]:
    return list(_owner(mapping, dict, "keys"))


def values_of(mapping: object) -> list[Any]:
    return list(_owner(mapping, dict, "values").values())


def put(mapping: object, key: object, value: object) -> None:
    _owner(mapping, dict, "set")[checked_key(key)] = value


def update(mapping: Any, other: object) -> None:
    _owner(mapping, dict, "update")
    if type(other) is not dict:
        raise wrong_type("update", "a dict", other)
    mapping.update(other)


def clear(mapping: object) -> None:
    _owner(mapping, dict, "clear").clear()


METHODS: dict[type, dict[str, Callable[..., Any]]] = {
    str: {
        "upper": upper,
        "lower": lower,
        "trim": trim,
        "reverse": reverse,
        "contains": contains,
        "index": index_of,
        "replace": replace,
        "split": split,
    },
    list: {
        "append": append,
        "extend": extend,
        "insert": insert,
        "reverse": reverse,
        "pop": pop,
        "contains": contains,
    },
    dict: {
        "get": get,
        "set": put,
        "has": has,
        "pop": pop,
        "keys": keys_of,
        "values": values_of,
        "update": update,
        "clear": clear,
    },
}
COMMON_METHODS: dict[str, Callable[..., Any]] = {
    "__len__": length,
    "__str__": text,
    "__eq__": equal,
    "__add__": add,
}
