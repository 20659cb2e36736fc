"""What Shlang says of a program that is wrong, or looks it."""

import pytest

from tests.support import outcome, python_of, warnings_of
from translator import TranslationError
from translator.syntax.diagnostics import diagnostics_of


def failure(marked):
    """The error of a one-line program, which must start where `§` stands."""
    result = outcome(marked.replace("§", ""), "shlang")
    assert result.column == marked.index("§") + 1, result.rendered
    return result


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("§'a' + 1", "`+` needs two nums or two strs, not a str and a num"),
        (
            "var n = while more() { 1 }; func more() { §n == null }",
            "`n` is used before its declaration has run",
        ),
        (
            "var xs = [1]; xs.pop(); §xs.pop() + 1",
            "`+` needs two nums or two strs, not null and a num",
        ),
        ("var m = Map{}.set('a', 1); §2 * m.get('b')", "`*` needs two nums, not a num and null"),
        ("§'a' + 'b'.char_at(4)", "`+` needs two nums or two strs, not a str and null"),
        ("§'b'.char_at(4) < 'a'", "`<` needs two nums or two strs, not null and a str"),
        ("§'b'.char_at(0) - 1", "`-` needs two nums, not a str and a num"),
        ("§[] / 2", "`/` needs two nums, not a list and a num"),
        ("§abs(true)", "`abs` needs a num, not a bool"),
        ("§max(1, 'a')", "`max` needs a num, not a str"),
        ("if §[] {}", "a condition must be a bool or a num, not a list"),
        ("var xs = []; §xs[xs.len() - 1]", "index -1 is outside a list of length 0"),
        ("var xs = [1]; for i in [0, -1] { §xs[i] }", "index -1 is outside a list of length 1"),
        ("var p = {x: 1}; §p.y = 2", "an anonymous object has no member `y`"),
        ("§{x: 1}.__dict__", "an anonymous object has no member `__dict__`"),
        ("struct S { func f(self, a) {} } §S.f(1, 2)", "`f` takes 1 argument, but was given 2"),
        ("§pow(2)", "`pow` needs 1 more argument"),
        ("§'a'.substr(1)", "`substr` takes 2 arguments, but was given 1"),
        ("§[1].filter($(x) x)", "`filter` needs its function to give a bool, not a num"),
        ("struct S {} §S(1)", "`S` is a struct, so it cannot be called"),
        ("§x; var x", "`x` is used before its declaration has run"),
        (
            "for i in [0, 1] { func f() { §y } if i { f() }; var y }",
            "`y` is used before its declaration has run",
        ),
        (
            "struct S { func f() { §b } var a = f(); var b }",
            "`b` is used before its declaration has run",
        ),
        ("§PI = 3", "`PI` is built in, so it cannot be assigned"),
        ("var xs = []; xs.push(xs); §print(xs)", "cannot print a list that contains itself"),
        ("§range(pow(10, 12)).map($(i) i)", "this range is too large to fit in memory"),
        ("print((§print(1)))", "a call of `print` is void, so it has no value to use"),
        ("§print(1)[0]", "a call of `print` is void, so it has no value to use"),
        ("var x; if §x = 1 {}", "an assignment is void, so it has no value to use"),
        ("func f(a, §a) {}", "two parameters are named `a`"),
        ("var §null = 1", "`null` is a keyword, so it cannot be a name"),
    ],
)
def test_messages(program, message):
    assert failure(program).error == message


