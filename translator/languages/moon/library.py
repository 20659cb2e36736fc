"""The built-in functions and the six modules: what each takes, gives, and becomes in Python."""

from math import inf

from translator.core import numbers
from translator.core.heap import Heap
from translator.core.operations import Effect, Form, Operation, Result, Use, case
from translator.core.types import (
    ALL,
    BOOLEAN,
    DICT,
    FLOAT,
    INT,
    LENGTH,
    LIST,
    NONE,
    NUMBER,
    NUMERIC,
    OBJECT,
    STR,
    STRING,
    Type,
    integer,
    of,
)
from translator.languages.moon.meanings import Marker, Meaning, Routine
from translator.languages.shared import forms
from translator.languages.shared.forms import is_position

_KEY = ALL & ~(LIST | DICT)
# By the parameter's name, as errors show it. Any other is a number.
_KINDS = {
    **{"items": LIST, "table": DICT, "key": _KEY, "value": ALL, "typed": STR | NUMERIC},
    **dict.fromkeys(("text", "part", "old", "new", "between", "colour", "path"), STR),
}
_TIGHT = ("items", "table", "key", "typed", "text", "part", "new", "between", "colour")
_PURE, _READS, _OUTSIDE, _CHANGES = Effect

MODULES: dict[str, dict[str, Routine]] = {}


def _routine(name: str, takes: str, gives: Result, effect: Effect, *native: Form | str) -> Routine:
    parameters = tuple(takes.split())
    kinds = (_KINDS.get(each, NUMERIC) for each in parameters)
    cases = (case(*kinds, gives=gives, forms=native),)
    operation = Operation(name.replace(" ", "_"), cases, effect, title=f"`{name}`")
    return Routine(name, parameters, operation, bool(parameters) and parameters[-1] in _TIGHT)


def _define(name: str, takes: str, gives: Result, effect: Effect, *native: Form | str) -> None:
    module, function = name.split()
    MODULES.setdefault(module, {})[function] = _routine(name, takes, gives, effect, *native)


PRINT = _routine("print", "value", NONE, _OUTSIDE)
ASK = _routine("ask", "value", lambda *_: of(NUMBER | STR), _OUTSIDE)
BUILT_IN: dict[str, Meaning] = {
    each.name: each
    for each in (
        _routine("random", "", numbers.number(FLOAT, 0, 1), _OUTSIDE),
        _routine("time", "", integer(-numbers.EXACT, numbers.EXACT), _OUTSIDE),
        _routine("sleep", "milliseconds", NONE, _OUTSIDE),
        PRINT,
        ASK,
        Marker("call"),
        Marker("skip"),
    )
}


def _are_positions(whole: Type, start: Type, end: Type) -> bool:
    return is_position(whole, start) and is_position(whole, end)


def _nothing_after(change: Result) -> Result:
    def gives(heap: Heap, *operands: Type) -> Type:
        assert callable(change)
        change(heap, *operands)
        return NONE

    return gives


def _reordered(heap: Heap, items: Type) -> Type:
    heap.resize(items)
    return items


def _copied_list(heap: Heap, items: Type, *bounds: Type) -> Type:
    heap.length(items)
    return forms.copies(heap, items)


def _total(heap: Heap, items: Type) -> Type:
    held = heap.items(items).only(NUMERIC)
    heap.length(items)
    return numbers.number(INT | held.kinds & FLOAT, 0 if held.low >= 0 else -inf, inf, True)


def _item(heap: Heap, items: Type, *position: Type) -> Type:
    heap.length(items)
    return heap.items(items)


# Where Python fails on a value that is neither text nor a dict, the runtime blames a list's
# function. So only these forms may meet the wrong kind of container.
_OTHER_CONTAINERS = ((LIST | STR | DICT,),)
_SLICE = Form("a[b:c]", _are_positions)
_FOUND_AT = integer(-1, LENGTH.high)

_define("list size", "items", Heap.length, _READS, Form("len(a)", tolerates=_OTHER_CONTAINERS))
_ITEM = Form("a[b]", is_position, tolerates=_OTHER_CONTAINERS, raises=True)
_define("list get", "items position", _item, _READS, _ITEM)
ITEM_IN_LOOP = _routine(
    "list get",
    "items position",
    _item,
    _READS,
    _ITEM,
    Form("a[b] if b >= 0 else rt.list_get(a, b)", lambda _, at: at.kinds == INT, raises=True),
).operation
LAST_ITEM = Operation(
    "rt.list_get(a, rt.list_size(a) - 1)",
    (case(LIST, gives=_item, forms=Form("a[-1]", raises=True)),),
    _READS,
)
_define(
    "list set",
    "items position value",
    _nothing_after(forms.stores),
    _CHANGES,
    Form("a[b] = c", is_position, Use.NOTHING, None, _OTHER_CONTAINERS, raises=True, blames="ab"),
)
_define(
    "list add",
    "items value",
    _nothing_after(forms.appends),
    _CHANGES,
    Form("a.append(b)", tolerates=((OBJECT,),)),
)
_define(
    "list insert",
    "items position value",
    _nothing_after(lambda heap, items, position, value: forms.appends(heap, items, value)),
    _CHANGES,
)
_define("list remove", "items position", forms.removes, _CHANGES)
_define("list contains", "items value", BOOLEAN, _READS, "b in a")
_define("list find", "items value", _FOUND_AT, _READS)
_define("list slice", "items start end", _copied_list, _READS, _SLICE)
_define("list copy", "items", _copied_list, _READS, "a.copy()")
_define("list sum", "items", _total, _READS)
_define("list sort", "items", _reordered, _CHANGES)
_define("list reverse", "items", _reordered, _CHANGES, Form("a.reverse()", use=Use.NOTHING))


