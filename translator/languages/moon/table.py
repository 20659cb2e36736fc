"""Moon's operators, and the operations that reach members and other files."""

from math import inf

from runtime_support.moon._operators import SAFE_EXPONENT
from translator.core import numbers
from translator.core.heap import Heap, Site
from translator.core.numbers import PYTHON_NUMBERS, WHOLE
from translator.core.operations import Case, Effect, Form, Kinds, Operation, Result, Use, case
from translator.core.routines import Blueprint, type_at
from translator.core.types import (
    ALL,
    ANY,
    BOOLEAN,
    FLOAT,
    FUNCTION,
    INT,
    LIST,
    NONE,
    NULL,
    NUMBER,
    NUMERIC,
    OBJECT,
    STR,
    STRING,
    TUPLE,
    Type,
    of,
)
from translator.languages.moon import syntax
from translator.languages.shared import forms

# What Python lets through, of the kinds that a Moon program can have. The shared lists will not
# do: they allow for Python's other kinds, and a value from another file counts as any kind at all.
_NUMBERS: tuple[Kinds, ...] = ((NUMERIC, NUMERIC),)
_ALIKE = (*_NUMBERS, (STR, STR), (LIST, LIST))
_REPEATS = (*_NUMBERS, (STR | LIST, WHOLE), (WHOLE, STR | LIST))


def _operator(general: str, sign: str, *cases: Case, total: bool = False) -> Operation:
    meaning = None if sign in ("//", "%", "**") else sign
    is_pure = sign not in ("+", "*", "==", "!=")  # those look inside lists
    title = "`-`" if sign == "negate" else f"`{sign}`"
    effect = Effect.PURE if is_pure else Effect.READS
    return Operation(general, cases, effect, meaning, title=title, total=total)


def _on_numbers(bounds: Result, *native: Form) -> Case:
    assert callable(bounds)
    return case(NUMERIC, NUMERIC, gives=lambda _, a, b: bounds(a, b), forms=native)


def _division(general: str, sign: str, bounds: Result, *lets_through: Kinds) -> Operation:
    template, accepted = f"a {sign} b", (*_NUMBERS, *lets_through)
    safe = Form(template, lambda a, b: not b.includes(0), tolerates=accepted)
    any_divisor = Form(template, tolerates=accepted, fails=True)
    return _operator(general, sign, _on_numbers(bounds, safe, any_divisor))


def _ordering(general: str, sign: str) -> Operation:
    form = Form(f"a {sign} b", tolerates=_ALIKE)
    cases = (case(kinds, kinds, gives=BOOLEAN, forms=form) for kinds in (NUMERIC, STR))
    return _operator(general, sign, *cases, total=True)


def _equality(sign: str, identity: str) -> Operation:
    def gives(heap: Heap, a: Type, b: Type) -> Type:
        if a.sites and b.sites:
            heap.reads.add("everything")
        return BOOLEAN

    with_null = Form(f"a {identity} b", lambda a, b: b.kinds == NULL and a.kinds & NULL != 0)
    return _operator(f"a {sign} b", sign, case(gives=gives, forms=(with_null, f"a {sign} b")))


def is_plain(value: Type) -> bool:
    """Whether Python formats it as Moon prints it. It refuses an int of thousands of digits."""
    is_short = not value.kinds & INT or -inf < value.low and value.high < inf
    return value.within(NUMBER | STR) and is_short


def _combined(heap: Heap, a: Type, b: Type) -> Type:
    heap.length(a.join(b))
    return heap.new(LIST, heap.items(a.join(b).only(LIST)))


def _is_ordinary_power(a: Type, b: Type) -> bool:
    """Whether it can be neither complex nor too large to try."""
    if b.within(WHOLE):
        return b.high <= SAFE_EXPONENT or a.kinds == FLOAT
    return a.low >= 0 and (FLOAT in (a.kinds, b.kinds) or b.high <= SAFE_EXPONENT)


def _power(a: Type, b: Type) -> Type:
    kinds = numbers.mixed_kinds(a, b) | (FLOAT if b.low < 0 else 0)
    is_even = b.low == b.high and b.low % 2 == 0
    size = max(-a.low, a.high, 1)
    is_small = kinds == INT and size <= numbers.EXACT and b.high <= SAFE_EXPONENT
    size = int(size) ** int(b.high) if is_small else inf
    return numbers.number(kinds, 0 if a.low >= 0 or is_even else -size, size, kinds != INT)


