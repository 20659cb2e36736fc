"""Lets coverage.py report on source files: name this module in its `plugins` setting."""

from collections.abc import Iterator
from types import CodeType
from typing import Any

import coverage
from coverage.exceptions import NoSource, NotPython

from translator import languages
from translator.loading.compiling import compile_source
from translator.loading.files import read_source, sources_in
from translator.syntax.decoding import decode
from translator.syntax.diagnostics import TranslationError

__all__ = ["coverage_init"]


def coverage_init(registry: Any, options: object) -> None:
    registry.add_file_tracer(_Plugin())


class _Plugin(coverage.CoveragePlugin):
    def file_tracer(self, filename: str) -> coverage.FileTracer | None:
        return _Tracer(filename) if languages.language_of(filename) else None

    def file_reporter(self, filename: str) -> coverage.FileReporter:
        return _Reporter(filename)

    def find_executable_files(self, src_dir: str) -> Iterator[str]:
        return sources_in(src_dir)


class _Tracer(coverage.FileTracer):
    """The bytecode has the source's own lines already."""

    def __init__(self, path: str) -> None:
        self._path = path

    def source_filename(self) -> str:
        return self._path


class _Reporter(coverage.FileReporter):
    def source(self) -> str:
        return decode(self._content(), self.filename)[0].text

    def lines(self) -> set[int]:
        language = str(languages.language_of(self.filename))
        try:
            compiled = compile_source(self._content(), self.filename, language, "module")
        except TranslationError as error:
            raise NotPython(f"cannot translate {self.filename}: {error}") from None
        return set(_lines_of(compiled.code, self.filename))

    def _content(self) -> bytes:
        try:
            return read_source(self.filename)
        except OSError as error:
            raise NoSource(f"cannot read {self.filename}: {error.strerror}") from None


def _lines_of(code: CodeType, filename: str) -> Iterator[int]:
    if code.co_filename == filename:
        yield from (line for _, _, line in code.co_lines() if line)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _lines_of(constant, filename)
