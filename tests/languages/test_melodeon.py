"""What Melodeon programs print, how they fail, and the Python that they become."""

import random

import pytest

from runtime_support.melodeon import MASK, show
from tests.generators.melodeon import program
from tests.languages.melodeon_model import FailedError, Model
from tests.support import outcome, output_of, python_of, run_in, warnings_of

POINT = "struct Point { x: Nat, y: Nat }\n"


def printed(text):
    return output_of(text, "melodeon").removesuffix("\n")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "0"),
        ("[3 - 4, ~1, 3 << 255, 5 << 257, 9 >> 256]", f"[{MASK}, {MASK - 1}, {2**255}, 10, 9]"),
        ("[(0 - 3) * (0 - 5) + 1, (0 - 1) / 2 + (2 - 3), (0 - 2) & 7]", f"[16, {2**255 - 2}, 6]"),
        ("[3 ** ~0 * 3 ** 1, 2 ** 256, 2 ** 255, 1 ** 999]", f"[1, 0, {2**255}, 1]"),
        ('[[] && 4, "" || 4, ![], 0 || [], if x"" then 1 else 2]', '[4, "", 0, [], 1]'),
        ("[1 < 2 < 2, 3 > 2 > 1, ~(1 < 2) + 2, %[1 < 2]]", '[1, 0, 0, x"01"]'),
        (r'["a\"\\", "\n", "\u0085", x"ff", "é"]', r'["a\"\\", x"0a", x"c285", x"ff", "é"]'),
        ("[1 + (let? a = 2, b = 0, c = 1 / 0 in 5), let? a = [] in a]", "[1, []]"),
        ("[let? a = 2 in let b = (let a = 0 in a) in assert! 1 in 7]", "[7]"),
        ("let a = 1 in [a, let a = 2 in a, (let a = a + 5 in a) + a]", "[1, 2, 7]"),
        ("def main() = 3\n---\nmain() + 1", "4"),
        ("def len(range: Nat, int: Any) = int is Nat && range\n---\nlen(vlen([1]), 2)", "1"),
        (POINT + "---\nlet p = [3, 4] :: Point in p.y", "4"),
        (POINT + "def y(v: Any) = v is Point && v.y\n---\n[y([1, 2]), y([1])]", "[2, 0]"),
        (
            POINT + "def as<T>(v: Any) = if v is T then v else fail!\n---\nas<T = Point>([1, 2]).y",
            "2",
        ),
        (
            POINT + "struct Size { w: Nat, h: Nat }\n"
            "def f(v: Point | %[]) = v is Size && 5\n---\nf(Point{y: 1, x: 2})",
            "5",
        ),
        (f"def f<$n>(a: {{$n}}, b: Nat) = b is {{$n + 1}}\n---\n[f(4, 5), f({MASK}, 9)]", "[1, 1]"),
        (
            "def size<$n>(v: [Any; $n]) = $n\n---\n"
            "for x in range(3) fold v = [9] :: [Nat; 1] with v ++ [size(v) :: Nat]",
            "[9, 1, 2, 3]",
        ),
        ("def size<$n>(v: [Any; $n]) = $n\n---\nunsafe size([] :! [Nat; 4])", "4"),
        ("unsafe [([1, 2] :! [Nat; 5])[1..4], 1 << (258 :! {0..7})]", "[[], 4]"),
        ("unsafe if [] :! [Nat; 2] then 1 else 2", "1"),
    ],
)
def test_values(text, expected):
    assert printed(text) == expected


@pytest.mark.parametrize(
    ("body", "result", "expected"),
    [
        ("v <- v[0 => v[0] + 1]", "[v, old]", "[[3, 2], [1, 2]]"),
        ("old <- v; v <- v[0 => v[0] + 1]", "[v, old]", "[[3, 2], [2, 2]]"),
        ("v <- v[0 => v[1] + 1][1 => v[0]]", "v", "[2, 3]"),
        ("v <- for x in v fold w = v with w[1 => w[1] + x]", "v", "[1, 11]"),
        ("v <- for x in old fold w = v with w[0 => v[0] + x]", "v", "[5, 2]"),
        ("v <- loop 2 do v <- v[1 => v[1] * 2] return v", "v[1]", "32"),
    ],
)
def test_a_vector_never_changes_under_another_name(body, result, expected):
    start = "let v = [1, 2] :: [Nat; 2] in let old = v in"
    assert printed(f"{start} loop 2 do {body} return {result}") == expected


