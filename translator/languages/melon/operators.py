"""The rows for melon's operators on plain values."""

from math import inf

from translator.core import numbers
from translator.core.heap import Heap
from translator.core.numbers import PYTHON_NUMBERS
from translator.core.operations import Case, Effect, Form, Operation, Use, case
from translator.core.types import (
    ALL,
    BOOL,
    BOOLEAN,
    DICT,
    FLOAT,
    FUNCTION,
    INT,
    LIST,
    NEVER,
    NULL,
    NUMBER,
    NUMERIC,
    STR,
    STRING,
    TUPLE,
    Type,
)
from translator.languages.shared import forms
from translator.languages.shared.arithmetic import Arithmetic

CONTAINER = LIST | TUPLE | DICT
_HOST_REFERENCE = ALL & ~(NULL | NUMERIC | STR | CONTAINER | FUNCTION)
# For `Form.tolerates`: a refused kind may reach the form only if Python code passed it in.
FROM_PYTHON = ((),)
_SMALL_EXPONENT = 4096  # above this, the general form checks that the power will fit in memory

_ARITHMETIC = Arithmetic(PYTHON_NUMBERS)


def _row(sign: str, general: str, *cases: Case, effect: Effect = Effect.PURE) -> Operation:
    meaning = sign[0] if sign in ("+", "+=", "-", "*", "/") else None
    meaning = sign if sign in numbers.COMPARISONS else meaning
    total = sign not in ("/", "%", "**")
    if meaning or sign == "%":
        cases = tuple(forms.on_any_operands(each, sign) for each in cases)
    return Operation(general, cases, effect, meaning, title=f"`{sign}`", total=total)


def new_string(heap: Heap, *operands: Type) -> Type:
    """For a row that changes lists, where a fixed type would count as changing anything."""
    return STRING


def _joined_lists(heap: Heap, a: Type, b: Type) -> Type:
    return heap.new(LIST, heap.items(a).join(heap.items(b)))


def grown(heap: Heap, items: Type, value: Type) -> Type:
    """The result of adding an element to a list, where that gives the list."""
    forms.appends(heap, items, value)
    return items


def extended(heap: Heap, items: Type, more: Type) -> Type:
    return grown(heap, items, heap.items(more))


def _power(heap: Heap, base: Type, exponent: Type) -> Type:
    is_whole = bool(base.kinds & exponent.kinds & INT)
    may_be_float = (base.kinds | exponent.kinds) & FLOAT or exponent.low < 0
    kinds = (INT if is_whole and exponent.high >= 0 else 0) | (FLOAT if may_be_float else 0)
    is_even = exponent.low == exponent.high and exponent.low % 2 == 0
    size, high = max(-base.low, base.high, 1), inf
    if kinds == INT and size <= 2**64 and exponent.high <= 64:
        high = size**exponent.high
    return numbers.number(kinds, 0 if base.low >= 0 or is_even else -high, high, kinds != INT)


def _is_real_and_small(base: Type, exponent: Type) -> bool:
    is_real = base.low >= 0 or exponent.kinds == INT
    return is_real and (exponent.high <= _SMALL_EXPONENT or not base.kinds & exponent.kinds & INT)


def python_equality_serves(a: Type, b: Type) -> bool:
    """Python finds `true` equal to 1, also inside containers, and asks a host's own objects."""
    if a.kinds & b.kinds & CONTAINER or (a.own | b.own) & _HOST_REFERENCE:
        return False
    return not any(x.kinds & BOOL and _may_be_bit(y) for x, y in ((a, b), (b, a)))


def _may_be_bit(value: Type) -> bool:
    return bool(value.kinds & NUMBER) and (value.includes(0) or value.includes(1))


def _is_identity(a: Type, b: Type) -> bool:
    """Python warns of `is` beside a literal number or string, which this rules out."""
    singletons = NULL | BOOL
    if a.kinds == b.kinds == BOOL or not a.kinds & b.kinds & singletons:
        return False
    return a.within(singletons) or b.within(singletons)


