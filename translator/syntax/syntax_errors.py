"""Puts a parser's failure into words."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from runtime_support._suggest import did_you_mean
from translator.syntax import quotes
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.scanning import Scanned
from translator.syntax.source import Span

_TOKEN = re.compile(r"""\w+|"[^"\n]*"|'[^'\n]*'|[-+*/%^<>=!&|?:.]{1,3}|[^ \t\n]""")
# A line's first word, unless it is being assigned or looked into.
_FIRST_WORD = re.compile(r"[ \t}]*([A-Za-z]\w*+)(?!\s*(?:[-+*/]?=|[.\[:]))")
_NEARBY = 500  # how much of a line before a failure is searched for its cause


class Failure(NamedTuple):
    """The furthest place that the parser reached, and the tokens that it tried there."""

    scanned: Scanned
    offset: int
    tried: set[str]

    @property
    def found(self) -> Span:
        """The token at the failure; at the end of a line or file, the place after the last."""
        text, source = self.scanned.text, self.scanned.source
        if token := _TOKEN.match(text, self.offset):
            return Span(source, *token.span())
        end = len(text[: self.offset].rstrip())
        return Span(source, end, end)

    @property
    def tokens_before(self) -> list[str]:
        """What stands before the failure on the line of the last token."""
        line = self.scanned.text[: self.offset].rstrip().rpartition("\n")[2]
        return _TOKEN.findall(line[-_NEARBY:])


def describe_failure(
    failure: Failure,
    expected: Mapping[str, str],
    keywords: frozenset[str],
    habits: Mapping[str, str],
) -> Diagnostic:
    found, unbalanced = failure.found, failure.scanned.unbalanced
    if quotes.CURLY_QUOTE.match(found.text):
        return quotes.curly_quote(found)
    hint = _hint(failure, keywords, habits)
    if unbalanced and unbalanced.span.start == found.start and found.text not in "([{":
        return unbalanced
    if unbalanced and unbalanced.span.start < failure.offset:
        return unbalanced
    wanted = list(dict.fromkeys(words for rule, words in expected.items() if rule in failure.tried))
    if not wanted:
        return Diagnostic(f"{_name_of(failure, keywords)} does not belong here", found, hint)
    choices = " or ".join(filter(None, [", ".join(wanted[:-1]), wanted[-1]]))
    return Diagnostic(f"expected {choices}, but found {_name_of(failure, keywords)}", found, hint)


def _name_of(failure: Failure, keywords: frozenset[str]) -> str:
    text = failure.found.text
    if not text:
        is_last = not failure.scanned.text[failure.offset :].strip()
        return "the end of the program" if is_last else "the end of the line"
    if text in keywords:
        return f"the keyword `{text}`"
    if len(text) == 1 and not text.isprintable():
        title = unicodedata.name(text, "control character").lower()
        return f"an invisible character (U+{ord(text):04X}, {title})"
    if text == "`":
        return "a backtick"
    return f"`{text}`" if len(text) <= 30 else f"`{text[:27]}...`"


def _hint(failure: Failure, keywords: frozenset[str], habits: Mapping[str, str]) -> str | None:
    found, before = failure.found, failure.tokens_before
    tokens = [*before, found.text]
    joined = failure.scanned.text[found.start - len(before[-1]) : found.end] if before else ""
    if _TOKEN.fullmatch(joined):
        tokens.append(joined)  # `&&` fails at its second half
    if found.text.startswith("'"):
        tokens.append("'")
    # After a `.` a word is a member, whatever it means elsewhere.
    nearby = [each for each, left in zip(tokens, ["", *tokens], strict=False) if left != "."]
    for token in reversed(nearby):
        if token in habits:
            return habits[token]
    if found.text[:1].isalpha() and not found.text[0].isascii():
        return "a name may have only the letters A to Z, digits and `_`"
    if found.text in keywords and failure.tried == {"NAME"}:
        return f"`{found.text}` has a meaning of its own, so choose another name"
    guesses = (
        _keyword_meant(each, failure.scanned, keywords) for each in nearby[:1] + nearby[::-1]
    )
    return next(filter(None, guesses), None)


def _keyword_meant(word: str, scanned: Scanned, keywords: frozenset[str]) -> str | None:
    """A word that the program uses again and again is one of its own names, not a slip."""
    if len(word) < 3 or word in keywords or not (guess := did_you_mean(word, keywords)):
        return None
    return guess if len(re.findall(rf"\b{re.escape(word)}\b", scanned.text)) == 1 else None


def misread_heading(
    scanned: Scanned, offset: int, keywords: frozenset[str], habits: Mapping[str, str]
) -> Diagnostic | None:
    """A foreign or misspelt keyword that heads a `{` around this place.

    It was taken for a name, so the trouble shows only inside the braces, often lines later.
    """
    text = scanned.text
    around = scanned.brackets.around(offset)
    for opening, outer in zip(around, [*around[1:], -1], strict=False):
        first = _FIRST_WORD.match(text, text.rfind("\n", 0, opening) + 1, opening)
        if text[opening] != "{" or not first or first[1] in keywords or outer > first.start(1):
            continue
        if hint := habits.get(first[1]) or _keyword_meant(first[1], scanned, keywords):
            span = Span(scanned.source, *first.span(1))
            return Diagnostic(
                f"`{first[1]}` is not a keyword, so it cannot start a block", span, hint
            )
    return None
