"""Module mode is exact for Python callers too.

Each function of a random program is called with random values, after its variables have been
rebound to others. Whatever strict mode then accepts, module mode must do just the same.
"""

import contextlib
import copy
import io
from importlib import import_module
from types import FunctionType

import pytest
from hypothesis import given, note
from hypothesis import strategies as st

from runtime_support import MedleyError
from runtime_support._faults import explain
from tests.support import translation
from translator import languages

VALUES = [0, 1, 2, 3, -1, -4, 0.5, 2.0, -2.5, True, False, None, "", "ab", "7"]
VALUES += [[], [1, 2], [-1, 0.5, 2.0], ["a", "b"], [[1], [2, 3]], {"a": 1}, {"a": 2.5, "b": "x"}]


def attempt(action):
    """What it prints and gives, or None if the language refuses it."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        try:
            return action(), output.getvalue()
        except SystemExit:
            return None
        except Exception as error:
            if not isinstance(explain(error), MedleyError):
                raise
    return None


def loaded(code):
    names = {"__name__": "program"}
    return attempt(lambda: exec(code, names)) and names


def compare_calls(program, language, random):
    translations = [translation(program, language, mode) for mode in ("strict", "module")]
    analysis, codes = translations[0].analysis, [
        each.code(for_import=True) for each in translations
    ]
    exact, native = map(loaded, codes)
    if not exact:
        return
    show, names = analysis.language.manner.show, analysis.scopes.names
    exported = [v for v in names if v.exported and names[v] in exact]
    functions = [names[v] for v in exported if isinstance(exact[names[v]], FunctionType)]
    variables = [names[v] for v in exported if not (v.constant or callable(exact[names[v]]))]
    for name in functions * 15:
        arguments = random.choices(VALUES, k=exact[name].__code__.co_argcount)
        rebound = {each: random.choice(VALUES) for each in variables if random.random() < 0.1}

        def call(module, name=name, arguments=arguments, rebound=rebound):
            module.update(copy.deepcopy(rebound))
            return attempt(lambda: show(module[name](*copy.deepcopy(arguments))))

        expected = call(exact)
        if expected is None:
            exact, native = map(loaded, codes)  # they might now differ, each with good right
            continue
        assert call(native) == expected, f"{name}{tuple(arguments)} after {rebound}"


# Melodeon checks its arguments against their declared types, which its own tests cover.
@pytest.mark.parametrize("language", [each for each in languages.names() if each != "melodeon"])
@given(random=st.randoms(use_true_random=True))
def test_module_mode_agrees_with_strict(language, random):
    program = import_module(f"tests.generators.{language}").program(random)
    note(program)
    compare_calls(program, language, random)
