"""What `medley explain` and `medley repl` need to know of a language, beyond its core tree."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from translator.syntax.parsing import Parser
from translator.syntax.scanning import Lexicon


@dataclass(frozen=True)
class Manner:
    show: Callable[[Any], str] = str  # a value, as the language prints it
    words: frozenset[str] = frozenset()  # keywords and built-in names, for completion
    # By these a prompt knows that an entry is not over yet. Without them each line is an entry.
    lexicon: Lexicon | None = None
    parser: Parser | None = None
    # Each word that goes on with a statement that seemed over, with the word that began it.
    sequels: Mapping[str, str] = field(default_factory=dict)
    # A pattern for the lines that indented ones may follow, where indents have a meaning.
    block_opener: str | None = None
    # Where a definition cannot be read before the names in it are known: patterns for its start,
    # with its name as the group, and for the errors that a later entry may put right.
    definition: str | None = None
    unknown_name: str = ""
    # The language's own words for the prompt's commands.
    commands: Mapping[str, str] = field(default_factory=dict)
