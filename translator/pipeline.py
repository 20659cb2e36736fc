"""The whole translation, from text to Python. It reads files only through `read`."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from threading import RLock
from types import CodeType
from typing import TYPE_CHECKING, Literal

from runtime_support._header import header
from translator import languages
from translator.core.advice import advice
from translator.core.facts import Facts
from translator.core.inference import infer
from translator.core.scopes import Scopes, study_scopes
from translator.core.tree import Program
from translator.languages.shared.language import Context, Language
from translator.syntax.decoding import decode
from translator.syntax.diagnostics import Diagnostic, in_order
from translator.syntax.exhaustion import too_deep, too_large
from translator.syntax.source import Source

if TYPE_CHECKING:
    from translator.emit.module import Emitted

Mode = Literal["module", "script", "strict"]
Reader = Callable[[str], bytes]

_RECURSION_LIMIT = 30_000
# Threads take turns, or one would put back the settings that another had changed.
_SETTINGS = RLock()


def _no_files(path: str) -> bytes:
    raise FileNotFoundError(2, "No such file", path)


@dataclass(frozen=True)
class Analysis:
    """A program that has no static error, and all that the shared passes found out."""

    language: Language
    source: Source
    mode: Mode
    program: Program
    scopes: Scopes
    facts: Facts
    diagnostics: tuple[Diagnostic, ...]
    # The other files that the result depends on, each with its content, or None if it is missing.
    dependencies: Mapping[str, bytes | None]

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        """Those that every command shows."""
        return tuple(each for each in self.diagnostics if each.level == "warning")

    def all_warnings(self) -> tuple[Diagnostic, ...]:
        """Those that `check` shows."""
        with _room_to_work(self.source):
            return in_order([*self.diagnostics, *advice(self.program, self.scopes, self.facts)])


@dataclass(frozen=True)
class Translation:
    analysis: Analysis
    emitted: Emitted

    @property
    def exports(self) -> dict[str, str]:
        """Each top-level name, with its Python name. In script mode they may be out of reach."""
        names = self.analysis.scopes.names
        return {v.name: names[v] for v in self.analysis.program.body.variables if v.exported}

    def formatted(self, shown_name: str | None = None) -> str:
        """The Python as black lays it out; with a header line if the source's name is given."""
        from translator.emit.formatting import format_python

        with _room_to_work(self.analysis.source):
            python = format_python(self.emitted.python)
        if shown_name is None:
            return python
        return f"{header(self.analysis.language.name, shown_name)}\n{python}"

    def code(self, for_import: bool = False) -> CodeType:
        """Bytecode that carries the source's own file name, lines and columns.

        It sets `__medley__`, by which errors are retold. If it is `for_import`, functions retell
        them at once, so that a Python caller gets a `MedleyError`.
        """
        from translator.emit.positions import compile_at_source

        with _room_to_work(self.analysis.source):
            runtime = self.analysis.language.runtime
            return compile_at_source(self.emitted, self.analysis.source, runtime, for_import)

    def line_pairs(self, formatted: str) -> list[tuple[int, int]]:
        """Each line of `formatted` that a statement covers, with that statement's source line."""
        from translator.emit.positions import line_pairs

        with _room_to_work(self.analysis.source):
            return line_pairs(self.emitted, self.analysis.source, formatted)


def analyse(
    content: bytes | str,
    name: str,
    language: str | Language,
    mode: Mode = "module",
    given: Mapping[str, bool] | None = None,
    read: Reader = _no_files,
) -> Analysis:
    """Parse and study a program, or raise `TranslationError`.

    `given` has the variables that the host declares, each with whether it is final. The host
    stores their values in the module's globals, under their `python_name`.
    """
    definition = languages.load(language) if isinstance(language, str) else language
    source, warnings = decode(content, name)
    dependencies: dict[str, bytes | None] = {}

    def read_source(path: str) -> Source:
        dependencies[path] = None
        found = dependencies[path] = read(path)
        other, its_warnings = decode(found, path)
        context.diagnostics += its_warnings
        return other

    context = Context(source, given or {}, read_source, warnings, mode == "script")
    with _room_to_work(source):
        program = definition.build(context)
        context.stop_on_errors()
        scopes = study_scopes(program, keeps_exports=mode != "script")
        facts = Facts()
        if mode != "strict":
            numbers, trusts = definition.numbers, definition.trusts_callers
            facts = infer(program, scopes, numbers, mode == "module", trusts)
    diagnostics = in_order(context.diagnostics)
    return Analysis(definition, source, mode, program, scopes, facts, diagnostics, dependencies)


def translate(
    content: bytes | str,
    name: str,
    language: str | Language,
    mode: Mode = "module",
    given: Mapping[str, bool] | None = None,
    read: Reader = _no_files,
) -> Translation:
    """As `analyse`, and then write the Python."""
    with _collector_paused():
        from translator.emit.module import emit_module

        analysis = analyse(content, name, language, mode, given, read)
        with _room_to_work(analysis.source):
            runtime, is_script = analysis.language.runtime, mode == "script"
            parts = analysis.program, analysis.scopes, analysis.facts
            return Translation(analysis, emit_module(*parts, runtime, is_script))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Trees hold no cycles worth finding, and looking for them takes a third of the time."""
    with _SETTINGS:
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            if was_enabled:
                gc.enable()


@contextmanager
def _room_to_work(source: Source) -> Iterator[None]:
    """Let the passes recurse as deep as programs nest, and leave the process as it was."""
    with _collector_paused():
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(max(limit, _RECURSION_LIMIT))
        try:
            yield
        except RecursionError as error:
            raise too_deep(error, source) from None
        except MemoryError as error:
            raise too_large(error, source) from None
        finally:
            sys.setrecursionlimit(limit)
