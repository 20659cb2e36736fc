"""Keeps a loop's private vector as a list, and writes its updates as changes in place."""

from __future__ import annotations

from translator.core.operations import Operation
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Collection,
    Comprehension,
    Constant,
    Name,
    Node,
    Update,
    Variable,
)
from translator.core.types import LIST
from translator.languages.melodeon.checking.operators import is_bytes
from translator.languages.melodeon.lowering import arithmetic, table
from translator.languages.melodeon.lowering.expressions import without_tuple
from translator.languages.melodeon.lowering.frame import each_row
from translator.languages.melodeon.lowering.ownership import edits_of, may_overwrite
from translator.languages.melodeon.lowering.statements import Statements
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression


def _as_list(vector: Node) -> Node:
    """A new list of the vector's elements, made with no tuple in between where that can be."""
    span = vector.span
    match vector:
        case Collection(items=items):
            return Collection(span, LIST, items)
        case Comprehension():
            return without_tuple(vector)
        case Apply(operation=table.REPEATED, operands=[one, count]):
            return Apply(span, table.REPEATED, (_as_list(one), count))
        case Apply(operation=table.FREEZE, operands=operands):
            return Apply(span, table.THAW, operands)
    return Apply(span, table.THAW, (vector,))


def _as_lists(grid: Node) -> Node:
    """The same for the vector and for each of its rows."""
    if isinstance(grid, Comprehension):
        return Comprehension(grid.span, LIST, grid.targets, grid.values, _as_list(grid.element))
    return each_row(table.THAW, LIST, grid)


class Editing(Statements):
    @property
    def _set_item(self) -> Operation:
        return table.SET_ITEM if self.is_honest else table.CHECKED_SET_ITEM

    def thawed(self, variable: Variable, value: Node, start: Expression) -> Node:
        """The variable's own copy of the value, which `start` gave, to be changed in place."""
        self.lists.add(variable)
        if is_bytes(self.findings.types[start]):
            self.buffers.add(variable)
            if isinstance(value, Constant) and not value.value:
                return Apply(value.span, table.NEW_BUFFER, ())
            return Apply(value.span, table.THAW_BYTES, (value,))
        self.buffers.discard(variable)
        return _as_lists(value) if variable in self.grids else _as_list(value)

    def edited(self, variable: Variable, expression: Expression) -> Node:
        """The statements for a chain of updates and `++` that starts from the variable."""
        span, edits = expression.span, edits_of(expression)[1]
        if variable in self.grids:
            (edit,) = edits_of(edits[0].operands[2])[1]
            return self._increase([edit]) or Apply(edit.span, self._set_item, self.operands(edit))
        if idiom := self._increase(edits) or self._swap(edits):
            return idiom
        before: list[Assign] = []
        changes: list[Node] = []
        steady = Constant if may_overwrite(expression) else Name | Constant
        for edit in edits:
            operation, parts = self._change(edit)
            operands = [self.value(part) for part in parts]
            for at, operand in enumerate(operands):
                # All operands see the vector as it was before the first change.
                if len(edits) > 1 and not isinstance(operand, steady):
                    name = "element" if at == len(operands) - 1 else "index"
                    before.append(Assign(operand.span, Variable(name, span, made_up=True), operand))
                    operands[at] = Name(operand.span, before[-1].variable)
            changes.append(Apply(edit.span, operation, (Name(span, variable), *operands)))
        return Block(span, (*before, *changes), None, tuple(each.variable for each in before))

    def _change(self, edit: tree.Compound) -> tuple[Operation, tuple[Expression, ...]]:
        if isinstance(edit, tree.Update):
            return self._set_item, edit.operands[1:]
        added = tree.unwrapped(edit.operands[1])
        if isinstance(added, tree.VectorOf | tree.BytesOf) and len(added.operands) == 1:
            fits = self.is_honest or isinstance(added, tree.VectorOf)
            return table.APPEND if fits else table.CHECKED_APPEND, added.operands
        return table.EXTEND, (added,)

    def _is_item(self, expression: Expression, vector: Expression, index: Expression) -> bool:
        inner = tree.unwrapped(expression)
        return isinstance(inner, tree.Index) and all(
            map(self.guards.are_alike, (vector, index), inner.operands)
        )

    def _increase(self, edits: list[tree.Compound]) -> Node | None:
        """`v[i] += x`, for `v[i => v[i] + x]`."""
        match [edit.operands for edit in edits]:
            case [[vector, index, tree.Operator(sign="+", operands=[tree.Index() as old, added])]]:
                if self._is_item(old, vector, index):
                    place = Apply(old.span, self.item, self.operands(old))
                    add = arithmetic.OPERATORS["+"]
                    return Update(edits[0].span, place, add, self.value(added), self._set_item)
        return None

    def _swap(self, edits: list[tree.Compound]) -> Node | None:
        """`v[i], v[j] = v[j], v[i]`, for `v[i => v[j]][j => v[i]]`."""
        match [edit.operands for edit in edits]:
            case [[vector, i, first], [_, j, second]]:
                if self._is_item(first, vector, j) and self._is_item(second, vector, i):
                    parts = tuple(self.value(each) for each in (vector, i, j))
                    if all(isinstance(part, Name | Constant) for part in parts):
                        return Apply(edits[1].span, table.SWAP, parts)
        return None
