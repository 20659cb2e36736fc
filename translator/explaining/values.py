"""Values as a sentence shows them: in the language's own notation, on one line, and short."""

import re
from collections.abc import Callable
from typing import Any

from runtime_support import MedleyError
from runtime_support._names import ANONYMOUS, function_name

_LONGEST = 60
_LINE_BREAK = re.compile(r"(\S?)\s*\n\s*(\S?)")
_ESCAPES = {ord("\n"): r"\n", ord("\t"): r"\t", ord("\r"): r"\r"}


class Shown(str):
    """A value that was put into words before it could change."""


def quoted(text: str) -> str:
    return f'"{shortened(text[: _LONGEST + 1].translate(_ESCAPES))}"'


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..."


def brief(value: Any, show: Callable[[Any], str]) -> str:
    if isinstance(value, str):
        return value if type(value) is Shown else quoted(value)
    if callable(value):
        if "__medley__" not in getattr(value, "__globals__", ()):
            return "a built-in function"
        name = function_name(value)
        return "a function" if name.startswith(("<", ANONYMOUS)) else f"the function `{name}`"
    try:
        text = show(_Pruner().prune(value))
    except (MedleyError, RecursionError):
        return "a value that holds itself"
    except TypeError:
        return "something that cannot be printed"
    text = _LINE_BREAK.sub(_joined, text)
    if len(text) > _LONGEST and isinstance(value, list | tuple | dict) and len(value) > 1:
        return f"{shortened(text)} ({len(value):,} items)"
    return shortened(text)


def _joined(line_break: re.Match[str]) -> str:
    before, after = line_break.groups()
    if before == "{" or after == "}":
        return before.strip(",") + after
    return f"{before.strip(',')}, {after}"


class _Pruner:
    """Leaves out what would come after the cut anyway, so that a huge value costs no more."""

    def __init__(self) -> None:
        self._room = _LONGEST

    def prune(self, value: Any) -> Any:
        self._room -= 1
        if isinstance(value, dict):
            entries = type(value)()
            for key, each in value.items():
                if self._room <= 0:
                    break
                entries[key] = self.prune(each)
            return entries
        if type(value) is range:  # a vector that Melodeon has no need to build
            value = tuple(value[:_LONGEST])
        if type(value) in (list, tuple):
            return type(value)(self.prune(each) for each in value[:_LONGEST] if self._room > 0)
        return value
