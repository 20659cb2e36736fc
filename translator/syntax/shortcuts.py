"""Halves the time of parsing, by not trying what cannot start with the next character.

The grammar matches exactly what it did. It no longer notes what it skipped, so a failure is
described by parsing again with the grammar as written.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from copy import copy as shallow_copy
from enum import Enum
from typing import Any

from parsimonious.expressions import Expression, Lookahead, OneOf, Quantifier, Regex, Sequence
from parsimonious.nodes import Node

# What such a pattern matches depends on the text before it.
_LOOKS_BACK = re.compile(r"\(\?<=|\\B|(?:^|[(|:])\\b")

_Matcher = Callable[[str, int, Any, Any], Any]


class _Outlook(Enum):
    FAILS = 0
    MATCHES_NOTHING = 1
    UNKNOWN = 2


_FAILS, _MATCHES_NOTHING, _UNKNOWN = _Outlook


class _Outlooks(dict[str, _Outlook]):
    """What an expression does where each character is next; "" stands for the end."""

    def __init__(self, expression: Expression, members: list[_Outlooks]) -> None:
        self.expression = expression
        self.members = members

    def __missing__(self, character: str) -> _Outlook:
        self[character] = _UNKNOWN
        if character:
            self[character] = self._foresee(character)
        return self[character]

    def _foresee(self, character: str) -> _Outlook:
        expression: Any = self.expression
        if isinstance(expression, Regex):
            pattern: Any = expression.re
            may_match = _LOOKS_BACK.search(pattern.pattern) or pattern.match(
                character, partial=True
            )
            return _UNKNOWN if may_match else _FAILS
        members = (each[character] for each in self.members)
        # A named rule leaves a node even if it matches nothing.
        nothing = _MATCHES_NOTHING if _is_silent(expression) else _UNKNOWN
        if isinstance(expression, OneOf):
            return _FAILS if all(each is _FAILS for each in members) else _UNKNOWN
        if isinstance(expression, Sequence):
            return next((each for each in members if each is not _MATCHES_NOTHING), nothing)
        if isinstance(expression, Quantifier | Lookahead) and next(members) is _FAILS:
            is_needed = (
                expression.min if isinstance(expression, Quantifier) else not expression.negativity
            )
            return _FAILS if is_needed else nothing
        return _UNKNOWN


class _QuickChoice(OneOf):
    options: list[tuple[_Matcher, _Outlooks]]
    viable: dict[str, list[_Matcher]]
    is_silent: bool

    def _uncached_match(self, text: str, pos: int, cache: Any, error: Any) -> Any:
        character = text[pos : pos + 1]
        if character not in self.viable:
            viable = [
                match for match, outlooks in self.options if outlooks[character] is not _FAILS
            ]
            self.viable[character] = viable
        for match in self.viable[character]:
            if (node := match(text, pos, cache, error)) is not None:
                return node if self.is_silent else Node(self, text, pos, node.end, [node])
        return None


class _QuickSequence(Sequence):
    steps: list[tuple[_Matcher, _Outlooks]]

    def _uncached_match(self, text: str, pos: int, cache: Any, error: Any) -> Any:
        end, children = pos, []
        for match, outlooks in self.steps:
            outlook = outlooks[text[end : end + 1]]
            if outlook is _UNKNOWN:
                node = match(text, end, cache, error)
                if node is None:
                    return None
                children.append(node)
                end = node.end
            elif outlook is _FAILS:
                return None
        return Node(self, text, pos, end, children)


def _matcher(expression: Any) -> _Matcher:
    """Only a named rule is worth remembering: a token is matched again sooner than looked up."""
    is_rule = expression.name and not isinstance(expression, Regex)
    matcher: _Matcher = expression.match_core if is_rule else expression._uncached_match
    return matcher


def with_shortcuts(root: Expression) -> Expression:
    """A copy of the rule, and of all that it leads to."""
    copies: dict[int, _Outlooks] = {}

    def copy(original: Any) -> _Outlooks:
        if id(original) in copies:
            return copies[id(original)]
        made: Any = original
        if isinstance(original, OneOf | Sequence):
            kind = _QuickChoice if isinstance(original, OneOf) else _QuickSequence
            made = kind(name=original.name)
        elif isinstance(original, Quantifier | Lookahead):
            made = shallow_copy(original)
        outlooks = copies[id(original)] = _Outlooks(made, [])
        if made is not original:
            outlooks.members += map(copy, original.members)
            made.members = tuple(each.expression for each in outlooks.members)
        members = [(_matcher(each.expression), each) for each in outlooks.members]
        if isinstance(made, _QuickChoice):
            made.options, made.viable, made.is_silent = members, {}, _is_silent(made)
        elif isinstance(made, _QuickSequence):
            made.steps = members
        return outlooks

    return copy(root).expression


def _is_silent(expression: Expression) -> bool:
    return not expression.name or expression.name[0] == "_"
