"""Runs programs inside the test process."""

import contextlib
import io
import linecache
import sys
import types
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from runtime_support import host, modules
from runtime_support._ending import report_of
from runtime_support._faults import explain
from runtime_support._report import render
from runtime_support.errors import MedleyError
from translator import languages, pipeline
from translator.loading.running import UsedFiles
from translator.syntax.diagnostics import TranslationError, diagnostics_of

ROOT = Path(__file__).parent.parent
MODES = ("script", "module", "strict")


def programs_under(folder):
    return sorted(path for path in folder.rglob("*") if languages.language_of(path.name))


EXAMPLES = programs_under(ROOT / "examples")


class Outcome(NamedTuple):
    output: str
    error: str | None = None  # the message
    line: int | None = None
    column: int | None = None
    rendered: str = ""  # the whole error, as the command line shows it


def file_name(language):
    return "main" + next(s for s, name in languages.SUFFIXES.items() if name == language)


def translation(text, language, mode="module", name=None):
    def read(path):
        return Path(path).read_bytes()

    return pipeline.translate(text, name or file_name(language), language, mode, read=read)


def python_of(text, language, mode="module"):
    return translation(text, language, mode).formatted()


def warnings_of(text, language):
    """The messages that `medley check` gives for a program with no error."""
    analysis = pipeline.analyse(text, file_name(language), language)
    return [each.message for each in analysis.all_warnings()]


def run_in(mode, text, language, stdin="", name=None, seed=1):
    try:
        translated = translation(text, language, mode, name)
        code = translated.code()
    except TranslationError as error:
        first = next(each for each in diagnostics_of(error) if each.level == "error").report()
        return Outcome("", first.message, first.place.line, first.place.column, error.render())
    source = translated.analysis.source
    main = types.ModuleType("__main__")
    main.__file__ = source.name
    lines = (0, None, [line + "\n" for line in source.lines], source.name)
    output = io.StringIO()
    used = UsedFiles(language, mode == "strict")
    strictly = translated.analysis.program.uses_strictly
    with (
        mock.patch.dict(linecache.cache, {source.name: lines}),
        mock.patch.dict(modules.loaders, {source.name: lambda path: used(path, strictly)}),
        mock.patch.object(sys, "stdin", io.StringIO(stdin)),
        contextlib.redirect_stdout(output),
        _as_main(main, seed),
    ):
        try:
            exec(code, vars(main))
        except SystemExit as end:
            assert not end.code
        except Exception as error:
            if not isinstance(explain(error), MedleyError):
                raise
            report = report_of(error)
            place = report.place
            return Outcome(
                output.getvalue(), report.message, place.line, place.column, render(report)
            )
    return Outcome(output.getvalue())


@contextlib.contextmanager
def _as_main(module, seed):
    main, limit, previous = (
        sys.modules["__main__"],
        sys.getrecursionlimit(),
        host.use(host.Host(seed)),
    )
    sys.modules["__main__"] = module
    sys.setrecursionlimit(12_000)
    try:
        yield
    finally:
        host.use(previous).end()
        sys.modules["__main__"] = main
        sys.setrecursionlimit(limit)


def outcome(text, language, stdin="", name=None):
    """What the program does, once all three modes are seen to do the same."""
    script, module, strict = (run_in(mode, text, language, stdin, name) for mode in MODES)
    assert script[:4] == strict[:4], "script mode differs from strict"
    assert module[:4] == strict[:4], "module mode differs from strict"
    return script


def output_of(text, language, stdin=""):
    """The output of a program that must not fail."""
    result = outcome(text, language, stdin)
    assert result.error is None, result.rendered
    return result.output
