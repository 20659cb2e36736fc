"""Builds Shlang's assignments."""

from __future__ import annotations

from typing import TYPE_CHECKING

from translator.core.operations import Operation
from translator.core.tree import Apply, Assign, Block, Constant, If, Name, Node, Update, Variable
from translator.languages.shlang import members, operators
from translator.languages.shlang.operators import BINARY
from translator.languages.shlang.syntax import CHAINS, NAMES
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

if TYPE_CHECKING:
    from translator.languages.shlang.builder import Builder


class Assignments:
    def __init__(self, builder: Builder) -> None:
        self.names = builder.names
        self.survey = builder.survey
        self.expressions = builder.expressions

    def build(self, node: Syntax) -> Node:
        target, operator, operand = node.children
        sign, span = operator.text[:-1], operator.span.within(node.span)
        if target.rule in NAMES and not target.text[0].isdigit():
            variable = self.names.assigned(target)
            if variable is None:
                first, failure = self.expressions.build(operand), self.names.undefined(target)
                return Block(span, (failure, first) if sign else (first, failure))
            if variable not in self.names.owners:
                return self._to_variable(span, Name(target.span, variable), sign, operand)
        elif target.rule not in CHAINS or target.children[-1].rule == "call":
            message = "only a variable, a member or an element can be assigned"
            hint = None if sign else "to compare two values, write `==`"
            self.names.context.error(target.span, message, hint)
            return self.expressions.build(operand)
        place = self.expressions.build(target)
        assert isinstance(place, Apply)
        return self._to_place(span, place, sign, self.expressions.build(operand))

    def _to_variable(self, span: Span, target: Name, sign: str, operand: Syntax) -> Node:
        value = self.expressions.build(operand)
        if sign in BINARY:
            value = Apply(span, BINARY[sign], (target, value))
        assignment = Assign(span, target.variable, value, needs_declared=True)
        return _if_null(span, target, assignment) if sign == "??" else assignment

    def _to_place(self, span: Span, place: Apply, sign: str, value: Node) -> Node:
        if place.operation.general == operators.ITEM.general:
            place = Apply(place.span, operators.ITEM, place.operands)  # no idiom for reading
        update, store = self._writers(place)
        if not sign:
            return Apply(place.span, store, (value, *place.operands))
        if sign != "??":
            return Update(span, place, BINARY[sign], value, update)
        holders = {
            each: Variable("target", span, made_up=True)
            for each in place.operands
            if not isinstance(each, Constant)
        }

        def parts() -> tuple[Node, ...]:
            return tuple(
                (
                    Constant(span, each.value)
                    if isinstance(each, Constant)
                    else Name(span, holders[each])
                )
                for each in place.operands
            )

        fill = Apply(place.span, update, (*parts(), value))
        test = _if_null(span, Apply(place.span, place.operation, parts()), fill)
        holds = (Assign(span, holder, each) for each, holder in holders.items())
        return Block(span, (*holds, test), None, tuple(holders.values()))

    def _writers(self, place: Apply) -> tuple[Operation, Operation]:
        """The rows that store in the place, with the value last and with the value first."""
        if place.operation is operators.ITEM:
            return operators.UPDATE_ITEM, operators.SET_ITEM
        name = place.operands[1]
        assert isinstance(name, Constant)
        is_field = not self.survey.may_be_method(str(name.value))
        return members.update_member(is_field), members.set_member(is_field)


def _if_null(span: Span, current: Node, action: Node) -> Node:
    return If(span, Apply(span, BINARY["=="], (current, Constant(span, None))), action)
