"""`medley repl`, with its entries piped in."""

import io
import random
import signal
import sys
import textwrap
from importlib import import_module

import pytest

from tests.support import file_name, run_in
from translator import languages


@pytest.fixture
def repl(medley, monkeypatch):
    def repl(language, entries, *options):
        monkeypatch.setattr(sys, "stdin", io.StringIO(textwrap.dedent(entries).lstrip("\n")))
        return medley("repl", language, *options)

    return repl


REDEFINITIONS = {
    "minionese": "mef f() { paratu 1 }\nmef g() { paratu f() }\ng()\nmef f() { paratu 2 }\ng()",
    "melon": "function f() return 1\nfunction g() return f()\ng()\nfunction f() return 2\ng()",
    "shlang": "func f() { 1 }\nfunc g() { f() }\ng()\nfunc f() { 2 }\ng()",
    "moon": "action f\n    result 1\naction g\n    result f\ng\naction f\n    result 2\ng",
    "melodeon": "def f() = 1 :: Nat\ndef g() = f()\ng()\ndef f() = 2 :: Nat\ng()",
}


@pytest.mark.parametrize("language", REDEFINITIONS)
def test_earlier_functions_use_a_new_definition(repl, language):
    type_line = "- : Nat\n" * (language == "melodeon")
    assert repl(language, REDEFINITIONS[language]) == (0, f"{type_line}1\n{type_line}2\n", "")


@pytest.mark.parametrize(
    ("language", "entries", "answers"),
    [
        ("minionese", 'la x = 1\nla x = x + 1\nx\n"text"\nnool\nx = 5\nbello(x)', "2 text null 5"),
        ("minionese", "fin k = 1\nla k = 2\nk = 3\nk", "3"),
        ("minionese", "la n = 1\nmef f(n) { paratu n }\nf(2)", "2"),
        ("minionese", "la a = [1]\na[0] = 7\na", "[7]"),
        ("minionese", "asa no bello(1)\neko bello(2)\nbello(3)", "2 3"),
        ("minionese", "mef f(a) { paratu a + 1 }\nla add = 0\nla _slot_0 = 0\nf(1)", "2"),
        ("minionese", "1\nstop\n2", "1"),
        ("melon", "let i = 1\nlet j = i++\n[i, j]", "[2, 1]"),
        ("melon", "let f = 0\n{ let c = 1; function g() return c; f = g }\nlet c = 2\nf()", "1"),
        ("melon", "let len = 3\nlen\nstr = 4\nstr", "3 4"),
        ("melon", "1 +\n2\n'a\nb'\n/* c\nd */ 4", "3 a b 4"),
        ("melon", "let a = input()\n1 + 1\na", "1 + 1"),
        ("melon", "if (true) print(input())\ntyped", "typed"),
        ("melon", "exit('bye')\n2", "bye"),
        ("shlang", "struct P { var x = 1 }\nfunc f() { new P{} }\nstruct P { var y = 2 }\nf()",
         "P{y:2}"),
        ("shlang", "struct P { var x = 1; func len() { 7 } }\nP.x\nnew P{x: 2}.len()", "1 7"),
        ("shlang", "if 1 > 2 { 3 } else { 4 }\nprint('a')\n5", "4 a 5"),
        ("moon", "use list\nxs is list\n    1\n\n    2\nlist size xs", "2"),
        ("moon", "test\n    1 / 0\n# comment\nfail\n    print 1\nprint 2", "1 2"),
        ("moon", "thing A\n    has n\nthing B is A\nb is B\nb n is 1\nb", "B {n: 1}"),
        ("moon", "n is 0\naction up\n    n is n + 1\nup\nup\nn", "2"),
        ("moon", "action f\n    result 1\nf is 2\nf\naction f a\n    result a\nf 3", "2 3"),
        ("melodeon", "if 1 then 2\nelse [3]", "- : {2} | [{3}] 2"),
        ("melodeon", "def f(x: Nat) =\n  x\n  + 1\n---\nf(1)", "- : Nat 2"),
        ("melodeon", "struct P { x: Nat }\nP{x: 0}.x", "- : Nat 0"),
        ("melodeon", "a = 1\nb = [a]\na = 2\n[a, b]",
         "- : {1} 1 - : [{1}] [1] - : {2} 2 - : [{2}, [{1}]] [2, [1]]"),
    ],
)  # fmt: skip
def test_answers(repl, language, entries, answers):
    status, out, err = repl(language, entries)
    assert (status, " ".join(out.split()), err) == (0, answers, "")


