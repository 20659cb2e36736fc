"""Definitions that cannot be read until a later entry says what their words mean."""

import re
from collections.abc import Callable, Sequence

from translator.languages.shared.manner import Manner
from translator.syntax.diagnostics import Diagnostic

ErrorsIn = Callable[[str], Sequence[Diagnostic]]


class Waiting:
    def __init__(self, manner: Manner) -> None:
        self._manner = manner
        self._texts: dict[str, str] = {}  # by the name that each defines

    def keep(self, text: str, errors: Sequence[Diagnostic]) -> str | None:
        """Keep the entry, if it is a definition that only lacks some names, and give its name."""
        name = self._name_in(text)
        if not (name and all(re.match(self._manner.unknown_name, e.message) for e in errors)):
            return None
        self._texts[name] = text
        return name

    def supersede(self, text: str) -> None:
        """The entry has run, so an earlier try at the same definition is no longer wanted."""
        self._texts.pop(self._name_in(text) or "", None)

    def take_ready(self, errors_in: ErrorsIn) -> dict[str, str]:
        """As many definitions as can now be read, together: they may use each other."""
        ready = dict(self._texts)
        while ready and (errors := errors_in("\n".join(ready.values()))):
            owners = [name for name, text in ready.items() for _ in text.split("\n")]
            for error in errors:
                ready.pop(owners[min(error.span.line, len(owners)) - 1], None)
        for name in ready:
            del self._texts[name]
        return ready

    def _name_in(self, text: str) -> str | None:
        found = self._manner.definition and re.match(self._manner.definition, text)
        return found[1] if found else None
