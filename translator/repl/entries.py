"""Where one entry ends, and the next begins."""

import re
from collections import deque
from collections.abc import Callable, Iterator
from enum import Enum

from parsimonious.exceptions import ParseError

from translator.languages.shared.manner import Manner
from translator.syntax.diagnostics import TranslationError
from translator.syntax.scanning import Lexicon, Scanned, scan
from translator.syntax.source import Source

_FIRST_WORD = re.compile(r"\s*(\w*)")
_DEEPEST_COMMENT = 4
# Beyond this many lines brackets and indents decide, since parsing all again would be quadratic.
_SHORT = 12


class _State(Enum):
    OVER = 0  # right or wrong, there is no need of more
    UNFINISHED = 1
    IN_QUOTES = 2


def wants_more(text: str, manner: Manner) -> bool:
    """Whether Enter should start another line. An empty one ends a block, and two end anything."""
    lines = text.split("\n")
    if len(lines) > 2 and not "".join(lines[-2:]).strip():
        return False
    if _state(text, manner) is not _State.OVER:
        return True
    return bool(manner.block_opener and lines[-1].strip()) and _may_go_on(lines, manner)


class PipedLines:
    """Input that is both the entries and what the program reads. Some is read ahead."""

    def __init__(self, read_line: Callable[[], str | None], manner: Manner) -> None:
        self._read_line = read_line
        self._manner = manner
        self._ahead: deque[str] = deque()

    def next_line(self) -> str | None:
        return self._ahead.popleft() if self._ahead else self._read_line()

    def entries(self, is_command: Callable[[str], bool]) -> Iterator[str]:
        while (first := self.next_line()) is not None:
            yield first if is_command(first) or not first.strip() else self._entry([first])

    def _entry(self, lines: list[str]) -> str:
        while True:
            state = _state("\n".join(lines), self._manner)
            if state is _State.OVER:
                if not (_may_go_on(lines, self._manner) and (more := self._sequel(lines[0]))):
                    break
                lines += more
            elif (line := self.next_line()) is not None:
                lines.append(line)
            else:
                if state is _State.IN_QUOTES:
                    # A quote was forgotten, and the lines after it were entries of their own.
                    self._ahead += lines[1:]
                    del lines[1:]
                break
        return "\n".join(lines)

    def _sequel(self, first: str) -> list[str]:
        """The lines up to the next that has code, if that one belongs to the entry."""
        comments = self._manner.lexicon.line_comments if self._manner.lexicon else ()
        lines: list[str] = []
        while (line := self.next_line()) is not None:
            lines.append(line)
            if line.strip() and not line.lstrip().startswith(comments):
                if _indent(line) > _indent(first) or _first_word(line) in self._manner.sequels:
                    return lines
                break
        ends_block = bool(lines) and not lines[0].strip()
        self._ahead.extendleft(reversed(lines[ends_block:]))
        return []


def _state(text: str, manner: Manner) -> _State:
    if not (manner.lexicon and manner.parser):
        return _State.OVER
    scanned = _scanned(text, manner.lexicon)
    if scanned is None:
        return _state_of_unscanned(text, manner.lexicon)
    bracket = scanned.unbalanced and scanned.unbalanced.span.text
    is_open = any(bracket == pair[0] for pair in manner.lexicon.brackets)
    is_deep_inside = text.count("\n") > _SHORT and _indent(text.rpartition("\n")[2])
    if is_deep_inside and (is_open or manner.block_opener):
        return _State.UNFINISHED if is_open else _State.OVER
    try:
        manner.parser.grammar.parse(scanned.text)
    except ParseError as failure:
        if failure.pos >= len(scanned.text.rstrip()):
            return _State.UNFINISHED
    except RecursionError:
        pass  # the translator has words for this
    return _State.OVER


def _state_of_unscanned(text: str, lexicon: Lexicon) -> _State:
    """Whether a later line could close what is open."""
    if any(_scanned(f"{text}\n{quote[-1]}", lexicon) for quote in lexicon.strings):
        return _State.IN_QUOTES
    depths = range(1, _DEEPEST_COMMENT + 1)
    endings = (f"\n{mark}" * depth for mark in lexicon.block_comments.values() for depth in depths)
    is_comment = any(_scanned(text + ending, lexicon) for ending in endings)
    return _State.UNFINISHED if is_comment else _State.OVER


def _scanned(text: str, lexicon: Lexicon) -> Scanned | None:
    try:
        return scan(Source("", text), lexicon)
    except TranslationError:
        return None


def _may_go_on(lines: list[str], manner: Manner) -> bool:
    """Whether the entry is whole as it stands, and could yet take in the next line."""
    scanned = manner.lexicon and _scanned(lines[-1], manner.lexicon)
    last = scanned.text if scanned else lines[-1]
    if manner.block_opener:
        opens = re.fullmatch(manner.block_opener, last.strip())
        if opens or _first_word(last) in manner.sequels:
            return True
    elif _first_word(lines[0]) in manner.sequels.values():
        return True
    return _indent(lines[-1]) > _indent(lines[0])


def _indent(line: str) -> int:
    return len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip())


def _first_word(line: str) -> str:
    found = _FIRST_WORD.match(line)
    return found[1] if found else ""
