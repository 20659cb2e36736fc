"""`medley explain`."""

import contextlib
import io
import random
import sys
from importlib import import_module

import pytest

from runtime_support import host
from runtime_support._ending import report_of
from tests.support import file_name, run_in
from translator import languages
from translator.explaining import explain
from translator.loading.relay import hosted_by

# In each: a call with 6 that gives 12, inside a loop of three turns, and then a choice.
ALIKE = {
    "minionese": "mef twice(n) { paratu n * 2 }\nla x = 0\npara i 4:7 x = twice(i)\n"
    "asa x > 9 x = 1",
    "melon": "function twice(n) return n * 2\nlet x = 0\nfor (i in [4, 5, 6]) x = twice(i)\n"
    "if (x > 9) x = 1",
    "shlang": "func twice(n) { n * 2 }\nvar x = 0\nfor i in range(4, 7) { x = twice(i) }\n"
    "if x > 9 { x = 1 }",
    "moon": "action twice n\n    result n * 2\ni is 3\nwhile i < 6\n    i is i + 1\n"
    "    x is twice i\nif x > 9\n    x is 1",
    "melodeon": "def twice(n: Nat) = n * 2\n---\n"
    "let x = for i in [4, 5, 6] fold x = 0 :: Nat with twice(i) in\nif x > 9 then 1 else 2",
}


