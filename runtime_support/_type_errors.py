"""Reads the types out of the text of Python's TypeError, and gives a value of each."""

import re
from typing import Any

SAMPLES = {type(v).__name__: v for v in (None, True, 1, 1.0, "", b"", [0], (0,), {0: 0})}
_MISMATCHES = (
    r"unsupported operand type\(s\) for (?P<sign>[-+*/%])=?: '(?P<a>\w+)' and '(?P<b>\w+)'",
    r"'(?P<sign>[<>]=?)' not supported between instances of '(?P<a>\w+)' and '(?P<b>\w+)'",
    r'can only concatenate (?P<a>str) \(not "(?P<b>\w+)"\) to str',
)


def operation_in(text: str) -> tuple[str, list[Any]] | None:
    """The operator that failed, with operands on which it fails in the same way."""
    for pattern in _MISMATCHES:
        if (found := re.fullmatch(pattern, text)) and {found["a"], found["b"]} <= SAMPLES.keys():
            return found.groupdict().get("sign", "+"), [SAMPLES[found["a"]], SAMPLES[found["b"]]]
    return None


def values_in(text: str) -> list[Any]:
    if text.startswith("could not convert string to float"):
        return [""]
    return [SAMPLES[name] for name in re.findall(r"['\"](\w+)['\"]", text) if name in SAMPLES]
