"""Minionese's built-in methods."""

from __future__ import annotations

import time
from math import nan, sqrt

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.minionese._operators import position
from runtime_support.minionese._values import NUMBERS, Map, describe, key, show

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

NOTHING_TO_TAKE = "this array is empty, so there is nothing to take out of it"
_ABSENT: Any = object()
_MONTHS = "January February March April May June July August September October November December"


def _checked(method: str, value: Any, kinds: tuple[type, ...], needs: str) -> Any:
    if type(value) not in kinds:
        raise RunError(f"`{method}` needs {needs}, not {describe(value)}")
    return value


def _filled(method: str, array: Any) -> Any:
    if not _checked(method, array, (list,), "an array"):
        raise RunError(f"`{method}` needs an array with something in it, but this one is empty")
    return array


def _taken(method: str, array: Any, end: int) -> Any:
    if type(array) is list and array:
        return array.pop(end)
    _checked(method, array, (list,), "an array")
    raise RunError(NOTHING_TO_TAKE)


def _map(method: str, value: Any) -> Any:
    return value if type(value) is Map else _checked(method, value, (Map,), "a map")


def bello(*values: object) -> None:
    host.current.write(" ".join([show(value) for value in values]) + "\n")


def veela() -> str:
    today = time.localtime(host.current.now())
    return f"{_MONTHS.split()[today.tm_mon - 1]} {today.tm_mday}, {today.tm_year}"


def scroot(n: Any) -> float:
    if type(n) is float and n >= 0.0:
        return sqrt(n)
    return nan if _checked("scroot", n, NUMBERS, "a number") < 0 else sqrt(n)


def even(n: Any) -> Any:
    return _checked("even", n, NUMBERS, "a number") % 2 == 0


def odd(n: Any) -> Any:
    return _checked("odd", n, NUMBERS, "a number") % 2 != 0


def length(value: Any) -> int:
    return len(_checked("len", value, (list, str), "an array or a string"))


length.__qualname__ = "len"


def tinee(string: Any) -> Any:
    return _checked("tinee", string, (str,), "a string").lower()


def boma(string: Any) -> Any:
    return _checked("boma", string, (str,), "a string").upper()


def hat(array: Any, value: Any, index: Any = _ABSENT) -> Any:
    _checked("hat", array, (list,), "an array")
    if index is _ABSENT:
        array.append(value)
    else:
        array.insert(position(array, index, past_end=True), value)
    return value


def bob(array: Any, index: Any = _ABSENT) -> Any:
    if index is _ABSENT:
        return _taken("bob", array, -1)
    return _checked("bob", array, (list,), "an array").pop(position(array, index))


def bobPrima(array: Any) -> Any:
    return _taken("bobPrima", array, 0)


def top(array: Any) -> Any:
    return (array if type(array) is list and array else _filled("top", array))[-1]


def buttom(array: Any) -> Any:
    return _filled("buttom", array)[0]


def mapa() -> Map:
    return Map()


def ponga(mapping: Any, name: Any, value: Any) -> Any:
    previous = _map("ponga", mapping).get(name := key(name))
    mapping[name] = value
    return previous


def nob(mapping: Any, name: Any) -> Any:
    return _map("nob", mapping).get(name if type(name) is str else key(name))


def yoink(mapping: Any, name: Any) -> Any:
    return _map("yoink", mapping).pop(key(name), None)


def has(mapping: Any, name: Any) -> Any:
    return _map("has", mapping).__contains__(name if type(name) is str else key(name))