def test_a_long_byte_string_grows_in_place():
    text = 'let b = "" :: %[] in let b = loop 1000 do b <- b ++ %[blen(b) < 2] ++ "a" return b in '
    text += "[b is %[2000], unsafe_bslice(b, 0, 4)]"
    assert "b.append(" in python_of(text, "melodeon")
    assert printed(text) == '[1, x"01610061"]'


def test_a_fold_reads_its_source_before_its_base():
    text = "let v = [1] :: [Nat; 1] in for x in v fold a = (loop 1 do v <- [7] return v[0]) with x"
    assert printed(text) == "1"


@pytest.mark.parametrize("seed", range(60))
def test_a_program_does_what_the_model_does(seed):
    text = program(random.Random(seed))
    try:
        expected = show(Model(text).run()) + "\n", None
    except FailedError as failure:
        expected = "", failure.line
    result = run_in("script", text, "melodeon")
    assert (result.output, result.line) == expected


@pytest.mark.parametrize(
    ("text", "message", "column"),
    [
        ("1 + 5 % (2 - 2)", "cannot divide by zero", 5),
        ("[1, assert! 0 in 2]", "this `assert!` failed: its condition is 0", 5),
        ("let unused = fail! in 2", "the program failed: it reached `fail!`", 14),
        ("unsafe_vref([1], 3)", "the index 3 is out of range for a vector of length 1", 1),
        ("unsafe %[256 :! {0}]", "a byte must be at most 255, but this one is 256", 8),
        ('unsafe b2n("a" :! Hash)', "`b2n` needs 32 bytes, but was given 1", 8),
        ("unsafe n2b([] :! Nat)", "a value here is not of the kind that a `:!` claimed", 8),
        ("unsafe (1 :! [Nat; 1])[0]", "a value here is not of the kind that a `:!` claimed", 8),
        (f"range({2**100})", "this value is too large to fit in memory", 1),
    ],
)
def test_errors_while_running(text, message, column):
    assert outcome(text, "melodeon")[1:4] == (message, 1, column)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("1 != 2", "there is no `!=`"),
        ("def f() = 1\nf()", "put a line with `---`"),
        ("def f(a) = a", "each parameter needs a type"),
        ("let a = 1 in loop 2 do a = 1 return a", "assign with `<-`"),
        ("let a = 1 in loop 2 do a <- 1 a <- 1 return a", "put `;` between"),
        ("let a = 1\na", "ends with `in`"),
        ("if 1 then 2", "always needs an `else`"),
        ("let Big = 1 in Big", "starts with a small letter"),
        ("0xff", "numbers are decimal"),
        ("for a in [1] colect a", "did you mean `collect`?"),
        ("let total = 1 in totl", "did you mean `total`?"),
        ("len([1])", "use `vlen`"),
        ('vlen("a")', "`blen` for a byte string"),
        ("[1].length", "a length with `vlen`"),
        ("[1].size()", "there are no methods"),
        ("def f(a: int) = a", "a type is written like `Nat`"),
        ("def f(a: T) = a", "declare it: `def name<T>(...)`"),
        ("def f(a: [Nat; n]) = a", "a constant generic starts with `$`"),
        ("def f(a: [Nat]) = a\n---\nf([1, 2])", "`[Nat;]` has any number"),
        ("def f(a: Nat) { a }", "define a function with"),
        ("def f(a: Nat) = range(a)", "must be `{$n}`, but found `Nat`"),
        ("struct box { a: Nat }", "starts with a capital letter"),
        ("struct Box { a: Nat }\n---\nBox(1)", "with its fields' names"),
        ("if 1 { 2 } else { 3 }", "`if condition then a else b`"),
        ("let a: Nat = 1 in a", "`let a = 0 :: Nat in ...`"),
        ("let a = 1 in loop 2 do a <- 1", "`return` after the last"),
        ("[1, 2][0:1]", "a slice is written `v[i..j]`"),
        ("let v = [1] in v[0] = 1", "`v[i => x]` is a copy"),
        ("[a for a in [1] if a]", "to leave some out, `fold`"),
        ("for a in 0..3 collect a", "`range(3)`"),
        ("(1, 2)", "in square brackets"),
        ("1_000", "digits alone"),
        ('import "a.melo"', 'write `require "a.melo"`'),
        ("struct A { width: Nat }\n---\nA{width: 1}.widht", "did you mean `width`?"),
        ("[%[d * 2 + 48] for d in [4, 1, 2]]", "cast `{4} | {1} | {2}` with `:: {1..4}`"),
        ("[[7, 8, 9][i + 1] for i in [1, 0]]", "cast `{1} | {0}` with `:: {0..1}`"),
        ("[%[9 - 1 + d] for d in [1, 2]]", "only `+` and `*` keep a range"),
        ("def f(n: Nat) = n && loop 2 do n <- n / 2 return n", "`let n = n :: Nat in`"),
        ("let n = 5 in loop 2 do n <- n / 2 return n", "give `n` a wider type"),
    ],
)
def test_hints(text, hint):
    assert hint in outcome(text, "melodeon").rendered


