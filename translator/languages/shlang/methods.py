"""The methods of strs, lists, maps and nums, as rows of Shlang's table."""

from functools import cache

from runtime_support.shlang._signatures import METHODS
from translator.core.heap import Heap, join
from translator.core.operations import Case, Effect, Form, Operation, Use, case
from translator.core.types import (
    BOOL,
    BOOLEAN,
    DICT,
    FUNCTION,
    INT,
    LENGTH,
    LIST,
    NONE,
    NULL,
    NUMBER,
    OBJECT,
    OTHER,
    STR,
    STRING,
    Type,
    of,
)
from translator.languages.shared import forms
from translator.languages.shlang.functions import function_row
from translator.languages.shlang.operators import TRUSTING, list_check, python_agrees

_KINDS = {"bool": BOOL, "num": NUMBER, "str": STR, "list": LIST, "Map": DICT, "func": FUNCTION}
_KINDS |= {"ref": OBJECT, "struct": OBJECT}
_MAYBE_STR = of(STR | NULL)


def _trusting(template: str, use: Use = Use.VALUE) -> Form:
    return Form(template, use=use, tolerates=TRUSTING)


def _is_inside(text: Type, index: Type) -> bool:
    return forms.is_position(text, index) and index.high < len(text.text or "")


def _character(heap: Heap, text: Type, index: Type) -> Type:
    return STRING if _is_inside(text, index) else _MAYBE_STR


def _elements(items: Type) -> Type:
    """For a form's test. Its row must read the elements too, to be woken when they change."""
    return join(site.everything.type.join(site.escaped) for site in items.sites)


def _python_finds(items: Type, value: Type) -> bool:
    """Whether Python's `in`, which also finds a NaN by its identity, agrees with `==`."""
    return not value.nan and python_agrees(_elements(items), value)


def _joins(heap: Heap, items: Type, separator: Type) -> Type:
    if heap.items(items).sites:
        heap.reads.add("everything")
    heap.length(items)
    return STRING


def _is_short_repeat(text: Type, times: Type) -> bool:
    return times.kinds == INT and text.text is not None and len(text.text) * times.high < 2**20


def _searches(heap: Heap, whole: Type, part: Type) -> Type:
    heap.length(whole)
    heap.items(whole)
    return BOOLEAN


def _pushes(heap: Heap, items: Type, value: Type) -> Type:
    forms.appends(heap, items, value)
    return items


def _shrinks(heap: Heap, container: Type, which: Type) -> Type:
    heap.resize(container)
    return container


def _removes_all(heap: Heap, items: Type, value: Type) -> Type:
    heap.resize(items)
    return LENGTH


def _maps(heap: Heap, items: Type, function: Type) -> Type:
    heap.length(items)
    return heap.new(LIST, heap.call(function, [heap.items(items)]))


def _filters(heap: Heap, items: Type, function: Type) -> Type:
    heap.length(items)
    heap.call(function, [heap.items(items)])
    return forms.copies(heap, items)


def _sets(heap: Heap, table: Type, key: Type, value: Type) -> Type:
    heap.store(table, value, STRING)
    return table


def _listed(heap: Heap, table: Type, element: Type) -> Type:
    heap.length(table)
    return heap.new(LIST, element)


_CHARACTER = (
    Form("a[b]", _is_inside),
    Form("a[b : b + 1] or None", forms.is_position, tolerates=TRUSTING),
)
_SPLIT = Form("a.split(b)", lambda a, b: bool(b.text), tolerates=TRUSTING)
_JOIN = Form("b.join(a)", lambda a, b: _elements(a).within(STR))
_PURE, _READS, _CHANGES = Effect.PURE, Effect.READS, Effect.CHANGES

