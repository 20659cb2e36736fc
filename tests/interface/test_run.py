import os
import signal
import sys

import pytest

from translator import pipeline
from translator.cli import launch, run
from translator.loading.files import read_source
from translator.syntax.decoding import MAX_SOURCE_SIZE

RUN = sys.executable, "-m", "translator", "run"
FAILING = 'bello("é")\nla none = 0\nbello("ü", 1 / none)\n'


def test_standard_input_with_declared_variables(project):
    flags = "--language", "minionese", "--set", "a=[1, 2]", "--final", 'b="x=y"'
    assert project.medley("run", "-", *flags, input="bello(a) bello(b)") == (0, "[1, 2]\nx=y\n", "")


def test_a_seed_fixes_chance(project):
    project.write("dice.melon", "print(random());")
    first, again, other = (project.medley("run", "dice.melon", "--seed", n) for n in "112")
    assert first.status == 0 and first == again != other


@pytest.mark.parametrize(
    "content",
    [
        FAILING.encode("utf-16"),
        FAILING.encode("utf-8-sig").replace(b"\n", b"\r"),
        FAILING.encode("cp1252"),
        FAILING.replace("0", '0 "coding: latin-1"').encode(),
    ],
    ids=["utf-16", "cr", "windows-1252", "coding"],
)
def test_an_error_quotes_its_line_however_the_file_was_saved(project, content):
    project.write("my café.MINION", content)
    status, out, err = project.medley("run", "my café.MINION")
    assert (status, out) == (1, "é\n")
    assert '--> my café.MINION:3:12\n   |\n 3 | bello("ü", 1 / none)\n' in err


def test_an_error_quotes_standard_input(project):
    status, _, err = project.medley("run", "-", "--language", "minionese", input=FAILING)
    assert status == 1 and '--> <stdin>:3:12\n   |\n 3 | bello("ü", 1 / none)\n' in err


def test_output_is_utf_8_in_any_locale(project):
    project.write("a.minion", 'bello("🍌")')
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert project.medley("run", "a.minion", env=ascii_only) == (0, "🍌\n", "")


@pytest.mark.parametrize("command", ["run", "show"])
def test_a_closed_pipe_ends_quietly(project, command):
    project.write("a.minion", "weebo da bello(1)")
    with project.start(*RUN[:-1], command, "a.minion") as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("program", ["bello(1)", "weebo da bello(1)"])
def test_a_full_disk_is_not_called_a_fault(project, program):
    project.write("a.minion", program)
    with open("/dev/full", "w") as full:
        status, _, err = project.medley("run", "a.minion", stdout=full)
    assert (status, err) == (1, "error: cannot write the output: there is no room left for it\n")


def test_closed_streams_are_no_error(project):
    project.write("a.minion", "bello(1)")
    assert project.run("sh", "-c", '"$@" a.minion <&- >&-', "sh", *RUN) == (0, "", "")


def test_ctrl_c_ends_quietly(project):
    project.write("a.minion", "weebo da bello(1)")
    # A shell's background jobs inherit a Ctrl-C that is ignored.
    with project.start(
        *RUN, "a.minion", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == ("", 130)


def test_a_huge_file_is_refused_without_being_read(project):
    path = project.write("huge.minion", "")
    with open(path, "wb") as file:
        file.truncate(100 * 2**20)
    assert len(read_source(str(path))) == MAX_SOURCE_SIZE + 1
    status, _, err = project.medley("run", "huge.minion")
    assert status == 1 and "too large" in err


@pytest.mark.parametrize("debug", ["0", "1"])
def test_a_fault_of_medley_s_own_says_so(project, medley, monkeypatch, debug):
    project.write("a.minion", "")
    monkeypatch.setenv("MEDLEY_DEBUG", debug)
    monkeypatch.setattr(pipeline, "translate", lambda *arguments: {}["oops"])
    status, _, err = medley("show", "a.minion")
    assert status == 1 and "Medley itself went wrong" in err
    assert ("Traceback" in err) == (debug == "1")


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("run gone.minion", "cannot read gone.minion: no such file"),
        ("run notes.txt", "cannot tell the language of notes.txt"),
        ("run .", "is a folder"),
        ("run -", "needs --language"),
        ("run - --language cobol", "'cobol' is not one of"),
        ("run", "missing argument"),
        ("run a.minion --fast", "no such option"),
        ("run a.minion --seed x", "--seed"),
        ("run a.minion --set n", "takes NAME=JSON"),
        ("run a.minion --set n=Bob", """--set 'n="Bob"'"""),
        ("run a.minion --set n=NaN", "is not JSON"),
        ("run a.minion --set n=1 --final n=2", "declared twice"),
        ("run a.minion --env notes.txt", "is for Melodeon"),
        ("show a.minion --script --strict", "cannot be used together"),
        ("check a.minion gone", "cannot read gone"),
        ("check a.minion --show-type", "is for Melodeon"),
        ("build a.minion -o notes.txt", "is a file"),
        ("biuld a.minion", "did you mean `build`?"),
        ("a.minion", "did you mean `medley run a.minion`?"),
    ],
)
def test_a_wrong_command_line_gets_one_line_and_status_2(project, medley, words, says):
    project.write("a.minion", "")
    project.write("notes.txt", "")
    status, out, err = medley(*words.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert says in err


def test_the_quick_parser_reads_every_option_as_click_does():
    samples = {"language": "moon", "seed": "7"}
    words = ["a.minion"]
    for option in run.command.params[1:]:
        words += [option.opts[0], *([] if option.is_flag else [samples.get(option.name, "a=1")])]
    by_click = run.command.make_context("run", list(words)).params
    listed = {k: list(v) if isinstance(v, tuple) else v for k, v in by_click.items()}
    assert launch.parse_plain(words) == listed
