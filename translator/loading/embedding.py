"""What stands behind `translator.translate`, `run` and `load`."""

from __future__ import annotations

import os

from translator import languages
from translator.loading.compiling import Compiled
from translator.loading.files import read_source
from translator.loading.loaders import ProgramLoader
from translator.loading.running import (
    OwnFramesLeftOut,
    UsedFiles,
    execute_for_python,
    new_module,
    warn_python,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from types import ModuleType
    from typing import Any

    from translator.pipeline import Mode, Translation


def translate(text: str | bytes, language: str, mode: Mode, filename: str | None) -> str:
    if mode not in ("module", "script", "strict"):
        raise ValueError(f"unknown mode {mode!r}: choose from module, script, strict")
    with OwnFramesLeftOut():
        return _translation(text, language, mode, filename, {}).formatted()


def run(
    text: str | bytes,
    language: str,
    variables: Mapping[str, object],
    constants: Mapping[str, object],
    filename: str | None,
) -> dict[str, Any]:
    from runtime_support import host
    from runtime_support._names import python_name

    if both := variables.keys() & constants.keys():
        raise ValueError(f"{min(both)!r} is given both as a variable and as a constant")
    values = {**variables, **constants}
    if not all(isinstance(name, str) for name in values):
        raise TypeError("the names of variables and constants must be strings")
    given = {name: name in constants for name in values}
    with OwnFramesLeftOut():
        translation = _translation(text, language, "module", filename, given)
        compiled = Compiled.of(translation, for_import=True, on_disk=None)
        warn_python(compiled)
        module = new_module("__main__", translation.analysis.source.name, values)
        try:
            used = UsedFiles(translation.analysis.language.name, for_import=True)
            execute_for_python(compiled, module, used)
        finally:
            host.current.end()
    names = {name: python_name(name) for name in values} | compiled.exports
    found = vars(module)
    return {name: found[spelling] for name, spelling in names.items() if spelling in found}


def load(path: str | os.PathLike[str]) -> ModuleType:
    file = os.path.abspath(os.fsdecode(path))
    language = languages.language_of(file)
    if language is None:
        suffixes = ", ".join(languages.SUFFIXES)
        raise ValueError(f"cannot tell the language of {file}: its suffix is none of {suffixes}")
    with OwnFramesLeftOut():
        return ProgramLoader.run_unlisted(file, language)


def _translation(
    text: str | bytes, language: str, mode: Mode, filename: str | None, given: Mapping[str, bool]
) -> Translation:
    if not isinstance(text, str | bytes):
        raise TypeError(f"a program's text must be str or bytes, not {type(text).__name__}")
    from translator import pipeline

    if str(language).lower() in languages.names():
        language = language.lower()
    name = os.fspath(filename) if filename else f"<{language}>"
    return pipeline.translate(text, name, language, mode, given, read_source)
