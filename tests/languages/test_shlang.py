"""Shlang's meaning. Each program runs in all three modes, which must agree."""

import contextlib
import io

import pytest
from hypothesis import given, note
from hypothesis import strategies as st

from runtime_support import RunError, host
from tests.generators.shlang import program as random_program
from tests.languages import shlang_reference
from tests.support import output_of, python_of, run_in


def printed(program):
    return output_of(program, "shlang").removesuffix("\n")


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("20 - 5 - 4, 2 + 9 % 4 * 3, 1 ?? 2 < 3, not 0 == true", "11 5 true true"),
        ("94906267 * 94906267, 9007199254740991 + 2", "9007199515875288 9007199254740992"),
        ("pow(10, 21), 3 / 20000000, -pow(2, 1024)", f"{10**21} 0.00000015 -inf"),
        ("0 * -3, -8 % 4, 8 % -0, 3 / -0, floor(-0), round(-0.2)", "-0 -0 NaN -inf -0 -0"),
        ("floor(7 / 2), floor(-7 / 2), floor(0 / -2), floor(1 / 0)", "3 -4 -0 inf"),
        ("pow(-0, -1), log(1, 1), log(-1, 2), abs(-0), max(0 / 0, -1)", "-inf NaN NaN 0 -1"),
        (
            "range(-0, 2), range(0.5, 3), range(0 / 0), range(0, 5, 1 / 0)",
            "[-0,1] [0.5,1.5,2.5] [] [0]",
        ),
        (
            "[0 / 0].has(0 / 0), [0].has(false), [[]].has([]), [2].has(2.0)",
            "false false false true",
        ),
        ("'1e'.parse_num(), '+Infinity'.parse_num(), '-0'.parse_num()", "null inf -0"),
        ("'ab'.char_at(-0.5), 'ab'.substr(2, 0.9).len(), 'a'.repeat(0 / 0).len()", "null 0 0"),
        ("null ?? 0, -0 ?? 0, false ?? 0, '' ?? 'b', 0 ?? 5", "0 -0 false  0"),
        ("Map{}.set('b', 1).set('a', 2).set('b', 3)", '{"b":3, "a":2}'),
        (
            "{class: 1, __dict__: 2, self: 3}, {a: 1} == {a: 1}",
            "{class:1, __dict__:2, self:3} false",
        ),
        ("{a: 1, b: 2, c: 3, d: 4, if_: 5}.if_, clone({a: [1]}), clone({})", "5 {a:[1]} {}"),
        ("typeof(var q = 1), q, to_str(func z() { 3 }), z()", "void 1 void 3"),
    ],
)
def test_values(values, expected):
    assert printed(f"println({values})") == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("if true { 1 } 2", "1"),
        ("if true { 1 }; 2", "2"),
        ("if true { null } 2", "null"),
        ("if true { [].len() } 2", "2"),
        ("if true { [].len() }", "0"),
        ("if true { ([].len()) } 2", "0"),
        ("do { do { 1 } print('no') } 2", "1"),
        ("loop { loop { 1 } } 2", "1"),
        ("loop { loop { 1 }; 3 } 2", "3"),
        ("loop { loop { [].len() } 3 } 2", "3"),
        ("loop { if true { [].len() } } 2", "2"),
        ("for x in [1, 2] { if true { x } print(x) }", "12null"),
        ("(loop { break } ?? 4) + do { if false { 1 } 2 }", "6"),
        ("var n = 0; while do { n += 1; if n > 2 { break }; true } { print(n) } n", "123"),
        ("var n = 0; loop { n += if n < 3 { n += 1; continue } else { return n } }", "3"),
        ("false and do { print('no'); true } or do { print('yes'); 0 }", "yesfalse"),
        ("var a = 1; [a, do { a = 2; a }, a, if true { a = 3; a }]", "[1,2,2,3]"),
        ("var v = [].pop() ?? do { return 'none'; }; v", "none"),
        ("do { 1 }\n-2", "1"),
        ("do { 1 } -2", "-1"),
    ],
)
def test_results(body, expected):
    assert printed(f"func f() {{ {body} }} println(f())") == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        (
            "var fs = []; var i = 0; while i < 2 { var n = i; fs.push($() { n += 10; n }); i += 1 }"
            "println(fs[0](), fs[0](), fs[1]())",
            "10 20 11",
        ),
        ("var x = 1; do { func f() { x } var x = 2; println(f()) }", "2"),
        ("println(f()); func f() { 1 } func f() { 2 } println(f())", "1\n2"),
        (
            "var xs = [1]; func at() { print('i'); 0 } func v() { print('v'); 5 }"
            "xs[at()] = v(); xs[at()] += v(); xs[at()] ??= v(); println(xs)",
            "viivi[10]",
        ),
        ("var s = 'abc'; for i in range(s.len()) { print(s.char_at(i)); s = 'x' }", "anullnull"),
        ("var s = 'ab'; for i in range(s.len()) { i += 1; print(s.char_at(i)) }", "bnull"),
        ("var s = 'ab'; for i in range(-1, s.len()) { print(s.char_at(i)) }", "nullab"),
        (
            "var s = 'ab'; var f; for i in range(s.len()) { f = $() s.char_at(i) }"
            "var s = 'x'; println(f())",
            "null",
        ),
        ("func one(x) { x == 1 } println(one(1), one(true), one(1.5))", "true false false"),
        ("var z = -0; println(z * z); z = 0 / 0; println(sqrt(z * z))", "0\nNaN"),
        ("struct S { var x = do { print('end'); return; } } println(1)", "end"),
    ],
)
def test_names_and_order(program, expected):
    assert printed(program) == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("struct S { var n = 1 } S.n = 5; println(S, S{}, S{n: S.n})", "S{n:5} S{n:1} S{n:5}"),
        ("struct S { var a = 1; var b = a + 1 } println(S{a: 10})", "S{a:10, b:2}"),
        ("var n = 4; struct S { var n = n + 1 } println(S.n, n)", "5 4"),
        (
            "struct S { var n = 1; var get = $() n; var held = [$() n] }"
            "var b = clone(S{n: 9}); b.n = 4; println(b.get(), b.held[0]())",
            "4 9",
        ),
        (
            "struct S { func f() { 1 } } var s = S{f: $() 5}; println(s.f(), S.f());"
            "s.f = 3; println(clone(s).f, s, typeof(s))",
            "5 1\n3 S{} ref",
        ),
        (
            "struct S { func split() { 'mine' } func len() { 7 } func to_str() { '!' } }"
            "for x in [S, 'a b'] { println(x.split(), x.len(), x.to_str()) }",
            "mine 7 !\n[a,b] 3 a b",
        ),
        (
            "struct O { var k = 3; struct I { var v = k } func make() { new I{} } }"
            "println(O{k: 4}.make(), O)",
            "I{v:4} O{k:3, I:I{v:3}}",
        ),
        (
            "struct S { var a = 1; func make() { Self{} } } var old = S; struct S { var b = 2 }"
            "println(old.make(), S{})",
            "S{a:1} S{b:2}",
        ),
        (
            "func kind(n) { struct { var v = n; func again() { Self{} } } }"
            "var a = kind(1); var b = kind(2); println(a.again(), b.again())",
            "{v:1} {v:2}",
        ),
        ("struct S { var n = 1; func f(self) { self = S{n: 2}; n + self.n } } println(S.f())", "3"),
        (
            "struct S { var __x = 1; func __init__() { __x } } println(S, S.__init__())",
            "S{__x:1} 1",
        ),
        ("struct Map { var a } println(Map{a: 2})", "Map{a:2}"),
    ],
)
def test_structs(program, expected):
    assert printed(program) == expected


