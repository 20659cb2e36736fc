"""The bounds that inference computes hold every value that Python can give."""

import math
import operator

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from translator.core import numbers
from translator.core.types import FLOAT, INT, integer, of_constant

SAMPLE = st.integers(-9, 9) | st.integers(-(2**54), 2**54) | st.floats(allow_nan=False)
SAMPLES = st.lists(SAMPLE, min_size=1, max_size=3)
OPERATIONS = {
    operator.add: numbers.PYTHON_NUMBERS.add,
    operator.sub: numbers.PYTHON_NUMBERS.subtract,
    operator.mul: numbers.multiply,
    operator.truediv: numbers.divide,
    operator.floordiv: numbers.floor_divide,
    operator.mod: numbers.modulo,
}
RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    "==": operator.eq,
    "!=": operator.ne,
}


def type_of(values):
    joined = of_constant(values[0])
    for value in values:
        joined = joined.join(of_constant(value))
    return joined


def holds(bounds, value):
    kind = INT if isinstance(value, int) else FLOAT
    return bounds.kinds & kind and (bounds.nan if value != value else bounds.includes(value))


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda each: each.__name__)
@settings(max_examples=150)
@given(left=SAMPLES, right=SAMPLES)
def test_results_are_within_their_bounds(operation, left, right):
    assume(all(right))
    bounds = OPERATIONS[operation](type_of(left), type_of(right))
    assert all(holds(bounds, operation(a, b)) for a in left for b in right)


@settings(max_examples=200)
@given(st.sampled_from(list(RELATIONS)), SAMPLES, SAMPLES)
def test_a_comparison_never_narrows_a_value_away(relation, left, right):
    for a in left:
        for b in right:
            result = RELATIONS[relation](a, b)
            first, second = numbers.compared(relation, result, type_of(left), type_of(right))
            assert holds(first, a) and holds(second, b)


def test_a_comparison_narrows_both_sides():
    narrowed = numbers.compared("<", True, integer(0, 99), integer(-5, 10))
    assert narrowed == (integer(0, 9), integer(1, 10))


def test_widening_ends_in_a_few_steps():
    bounds, steps = integer(0, 1), 0
    while bounds.high < math.inf:
        steps += 1
        bounds = numbers.DOUBLES.widen(bounds, integer(0, bounds.high * 2 + 5), steps)
    assert steps <= 5
