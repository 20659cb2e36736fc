"""A module's long loops move into functions, and the module cannot tell."""

from importlib import import_module
from unittest import mock

import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st

import translator
from tests.support import outcome, python_of
from translator.emit import long_loops

SUM = "la total = 0 para i:PASSES total += i % 2"


def test_a_short_loop_stays_where_it_is():
    assert "def " not in python_of(SUM.replace("PASSES", "900"), "minionese")


def test_a_long_loop_hands_its_variables_back():
    program = SUM.replace("PASSES", "90000")
    assert "total = _loop(total)" in python_of(program, "minionese")
    assert translator.run(program, "minionese")["total"] == 45000


def test_it_hands_back_only_those_that_got_a_value():
    program = "para i:90000 { la last = i asa i < 0 { la never = i } }"
    assert "_loop()" in python_of(program, "minionese")
    assert translator.run(program, "minionese") == {"last": 89999}


@pytest.mark.parametrize("language", ["minionese", "melon", "shlang", "moon"])
@settings(max_examples=settings().max_examples // 2)
@given(random=st.randoms(use_true_random=True))
def test_any_loop_may_be_moved(language, random):
    program = import_module(f"tests.generators.{language}").program(random)
    note(program)
    with mock.patch.object(long_loops, "_MANY_PASSES", 2):
        outcome(program, language)
