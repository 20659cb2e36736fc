"""Melodeon's wording for what Python raises."""

from runtime_support._faults import Faults
from runtime_support.melodeon._values import describe, item, set_item

_TOO_LARGE = "this value is too large to fit in memory"
_NOT_A_BYTE = "a byte must be at most 255, but this one is larger than its `:!` claimed"

FAULTS = Faults(
    operations={
        "[]": item,
        "[]=": lambda elements, index: set_item(elements, index, 0),
    },
    describe=describe,
    overflow=_TOO_LARGE,
    out_of_memory=_TOO_LARGE,
    runaway="the calls or values here are nested too deeply",
    runaway_hint="make the longest chain of functions that call one another shorter",
    out_of_domain={"byte must be in range(0, 256)": _NOT_A_BYTE},
    wrong_kind="a value here is not of the kind that a `:!` claimed",
)
