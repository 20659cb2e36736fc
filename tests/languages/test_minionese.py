"""Minionese's meaning. Each program runs in all three modes, which must agree."""

import datetime
from unittest import mock

import pytest

import translator
from runtime_support import MedleyError, host
from tests.support import outcome, output_of, python_of, warnings_of


def printed(program):
    return output_of(program, "minionese").removesuffix("\n")


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ("3 ^ 2 ^ 3, -3 ^ 2, 20 - 5 - 3, 2 + 3 * 4 % 5", "729 9 12 4"),
        ("da | da & no, !1 == 2, da == no == no", "false true true"),
        ("-9 % 4, 9 % -4, -9 // 4, 2 // 0.1, 5.5 % 2", "-1 1 -3 20 1.5"),
        ("2 ^ 53 + 1 == 2 ^ 53, 94906267 * 94906267", "true 9007199515875288"),
        ("10 ^ 15, 10 ^ 16, 1 / 100000, 4., 0042", "1000000000000000 1e+16 1e-05 4 42"),
        ("9 ^ 999, -9 ^ 999, -4 ^ 0.5, scroot(-4)", "Infinity -Infinity NaN NaN"),
        ("0 * -3, (0 * -3) ^ -1, (-6 % 3) ^ -1", "0 -Infinity -Infinity"),
        ('"n" + 1.50, da + "!", 2 * "ab", "a\\n"', "n1.5 true! abab a\\n"),
        ('nool == nool, [] == nool, "" != nool', "true false true"),
        ('"papaya"[1:3], "papaya"[6:], [4, 5, 6][:2], [4, 5][6 / 6]', "ap  [4, 5] 5"),
        ('len("é🍌"), boma("ße"), tinee("POP"), odd(2.5), even(-4)', "2 SSE pop true true"),
        (
            '[nool, "a", [da]], mapa(), ({}), len, nah + dul + sae',
            "[null, a, [true]] {} {} <method> 6",
        ),
        (
            "{a: 1, b: {c: [{d: 2}]}, a: 3}",
            "{\n   a: 3\n   b: {\n      c: [{\n   d: 2\n}]\n   }\n}",
        ),
    ],
)
def test_values(values, expected):
    assert printed(f"bello({values})") == expected


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("la p = 1 para i 1:26 p *= i bello(p)", "1.5511210043330986e+25"),
        ("la n = 5 -2 bello(n, n-2, n - 2, n -n)", "5 3 3 0"),
        ("la n = 1 bello(n++, n, n += n, (n = 9) + n)", "2 2 4 18"),
        ("la a = [0, 0, 0] la i = 0 a[i++] = i++ a[i--] += 7 bello(a, i)", "[0, 9, 0] 1"),
        ("la n = 0 asa no & n++ > 0 {} asa da | n++ > 0 bello(n)", "0"),
        ("para i 3:0 bello(i)", "3\n2\n1"),
        ("para i 2:5 {} para j 7:7 {} bello(i, j)", "5 7"),
        ("para i:6 { asa odd(i) go bello(i) i++ }", "0\n2\n4"),
        ("la a = [1] para i:len(a) asa i < 3 hat(a, i) bello(a)", "[1, 0, 1, 2]"),
        ("para i:2 para j:9 { asa j == 1 stopa bello(i, j) }", "0 0\n1 0"),
        ("asa da { la kept = 4 } bello(kept)", "4"),
        ("para i:2 { la t bello(t) t = i }", "null\nnull"),
        ("mef f() { la n = n + 1 paratu n } la n = 1 bello(f(), n)", "2 1"),
        ("la fs = [] para i:2 { mef f() { paratu i } hat(fs, f) } bello(fs[0]())", "2"),
        (
            "mef c() { la n = 0 mef up() { paratu n++ } paratu up } la u = c() u()"
            " bello(u(), c()())",
            "2 1",
        ),
        ('mef f() { "only a comment" } bello(f())', "null"),
        ('la o = {} o.n = 1 la k = "n" o[k] += 1 bello(o.n, o.other)', "2 null"),
        ("la class = 1 la print = 2 la range = 3 para None:range print += class bello(print)", "5"),
        (
            "la a = [2] hat(a, 1, 0) hat(a, 3, 2) bello(bobPrima(a), bob(a, 1), top(a), buttom(a))",
            "1 3 2 2",
        ),
        (
            'la m = mapa() ponga(m, 2, nool) bello(has(m, "2.0"), has(m, "2"), m)',
            "true false {2.0=null}",
        ),
        (
            'la m = mapa() bello(ponga(m, da, 1), ponga(m, "true", 2), yoink(m, da), nob(m, da))',
            "null 1 2 null",
        ),
        ("la say = bello say(1, 2)", "1 2"),
        ('bello(len("" * 10 ^ 30))', "0"),
        ("la n = 3 para n 1:n bello(n) bello(n)", "1\n2"),
        ("la z = 0 * -1 bello(scroot(z ^ -1), scroot(z ^ 2), scroot(-2 ^ 3))", "NaN 0 NaN"),
        (
            "mef f(a) { la b = [0] a = b para i 0:len(a) asa i < 2 hat(b, i) paratu b }"
            " bello(f([]))",
            "[0, 0, 1]",
        ),
        (
            "mef f(a, again) { la b = [0] mef grow() { hat(b, 1) }"
            " asa again == nool paratu f(b, grow)"
            " para i 0:len(a) asa i < 2 again() paratu a } bello(f([], nool))",
            "[0, 1, 1]",
        ),
        (
            "mef f(a) { la b = [0] a[0] = b para i 0:len(a[0]) asa i < 2 hat(b, i) paratu b }"
            " bello(f([0]))",
            "[0, 0, 1]",
        ),
    ],
)
def test_programs(program, expected):
    assert printed(program) == expected


