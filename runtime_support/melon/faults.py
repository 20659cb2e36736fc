"""melon's wording for what Python raises."""

from runtime_support import melon
from runtime_support._faults import Faults
from runtime_support.melon._operators import DIVISION_BY_ZERO, TOO_LARGE
from runtime_support.melon._values import describe

# The Python methods that native forms call by another name than melon's.
_RENAMED = {"strip": "trim", "find": "index"}

FAULTS = Faults(
    operations={
        "+": melon.add,
        "-": melon.subtract,
        "*": melon.multiply,
        "/": melon.divide,
        "%": melon.remainder,
        "**": melon.power,
        "negate": melon.negate,
        "<": melon.less,
        "<=": melon.at_most,
        ">": melon.greater,
        ">=": melon.at_least,
        "[]": melon.item,
        "[]=": lambda container, index: melon.set_item(container, index, None),
        ".": lambda value, name: melon.member(value, _RENAMED.get(name) or name),
        "len()": melon.length,
        "abs()": melon.absolute,
        "floor()": melon.round_down,
        "ceil()": melon.round_up,
        "int()": melon.to_int,
        "sqrt()": melon.sqrt,
        "sin()": melon.sin,
        "cos()": melon.cos,
        "tan()": melon.tan,
        "asin()": melon.asin,
        "acos()": melon.acos,
        "atan()": melon.atan,
        "atan2()": melon.atan2,
    },
    describe=describe,
    by_types=True,
    division_by_zero=DIVISION_BY_ZERO,
    overflow=TOO_LARGE,
    unset="`{name}` is used before its declaration has run",
)
