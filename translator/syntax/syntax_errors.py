"""Puts a parser's failure into words."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from runtime_support._suggest import did_you_mean
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.scanning import Scanned
from translator.syntax.source import Span

_TOKEN = re.compile(r"""\w+|"[^"\n]*"|'[^'\n]*'|[-+*/%^<>=!&|?:.]{1,3}|[^ \t\n]""")
_CURLY_QUOTES = "\u201c\u201d\u2018\u2019\u201e\u00ab\u00bb"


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
        return _TOKEN.findall(self.scanned.text[: self.offset].rstrip().rpartition("\n")[2])


def describe_failure(
    failure: Failure,
    expected: Mapping[str, str],
    keywords: frozenset[str],
    habits: Mapping[str, str],
) -> Diagnostic:
    found, unbalanced = failure.found, failure.scanned.unbalanced
    if found.text and found.text in _CURLY_QUOTES:
        return Diagnostic(
            f"`{found.text}` is a curly quote, which cannot start or end text",
            found,
            'type a straight quote, ", in its place; word processors often change them',
        )
    hint = _hint(failure, keywords, habits)
    if unbalanced and unbalanced.span.start == found.start and found.text not in "([{":
        return unbalanced
    if unbalanced and unbalanced.span.start < failure.offset:
        if not found.text or found.text in ")]};" or unbalanced.span.line < found.line:
            return unbalanced
        hint = hint or f"the `{unbalanced.span.text}` before it is never closed"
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
    return f"`{text}`" if len(text) <= 30 else f"`{text[:27]}...`"


def _hint(failure: Failure, keywords: frozenset[str], habits: Mapping[str, str]) -> str | None:
    nearby = [failure.found.text, *reversed(failure.tokens_before)]
    for token in nearby:
        if token in habits:
            return habits[token]
    for token in nearby[-1], nearby[0]:
        if len(token) > 2 and token not in keywords and (guess := did_you_mean(token, keywords)):
            return guess
    return None
