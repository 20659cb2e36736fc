"""A syntax error is shown at its cause, in the language's words."""

import re
from itertools import islice
from random import Random

import pytest

from tests.robustness.dialects import (
    MELODEON,
    MELON,
    MINIONESE,
    MOON,
    SHLANG,
    every_dialect,
    for_each,
    lines,
)
from tests.robustness.locality import syntax_errors
from tests.support import outcome

_RULE_NAME = re.compile(r"(?<![\w`])_[A-Za-z]+|\b(?:NAME|NUMBER|STRING|OPERATOR|PREFIX|END|Rule)\b")


@every_dialect
def test_nine_in_ten_are_within_a_line_of_the_damage(dialect):
    errors = list(islice(syntax_errors(dialect.name, Random(1)), 150))
    far = [each for each in errors if each.distance > 1]
    assert len(far) <= len(errors) // 10, far
    assert not [each for each in errors if _RULE_NAME.search(re.sub("`.*?`", "", each.message))]


@every_dialect
def test_an_unclosed_bracket_is_shown_where_it_opens(dialect):
    opening = dialect.let % ("b", "(a + 1")
    result = outcome(lines(dialect.let % ("a", "1"), opening, "", dialect.show % "b"), dialect.name)
    assert (result.line, result.column) == (2, opening.index("(") + 1)


@every_dialect
def test_a_missing_quote_is_shown_though_later_strings_turn_inside_out(dialect):
    first = dialect.let % ("a", '"one')
    program = lines(first, dialect.let % ("b", '"two"'), dialect.show % '"three"')
    result = outcome(program, dialect.name)
    assert (result.line, result.column) == (1, first.index('"') + 1)
    assert "never closed" in result.error


@for_each(MINIONESE, MELON, SHLANG, MELODEON)
def test_a_string_of_several_lines_is_not_blamed_for_a_later_one(dialect):
    program = lines(dialect.let % ("a", '"one\ntwo"'), dialect.show % '"three')
    assert outcome(program, dialect.name).line == 3


@pytest.mark.parametrize(
    ("dialect", "mark"), [(MELON, "/*"), (SHLANG, "/*"), (SHLANG, "#*"), (MOON, "(")]
)
def test_an_unclosed_comment_is_shown_where_it_opens(dialect, mark):
    result = outcome(lines(dialect.show % 1, f"{mark} a remark", "and more"), dialect.name)
    assert (result.line, result.column) == (2, 1)


@every_dialect
@pytest.mark.parametrize("text", ["“hello”", '"hello”', '“hello"', "“it's”", "‘hello’"])
def test_curly_quotes(dialect, text):
    result = outcome(lines(dialect.let % ("a", text), dialect.show % '"b"'), dialect.name)
    assert result.line == 1
    assert "curly quote" in result.error


@for_each(MINIONESE, MELON, SHLANG)
def test_indentation_tells_which_brace_is_missing(dialect):
    outer, inner = (dialect.choice.replace("@", test).partition("\n")[0] for test in ("a", "b"))
    body = ["        " + dialect.show % 1] * 2
    unclosed = outcome(lines(outer, "    " + inner, *body, "}"), dialect.name)
    assert "the `{` on line 2 lacks its partner" in unclosed.rendered
    if dialect is not SHLANG:  # whose bodies need braces, so that the parser sees it at once
        unopened = outcome(lines(outer, "    " + inner[:-1], *body, "    }", "}"), dialect.name)
        assert "a `{` is missing at the end of line 2" in unopened.rendered


@pytest.mark.parametrize(
    ("language", "program", "line", "words"),
    [
        ("minionese", "la x = 1\nif x > 0 {\n    bello(x)\n}", 2, "write `asa` for `if`"),
        ("minionese", "asa da {\n} else {\n    bello(1)\n}", 2, "write `eko` for `else`"),
        ("minionese", "mfe f(x) {\n    paratu x\n}", 1, "did you mean `mef`?"),
        ("minionese", 'print("hi")', 1, "write `bello` for `print`"),
        ("minionese", "bello(da && no)", 1, "write `&` for `&&`"),
        ("minionese", "bello('hi')", 1, "has double quotes"),
        ("minionese", "la x = 1 // remark", 1, "a comment in Minionese is a string"),
        ("minionese", "bello(.5)", 1, "put a 0 before it"),
        ("minionese", "bello(1e3)", 1, "no exponent"),
        ("minionese", "bello(3 -1)", 1, "put a space after the `-`"),
        ("minionese", "bello([1,])", 1, "remove the last `,`"),
        ("minionese", 'la o = {"a": 1}', 1, "without quotes"),
        ("minionese", "para i in 0:3 bello(i)", 1, "write `para i 0:10"),
        ("minionese", 'asa da {}\n"remark"\neko {}', 3, "no comment between them"),
        ("minionese", "mef f() {\n    paratu\n}", 2, "write `paratu nool`"),
        ("minionese", "la go = 1", 1, "choose another name"),
        ("minionese", "bello([1].length)", 1, "write `len(x)`"),
        ("melon", "fucntion f(x) {\n    return x;\n}", 1, "did you mean `function`?"),
        ("melon", "if true { print(1); }", 1, "write `if (test)"),
        ("melon", "# it's a remark", 1, "a comment starts with `//`"),
        ("melon", "let café = 1;", 1, "only the letters A to Z"),
        ("melon", "function echo(d) {}\necho({\n'a' 1})", 3, "expected `:`"),
        ("shlang", "for x in [1] {\n    var = 1;\n}", 2, "expected a name"),
        ("melon", "lte x = 1;", 1, "did you mean `let`?"),
        ("shlang", "whiel true {\n    println(1);\n}", 1, "did you mean `while`?"),
        ("shlang", "def f(x) {\n    return x;\n}", 1, "write `func` for `def`"),
        ("moon", "x is 1\nwhiel x < 3\n    x is x + 1", 2, "did you mean `while`?"),
        ("moon", "// it's a remark", 1, "a comment starts with `#`"),
        ("melon", "print(7 // 2);", 1, "`//` starts a comment, which hides the `)`"),
        ("shlang", "var a = [7 // 2];", 1, "`//` starts a comment, which hides the `]`"),
        ("shlang", "println(7 // see f(2)", 1, "add the `)` that ends it"),
        ("melodeon", "(1 # 2)", 1, "`#` starts a comment, which hides the `)`"),
        ("melodeon", "if 1 thne 2 else 3", 1, "did you mean `then`?"),
        ("melodeon", "1 != 2", 1, "write `!(a == b)`"),
    ],
)
def test_hints(language, program, line, words):
    result = outcome(program, language)
    assert result.line == line
    assert words in result.rendered
