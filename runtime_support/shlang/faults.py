"""Shlang's wording for what Python raises."""

from runtime_support import shlang
from runtime_support._faults import Faults
from runtime_support._names import source_name
from runtime_support.shlang._members import check_member
from runtime_support.shlang._values import describe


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
    by_types=True,
)
