"""Translates a program with its probes, and runs it."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from types import ModuleType

from runtime_support import host
from translator import languages, pipeline
from translator.core.tree import Program
from translator.explaining.account import (
    DEFAULT_MAX_STEPS,
    DEFAULT_TURNS,
    Account,
    OutOfPatience,
    Step,
)
from translator.explaining.effects import NarratedHost
from translator.explaining.narrator import Narrator
from translator.explaining.probes import Prober
from translator.languages.shared.language import Context, Language
from translator.loading.compiling import Compiled
from translator.loading.files import read_source
from translator.loading.relay import hosted_by
from translator.loading.running import UsedFiles, execute, new_module
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.source import Source


def explain(
    content: bytes | str,
    name: str,
    language: str,
    tell: Callable[[Step], None],
    *,
    read: pipeline.Reader = read_source,
    max_steps: int = DEFAULT_MAX_STEPS,
    turns: int = DEFAULT_TURNS,
    values: Mapping[str, object] | None = None,
    given: Mapping[str, bool] | None = None,
    warn: Callable[[Diagnostic], None] = lambda warning: None,
) -> None:
    """Run a program under the current host, and `tell` each step as it happens.

    Errors, and the program's own `SystemExit`, are raised as in any run.
    """
    definition = languages.load(language)
    narrator = Narrator(Account(tell, max_steps), definition.manner.show, turns)
    files = _Files(definition, narrator, read)
    module = new_module("__main__", name, values)
    compiled = files.compile(content, name, module, given, warn)
    try:
        with hosted_by(NarratedHost(host.current, narrator), main=module):
            execute(compiled, module, files)
    except OutOfPatience as stop:
        narrator.give_up(stop)
    except SystemExit as stop:
        narrator.cut_short(stop, "End the program.")
        raise
    except KeyboardInterrupt as stop:
        narrator.cut_short(stop, "Ctrl-C stops the program here.")
        raise
    except BrokenPipeError:
        raise
    except Exception as error:
        narrator.cut_short(error, "Something goes wrong here, so the program stops.")
        raise


class _Files(UsedFiles):
    """The program, and the files that it uses, which are explained too."""

    def __init__(self, language: Language, narrator: Narrator, read: pipeline.Reader) -> None:
        super().__init__(language.name, strict=True)
        self._definition = language
        self._narrator = narrator
        self._read = read
        self._paths: dict[str, str] = {}  # as the program wrote them, by their whole paths

    def compile(
        self,
        content: bytes | str,
        name: str,
        module: ModuleType,
        given: Mapping[str, bool] | None = None,
        warn: Callable[[Diagnostic], None] = lambda warning: None,
    ) -> Compiled:
        """Also gives the module its probes."""
        probers: list[Prober] = []
        sources = self._narrator.account.sources

        def build(context: Context) -> Program:
            def read(path: str) -> Source:
                source = sources[path] = plain_read(path)
                self._paths[os.path.abspath(path)] = path
                return source

            sources[name], context.is_script = context.source, True
            context.is_explained = True
            plain_read, context.read = context.read, read
            program = self._definition.build(context)
            context.stop_on_errors()
            probers.append(Prober(self._narrator, program.body, self._definition.manner))
            return replace(program, body=probers[0].body)

        probed = replace(self._definition, build=build)
        translation = pipeline.translate(content, name, probed, "strict", given, self._read)
        for warning in translation.analysis.warnings:
            warn(warning)
        vars(module)[translation.analysis.scopes.names[probers[0].table]] = probers[0].probes
        return Compiled.of(translation, for_import=False, on_disk=None)

    def compile_used(self, path: str, mode: pipeline.Mode, module: ModuleType) -> Compiled:
        name = self._paths.get(path, path)
        return self.compile(self._read(name), name, module)
