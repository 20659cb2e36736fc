"""The `list` module."""

from __future__ import annotations

from runtime_support.errors import RunError
from runtime_support.moon._checks import clamped, need_list, need_position, number_hint
from runtime_support.moon._values import NUMBERS, describe, mention

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def list_size(xs: object) -> int:
    return len(xs if type(xs) is list else need_list("list size", xs))


def list_get(xs: Any, i: Any) -> Any:
    try:
        if type(xs) is list and i >= 0:
            return xs[i]
    except (TypeError, IndexError):
        pass
    return need_list("list get", xs)[need_position("list get", i, xs)]


def list_set(xs: Any, i: Any, value: object) -> None:
    try:
        if type(xs) is list and i >= 0:
            xs[i] = value
            return
    except (TypeError, IndexError):
        pass
    need_list("list set", xs)[need_position("list set", i, xs)] = value


def list_add(xs: object, value: object) -> None:
    (xs if type(xs) is list else need_list("list add", xs)).append(value)


def list_insert(xs: Any, i: object, value: object) -> None:
    if type(xs) is list and type(i) is int and 0 <= i <= len(xs):
        xs.insert(i, value)
    else:
        need_list("list insert", xs).insert(need_position("list insert", i, xs, spare=1), value)


def list_remove(xs: Any, i: object) -> Any:
    if type(xs) is list and type(i) is int and 0 <= i < len(xs):
        return xs.pop(i)
    return need_list("list remove", xs).pop(need_position("list remove", i, xs))


def list_contains(xs: object, value: object) -> bool:
    return value in need_list("list contains", xs)


def list_find(xs: object, value: object) -> int:
    items = need_list("list find", xs)
    try:
        return items.index(value)
    except ValueError:
        return -1


def list_slice(xs: object, start: object, end: object) -> list[Any]:
    return need_list("list slice", xs)[clamped("list slice", start, end)]


def list_copy(xs: object) -> list[Any]:
    return need_list("list copy", xs).copy()


def list_sum(xs: object) -> float:
    items = need_list("list sum", xs)
    total: float = 0
    try:
        # On floats, Python's `sum` rounds differently from one version to the next.
        if type(whole := sum(items)) is int:
            return whole
    except TypeError:
        pass
    for item in items:
        if not isinstance(item, NUMBERS):
            message = f"`list sum` can only add up numbers, but this list holds {mention(item)}"
            raise RunError(message, number_hint(item))
        total += item
    return total


def list_sort(xs: object) -> list[Any]:
    items = need_list("list sort", xs)
    sorts = set(map(type, items))
    if not (sorts <= {int, float, bool} or sorts == {str}):
        held = " and ".join(list(dict.fromkeys(map(describe, items)))[:2])
        raise RunError(f"`list sort` needs all numbers or all text, but this list holds {held}")
    items.sort()
    return items


def list_reverse(xs: object) -> list[Any]:
    items = need_list("list reverse", xs)
    items.reverse()
    return items
