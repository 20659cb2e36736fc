"""Run-time errors, carets and `medley check`, in every language."""

import json
import re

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
from tests.support import file_name, outcome, warnings_of

imperative = for_each(MINIONESE, MELON, SHLANG, MOON)
_PYTHON_S_WORDS = re.compile(
    r"Traceback|[A-Za-z]Error|NoneType|'(?:int|float|str|list|dict|bool)'|operand|subscriptable"
    r"|not supported|has no attribute|positional|_value|runtime_support|on these values"
)


@every_dialect
@pytest.mark.parametrize(
    ("before", "cells"),
    [
        ("abc", 3),
        ("\t", 4),
        ("日本", 4),
        ("🙂", 2),
        ("e\u0301", 1),
        ("👩\u200d🚀", 2),
        ("❤\ufe0f", 2),
    ],
)
def test_carets_stand_under_the_fault(dialect, before, cells):
    def caret_column(text):
        program = dialect.show % (dialect.join % (dialect.string(text), "nowhere"))
        carets = re.findall(r"\| ( *)(\^+)\n", outcome(program, dialect.name).rendered)
        assert carets[-1][1] == "^" * len("nowhere")
        return len(carets[-1][0])

    assert caret_column(before) == caret_column("") + cells


@every_dialect
def test_a_run_time_error_underlines_the_expression_and_lists_the_calls(dialect):
    functions = [("inner", dialect.failing), ("class", dialect.call % ("inner", "n"))]
    program = dialect.with_functions(functions, dialect.call % ("class", 1))
    result = outcome(program, dialect.name)
    line = program.splitlines()[result.line - 1]
    assert result.column == line.index(dialect.failing) + 1
    assert f" {'^' * len(dialect.failing)}\n" in result.rendered
    assert re.findall(r"in `(\w+)`, called", result.rendered) == ["inner", "class"]


@imperative
def test_a_repeating_chain_of_calls_is_shortened(dialect):
    functions = [("ping", dialect.call % ("pong", "n")), ("pong", dialect.call % ("ping", "n"))]
    result = outcome(dialect.with_functions(functions, dialect.call % ("ping", 1)), dialect.name)
    assert "more calls" in result.rendered
    assert len(result.rendered.splitlines()) < 20


@imperative
@pytest.mark.parametrize("sign", ["-", "*", "/", "%", "<", "+"])
def test_no_python_wording_leaks_from_an_operator(dialect, sign):
    null = "nool" if dialect is MINIONESE else "null"
    for value in ('"text"', null, "0"):
        for result in (f"n {sign} 2", f"2 {sign} n"):
            program = dialect.with_functions([("f", result)], dialect.call % ("f", value))
            error = outcome(program, dialect.name)
            assert error.error or value != null
            assert not _PYTHON_S_WORDS.search(error.rendered), error.rendered


@every_dialect
def test_a_misspelt_name(dialect):
    program = lines(dialect.let % ("total", 1), dialect.show % "totl")
    assert "did you mean `total`?" in outcome(program, dialect.name).rendered


@pytest.mark.parametrize(
    ("language", "program"),
    [
        ("melon", "print({'height': 1}['hieght']);"),
        ("shlang", "struct Box { var height = 1; } println(new Box{}.hieght);"),
        ("moon", "thing Box\n    has height\nbox is Box\nprint box hieght"),
        ("melodeon", "struct Box { height: Nat }\n---\nBox{height: 1}.hieght"),
    ],
)
def test_a_misspelt_field(language, program):
    assert "did you mean `height`?" in outcome(program, language).rendered


def test_a_misspelt_field_is_a_warning_in_minionese():
    program = "la box = {height: 1} box.heights = 2 bello(box.hieght, box.heights, box.colour)"
    assert warnings_of(program, "minionese") == ["no object is given a field `hieght`"]


@every_dialect
def test_check_reports_all_static_errors_at_once(dialect, project, medley):
    fault = "nowhere%d" if dialect is MELODEON else None
    if fault:
        program = dialect.with_functions([("f", fault % 1), ("g", fault % 2)], fault % 3)
    else:
        program = lines(*[{MINIONESE: "stopa", MOON: "stop"}.get(dialect, "break;")] * 3)
    project.write(file_name(dialect.name), program)
    result = medley("check", "--format", "json", file_name(dialect.name))
    errors = [each for each in json.loads(result.out) if each["severity"] == "error"]
    assert (result.status, len({each["line"] for each in errors})) == (1, 3)


@every_dialect
def test_check_warns_of_an_unused_variable_with_status_0(dialect, project, medley):
    project.write(file_name(dialect.name), lines(dialect.let % ("spare", 1), dialect.show % 2))
    result = medley("check", file_name(dialect.name))
    assert result.status == 0
    assert result.err.startswith("warning: `spare` is never used")


@imperative
def test_check_warns_of_what_is_sure_to_fail(dialect):
    (warning,) = warnings_of(dialect.show % '"text" - 1', dialect.name)
    assert warning.startswith("`-` cannot work on")


@for_each(MELON, SHLANG)
def test_check_warns_of_a_name_that_fails_only_when_reached(dialect):
    assert warnings_of(dialect.show % "nowhere", dialect.name) == ["`nowhere` is not defined"]


@imperative
def test_check_warns_of_unreachable_code(dialect):
    function = dialect.function % ("f", "n\n    " + dialect.show % "n")
    assert warnings_of(function.replace(";;", ";"), dialect.name) == ["this can never be reached"]


def test_check_warns_of_a_call_without_brackets_in_melon():
    assert warnings_of('print "hello"', "melon") == ["`print` on its own does nothing"]
