"""Turns a pass's running out of stack into an error at the place that it had reached."""

from traceback import walk_tb

from translator.syntax.diagnostics import TranslationError, error_at
from translator.syntax.source import Source, Span


def too_deep(span: Span) -> TranslationError:
    return error_at(
        span,
        "this nests or chains too deeply to translate",
        "split the long expression or chain of conditions into smaller ones",
    )


def place_reached(error: RecursionError, source: Source) -> Span:
    """Every pass calls what it is working on `node`, and Parsimonious calls its offset `pos`."""
    for frame, _ in reversed(list(walk_tb(error.__traceback__))):
        if isinstance(span := getattr(frame.f_locals.get("node"), "span", None), Span):
            return span
        if isinstance(offset := frame.f_locals.get("pos"), int):
            return Span(source, offset, offset)
    return Span(source, 0, 0)