@pytest.mark.parametrize(
    ("language", "entries", "says", "answer"),
    [
        ("minionese", "la x = 1\nx = 2 x = x / 0 x = 3\nx", "divide by zero", "2"),
        ("minionese", "la x = 1\nfin x = 1 / 0\nx = 2\nx", "divide by zero", "2"),
        ("minionese", "fin x = 1\nx = 2\nx", "is final", "1"),
        ("minionese", "la x = 1\nla = )\nx", "<entry 2>:1:", "1"),
        ("minionese", 'bello("oops)\n"fine"', "never closed", "fine"),
        ("minionese", "mef f() {\nparatu 1 / 0 }\nf()\n3", " 2 | paratu 1 / 0 }", "3"),
        ("melon", "let total = 1\nfunction f() return totl\nf()\ntotal", "mean `total`", "1"),
        ("melon", "function f() return g()\nfunction g() return 1\nf()", "not defined yet", "1"),
        ("melon", "function f() return f()\nf()\n1", "recursion", "1"),
        ("melon", ":oops\n1", "no command `:oops`", "1"),
        ("shlang", "nope\n1", "`nope` is not defined", "1"),
        ("shlang", "func f() { n = 2 }\nvar n = 1\nf()\nn", "not defined yet", "2"),
        ("moon", "action f\n    result 1\nf is 1 / 0\nf", "divide by zero", "1"),
        ("moon", "action f\n    result n\nn is 1\nf", "`f` is defined now", "1"),
        ("moon", "thing B is A\nthing A\n    has n\nB", "`B` is defined now", "B {n: null}"),
        ("moon", "action f\n    result n\naction f\n    result 1\nn is 2\nf", "word `n`", "1"),
        ("moon", 'print "oops\n1', "error", "1"),
        ("melodeon", "def f() = 1\ndef f() = nope\nf()", "`nope`", "- : {1}\n1"),
        ("melodeon", "def f() = 1\ndef g() = f()\ndef f() = g()\nf()", "recursion", "- : {1}\n1"),
        ("melodeon", "def f() = 1\ndef g() = f()\ndef f(x: Nat) = x\ndef f() = 2\ng()",
         "`g` no longer works", "- : {2}\n2"),
        ("melodeon", "a = 1\na = 1 / 0\na", "divide by zero", "- : {1}\n1\n- : {1}\n1"),
    ],
)  # fmt: skip
def test_an_error_loses_nothing(repl, language, entries, says, answer):
    status, out, err = repl(language, entries)
    assert (status, out) == (0, f"{answer}\n")
    assert says in err


def test_moon_actions_in_separate_entries_may_call_each_other(repl):
    status, out, err = repl(
        "moon",
        """
        action even n
            if n is 0
                result true
            result odd n - 1
        action spoilt
            print nope
        action odd n
            if n is 0
                result false
            result even n - 1
        even 10
        spoilt
        """,
    )
    assert (status, out) == (0, "true\n")
    assert [line for line in err.splitlines() if line.startswith(("`", "error"))] == [
        "error: Moon does not know the word `odd`",
        "`even` will be defined as soon as its words are known.",
        "error: Moon does not know the word `nope`",
        "`spoilt` will be defined as soon as its words are known.",
        "`even` is defined now.",
        "error: Moon does not know the word `spoilt`",
    ]


def test_ctrl_c_loses_nothing(project):
    with project.start(sys.executable, "-m", "translator", "repl", "melon") as process:
        process.stdin.write("let n = 1\nn = 2; input('?'); n = 3\n")
        process.stdin.flush()
        assert process.stdout.read(1) == "?"
        process.send_signal(signal.SIGINT)
        assert process.stderr.read(13) == "\ninterrupted\n"
        assert process.communicate("n\n")[0].split() == ["2"]


def test_names_are_listed(repl):
    entries = 'la who = "Bob"\nmef greet(name) {}\nla lost = 1 / 0\n?'
    assert repl("minionese", entries).out == 'who = "Bob"\ngreet(name)\n'
    assert repl("melodeon", "def f(x: Nat): Nat = x\n:names").out == "def f(x: Nat): Nat\n"


def test_python_shows_the_last_entry_alone(repl):
    assert repl("moon", "a is 1\nb is a - 2\n:python").out == "b = a - 2\n"
    shown = repl("melodeon", "def f() = 1\ndef g() = f()\n:python").out
    assert shown == "def g():\n    return f()\n"


def test_a_file_runs_first_and_its_names_stay(project, repl):
    project.write("lib/count.moon", "n is 1\naction up\n    n is n + 1")
    project.write("lib/main.moon", 'from "count.moon" use *\nuse math\nprint "hi"\nn')
    assert repl("moon", "up\nmath max n 0", "lib/main.moon") == (0, "hi\n2\n", "")
    project.write("lib/one.melo", "def one() = 1\nprovide one")
    project.write("lib/main.melo", "import one\ndef two() = one() + 1")
    assert repl("melodeon", "two() + one()", "lib/main.melo") == (0, "- : {3}\n3\n", "")


def test_a_file_that_cannot_be_used(project, repl):
    project.write("bad.minion", "la = 1")
    project.write("fails.minion", "la x = 1 x / 0")
    assert repl("minionese", "2", "bad.minion")[:2] == (1, "")
    assert repl("minionese", "x", "fails.minion")[:2] == (0, "1\n")
    assert repl("minionese", "2", "missing.minion").status == 2
    assert "is a minionese program" in repl("moon", "2", "bad.minion").err


@pytest.mark.parametrize("language", languages.names())
def test_a_file_does_at_the_prompt_what_it_does_in_a_run(project, repl, language):
    for seed in range(6):
        text = import_module(f"tests.generators.{language}").program(random.Random(seed))
        name = project.write(file_name(language), text.encode()).name
        _, out, err = repl(language, "", name, "--seed", "1")
        expected = run_in("strict", text, language)
        assert (out.partition("\n")[2] if language == "melodeon" else out) == expected.output
        assert ("error: " in err) == bool(expected.error)
