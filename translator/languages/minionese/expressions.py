"""Builds Minionese's expressions."""

from collections.abc import Sequence
from typing import Literal

from translator.core.operations import Operation
from translator.core.tree import (
    Apply,
    Assign,
    Builtin,
    Call,
    Collection,
    Constant,
    Logical,
    Name,
    Node,
    Not,
    Update,
)
from translator.core.types import DICT, FLOAT, FUNCTION, LIST
from translator.languages.minionese import table
from translator.languages.minionese.names import Names
from translator.languages.minionese.syntax import PRECEDENCE
from translator.languages.shared import literals
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

_PLACES = (table.ITEM, table.ITEM_IN_LOOP)


class Expressions:
    def __init__(self, names: Names, operators: dict[str, Operation]) -> None:
        self.names = names
        self.operators = operators
        self.in_loop = False

    def build(self, node: Syntax) -> Node:
        span = node.span
        match node.rule:
            case "expression":
                return self.build(PRECEDENCE.group(node.children))
            case "NAME":
                return self.name(node)
            case "NUMBER":
                return Constant(span, literals.double(node.text))
            case "STRING":
                return Constant(span, node.text[1:-1])
            case "binary":
                return self.binary(node)
            case "prefix":
                return self.prefix(node)
            case "chain":
                return self.chain(node.children)
            case "group":
                return self.build(node.children[0])
            case "array":
                return Collection(span, LIST, tuple(map(self.build, node.children)))
        return Collection(span, DICT, tuple(part for e in node.children for part in self.entry(e)))

    def condition(self, node: Syntax) -> Node:
        value = self.build(node)
        if isinstance(value, Assign) and isinstance(value.value, Constant):
            hint = "to compare two values, write `==`"
            self.names.context.advise(value.span, "this `=` assigns, inside a condition", hint)
        if isinstance(value, Logical | Not):
            return value
        return Apply(node.span, table.TRUTH, (value,))

    def name(self, token: Syntax) -> Node:
        name = token.text
        if name not in table.BUILT_IN_NAMES:
            return Name(token.span, self.names.read(token))
        if name in table.CONSTANTS:
            return Constant(token.span, table.CONSTANTS[name])
        if name in table.METHOD_NAMES:
            return Builtin(token.span, table.METHOD_NAMES[name], FUNCTION)
        return Builtin(token.span, name, FLOAT)

    def entry(self, entry: Syntax) -> tuple[Node, Node]:
        key = entry.children[0]
        return Constant(key.span, key.text), self.build(entry.children[-1])

    def prefix(self, node: Syntax) -> Node:
        sign, operand = node.children
        if sign.text == "!":
            return Not(node.span, self.condition(operand))
        value = self.build(operand)
        constant = literals.negated(node.span, value, doubles=True)
        return constant or Apply(node.span, self.operators["negate"], (value,))

    def binary(self, node: Syntax) -> Node:
        first, operator, second = node.children
        sign, span = operator.text, operator.span.within(node.span)
        if sign in "&|":
            word: Literal["and", "or"] = "and" if sign == "&" else "or"
            return Logical(span, word, self.condition(first), self.condition(second))
        if sign not in self.operators:
            links = first.children if first.rule == "chain" else [first]
            return self.assignment(span, links, sign[:-1], second)
        left, right = self.build(first), self.build(second)
        if literals.tests_for_zero(sign, left, right):
            assert isinstance(left, Apply)
            if left.operation is self.operators["%"]:
                left = Apply(left.span, self.operators["%?"], left.operands)
        return Apply(span, self.operators[sign], (left, right))

    def assignment(
        self, span: Span, target: Sequence[Syntax], sign: str, operand: Syntax | None
    ) -> Node:
        """`target SIGN= operand`, where no operand means 1."""

        def value() -> Node:
            return self.build(operand) if operand else Constant(span, 1)

        last = target[-1]
        if len(target) == 1 and last.rule == "NAME":
            variable, stored = self.names.assigned(last), value()
            if sign:
                stored = Apply(span, self.operators[sign], (Name(last.span, variable), stored))
            return Assign(span, variable, stored, needs_declared=True)
        place = self.chain(target)
        if last.rule == "group" or not (isinstance(place, Apply) and place.operation in _PLACES):
            message = "only a variable, an element or a field can be assigned"
            hint = "to compare two values, write `==`" if operand and not sign else None
            self.names.context.error(target[0].span.to(last.span), message, hint)
            return value()
        if sign:
            place = Apply(place.span, table.ITEM, place.operands)
            return Update(span, place, self.operators[sign], value(), table.SET_ITEM)
        return Apply(place.span, table.SET_ITEM, (*place.operands, value()))

    def chain(self, links: Sequence[Syntax]) -> Node:
        first, last = links[0], links[-1]
        if last.rule == "STEP":
            span = last.span.within(first.span.to(last.span))
            return self.assignment(span, links[:-1], last.text[0], None)
        value = self.build(first)
        for link in links[1:]:
            span = link.span.within(first.span.to(link.span))
            if link.rule == "call":
                value = self.call(span, value, tuple(map(self.build, link.children)))
            elif link.rule == "field":
                value = Apply(span, table.ITEM, (value, Constant(link.span, link.children[0].text)))
            else:
                value = self.subscript(span, value, link.children)
        return value

    def call(self, span: Span, callee: Node, arguments: tuple[Node, ...]) -> Node:
        if isinstance(callee, Builtin):
            name = callee.span.text
            if operation := (
                table.BELLO if name == "bello" else table.METHODS.get((name, len(arguments)))
            ):
                return Apply(span, operation, arguments)
        return Call(span, callee, arguments)

    def subscript(self, span: Span, value: Node, parts: Sequence[Syntax]) -> Node:
        operands = [self.build(part) for part in parts if part.rule != "COLON"]
        if len(operands) == len(parts):
            is_plain = self.in_loop and isinstance(value, Name) and isinstance(operands[0], Name)
            return Apply(span, table.ITEM_IN_LOOP if is_plain else table.ITEM, (value, *operands))
        if parts[0].rule == "COLON":
            operands.insert(0, Constant(span, 0))
        return Apply(span, table.SLICE, (value, *operands))
