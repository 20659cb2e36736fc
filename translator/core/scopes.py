"""All that is known of a program's variables without knowing their types."""

from dataclasses import dataclass

from translator.core.definite import Definite
from translator.core.naming import choose_names
from translator.core.tree import Block, Count, Program, Variable
from translator.core.usage import Usage


@dataclass(frozen=True)
class Scopes:
    usage: Usage
    definite: Definite
    names: dict[Variable, str]
    # A function made in a loop keeps that pass's variables. One that never changes is `bound` as
    # a default value of the function's; any other is `boxed` in a cell, and the cell is bound.
    bound: set[Variable]
    boxed: set[Variable]
    keeps_exports: bool

    def may_count(self, loop: Count) -> bool:
        """Whether nothing but the loop has a say in its counter, or sees how it ends."""
        counter = loop.counter
        if loop in self.usage.steered or counter in self.usage.captured or counter.given:
            return False
        if counter in self.definite.read_after_count or counter.exported and self.keeps_exports:
            return False
        return not (
            isinstance(loop.plain, Block) and self.definite.unset & {*loop.plain.statements}
        )


def study_scopes(program: Program, keeps_exports: bool) -> Scopes:
    usage = Usage(program.body)
    definite = Definite(program.body, usage)
    bound = usage.per_pass & usage.captured
    boxed = {v for v in bound if len(usage.assignments[v]) > 1 or v in definite.captured_early}
    return Scopes(usage, definite, choose_names(program.body, usage), bound, boxed, keeps_exports)
