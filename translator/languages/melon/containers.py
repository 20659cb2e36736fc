"""The rows for indexing, slicing and walking."""

from translator.core.heap import Heap
from translator.core.operations import Effect, Form, Operation, Use, case
from translator.core.types import ALL, DICT, INT, LIST, NUMBER, STR, TUPLE, Type
from translator.languages.melon.operators import FROM_PYTHON
from translator.languages.shared import forms

SEQUENCE = STR | LIST | TUPLE


def all_ints(container: Type, *positions: Type) -> bool:
    """A whole float is as good as an int in melon, but not in Python."""
    return all(each.kinds == INT for each in positions)


ITEM = Operation(
    "item",
    (
        case(SEQUENCE, NUMBER, gives=Heap.item, forms=forms.read_item(all_ints)),
        case(DICT, STR, gives=Heap.item, forms=forms.read_item(None)),
    ),
    Effect.READS,
    title="indexing",
)
SET_ITEM = Operation(
    "set_item",
    (
        case(
            LIST, NUMBER, gives=forms.stores, forms=forms.write_item(lambda a, b, _: all_ints(a, b))
        ),
        case(DICT, STR, gives=forms.stores, forms=forms.write_item(None)),
    ),
    Effect.CHANGES,
)


def _stored(heap: Heap, value: Type, container: Type, index: Type) -> Type:
    return forms.stores(heap, container, index, value)


# `x[i] = v` runs `v` first, as Python does, so that is the first operand.
_STORE = Form(
    "b[c] = a",
    lambda value, container, index: index.within(INT | STR),
    Use.NOTHING,
    tolerates=tuple((ALL, *kinds) for kinds in forms.PYTHON_ACCEPTS["[]="]),
    raises=True,
    blames="bc",
)
STORE = Operation(
    "rt.set_item(b, c, a)",
    (
        case(ALL, LIST, NUMBER, gives=_stored, forms=_STORE),
        case(ALL, DICT, STR, gives=_stored, forms=_STORE),
    ),
    Effect.CHANGES,
)


def _from_the_start(sequence: Type, low: Type, *high: Type) -> bool:
    return low.low == low.high == 0 and all_ints(sequence, low, *high)


def _slice(high: str) -> Operation:
    native = (
        Form(f"a[:{high}]", _from_the_start, tolerates=FROM_PYTHON),
        Form(f"a[b:{high}]", all_ints, tolerates=FROM_PYTHON),
    )
    kinds = (SEQUENCE, NUMBER, NUMBER) if high else (SEQUENCE, NUMBER)
    cases = (case(*kinds, gives=forms.copies, forms=native),)
    return Operation("part", cases, Effect.READS, title="slicing")


# By the number of bounds. A lower one that was left out is 0.
SLICES = {1: _slice(""), 2: _slice("c")}


def listed_keys(heap: Heap, mapping: Type) -> Type:
    heap.length(mapping)
    return heap.new(LIST, heap.keys(mapping))


ELEMENTS = Operation(
    "elements",
    (
        case(SEQUENCE, gives=lambda _, values: values, forms=Form("a", tolerates=FROM_PYTHON)),
        case(DICT, gives=listed_keys, forms=Form("list(a)", tolerates=FROM_PYTHON)),
    ),
    Effect.READS,
    title="`for`",
    total=True,
)
