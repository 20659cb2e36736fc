"""Which lines of a program go with which lines of its Python."""

from collections import defaultdict
from collections.abc import Iterator

import libcst as cst

from translator.pipeline import Translation

Pair = tuple[int, int]  # a line of Python, and a line of the source


def partners(translation: Translation, python: str) -> list[Pair]:
    """The statements' pairs, with the later lines of long statements, and with comments."""
    pairs = translation.line_pairs(python)
    pairs += [*_later_lines(translation, pairs)]
    pairs += [*_comments(translation.analysis.source.lines, python.split("\n"))]
    return sorted(set(pairs))


def _later_lines(translation: Translation, pairs: list[Pair]) -> Iterator[Pair]:
    source = translation.analysis.source
    python_lines = defaultdict(list)
    for theirs, ours in pairs:
        python_lines[ours].append(theirs)
    for node, span in translation.emitted.spans.items():
        if isinstance(node, cst.SimpleStatementLine) and span.source is source:
            for line in range(span.line + 1, source.locate(span.end)[0] + 1):
                if line in python_lines:
                    break
                yield from ((theirs, line) for theirs in python_lines.get(span.line, ()))


def _comments(source_lines: list[str], python_lines: list[str]) -> Iterator[Pair]:
    """Comments keep their words, and those that say the same keep their order."""
    waiting = defaultdict(list)
    for number, line in enumerate(source_lines, 1):
        waiting[_wording(line)].append(number)
    for number, line in enumerate(python_lines, 1):
        if line.lstrip().startswith("#") and (words := _wording(line)) and waiting[words]:
            yield number, waiting[words].pop(0)


def _wording(line: str) -> str:
    return line.strip(' \t#/*()";')
