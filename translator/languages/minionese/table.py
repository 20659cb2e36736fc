"""Minionese's operations."""

from functools import cache
from math import inf

from translator.core import numbers
from translator.core.heap import Heap, has_field
from translator.core.numbers import DOUBLES, EXACT
from translator.core.operations import Case, Effect, Form, Operation, Result, Use, case
from translator.core.types import (
    ALL,
    BOOL,
    BOOLEAN,
    BYTES,
    DICT,
    FLOAT,
    INT,
    LIST,
    MAP,
    NONE,
    NULL,
    NUMBER,
    OTHER,
    STR,
    STRING,
    Type,
    integer,
    of,
)
from translator.languages.shared import forms
from translator.languages.shared.arithmetic import Arithmetic, power
from translator.languages.shared.counting import values_between
from translator.languages.shared.forms import PYTHON_ACCEPTS


def _is_int(value: Type) -> bool:
    return value.kinds == INT


def _ordering(sign: str, general: str) -> Operation:
    cases = tuple(forms.on_any_operands(each, sign) for each in forms.comparisons(sign, NUMBER))
    return Operation(general, cases, meaning=sign, title=f"`{sign}`", total=True)


def _equality(sign: str, general: str, identity: str) -> Operation:
    null_test = Form(f"a {identity} None", lambda a, b: b.kinds == NULL and bool(a.kinds & NULL))
    with_null = (null_test, forms.operator(sign))
    cases = (
        case(NULL, ALL, gives=BOOLEAN, forms=with_null),
        case(ALL & ~NULL, NULL, gives=BOOLEAN, forms=(Form(null_test.template), with_null[1])),
        *forms.comparisons(sign, NUMBER, STR, BOOL),
    )
    return Operation(general, cases, meaning=sign, title=f"`{sign}`", total=True)


def _halves_exactly(a: Type, b: Type) -> bool:
    """Whether Python's `//` is the floor of the rounded quotient."""
    return a.kinds == b.kinds == INT and a.low > -EXACT // 2 and a.high < EXACT // 2 and b.low >= 0


def _floor_of_quotient(heap: Heap, a: Type, b: Type) -> Type:
    if _halves_exactly(a, b):
        return numbers.floor_divide(a, b)
    quotient = numbers.divide(a, b)
    return numbers.number(NUMBER, 0 if quotient.low >= 0 else quotient.low - 1, quotient.high, True)


def _is_small_power(a: Type, b: Type) -> bool:
    is_whole = a.kinds == b.kinds == INT and b.low >= 0 and b.high <= 53
    return is_whole and max(-a.low, a.high, 1) <= EXACT and max(-a.low, a.high) ** b.high <= EXACT


def _small_power(heap: Heap, a: Type, b: Type) -> Type:
    size = max(-a.low, a.high, 1) ** b.high
    return integer(-size if a.low < 0 else 0, size)


@cache
def operators(signed_zero: bool) -> dict[str, Operation]:
    """By their signs. `%?` is a remainder that is only tested against zero."""
    arithmetic = Arithmetic(DOUBLES, signed_zero=signed_zero)
    repeat = forms.operator(
        "*", lambda a, b: all(x.kinds == STR or _is_int(x) and x.low >= 1 for x in (a, b))
    )
    floor_forms = Form("a // b", _halves_exactly, fails=True)
    power_forms = Form("a ** b", _is_small_power, result=_small_power)
    sums: tuple[Case, ...] = (arithmetic.add(), *forms.joins(NUMBER | BOOL, "text", _is_int))
    rows: dict[str, tuple[str, *tuple[Case, ...]]] = {
        "+": ("add", *sums),
        "-": ("subtract", arithmetic.subtract()),
        "*": (
            "multiply",
            arithmetic.multiply(),
            case(STR, NUMBER, gives=STRING, forms=repeat),
            case(NUMBER, STR, gives=STRING, forms=repeat),
        ),
        "/": ("divide", arithmetic.divide()),
        "//": ("floor_divide", case(NUMBER, NUMBER, gives=_floor_of_quotient, forms=floor_forms)),
        "%": ("remainder", arithmetic.remainder()),
        "%?": ("remainder", arithmetic.remainder(only_tested=True)),
        "^": ("power", case(NUMBER, NUMBER, gives=power, forms=power_forms)),
        "negate": ("negate", arithmetic.negate()),
    }
    return {
        sign: Operation(
            row[0],
            (
                row[1:]
                if sign in ("negate", "//", "^")
                else tuple(forms.on_any_operands(each, sign) for each in row[1:])
            ),
            meaning=sign if sign in ("+", "-", "*", "/", "negate") else None,
            title="`-`" if sign == "negate" else f"`{sign.rstrip('?')}`",
            total=sign in ("+", "-", "^", "negate"),
        )
        for sign, row in rows.items()
    } | {
        "<": _ordering("<", "less"),
        "<=": _ordering("<=", "at_most"),
        ">": _ordering(">", "greater"),
        ">=": _ordering(">=", "at_least"),
        "==": _equality("==", "equal", "is"),
        "!=": _equality("!=", "unequal", "is not"),
    }