def test_a_comment_among_fields_keeps_its_field():
    text = "struct Box {\n  # in grams\n  weight: Nat,\n  size: Nat,  # in litres\n}"
    assert "# weight: in grams\n# size: in litres\nclass Box" in python_of(text, "melodeon")


def test_warnings():
    assert warnings_of("let a = 1, b = 2 in b is Nat && 1 / 0", "melodeon") == [
        "`a` is never used",
        "this divides by zero",
    ]


def test_modules_keep_their_private_names_and_their_own_lines(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lib.melo").write_text(
        "provide share\nstruct Box { n: Nat }\ndef helper(b: Box) = 60 / b.n\n"
        "def share(n: Nat) = helper(Box{n: n})\n"
    )
    own = 'import lib\nstruct Box { text: %[] }\ndef helper() = Box{text: "a"}.text\n---\n'
    assert printed(own + "[share(4), helper()]") == '[15, "a"]'
    assert "--> lib.melo:3:22" in outcome(own + "share(0)", "melodeon").rendered


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("def f(a: Nat, b: Nat) = a * b + 1", "return (a * b + 1) & MASK"),
        ("def f(a: {0..9}, b: {0..9}) = a * b + 1", "return a * b + 1\n"),
        ("def f(a: Nat, b: Nat) = assert! a >= b in a - b", "return a - b\n"),
        ("def f(a: Nat) = a && a - 1", "return a and a - 1\n"),
        ("def f(a: Nat) = if a then 1 else 2", "return 1 if a else 2"),
        ("def f(a: [Nat;]) = if a then 1 else 2", "return 1 if a != 0 else 2"),
        ("def f(a: [{0}, Nat] | [{1}, %[]]) = a is [{0}, Nat]", "a[0] == 0"),
        ("def f(v: [Nat; 9]) = loop 9 do v <- v[3 => 1] return v", "v[3] = 1"),
        ("def f(v: [Nat; 9]) = for x in v fold a = [] with a ++ [x]", "a.append(x)"),
        (
            "def f(a: Nat) = let i = 0 :: Nat in loop 9 do a <- a ^ i; i <- i + 1 return a",
            "for i in range(9):",
        ),
    ],
)
def test_types_shape_the_python(text, expected):
    assert expected in python_of(text, "melodeon")


def test_a_slow_sum_loses_its_mask_and_a_doubling_one_keeps_it():
    text = "let a = 1 :: Nat, b = 1 :: Nat in loop 300 do a <- a + 7; b <- b + b return [a, b]"
    assert "a += 7" in python_of(text, "melodeon")
    assert printed(text) == "[2101, 0]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("let a = 0 :: Nat in " + "let a = a + 1 in " * 300 + "a", "300"),
        ("[" + "let? a = 1 in " * 200 + "a]", "[1]"),
        ("".join(f"let a = {n} in if a == 150 then a else " for n in range(200)) + "0", "150"),
        ("let v = 0 :: Any in loop 20000 do v <- [v] return v", "[" * 20000 + "0" + "]" * 20000),
    ],
    ids=["let", "let?", "else let", "nested value"],
)
def test_long_chains(text, expected):
    assert printed(text) == expected
