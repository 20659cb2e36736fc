"""Shlang's operators, as rows of its table."""

from collections.abc import Callable
from dataclasses import replace

from translator.core.heap import Heap
from translator.core.numbers import DOUBLES
from translator.core.operations import Case, Effect, Form, Operation, Use, case
from translator.core.templates import template
from translator.core.types import (
    ALL,
    BOOL,
    BOOLEAN,
    DICT,
    LIST,
    NEVER,
    NONE,
    NULL,
    NUMBER,
    NUMERIC,
    STR,
    STRING,
    Type,
)
from translator.languages.shared import forms
from translator.languages.shared.arithmetic import Arithmetic
from translator.languages.shared.forms import PYTHON_ACCEPTS

# For `Form.tolerates`: nothing relies on Python raising, so the form needs the program's own
# values to be right, and takes on trust what Python code passes in.
TRUSTING = ((),)


def _row(sign: str, general: str, *cases: Case, meaning: str | None = None) -> Operation:
    if meaning != "negate":
        cases = tuple(forms.on_any_operands(each, sign) for each in cases)
    return Operation(general, cases, meaning=meaning, title=f"`{sign}`", total=True)


def _ordering(sign: str, general: str) -> Operation:
    return _row(sign, general, *forms.comparisons(sign, NUMERIC, STR), meaning=sign)


def _may_pass_for_bool(value: Type) -> bool:
    return bool(value.kinds & NUMBER) and (value.includes(0) or value.includes(1))


def python_agrees(a: Type, b: Type) -> bool:
    """Python finds `true` equal to 1, and compares lists and dicts by their contents."""
    confused = any(x.kinds & BOOL and _may_pass_for_bool(y) for x, y in ((a, b), (b, a)))
    return not (confused or a.kinds & b.kinds & (LIST | DICT))


def _only_identity(a: Type, b: Type) -> bool:
    return any(each.within(NULL | BOOL | LIST | DICT) for each in (a, b))


def _is_bit(bit: int) -> Callable[[Type, Type], bool]:
    return lambda a, b: b.within(NUMBER) and b.low == b.high == bit


def _equality(sign: str, general: str, identity: str, guarded: str) -> Operation:
    # Python warns of `is` beside a literal, which a lone kind may be.
    def may_be_null(a: Type, b: Type) -> bool:
        return b.kinds == NULL and bool(a.kinds & NULL or not a.within(NUMBER | STR))

    native = (
        Form(f"a {identity} b", may_be_null),
        Form(f"a {sign} b", python_agrees),
        Form(
            f"a {identity} b",
            lambda a, b: _only_identity(a, b) and not (a.within(NUMBER) or b.within(NUMBER)),
        ),
        *(Form(f"{guarded} {bool(bit)}", _is_bit(bit)) for bit in (0, 1)),
    )
    return _row(sign, general, case(ALL, ALL, gives=BOOLEAN, forms=native), meaning=sign)


def _reading_once(row: Operation) -> Operation:
    (only,) = row.cases
    native = tuple(form for form in only.forms if template(form.template).order == (0, 1))
    return replace(row, cases=(replace(only, forms=native),))


_NUMBERS = Arithmetic(DOUBLES, kinds=NUMERIC)
_JOIN = case(STR, STR, gives=STRING, forms=forms.operator("+"))

BINARY = {
    "+": _row("+", "add", _NUMBERS.add(), _JOIN, meaning="+"),
    "-": _row("-", "subtract", _NUMBERS.subtract(), meaning="-"),
    "*": _row("*", "multiply", _NUMBERS.multiply(), meaning="*"),
    "/": _row("/", "divide", _NUMBERS.divide(zero_fails=False), meaning="/"),
    "%": _row("%", "remainder", _NUMBERS.remainder(zero_fails=False)),
    "<": _ordering("<", "less"),
    "<=": _ordering("<=", "at_most"),
    ">": _ordering(">", "greater"),
    ">=": _ordering(">=", "at_least"),
    "==": _equality("==", "equal", "is", "a == b and a is not"),
    "!=": _equality("!=", "unequal", "is not", "a != b or a is"),
}
# Each equality, without the forms that name an operand twice.
READING_ONCE = {row: _reading_once(row) for row in (BINARY["=="], BINARY["!="])}
TESTED_REMAINDER = _row("%", "remainder", _NUMBERS.remainder(zero_fails=False, only_tested=True))
NEGATE = _row("-", "negate", Arithmetic(DOUBLES).negate(), meaning="negate")

_AS_TEST = Form("a", use=Use.TRUTH, tolerates=TRUSTING)
_AS_BOOL = Form("bool(a)", tolerates=TRUSTING)
TRUTH = Operation(
    "truth",
    (
        case(BOOL, gives=BOOLEAN, forms=(Form("a"), _AS_TEST, _AS_BOOL)),
        case(NUMBER, gives=BOOLEAN, forms=(_AS_TEST, _AS_BOOL)),
    ),
    meaning="truth",
    title="a condition",
    total=True,
)

ITEM = Operation(
    "item",
    (case(LIST | STR, NUMBER, gives=Heap.item, forms=forms.read_item(forms.is_position)),),
    Effect.READS,
    title="indexing",
)
# The operands are the list, the index and the value.
UPDATE_ITEM = Operation(
    "set_item",
    (case(LIST, NUMBER, gives=forms.stores, forms=forms.write_item(forms.is_position)),),
    Effect.CHANGES,
    title="assigning an element",
)


def value_first(store: Callable[[Heap, Type, Type, Type], Type]) -> Callable[..., Type]:
    """For a plain `=`, which evaluates its value before its target."""
    return lambda heap, value, owner, key: store(heap, owner, key, value)


_STORE_ITEM = Form(
    "b[c] = a",
    lambda value, items, index: forms.is_position(items, index),
    Use.NOTHING,
    tolerates=tuple((ALL, *kinds) for kinds in PYTHON_ACCEPTS["[]="]),
    raises=True,
    blames="bc",
)
SET_ITEM = Operation(
    "rt.set_item(b, c, a)",
    (case(ALL, LIST, NUMBER, gives=value_first(forms.stores), forms=_STORE_ITEM),),
    Effect.CHANGES,
    title="assigning an element",
)


def list_check(general: str, title: str) -> Operation:
    """Gives a list as it is, and refuses anything else."""
    cases = (case(LIST, gives=lambda _, items: items, forms=Form("a", tolerates=TRUSTING)),)
    return Operation(general, cases, title=title, total=True)


ELEMENTS = list_check("elements", "`for`")
FAIL = Operation("fail", (case(gives=NEVER),), Effect.OUTSIDE)
END_PROGRAM = Operation("end_program", (case(gives=NONE),), Effect.OUTSIDE)
