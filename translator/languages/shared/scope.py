"""Nested scopes, in which a builder declares and finds variables."""

from __future__ import annotations

from collections.abc import Iterator

from translator.core.tree import Variable
from translator.syntax.source import Span


class Scope:
    """Code sees what is declared so far; a function inside also sees what is foreseen."""

    def __init__(self, parent: Scope | None = None, is_function: bool = False) -> None:
        self.parent = parent
        self.is_function = is_function
        self.declared: dict[str, Variable] = {}
        self._all: dict[str, Variable] = {}

    @property
    def variables(self) -> tuple[Variable, ...]:
        """For the `Block` that this scope becomes."""
        return tuple(self._all.values())

    def foresee(self, name: str, span: Span) -> Variable:
        """Note a declaration that comes later. All those of one name are one variable."""
        if name not in self._all:
            self._all[name] = Variable(name, span, exported=self.parent is None)
        return self._all[name]

    def declare(self, name: str, span: Span) -> Variable:
        self.declared[name] = self.foresee(name, span)
        return self.declared[name]

    def lookup(self, name: str) -> Variable | None:
        if found := next((seen[name] for seen in self._visible() if name in seen), None):
            return found
        *inner, top = self.outwards()
        return top.expect(name) if any(each.is_function for each in inner) else None

    def expect(self, name: str) -> Variable | None:
        """For a function's name that nothing declares. Only at a prompt may that yet happen."""
        return None

    def visible_names(self) -> set[str]:
        return {name for seen in self._visible() for name in seen}

    def outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def _visible(self) -> Iterator[dict[str, Variable]]:
        beyond_function = False
        for scope in self.outwards():
            yield scope._all if beyond_function else scope.declared
            beyond_function = beyond_function or scope.is_function
