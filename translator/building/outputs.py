"""The text of one generated file."""

import os
from collections.abc import Mapping
from typing import NamedTuple

from translator import pipeline
from translator.loading.files import read_if_there, read_source
from translator.syntax.diagnostics import Diagnostic

_LOADS_OTHER_FILES = "from runtime_support.modules import "


class Output(NamedTuple):
    python: str
    warnings: tuple[Diagnostic, ...]
    # Every file that was read, with its content, or None if it was missing.
    inputs: Mapping[str, bytes | None]
    # The sources whose own `.py` files this one loads when it runs.
    uses: tuple[str, ...] = ()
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
    # A language may instead copy what it imports into the output.
    is_linked = any(line.startswith(_LOADS_OTHER_FILES) for line in python.split("\n"))
    uses = tuple(each for each, found in dependencies.items() if is_linked and found is not None)
    return Output(python, translation.analysis.warnings, {path: content, **dependencies}, uses)
