"""A program and its Python in two columns, each statement level with what it became."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, pairwise, zip_longest
from operator import itemgetter

from runtime_support._report import display_width, visible
from translator.views.colouring import Line, painted

_DIVIDER = " │ "
_CONTINUED = "↪ "
_NARROWEST = 6
_EMPTY: Line = []


def side_by_side(
    source: Sequence[Line], python: Sequence[Line], pairs: Iterable[tuple[int, int]], width: int
) -> Iterator[str]:
    """Rows no wider than `width`. `pairs` has lines of the Python with their source lines."""
    source, python = ([_printable(line) for line in side] for side in (source, python))
    digits = len(str(len(source)))
    left, right = _share(width - digits - 1 - len(_DIVIDER), _widest(source), _widest(python))
    for number, line, translated in _rows(source, python, pairs):
        folds = zip_longest(_fold(line, left), _fold(translated, right), fillvalue=_EMPTY)
        for index, (before, after) in enumerate(folds):
            label = number if number and not index else ""
            gap = " " * (left - _width(before))
            yield f"{label:>{digits}} {painted(before)}{gap}{_DIVIDER}{painted(after)}".rstrip()


def _rows(
    source: Sequence[Line], python: Sequence[Line], pairs: Iterable[tuple[int, int]]
) -> Iterator[tuple[int | None, Line, Line]]:
    """Each row's source line number, source and Python."""
    statements = [(-1, -1), *_anchors(pairs, len(source)), (len(source), len(python))]
    comments = (_comments(source, python, *gap) for gap in pairwise(statements))
    anchors = [(0, 0), *sorted(chain(statements[1:], *comments))]
    for index, ((start, python_start), (end, python_end)) in enumerate(pairwise(anchors)):
        lefts: list[int | None] = list(range(start, end))
        rights: list[Line] = list(python[python_start:python_end])
        # The lines that lead up to the next statement, such as its comment, stay next to it.
        filled = max((at + 1 for at in range(start, end) if not _is_blank(source[at])), default=end)
        kept = min(filled - start, len(rights)) if index else 0
        while kept > 1 and not _is_blank(rights[kept - 1]) and any(map(_is_blank, rights[:kept])):
            kept -= 1
        lefts[kept:kept] = [None] * (len(rights) - len(lefts))
        rights[kept:kept] = [[]] * (len(lefts) - len(rights))
        for at, right in zip(lefts, rights, strict=True):
            yield (None, [], right) if at is None else (at + 1, source[at], right)


def _anchors(pairs: Iterable[tuple[int, int]], source_lines: int) -> list[tuple[int, int]]:
    """The most pairs (source, Python; from 0) that can be level. Some code moves in translation."""
    starts = [
        (line - 1, python_line - 1)
        for (_, previous), (python_line, line) in pairwise([(0, 0), *sorted(dict(pairs).items())])
        if line != previous and 0 < line <= source_lines
    ]
    # The longest rising subsequence, by patience sorting.
    tops: list[tuple[int, int]] = []
    before: dict[tuple[int, int], tuple[int, int] | None] = {}
    for start in starts:
        pile = bisect_left(tops, start[0], key=lambda top: top[0])
        if pile == len(tops) or tops[pile][0] != start[0]:
            before[start] = tops[pile - 1] if pile else None
            tops[pile : pile + 1] = [start]
    rising = []
    link = tops[-1] if tops else None
    while link:
        rising.append(link)
        link = before[link]
    return rising[::-1]


def _comments(
    source: Sequence[Line], python: Sequence[Line], after: tuple[int, int], until: tuple[int, int]
) -> Iterator[tuple[int, int]]:
    """The comments between two anchors, each as an anchor of its own."""
    start = after[0] + 1
    for at in range(after[1] + 1, until[1]):
        indent, _, words = _text(python[at]).partition("# ")
        if words and not indent.strip():
            lines = range(start, until[0])
            if (found := next((n for n in lines if words in _text(source[n])), None)) is not None:
                yield found, at
                start = found + 1


def _share(room: int, left: int, right: int) -> tuple[int, int]:
    """Half each, unless one side needs less."""
    left = max(min(left, max(room // 2, room - right)), _NARROWEST)
    return left, max(room - left, _NARROWEST)


def _fold(line: Line, width: int) -> list[Line]:
    """Break after a space where one is near the edge, and go on under the line's own indent."""
    if _width(line) <= width:
        return [line]
    text = _text(line)
    indent = min(len(text) - len(text.lstrip()), (width - len(_CONTINUED)) // 3)
    margin = " " * indent + _CONTINUED
    rows: list[Line] = [[]]
    used = 0
    for character, colour in ((each, colour) for piece, colour in line for each in piece):
        # A variation selector widens the character before it.
        cells = 1 if character == "\ufe0f" else display_width(character)
        if used + cells > width:
            row = rows[-1]
            near = range(len(row), len(row) - width // 4, -1)
            cut = next((at for at in near if row[at - 1][0] == " "), len(row))
            rows[-1:] = row[:cut], [(margin, ""), *row[cut:]]
            used = _width(rows[-1])
        rows[-1].append((character, colour))
        used += cells
    for row in rows:
        while row and row[-1][0] == " ":
            row.pop()
    return [
        [(_text(list(run)), colour) for colour, run in groupby(row, itemgetter(1))] for row in rows
    ]


def _printable(line: Line) -> Line:
    return [(visible(text).replace("\t", "    "), colour) for text, colour in line]


def _is_blank(line: Line) -> bool:
    return not _text(line).strip()


def _text(line: Line) -> str:
    return "".join(text for text, _ in line)


def _width(line: Line) -> int:
    return display_width(_text(line))


def _widest(lines: Sequence[Line]) -> int:
    return max(map(_width, lines), default=0)
