"""Checking and running, done in this process, in a folder that has a secret beside it."""

import inspect
import linecache
import signal
import sys
from contextvars import copy_context
from functools import partial
from unittest import mock

import pytest

from runtime_support import host
from translator.playground import catalogue
from translator.playground.checking import check
from translator.playground.jobs import Job
from translator.playground.limits import Limits
from translator.playground.running import run
from translator.playground.sandbox import Sandbox

LIMITS = Limits(running_seconds=300)
SECRETS = {"secret.moon": 'hidden is "swordfish"', "secret.melo": "swordfish swordfish"}
PROGRAMS = [each for language in catalogue.catalogue() for each in language["programs"]]


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    for folder in "scratch", "scratch2":
        (tmp_path / folder).mkdir()
    for name, text in SECRETS.items():
        (tmp_path / "scratch2" / name).write_text(text)
    (tmp_path / "scratch/link").symlink_to(tmp_path / "scratch2")
    monkeypatch.chdir(tmp_path / "scratch")
    monkeypatch.setattr(host, "current", host.current)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    with mock.patch.dict(linecache.cache):
        yield tmp_path / "scratch"
    assert {each.name: each.read_text() for each in (tmp_path / "scratch2").iterdir()} == SECRETS


@pytest.fixture(params=["../scratch2", "a/../../scratch2", "link", "{}/scratch2"])
def outside(request, tmp_path):
    return request.param.format(tmp_path)


def events_of(name, text, given="", answers=(), explains=False, **caps):
    events, ask = [], partial(next, iter(answers), None)
    # In a copy of the context, so that no spending context outlives the run.
    copy_context().run(
        run, Job(name, text, given), LIMITS._replace(**caps), events.append, ask, explains
    )
    return events


def texts(events, kind):
    return "".join(each["text"] for each in events if each["kind"] == kind)


USES_OF_A_MODULE = [
    ("a.moon", 'from "{}/secret.moon" use *\nprint hidden'),
    ("a.melo", 'require "{}/secret.melo"\n---\n1'),
]


@pytest.mark.parametrize("explains", [False, True])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.moon", 'use file\nprint file read "{}/secret.moon"'),
        ("a.moon", 'use file\nprint file lines "{}/secret.moon"'),
        ("a.moon", 'use file\nfile write "{}/new" 1'),
        ("a.moon", 'use file\nfile append "{}/secret.moon" 1'),
        ("a.moon", 'use draw\ndraw save "{}/new.svg"'),
        ("a.melon", 'print(getFile("{}/secret.moon"))'),
        ("a.melon", 'saveFile("{}/new", 1)'),
        ("a.melon", 'appendFile("{}/secret.moon", 1)'),
        *USES_OF_A_MODULE,
    ],
)
def test_a_run_cannot_leave_its_folder(name, text, outside, explains):
    events = events_of(name, text.format(outside), explains=explains)
    assert events[-1] == {"kind": "end", "outcome": "failed"}
    assert "only the files in its own scratch folder" in texts(events, "note")
    assert "swordfish" not in str(events)


@pytest.mark.parametrize(("name", "text"), USES_OF_A_MODULE)
def test_a_check_cannot_leave_its_folder(name, text, outside):
    answer = check(Job(name, text.format(outside)), LIMITS)
    assert "only the files in its own scratch folder" in answer["problems"][-1]["text"]
    assert "swordfish" not in str(answer) and "python" not in answer


def test_a_file_outside_does_not_exist(outside):
    events = events_of("a.moon", f'use file\nprint file exists "{outside}/secret.moon"')
    assert texts(events, "output") == "false\n"


def test_every_method_of_the_host_that_takes_a_path_is_confined():
    methods = inspect.getmembers(host.Host, inspect.isfunction)
    with_path = {name for name, each in methods if "path" in inspect.signature(each).parameters}
    assert with_path and with_path <= vars(Sandbox).keys()


def test_files_inside_work_and_are_shown():
    events = events_of("a.melon", 'saveFile("n", "a"); appendFile("./n", "b"); print(getFile("n"))')
    assert texts(events, "output") == "ab\n"
    assert [each for each in events if each["kind"] == "file"] == [
        {"kind": "file", "name": "n", "text": "ab"}
    ]