@pytest.mark.parametrize(
    ("program", "column", "says"),
    [
        ("bello(ghost)", 7, "`ghost` is not defined"),
        ("la a la a", 9, "`a`"),
        ("fin a = 1 a++", 11, "`a`"),
        ("la top = 1", 4, "`top`"),
        ("la a mef f(a) {}", 12, "`a`"),
        ("paratu 1", 1, "inside a method"),
        ("weebo da { mef f() { stopa } }", 22, "inside a loop"),
        ("f() = 1 mef f() {}", 1, "`f`"),
        ("bello(3 -1)", 9, "starts a negative number"),
        ("f() mef f() {}", 1, "`f` is not defined yet"),
        ("asa da and no { bello(1) }", 8, "`and` is not an operator"),
        ("asa da {} eko 1 < 2 { bello(1) }", 28, "cannot have a condition"),
        ("asa da:\n bello(1)", 7, "expected `{`"),
        ("asa 1 => 2 {}", 8, "no `=>`"),
        ("asa 1 =< 2 {}", 8, "no `=<`"),
        ("la 2nd = 1", 4, "start with a digit"),
        ("la a, b", 5, "only one variable"),
        ("la a = 1, b = 2", 9, "only one variable"),
        ("la f = mef(x) {}", 8, "must have a name"),
        ("la i = 0 bello(++i)", 16, "cannot come first"),
        ('bello("a \\"word\\"")', 12, "no escapes"),
        ("fin a 1", 7, "expected `=`"),
        ("la o = {a = 1}", 11, "expected `:`"),
        ("mef f {}", 7, "expected `(`"),
        ("mef f(a,) {}", 9, "expected a name after `,`"),
        ('bello("a" pi)', 11, "`,` or `+`"),
        ("la a = da ? 1 : 2", 11, "no `?`"),
        ("para 1:5 {}", 6, "not how `para` is written"),
        ("para i 5 {}", 10, "not how `para` is written"),
        ("para i 1..5 {}", 11, "not how `para` is written"),
        ("para i = 0; i < 5; i++ {}", 8, "not how `para` is written"),
    ],
)
def test_errors_before_the_run(program, column, says):
    result = outcome(f"bello(0)\n{program}", "minionese")
    assert (result.output, result.line, result.column) == ("", 2, column)
    assert says in result.error