_PLUS, _TIMES = Form("a + b", tolerates=_ALIKE), Form("a * b", tolerates=_REPEATS)
_REPEAT = Form("a * b", tolerates=_REPEATS, fails=True)
_POWER = Form("a ** b", _is_ordinary_power, tolerates=_NUMBERS, fails=True)
_NEGATIVE = Form("-a", tolerates=((NUMERIC,),))

BINARY = {
    "+": _operator(
        "add",
        "+",
        _on_numbers(PYTHON_NUMBERS.add, _PLUS),
        *forms.joins(ALL, "text", is_plain),
        case(LIST, LIST, gives=_combined, forms=_PLUS),
    ),
    "-": _operator(
        "subtract", "-", _on_numbers(PYTHON_NUMBERS.subtract, Form("a - b", tolerates=_NUMBERS))
    ),
    "*": _operator(
        "multiply",
        "*",
        _on_numbers(numbers.multiply, _TIMES),
        case(STR, WHOLE, gives=STRING, forms=_REPEAT),
        case(WHOLE, STR, gives=STRING, forms=_REPEAT),
        case(LIST, WHOLE, gives=_combined, forms=_REPEAT),
        case(WHOLE, LIST, gives=_combined, forms=_REPEAT),
    ),
    "/": _division("divide", "/", numbers.divide),
    "//": _division("floor_divide", "//", numbers.floor_divide),
    "%": _division("remainder", "%", numbers.modulo, (STR, ALL)),
    "**": _operator("power", "**", _on_numbers(_power, _POWER)),
    "<": _ordering("less", "<"),
    "<=": _ordering("at_most", "<="),
    ">": _ordering("greater", ">"),
    ">=": _ordering("at_least", ">="),
    "is": _equality("==", "is"),
    "isnt": _equality("!=", "is not"),
}
ARITHMETIC = frozenset(BINARY[sign] for sign in syntax.ARITHMETIC)
SIGNS = {
    "-": _operator(
        "negate", "negate", case(NUMERIC, gives=lambda _, a: numbers.negate(a), forms=_NEGATIVE)
    ),
    "+": Operation(
        "positive",
        (case(NUMERIC, gives=lambda _, a: numbers.negate(numbers.negate(a)), forms="+a"),),
        title="`+`",
    ),
}

# In the rows below, the second operand is a member's name.

_TAKEN = frozenset(name for sort in (int, float, str, list, dict) for name in dir(sort))


def _only_things_have(owner: Type, name: Type, *rest: Type) -> bool:
    """Whether Python's other values lack the attribute: a string has a `title`."""
    return name.text not in _TAKEN


def _is_not_append(owner: Type, name: Type, *rest: Type) -> bool:
    """Where `append` is missing, the runtime blames `list add`."""
    return name.text != "append"


def _are_own(owner: Type) -> bool:
    """Whether it can only be a thing of this file's, whose members are known."""
    return owner.kinds == OBJECT and all(site.kinds == OBJECT for site in owner.sites)


def _has_property(owner: Type, name: Type, *rest: Type) -> bool:
    return _are_own(owner) and all(name.text in site.fixed for site in owner.sites)


def _has_method(owner: Type, name: Type, *rest: Type) -> bool:
    def has(site: Site | None) -> bool:
        return site is not None and (name.text in site.methods or has(site.parent))

    return _are_own(owner) and all(map(has, owner.sites))


def _read(heap: Heap, owner: Type, name: Type) -> Type:
    return heap.field(owner, name.text)


def _write(heap: Heap, owner: Type, name: Type, value: Type) -> Type:
    heap.set_field(owner, name.text, value)
    return value


def _write_own(heap: Heap, owner: Type, name: Type, value: Type) -> Type:
    # A constructor writes every property this way, which is how `_has_property` learns of them.
    for site in owner.sites:
        if site.kinds == OBJECT:
            site.fixed |= {name.text}
    return _write(heap, owner, name, value)


def _call(heap: Heap, owner: Type, name: Type, *arguments: Type) -> Type:
    return heap.call_method(owner, name.text or "", arguments)


