"""The rows for indexing, slicing and walking."""

from dataclasses import replace

from translator.core.heap import Heap
from translator.core.operations import Effect, Form, Operation, Use, case
from translator.core.types import ALL, DICT, INT, LIST, NUMBER, STR, TUPLE, Type
from translator.languages.melon.operators import FROM_PYTHON
from translator.languages.shared import forms

SEQUENCE = STR | LIST | TUPLE


def all_ints(container: Type, *positions: Type) -> bool:
    """A whole float is as good as an int in melon, but not in Python."""
    return all(each.kinds == INT for each in positions)


def _is_inside_string(sequence: Type, index: Type) -> bool:
    if sequence.kinds != STR or sequence.text is None or index.kinds != INT:
        return False
    return -len(sequence.text) <= index.low and index.high < len(sequence.text)


_ELEMENT = Form("a[b]", _is_inside_string), forms.read_item(all_ints)
ITEM = Operation(
    "item",
    (
        case(SEQUENCE, NUMBER, gives=Heap.item, forms=_ELEMENT),
        case(DICT, STR, gives=Heap.item, forms=forms.read_item(None)),
    ),
    Effect.READS,
    title="indexing",
)

_WRITE_ELEMENT = forms.write_item(lambda items, index, value: index.kinds == INT)
_WRITE_ENTRY = replace(forms.write_item(None), raises=False)
SET_ITEM = Operation(
    "set_item",
    (
        case(LIST, NUMBER, gives=forms.stores, forms=_WRITE_ELEMENT),
        case(DICT, STR, gives=forms.stores, forms=_WRITE_ENTRY),
    ),
    Effect.CHANGES,
)


def _stored(heap: Heap, value: Type, container: Type, index: Type) -> Type:
    return forms.stores(heap, container, index, value)


# `x[i] = v` runs `v` first, as Python does, so that is the first operand.
_STORE_ENTRY = Form(
    "b[c] = a",
    use=Use.NOTHING,
    tolerates=tuple((ALL, *kinds) for kinds in forms.PYTHON_ACCEPTS["[]="]),
    blames="bc",
)
_STORE_ELEMENT = replace(_STORE_ENTRY, when=lambda _, items, index: index.kinds == INT, raises=True)
STORE = Operation(
    "rt.set_item(b, c, a)",
    (
        case(ALL, LIST, NUMBER, gives=_stored, forms=_STORE_ELEMENT),
        case(ALL, DICT, STR, gives=_stored, forms=_STORE_ENTRY),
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
