"""What a language gives the pipeline, and what the pipeline gives its builder."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from translator.core.numbers import NumberModel
from translator.core.tree import Program
from translator.languages.shared.manner import Manner
from translator.languages.shared.memory import Memory
from translator.syntax.diagnostics import Diagnostic, TranslationError
from translator.syntax.source import Source, Span


@dataclass
class Context:
    source: Source
    # The variables that the host declares, and whether each is final.
    given: Mapping[str, bool]
    # Reads and decodes another file, and notes that the result depends on it (or on its being
    # missing). Raises OSError. Paths are like `source.name`: from the working directory, or whole.
    read: Callable[[str], Source]
    diagnostics: list[Diagnostic] = field(default_factory=list)
    is_script: bool = False  # no Python code will call in, so nothing need be written for it
    memory: Memory | None = None  # at a prompt, what the earlier entries have left
    is_typed: bool = False  # at a prompt, and not from a file
    is_explained: bool = False  # each step will be told, so values keep the author's forms

    def error(self, span: Span, message: str, hint: str | None = None) -> None:
        """Note an error and go on, so that one check finds them all."""
        self.diagnostics.append(Diagnostic(message, span, hint))

    def advise(self, span: Span, message: str, hint: str | None = None) -> None:
        """Note a warning that only `medley check` shows."""
        self.diagnostics.append(Diagnostic(message, span, hint, "advice"))

    def stop_on_errors(self) -> None:
        if any(each.level == "error" for each in self.diagnostics):
            raise TranslationError(*self.diagnostics)


@dataclass(frozen=True)
class Language:
    name: str
    runtime: str  # the package that generated code imports
    build: Callable[[Context], Program]
    numbers: NumberModel
    # Whether a native form may accept what Python code passes in and the language would refuse.
    # Not so where one program's functions are called by another's, since those values are its own.
    trusts_callers: bool = True
    manner: Manner = Manner()