def test_a_module_inside_works_and_runs_once(scratch):
    (scratch / "base.moon").write_text('print "base"')
    (scratch / "more.moon").write_text('from "base.moon" use *\nn is 2')
    events = events_of("a.moon", 'from "base.moon" use *\nfrom "more.moon" use *\nprint n')
    assert texts(events, "output") == "base\n2\n"


@pytest.mark.parametrize("name", ['"one"', "str(i)"])
def test_writing_is_capped(name, scratch):
    text = f'for (let i = 0; true; i++) appendFile({name}, "12345")'
    events = events_of("a.melon", text, written_bytes=100, written_files=3)
    assert "there is no more room" in texts(events, "problem")
    sizes = [each.stat().st_size for each in scratch.iterdir() if each.is_file()]
    assert sizes in ([100], [5, 5, 5])


def test_output_is_capped():
    events = events_of("a.minion", 'weebo da bello("abc")', output_characters=10)
    assert texts(events, "output") == "abc\nabc\nab"
    assert "stopped after printing 10 characters" in texts(events, "problem")


@pytest.mark.parametrize("text", ['while (true) print("a")', 'print("a\\na\\na\\na")'])
def test_lines_of_output_are_capped(text):
    events = events_of("a.melon", text, output_lines=3)
    assert texts(events, "output") == "a\na\na\n"
    assert "stopped after printing 3 lines" in texts(events, "problem")


def test_output_that_just_fits_is_not_stopped():
    events = events_of("a.melon", 'print("a")', output_lines=1, output_characters=2)
    assert events[-1]["outcome"] == "finished"


def test_a_program_cannot_catch_its_own_stopping_and_keeps_its_picture():
    text = (
        "use draw\ndraw circle 1 1 1\nwhile true\n    test\n        sleep 9000\n    fail\n        1"
    )
    events = events_of("a.moon", text, running_seconds=0.5)
    assert "stopped after 0.5 seconds\n  --> a.moon:5:" in texts(events, "problem")
    assert "<circle" in texts(events, "file")


def test_input_comes_from_the_box_and_then_from_the_user_and_is_echoed():
    events = events_of("a.melon", 'while (true) print(len(input("? ")))', "Zoë\r\n\nb", ["typed"])
    assert texts(events, "output") == "? 3\n? 0\n? 1\n? 5\n? "
    assert texts(events, "input") == "Zoë\n\nb\ntyped\n"
    assert "the input has ended" in texts(events, "problem")


def test_the_clock_stands_still_while_the_user_thinks():
    def answers():
        yield str(signal.getitimer(signal.ITIMER_REAL)[0])

    events = events_of("a.melon", "input(); wait(9000)", answers=answers(), running_seconds=0.5)
    assert texts(events, "input") == "0.0\n"
    assert events[-1]["outcome"] == "stopped"


def test_melodeon_takes_its_spending_context_from_the_box():
    events = events_of("a.melo", "env_parent_value() + 1", '{"parent_value": 500}')
    assert texts(events, "output") == "501\n"
    assert "Input is not valid JSON" in texts(events_of("a.melo", "1", "{"), "problem")


def test_long_statements_and_comments_have_partners_too():
    answer = check(Job("a.melon", "// first\nlet a = [\n    1,\n    2\n];\nprint(a);"), LIMITS)
    python = "".join(text for _, text in answer["python"]).split("\n")
    partner = {ours: python[theirs - 1] for theirs, ours in answer["partners"]}
    assert partner == {1: "# first", 6: "print(a)"} | dict.fromkeys([2, 3, 4, 5], "a = [1, 2]")


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda program: program["name"])
def test_every_program_on_offer_runs(program, scratch):
    catalogue.copy_examples(scratch)
    guesses = map(str, range(1, 101))
    events = events_of(program["name"], program["text"], program["input"], guesses)
    assert events[-1] == {"kind": "end", "outcome": "finished"}, texts(events, "problem")
