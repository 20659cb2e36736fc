"""Moon programs that use other files, read and write, and draw."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import translator
from tests.support import outcome, output_of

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


def test_using_a_file_passes_over_objects_that_only_claim_to_be_modules(monkeypatch):
    class Impostor:
        __slots__ = ()
        __class__ = type(sys)

    monkeypatch.setitem(sys.modules, "impostor", Impostor())
    write(base="size is 3\n", main='from "base.moon" use *\ndouble is size * 2\n')
    assert translator.load("main.moon").double == 6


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


# `area` is a property in one used file and an action in the other, and neither knows of the other.
MIXED_SORTS = {
    "tiles": "thing Tile\n    has area\naction twice it\n    result it area * 2\n",
    "floors": 'from "tiles.moon" use *\naction floor it\n    result twice it\n',
    "discs": "thing Disc\n    action area\n        result 3\n"
    "action half it\n    result it area / 2\n",
    "main": 'from "floors.moon" use *\nfrom "discs.moon" use *\nfrom "tiles.moon" use *\n'
    "tile is Tile\ntile area is 5\nprint floor Disc half tile\n",
}


def test_used_files_read_members_of_a_sort_that_they_do_not_know(capsys):
    write(**MIXED_SORTS)
    assert output_of(MIXED_SORTS["main"], "moon") == "6 2.5\n"
    translator.load("main.moon")
    assert capsys.readouterr().out == "6 2.5\n"


@pytest.mark.parametrize("what", [["."], ["main.moon", "--standalone"]])
def test_built_files_read_members_of_a_sort_that_they_do_not_know(what, capfd):
    write(**MIXED_SORTS)
    subprocess.run([sys.executable, "-m", "translator", "build", *what], check=True)
    subprocess.run([sys.executable, "main.py"], check=True)
    assert capfd.readouterr().out == "6 2.5\n"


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
