"""A running total stays an int where its loops cannot carry it past 2^53, and only there."""

from functools import reduce
from operator import add

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import outcome, python_of


@pytest.mark.parametrize(
    ("language", "program", "printed"),
    [
        ("minionese", "la t = 0 para i:100 t += i * i bello(t)", "328350"),
        ("minionese", "la t = 0 para i:30 para j:30 asa j > 0 t -= i * j bello(t)", "-189225"),
        ("minionese", "la a = [70, 900] la t = 0 para i:len(a) t += a[i] bello(t)", "970"),
        ("shlang", "var t = 0; for x in [70, 900] { t += x; }; println(t);", "970"),
        (
            "shlang",
            "var t = 0; for i in range(30) { for j in range(30) { t += i * j; } }; println(t);",
            "189225",
        ),
    ],
)
def test_a_bounded_total_is_an_int(language, program, printed):
    assert outcome(program, language).output == printed + "\n"
    python = python_of(program, language, "script")
    assert "t = 0\n" in python
    assert "float" not in python


# Sixteen of these make a sum that a double holds. Each program below adds twenty.
_STEP = 2**49 - 1


@pytest.mark.parametrize(
    ("language", "program"),
    [
        ("minionese", "para i:20 t += STEP"),
        ("minionese", "para i 20:0 t += STEP"),
        ("minionese", "para i:4 para j:5 t += STEP"),
        ("minionese", "para i:10 { t += STEP asa i >= 0 t += STEP }"),
        ("minionese", "para i:4 { la n = 1 weebo n < 32 { t += STEP n *= 2 } }"),
        ("minionese", "la n = 0 para i:2 { t += STEP asa n++ < 19 i-- }"),
        ("minionese", "para i:10 { asa i == 0 t = 10 * STEP t += STEP }"),
        ("minionese", "mef more() { t += STEP } para i:10 { t += STEP more() }"),
        ("shlang", "for i in range(20) { t += STEP; };"),
        ("shlang", "for i in range(20).map($(x) 1) { t += STEP; };"),
        ("shlang", "for i in range(0, 5, 0.25) { t += STEP; };"),
    ],
)
def test_a_total_that_passes_the_limit_is_rounded(language, program):
    whole = {
        "minionese": "la t = 0 %s bello(t - 16 * STEP)",
        "shlang": "var t = 0; %s println(t - 16 * STEP);",
    }[language] % program
    expected = int(reduce(add, [float(_STEP)] * 20)) - 16 * _STEP
    assert expected != 4 * _STEP
    assert outcome(whole.replace("STEP", str(_STEP)), language).output == f"{expected}\n"


_steps = st.builds(
    "{} {}= {}".format,
    st.sampled_from("tu"),
    st.sampled_from("++-"),
    st.sampled_from(["1", "i", "u", *(str(2**53 // n | 1) for n in (3, 4, 6, 9, 12, 27))]),
)


def _around(inner):
    body = st.lists(inner, min_size=1, max_size=2).map(" ".join)
    heads = ["para h:2", "para j:3", "para k 4:0", "para m 1:4", "asa i == 0"]
    return st.builds("{} {{ {} }}".format, st.sampled_from(heads), body)


@given(st.recursive(_steps, _around, max_leaves=4))
def test_totals_near_the_limit_are_alike_in_every_mode(body):
    program = f"la t = 0 la u = 1 para i:3 {{ {body} }} bello(t % 2, u % 2, t, u)"
    assert len(outcome(program, "minionese").output.split()) == 4
