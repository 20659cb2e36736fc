"""What each word of a row means where it stands, and so what it could be a part of."""

from collections.abc import Sequence

from translator.languages.moon.library import MODULES
from translator.languages.moon.meanings import (
    Callee,
    File,
    Marker,
    Meaning,
    MemberName,
    Namespace,
    Routine,
)
from translator.languages.moon.syntax import ARITHMETIC, name_of
from translator.syntax.parsing import Syntax

NEW_VALUE = -1  # in place of a count of arguments: the word is not a member here


class Words:
    """Each list has an entry for every word, and one more for the end of the line."""

    def __init__(self, words: Sequence[Syntax], space: Namespace, file: File) -> None:
        self.syntax = words
        self.space = space
        self.file = file
        self.rules = [*(word.rule for word in words), "END"]
        self.names = [*map(name_of, words), ""]
        self.meanings: list[Meaning | None] = [None] * len(self.rules)
        self.members: list[MemberName | None] = [None] * len(self.rules)
        for at, rule in enumerate(self.rules):
            if rule == "NAME" or rule == "COLLECTION":
                name = self.names[at]
                module = file.modules.get(name)
                if module and (function := MODULES[module].get(self.names[at + 1])):
                    self.meanings[at] = function
                elif rule == "NAME":
                    self.meanings[at] = space.find(name)
                    self.members[at] = file.members.get(name)
        self._undecided: dict[tuple[int, bool], bool] = {}

    def may_follow_from_muddle(self) -> bool:
        """Whether a line that could not be read may be what gives one of the words its meaning."""
        return any(
            self.rules[at] in ("NAME", "COLLECTION") and not meaning and name in self.file.muddled
            for at, (name, meaning) in enumerate(zip(self.names, self.meanings, strict=True))
        )

    def starts_value(self, at: int) -> bool:
        return self.rules[at] not in ("OPERATOR", "END")

    def after_name(self, at: int) -> int:
        """Where a callee's name ends: a module's functions have two words."""
        meaning = self.meanings[at]
        return at + 2 if isinstance(meaning, Routine) and " " in meaning.name else at + 1

    def is_call_word(self, at: int) -> bool:
        return self.meanings[at] == Marker("call")

    def choices(self, at: int) -> list[int]:
        """For a word where a member may stand: the argument counts to try, in order."""
        member = self.members[at]
        if not member:
            return [NEW_VALUE]
        if not self.meanings[at]:
            return member.counts
        before = self.members[at - 1]
        if member.is_property and before and before.is_property:
            return [NEW_VALUE, *member.counts]
        return [*member.counts, NEW_VALUE]

    def is_undecided(self, at: int, in_ask: bool) -> bool:
        """Whether this doubtful word would be a whole argument of `print` or `ask` on its own."""
        if not (self.members[at] and self.meanings[at]):
            return False
        if (at, in_ask) not in self._undecided:
            self._undecided[at, in_ask] = self._stands_alone(at, in_ask)
        return self._undecided[at, in_ask]

    def _stands_alone(self, at: int, in_ask: bool) -> bool:
        member, meaning, after = self.members[at], self.meanings[at], at + 1
        assert member
        if isinstance(meaning, Marker) or 0 not in member.counts:
            return False
        if isinstance(meaning, Callee):
            if meaning.parameters:
                return False
        elif self.choices(after)[0] != NEW_VALUE and not self.is_undecided(after, in_ask):
            return False
        if self.starts_value(after):
            return member.counts == [0]
        return self.rules[after] == "END" or in_ask and self.names[after] not in ARITHMETIC
