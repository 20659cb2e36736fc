"""Melodeon's type checker: its rules, and that they agree with types as sets of values."""

import itertools
import random
from functools import cache, reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from runtime_support.melodeon import MASK, belongs
from tests.generators.melodeon import program
from tests.languages.melodeon_model import FailedError, Model, contains
from tests.support import outcome, output_of
from translator import pipeline
from translator.languages.melodeon.checking import types
from translator.languages.melodeon.checking.subtyping import (
    is_below,
    join,
    join_from_right,
    may_overlap,
    minus,
)
from translator.languages.melodeon.lowering.layouts import Notation

SMALL = st.integers(0, 3)
LENGTHS = st.sampled_from([None, 0, 1, 2])
TYPES = st.recursive(
    st.one_of(
        st.sampled_from([types.ANY, types.NOTHING, types.NAT]),
        st.builds(types.between, SMALL, SMALL),
        st.builds(types.bytes_of, LENGTHS),
    ),
    lambda inner: st.one_of(
        st.builds(types.tuple_of, st.lists(inner, max_size=2)),
        st.builds(types.vector_of, inner, LENGTHS),
        st.builds(lambda a, b: types.Struct("S", {"a": a, "b": b}), inner, inner),
        st.builds(join, inner, inner),
    ),
    max_leaves=4,
)
SCALARS = [0, 1, 2, 3, 4, MASK, b"", b"a", b"ab", b"abc"]
FLAT = [*SCALARS, (), *((a,) for a in SCALARS), *itertools.product(SCALARS, repeat=2), (0, 0, 0)]
SAMPLES = [*FLAT, *((a,) for a in FLAT), *((a, a) for a in FLAT), *((0, a) for a in FLAT)]
MANY_TYPES = st.lists(TYPES, min_size=5, max_size=5)


@cache
def members(declared):
    return {value for value in SAMPLES if contains(declared, value)}


def type_of(text):
    return pipeline.analyse(text, "main.melo", "melodeon").program.main_type


@given(MANY_TYPES)
def test_subtyping_joins_and_differences_agree_with_membership(some):
    for (a, in_a), (b, in_b) in itertools.product([(t, members(t)) for t in some], repeat=2):
        assert not is_below(a, b) or in_a <= in_b
        assert members(join(a, b)) == in_a | in_b
        assert in_a - in_b <= members(minus(a, b)) <= in_a
        assert is_below(a, join(a, b))
        if in_a & in_b:
            assert any(may_overlap(x, y) for x in a.members for y in b.members)


@given(st.lists(st.one_of(st.builds(types.exactly, SMALL), TYPES), min_size=1, max_size=8))
def test_a_chain_has_the_type_of_nested_joins(arms):
    assert join_from_right(*arms) is reduce(lambda rest, arm: join(arm, rest), reversed(arms))


@given(st.lists(st.builds(types.between, SMALL, SMALL), min_size=1, max_size=4))
def test_subtyping_of_ranges_is_exact(ranges):
    a, b = ranges[0], join(*ranges[1:])
    assert is_below(a, b) == (members(a) <= members(b))


@given(MANY_TYPES)
def test_the_runtime_reads_a_type_as_the_checker_means_it(some):
    for declared in some:
        text = Notation([]).text(declared)
        assert {value for value in SAMPLES if belongs(value, text)} == members(declared)


@given(TYPES, TYPES)
def test_is_agrees_with_membership_whatever_is_known(known, tested):
    def literal(value):
        if isinstance(value, tuple):
            return f"[{', '.join(map(literal, value))}]"
        return f'x"{value.hex()}"' if isinstance(value, bytes) else str(value)

    values = [value for value in SAMPLES[::5] + SCALARS if contains(known, value)][:25]
    values = [v for v in values if is_below(Model(literal(v)).type, known)]
    text = f"def f(x: {Notation([]).text(known)}) = x is {Notation([]).text(tested)}\n---\n"
    text += f"[{', '.join(f'f({literal(value)})' for value in values)}]"
    assert output_of(text, "melodeon") == f"{[int(contains(tested, v)) for v in values]}\n"


