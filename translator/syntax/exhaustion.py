"""The errors for a pass that has run out of stack or memory."""

from traceback import clear_frames, walk_tb

from translator.syntax.diagnostics import TranslationError, error_at
from translator.syntax.source import Source, Span


def too_deep(error: RecursionError, source: Source) -> TranslationError:
    return error_at(
        _place_reached(error, source),
        "this nests or chains too deeply to translate",
        "split the long expression or chain of conditions into smaller ones",
    )


def too_large(error: MemoryError, source: Source) -> TranslationError:
    clear_frames(error.__traceback__)  # which frees the memory to say so with
    return error_at(
        Span(source, 0, 0),
        "there is not enough memory to translate this program",
        "split it into smaller programs",
    )


def _place_reached(error: RecursionError, source: Source) -> Span:
    """Every pass calls what it is working on `node`, and Parsimonious calls its offset `pos`."""
    for frame, _ in reversed(list(walk_tb(error.__traceback__))):
        if isinstance(span := getattr(frame.f_locals.get("node"), "span", None), Span):
            return span
        if isinstance(offset := frame.f_locals.get("pos"), int):
            return Span(source, offset, offset)
    return Span(source, 0, 0)