def _copied_dict(heap: Heap, table: Type) -> Type:
    return heap.new(DICT, heap.items(table), heap.keys(table))


def _value_at(heap: Heap, table: Type, key: Type) -> Type:
    heap.length(table)
    return heap.item(table, key)


_ANY_KEY = ((ALL & ~DICT,),)  # Python refuses the same keys as Moon

_define("dict size", "table", Heap.length, _READS, "len(a)")
_define("dict get", "table key", _value_at, _READS, Form("a[b]", tolerates=_ANY_KEY, raises=True))
_define(
    "dict set",
    "table key value",
    _nothing_after(forms.stores),
    _CHANGES,
    Form("a[b] = c", use=Use.NOTHING, tolerates=_ANY_KEY, blames="ab"),
)
_define("dict remove", "table key", forms.removes, _CHANGES)
_define("dict contains", "table key", BOOLEAN, _READS, Form("b in a", tolerates=_ANY_KEY))
_define("dict keys", "table", lambda heap, d: heap.new(LIST, heap.keys(d)), _READS, "list(a)")
_define(
    "dict values",
    "table",
    lambda heap, table: heap.new(LIST, heap.items(table)),
    _READS,
    "list(a.values())",
)
_define("dict copy", "table", _copied_dict, _READS, "a.copy()")


def _texts(heap: Heap, *operands: Type) -> Type:
    return heap.new(LIST, STRING)


def _is_not_empty(text: Type, part: Type, *rest: Type) -> bool:
    return bool(part.text)


_define("string length", "text", Heap.length, _PURE, "len(a)")
_define("string get", "text position", STRING, _PURE, Form("a[b]", is_position, raises=True))
_define("string slice", "text start end", STRING, _PURE, _SLICE)
_define("string contains", "text part", BOOLEAN, _PURE, "b in a")
_define("string find", "text part", _FOUND_AT, _PURE, "a.find(b)")
_define("string upper", "text", STRING, _PURE, "a.upper()")
_define("string lower", "text", STRING, _PURE, "a.lower()")
_define("string trim", "text", STRING, _PURE, "a.strip()")
_define("string reverse", "text", STRING, _PURE, "a[::-1]")
_define("string replace", "text old new", STRING, _PURE, Form("a.replace(b, c)", _is_not_empty))
_define(
    "string split",
    "text between",
    _texts,
    _READS,
    Form("a.split(b)", _is_not_empty),
    Form("list(a)", lambda text, between: between.text == ""),
)
_define("string join", "items between", STRING, _READS)
_define("string number", "typed", lambda _, typed: of(NUMBER | typed.kinds & NUMERIC), _PURE)


def _rounded(heap: Heap, x: Type) -> Type:
    return numbers.number(INT, 0 if 0 <= x.low < 1 else x.low - 1, x.high + 1)


def _size(heap: Heap, x: Type) -> Type:
    return numbers.number(numbers.mixed_kinds(x, x), 0, max(-x.low, x.high), x.nan)


def _smaller(heap: Heap, x: Type, y: Type) -> Type:
    either = x.join(y)
    return either if either.nan else either.between(either.low, min(x.high, y.high))


def _larger(heap: Heap, x: Type, y: Type) -> Type:
    either = x.join(y)
    return either if either.nan else either.between(max(x.low, y.low), either.high)


def _between(heap: Heap, low: Type, high: Type) -> Type:
    return numbers.number(INT, low.low, max(high.high, low.low))


_RATIO = numbers.number(FLOAT, -1, 1)

_define("math pi", "", numbers.number(FLOAT, 3, 4), _PURE, "math.pi")
_define(
    "math sqrt",
    "number",
    lambda _, x: numbers.number(FLOAT, 0, max(x.high, 1) + 1, x.nan),
    _PURE,
    Form("math.sqrt(a)", fails=True),
)
_define("math sin", "degrees", _RATIO, _PURE)
_define("math cos", "degrees", _RATIO, _PURE)
_define("math tan", "degrees", of(FLOAT), _PURE)
_define("math abs", "number", _size, _PURE, "abs(a)")
_define("math floor", "number", _rounded, _PURE, Form("math.floor(a)", fails=True))
_define("math ceil", "number", _rounded, _PURE, Form("math.ceil(a)", fails=True))
_define("math round", "number", _rounded, _PURE)
_define("math min", "first second", _smaller, _PURE, "min(a, b)")
_define("math max", "first second", _larger, _PURE, "max(a, b)")
_define("math between", "lowest highest", _between, _OUTSIDE)

_define("file read", "path", STRING, _OUTSIDE)
_define("file lines", "path", _texts, _OUTSIDE)
_define("file write", "path value", NONE, _OUTSIDE)
_define("file append", "path value", NONE, _OUTSIDE)
_define("file exists", "path", BOOLEAN, _OUTSIDE)

_define("draw canvas", "width height", NONE, _OUTSIDE)
_define("draw color", "colour", NONE, _OUTSIDE)
_define("draw fill", "colour", NONE, _OUTSIDE)
_define("draw line", "x1 y1 x2 y2", NONE, _OUTSIDE)
_define("draw circle", "x y radius", NONE, _OUTSIDE)
_define("draw rectangle", "x y width height", NONE, _OUTSIDE)
_define("draw text", "x y value", NONE, _OUTSIDE)
_define("draw save", "path", NONE, _OUTSIDE)