def test_the_value_of_a_program_belongs_to_its_type():
    checked = 0
    for seed in range(100):
        model = Model(program(random.Random(seed)))
        try:
            value = model.run()
        except FailedError:
            continue
        if not model.findings.claims:
            checked += 1
            assert contains(model.type, value), seed
    assert checked > 50


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(2 :: {1..3}) * 10 + 1", "{11..31}"),
        ("(2 :: Nat) + 1", "Nat"),
        ("if 1 then 8 else if 1 then 2 else 8", "{2} | {8}"),
        ("let a = 5 :: {0..9} in if a is {2..6} then fail! else a", "{0..1} | {7..9}"),
        ('let a = 0 :: %[1]? in a || "no"', "%[1] | %[2]"),
        ('[1, "a"] ++ [[]]', "[{1}, %[1], []]"),
        ('[1, "a", 2][1..3]', "[{1} | %[1] | {2}; 2]"),
        ('for a in [1, 2] fold b = "x" with b ++ "yz"', "%[5]"),
        ("for a in [1, 2] fold b = [] with if a then b ++ [a] else b", "[{1} | {2};]"),
        ("def half<$n>(v: [Any; 2 * $n]) = $n\n---\nhalf(range(14))", "{7}"),
        ("def root<$n>(a: {$n * $n}) = range($n)\n---\nroot(81)", "[Nat; 9]"),
        ('def pick<T>(a: T, b: T) = a\n---\npick(1, "a")', "{1} | %[1]"),
        ("def f<$n>(v: [Nat; $n + 1]) = v[1..$n + 1]\n---\nf([4, 5, 6])", "[Nat; 2]"),
    ],
)
def test_types(text, expected):
    assert type_of(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("def f(a: {0..5}) = a\n---\nf(6)", "`a` of `f` must be `{0..5}`, but found `{6}`"),
        ("def f(): %[2] = 1", "the result of `f` must be `%[2]`, but found `{1}`"),
        ("def f(i: Nat) = if i < 2 then [1, 2][i] else 0", "an index below 2, but found `Nat`"),
        ("def f<$n>(v: [Nat; $n]) = v[0]", "needs an index below $n"),
        ("def f<T>(a: T) = a + 1", "must be `Nat`, but found `T`"),
        ("def f<$n>(a: {2 * $n}) = 0\n---\nf(3)", "cannot tell what `$n` is"),
        ("def f() = g()\ndef g() = f()", "`f` calls itself, through `g`"),
        ("type Tree = [Tree;]", "the type `Tree` is recursive"),
        ("1 :! {2}", "`:!` is allowed only inside `unsafe`"),
        ("loop 4 - 1 do return 0", "expected a constant, but found `-`"),
        ("for a in [1] fold b = 0 with b + a", "the accumulator `b` must stay `{0}`"),
        ("def vlen() = 0", "`vlen` is already defined, by the library"),
    ],
)
def test_refusals(text, message):
    assert message in outcome(text, "melodeon").error


def test_each_mistake_is_reported_once():
    text = 'def f(a: Nope) = a + 1\ndef g() = f(1) + "a"\n---\n[g() + 1, missing[0] + 1]'
    assert outcome(text, "melodeon").rendered.count("error:") == 3


def test_checking_does_not_visit_each_element_or_pass():
    many = 10**30
    grown = f"for x in range({many}) fold v = [] with v ++ [x, 1]"
    assert type_of(f"loop {many} do return {grown}") == f"[Nat; {2 * many}]"


def test_types_that_double_at_each_step_stay_small():
    aliases = "".join(f"type T{n + 1} = [T{n}, T{n}]\n" for n in range(64))
    assert (
        output_of(f"type T0 = Nat\n{aliases}def f(a: T64?) = a is T64\n---\nf(0)", "melodeon")
        == "0\n"
    )
    choices = "let v = v ++ (if 1 then [1] else [2]) in " * 30
    assert type_of(f"let v = [] in {choices} v[29]") == "{1} | {2}"
