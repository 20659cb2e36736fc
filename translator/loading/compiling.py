"""Gives a program's bytecode, from the cache where it can."""

from __future__ import annotations

import sys

from translator.loading.cache import CacheFile, can_keep, digest
from translator.loading.files import read_if_there, read_source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from types import CodeType

    from runtime_support._report import Report
    from translator.pipeline import Mode, Translation

    StoredWarning = tuple[str, str | None, tuple[str, int, int, int, str]]


class Compiled:
    """All that a run needs of a translation. Its attributes are what the cache stores."""

    def __init__(
        self,
        code: CodeType,
        warnings: list[StoredWarning],
        dependencies: dict[str, bytes | None],
        texts: dict[str, str | None],
        uses_strictly: bool,
        exports: dict[str, str],
    ) -> None:
        self.code = code
        self.warnings = warnings
        self.dependencies = dependencies  # the digest of each, or None if it must stay missing
        self.texts = texts  # of each source, or None if Python can read its lines from the file
        self.uses_strictly = uses_strictly
        self.exports = exports  # each top-level name, with its Python name

    @classmethod
    def of(cls, translation: Translation, for_import: bool, on_disk: bytes | None) -> Compiled:
        """`on_disk` is the source file's content, if there is such a file."""
        from translator.syntax.decoding import decode

        analysis = translation.analysis
        texts = {analysis.source.name: None if _reads_as_python(on_disk) else analysis.source.text}
        for path, content in analysis.dependencies.items():
            if content is not None:
                texts[path] = None if _reads_as_python(content) else decode(content, path)[0].text
        return cls(
            translation.code(for_import),
            [(each.message, each.hint, (*each.span.place(),)) for each in analysis.warnings],
            {path: _digest_of(content) for path, content in analysis.dependencies.items()},
            texts,
            analysis.program.uses_strictly,
            translation.exports,
        )

    def is_current(self) -> bool:
        return all(_digest_of(read_if_there(p)) == was for p, was in self.dependencies.items())

    def reports(self) -> list[Report]:
        """The warnings, ready to show."""
        if not self.warnings:
            return []
        from runtime_support._report import Place, Report

        return [Report("warning", text, Place(*at), hint) for text, hint, at in self.warnings]

    def publish_lines(self) -> None:
        """Let error excerpts, tracebacks and debuggers see the sources as the translator did."""
        if "linecache" not in sys.modules and not any(self.texts.values()):
            return
        import linecache

        for name, text in self.texts.items():
            if text is None:
                linecache.cache.pop(name, None)
            else:
                lines = [f"{line}\n" for line in text.removesuffix("\n").split("\n")]
                linecache.cache[name] = len(text), None, lines, name


def compile_source(
    content: bytes,
    path: str,
    language: str,
    mode: Mode,
    given: Mapping[str, bool] | None = None,
    for_import: bool = False,
    before_translating: Callable[[], None] | None = None,
) -> Compiled:
    """Compile what was read from `path`, which may also be a pipe, or a name such as `<stdin>`."""
    cache = None
    if can_keep(path, language):
        key = path, language, digest(content), sorted((given or {}).items())
        cache = CacheFile(path, language, f"{mode}-{'import' if for_import else 'run'}", key)
        if (stored := cache.read()) and (compiled := Compiled(**stored)).is_current():
            return compiled
    if before_translating:
        before_translating()
    from translator.pipeline import translate

    translation = translate(content, path, language, mode, given, read_source)
    compiled = Compiled.of(translation, for_import, content if cache else None)
    if cache:
        cache.write(vars(compiled))
    return compiled


def _digest_of(content: bytes | None) -> bytes | None:
    return None if content is None else digest(content)


def _reads_as_python(content: bytes | None) -> bool:
    """Whether Python's rules for source files decode this as Medley does."""
    if content is None or b"\0" in content:
        return False
    try:
        return not any("coding" in line for line in content.decode().split("\n", 2)[:2])
    except UnicodeDecodeError:
        return False
