"""What docs/limits.md says will work does, and what it says is refused gets a clear error."""

import resource
from functools import partial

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
from tests.support import ROOT, file_name, outcome, output_of, python_of, run_in
from translator.emit.writer import MAX_BLOCK_DEPTH, MAX_LOOP_DEPTH
from translator.syntax.brackets import MAX_BRACKET_DEPTH
from translator.syntax.decoding import MAX_SOURCE_SIZE
from translator.syntax.precedence import MAX_OPERATORS

bracketed = for_each(MINIONESE, MELON, SHLANG, MELODEON)  # in Moon, brackets make a comment
recursive = for_each(MINIONESE, MELON, SHLANG, MOON)


def _with_a(dialect, *rest):
    return lines(dialect.let % ("a", "1"), *rest)


def _works(program, dialect):
    """The output in every mode, once black too has coped with it."""
    compile(python_of(program, dialect.name), "built.py", "exec")
    return output_of(program, dialect.name)


def _blocks(dialect, depth):
    return _with_a(dialect, dialect.nested(dialect.choice, ["a > 0"] * depth, dialect.show % "a"))


def _loops(dialect, depth):
    counters = [f"i{n}" for n in range(depth)]
    return _with_a(dialect, dialect.nested(dialect.loop, counters, dialect.show % "a"))


def _chain(dialect, count):
    branch = dialect.choice.removesuffix("\nelse 0")
    branches = [branch.replace("@", f"n == {n}") % (dialect.show % n) for n in range(count)]
    chain = (" eko " if dialect is MINIONESE else " else ").join(branches)
    return lines(dialect.let % ("n", count - 1), chain + " else 0" * (dialect is MELODEON))


def _capped(memory=2 * 2**30):
    resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))  # so that a hang fails, rather than waits


@bracketed
def test_nested_brackets(dialect):
    sums = _with_a(dialect, dialect.show % ("(a + " * 100 + "a" + ")" * 100))
    assert _works(sums, dialect) == "101\n"
    lists = "[" * 100 + "1" + "]" * 100
    assert _works(dialect.show % lists, dialect) == lists + "\n"


@every_dialect
def test_nested_calls(dialect):
    calls = "0"
    for _ in range(100):
        calls = dialect.call % ("more", calls)
    assert _works(dialect.with_functions([("more", "n + 1")], calls), dialect) == "100\n"


@every_dialect
def test_nested_blocks(dialect):
    assert _works(_blocks(dialect, 50), dialect) == "1\n"


@every_dialect
def test_nested_loops(dialect):
    assert _works(_loops(dialect, 19), dialect) == "1\n"


@every_dialect
def test_a_long_sum(dialect):
    assert _works(_with_a(dialect, dialect.show % " + ".join("a" * 1000)), dialect) == "1000\n"


@bracketed
def test_a_long_chain_of_conditions(dialect):
    assert _works(_chain(dialect, 500), dialect) == "499\n"


@every_dialect
def test_a_long_literal(dialect):
    numbers = [str(n) for n in range(50_000)]
    program = dialect.show % f"[{', '.join(numbers)}]"
    if dialect is MOON:
        program = lines("xs is list", *(f"    {n}" for n in numbers), "print xs")
    output = run_in("script", program, dialect.name).output
    assert output.replace(" ", "") == f"[{','.join(numbers)}]\n"


@recursive
def test_deep_recursion_also_in_a_built_file(dialect, project, medley):
    program = {
        MINIONESE: "mef down(n) { asa n == 0 paratu 0 paratu 1 + down(n - 1) }",
        MELON: "function down(n) { if (n == 0) return 0; return 1 + down(n - 1); }",
        SHLANG: "func down(n) { if n == 0 { return 0; } return 1 + down(n - 1); }",
        MOON: "action down n\n    if n is 0\n        result 0\n    result 1 + down n - 1",
    }[dialect]
    name = file_name(dialect.name)
    project.write(name, lines(program, dialect.show % (dialect.call % ("down", 10_000))))
    assert project.medley("run", name) == (0, "10000\n", "")
    assert medley("build", name).status == 0
    assert project.python("main.py") == (0, "10000\n", "")


