"""What the lexers share.

They colour text while it is being typed, so a string or comment that is never closed simply runs
on. That also keeps them linear.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Name, Punctuation, String, Whitespace, _TokenType

from translator import languages

Rule = tuple[Any, ...]

NAME = r"[A-Za-z_][A-Za-z0-9_]*"
SPACE: list[Rule] = [(r"\A#!.*", Comment.Hashbang), (r"\s+", Whitespace)]


class MedleyLexer(RegexLexer):
    """Colours a name as built in if the language's own table has it."""

    def built_in_names(self) -> Collection[str]:
        raise NotImplementedError

    def get_tokens_unprocessed(
        self, text: str, stack: Iterable[str] = ("root",)
    ) -> Iterator[tuple[int, _TokenType, str]]:
        built_in = self.built_in_names()
        for offset, kind, word in super().get_tokens_unprocessed(text, stack):
            yield offset, Name.Builtin if kind is Name and word in built_in else kind, word


def aliases_of(language: str) -> list[str]:
    return [language, f"medley-{language}"]


def patterns_of(language: str) -> list[str]:
    return [f"*{suffix}" for suffix, owner in languages.SUFFIXES.items() if owner == language]


def keywords(spelled: str, kind: _TokenType) -> Rule:
    return words(spelled.split(), suffix=r"\b"), kind


def declaration(
    keyword: str, keyword_kind: _TokenType, name_kind: _TokenType, name: str = NAME
) -> Rule:
    """A keyword, and the name that it introduces."""
    return _pair(keyword, keyword_kind, r"[^\S\n]+", name, name_kind)


def member() -> Rule:
    return _pair(r"\.", Punctuation, r"\s*", NAME, Name.Attribute)


def quoted(quote: str, one_line: bool = False) -> Rule:
    """A string in which a backslash escapes the next character."""
    inside = rf"[^{quote}\\\n]+|\\.?" if one_line else rf"[^{quote}\\]+|\\[\s\S]?"
    return rf"{quote}(?:{inside})*+{quote}?", String.Double if quote == '"' else String.Single


def _pair(first: str, first_kind: _TokenType, gap: str, second: str, kind: _TokenType) -> Rule:
    split = bygroups(first_kind, Whitespace, kind)  # type: ignore[no-untyped-call]
    return f"({first})({gap})({second})", split
