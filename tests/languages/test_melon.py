"""melon's meaning. Each program runs in all three modes, which must agree."""

import pytest

from tests.support import outcome, output_of, python_of, translation, warnings_of


def printed(program):
    return output_of(program, "melon").removesuffix("\n")


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("2 ** 3 ** 2, -3 ** 2, 2 ** -2, 10 - 4 - 3", "64 9 0.25 3"),
        ("-9 % 4, 9 % -4, -5.5 % 2, -8 % 4 == 0", "-1 1 -1.5 true"),
        ("0.000001, 0.00000015, -0.0, 10.0 ** 20, 10.0 ** 21", f"0.000001 1.5e-7 0 {10**20} 1e+21"),
        ("2.0 ** 1023 * 2, 2.0 ** 1023 * 2 * 0, 2.0 ** 1023 * 2 % 3", "Infinity NaN NaN"),
        ("len(str(7 ** 9000)), number(str(7 ** 9000)) == 7 ** 9000", "7606 true"),
        ("round(0.5), round(-1.5), round(0.49999999999999994), round(1.005, 2)", "1 -2 0 1.01"),
        ("round(1.5, 400), round(12, 1), round(number('1e23'))", f"1.5 12 {10**23}"),
        ("floor(-7 / 2), toInt(-7 / 2), ceil(7 / 2), floor(7 / 2)", "-4 -3 4 3"),
        ("floor((2 ** 60 - 1) / 2)", str(2**59)),
        (
            "number(' +4 '), number('-.5e1'), toInt('2.9'), bool('0'), bool(1.0)",
            "4 -5 2 false true",
        ),
        ("0 == false, [0] == [false], (1,) == [1], [2] == [2.0]", "false false false true"),
        ('{"a": 1, "b": [2]} == {"b": [2], "a": 1}, {"a": 1} == {"b": 1}', "true false"),
        ("[true].contains(1), [1.0].contains(1), [[1]].contains([true])", "false true false"),
        ("true ^ false, true ^ true || true, false && 1", "true true false"),
        ("'melon'[-2:], 'melon'[1:99], (1, 2, 3)[:-1], [4, 5][4 / 4]", "on elon (1, 2) 5"),
        ("'a  b'.split(), 'ab'.split(''), 'ab'.index('c')", '["a", "", "b"] ["a", "b"] -1'),
        ("[1].insert(10 ** 30, 2).insert(-9, 0).reverse()", "[2, 1, 0]"),
        ("abs, wait, 'a'.upper", "<native abs> <syscall wait> <member_function string::upper>"),
        ("type(pow), type(syscall), type([].pop)", "native_function syscall member_method"),
        ("[1].__add__([2]).__len__(), null.__str__(), null.__eq__(0)", "2 null false"),
        ('{"k": {"a\\nb": "c\\nd"}}', '{\n  "k" : {\n    "a\n  b" : "c\n    d",\n  },\n}'),
    ],
)
def test_values(values, expected):
    assert printed(f"print({values})") == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("let i = 1; print(i++ + i++ * ++i, i--, i)", "9 4 3"),
        ("let a = 1 let b = 5 print(a+++b, a)", "6 2"),
        ("let n = 0; if (n > 0 && n++ > 0) {} print(n)", "0"),
        ("let n = 0\nprint(n)\n++n\nprint(n)", "0\n1"),
        ("let a = [1]; let b = a; a += 2; a += [3]; a = a + [4]; print(b)", "[1, 2, 3]"),
        ("let a = [[]]; a[0] += 'xy'; print(a)", '[["xy"]]'),
        ("function at(v) { print(v); return v } at([0])[at(0)] = at(7)", "7\n[0]\n0"),
        ("function at(v) { print(v); return v } at([0])[at(0)] += at(7)", "[0]\n0\n7"),
        ("for (let i = 0; i < 4; i++) { if (i < 3) continue; print(i) } print(i)", "3\n4"),
        ("let n = 2; for (let i = 0; i < n; i++) { if (n < 3) n++; print(i) }", "0\n1\n2"),
        ("for (let i = 0; i < 2; i++) {} let i = 9; print(i)", "9"),
        ("let x = 1; function f() { print(x); let x = 2; print(x) } f(); print(x)", "1\n2\n1"),
        ("let x = 1; { let x = x + 1; print(x) } print(x)", "2\n1"),
        ("let x = 1; { function f() { return x } let x = 2; print(f()) }", "1"),
        ("let fs = []; for (x in 'ab') { function f() return x; fs += f } print(fs[0]())", "a"),
        ('let d = {"a": 1}; for (k in d) d[k + k] = 2; print(d.keys())', '["a", "aa"]'),
        ("let xs = [1]; for (x in xs) if (x < 3) xs += x + 1; print(xs)", "[1, 2, 3]"),
        ("let push = [].append; push(1); print(push(2))", "[1, 2]"),
        (
            "for (v in [[], (), {}, 0, '', null, 0.5]) if (v) print(type(v))",
            "list\ntuple\ndict\nnumber",
        ),
        ('{"a": print(1)} {} { print(2) }', "1\n2"),
        ("let len = len('abc'); print(len)", "3"),
        ("function f() return abs(-1); print(f()); function abs(x) return 7; print(f())", "1\n7"),
        ("for (n in (1, 2)) { print(str(n)); str = type }", "1\nnumber"),
        ("function f() { let len = 0; len++; return len } print(f(), len('ab'))", "1 2"),
        ("let in = [1]; let class = 2; for (def in in) print(def + class)", "3"),
        ("if (false) nowhere = nothing(); print('fine')", "fine"),
        ("function f() exit([1]); f(); print('not reached')", "[1]"),
    ],
)
def test_programs(program, expected):
    assert printed(program) == expected


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("let s = 'a'; s++", "not a string and a number"),
        ("let s = 'a'; s += 1", "`str(x)` gives a string"),
        ("print([1] < [2])", "two numbers or two strings, not a list and a list"),
        ("print(2 ^ 3)", "a power is written `a ** b`"),
        ("print([7][true])", "an index must be a number, not a boolean (true)"),
        ("print([7]['first'])", 'an index must be a number, not a string ("first")'),
        ("let d = {}; d[12] = 1", "key must be a string, not a number (12)"),
        ("print((1, 2)[-3])", "index -3 is outside a tuple of length 2"),
        ("print('ab'[null:])", "a slice's bound must be a number, not null"),
        ("print({'colour': 1}['color'])", "did you mean `colour`?"),
        ("let d = {'size': 1}; d.size", 'write `x["size"]`'),
        ("[].apend(1)", "did you mean `append`?"),
        ("[].push(1)", "write `append`"),
        ("'a'.__class__", "a string has no method `__class__`"),
        ("[].pop()", "cannot `pop` from an empty list"),
        ("[1].pop(1)", "index 1 is outside a list of length 1"),
        ("'a'.upper(1)", "`upper` takes 0 arguments, but was given 1"),
        ("toInt()", "`toInt` needs 1 more argument"),
        ("print((-8) ** 0.5)", "-8 to the power 0.5 is not a real number"),
        ("print(0 ** -1)", "division by zero"),
        ("print(10 ** (10 ** 12))", "too large"),
        ("print(10 ** 400 / 3)", "too large"),
        ("let x = number('1e999'); print(floor(x))", "too large"),
        ("let x = number('1e999') * 0; print(ceil(x))", "NaN has no nearest whole number"),
        ("let x = 2; print(acos(x))", "`acos` is not defined for 2"),
        ("number('1_0')", '"1_0"'),
        ("number('nan')", '"nan"'),
        ("round(1, -1)", "0 or more places"),
        ("let xs = []; xs.append(xs); print(xs)", "recursion"),
        ("let speed = 1; print(sped)", "did you mean `speed`?"),
        ("var x = 1", "write `let` for `var`"),
        ("eval('1')", "`eval` is not defined"),
        ("sum += 1; let sum = 0", "`sum` is used before its declaration has run"),
        ("let a = 1\n(a, 2)", "is a `;` missing?"),
    ],
)
def test_run_time_errors(program, words):
    result = outcome(f"print('started');\n{program}", "melon")
    assert result.output == "started\n"
    assert words in result.rendered