@pytest.mark.parametrize(
    ("language", "program", "output", "error"),
    [
        ("minionese", "la a = [] hat(a, a) bello(a)", "", "contains itself"),
        ("melon", "let a = []; a.append(a); print(a);", "", "recursion"),
        ("shlang", "var a = []; a.push(a); println(a);", "", "itself"),
        ("moon", "use list\na is list\nlist add a a\nprint a", "[...]\n", ""),
    ],
)
def test_a_list_that_contains_itself(language, program, output, error):
    result = outcome(program, language)
    assert result.output == output
    assert error in result.error if error else result.error is None


@every_dialect
def test_what_nests_too_deeply_is_refused_with_the_limit(dialect):
    refusals = {
        _blocks(dialect, 150): str(MAX_BLOCK_DEPTH),
        _loops(dialect, MAX_LOOP_DEPTH + 1): str(MAX_LOOP_DEPTH),
        _with_a(dialect, dialect.show % " + ".join("a" * 5002)): "too long",
        dialect.show
        % ("(" * 100_000 + "1" + ")" * 100_000): (
            "`)`" if dialect is MOON else str(MAX_BRACKET_DEPTH)
        ),
    }
    for program, words in refusals.items():
        assert words in run_in("script", program, dialect.name).error


@pytest.mark.parametrize(
    ("language", "program"),
    [
        ("melon", "let a = 1; print(" + "(a++ > 0 && " * 120 + "true" + ")" * 121),
        ("melodeon", "[" * 60 + "1" + " for x in [1]]" * 60),
    ],
    ids=["conditions", "comprehensions"],
)
def test_expressions_that_become_blocks_count_towards_the_limits(language, program):
    assert "nested too deeply" in run_in("strict", program, language).error


@bracketed
def test_an_endless_chain_is_refused_at_its_place(dialect):
    result = run_in("script", _chain(dialect, 10_000), dialect.name)
    assert "too deeply" in result.error
    assert result.line > 1


@every_dialect
def test_a_huge_source_is_refused(dialect, project):
    with project.write(file_name(dialect.name), "").open("wb") as file:
        file.write(b" " * (MAX_SOURCE_SIZE + 1))
        file.truncate(100 * 10**6)
    result = project.medley("run", file_name(dialect.name), preexec_fn=_capped)
    assert (result.status, result.out) == (1, "")
    assert result.err.startswith("error: this file is too large")


@pytest.mark.parametrize(
    ("language", "program", "words"),
    [
        *(
            (
                each.name,
                each.with_functions([("f", "1 + " + each.call % ("f", "n"))], each.call % ("f", 1)),
                "never",
            )
            for each in (MINIONESE, MELON, SHLANG, MOON)
        ),
        ("shlang", "struct S { var s = new S{}; }", "never"),
        ("shlang", "func f(x) { return [x].map(f); } f(1);", "never"),
        ("moon", "thing T\n    action default\n        t is T\nt is T", "never"),
        ("minionese", 'bello("ab" * 10^15)', "memory"),
        ("melon", "let xs = [1]; while (true) xs += xs;", "memory"),
        ("shlang", 'println("ab".repeat(1000000000000000));', "memory"),
        ("shlang", "println(range(1000000000000000));", "memory"),
        ("moon", 'print "ab" * 10 ** 30', "memory"),
        ("melodeon", "range(1000000000000000)", "memory"),
    ],
)
def test_what_outgrows_the_machine_is_an_ordinary_error(language, program, words, project):
    project.write(file_name(language), program)
    result = project.medley("run", file_name(language), preexec_fn=_capped)
    assert (result.status, result.out) == (1, "")
    assert words in result.err.partition("\n")[0]
    assert f"--> {file_name(language)}:" in result.err
    assert len(result.err.splitlines()) < 20


def test_running_out_of_memory_while_translating_is_an_ordinary_error(project):
    project.write("long.melon", "[" + "(1)," * 10**6 + "]")
    result = project.medley("check", "long.melon", preexec_fn=partial(_capped, 150 * 2**20))
    assert result.status == 1
    assert result.err.startswith("error: there is not enough memory to translate this program")


def test_the_manual_states_the_limits_in_force():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    for limit in (MAX_BRACKET_DEPTH, MAX_BLOCK_DEPTH, MAX_LOOP_DEPTH, MAX_OPERATORS):
        assert f"| {limit:,} |" in page
    assert f"| {MAX_SOURCE_SIZE >> 20} MB |" in page
