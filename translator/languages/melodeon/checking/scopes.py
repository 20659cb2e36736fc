"""The variables in scope, with their types as tests have narrowed them."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from translator.languages.melodeon.checking.types import Type
from translator.languages.melodeon.syntax.tree import Word

Facts = Mapping[Word, Type]  # variables that are declared or narrowed


class Scope:
    def __init__(self, variables: Iterable[tuple[Word, Type]]) -> None:
        self.types = dict(variables)
        self.words = {word.text: word for word in self.types}
        # What to put back on leaving: a variable, its old type, and the one that it hid.
        self._undo: list[tuple[Word, Type | None, Word | None]] = []

    def assume(self, facts: Facts) -> None:
        """Until the enclosing `inner` ends."""
        for word, narrowed in facts.items():
            self._undo.append((word, self.types.get(word), self.words.get(word.text)))
            self.types[word], self.words[word.text] = narrowed, word

    def is_narrowed(self, word: Word) -> bool:
        """Whether a test has changed the type that the variable was declared with."""
        now = self.types[word]
        return any(each is word and old and old is not now for each, old, _ in self._undo)

    @contextmanager
    def inner(self, facts: Facts) -> Iterator[None]:
        mark = len(self._undo)
        self.assume(facts)
        try:
            yield
        finally:
            while len(self._undo) > mark:
                word, old, hidden = self._undo.pop()
                if old:
                    self.types[word] = old
                if hidden:
                    self.words[word.text] = hidden
                else:
                    del self.words[word.text]
