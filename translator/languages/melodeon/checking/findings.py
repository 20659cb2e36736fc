"""What the checker learns of a program, for the lowering to use."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from translator.languages.melodeon.checking.constants import Constant, Symbol
from translator.languages.melodeon.checking.types import Generic, Struct, Type
from translator.languages.melodeon.syntax import tree


@dataclass(frozen=True, eq=False)
class Function:
    name: str
    generics: tuple[Generic, ...]
    parameters: tuple[tuple[str, Type], ...]
    result: Type
    definition: tree.FunctionDefinition | None = None  # the library's have none


class Callee(NamedTuple):
    function: Function
    bindings: dict[Generic, Constant | Type]


class Growth(NamedTuple):
    """In a fold whose accumulator grows evenly, its length is `start` plus `symbol`."""

    symbol: Symbol
    start: Constant


@dataclass
class Findings:
    types: dict[tree.Expression, Type] = field(default_factory=dict)
    variables: dict[tree.Read, tree.Word] = field(default_factory=dict)  # where each is declared
    callees: dict[tree.Call, Callee] = field(default_factory=dict)
    tested: dict[tree.Is, Type] = field(default_factory=dict)
    positions: dict[tree.Member, int] = field(default_factory=dict)
    counts: dict[tree.Loop, Constant] = field(default_factory=dict)
    symbols: dict[tree.GenericRead, Symbol] = field(default_factory=dict)
    growths: dict[tree.Fold, Growth] = field(default_factory=dict)
    # Each function comes after all that it calls.
    functions: dict[tree.Definition, Function] = field(default_factory=dict)
    structs: dict[tree.Definition, Struct] = field(default_factory=dict)
    narrowings: list[tuple[Type, Type]] = field(default_factory=list)  # by `is`: from, and to
    # The types that `:!` claims without proof. If there are none, every type tells the truth.
    claims: list[Type] = field(default_factory=list)

    def variable_of(self, expression: tree.Expression) -> tree.Word | None:
        """The variable that the expression does no more than read, if there is one."""
        inner = tree.unwrapped(expression)
        return self.variables[inner] if isinstance(inner, tree.Read) else None

    def library_call(self, expression: tree.Expression) -> str | None:
        """The name of the library's function, if the expression is a call of one."""
        if isinstance(expression, tree.Call) and not self.callees[expression].function.definition:
            return expression.name.text
        return None
