"""Minionese's wording for what Python raises."""

from runtime_support import minionese
from runtime_support._faults import Faults
from runtime_support.errors import RunError
from runtime_support.minionese._methods import NOTHING_TO_TAKE
from runtime_support.minionese._operators import DIVISION_BY_ZERO
from runtime_support.minionese._values import describe


def _refuse_to_take(value: object) -> None:
    raise RunError(f"`bob` and `bobPrima` need an array, not {describe(value)}")


# The Python methods that native forms call, each with the general form that it stands for.
_METHODS = {
    "append": lambda value: minionese.hat(value, None),
    "get": lambda value: minionese.item(value, "field"),
    "lower": minionese.tinee,
    "pop": _refuse_to_take,
    "upper": minionese.boma,
}


def _element(container: object, index: object) -> object:
    # Only `top` is ever written with a negative index.
    return minionese.top(container) if index == -1 else minionese.item(container, index)


FAULTS = Faults(
    operations={
        "+": minionese.add,
        "-": minionese.subtract,
        "*": minionese.multiply,
        "/": minionese.divide,
        "%": minionese.remainder,
        "negate": minionese.negate,
        "<": minionese.less,
        "<=": minionese.at_most,
        ">": minionese.greater,
        ">=": minionese.at_least,
        "len()": minionese.length,
        "[]": _element,
        "[]=": lambda container, index: minionese.set_item(container, index, None),
        ".": lambda value, name: _METHODS[name](value),
    },
    describe=describe,
    by_types=True,
    out_of_domain={"pop from empty list": NOTHING_TO_TAKE},
    function="method",
    division_by_zero=DIVISION_BY_ZERO,
    unset="`{name}` is used before its declaration has run",
)