# By name and number of arguments: the effect, and then the cases.
_ROWS: dict[tuple[str, int], tuple[Effect, *tuple[Case, ...]]] = {
    ("len", 0): (_READS, case(STR | LIST | DICT, gives=Heap.length, forms=forms.LENGTH_OF)),
    ("has", 1): (
        _READS,
        case(STR, STR, gives=BOOLEAN, forms=_trusting("b in a")),
        case(LIST, gives=_searches, forms=Form("b in a", _python_finds, tolerates=TRUSTING)),
    ),
    ("remove", 1): (
        _CHANGES,
        case(STR, STR, gives=STRING, forms="a.replace(b, '')"),
        case(STR, NUMBER, gives=STRING),
        case(LIST, gives=_removes_all),
        case(DICT, STR, gives=_shrinks),
    ),
    ("char_at", 1): (_PURE, case(STR, gives=_character, forms=_CHARACTER)),
    ("substr", 2): (_PURE, case(STR, gives=_MAYBE_STR)),
    ("to_upper", 0): (_PURE, case(STR, gives=STRING, forms=_trusting("a.upper()"))),
    ("to_lower", 0): (_PURE, case(STR, gives=STRING, forms=_trusting("a.lower()"))),
    ("replace", 2): (_PURE, case(STR, STR, STR, gives=STRING, forms=_trusting("a.replace(b, c)"))),
    ("repeat", 1): (
        _PURE,
        case(
            STR,
            NUMBER,
            gives=STRING,
            forms=Form("a * b", _is_short_repeat),
        ),
    ),
    ("split", 0): (
        _READS,
        case(STR, gives=lambda heap, _: heap.new(LIST, STRING), forms=_trusting("a.split(' ')")),
    ),
    ("split", 1): (
        _READS,
        case(STR, STR, gives=lambda heap, *_: heap.new(LIST, STRING), forms=_SPLIT),
    ),
    ("push", 1): (
        _CHANGES,
        case(
            LIST,
            gives=_pushes,
            forms=(
                _trusting("a.append(b)", Use.NOTHING),
                Form("a.append(b)", use=Use.NOTHING, tolerates=((OBJECT | OTHER,),)),
            ),
        ),
    ),
    ("append", 1): (
        _CHANGES,
        case(
            LIST,
            LIST,
            gives=lambda heap, items, more: _pushes(heap, items, heap.items(more)),
            forms=Form("a.extend(b)", use=Use.NOTHING),
        ),
    ),
    ("pop", 0): (
        _CHANGES,
        case(
            LIST,
            gives=lambda heap, items: forms.removes(heap, items).join(NONE),
            forms=_trusting("a.pop() if a else None"),
        ),
    ),
    ("pop_at", 1): (_CHANGES, case(LIST, NUMBER, gives=_shrinks)),
    ("join", 1): (_READS, case(LIST, STR, gives=_joins, forms=_JOIN)),
    ("map", 1): (_CHANGES, case(LIST, FUNCTION, gives=_maps)),
    ("filter", 1): (_CHANGES, case(LIST, FUNCTION, gives=_filters)),
    ("clone", 0): (_READS, case(LIST, gives=forms.copies, forms=_trusting("a.copy()"))),
    ("get", 1): (
        _READS,
        case(
            DICT,
            STR,
            gives=lambda heap, a, b: heap.items(a).join(NONE),
            forms=_trusting("a.get(b)"),
        ),
    ),
    ("set", 2): (_CHANGES, case(DICT, STR, gives=_sets, forms=_trusting("a[b] = c", Use.NOTHING))),
    ("has_key", 1): (_READS, case(DICT, STR, gives=_searches, forms=_trusting("b in a"))),
    ("keys", 0): (
        _READS,
        case(DICT, gives=lambda heap, a: _listed(heap, a, STRING), forms=_trusting("list(a)")),
    ),
    ("values", 0): (
        _READS,
        case(
            DICT,
            gives=lambda heap, a: _listed(heap, a, heap.items(a)),
            forms=_trusting("list(a.values())"),
        ),
    ),
}

# `char_at`, at an index that is known to be less than the length.
CHARACTER_BEFORE_END = Operation(
    "char_at",
    (
        case(
            STR,
            gives=lambda _, text, index: STRING if index.low >= 0 else _MAYBE_STR,
            forms=Form("a[b]", forms.is_position, tolerates=TRUSTING),
        ),
    ),
    title="the method `char_at`",
)
# The receiver of a `map` that has become a comprehension.
TO_MAP = list_check("to_map", "the method `map`")


@cache
def builtin_method(name: str, count: int) -> Operation | None:
    """The row whose operands are the receiver and the arguments, if a builtin type has one."""
    if name not in METHODS:
        return None
    function, _, fewest, most = METHODS[name]
    if not fewest <= count <= most:
        return None
    title = f"the method `{name}`"
    if (name, count) in _ROWS:
        effect, *cases = _ROWS[name, count]
        return Operation(function, tuple(cases), effect, title=title)
    # The rest are builtin functions too, which have their own ideas of what to refuse.
    original = function_row("to_str" if function == "to_str" else name, count + 1)
    assert original
    (only,) = original.cases
    arguments = ", ".join("abc"[: count + 1])
    direct = Form(f"rt.{function}({arguments})", tolerates=TRUSTING, fails=True)
    cases = [Case((receiver_kinds(name), *only.operands[1:]), only.result, (*only.forms, direct))]
    general = f"rt.method(a, '{name}')({arguments[3:]})"
    return Operation(general, tuple(cases), original.effect, title=title)


def receiver_kinds(name: str) -> int:
    """The kinds that have a builtin method of this name."""
    return sum({_KINDS[each] for each in METHODS[name][1].split()}) if name in METHODS else 0
