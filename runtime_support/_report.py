"""The one place where errors and warnings are laid out as text."""

import os
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple, TextIO

_SHOWN_CALLS = 8
_SHOWN_COLUMNS = 120
_COLOURS = {"error": "1;31", "warning": "1;33", "frame": "34", "help": "1;36"}


class Place(NamedTuple):
    """A stretch of one line. Lines and columns count from 1, in code points."""

    file: str
    line: int
    column: int = 1
    end_column: int = 1
    text: str = ""


class Report(NamedTuple):
    severity: str
    message: str
    place: Place | None = None
    hint: str | None = None
    calls: Sequence[tuple[str, Place]] = ()  # each function and where it was called, latest first


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def render(report: Report, colour: bool = False) -> str:
    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if colour else text

    lines = [f"{paint(report.severity, report.severity)}: {visible(report.message)}"]
    if place := report.place:
        margin = " " * (len(str(place.line)) + 1)
        text, offset, width = _excerpt(place)
        lines += [
            f"{margin}{paint('-->', 'frame')} {visible(place.file)}:{place.line}:{place.column}",
            paint(f"{margin} |", "frame"),
            f"{paint(f' {place.line} |', 'frame')} {text}".rstrip(),
            f"{paint(f'{margin} |', 'frame')} {' ' * offset}{paint('^' * width, report.severity)}",
        ]
    lines += [f"  {visible(line)}" for line in _call_lines(report.calls)]
    if report.hint:
        lines.append(f"  {paint('help', 'help')}: {visible(report.hint)}")
    return "\n".join(lines) + "\n"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def display_width(text: str) -> int:
    """The terminal cells that `text` takes. Joined emoji count as one picture."""
    cells = last = 0
    joined = False
    for character in text:
        if character == "\ufe0f":
            cells, last = cells + 2 - last, 2
        elif joined or "\U0001f3fb" <= character <= "\U0001f3ff":
            pass
        elif unicodedata.category(character) not in ("Mn", "Me", "Cf"):
            last = 2 if unicodedata.east_asian_width(character) in "WF" else 1
            cells += last
        joined = character == "\u200d"
    return cells


def visible(text: str) -> str:
    """Keep control characters from acting on the terminal."""
    return "".join(
        "\ufffd" if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") and c not in "\n\t" else c
        for c in text
    )


def _excerpt(place: Place) -> tuple[str, int, int]:
    """The line as shown, with the offset and width of its underline."""
    start = place.column - 1
    end = min(max(place.end_column - 1, start), start + _SHOWN_COLUMNS)
    before, marked, after = place.text[:start], place.text[start:end], place.text[end:]
    if len(place.text) > _SHOWN_COLUMNS:
        before = "..." + before[-40:] if len(before) > 43 else before
        after = after[:40] + "..." if len(after) > 43 else after
    before, marked, after = (visible(p).replace("\t", "    ") for p in (before, marked, after))
    return before + marked + after, display_width(before), max(display_width(marked), 1)


def _call_lines(calls: Sequence[tuple[str, Place]]) -> list[str]:
    runs: list[tuple[str, int]] = []
    for function, place in calls:
        line = f"in `{function}`, called from line {place.line} of {place.file}"
        if runs and runs[-1][0] == line:
            runs[-1] = (line, runs[-1][1] + 1)
        else:
            runs.append((line, 1))
    if len(runs) > _SHOWN_CALLS:
        hidden = sum(count for _, count in runs[_SHOWN_CALLS - 3 : -2])
        runs[_SHOWN_CALLS - 3 : -2] = [(f"... {hidden:,} more calls ...", 1)]
    return [line if count == 1 else f"{line} ({count:,} times)" for line, count in runs]
