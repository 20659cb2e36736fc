"""Loops whose Python keeps a value in another form: by its parts, or as a list of lists."""

import pytest

from tests.support import outcome, output_of, python_of

GRID = "let row = [0, 0] :: [Nat; 2], g = [row, row] :: [[Nat; 2]; 2], kept = row in "
RAISED = "g[0 => g[0][1 => g[0][1] + 1]]"
PAIR = "for x in [1, 2, 3] fold s = [0, 1] :: [Nat, Nat] with "
SPAN = "struct Span { low: Nat, high: Nat }\n---\n"


@pytest.mark.parametrize(
    ("text", "python", "expected"),
    [
        (
            GRID + f"loop 3 do g <- {RAISED} return [g, row]",
            "[list(row_2) for row_2 in",
            "[[[0, 3], [0, 0]], [0, 0]]",
        ),
        (GRID + f"loop 3 do g <- {RAISED} return g[0] ++ [7]", "[0][1] += 1", "[0, 3, 7]"),
        (
            GRID + "for x in [4, 5] fold g = g with g[1 => g[1][0 => x]]",
            "[1][0] = x",
            "[[0, 0], [5, 0]]",
        ),
        (GRID + f"loop 3 do kept <- g[0]; g <- {RAISED} return kept", "updated(", "[0, 2]"),
        (GRID + "loop 3 do g <- g[1 => g[0][1 => 5]] return g", "updated(", "[[0, 0], [0, 5]]"),
        (
            GRID + f"loop 2 do g <- g[1 => g[0]]; g <- {RAISED} return g",
            "updated(",
            "[[0, 2], [0, 1]]",
        ),
        (PAIR + "[s[0] + x, s[1] * 2]", "s_0 += x", "[6, 8]"),
        (PAIR + "[s[1], s[0] + s[1]]", "next_s_0 = s_1", "[2, 3]"),
        (PAIR + "if x == 2 then s else [s[0], s[1] + x]", "if x != 2:", "[0, 5]"),
        (PAIR + "[vlen(s), s[0]]", "len(s)", "[2, 2]"),
        (
            SPAN + "(for x in [4, 9] fold s = Span{low: 5, high: 0} with "
            "Span{low: s.low - 1, high: s.high + x}).high",
            "Span(s_low, s_high).high",
            "13",
        ),
        ("[p[0] * p[1] for p in [[2, 3], [4, 5]]]", "for p_0, p_1 in", "[6, 20]"),
        ("[let i = p[0], x = p[1] in i + x for p in enumerate([5, 7])]", "for i, x in", "[5, 8]"),
        ("unsafe [p[0] + p[1] for p in [[1, 2, 3]] :! [[Nat, Nat]; 1]]", "for p in", "[3]"),
        ("for x in [y + 1 for y in [1, 2]] fold s = 0 :: Nat with s + x", "for x in [y + 1", "5"),
    ],
)
def test_the_form_and_the_value(text, python, expected):
    assert python in python_of(text, "melodeon")
    assert output_of(text, "melodeon") == expected + "\n"


@pytest.mark.parametrize(
    ("loop", "is_kept", "expected"),
    [
        ("loop 2 do t <- a * 2; a <- t + 1 return a", False, 7),
        ("loop 2 do a <- a + t; t <- 1 return a", True, 11),
        ("loop 0 do t <- a return t", True, 9),
    ],
)
def test_a_first_value_is_written_only_if_it_may_be_read(loop, is_kept, expected):
    text = f"let t = 9 :: Nat, a = 1 :: Nat in {loop}"
    assert ("t = 9" in python_of(text, "melodeon")) == is_kept
    assert output_of(text, "melodeon") == f"{expected}\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GRID + "unsafe loop 2 do g <- g[0 => g[0][2 :! {0} => 1]] return g", "the index 2 is out"),
        ('unsafe for i in range(1000) fold b = "" with b ++ %[i :! {0}]', "at most 255"),
    ],
)
def test_a_false_claim_fails_in_place_too(text, message):
    assert message in outcome(text, "melodeon").error
