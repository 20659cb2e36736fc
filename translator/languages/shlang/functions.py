"""Shlang's builtin functions, as rows of its table."""

import math
from dataclasses import replace
from math import inf

from translator.core.heap import Heap
from translator.core.numbers import DOUBLES, EXACT, is_finite, number
from translator.core.operations import Effect, Form, Operation, Result, case
from translator.core.types import (
    ALL,
    DICT,
    FLOAT,
    FUNCTION,
    INT,
    LIST,
    NEVER,
    NONE,
    NULL,
    NUMBER,
    NUMERIC,
    OTHER,
    STR,
    STRING,
    Type,
    integer,
    of,
)
from translator.languages.shared import forms
from translator.languages.shared.arithmetic import power
from translator.languages.shared.counting import values_between

_ANY_FLOAT = of(FLOAT)


def row(
    general: str, *kinds: int, gives: Result, native: object = (), effect: Effect = Effect.PURE
) -> Operation:
    return Operation(general, (case(*kinds, gives=gives, forms=native),), effect)


def _is_int(value: Type) -> bool:
    return value.kinds == INT


def _is_exact(value: Type) -> bool:
    return value.low >= -EXACT and value.high <= EXACT and not value.nan


def _floors_to_int(value: Type) -> bool:
    """A float whose range includes zero may be -0."""
    return _is_int(value) or _is_exact(value) and not value.includes(0)


def floored(heap: Heap, value: Type) -> Type:
    low, high = (math.floor(x) if abs(x) < inf else x for x in (value.low, value.high))
    return number(INT if _floors_to_int(value) else NUMBER, low, high, value.nan)


def _rounded(heap: Heap, value: Type) -> Type:
    low = value.low - 1 if value.low < 0 else 0
    return value if _is_int(value) else number(NUMBER, low, value.high + 1, value.nan)


def size_of(value: Type) -> Type:
    return value.between(max(value.low, -value.high, 0), max(-value.low, value.high))


def _root(heap: Heap, value: Type) -> Type:
    low, high = (math.sqrt(max(bound, 0)) for bound in (value.low, value.high))
    return number(FLOAT, low, high, value.nan or value.low < 0)


def _smaller(heap: Heap, a: Type, b: Type) -> Type:
    either = a.join(b)
    return either if either.nan else either.between(either.low, min(a.high, b.high))


def _larger(heap: Heap, a: Type, b: Type) -> Type:
    either = a.join(b)
    return either if either.nan else either.between(max(a.low, b.low), either.high)


def _range_values(heap: Heap, *bounds: Type) -> Type:
    one = integer(1, 1)
    start, stop, step = (*bounds, one)[:3] if bounds[1:] else (integer(0, 0), bounds[0], one)
    whole = _is_int(start) and _is_int(step)
    gap = whole and _is_int(stop)
    low = start.low if step.low >= 0 else min(start.low, stop.low + gap)
    high = start.high if step.high <= 0 else max(stop.high - gap, low)
    high = max(high, start.high) if step.low < 0 else high
    small_steps = max(-step.low, step.high) <= DOUBLES.step
    if whole and small_steps and max(-start.low, start.high) <= DOUBLES.counter:
        return values_between(heap, start, _whole(low), _whole(high))
    if whole and stop.low >= -EXACT and stop.high <= EXACT:
        return heap.new(LIST, integer(_whole(low), _whole(high)))
    return heap.new(LIST, number(NUMBER, low, high))


def _whole(bound: float) -> float:
    return math.floor(bound) if abs(bound) < inf else bound


def _python_counts(*bounds: Type) -> bool:
    return all(map(_is_int, bounds)) and not (bounds[2:] and bounds[2].includes(0))


def _is_short(*bounds: Type) -> bool:
    return _python_counts(*bounds) and all(max(-b.low, b.high) < 10**7 for b in bounds)


def _range(count: int, general: str, native: Form) -> Operation:
    made = row(general, *[NUMBER] * count, gives=_range_values, native=native, effect=Effect.READS)
    return replace(made, is_range=True)


# `range` in the head of a `for`, by its number of arguments.
STEPS = {count: _range(count, "steps", Form("range(*a)", _python_counts)) for count in (1, 2, 3)}
# `range` before `.map`, whose result must still fit in memory.
MAPPED = {count: _range(count, "range_list", Form("range(*a)", _is_short)) for count in (1, 2, 3)}


def _cloned(heap: Heap, value: Type) -> Type:
    """A copy of an object or Map is not told apart from the original."""
    return value.only(~LIST).join(forms.copies(heap, value.only(LIST)))


