"""What can be read off the text before building: members, and how names are used."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from runtime_support._suggest import did_you_mean
from translator.languages.shlang.syntax import (
    ASSIGNMENTS,
    CHAINS,
    DECLARATIONS,
    FUNCTION_LITERALS,
    NAMES,
    grouped,
)
from translator.syntax.parsing import Syntax

# Rules whose first name is declared or labels something, and so is no use of a value.
_LABELLED = {*DECLARATIONS, "for", "member", "pair", "new", "construct"}


def method_of(member: Syntax) -> Syntax | None:
    """The function, if this declaration or pair is a method."""
    if member.rule == "function":
        return member
    value = grouped(member.children[-1])
    if member.rule == "struct" or value.rule not in FUNCTION_LITERALS:
        return None
    return value if member.rule == "variable" or takes_self(value) else None


def takes_self(function: Syntax) -> bool:
    parameters = function.children[-2].children
    return bool(parameters) and parameters[0].text == "self"


@dataclass(frozen=True)
class Layout:
    """The members of a struct or object. Where a name is declared twice, the last one counts."""

    fields: tuple[str, ...]
    methods: dict[str, Syntax]  # each with its declaration

    @staticmethod
    def of(members: list[Syntax]) -> "Layout":
        named = (each for each in members if each.rule in DECLARATIONS or each.rule == "pair")
        last = {each.children[0].text: each for each in named}
        methods = {name: each for name, each in last.items() if method_of(each)}
        return Layout(tuple(name for name in last if name not in methods), methods)


@dataclass(frozen=True)
class _Findings:
    members: set[str]
    methods: set[str]
    values: set[str]
    assigned: set[str]
    declared: set[str]


class Survey:
    """Facts about a program or a part of one, by spelling alone. It is read on first need."""

    def __init__(self, program: Syntax, is_whole: bool = False) -> None:
        self._program = program
        self._is_whole = is_whole  # if not, the host may bring objects of any layout

    def may_be_member(self, name: str) -> bool:
        return not self._is_whole or name in self._findings.members

    def member_meant(self, name: str) -> str | None:
        """A hint, if no member has this name and one has nearly."""
        return None if self.may_be_member(name) else did_you_mean(name, self._findings.members)

    def may_be_method(self, name: str) -> bool:
        return not self._is_whole or name in self._findings.methods

    def is_used_as_value(self, name: str) -> bool:
        return name in self._findings.values

    def is_assigned(self, name: str) -> bool:
        return name in self._findings.assigned

    def is_bound(self, name: str) -> bool:
        """Whether it is assigned or declared."""
        return self.is_assigned(name) or name in self._findings.declared

    @cached_property
    def _findings(self) -> _Findings:
        found = _Findings(set(), set(), set(), set(), set())
        pending = [self._program]
        while pending:
            node = pending.pop()
            rule, parts = node.rule, node.children
            if rule in NAMES:
                found.values.add(node.text)
                continue
            if rule in ("struct", "anonymous", "object"):
                layout = Layout.of(parts if rule == "object" else parts[-1].children)
                found.members.update(layout.fields, layout.methods)
                found.methods.update(layout.methods)
            if rule in DECLARATIONS:
                found.declared.add(parts[0].text)
            elif rule in ("expression", "head"):
                for target, sign in pairwise(parts):
                    if sign.rule == "OPERATOR" and target.rule not in CHAINS:
                        found.assigned.update([target.text] if sign.text in ASSIGNMENTS else ())
            pending += parts[1:] if rule in _LABELLED else parts
        return found
