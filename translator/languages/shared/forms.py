"""What Python's own operators let through, and the forms that several tables use."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from translator.core.heap import Heap
from translator.core.operations import Case, Form, Kinds, Operation, Use, case
from translator.core.types import (
    ALL,
    BOOL,
    BOOLEAN,
    BYTES,
    DICT,
    INT,
    LIST,
    MAP,
    NULL,
    NUMERIC,
    OTHER,
    STR,
    STRING,
    TUPLE,
    Type,
)

SEQUENCE = STR | BYTES | LIST | TUPLE
SIZED = SEQUENCE | DICT | MAP

# The runtime can retell an operator's error on these kinds from Python's message alone.
_NAMED_IN_ERRORS = NULL | NUMERIC | STR
_NUMBERS: tuple[Kinds, ...] = ((NUMERIC, NUMERIC), (OTHER, ALL), (ALL, OTHER))
_ALIKE = (*_NUMBERS, *((kind, kind) for kind in (STR, BYTES, LIST, TUPLE)))
# For `Form.tolerates`: the kinds on which each operation does not raise.
PYTHON_ACCEPTS: dict[str, tuple[Kinds, ...]] = {
    **dict.fromkeys(("-", "/", "//", "**"), _NUMBERS),
    **dict.fromkeys(("+", "<", "<=", ">", ">="), _ALIKE),
    **dict.fromkeys(("==", "!=", "truth"), ((),)),
    "*": (*_NUMBERS, (SEQUENCE, INT | BOOL), (INT | BOOL, SEQUENCE)),
    "%": (*_NUMBERS, (STR | BYTES, ALL)),
    "negate": ((NUMERIC | OTHER,),),
    "len()": ((SIZED | OTHER,),),
    "[]": ((SEQUENCE, INT | BOOL), (DICT | MAP | OTHER, ALL)),
    "[]=": ((LIST, INT | BOOL), (DICT | MAP | OTHER, ALL)),
}


def operator(sign: str, when: Callable[..., bool] | None = None, fails: bool = False) -> Form:
    """Python's `a SIGN b`, which may raise on kinds that it does not take."""
    return Form(f"a {sign} b", when, tolerates=PYTHON_ACCEPTS[sign], fails=fails)


def on_any_operands(original: Case, sign: str) -> Case:
    """Let a form raise even if its operands cannot be read again, as in `stack.pop() + 1`.

    The language's `FAULTS` must then be `by_types`.
    """
    others = ALL & ~_NAMED_IN_ERRORS | (STR if sign == "*" else 0)
    both: list[Form] = []
    for form in original.forms:
        both.append(form)
        if form.tolerates and form.tolerates != ((),):
            tolerates = (*form.tolerates, (others,), (ALL, others))
            both.append(replace(form, tolerates=tolerates, blames=""))
    return replace(original, forms=tuple(both))


def comparisons(sign: str, *kinds: int) -> tuple[Case, ...]:
    """Python's own comparison, between two values that both have one of these sets of kinds."""
    form = operator(sign)
    return tuple(case(each, each, gives=BOOLEAN, forms=form) for each in kinds)


def is_position(container: Type, index: Type, *rest: Type) -> bool:
    """Whether the index is an int that Python will not count from the end."""
    return index.kinds == INT and index.low >= 0


def read_item(when: Callable[..., bool] | None) -> Form:
    return Form("a[b]", when, tolerates=PYTHON_ACCEPTS["[]"], raises=True)


def with_int_index(item: Operation, template: str, **changes: Any) -> Operation:
    """The row that reads an element, with one more form to try for an index of either sign."""
    form = replace(read_item(lambda _, index: index.kinds == INT), template=template, **changes)
    first, *others = item.cases
    return replace(item, cases=(replace(first, forms=(*first.forms, form)), *others))


# For an index that is a variable, in a loop, where a call would be felt.
UNLESS_NEGATIVE = "a[b] if b >= 0 else rt.item(a, b)"


def write_item(when: Callable[..., bool] | None) -> Form:
    accepted = PYTHON_ACCEPTS["[]="]
    return Form("a[b] = c", when, Use.NOTHING, tolerates=accepted, raises=True, blames="ab")


LENGTH_OF = Form("len(a)", tolerates=PYTHON_ACCEPTS["len()"])
APPEND = Form("a.append(b)", use=Use.NOTHING, tolerates=((OTHER,),))


def stores(heap: Heap, container: Type, key: Type, value: Type) -> Type:
    """The result of `container[key] = value`, as an expression that gives the value."""
    heap.store(container, value, key)
    return value


def appends(heap: Heap, container: Type, value: Type, *rest: Type) -> Type:
    """The result of adding to a list, as an expression that gives the value."""
    heap.store(container, value)
    heap.resize(container)
    return value


def removes(heap: Heap, container: Type, *rest: Type) -> Type:
    """The result of taking an element out."""
    heap.resize(container)
    return heap.items(container)


def copies(heap: Heap, container: Type, *rest: Type) -> Type:
    """The result of a slice or shallow copy of a string, list or tuple."""
    result = STRING if container.kinds & STR else container.only(0)
    for kind in LIST, TUPLE:
        if container.kinds & kind:
            result = result.join(heap.new(kind, heap.items(container.only(kind))))
    return result


def joins(others: int, show: str, is_plain: Callable[[Type], bool]) -> tuple[Case, ...]:
    """A `+` that joins a string with a string or with `others`, as an f-string.

    `is_plain` says whether Python formats such a value as the language does. The runtime function
    `show` gives its text otherwise, and for a kind that cannot be joined raises as `+` does.
    """

    def plain(value: Type) -> bool:
        return value.kinds == STR or is_plain(value.only(~STR))

    as_they_are = Form('f"{a}{b}"', lambda a, b: plain(a) and plain(b))
    right = Form(f'f"{{a}}{{rt.{show}(b)}}"', tolerates=((ALL & ~STR,),), blames="")
    left = Form(f'f"{{rt.{show}(a)}}{{b}}"', tolerates=((ALL, ALL & ~STR),), blames="")
    return (
        case(STR, STR, gives=STRING, forms=(operator("+"), as_they_are, right, left)),
        case(STR, others & ~STR, gives=STRING, forms=(as_they_are, right)),
        case(others & ~STR, STR, gives=STRING, forms=(as_they_are, left)),
    )