@pytest.mark.parametrize(
    ("program", "says"),
    [
        ("da + 1", "not a boolean and a number"),
        ("1 == da", "cannot compare a number with a boolean"),
        ('bello("a" < "b")', "`<` needs two numbers"),
        ("la both = [1] + [2]", "not an array and an array"),
        ("asa 1 {}", "must be a boolean"),
        ("la a = [1] a[-1]", "index -1 is outside"),
        ("la a = [1] la i = 1 a[i] = 2", "index 1 is outside"),
        ('la a = [1] la s = "x" a[len("<" + s + 1)]', "index 3 is outside"),
        ("la a = [1] a[0.5]", "whole number"),
        ("la a = [1] a[0:2]", "index 2 is outside"),
        ('la s = "ab" s[0] = "c"', "a string cannot be changed"),
        ("la z = 0 bello(1 % z)", "zero"),
        ("para i 0:2.5 {}", "whole number"),
        ("bob([])", "empty"),
        ("la a = [1] bello(bobPrima(a) + bobPrima(a))", "empty"),
        ("la a = [] bello(top(a) + 1)", "`top` needs an array with something in it"),
        ("mef f(a) { paratu top(a) } f([1]) f(2)", "`top` needs an array, not a number"),
        ("la a = [1] para i 0:-2 a[i]", "index -1 is outside"),
        ("mapa().key", "a map has no field `key`: only an object has fields"),
        ("la o = {} o.inner.size", "null has no field `size`"),
        ("la a = [1] a[no]", "must be a number, not a boolean (false)"),
        ('bob([1], "last")', 'must be a number, not a string ("last")'),
        ("la o = {} o[12] = 1", "must be a string, not a number (12)"),
        ("la a = [] hat(a, a) bello(a)", "itself"),
        ("mef f(x) {} f()", "`f` needs 1 more argument"),
        ("la n = 1 n()", "a number is not a method"),
        ("asa no { la late = 1 } bello(late)", "`late` is used before its declaration has run"),
        ("mef f() { paratu f() } f()", "recursion never ends"),
    ],
)
def test_errors_during_the_run(program, says):
    result = outcome(f"bello(0)\nla start\n{program}", "minionese")
    assert (result.output, result.line) == ("0\n", 3)
    assert says in result.error


def test_an_unset_local_is_blamed_at_its_own_place_in_a_hot_function():
    program = "mef f(n) {\n asa n < 50 { la late = 1 }\n paratu [n,\n late]\n}\npara i:99 f(i)"
    assert outcome(program, "minionese")[2:4] == (4, 2)


@pytest.mark.parametrize(
    ("program", "warning"),
    [
        ('bello "hi"', "`bello` is not called"),
        ("la a = no asa a = da bello(a)", "this `=` assigns, inside a condition"),
    ],
)
def test_slips_that_run_get_a_warning(program, warning):
    assert warnings_of(program, "minionese") == [warning]


@pytest.mark.parametrize(
    ("program", "line"),
    [
        (
            "mef f(a) { la b = [] para i :len(a) hat(b, a[i]) paratu b } f(f([1]))",
            "for i in range(len(a)):",
        ),
        ("la a = [1, 2, 3] para k 1:3 para i 2:k - 1 bello(a[i - k])", "bello(a[i - k])"),
        ("la a = [1, 1] para i :99 a[0] = a[0] * 3 + a[1] bello(a)", "a[0] = a[0] * 3.0 + a[1]"),
        ("la p = {x: 1} para i :99 p.x = p.x * p.x + 1 bello(p)", 'p = {"x": 1.0}'),
        (
            "la a = [1, 2] la j = len(a) - 1 weebo j >= 0 & a[j] > 0 j-- bello(a[j + 1])",
            "bello(a[j + 1])",
        ),
        ("la a = [1, 2] bello(top(a), bob(a))", "bello(a[-1], a.pop())"),
    ],
)
def test_plain_python(program, line):
    assert line in map(str.strip, python_of(program, "minionese", "script").splitlines())


def test_the_date_comes_from_the_host():
    noon = datetime.datetime(2031, 3, 7, 12).timestamp()
    with mock.patch.object(host.Host, "now", return_value=noon):
        assert printed("bello(veela())") == "March 7, 2031"


def test_python_may_pass_a_whole_float_as_an_index():
    pick = translator.run("mef pick(a, i) { paratu a[i] }", "minionese")["pick"]
    assert pick([7, 8], 1.0) == 8
    with pytest.raises(MedleyError, match="index -1 is outside"):
        pick([7, 8], -1)


def test_python_may_not_take_from_a_number():
    take = translator.run("mef take(a) { paratu bob(a) }", "minionese")["take"]
    with pytest.raises(MedleyError, match="need an array, not a number"):
        take(3)
