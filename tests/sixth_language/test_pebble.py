"""A language that no shared pass has heard of gets all that the five get."""

import sys
from unittest import mock

import pytest

import translator
from tests.sixth_language.front_end import PEBBLE
from tests.support import outcome, output_of, warnings_of
from translator import languages

DOUBLING = """\
-- Grains on a chessboard
set grains to 1
repeat 2 * 5 [ set grains to grains * 2 ]
say grains
"""


@pytest.fixture(autouse=True)
def _registered():
    with mock.patch.dict(languages.SUFFIXES), mock.patch.dict(languages._registered):
        languages.register(PEBBLE, ".pebble")
        yield


def test_it_runs_in_every_mode():
    assert output_of(DOUBLING, "pebble") == "1024\n"


def test_it_becomes_plain_python():
    assert translator.translate(DOUBLING, "pebble") == (
        "from tests.sixth_language.runtime import say\n"
        "import runtime_support  # noqa: F401\n\n"
        "# Grains on a chessboard\n"
        "grains = 1\n"
        "for turn in range(2 * 5):\n"
        "    grains *= 2\n"
        "say(grains)\n"
    )


@pytest.mark.parametrize(
    ("program", "error"),
    [
        ("set a 1", ("expected `to`, but found `1`", 1, 7)),
        ("say 1\nsay b", ("`b` has not been set", 2, 5)),
        (
            'set a to 1\nrepeat 2 [ say a + 1 set a to "x" ]',
            ("a number is needed here, not text", 2, 16),
        ),
    ],
)
def test_its_errors_have_their_places(program, error):
    assert outcome(program, "pebble")[1:4] == error


def test_it_is_warned_of_what_will_fail():
    assert warnings_of('say "a" * 2', "pebble") == ["`*` cannot work on a string and a number"]


def test_python_can_import_it(tmp_path, monkeypatch):
    (tmp_path / "board.pebble").write_text(DOUBLING)
    monkeypatch.syspath_prepend(tmp_path)
    translator.install()
    try:
        with mock.patch.dict(sys.modules):
            assert __import__("board.pebble").grains == 1024
    finally:
        translator.uninstall()
