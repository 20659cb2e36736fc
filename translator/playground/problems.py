"""Errors and warnings as the page takes them."""

from runtime_support._ending import report_of
from runtime_support._report import Report, render
from translator.playground.jobs import Event
from translator.syntax.diagnostics import TranslationError, diagnostics_of

_MOST_SHOWN = 50


def problems_of(reports: list[Report], file: str) -> list[Event]:
    """Each has its full text, and its place if that is in `file`. Errors come first."""
    ordered = sorted(reports, key=lambda report: report.severity != "error")
    return [_problem(report, file) for report in ordered[:_MOST_SHOWN]]


def reports_of(error: Exception) -> list[Report]:
    if isinstance(error, TranslationError):
        return [each.report() for each in diagnostics_of(error)]
    return [report_of(error)]


def plain_problem(message: str) -> Event:
    return {"severity": "error", "text": message, "place": None}


def _problem(report: Report, file: str) -> Event:
    place = report.place
    marked = [place.line, place.column, place.end_column] if place and place.file == file else None
    return {"severity": report.severity, "text": render(report).rstrip("\n"), "place": marked}