@pytest.mark.parametrize(
    ("program", "column", "words"),
    [
        ("print(4--1)", 8, "`--` works only on a variable's name"),
        ("++xs[0]", 1, "`++` works only on a variable's name"),
        ("print(2e5)", 7, "`2e5` is neither a number nor a name"),
        ("import maths", 1, "`import` is reserved"),
        ("print(1 === 1)", 9, "write `==` for `===`"),
        ("for (let i = 0 i < 2; i++) {}", 16, "a `;` is missing"),
        ("for (let i = 0, i < 2, i++) {}", 15, "`for (start; test; step)`"),
        ("let a = 1, b = 2", 10, "a `let` of its own"),
        ("function f() { return let a = 1 }", 23, "write `return;`"),
        ("[1, 2].pop()", 1, "a `;` is missing before it"),
        ("while (true) let a = 1", 14, "cannot be a whole body"),
        ("let f = function() {}", 9, "declare it first"),
        ("let empty;", 10, "write `= null`"),
        ("print({a: 1})", 8, 'write `"a"`'),
        ("print('\\q')", 8, "`\\q` is not an escape"),
        ("xs[0:1] = 2", 1, "only a variable or an element can be assigned"),
        ("d.name = 2", 1, 'write `d["name"]`'),
        ("function f(a, a) {}", 15, "`a` is already declared"),
        ("{ let a = 1; { let a = 2 } }", 20, "`a` is already declared"),
        ("{ for (let i = 0;;) { let i = 1 } }", 27, "`i` is already declared"),
        ("for (;;) { function f() continue }", 25, "only be used inside a loop"),
    ],
)
def test_errors_before_the_run(program, column, words):
    result = outcome(f"print('started')\n{program}", "melon")
    assert (result.output, result.line, result.column) == ("", 2, column)
    assert words in result.rendered


@pytest.mark.parametrize(
    ("program", "warning"),
    [
        ("function f() return missing", "`missing` is not defined"),
        ("f(); function f() {}", "`f` is used before its declaration, on line 1"),
        ("function f(x) x.sort()", "no value has a method `sort`"),
        ("print('a' - 1)", "`-` cannot work on a string and a number"),
        ("print(print)\n(1)", "this `(` continues the line before it"),
    ],
)
def test_warnings(program, warning):
    assert warnings_of(program, "melon") == [warning]


def test_counting_is_written_as_python_would_have_it():
    python = python_of("let n = 0; for (let i = 2; i < 9; i++) { n++; print(i) }", "melon")
    assert "for i in range(2, 9):\n    n += 1\n" in python


def test_values_from_python_keep_their_meaning():
    program = """
        function isOne(x) return x == 1
        function holds(x) { if (x) return true; return false }
        function at(xs, i) return xs[i]
        function grow(x) { x += 1; return x }
    """
    module = {}
    exec(translation(program, "melon").code(), module)
    assert [module["isOne"](each) for each in (1, 1.0, True, "1")] == [True, True, False, False]
    assert [module["holds"](each) for each in ([], 0)] == [True, False]
    assert module["at"]("ab", 1.0) == "b"
    assert [module["grow"](each) for each in (1, [])] == [2, [1]]
