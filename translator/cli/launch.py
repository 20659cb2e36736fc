"""The work of `medley run`, which must start at once and so does without click."""

from __future__ import annotations

import gc
import sys

from runtime_support import host
from translator import languages
from translator.cli.console import CommandError, cannot, show_reports
from translator.cli.inputs import STANDARD_INPUT, ProgramFile, declared
from translator.loading.compiling import compile_source
from translator.loading.running import UsedFiles, execute, new_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import Any

    from translator.loading.compiling import Compiled
    from translator.pipeline import Mode

# The options of `run` that take a value, with their parameters in `run_file`.
_SINGLE = {"--language": "language", "--seed": "seed", "--env": "environment", "--state": "state"}
_REPEATED = {"--set": "variables", "--final": "constants"}


def parse_plain(words: Sequence[str]) -> dict[str, Any] | None:
    """The arguments for `run_file`, or None for anything that click should answer."""
    options: dict[str, Any] = {}
    remaining = iter(words)
    for word in remaining:
        flag, equals, attached = word.partition("=")
        if flag in _SINGLE or flag in _REPEATED:
            value = attached if equals else next(remaining, None)
            if value is None:
                return None
            if flag in _SINGLE:
                options[_SINGLE[flag]] = value
            else:
                options.setdefault(_REPEATED[flag], []).append(value)
        elif word == "--strict":
            options["strict"] = True
        elif "file" not in options and (word == STANDARD_INPUT or not word.startswith("-")):
            options["file"] = word
        else:
            return None
    if "file" not in options or options.get("language") not in (None, *languages.names()):
        return None
    try:
        return options | {"seed": int(options["seed"])} if "seed" in options else options
    except ValueError:
        return None


def run_file(
    file: str,
    language: str | None = None,
    variables: Sequence[str] = (),
    constants: Sequence[str] = (),
    seed: int | None = None,
    strict: bool = False,
    environment: str | None = None,
    state: str | None = None,
) -> int:
    """Run a program as the process's own, and give the exit status. Its errors are raised."""
    values, given = declared(variables, constants)
    program = ProgramFile(file, language)
    if environment is not None:
        load_environment(environment, program.language, program.name)
    compiled = _compile(program, strict, given)
    show_reports(compiled.reports())
    if state is not None:
        from translator.cli.durable import run_durably
        from translator.durable.identity import identity_of

        files = program.content, compiled.dependencies
        identity = identity_of(program.language, *files, values, given, environment)
        return run_durably(
            lambda: run_as_main(compiled, program, values, strict), state, identity, seed
        )
    host.use(host.Host(seed))
    return run_as_main(compiled, program, values, strict)


def run_as_main(
    compiled: Compiled, program: ProgramFile, values: Mapping[str, object], strict: bool
) -> int:
    """Run the code with the current host, and end that host however the run goes."""
    module = sys.modules["__main__"] = new_module("__main__", program.name, values)
    try:
        try:
            execute(compiled, module, UsedFiles(program.language, strict))
        finally:
            host.current.end()
    except SystemExit as stop:
        if not isinstance(stop.code, int | None):
            raise
        return stop.code or 0
    return 0


def load_environment(path: str, language: str, name: str) -> None:
    if language != "melodeon":
        raise CommandError(f"--env is for Melodeon programs, and {name} is not one")
    from runtime_support import melodeon

    try:
        open(path, "rb").close()
    except OSError as error:
        raise cannot("read", path, error) from None
    melodeon.load_environment(path)


def _compile(program: ProgramFile, strict: bool, given: Mapping[str, bool]) -> Compiled:
    # The translator's libraries are many objects that live for ever. Looking among them for
    # garbage would slow their loading, the program's own collections and the exit.
    gc.disable()
    mode: Mode = "strict" if strict else "script"
    try:
        content, name, language = program.content, program.name, program.language
        return compile_source(content, name, language, mode, given, before_translating=load_quickly)
    finally:
        gc.freeze()
        gc.enable()


def load_quickly() -> None:
    from translator.cli import quick_loading

    quick_loading.begin()