TRUTH = Operation(
    "truth",
    (case(BOOL, gives=BOOLEAN, forms=Form("a", tolerates=PYTHON_ACCEPTS["truth"])),),
    meaning="truth",
    title="a condition",
    total=True,
)


def _is_present(record: Type, key: Type) -> bool:
    return key.text is not None and has_field(record, key.text)


def _field(heap: Heap, record: Type, key: Type) -> Type:
    found = heap.item(record, key)
    return found if _is_present(record, key) else found.join(NONE)


_PRESENT_FIELD = Form("a[b]", _is_present, tolerates=PYTHON_ACCEPTS["[]"])
_ANY_FIELD = Form("a.get(b)", tolerates=((MAP | OTHER,), (ALL, ALL & ~STR)), blames="a")
ITEM = Operation(
    "item",
    (
        case(LIST | STR, NUMBER, gives=Heap.item, forms=forms.read_item(forms.is_position)),
        case(DICT, STR, gives=_field, forms=(_PRESENT_FIELD, _ANY_FIELD)),
    ),
    Effect.READS,
    title="indexing",
)
ITEM_IN_LOOP = forms.with_int_index(ITEM, forms.UNLESS_NEGATIVE)
SET_ITEM = Operation(
    "set_item",
    (
        case(LIST, NUMBER, gives=forms.stores, forms=forms.write_item(forms.is_position)),
        case(DICT, STR, gives=forms.stores, forms=forms.write_item(None)),
    ),
    Effect.CHANGES,
    title="assigning an element",
)
_WHOLE_COPY = Form(
    "a[:]", lambda a, low, *high: not high and low.low == low.high == 0 and _is_int(low)
)
SLICE = Operation(
    "part", (case(LIST | STR, NUMBER, gives=forms.copies, forms=_WHOLE_COPY),), Effect.READS
)


def _as_whole(heap: Heap, bound: Type) -> Type:
    return numbers.number(bound.kinds | INT, bound.low, bound.high)


def _counter_values(heap: Heap, start: Type, stop: Type) -> Type:
    low, high = min(start.low, stop.low + 1), max(start.high, stop.high - 1)
    if start.high <= stop.low:
        high = max(start.low, stop.high - 1)
    if _is_int(start) and max(-start.low, start.high) < EXACT // 2:
        return values_between(heap, start, low, high)
    return heap.new(LIST, numbers.number(NUMBER, low, high))


def _goes_up(start: Type, stop: Type) -> bool:
    return start.kinds == stop.kinds == INT and start.high <= stop.low


def _goes_down(start: Type, stop: Type) -> bool:
    return start.kinds == stop.kinds == INT and start.low >= stop.high


WHOLE_BOUND = Operation(
    "whole", (case(NUMBER, gives=_as_whole, forms=Form("a", _is_int)),), title="`para`"
)
LATER_BOUND = Operation("number", (case(NUMBER, gives=lambda _, bound: bound, forms="a"),))
_RANGES = (
    Form("range(b)", lambda a, b: _goes_up(a, b) and a.low == a.high == 0),
    Form("range(a, b)", _goes_up),
    Form("range(a, b, -1)", _goes_down),
)
STEPS = Operation(
    "steps", (case(NUMBER, NUMBER, gives=_counter_values, forms=_RANGES),), Effect.READS
)


def _method(
    name: str, *kinds: int, gives: Result, native: object = (), effect: Effect = Effect.PURE
) -> Operation:
    cases = (case(*kinds, gives=gives, forms=native),)
    return Operation("length" if name == "len" else name, cases, effect, title=f"`{name}`")


