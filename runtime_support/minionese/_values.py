"""Minionese values, and how they print."""

from __future__ import annotations

from runtime_support._doubles import EXACT
from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NUMBERS = (int, float)
_SPECIAL = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN", "-0.0": "0.0"}


class Map(dict[str, "Any"]):
    """A map. A plain dict is an object."""

    __slots__ = ()


_KINDS = {
    type(None): "null",
    bool: "a boolean",
    int: "a number",
    float: "a number",
    str: "a string",
    list: "an array",
    dict: "an object",
    Map: "a map",
}


def describe(value: object) -> str:
    return _KINDS.get(type(value)) or ("a method" if callable(value) else "a Python value")


def key(value: Any) -> str:
    """The text that a map files the value under."""
    if type(value) is str:
        return value
    if type(value) is int and -EXACT <= value <= EXACT:
        return f"{value}.0"
    if type(value) in NUMBERS:
        digits = repr(float(value))
        return _SPECIAL.get(digits, digits)
    return show(value)


def show(value: Any) -> str:
    kind = type(value)
    if kind is str or kind is int and -EXACT <= value <= EXACT:
        return str(value)
    if kind in NUMBERS:
        return key(value).removesuffix(".0")
    if kind is bool:
        return "true" if value else "false"
    if value is None:
        return "null"
    if kind in (list, dict, Map):
        return _show_container(value, "", set())
    return "<method>" if callable(value) else str(value)


def _show_container(value: Any, indent: str, open_ids: set[int]) -> str:
    kind = type(value)
    if kind not in (list, dict, Map):
        return show(value)
    if id(value) in open_ids:
        raise RunError(f"cannot print {describe(value)} that contains itself")
    open_ids.add(id(value))
    if kind is list:
        shown = "[" + ", ".join([_show_container(each, "", open_ids) for each in value]) + "]"
    elif kind is Map:
        pairs = [f"{name}={_show_container(each, '', open_ids)}" for name, each in value.items()]
        shown = "{" + ", ".join(pairs) + "}"
    else:
        inner = indent + "   "
        fields = [f"{inner}{k}: {_show_container(v, inner, open_ids)}\n" for k, v in value.items()]
        shown = "{\n" + "".join(fields) + indent + "}" if fields else "{}"
    open_ids.remove(id(value))
    return shown
