"""`medley run --state`."""

import gc
import io
import json
import math
import os
import random
import shutil
import signal
import sys
import time
from itertools import groupby
from pathlib import Path

import pytest

from runtime_support import host
from runtime_support.melon import handlers
from tests.support import file_name
from translator.durable.values import restored, stored

FIXTURE = Path(__file__).parent / "journal_version_1"
ASKERS = {
    "melon": 'print("start"); let a = input(); print(a + input())',
    "shlang": 'println("start"); var a = input(); println(a + input())',
    "moon": 'print "start"\na is ask\ntest\n    print a + ask\nfail\n    print "caught"\n',
}
COUNTERS = {
    "minionese": "para i 0:3 bello(i)",
    "melon": "for (i in [0, 1, 2]) print(i)",
    "shlang": "for i in range(3) { println(i) }",
    "moon": "print 0\nprint 1\nprint 2",
    "melodeon": "[x for x in range(3)]",
}


@pytest.fixture
def run(medley, monkeypatch):
    """Runs a program in this process, with the journal `state`."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    monkeypatch.setattr(host, "current", host.current)
    monkeypatch.setattr(gc, "freeze", lambda: None)

    def run(name, *options, typed=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        return medley("run", name, "--state", "state", *options)

    return run


def start(project, name, **options):
    command = sys.executable, "-m", "translator", "run", name, "--state", "state"
    return project.start(*command, **options)


def wait_until(is_ready, process):
    while not is_ready():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.001)


def size_of(path):
    return path.stat().st_size if path.exists() else 0


@pytest.mark.parametrize("language", ASKERS)
def test_a_run_is_suspended_when_the_input_runs_out(project, run, language):
    name = project.write(file_name(language), ASKERS[language]).name
    assert run(name)[:2] == (75, "start\n")
    assert run(name, typed="x\n")[:2] == (75, "")
    assert run(name, typed="y\n") == (0, "xy\n", "")


def test_the_line_on_how_to_resume_is_a_command_that_does(project):
    project.write("my quiz.melon", "print(input(), n)")
    first = project.medley("run", "my quiz.melon", "--state", "state", "--set", "n=[1, 2]")
    assert first.status == 75
    command = first.err.partition("to resume, run: medley ")[2]
    again = project.run("sh", "-c", f'"$0" -m translator {command}', sys.executable, input="a\n")
    assert again == (0, "a [1, 2]\n", "")


def test_no_input_is_taken_but_what_is_used(project):
    project.write("one.melon", "print(input())")
    script = '"$0" -m translator run one.melon --state state; cat'
    assert project.run("sh", "-c", script, sys.executable, input="é\r\nrest\n").out == "é\nrest\n"


@pytest.mark.parametrize("language", COUNTERS)
def test_a_journal_that_is_cut_at_any_byte_is_carried_on(project, run, language):
    name, state = project.write(file_name(language), COUNTERS[language]).name, project / "state"
    lines, whole = run(name).out.splitlines(keepends=True), state.read_bytes()
    header = whole.index(b"\n")
    for size in 0, 1, header // 2, *range(header, len(whole), 1 if language == "melon" else 9):
        state.write_bytes(whole[:size])
        done = max(whole[:size].count(b"\n") - 1, 0)
        assert run(name) == (0, "".join(lines[done:]), "")
        assert state.read_bytes() == whole


def test_killing_the_process_repeats_at_most_the_effect_in_flight(project):
    project.write("flag", "go")
    project.write(
        "work.melon",
        """
        let total = 0
        for (let i = 0; getFile("flag") == "go"; i++) {
            let drawn = floor(random() * 1000)
            total += drawn
            print(i, drawn, total)
            appendFile("log", str(i) + "\\n")
        }
        print("end")
        """,
    )
    chance, kills, state = random.Random(1), 40, project / "state"
    with open(project / "out", "ab") as out:
        for _ in range(kills):
            size = size_of(state) + chance.randrange(2000)
            with start(project, "work.melon", stdout=out) as process:
                wait_until(lambda size=size: size_of(state) >= size, process)
                process.send_signal(signal.SIGKILL)
        project.write("flag", "stop")
        assert project.medley("run", "work.melon", "--state", "state", stdout=out).status == 0
    printed, logged = ((project / each).read_text().splitlines() for each in ("out", "log"))
    *lines, last = (line for line, _ in groupby(printed))
    total = 0
    for turn, line in enumerate(lines):
        total += (drawn := int(line.split()[1]))
        assert line == f"{turn} {drawn} {total}"
    assert last == "end"
    assert len(lines) > kills
    assert [line for line, _ in groupby(logged)] == [str(turn) for turn in range(len(lines))]
    assert len(printed) + len(logged) - (2 * len(lines) + 1) <= kills


def test_ctrl_c_can_be_resumed_and_a_second_process_is_refused(project, run):
    project.write("ask.melon", 'print(1); print(input("?"))')
    with start(project, "ask.melon") as first:
        assert first.stdout.read(3) == "1\n?"
        before = (project / "state").read_bytes()
        second = run("ask.melon", typed="x\n")
        assert second[:2] == (2, "")
        assert "in use by another process" in second.err
        assert (project / "state").read_bytes() == before
        first.send_signal(signal.SIGINT)
        assert "to resume" in first.stderr.read()
    assert first.returncode == 130
    assert run("ask.melon", typed="x\n") == (0, "?x\n", "")


@pytest.mark.parametrize(("passed", "left"), [(45, 15), (600, 0), (-600, 60)])
def test_a_wait_resumes_with_the_time_that_is_left(project, run, monkeypatch, passed, left):
    def interrupt(self, seconds):
        raise KeyboardInterrupt

    project.write("nap.moon", 'sleep 60000\nprint "awake"\nask')
    monkeypatch.setattr(host.Host, "now", lambda self: 1000.0)
    monkeypatch.setattr(host.Host, "sleep", interrupt)
    assert run("nap.moon").status == 130
    waits = []
    monkeypatch.setattr(host.Host, "now", lambda self: 1000.0 + passed)
    monkeypatch.setattr(host.Host, "sleep", lambda self, seconds: waits.append(seconds))
    assert run("nap.moon").out == "awake\n"
    assert run("nap.moon", typed="\n").status == 0
    assert waits == [left]


def test_a_seeded_run_goes_on_with_its_sequence(project, run):
    project.write("dice.moon", "use math\nprint random\nask\nprint random math between 1 1000")
    parts = run("dice.moon", "--seed", "3").out + run("dice.moon", "--seed", "3", typed="\n").out
    (project / "state").unlink()
    assert parts == run("dice.moon", "--seed", "3", typed="\n").out


def test_a_picture_is_saved_only_when_the_run_finishes(project, run):
    project.write("art.moon", "use draw\ndraw circle 1 2 3\nask\ndraw circle 4 5 6")
    assert run("art.moon").status == 75
    assert not (project / "art.svg").exists()
    assert run("art.moon", typed="\n").status == 0
    assert (project / "art.svg").read_text().count("<circle") == 2


def test_recursion_that_is_caught_replays_to_the_same_depth(project):
    project.write(
        "deep.moon",
        "n is 0\naction down\n    random\n    n is n + 1\n    down\n"
        "test\n    down\nfail\n    print n\nask\nprint n",
    )
    first = project.medley("run", "deep.moon", "--state", "state")
    second = project.medley("run", "deep.moon", "--state", "state", input="\n")
    assert (first.status, second) == (75, (0, first.out, ""))


@pytest.mark.parametrize(
    "attempt",
    [
        'file read "none"',
        'file read "."',
        'file read "bad"',
        'file write "no/x" 1',
        "sleep 10 ** 20",
    ],
)
def test_an_effect_that_failed_fails_in_the_same_words_again(project, run, attempt):
    project.write("bad", b"\xff")
    project.write(
        "try.moon", f"use file\ntest\n    {attempt}\nfail as e\n    print e\nask\nprint e"
    )
    first = run("try.moon")
    project.write("none", "here now")
    assert (first.status, run("try.moon", typed="\n")) == (75, (0, first.out, ""))


@pytest.mark.parametrize(
    ("language", "program", "effects"),
    [
        ("minionese", "bello(1, veela())", "now write"),
        ("melon", "print(1, random()); wait(0); confirm('a'); alert('b'); exit('c')",
         "random write now sleep read_line write write"),
        ("melon", "saveFile('f', 1); appendFile('f', 2); getFile('f')",
         "write_file write_file read_file"),
        ("shlang", "println(time(), rand_num(2)); wait(0.001); print(input('a'))",
         "now random write now sleep read_line write"),
        ("moon", "use draw\ndraw circle 1 2 3", "write_file remark"),
        ("melodeon", "[1, 2]", "write"),
    ],
)  # fmt: skip
def test_a_program_has_the_effects_that_older_journals_expect(
    project, run, language, program, effects
):
    run(project.write(file_name(language), program).name, typed="y\n")
    _, *records, _ = map(json.loads, (project / "state").read_text().splitlines())
    assert [record["effect"] for record in records] == effects.split()


def test_a_syscall_is_answered_once(project, run, monkeypatch):
    calls = []

    def handler():
        calls.append(host.current.random())
        return {"pair": (1, 2**70), "list": [None, 0.5]}

    monkeypatch.setitem(handlers._registered, "mine", handler)
    project.write(
        "call.melon", 'let got = syscall("mine"); input(); print(got["pair"], got["list"])'
    )
    assert run("call.melon").status == 75
    assert run("call.melon", typed="\n").out == f"(1, {2**70}) [null, 0.5]\n"
    assert len(calls) == 1


def test_a_syscall_must_give_plain_data(project, run, monkeypatch):
    monkeypatch.setitem(handlers._registered, "mine", object)
    project.write("call.melon", 'syscall("mine")')
    assert "a durable run cannot keep" in run("call.melon").err


@pytest.mark.parametrize(
    "value",
    [None, True, -(10**5000), 1.0, -0.0, math.inf, "\ud800\n", b"\0", [(1,), {2: {"dict": []}}]],
    ids=lambda value: type(value).__name__,
)
def test_values_come_back_as_they_were(value):
    again = restored(json.loads(json.dumps(stored(value), allow_nan=False)))
    assert (type(again), again) == (type(value), value)


@pytest.mark.parametrize(("program", "status"), [("print(1)", 0), ("print(1); 1 / 0", 1)])
def test_a_finished_run_does_nothing(project, run, program, status):
    project.write("once.melon", program)
    assert run("once.melon")[:2] == (status, "1\n")
    before, again = (project / "state").read_bytes(), run("once.melon")
    assert again[:2] == (status, "")
    assert "already finished" in again.err
    assert (project / "state").read_bytes() == before


def test_only_the_owner_may_read_a_journal(project, run):
    project.write("one.minion", "bello(1)")
    project.write("state", "").chmod(0o666)
    run("one.minion")
    assert (project / "state").stat().st_mode & 0o777 == 0o600


def replacing(name, old, new):
    return lambda project: project.write(name, (project / name).read_bytes().replace(old, new, 1))


@pytest.mark.parametrize(
    ("change", "options", "says"),
    [
        (replacing("main.moon", b"print", b"print "), (), "before it was changed"),
        (replacing("used.moon", b"1", b"2"), (), "before it was changed"),
        (lambda project: None, ("--set", "x=1"), "other values for --set"),
        (lambda project: project.write("state", "my homework"), (), "not a Medley journal"),
        (lambda project: project.write("state", b"\x80\x04\n"), (), "not a Medley journal"),
        (lambda project: project.write("state", "[1]\n"), (), "not a Medley journal"),
        (replacing("state", b'"version":1', b'"version":2'), (), "upgrade Medley"),
        (replacing("state", b'{"effect"', b'{"eff'), (), "damaged at line 2"),
        (replacing("state", b'"result":0', b'"result":"0","x":0'), (), "damaged at line 2"),
        (replacing("state", b'"write"', b'"sleep"'), (), "line 3 records `sleep`"),
    ],
)
def test_a_refusal_leaves_the_file_untouched(project, run, change, options, says):
    project.write("used.moon", "one is 1")
    project.write("main.moon", 'from "used.moon" use *\nprint random * 0 + one\nask')
    assert run("main.moon", "--seed", "1").status == 75
    with open(project / "state", "ab") as state:
        state.write(b'{"torn')
    change(project)
    before, refused = (project / "state").read_bytes(), run("main.moon", *options, typed="\n")
    assert refused[:2] == (2, "")
    assert says in refused.err
    assert (project / "state").read_bytes() == before


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_what_is_not_a_file_is_no_journal(project, run, make):
    project.write("one.minion", "bello(1)")
    make(project / "state")
    assert "not a Medley journal" in run("one.minion").err


def test_a_journal_that_cannot_grow_can_be_resumed(project, run):
    project.write("many.minion", "para i 0:200 bello(i)")
    script = 'ulimit -f 2; "$0" -B -m translator run many.minion --state state'
    first = project.run("sh", "-c", script, sys.executable)
    assert first.status == 2
    assert "cannot write state" in first.err
    assert first.out.split()[:-1] + run("many.minion").out.split() == [*map(str, range(200))]


@pytest.mark.parametrize("options", [(), ("--strict",)])
def test_a_journal_of_version_1_is_carried_on(project, run, options):
    shutil.copytree(FIXTURE, project.root, dirs_exist_ok=True)
    (project / "diary.moon").rename(project / "renamed.moon")
    resumed = run("renamed.moon", "--final", 'town="Leeds"', *options, typed="tea\n")
    assert resumed == (0, (FIXTURE / "resumed.out").read_text(), "")
    assert not (project / "diary.txt").exists()


def test_a_hundred_thousand_effects_are_replayed(project):
    adding = "let t = 0; for (let i = 0; i < 100000; i++) t += random()"
    project.write("long.melon", f"{adding}; print(t); input(); print(t)")
    command = "run", "long.melon", "--state", "state"
    first = project.medley(*command)
    assert project.medley(*command, input="\n") == (0, first.out, "")
