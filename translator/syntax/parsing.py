"""Runs a Parsimonious grammar, and trims its result to the tree that builders read.

In a grammar, the first rule is the program and ends with the token END. A rule in CAPITALS is
a token: one regex that also eats the white space after it. A rule that starts with `_` leaves
no node: a group gives its children to its parent, and a token (`_COMMA`) is dropped.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from parsimonious.exceptions import ParseError
from parsimonious.expressions import Expression
from parsimonious.grammar import Grammar
from parsimonious.nodes import Node

from translator.syntax.diagnostics import Diagnostic, TranslationError, diagnostics_of
from translator.syntax.recovery import all_errors
from translator.syntax.scanning import Scanned
from translator.syntax.shortcuts import with_shortcuts
from translator.syntax.source import Span
from translator.syntax.syntax_errors import Failure, describe_failure, misread_heading


class Syntax:
    """A named rule's match. Its span leaves out the white space after it."""

    __slots__ = ("children", "rule", "span")

    def __init__(self, rule: str, span: Span, children: list[Syntax]) -> None:
        self.rule = rule
        self.span = span
        self.children = children

    @property
    def text(self) -> str:
        return self.span.text

    def find(self, rule: str) -> Syntax | None:
        """The first child that matched `rule`."""
        return next((child for child in self.children if child.rule == rule), None)


def grammar_file(name: str) -> Path:
    """Grammars are inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    shipped = package / "grammars" / name
    return shipped if shipped.exists() else package.parent / "grammars" / name


@dataclass(frozen=True)
class Parser:
    grammar_path: Path
    # How to speak of the tokens worth naming when one was expected: "a name", "`)`".
    expected: Mapping[str, str]
    # Tokens that go without saying when another was tried: "a value" covers a name and a `(`.
    covers: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    keywords: frozenset[str] = frozenset()
    # Words and signs from other languages, each with a hint, for an error at or just after one.
    habits: Mapping[str, str] = field(default_factory=dict)
    # The language's own account of a failure, where it has a better one.
    diagnose: Callable[[Failure], Diagnostic | None] | None = None

    @cached_property
    def grammar(self) -> Grammar:
        return Grammar(self.grammar_path.read_text(encoding="utf-8"))

    @cached_property
    def _quick_program(self) -> Expression:
        assert self.grammar.default_rule is not None
        return with_shortcuts(self.grammar.default_rule)

    def parse(self, scanned: Scanned) -> Syntax:
        with suppress(ParseError):
            return _trim(self._quick_program.match(scanned.text), scanned)
        try:
            return self.parse_as_written(scanned)
        except TranslationError as error:
            first = diagnostics_of(error)[0]
        raise TranslationError(*all_errors(scanned, first, self._error_in))

    def _error_in(self, scanned: Scanned) -> Diagnostic | None:
        try:
            self.parse_as_written(scanned)
        except TranslationError as error:
            return diagnostics_of(error)[0]
        return None

    def parse_as_written(self, scanned: Scanned) -> Syntax:
        """Slower, but able to say what is wrong."""
        # `match_core` rather than `parse`, since its memo table tells what was expected.
        memo: Any = defaultdict(dict)
        program = self.grammar.default_rule
        assert program is not None
        node = program.match_core(scanned.text, 0, memo, ParseError(scanned.text))
        if node is None:
            failure = self._furthest_failure(scanned, memo)
            diagnostic = misread_heading(scanned, failure.offset, self.keywords, self.habits)
            diagnostic = diagnostic or (self.diagnose(failure) if self.diagnose else None)
            raise TranslationError(
                diagnostic or describe_failure(failure, self.expected, self.keywords, self.habits)
            )
        del memo
        return _trim(node, scanned)

    def _furthest_failure(self, scanned: Scanned, memo: Any) -> Failure:
        furthest = {
            name: max((at for at, node in memo[id(rule)].items() if node is None), default=-1)
            for name, rule in self.grammar.items()
            if name.isupper()
        }
        offset = max(furthest.values())
        tried = {name for name, at in furthest.items() if at == offset}
        covered = {other for name in tried for other in self.covers.get(name, "").split()}
        return Failure(scanned, offset, tried - covered)


def _trim(root: Node, scanned: Scanned) -> Syntax:
    source, text = scanned.source, scanned.text

    def collect(node: Node, into: list[Syntax]) -> None:
        for child in node.children:
            name = child.expr.name
            if not name or name[0] == "_":
                if child.children:
                    collect(child, into)
            elif name != "END":
                start, end = child.start, child.end
                while end > start and text[end - 1].isspace():
                    end -= 1
                children: list[Syntax] = []
                if child.children:
                    collect(child, children)
                into.append(Syntax(name, Span(source, start, end), children))

    program = Syntax(root.expr.name, Span(source, 0, len(text)), [])
    collect(root, program.children)
    return program
