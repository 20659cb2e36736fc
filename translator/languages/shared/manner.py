"""What `medley explain` and `medley repl` need to know of a language, beyond its core tree."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from translator.syntax.parsing import Parser
from translator.syntax.scanning import Lexicon


@dataclass(frozen=True)
class Manner:
    show: Callable[[Any], str] = str  # a value, as the language prints it
    # By these a prompt knows that an entry is not over yet. Without them each line is an entry.
    lexicon: Lexicon | None = None
    parser: Parser | None = None
    # The words that may start a line which goes on with a finished statement, such as `else`.
    sequels: tuple[str, ...] = ()
    # A pattern for the lines that indented ones may follow, where indents have a meaning.
    block_opener: str | None = None
    # The language's own words for the prompt's commands.
    commands: Mapping[str, str] = field(default_factory=dict)