def _against_bit(bit: int, template: str) -> Form:
    def suits(a: Type, b: Type) -> bool:
        is_bit = b.kinds == INT and b.low == b.high == bit
        return is_bit and not a.own & _HOST_REFERENCE

    return Form(template.format(bool(bit)), suits)


def _equality(sign: str, general: str, identity: str, guarded: str) -> Operation:
    native = (
        Form(f"a {identity} b", _is_identity),
        Form(f"a {sign} b", python_equality_serves),
        _against_bit(0, guarded),
        _against_bit(1, guarded),
    )
    return _row(sign, general, case(gives=BOOLEAN, forms=native), effect=Effect.READS)


_SUM = _ARITHMETIC.add()
_JOINED = case(STR, STR, gives=new_string, forms=forms.operator("+"))
_NEW_LIST = case(LIST, LIST, gives=_joined_lists, forms=forms.operator("+"))
_POWER = forms.operator("**", _is_real_and_small, fails=True)
_XOR = Form("a != b", tolerates=FROM_PYTHON)
_ORDERINGS = {"<": "less", "<=": "at_most", ">": "greater", ">=": "at_least"}

BINARY = {
    "+": _row("+", "add", _SUM, _JOINED, _NEW_LIST, effect=Effect.READS),
    "-": _row("-", "subtract", _ARITHMETIC.subtract()),
    "*": _row("*", "multiply", _ARITHMETIC.multiply()),
    "/": _row("/", "divide", _ARITHMETIC.divide()),
    "%": _row("%", "remainder", _ARITHMETIC.remainder()),
    "**": _row("**", "power", case(NUMBER, NUMBER, gives=_power, forms=_POWER)),
    "^": _row("^", "xor", case(BOOL, BOOL, gives=BOOLEAN, forms=_XOR)),
    "==": _equality("==", "equal", "is", "a == b and a is not {}"),
    "!=": _equality("!=", "unequal", "is not", "a != b or a is {}"),
    **{
        sign: _row(sign, general, *forms.comparisons(sign, NUMBER, STR))
        for sign, general in _ORDERINGS.items()
    },
}
TESTS = frozenset(BINARY[sign] for sign in ("^", *numbers.COMPARISONS))
TESTED_REMAINDER = _row("%", "remainder", _ARITHMETIC.remainder(only_tested=True))
NEGATE = Operation("negate", (_ARITHMETIC.negate(),), meaning="negate", title="`-`", total=True)

_IN_PLACE = (
    case(LIST, LIST, gives=extended, forms=Form("a.extend(b)", use=Use.IN_PLACE)),
    case(LIST, ALL & ~LIST, gives=grown, forms=Form("a.append(b)", use=Use.IN_PLACE)),
)
# What each assignment does to the old value.
COMBINING = {
    "+=": _row("+=", "add_to", _SUM, _JOINED, *_IN_PLACE, effect=Effect.CHANGES),
    "++": Operation("add", (_SUM,), meaning="+", title="`++`", total=True),
    "--": BINARY["-"],
    **{f"{sign}=": BINARY[sign] for sign in ("-", "*", "/", "%", "**")},
}


def _without_null(holds: bool, value: Type) -> tuple[Type]:
    return (value.only(~NULL) if holds else value,)


_TRUTHS = (
    Form("a", lambda a: a.within(NULL | NUMERIC | STR | FUNCTION), Use.TRUTH),
    Form("a is not None", lambda a: bool(a.kinds & NULL) and not a.kinds & (NUMERIC | STR)),
)
TRUTH = Operation(
    "truthy", (case(gives=BOOLEAN, forms=_TRUTHS),), narrows=_without_null, total=True
)
BOOLEAN_ONLY = Operation(
    "boolean",
    (case(BOOL, gives=BOOLEAN, forms=Form("a", tolerates=FROM_PYTHON)),),
    meaning="truth",
    title="`&&`, `||` or `!`",
    total=True,
)
CONTINUED = Operation(
    "continued", (case(gives=lambda _, a: a, forms=Form("a", lambda a: a.kinds == FUNCTION)),)
)
UNDEFINED = Operation("undefined", (case(gives=NEVER),), Effect.OUTSIDE)
