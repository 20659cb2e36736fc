"""The `dict` module."""

from __future__ import annotations

from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from runtime_support.moon._checks import need_dict
from runtime_support.moon._values import describe, quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_COLLECTIONS = (list, dict)
_MOST_KEYS_TO_SEARCH = 200  # for a likely spelling; a program may catch this error in a loop


def dict_size(d: object) -> int:
    return len(need_dict("dict size", d))


def dict_get(d: Any, key: object) -> Any:
    if type(d) is not dict or isinstance(key, _COLLECTIONS):
        _check("dict get", d, key)
    if key in d:
        return d[key]
    raise _missing(d, key)


def dict_set(d: Any, key: object, value: object) -> None:
    if type(d) is not dict or isinstance(key, _COLLECTIONS):
        _check("dict set", d, key)
    d[key] = value


def dict_remove(d: Any, key: object) -> Any:
    _check("dict remove", d, key)
    if key in d:
        return d.pop(key)
    raise _missing(d, key)


def dict_contains(d: Any, key: object) -> bool:
    if type(d) is not dict or isinstance(key, _COLLECTIONS):
        _check("dict contains", d, key)
    return key in d


def dict_keys(d: object) -> list[Any]:
    return list(need_dict("dict keys", d))


def dict_values(d: object) -> list[Any]:
    return list(need_dict("dict values", d).values())


def dict_copy(d: object) -> dict[Any, Any]:
    return need_dict("dict copy", d).copy()


def _check(function: str, d: object, key: object) -> None:
    need_dict(function, d)
    if isinstance(key, _COLLECTIONS):
        raise RunError(f"{describe(key)} cannot be a key in a dict", "use text or a number")


def _missing(d: dict[Any, Any], key: object) -> RunError:
    guess = None
    if isinstance(key, str) and len(d) <= _MOST_KEYS_TO_SEARCH:
        guess = did_you_mean(key, [each for each in d if isinstance(each, str)])
    hint = guess or "`dict contains` tells whether a key is there"
    return RunError(f"this dict has no key {quoted(key)}", hint)
