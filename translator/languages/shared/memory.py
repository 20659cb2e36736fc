"""What the entries at a prompt leave for the builder of the next one.

Each entry is a program of its own. Where two mention the same `Variable`, they share its value.
"""

from __future__ import annotations

from collections.abc import Container
from typing import Any

from translator.core.operations import Effect, Operation
from translator.core.tree import Variable
from translator.languages.shared.scope import Scope
from translator.syntax.source import Source, Span

# Marks the value that an entry answers with. Unmarked, it is that of a last expression.
ANSWER = Operation("a", effect=Effect.OUTSIDE)


class Memory:
    """A builder reads this and adds to it. It is a copy, so an entry that fails spoils nothing."""

    def __init__(self, earlier: Memory | None = None) -> None:
        # The top-level variables by name: those that have a value, and all that were mentioned.
        self.declared: dict[str, Variable] = dict(earlier.declared) if earlier else {}
        self.mentioned: dict[str, Variable] = dict(earlier.mentioned) if earlier else {}
        # The language's own. One under a variable is kept only if that variable gets its value.
        self.notes: dict[Any, Any] = dict(earlier.notes) if earlier else {}
        # How to list the names that are not variables, such as those of types.
        self.described: dict[str, str] = dict(earlier.described) if earlier else {}
        # The variables that this entry's functions use, and that nothing has declared yet.
        self.awaited: set[Variable] = set()

    def top_scope(self, built_in: Container[str]) -> Scope:
        return _TopScope(self, built_in)


class _TopScope(Scope):
    """Goes on from the earlier entries. Its functions may use what a later one declares."""

    def __init__(self, memory: Memory, built_in: Container[str]) -> None:
        super().__init__()
        self.declared, self._all = dict(memory.declared), memory.mentioned
        self._awaited = memory.awaited
        self._built_in = built_in

    def expect(self, name: str) -> Variable | None:
        if name in self._built_in:
            return None
        variable = self.foresee(name, _NOWHERE)
        self._awaited.add(variable)
        return variable


_NOWHERE = Span(Source("", ""), 0, 0)
