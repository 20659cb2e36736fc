"""Which forms inference chooses. Every program must also do the same in all three modes."""

from unittest import mock

import pytest

from tests.support import outcome, python_of
from translator.languages.shared import arithmetic


def script(program):
    outcome(program, "minionese")
    return python_of(program, "minionese", "script")


@pytest.mark.parametrize(
    ("program", "native"),
    [
        pytest.param(
            "mef f(a) { paratu a % 3 } bello(f(7), f(9))", "return a % 3", id="call sites"
        ),
        pytest.param("mef f() { paratu 8 } bello(f() // 3)", "f() // 3", id="returns"),
        pytest.param('la o = {n: 4, s: "x"} bello(o.n % 3)', 'o["n"] % 3', id="fields"),
        pytest.param("la a = [] hat(a, 1) la b = [5, 6] bello(b[a[0]])", "b[a[0]]", id="elements"),
        pytest.param(
            "la a = [1, 2] mef f(i) { asa i >= 0 bello(a[i]) } f(-1) f(1)", "a[i]", id="conditions"
        ),
        pytest.param(
            "mef f(v) { asa v != nool bello(v - 1) } f(nool) f(2)", "v - 1", id="tests for null"
        ),
        pytest.param(
            "la a = [1, 2] para i:len(a) bello(a[len(a) - 1 - i])", "a[len(a) - 1 - i]", id="counts"
        ),
        pytest.param(
            "la a = [1, 2] la n = len(a) la k = len([0]) asa k <= n bello(a[n - k])",
            "a[n - k]",
            id="differences",
        ),
        pytest.param("la p = 1 para i 1:30 p *= i bello(p)", "p = 1.0", id="growth past 2^53"),
        pytest.param(
            "la d = 2 weebo d * d <= 90 d++ bello(d)", "while d * d <= 90", id="compared products"
        ),
    ],
)
def test_what_is_known_gives_a_native_form(program, native):
    assert native in script(program)


@pytest.mark.parametrize(
    ("program", "general"),
    [
        pytest.param("mef f(a) { paratu a % 3 } bello(f(7), f(-9))", "remainder(a, 3)", id="sign"),
        pytest.param("mef f(a) { paratu a + 1 } bello(f(7), f(da))", "add(a, 1)", id="kinds"),
        pytest.param(
            "la a = [1, 2] para i:len(a) { bob(a) bello(a[len(a) - 1 - i]) }",
            "item(a, len(a) - 1 - i)",
            id="a bound that moves",
        ),
        pytest.param(
            "la a = [1, 2] la n = len(a) la k = len([0])"
            " asa k < n para j:3 { bello(a[n - k]) k++ }",
            "item(a, n - k)",
            id="a later assignment in a loop",
        ),
        pytest.param(
            "la a = [1] la i = 0 mef f() { i = -1 } f() bello(a[i])",
            "item(a, i)",
            id="an assignment in a call",
        ),
    ],
)
def test_doubt_keeps_the_general_form(program, general):
    assert general in script(program)


def test_each_mode_assumes_less_than_the_last():
    program = "mef f(a) { paratu (a - 1) % 3 } bello(f(7))"
    assert "return (a - 1) % 3" in python_of(program, "minionese", "script")
    assert "return remainder(a - 1.0, 3)" in python_of(program, "minionese", "module")
    assert "return remainder(subtract(a, 1), 3)" in python_of(program, "minionese", "strict")


def test_comparing_the_modes_notices_a_wrong_native_form():
    program = "la zero = len([]) bello((zero * -1) ^ -1)"
    assert outcome(program, "minionese").output == "-Infinity\n"
    broken = mock.patch.object(arithmetic, "_may_be_negative_zero", return_value=False)
    with broken, pytest.raises(AssertionError, match="differs from strict"):
        outcome(program, "minionese")


def test_a_sum_of_a_thousand_terms_can_be_an_index():
    program = f"la one = 1 la a = [7] bello(a[{' + '.join(['one'] * 1000)} - 1000])"
    assert outcome(program, "minionese").output == "7\n"