@pytest.fixture
def told(project, medley, monkeypatch):
    """The sentences of a program's account."""

    def told(language, text, *options, typed=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        account = medley("explain", project.write(file_name(language), text).name, *options).err
        return [line[6:].strip() for line in account.splitlines() if line.startswith("     |  ")]

    return told


@pytest.mark.parametrize("language", ALIKE)
def test_every_language_is_told_in_the_same_words(language):
    steps = []
    explain(ALIKE[language], "main", language, steps.append)
    sentences = {step.sentence: step for step in steps}
    call, result = "Call `twice` with `n` = 6.", "`twice` gives back 6 * 2, which is 12."
    assert "twice" in sentences[call].source
    assert (sentences[call].depth, sentences[result].depth) == (0, 1)
    assert "n * 2" in sentences[result].source
    assert "Set `x` to 12." in sentences
    assert "`x > 9` is true, because `x` is 12. So this part runs." in sentences
    assert sum(each.startswith("Turn ") for each in sentences) == 3
    lines = ALIKE[language].split("\n")
    assert all(step.source == lines[step.line - 1].strip() for step in steps)


@pytest.mark.parametrize(
    ("language", "text", "sentence"),
    [
        ("melon", "let a = 2; a += 3", "Set `a` to 2 + 3, which is 5."),
        ("melon", "let a = 2; let b = (a + 1) * a", "Set `b` to (2 + 1) * 2, which is 6."),
        ("melon", "let a = [1]; let i = 0; a[i] *= 7", "Set item 0 of `a` to 1 * 7, which is 7."),
        ("melon", "let a = [[1]]; a[0][0] += 1", "Set item 0 of `a[0]` to 2."),
        ("melon", "let a = [1]; a.append('b')", 'Now `a` is [1, "b"].'),
        ("melon", "let a = [1, 2]; let b = a + [a.pop()]",
         "Set `b` to [1, 2] + [2], which is [1, 2]."),
        ("melon", "let a = []; if (a) 1", "`a` is [], which counts as true. So this part runs."),
        ("melon", "let f = len", "Set `f` to a built-in function."),
        ("melon", "let s = 'a\\n\x1b'", 'Set `s` to "a\\n\ufffd".'),
        ("melon", "while (1 > 2) 1", "`1 > 2` is false. So the loop has no turns at all."),
        ("melon", "for (x in [1]) continue", "Skip the rest of this turn."),
        ("melon", "wait(0)", "Wait for 0 seconds."),
        ("melon", "exit()", "End the program."),
        ("melon", "saveFile('a', 'b'); getFile('a')", 'Read the file "a". It says "b".'),
        ("minionese", "la o = {a: 1, b: 2}", "Set `o` to {a: 1, b: 2}."),
        ("minionese", "la o = {} o.a = 1", "Set `a` of `o` to 1."),
        ("minionese", "mef f() {} f()", "`f` is finished."),
        ("minionese", "la n = 3 asa even(n) 1 eko 2",
         "`even(n)` is false, because `n` is 3. So the `eko` part runs."),
        ("minionese", "la a = 1 la b = 2 asa a > 1 & b > 1 1",
         "`a > 1 & b > 1` is false, because `a` is 1. So this part is skipped."),
        ("shlang", "struct P { var x = 1 } new P{x: 2}", "The new `P` is P{x:2}."),
        ("shlang", "struct P { var x; func f(y) { y } } new P{}.f(1)",
         "Call `f` on P{x:null} with `y` = 1."),
        ("shlang", "struct P { var x } var p = new P{}; p.x = p; var q = p",
         "Set `q` to a value that holds itself."),
        ("shlang", "($(x) x)(1)", "The function on line 1 gives back 1."),
        ("moon", "ask 'Who?'", "There is no more input."),
        ("moon", "thing T\n    has a\n    action default a\nT 1", "Set `a` of this `T` to 1."),
        ("melodeon", "let n = 3 in assert! n > 2 in n",
         "`n > 2` is true, because `n` is 3. So the check passes."),
        ("melodeon", "let n = 1 in assert! n > 2 in n",
         "`n > 2` is false, because `n` is 1. So the check fails."),
        ("melodeon", "def f<T>(x: Any) = x is T\n---\nf<T = Nat>(1)", "`f` gives back 1."),
        ("melodeon",
         "def f<T>(x: Any) = x is T\ndef g<$n>(x: {$n}) = f<T = [Nat; $n]>(x)\n---\ng(2)",
         "Call `f` with `x` = 2 and `T` = the type [Nat; 2]."),
        ("melodeon", "[p[0] * p[1] for p in zip([2], [3])]",
         "Set the next item to 2 * 3, which is 6."),
        ("melodeon", "for x in [4] fold s = [0, 1] :: [Nat, Nat] with [s[1], x]",
         "Set `s` to [0, 1]."),
        ("melodeon", 'for i in range(1000) fold b = "" with b ++ "a"', 'Set `b` to "".'),
        ("melodeon", "[x + 1 for x in [7]]", "Set the next item to 7 + 1, which is 8."),
        ("melodeon", "let v = range(2) in [x for x in v]", "Set `v` to [0, 1]."),
    ],
)  # fmt: skip
def test_a_step_is_told_with_its_real_values(told, language, text, sentence):
    assert sentence in told(language, text)


def test_a_long_loop_is_summed_up_with_why_it_ended(told):
    text = "la t = 0\nmef add(n) { t += n }\npara i 0:5000 {\nadd(i)\nasa t > 1000000 stopa }"
    assert told("minionese", text, "--turns", "0") == [
        "Set `t` to 0.",
        "From turn 1 on, the steps are left out.",
        "The loop has reached turn 1,415. Now `i` is 1414 and `t` is 1000405.",
        "`t > 1000000` is true, because `t` is 1000405. So this part runs.",
        "Leave the loop, on turn 1,415.",
    ]


def test_a_caught_error_ends_the_calls_and_loops_that_it_leaves(project, medley):
    text = "action f\n    n is 9\n    while true\n        n is n - 1\n        1 / n\n"
    project.write("main.moon", f"{text}test\n    f\nfail\n    x is 1")
    assert medley("explain", "main.moon").err.endswith(
        "     |     The loop has reached turn 9. Now `n` is 0.\n"
        "   5 |   1 / n\n"
        "     |     Something goes wrong: Moon cannot divide by zero.\n"
        "   9 | x is 1\n"
        "     |   Set `x` to 1.\n"
    )


def test_a_huge_value_is_cut_short(told):
    _, sentence = told("shlang", "var a = 0; a = range(100000)")
    assert sentence.endswith("... (100,000 items).")
    assert len(sentence) < 100


def test_max_steps_bounds_the_account_and_the_program_goes_on(project, medley):
    project.write("main.minion", "la a = 1\na = 2\na = 3\na = 4\nbello(a)")
    status, out, err = medley("explain", "main.minion", "--max-steps", "2")
    assert (status, out, err.count("Set ")) == (0, "4\n", 2)
    assert "limit of 2 steps" in err


def test_an_endless_loop_is_stopped_though_it_catches_errors(told):
    text = "while true\n    test\n        x is 1\n    fail\n        x is 2"
    assert "still going after 15,000 more steps" in told("moon", text, "--max-steps", "3")[-1]


def test_an_endless_loop_that_prints_is_stopped_sooner(project, medley):
    project.write("main.moon", "while true\n    print 1")
    status, out, err = medley("explain", "main.moon", "--max-steps", "2")
    assert status == 0 and "still going" in err
    assert 300 < out.count("\n") < 400


def test_ctrl_c_says_how_far_a_long_loop_had_got():
    def give(turn):
        if turn == 50:
            raise KeyboardInterrupt

    steps, text = [], "para i 0:100 give(i)"
    with pytest.raises(KeyboardInterrupt):
        explain(text, "a", "minionese", steps.append, values={"give": give}, given={"give": True})
    assert [step.sentence for step in steps[-2:]] == [
        "The loop has reached turn 51. Now `i` is 50.",
        "Ctrl-C stops the program here.",
    ]


def test_steps_in_a_used_file_name_it(project, medley):
    project.write("lib/sums.moon", "action twice n\n    result n * 2")
    project.write("main.moon", 'from "lib/sums.moon" use *\nprint twice 4')
    status, out, err = medley("explain", "main.moon")
    assert (status, out) == (0, "8\n")
    assert "   2 |   result n * 2   (in lib/sums.moon)\n" in err


def test_an_error_is_reported_as_in_any_run(project, medley):
    project.write("main.melon", "print(n)\n1 / 0")
    status, out, err = medley("explain", "main.melon", "--set", "n=4")
    assert (status, out) == (1, "4\n")
    assert "so the program stops.\nerror: " in err
    assert "main.melon:2:1" in err


@pytest.mark.parametrize("language", languages.names())
def test_being_explained_changes_nothing_that_a_program_does(language, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    for seed in range(6):
        text = import_module(f"tests.generators.{language}").program(random.Random(seed))
        output, message = io.StringIO(), None
        with contextlib.redirect_stdout(output), hosted_by(host.Host(1)):
            try:
                explain(text, file_name(language), language, lambda step: None)
            except SystemExit:
                pass
            except Exception as error:
                message = report_of(error).message
        assert (output.getvalue(), message) == run_in("strict", text, language)[:2]


def test_an_ordinary_run_loads_none_of_it(project):
    project.write("main.minion", "bello(1)")
    imports = project.python("-X", "importtime", "-m", "translator", "run", "main.minion").err
    assert "translator.pipeline" in imports
    assert not [each for each in ("explaining", "durable", "repl.", "prompt_") if each in imports]
