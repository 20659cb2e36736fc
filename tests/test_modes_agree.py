"""Native forms change nothing: random programs do the same in all three modes."""

from importlib import import_module

import pytest
from hypothesis import given, note
from hypothesis import strategies as st

from tests.support import outcome
from translator import languages


@pytest.mark.parametrize("language", languages.names())
@given(random=st.randoms(use_true_random=True))
def test_modes_agree(language, random):
    program = import_module(f"tests.generators.{language}").program(random)
    note(program)
    outcome(program, language)