def test_many_early_results_in_one_value_do_not_nest_the_python():
    guards = "".join(f"if x == {k} {{ {k} }} x += 0;\n" for k in range(120))
    assert (
        printed(f"for x in [3, 115, 500] {{ println(do {{ {guards} 'none' }}) }}") == "3\n115\nnone"
    )


@pytest.mark.parametrize(
    ("program", "line", "expected"),
    [
        (
            "println(range(3).map($(n) if n > 1 { 'a' } else { 'b' }))",
            'println(["a" if n > 1 else "b" for n in range(3)])',
            "[b,b,a]",
        ),
        ("var far = 1 / 0; println(min(far, 2), -1 / 0, 1 / -0)", "far = inf", "2 -inf -inf"),
        (
            "var xs = [1, true]; for i in range(2) { println(i >= 0 and xs[i] == 1) }",
            "println(i >= 0 and equal(xs[i], 1))",
            "true\nfalse",
        ),
        (
            "struct V { var x = 3; func twice() { V{x: x + x} } } var v = V{};"
            "for i in range(60) { v = v.twice() } println(v)",
            "return V(self.x + self.x)",
            "V{x:3458764513820541000}",
        ),
    ],
)
def test_plain_python(program, line, expected):
    assert line in map(str.strip, python_of(program, "shlang", "script").splitlines())
    assert printed(program) == expected


def test_a_deep_list_prints():
    program = "var a = []; for i in range(9000) { a = [a] } println(to_str(a).len())"
    assert printed(program) == "18002"


@given(random=st.randoms(use_true_random=True))
def test_the_reference_interpreter_agrees(random):
    program, output, failed = random_program(random), io.StringIO(), False
    note(program)
    previous = host.use(host.Host(1))
    with contextlib.redirect_stdout(output):
        try:
            shlang_reference.run(program)
        except RunError:
            failed = True
        finally:
            host.use(previous).end()
    translated = run_in("strict", program, "shlang")
    assert (translated.output, bool(translated.error)) == (output.getvalue(), failed)
