import json
import re
import sys

import pytest

import translator
from runtime_support._report import display_width
from translator.cli.group import COMMANDS

PROGRAM = """
    "Adds up"
    mef total(prices) {
        la sum = 0
        para i len(prices):0 sum += prices[i - 1]
        paratu sum
    }
    bello("the 🍌 cost, all in all and with nothing left out, ", total([1, 2]))
    """


def test_version_and_help(medley):
    assert medley("--version") == (0, f"medley {translator.__version__}\n", "")
    for command in [], *([name] for name in COMMANDS):
        status, out, _ = medley(*command, "--help")
        assert status == 0 and "Example" in out


@pytest.mark.parametrize("flags", [[], ["--script"], ["--strict"]])
def test_show_prints_what_build_writes(project, medley, flags):
    project.write("a.minion", PROGRAM)
    medley("build", "a.minion", *flags)
    assert medley("show", "a.minion", *flags) == (0, (project / "a.py").read_text(), "")


@pytest.mark.parametrize("width", [70, 80, 100])
@pytest.mark.parametrize("flags", [[], ["--side-by-side"]])
def test_colour_is_for_terminals_and_changes_no_text(project, medley, monkeypatch, flags, width):
    monkeypatch.setenv("COLUMNS", str(width))
    project.write("a.minion", PROGRAM)
    plain = medley("show", "a.minion", *flags).out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    coloured = medley("show", "a.minion", *flags).out
    assert coloured != plain == re.sub("\x1b.*?m", "", coloured)
    monkeypatch.setenv("NO_COLOR", "1")
    assert medley("show", "a.minion", *flags).out == plain


@pytest.mark.parametrize("width", [40, 80, 200])
def test_side_by_side_lines_statements_up_within_the_width(project, medley, monkeypatch, width):
    project.write("a.minion", PROGRAM)
    monkeypatch.setenv("COLUMNS", str(width))
    rows = medley("show", "a.minion", "--side-by-side").out.splitlines()
    assert max(map(display_width, rows)) <= width
    assert len({display_width(row.partition("│")[0]) for row in rows}) == 1
    partners = {"Adds": "# Adds", "mef total": "def total", "paratu": "return", "bello(": "bello("}
    for source, python in partners.items():
        assert any(re.search(f"{re.escape(source)}.*│ +{re.escape(python)}", row) for row in rows)


def test_the_tree(project, medley):
    project.write("a.minion", "la a = 7")
    assert "└─ Assign a  @1:" in medley("show", "a.minion", "--tree").out


def test_check_reports_every_error_of_every_file_and_runs_nothing(project, medley):
    project.write("src/a.minion", 'bello("ran")\nbello(one)\nbello(two)')
    project.write("src/deep/b.minion", "bello(")
    project.write("src/.hidden/c.minion", "bello(")
    status, out, err = medley("check", "src")
    assert (status, out) == (1, "")
    places = ["src/a.minion:2", "src/a.minion:3", "src/deep/b.minion:1"]
    assert re.findall(r"--> (.*):\d+", err) == places
    assert err.endswith("3 errors and 0 warnings in 2 files\n")


def test_warnings_leave_the_status_at_0(project, medley):
    project.write("a.minion", 'bello("a" - 1)')
    status, _, err = medley("check", "a.minion")
    assert status == 0 and err.startswith("warning:")


def test_check_as_json(project, medley):
    project.write("a.minion", "la total = 1\nbello(total, totl)")
    status, out, err = medley("check", "a.minion", "--format", "json")
    [finding] = json.loads(out)
    assert "totl" in finding.pop("message")
    assert (status, err) == (1, "")
    assert finding == {
        "file": "a.minion",
        "line": 2,
        "column": 14,
        "end_line": 2,
        "end_column": 18,
        "severity": "error",
        "hint": "did you mean `total`?",
    }
    assert medley("check", "a.minion", "--format", "json", "--set", "totl=1") == (0, "[]\n", "")


def test_show_type(project, medley):
    project.write("a.melo", "[1, 2]")
    assert medley("check", "--show-type", "a.melo") == (0, "[{1}, {2}]\n", "")


def test_the_command_s_own_process_writes_the_same_python(project, medley, checkout):
    examples = str(checkout / "examples/python")
    assert project.medley("build", examples, "-o", "out").status == 0
    assert medley("build", examples, "-o", "out", "--check") == (0, "", "5 files up to date\n")
