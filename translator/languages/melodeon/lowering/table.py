"""The operations on vectors and byte strings, and the library.

No row refuses any kind of operand, since the checker has already done so.
"""

from collections.abc import Callable
from functools import cache

from translator.core.heap import Heap
from translator.core.operations import Effect, Form, Operation, Result, Use, case
from translator.core.types import (
    ANY,
    BYTES,
    LENGTH,
    LIST,
    NONE,
    OTHER,
    TUPLE,
    Type,
    integer,
    of,
)
from translator.languages.melodeon.lowering.arithmetic import NATURAL, TRUTH_VALUE
from translator.languages.shared.forms import stores

_BYTE_STRING = of(BYTES)


def _total(text: str, gives: Result, effect: Effect = Effect.PURE) -> Operation:
    """Python that is always exact, and never raises."""
    return Operation(text, (case(gives=gives, forms=text),), effect, total=True)


def _fallible(general: str, gives: Result, *forms: Form, effect: Effect = Effect.PURE) -> Operation:
    return Operation(general, (case(gives=gives, forms=forms),), effect)


def _copy_as(kind: int) -> Callable[..., Type]:
    return lambda heap, source, *rest: heap.new(kind, heap.items(source))


def _item(heap: Heap, container: Type, index: Type) -> Type:
    return heap.item(container, index)


def _item_or_zero(heap: Heap, vector: Type, index: Type) -> Type:
    return heap.items(vector).join(integer(0, 0))


def _updated(heap: Heap, vector: Type, index: Type, value: Type) -> Type:
    return heap.new(TUPLE, heap.items(vector).join(value))


def _joined(heap: Heap, a: Type, b: Type) -> Type:
    return heap.new(TUPLE, heap.items(a).join(heap.items(b)))


def _grown(heap: Heap, elements: Type, value: Type) -> Type:
    heap.store(elements, value)
    heap.resize(elements)
    return NONE


def _counting(heap: Heap, end: Type, first: float = 0) -> Type:
    return heap.new(TUPLE, integer(first, max(min(end.high, NATURAL.high) - 1, first)))


def _pairs(heap: Heap, first: Type, second: Type) -> Type:
    return heap.new(TUPLE, heap.record(TUPLE, {0: first, 1: second}), part=1)


# A loop may keep its own copy of a vector as a list, so whatever reads elements READS.
ITEM = _total("a[b]", _item, Effect.READS)
CHECKED_ITEM = _fallible("item", _item, Form("a[b]", raises=True), effect=Effect.READS)
UPDATED = _fallible("updated", _updated)
SLICE = _total("a[b:c]", _copy_as(TUPLE))
CHECKED_SLICE = _total("a[b:c] if c <= len(a) else ()", _copy_as(TUPLE))
JOIN_VECTORS = _total("a + b", _joined)
JOIN_BYTES = _total("a + b", _BYTE_STRING)
REPEATED = _fallible("a * b", lambda heap, one, count: heap.new(one.kinds, heap.items(one)))
INLINE_VREF = _total("a[b] if b < len(a) else 0", _item_or_zero, Effect.READS)
FROM_HEX = _total("bytes.fromhex(a)", _BYTE_STRING)
BYTES_OF = _total("bytes([*a])", _BYTE_STRING)
CHECKED_BYTES_OF = _fallible("byte_string", _BYTE_STRING)

THAW = _total("list(a)", _copy_as(LIST), Effect.READS)
FREEZE = _fallible("tuple(a)", _copy_as(TUPLE), effect=Effect.READS)
THAW_BYTES = _total("bytearray(a)", _BYTE_STRING, Effect.READS)
NEW_BUFFER = _total("bytearray()", _BYTE_STRING, Effect.READS)
FREEZE_BYTES = _total("bytes(a)", _BYTE_STRING, Effect.READS)
_STORE = Form("a[b] = c", use=Use.NOTHING)
SET_ITEM = _fallible("set_item", stores, _STORE, effect=Effect.CHANGES)
CHECKED_SET_ITEM = _fallible(
    "set_item",
    stores,
    Form(_STORE.template, use=Use.NOTHING, raises=True, blames="ab"),
    effect=Effect.CHANGES,
)
SWAP = _fallible(
    "a[b], a[c] = a[c], a[b]",
    lambda heap, a, b, c: stores(heap, a, b, heap.items(a)),
    effect=Effect.CHANGES,
)
APPEND = _total("a.append(b)", _grown, Effect.CHANGES)
CHECKED_APPEND = _fallible("a.append(b)", _grown, effect=Effect.CHANGES)
EXTEND = _total("a.extend(b)", lambda heap, a, b: _grown(heap, a, heap.items(b)), Effect.CHANGES)


def field(position: int) -> Operation:
    """By its name, which is the second operand."""
    return _total("a.b", lambda heap, owner, name: heap.field(owner, position))


IS_NUMBER = _total("isinstance(a, int)", TRUTH_VALUE)
IS_BYTES = _total("isinstance(a, bytes)", TRUTH_VALUE)
IS_VECTOR = _total("isinstance(a, tuple)", TRUTH_VALUE)
BELONGS = Operation("belongs", (case(gives=TRUTH_VALUE),), total=True)
TYPE_OF = Operation("type_of", (case(gives=of(OTHER)),), total=True)
LENGTH_OF = _total("len(a)", LENGTH, Effect.READS)

FAILURE = _total("rt.Failure()", of(OTHER))
ASSERTION_FAILURE = _total("rt.AssertionFailure()", of(OTHER))
IS_MAIN = _total("__name__ == '__main__'", TRUTH_VALUE)
PRINT = _fallible("print_value", NONE, effect=Effect.OUTSIDE)
CHECK_ARGUMENTS = _fallible("rt.check_arguments(globals(), a)", NONE, effect=Effect.OUTSIDE)

COUNT_BETWEEN = _total(
    "range(a, b)", lambda heap, start, end: _counting(heap, end, max(start.low, 0))
)
# These give Python's iterators, which a `for` visits as they are and anything else must FREEZE.
ITERATORS = {
    "range": _total("range(a)", _counting),
    "zip": _total(
        "zip(a, b)", lambda heap, a, b: _pairs(heap, heap.items(a), heap.items(b)), Effect.READS
    ),
    "enumerate": _total(
        "enumerate(a)", lambda heap, a: _pairs(heap, LENGTH, heap.items(a)), Effect.READS
    ),
}
_LIBRARY = {
    "vlen": LENGTH_OF,
    "blen": LENGTH_OF,
    "vref": _fallible("vref", _item_or_zero, effect=Effect.READS),
    "unsafe_vref": CHECKED_ITEM,
}


@cache
def library_function(name: str) -> Operation:
    """The rest are the runtime's functions of the same name."""
    return _LIBRARY.get(name) or _fallible(name, ANY)