def _looked_up(heap: Heap, mapping: Type, key: Type) -> Type:
    return heap.items(mapping).join(NONE)


def _put(heap: Heap, mapping: Type, key: Type, value: Type) -> Type:
    heap.store(mapping, value, STRING)
    return _looked_up(heap, mapping, key)


def _keyed(template: str, use: Use = Use.VALUE) -> tuple[Form, ...]:
    """The forms of a map's method, whose template has KEY for the key's text."""
    return (
        Form(template.replace("KEY", "b"), lambda a, b, *_: b.kinds == STR, use),
        Form(template.replace("KEY", 'f"{b}.0"'), lambda a, b, *_: b.kinds == INT, use),
        Form(template.replace("KEY", "rt.key(b)"), lambda a, b, *_: b.within(NUMBER | STR), use),
    )


def _case_change(name: str, python: str) -> Operation:
    form = Form(f"a.{python}()", tolerates=((STR | BYTES | OTHER,),))
    return _method(name, STR, gives=STRING, native=form)


def _taken(heap: Heap, mapping: Type, key: Type) -> Type:
    return forms.removes(heap, mapping).join(NONE)


def _end(heap: Heap, array: Type) -> Type:
    heap.length(array)
    return heap.items(array)


def _pop(index: str) -> Form:
    return Form(f"a.pop({index})", tolerates=((),), fails=True)


_LAST = Form("a[-1]", tolerates=((forms.SIZED | OTHER,),), raises=True)
_READS, _CHANGES = Effect.READS, Effect.CHANGES
BELLO = _method("bello", gives=NONE, effect=Effect.OUTSIDE)
# By name and number of arguments.
METHODS: dict[tuple[str, int], Operation] = {
    ("veela", 0): _method("veela", gives=STRING, effect=Effect.OUTSIDE),
    ("scroot", 1): _method(
        "scroot",
        NUMBER,
        gives=of(FLOAT).between(0, inf),
        native=Form("math.sqrt(a)", lambda a: a.low >= 0),
    ),
    ("even", 1): _method("even", NUMBER, gives=BOOLEAN, native="a % 2 == 0"),
    ("odd", 1): _method("odd", NUMBER, gives=BOOLEAN, native="a % 2 != 0"),
    ("len", 1): _method(
        "len", LIST | STR, gives=Heap.length, native=forms.LENGTH_OF, effect=_READS
    ),
    ("tinee", 1): _case_change("tinee", "lower"),
    ("boma", 1): _case_change("boma", "upper"),
    ("hat", 2): _method("hat", LIST, gives=forms.appends, native=forms.APPEND, effect=_CHANGES),
    ("hat", 3): _method("hat", LIST, ALL, NUMBER, gives=forms.appends, effect=_CHANGES),
    ("bob", 1): _method("bob", LIST, gives=forms.removes, native=_pop(""), effect=_CHANGES),
    ("bob", 2): _method("bob", LIST, NUMBER, gives=forms.removes, effect=_CHANGES),
    ("bobPrima", 1): _method(
        "bobPrima", LIST, gives=forms.removes, native=_pop("0"), effect=_CHANGES
    ),
    ("top", 1): _method("top", LIST, gives=_end, native=_LAST, effect=_READS),
    ("buttom", 1): _method("buttom", LIST, gives=_end, effect=_READS),
    ("mapa", 0): _method("mapa", gives=lambda heap: heap.new(MAP), effect=_READS),
    ("ponga", 3): _method(
        "ponga", MAP, gives=_put, native=_keyed("a[KEY] = c", Use.NOTHING), effect=_CHANGES
    ),
    ("nob", 2): _method("nob", MAP, gives=_looked_up, native=_keyed("a.get(KEY)"), effect=_READS),
    ("yoink", 2): _method(
        "yoink", MAP, gives=_taken, native=_keyed("a.pop(KEY, None)"), effect=_CHANGES
    ),
    ("has", 2): _method("has", MAP, gives=BOOLEAN, native=_keyed("KEY in a"), effect=_READS),
}
# Each method's name in the runtime.
METHOD_NAMES = {"bello": "bello"} | {name: row.general for (name, _), row in METHODS.items()}
CONSTANTS = {"nool": None, "da": True, "no": False, "nah": 1, "dul": 2, "sae": 3}
BUILT_IN_NAMES = {*METHOD_NAMES, *CONSTANTS, "pi"}
