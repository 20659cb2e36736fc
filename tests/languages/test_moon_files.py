"""Moon programs that use other files, read and write, and draw."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import translator
from tests.support import outcome, output_of, translation

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(**files):
    for stem, text in files.items():
        Path(f"{stem}.moon").write_text(text, encoding="utf-8")


def test_used_files_share_variables_and_things(capsys):
    write(
        base="class is 1\nthing Cart\n    has load\n    action report\n        print kind load\n"
        '    action kind\n        result "cart"\naction show\n    print class\n',
        main='print "main"\nfrom "base.moon" use *\nclass is class + 1\nshow\n'
        'thing Van is Cart\n    has doors\n    action kind\n        result "van"\n'
        "v is Van\nv load is 4\nv report\nprint v\n",
    )
    translator.load("main.moon")
    assert capsys.readouterr().out == "main\n2\nvan 4\nVan {load: 4, doors: null}\n"


def test_a_change_to_a_used_file_regroups_the_lines_that_call_it(capfd):
    write(main='from "tool.moon" use *\nprint f 1 2\n')
    for parameters in "a", "a b":
        write(tool=f"action f {parameters}\n    result a\n")
        command = [sys.executable, "-m", "translator", "run", "main.moon"]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""})
    assert capfd.readouterr().out == "1 2\n1\n"


def test_later_names_hide_earlier_ones(capsys):
    write(
        first="action a\n    result 1\naction b\n    result 1\naction c\n    result 1\n",
        second="action b\n    result 2\naction c\n    result 2\n",
        main='from "first.moon" use *\nfrom "second.moon" use *\n'
        "action c\n    result 3\nprint a b c\n",
    )
    translator.load("main.moon")
    assert capsys.readouterr().out == "1 2 3\n"


@pytest.mark.parametrize(
    ("used", "place", "message"),
    [
        ('from "gone.moon" use *', "used.moon:1", 'no file called "gone.moon"'),
        ('\nfrom "main.moon" use *', "used.moon:2", "round in a circle"),
        ("print 1\nprint oops", "used.moon:2", "`oops`"),
        ('from "inner.moon" use *', "main.moon:3", "`deep`"),
    ],
)
def test_a_fault_in_any_file_stops_the_program_before_it_starts(used, place, message):
    main = 'from "used.moon" use *\nprint "started"\n' + "print deep\n" * ("inner" in used)
    write(main=main, used=used, inner="deep is 1")
    result = outcome(main, "moon")
    assert result.output == "" and place in result.rendered and message in result.error


def test_a_member_of_another_sort_than_a_used_file_expects_is_warned_of():
    write(shapes="thing Tile\n    has area\naction show it\n    print it area\n")
    main = 'from "shapes.moon" use *\nthing Disc\n    action area\n        result 3\n'
    (warning,) = translation(main, "moon").analysis.warnings
    assert warning.message == '`area` is an action here, but a property in "shapes.moon"'


def test_files():
    program = """\
use file
file write "notes.txt" "é\\n"
file append "notes.txt" list
    1
print file lines "notes.txt" file exists "other.txt"
file write "nowhere/notes.txt" 1
"""
    result = outcome(program, "moon")
    assert result.output == '["é", "[1]"] false\n'
    assert result.error == 'Moon cannot write "nowhere/notes.txt": its folder is not there'


def test_text_in_a_picture_stays_text():
    words = '</text><script>&amp;"\n'
    output_of(
        f"use draw\nwords is {words!r}\ndraw color words\ndraw text 1 true words\n"
        'draw save "art.svg"',
        "moon",
    )
    (text,) = ElementTree.parse("art.svg").getroot()
    assert (text.tag, text.text) == (SVG + "text", words)
    assert text.attrib == {"x": "1", "y": "1", "fill": words}
    assert not Path("main.svg").exists()


def test_the_picture_is_saved_when_the_run_ends_even_by_an_error():
    write(kite='use draw\ndraw line 0 0 5 5\ndraw save "early.svg"\ndraw circle 1 2 3\nerror "no"')
    command = [sys.executable, "-m", "translator", "run", "kite.moon"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert "Your picture is saved in kite.svg" in done.stderr
    tags = {
        name: [each.tag.removeprefix(SVG) for each in ElementTree.parse(name).getroot()]
        for name in ("early.svg", "kite.svg")
    }
    assert tags == {"early.svg": ["line"], "kite.svg": ["line", "circle"]}
