"""Moon's wording for what Python raises."""

from types import ModuleType
from typing import Any

from runtime_support import moon
from runtime_support._faults import Faults
from runtime_support._names import source_name
from runtime_support.errors import RunError
from runtime_support.moon._members import missing_member
from runtime_support.moon._operators import TOO_BIG
from runtime_support.moon._values import describe

_UNSET = "`{name}` has no value yet: no line that gives it one has run"


def _read_item(container: object, key: Any) -> None:
    if isinstance(container, dict):
        moon.dict_get(container, key)
    elif isinstance(container, str):
        moon.string_get(container, key)
    else:
        moon.list_get(container, key)


def _write_item(container: object, key: object) -> None:
    (moon.dict_set if isinstance(container, dict) else moon.list_set)(container, key, None)


def _read_attribute(owner: object, name: str) -> None:
    if isinstance(owner, ModuleType):
        raise RunError(_UNSET.format(name=source_name(name)))
    if name == "append" and not isinstance(owner, moon.Thing):
        moon.list_add(owner, None)
    raise missing_member(owner, source_name(name))


FAULTS = Faults(
    operations={
        "+": moon.add,
        "-": moon.subtract,
        "*": moon.multiply,
        "/": moon.divide,
        "//": moon.floor_divide,
        "%": moon.remainder,
        "**": moon.power,
        "negate": moon.negate,
        "<": moon.less,
        "<=": moon.at_most,
        ">": moon.greater,
        ">=": moon.at_least,
        "in": lambda key, container: moon.dict_contains(container, key),
        "len()": moon.list_size,
        "[]": _read_item,
        "[]=": _write_item,
        ".": _read_attribute,
        ".=": lambda owner, name: moon.set_property(owner, source_name(name), None),
    },
    describe=describe,
    function="action",
    argument="value",
    division_by_zero="Moon cannot divide by zero",
    overflow=TOO_BIG,
    out_of_memory="this is too big to fit in the computer's memory",
    runaway="this goes deeper and deeper, and never comes back",
    runaway_hint="an action that uses itself needs an `if` that gives a `result` without doing so",
    unset=_UNSET,
    out_of_domain={
        "math domain error": "a negative number has no square root",
        "cannot convert float NaN to integer": "this came out as nan, which cannot be rounded",
    },
)
