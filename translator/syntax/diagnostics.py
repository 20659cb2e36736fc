"""What is wrong with a program, as data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from runtime_support._report import Report, render
from runtime_support.errors import MedleyError
from translator.syntax.source import Span


class Diagnostic(NamedTuple):
    message: str
    span: Span
    hint: str | None = None
    # A "warning" is shown by every command; "advice" is a warning that only `check` shows.
    level: Literal["error", "warning", "advice"] = "error"

    def report(self) -> Report:
        severity = "error" if self.level == "error" else "warning"
        return Report(severity, self.message, self.span.place(), self.hint)


def in_order(diagnostics: Iterable[Diagnostic]) -> tuple[Diagnostic, ...]:
    """By place, without repeats."""
    unique = dict.fromkeys(diagnostics)
    return tuple(sorted(unique, key=lambda each: (each.span.source.name, each.span.start)))


class TranslationError(MedleyError, SyntaxError):
    """One or more errors found before the program runs. Its attributes describe the first."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        self._diagnostics = in_order(diagnostics)
        first = next(each for each in self._diagnostics if each.level == "error")
        super().__init__(first.message, first.hint)
        place = first.span.place()
        self.msg = first.message
        self.filename = place.file
        self.lineno = self.end_lineno = place.line
        self.offset, self.end_offset = place.column, place.end_column
        self.text = place.text

    def __reduce__(self) -> tuple[type[TranslationError], tuple[Diagnostic, ...]]:
        return type(self), self._diagnostics

    def render(self, colour: bool = False) -> str:
        """Every error, as the command line shows it."""
        return "\n".join(render(each.report(), colour) for each in self._diagnostics)


def diagnostics_of(error: TranslationError) -> tuple[Diagnostic, ...]:
    return error._diagnostics


def error_at(span: Span, message: str, hint: str | None = None) -> TranslationError:
    return TranslationError(Diagnostic(message, span, hint))
