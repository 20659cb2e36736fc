"""Checks on the values that the library's functions are given."""

from __future__ import annotations

from runtime_support.errors import RunError
from runtime_support.moon._values import NUMBERS, as_number, mention, text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

TEXT_TO_NUMBER = "`string number` turns text into a number"


def refusal(function: str, wanted: str, value: object, hint: str | None = None) -> RunError:
    return RunError(f"`{function}` needs {wanted}, but it got {mention(value)}", hint)


def need_list(function: str, value: object) -> list[Any]:
    if isinstance(value, list):
        return value
    raise refusal(function, "a list", value, _other_module(value))


def need_dict(function: str, value: object) -> dict[Any, Any]:
    if isinstance(value, dict):
        return value
    raise refusal(function, "a dict", value, _other_module(value))


def need_text(function: str, value: object) -> str:
    if isinstance(value, str):
        return value
    hint = _other_module(value) or 'adding "" to any value turns it into text'
    raise refusal(function, "text", value, hint)


def need_number(function: str, value: object) -> float:
    if isinstance(value, NUMBERS):
        return value
    raise refusal(function, "a number", value, number_hint(value))


def need_whole(function: str, value: object) -> int:
    if isinstance(value, int) or isinstance(value, float) and value.is_integer():
        return int(value)
    hint = "`math round` makes a number whole" if isinstance(value, float) else number_hint(value)
    raise refusal(function, "a whole number", value, hint)


def need_position(function: str, value: object, within: str | list[Any], spare: int = 0) -> int:
    """A position in the list or text, or up to `spare` past its last."""
    position = need_whole(function, value)
    last = len(within) - 1 + spare
    if 0 <= position <= last:
        return position
    sort = "text" if isinstance(within, str) else "list"
    hint = f"positions start at 0, so the last one here is {last}"
    raise RunError(
        f"there is no position {text(position)} in this {sort}",
        hint if last >= 0 else f"the {sort} is empty",
    )


def clamped(function: str, start: object, end: object) -> slice:
    return slice(max(need_whole(function, start), 0), max(need_whole(function, end), 0))


def number_hint(*values: object) -> str | None:
    """What to try when one of these should have been a number."""
    for value in values:
        if isinstance(value, str) and as_number(value) is not None:
            return f"a number inside quotes is text; {TEXT_TO_NUMBER}"
        if value is None:
            return "a property starts as null, and an action with no `result` gives null"
    return None


def _other_module(value: object) -> str | None:
    for sort, hint in (
        (str, "for text, look in the `string` module"),
        (list, "for a list, look in the `list` module"),
        (dict, "for a dict, look in the `dict` module"),
    ):
        if isinstance(value, sort):
            return hint
    return None