def _read_or_call(heap: Heap, owner: Type, name: Type) -> Type:
    found = heap.call_method(owner, name.text or "", ())
    for site in owner.sites:
        one = owner._replace(sites=frozenset([site]))
        if not _has_method(one, name):
            found = found.join(_read(heap, one, name))
    return found


def _lookups(template: str) -> tuple[Form, ...]:
    """Python's own lookup, for a member that is of one sort in every thing that the file knows."""
    return (
        Form(template, _only_things_have, tolerates=((OBJECT,),), raises=True, blames="a"),
        Form(template, _is_not_append, tolerates=((ALL & ~NULL,),), raises=True, blames="a"),
    )


def _member(general: str, gives: Result, effect: Effect, *native: Form) -> Operation:
    return Operation(general, (case(OBJECT, gives=gives, forms=native),), effect)


_KNOWN_PROPERTY = Form("a.b", _has_property)
_KNOWN_METHOD = Form("a.b(*c)", _has_method, fails=True, blames="a")
_CALL = "rt.method(a, b)(*c)"

OWN_PROPERTY = _member("a.b", _read, Effect.READS, Form("a.b"))
SET_OWN_PROPERTY = _member("a.b = c", _write_own, Effect.CHANGES, Form("a.b = c", use=Use.NOTHING))
OWN_METHOD = _member("a.b(*c)", _call, Effect.CHANGES, Form("a.b(*c)", fails=True, blames="a"))
PROPERTY = _member("member", _read, Effect.READS, _KNOWN_PROPERTY, *_lookups("a.b"))
SET_PROPERTY = _member(
    "set_property",
    _write,
    Effect.CHANGES,
    Form("a.b = c", _has_property, Use.NOTHING),
    Form("a.b = c", None, Use.NOTHING, tolerates=((OBJECT,),), raises=True, blames="a"),
)
METHOD = _member(_CALL, _call, Effect.CHANGES, _KNOWN_METHOD, *_lookups("a.b(*c)"))
METHOD_ALONE = _member("member", _call, Effect.CHANGES, _KNOWN_METHOD, *_lookups("a.b(*c)"))
# For a name that is a property in one thing and a method in another: without and with arguments.
EITHER_MEMBER = _member("member", _read_or_call, Effect.CHANGES, _KNOWN_PROPERTY, _KNOWN_METHOD)
EITHER_METHOD = _member(_CALL, _call, Effect.CHANGES, _KNOWN_METHOD)


def _member_or_next(may_call: bool) -> Operation:
    def gives(heap: Heap, before: Type, name: Type, alone: Type) -> Type:
        last = before.join(heap.items(before.only(TUPLE)))
        found = (_read_or_call if may_call else _read)(heap, last.only(OBJECT), name)
        if _has_property(before, name) or _has_method(before, name):
            return found
        value = alone.only(~FUNCTION).join(heap.call(alone, ()))
        return found.join(heap.new(TUPLE, last.only(~TUPLE).join(found).join(value)))

    native = (
        _KNOWN_PROPERTY,
        Form("a.b()", _has_method, fails=True),
        Form('f"{a} {c}"', lambda a, b, c: is_plain(a) and is_plain(c), result=STRING),
    )
    effect = Effect.CHANGES if may_call else Effect.READS
    return Operation("member_or_next", (case(gives=gives, forms=native),), effect)


# By whether it may run an action.
MEMBER_OR_NEXT = {may_call: _member_or_next(may_call) for may_call in (False, True)}


def _run_default(heap: Heap, parent: Type, *arguments: Type) -> Type:
    for site in parent.sites:
        if isinstance(site, Blueprint) and site.constructor:
            heap.call(type_at(site.constructor), arguments)
        else:
            heap.call(heap.any, arguments)
    return NONE


# Takes the parent, the new thing and the arguments.
PARENT_DEFAULT = Operation("a.__init__(*b)", (case(gives=_run_default),), Effect.CHANGES)

USE_FILE = Operation("rt.use(__file__, a)", (case(gives=ANY),), Effect.CHANGES)
FROM_FILE = Operation("a.b", (case(gives=ANY),), Effect.READS)
SET_IN_FILE = Operation("a.b = c", (case(gives=NONE),), Effect.CHANGES)

FAILURE = Operation("Failure", (case(gives=lambda heap, value: of(OBJECT)),), Effect.READS)
CAUGHT = Operation("caught", (case(gives=STRING),), Effect.OUTSIDE)
