"""Shlang's wording for what Python raises."""

import re
from typing import Any

from runtime_support import shlang
from runtime_support._faults import Faults
from runtime_support._names import source_name
from runtime_support.shlang._members import check_member
from runtime_support.shlang._values import describe

_SAMPLES = {type(each).__name__: each for each in (None, True, 1, 1.0, "")}
_MISMATCHES = (
    r"unsupported operand type\(s\) for (?P<sign>[-+*/%])=?: '(?P<a>\w+)' and '(?P<b>\w+)'",
    r"'(?P<sign>[<>]=?)' not supported between instances of '(?P<a>\w+)' and '(?P<b>\w+)'",
    r'can only concatenate (?P<a>str) \(not "(?P<b>\w+)"\) to str',
)


def _reenact(text: str) -> tuple[str, list[Any]] | None:
    """An operator's error speaks only of types, so any values of those types will do."""
    for pattern in _MISMATCHES:
        if (found := re.fullmatch(pattern, text)) and {found["a"], found["b"]} <= _SAMPLES.keys():
            return found.groupdict().get("sign", "+"), [_SAMPLES[found["a"]], _SAMPLES[found["b"]]]
    return None


def _read_member(owner: object, attribute: str) -> object:
    # A native `append` is always Shlang's `push`.
    return shlang.member(owner, "push" if attribute == "append" else source_name(attribute))


FAULTS = Faults(
    operations={
        "+": shlang.add,
        "-": shlang.subtract,
        "*": shlang.multiply,
        "/": shlang.divide,
        "%": shlang.remainder,
        "negate": shlang.negate,
        "<": shlang.less,
        "<=": shlang.at_most,
        ">": shlang.greater,
        ">=": shlang.at_least,
        "for": shlang.elements,
        "len()": lambda value: shlang.member(value, "len"),
        "abs()": shlang.absolute,
        "[]": shlang.item,
        "[]=": lambda items, index: shlang.set_item(items, index, None),
        ".": _read_member,
        ".=": lambda owner, attribute: check_member(owner, source_name(attribute)),
    },
    describe=describe,
    unset="`{name}` is used before its declaration has run",
    reenact=_reenact,
)