@pytest.mark.parametrize(
    ("program", "hint"),
    [
        ("var total; §totl", "did you mean `total`?"),
        ("struct S { var width } §S.widht", "did you mean `width`?"),
        ("§[].length()", "did you mean `len`?"),
        ("§retrun 1", "did you mean `return`?"),
        ("struct Point {} new §Piont{}", "did you mean `Point`?"),
        ("§let x = 1", "write `var` for `let`"),
        ("if true {} elif 1 > 2 { print§(1); }", "write `else if` for `elif`"),
        ("var x = 2 *§* 3", "write `pow(a, b)` for `**`"),
        ("for (var i = 0§; i < 3; i += 1) {}", "write `for x in list { ... }`"),
        ("§for i range(3) {}", "is written `for x in list { ... }`"),
        ("for i in 1.§.5 {}", "write `range(from, to)` for `..`"),
        ("{ print§(1) }", "`do { ... }`"),
        ("new S§(1)", "name the members"),
        ("S{x §= 1}", "`name: value`"),
        ("struct S { x§: 1 }", "`var x = 1;`"),
        ("var m = {§'a': 1}", "use a Map"),
        ("var n§: num = 1", "`var name = value`"),
        ("if true {}; §else {}", "the `;` before it has ended the `if`"),
        ("print(1) §else {}", "straight after the `}` of an `if`"),
        ("print(1§e5)", "`3 * pow(10, 8)`"),
        ("print(§.5)", "digits on both sides"),
        ("print(5.§)", "digits on both sides"),
        ("print(f§'{n}')", "to_str(n)"),
        ("var n = 1; n--§;", "`x -= 1`"),
        ("var p = new S§;", "`new Point{}`"),
        ("if true§: print(1)", "between braces"),
        ("if (true) §print(1)", "between braces"),
        ("if 1 §in [1] {}", "`list.has(x)`"),
        ("if true {} else §1 > 2 {}", "`else if`"),
        ("do {} while true§;", "`loop {"),
        ("func f(a§: num) {}", "only its name"),
        ("func f(a §= 1) {}", "`name ??= value`"),
        ("var s = 'ab'; s[0§:1]", "`text.substr(start, length)`"),
        ("print('ab'[0§:1])", "`text.substr(start, length)`"),
        ("§int n = 1", "declare a variable with `var`"),
        ("for k in §Map{} {}", "`new Map{}`"),
        ("func f() { 1 } §f + 1", "put `(...)` after it"),
        ("§input() - 1", "`parse_num(text)`"),
    ],
)
def test_hints(program, hint):
    assert hint in failure(program).rendered.rpartition("help: ")[2]


def test_a_print_with_no_brackets_gets_a_warning():
    assert warnings_of("println 'hi'", "shlang") == ["`println` is not called"]


def test_an_anonymous_struct_shows_no_generated_name():
    assert "Object" not in failure("struct { var n = §-null }").rendered


def test_all_static_errors_come_at_once():
    with pytest.raises(TranslationError) as raised:
        python_of("var a = print(1);\nbreak;\nvar o = {k: 1, k: 2};\n1 = 2", "shlang")
    assert [each.span.line for each in diagnostics_of(raised.value)] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("body", "effect"),
    [
        ("while n { act() }", "ends the loop after one pass"),
        ("while n { n.push(1) }", "ends the loop after one pass"),
        ("loop { if n { act() } n -= 1; }", "ends the loop"),
        ("if n { act() } return 1", "returns from the function here"),
        ("if n { f(n - 1) } println(n)", "returns from the function here"),
        ("println(do { if n { act() } 2 })", "skips what follows"),
        ("while n { act(); }", None),
        ("for x in n { act() }", None),
        ("if n { n.push(1) } 2", None),
        ("if n { value() } 2", None),
        ("if n < 0 { f(-n) } n", None),
        ("loop { if n { value() } n += 1; } return 0", None),
        ("if n { panic('no') } act()", None),
    ],
)
def test_missing_semicolon(body, effect):
    program = f"func act() {{ println() }} func value() {{ 1 }} func f(n) {{ {body} }}"
    expected = [f"with no `;` after it, this call is a result, which {effect}"] if effect else []
    assert [each for each in warnings_of(program, "shlang") if "`;`" in each] == expected


@pytest.mark.parametrize(
    ("body", "warning"),
    [
        ("'a' - 1", "`-` cannot work on a string and a number"),
        ("sqrt('a')", "`sqrt` cannot work on a string"),
        ("null.x", "the member `x` cannot work on null"),
        ("'a'.len(1)", "the method `len` with 1 argument cannot work on a string"),
        ("p.widht", "no object has a member `widht`"),
        ("S{depth: 1}", "`S` has no member `depth`"),
        ("p(1)\n[0]", "this `[` carries on from the line before it"),
        ("nowhere", "`nowhere` is not defined"),
    ],
)
def test_check_foresees_failures(body, warning):
    program = f"struct S {{ var width }} func f(p) {{ {body} }}"
    assert warnings_of(program, "shlang") == [warning]
