import gc
import pickle
import sys
import traceback

import pytest

import translator
from runtime_support import MedleyError


def test_importing_the_package_loads_nothing_else(project):
    code = "import sys; a = set(sys.modules); import translator; print(*set(sys.modules) - a)"
    assert set(project.python("-c", code).out.split()) <= {"translator", "__future__"}


def test_translate_gives_python_that_runs():
    names = {}
    exec(translator.translate("mef twice(n) { paratu n * 2 }", "minionese"), names)
    assert names["twice"](21) == 42


def test_run_gives_top_level_names_as_the_author_spelt_them():
    names = translator.run("la class = x + 1 x = z", "minionese", {"x": 3}, {"z": "fixed"})
    assert names == {"class": 4, "x": "fixed", "z": "fixed"}


def test_run_leaves_out_names_that_got_no_value():
    assert translator.run("asa no { la never = 1 } la a = 2", "minionese") == {"a": 2}


def test_a_constant_cannot_be_assigned():
    with pytest.raises(translator.TranslationError, match="z"):
        translator.run("z = 1", "minionese", constants={"z": 0})


def test_a_program_that_ends_early_does_not_end_its_host(capsys):
    assert translator.run('let a = 1; exit("bye"); a = 2;', "melon")["a"] == 1
    assert capsys.readouterr().out == "bye\n"


def test_a_translation_error_is_a_syntax_error_with_its_place():
    with pytest.raises(SyntaxError) as caught:
        translator.translate("la a = 1\nbello(b)", "minionese", filename="sum.minion")
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert isinstance(error, MedleyError)
        assert (error.filename, error.lineno, error.offset) == ("sum.minion", 2, 7)


def test_a_run_time_error_is_a_medley_error_whose_traceback_has_the_text():
    with pytest.raises(MedleyError, match="zero") as caught:
        translator.run("la n = 0\nbello(1 / n)", "minionese")
    assert "bello(1 / n)" in "".join(traceback.format_exception(caught.value))


def test_a_callback_s_own_error_passes_through_unchanged():
    with pytest.raises(ZeroDivisionError):
        translator.run("f()", "minionese", {"f": lambda: 1 / 0})


@pytest.mark.parametrize(
    ("call", "says"),
    [
        (lambda: translator.translate("", "cobol"), "unknown language 'cobol'"),
        (lambda: translator.translate("", "moon", mode="fast"), "unknown mode 'fast'"),
        (lambda: translator.run("", "moon", {"a": 1}, {"a": 2}), "'a' is given both"),
        (lambda: translator.load("notes.txt"), "cannot tell the language"),
    ],
)
def test_wrong_arguments_are_named(call, says):
    with pytest.raises(ValueError, match=says):
        call()


def test_load_runs_the_file_afresh_and_leaves_the_process_as_it_was(project):
    def state():
        return sys.getrecursionlimit(), gc.isenabled(), sys.stdout, sys.stdout.errors

    before = state()
    path = project.write("my sums/tally.minion", "mef half(n) { paratu n / 2 }")
    module = translator.load(path)
    assert (module.__name__, module.__file__, module.half(5)) == ("tally", str(path), 2.5)
    assert translator.load(str(path)) is not module
    assert "tally" not in sys.modules
    assert state() == before
    with pytest.raises(MedleyError):
        module.half("five")


def test_a_guessed_encoding_is_a_python_warning(project):
    path = project.write("old.minion", 'la word = "café"'.encode("cp1252"))
    with pytest.warns(SyntaxWarning, match="Windows-1252"):
        assert translator.load(path).word == "café"


def test_a_language_may_be_named_in_any_letter_case():
    assert translator.translate("1", "Melodeon") == translator.translate("1", "melodeon")


def test_melodeon_says_that_it_takes_no_variables():
    with pytest.raises(translator.TranslationError) as raised:
        translator.run("x", "melodeon", {"x": 1})
    assert "--env" in raised.value.hint
