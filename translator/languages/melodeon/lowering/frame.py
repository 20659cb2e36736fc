"""What the lowering knows of the whole program, and of the one function that it is in."""

from __future__ import annotations

import builtins
import re
from dataclasses import dataclass, field
from functools import reduce

from runtime_support.melodeon import MASK
from translator.core import types as kinds
from translator.core.operations import Operation
from translator.core.tree import (
    Apply,
    Blank,
    Comment,
    Comprehension,
    Constant,
    Name,
    Node,
    Variable,
)
from translator.languages.melodeon.checking import constants
from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.checking.types import Generic, Parameter, Range, Type
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.arithmetic import LOOSE, OPERATORS
from translator.languages.melodeon.lowering.guards import Guards
from translator.languages.melodeon.lowering.layouts import Notation
from translator.languages.melodeon.lowering.survey import Survey
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Word
from translator.languages.shared.comments import Comments
from translator.syntax.source import Span

_REST_OF_LINE = re.compile(r"[ \t,;)]*(?:in|else)?[ \t]*#")


def each_row(operation: Operation, kind: int, grid: Node) -> Node:
    span = grid.span
    row = Variable("row", span, made_up=True)
    return Comprehension(span, kind, (row,), grid, Apply(span, operation, (Name(span, row),)))


@dataclass
class Whole:
    findings: Findings
    notation: Notation
    instances: set[Type]  # the structs whose fields can be read by name
    bare: set[Type]  # the structs that are made as plain tuples, which is several times faster
    is_explained: bool
    classes: dict[Type, Variable] = field(default_factory=dict)
    functions: dict[tree.Definition, Variable] = field(default_factory=dict)
    # The generics that each function is passed, after its arguments.
    passed: dict[tree.Definition, list[Generic]] = field(default_factory=dict)
    # The tests whose result is kept as a value, which Python holds as a `bool`.
    kept_tests: set[tree.Expression] = field(default_factory=set)


class Frame:
    def __init__(self, whole: Whole, survey: Survey, comments: Comments) -> None:
        self.whole = whole
        self.findings = whole.findings
        self.survey = survey
        self.comments = comments
        self.guards = Guards(whole.findings)
        self.is_honest = not whole.findings.claims  # every value is sure to have its type
        self.unread = Variable("_", survey.span, made_up=True)  # of each loop with no counter
        self.variables: dict[Word, Variable] = {}
        self.unpacked: dict[Word, tuple[Variable, ...]] = {}  # kept as their parts alone
        self.unnamed_parts: set[Variable] = set()  # of a `for`'s item, which no `let` has named
        self.next_parts: dict[Variable, Variable] = {}  # where a part's new value waits
        self.fields: dict[tuple[Word | None, int], Variable] = {}  # of parameters, read once
        self.lists: set[Variable] = set()  # vectors that a loop is changing in place
        self.buffers: set[Variable] = set()  # those of them that are byte strings
        self.grids: set[Variable] = set()  # those of them whose rows are lists too
        self.frozen_reads: set[tree.Read] = set()  # of a list, where a tuple is wanted
        # Where the statement of each `let` in scope stands, so that a loop can still change it.
        self.lets: dict[Word, tuple[list[Node], int]] = {}
        self.pinned: set[Variable] = set()  # read in places that the survey does not know of
        self.generics: dict[Generic, Variable] = {}  # those that the code so far has needed

    def declare(self, word: Word, declared: Type | None = None) -> Variable:
        variable = self.variables[word] = Variable(word.text, word.span)
        variable.holds = self.holds(declared) if declared else None
        return variable

    def reuse(self, word: Word, variable: Variable, declared: Type | None = None) -> None:
        """Keep `word` in a variable whose own value is no longer needed."""
        self.variables[word] = variable
        holds = self.holds(declared) if declared else None
        variable.holds = variable.holds.join(holds) if variable.holds and holds else None

    def may_overwrite(self, word: Word) -> bool:
        """Whether its variable can take another's value, once its own is no longer needed."""
        variable = self.variables.get(word)
        return bool(variable) and variable not in self.lists and variable not in self.pinned

    def frozen(self, variable: Variable, span: Span) -> Node:
        """The value of a variable that has been changed in place."""
        if variable in self.grids:
            return each_row(table.FREEZE, kinds.TUPLE, Name(span, variable))
        operation = table.FREEZE_BYTES if variable in self.buffers else table.FREEZE
        return Apply(span, operation, (Name(span, variable),))

    def comments_after(self, span: Span) -> list[Comment | Blank]:
        """Those left inside the span, and one at the end of its last line."""
        rest = _REST_OF_LINE.match(span.source.text, span.end)
        return self.comments.up_to(rest.end() if rest else span.end)

    def bounds(self, found: Type) -> tuple[int, int] | None:
        """The least and greatest value, if the type holds only numbers."""
        ranges = [member for member in found.members if isinstance(member, Range)]
        if not ranges or len(ranges) < len(found.members):
            return None
        known = [self.is_honest and each.known or (0, MASK) for each in ranges]
        return min(low for low, _ in known), max(high for _, high in known)

    def holds(self, declared: Type) -> kinds.Type | None:
        bounds = self.bounds(declared)
        return bounds and kinds.of(kinds.INT | kinds.BOOL).between(*bounds)

    def generic(self, generic: Generic, span: Span) -> Node:
        if generic not in self.generics:
            name = generic.name.lstrip("$_")
            name += "_" * hasattr(builtins, name)
            self.generics[generic] = Variable(name, span, made_up=generic.name.startswith("$_"))
        return Name(span, self.generics[generic])

    def constant(self, value: constants.Constant, span: Span, wraps: bool = True) -> Node:
        if isinstance(value, int):
            return Constant(span, value & MASK if wraps else value)

        def combined(sign: str, parts: list[Node], is_top: bool) -> Node:
            if len(parts) == 1:
                return parts[0]
            rest = reduce(lambda a, b: Apply(span, LOOSE[sign], (a, b)), parts[:-1])
            return Apply(span, (OPERATORS if is_top and wraps else LOOSE)[sign], (rest, parts[-1]))

        terms = []
        for monomial, factor in value.terms:
            factors: list[Node] = [Constant(span, factor)] if factor != 1 or not monomial else []
            factors += [self.generic(symbol, span) for symbol in monomial]
            terms.append(combined("*", factors, is_top=len(value.terms) == 1))
        return combined("+", terms, is_top=True)

    def type_operands(self, written: Type, span: Span) -> tuple[Node, ...]:
        """The type's text, and then the generics in it, as `belongs` and `type_of` take them."""
        notation = self.whole.notation
        generics = sorted(written.generics, key=lambda each: notation.generic_name(each.name))
        return Constant(span, notation.text(written)), *(self.generic(g, span) for g in generics)

    def generic_argument(self, bound: constants.Constant | Type, span: Span) -> Node:
        if isinstance(bound, Parameter):
            return self.generic(bound, span)
        if isinstance(bound, Type):
            return Apply(span, table.TYPE_OF, self.type_operands(bound, span))
        return self.constant(bound, span)
