"""The text of one generated file."""

import ast
import os
from collections.abc import Mapping
from typing import NamedTuple

from translator import pipeline
from translator.loading.files import read_if_there, read_source
from translator.syntax.diagnostics import Diagnostic


class Output(NamedTuple):
    python: str
    warnings: tuple[Diagnostic, ...]
    # Every file that was read, with its content, or None if it was missing.
    inputs: Mapping[str, bytes | None]
    # The sources whose own `.py` files this one loads when it runs.
    uses: tuple[str, ...] = ()
    uses_strictly: bool = False  # whether those have to be built in strict mode
    # The third-party libraries that a standalone file still needs.
    needs: tuple[str, ...] = ()

    def is_current(self) -> bool:
        return all(read_if_there(path) == content for path, content in self.inputs.items())


def plain_output(path: str, language: str, mode: pipeline.Mode) -> Output:
    """Raises `TranslationError`, or `OSError` if the file cannot be read."""
    content = read_source(path)
    translation = pipeline.translate(content, path, language, mode, read=read_source)
    python = translation.formatted(os.path.basename(path))
    dependencies = translation.analysis.dependencies
    found = tuple(each for each, text in dependencies.items() if text is not None)
    # A language may instead copy what it imports into the output.
    uses = found if found and paths_loaded_by(python) else ()
    inputs, strictly = {path: content, **dependencies}, translation.analysis.program.uses_strictly
    return Output(python, translation.analysis.warnings, inputs, uses, strictly)


def paths_loaded_by(python: str) -> list[str]:
    """What generated code passes to `runtime_support.modules.use`, under whatever name."""
    paths = []
    for node in ast.walk(ast.parse(python)):
        match node:
            case ast.Call(args=[ast.Name("__file__"), ast.Constant(str(path))]):
                paths.append(path)
    return paths