def _wave(name: str, gives: Type) -> Operation:
    def result(heap: Heap, angle: Type) -> Type:
        return gives._replace(nan=not is_finite(angle))

    return row(name, NUMBER, gives=result, native=Form(f"math.{name}(a)", is_finite))


def _neither_is_nan(a: Type, b: Type) -> bool:
    return not (a.nan or b.nan)


_AS_TEXT = (Form("a", lambda a: a.kinds == STR), Form("str(a)", lambda a: a.within(INT | STR)))
_PARSE_NUM = row("parse_num", gives=of(FLOAT | NULL))
_OUTSIDE = Effect.OUTSIDE
# By name and number of arguments, where None is any number.
_ROWS: dict[tuple[str, int | None], Operation] = {
    ("print", None): row("write", gives=NONE, effect=_OUTSIDE),
    ("println", None): row("println", gives=NONE, effect=_OUTSIDE),
    ("stringify", None): row("stringify", gives=STRING, effect=Effect.READS),
    ("input", 0): row("read_line", gives=STRING, effect=_OUTSIDE),
    ("input", 1): row("read_line", STR, gives=STRING, effect=_OUTSIDE),
    ("parse_num", 1): _PARSE_NUM,
    ("str_to_num", 1): _PARSE_NUM,
    ("to_str", 1): row("to_str", gives=STRING, native=_AS_TEXT, effect=Effect.READS),
    ("typeof", 1): row("typeof", gives=STRING),
    ("clone", 1): row(
        "clone",
        ALL,
        gives=_cloned,
        native=Form("a.copy()", lambda a: a.within(LIST | DICT)),
        effect=Effect.READS,
    ),
    ("panic", 1): row("panic", gives=NEVER, effect=_OUTSIDE),
    ("assert", 2): row("assert_equal", gives=NONE, effect=_OUTSIDE),
    ("time", 0): row("time", gives=_ANY_FLOAT, effect=_OUTSIDE),
    ("wait", 1): row("wait", NUMBER, gives=NONE, effect=_OUTSIDE),
    ("rand_num", 1): row("rand_num", NUMBER, gives=_ANY_FLOAT, effect=_OUTSIDE),
    ("rand_num", 2): row("rand_num", NUMBER, NUMBER, gives=_ANY_FLOAT, effect=_OUTSIDE),
    ("sqrt", 1): row(
        "sqrt",
        NUMBER,
        gives=_root,
        native=Form("math.sqrt(a)", lambda a: a.low >= 0),
    ),
    ("sin", 1): _wave("sin", _ANY_FLOAT.between(-1, 1)),
    ("cos", 1): _wave("cos", _ANY_FLOAT.between(-1, 1)),
    ("tan", 1): _wave("tan", _ANY_FLOAT),
    ("abs", 1): row(
        "absolute",
        NUMBER,
        gives=lambda _, a: size_of(a),
        native=Form("abs(a)", tolerates=((NUMERIC | OTHER,),)),
    ),
    ("floor", 1): row(
        "floor",
        NUMBER,
        gives=floored,
        native=(Form("a", _is_int), Form("math.floor(a)", _floors_to_int)),
    ),
    ("round", 1): row("rounded", NUMBER, gives=_rounded, native=Form("a", _is_int)),
    ("pow", 2): row("power", NUMBER, NUMBER, gives=power),
    ("log", 2): row("log", NUMBER, NUMBER, gives=_ANY_FLOAT),
    ("min", 2): row(
        "minimum", NUMBER, NUMBER, gives=_smaller, native=Form("min(a, b)", _neither_is_nan)
    ),
    ("max", 2): row(
        "maximum", NUMBER, NUMBER, gives=_larger, native=Form("max(a, b)", _neither_is_nan)
    ),
    **{
        ("range", count): _range(count, "range_list", Form("list(range(*a))", _is_short))
        for count in (1, 2, 3)
    },
}

_ROWS |= {key: replace(each, title=f"`{key[0]}`") for key, each in _ROWS.items()}

# What each builtin is called in the runtime, and its kind.
BUILTINS = {name: (each.general, FUNCTION) for (name, _), each in _ROWS.items()}
BUILTINS |= {name: (name, FLOAT) for name in ("PI", "E", "TAU")}
BUILTIN_NAMES = frozenset(BUILTINS)


def function_row(name: str, count: int) -> Operation | None:
    return _ROWS.get((name, count)) or _ROWS.get((name, None))
