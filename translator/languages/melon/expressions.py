"""Builds melon's expressions."""

from collections.abc import Sequence
from typing import Literal

from translator.core.tree import (
    Apply,
    Assign,
    Block,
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
from translator.core.types import DICT, LIST, TUPLE
from translator.languages.melon import containers, library, operators
from translator.languages.melon.names import Names
from translator.languages.melon.syntax import ASSIGNMENTS, PRECEDENCE
from translator.languages.shared import literals
from translator.languages.shared.escapes import unescaped
from translator.languages.shared.language import Context
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

_WORDS = {"true": True, "false": False, "null": None}
_ASSIGNMENTS = frozenset(ASSIGNMENTS.split())


class Expressions:
    def __init__(self, context: Context, names: Names, text: str) -> None:
        self.context = context
        self.names = names
        self.text = text  # without comments

    def build(self, node: Syntax) -> Node:
        span, parts = node.span, node.children
        match node.rule:
            case "expression":
                return self.build(PRECEDENCE.group(parts))
            case "NAME":
                return self.name(node)
            case "NUMBER":
                text = node.text
                return Constant(span, float(text) if "." in text else literals.whole_number(text))
            case "STRING" | "KEY":
                return Constant(span, unescaped(span, on_unknown=self.refuse_escape))
            case "WORD":
                return Constant(span, _WORDS[node.text])
            case "binary":
                return self.binary(node)
            case "chain":
                return self.chain(parts)
            case "prefix":
                return self.prefix(node)
            case "step_after":
                return self.assign_name(span, parts[0], parts[1].text, None, gives_old=True)
            case "step_before":
                return self.assign_name(span, parts[1], parts[0].text, None)
            case "parentheses" if len(parts) == 1:
                return self.build(parts[0])
        kind = {"parentheses": TUPLE, "list": LIST, "dict": DICT}[node.rule]
        items = [self.build(part) for part in parts if part.rule in ("expression", "KEY")]
        return Collection(span, kind, tuple(items))

    def condition(self, node: Syntax) -> Node:
        value = self.build(node)
        return value if _is_boolean(value) else Apply(node.span, operators.TRUTH, (value,))

    def boolean(self, node: Syntax) -> Node:
        value = self.build(node)
        return value if _is_boolean(value) else Apply(node.span, operators.BOOLEAN_ONLY, (value,))

    def refuse_escape(self, escape: Span) -> None:
        hint = r"""the escapes are \n \t \r \0 \" \' and, for a backslash, \\"""
        what = f"`{escape.text}`" if escape.text.isprintable() else "this backslash"
        self.context.error(escape, f"{what} is not an escape that melon knows", hint)

    def name(self, token: Syntax) -> Node:
        if variable := self.names.find(token):
            return Name(token.span, variable)
        if token.text in library.BUILT_INS:
            return library.built_in(token.span, token.text)
        words = filter(None, [token.text, self.names.report_unknown(token)])
        operands = tuple(Constant(token.span, each) for each in words)
        return Apply(token.span, operators.UNDEFINED, operands)

    def prefix(self, node: Syntax) -> Node:
        sign, operand = node.children
        if sign.text == "!":
            return Not(node.span, self.boolean(operand))
        value = self.build(operand)
        constant = literals.negated(node.span, value, doubles=False)
        return constant or Apply(node.span, operators.NEGATE, (value,))

    def binary(self, node: Syntax) -> Node:
        first, operator, second = node.children
        sign, span = operator.text, operator.span.within(node.span)
        if sign in ("&&", "||"):
            word: Literal["and", "or"] = "and" if sign == "&&" else "or"
            return Logical(span, word, self.boolean(first), self.boolean(second))
        if sign in _ASSIGNMENTS:
            if first.rule == "NAME":
                return self.assign_name(span, first, sign, second)
            return self.assign_element(span, first, sign, second)
        left, right = self.build(first), self.build(second)
        if literals.tests_for_zero(sign, left, right):
            assert isinstance(left, Apply)
            if left.operation is operators.BINARY["%"]:
                left = Apply(left.span, operators.TESTED_REMAINDER, left.operands)
        return Apply(span, operators.BINARY[sign], (left, right))

    def assign_name(
        self, span: Span, target: Syntax, sign: str, operand: Syntax | None, gives_old: bool = False
    ) -> Node:
        """`target SIGN operand`, where `++` and `--` have no operand."""
        variable = self.names.assigned(target)
        value = self.build(operand) if operand else Constant(span, 1)
        if variable is None:
            return Block(span, (value,) if sign == "=" else (), self.name(target))
        if sign != "=":
            value = Apply(span, operators.COMBINING[sign], (Name(target.span, variable), value))
        return Assign(span, variable, value, needs_declared=True, gives_old=gives_old)

    def assign_element(self, span: Span, target: Syntax, sign: str, operand: Syntax) -> Node:
        place, value = self.build(target), self.build(operand)
        if target.rule == "chain" and isinstance(place, Apply):
            if place.operation is containers.ITEM and sign == "=":
                return Apply(place.span, containers.STORE, (value, *place.operands))
            if place.operation is containers.ITEM:
                return Update(span, place, operators.COMBINING[sign], value, containers.SET_ITEM)
        hint = "to compare two values, write `==`" if target.rule == "binary" else None
        if target.rule == "chain" and target.children[-1].rule == "member":
            hint = f'to set an entry of a dict, write `d["{target.children[-1].children[0].text}"]`'
        self.context.error(target.span, "only a variable or an element can be assigned", hint)
        return value

    def chain(self, links: Sequence[Syntax]) -> Node:
        first = links[0]
        value, method = self.build(first), None
        for at, link in enumerate(links[1:], 1):
            span = link.span.within(first.span.to(link.span))
            if link.rule == "member":
                method = link.children[0]
                if at + 1 == len(links) or links[at + 1].rule != "call":
                    value, method = self.member(span, value, method), None
                continue
            if not method and "\n" in self.text[links[at - 1].span.end : link.span.start]:
                value = self.continued(value, link)
            if link.rule == "subscript":
                value = self.subscript(span, value, link.children)
            elif method:
                span = method.span.to(link.span).within(first.span.to(link.span))
                value, method = self.method_call(span, value, method, link), None
            else:
                value = self.call(span, value, tuple(map(self.build, link.children)))
        return value

    def continued(self, value: Node, link: Syntax) -> Node:
        bracket = Span(link.span.source, link.span.start, link.span.start + 1)
        message = f"this `{bracket.text}` continues the line before it"
        self.context.advise(bracket, message, "if it starts a new statement, put a `;` before it")
        if link.rule == "call" and not isinstance(value, Builtin):
            return Apply(bracket, operators.CONTINUED, (value,))
        return value

    def member(self, span: Span, receiver: Node, name: Syntax) -> Node:
        if problem := library.unknown_method(name.text):
            self.context.advise(name.span, *problem)
        return Apply(span, library.MEMBER, (receiver, Constant(name.span, name.text)))

    def method_call(self, span: Span, receiver: Node, name: Syntax, call: Syntax) -> Node:
        arguments = tuple(map(self.build, call.children))
        if operation := library.METHODS.get((name.text, len(arguments))):
            return Apply(span, operation, (receiver, *arguments))
        return Call(span, self.member(span, receiver, name), arguments)

    def call(self, span: Span, callee: Node, arguments: tuple[Node, ...]) -> Node:
        if isinstance(callee, Builtin) and (applied := library.applied(span, callee, arguments)):
            return applied
        return Call(span, callee, arguments)

    def subscript(self, span: Span, value: Node, parts: Sequence[Syntax]) -> Node:
        operands = [self.build(part) for part in parts if part.rule != "COLON"]
        if len(operands) == len(parts):
            return Apply(span, containers.ITEM, (value, *operands))
        if parts[0].rule == "COLON":
            operands.insert(0, Constant(span, 0))
        return Apply(span, containers.SLICES[len(operands)], (value, *operands))


def _is_boolean(node: Node) -> bool:
    """Whether it can give nothing else, so that it needs no check even in strict mode."""
    if isinstance(node, Apply):
        return node.operation in operators.TESTS or node.operation in library.TESTS
    return (
        isinstance(node, Logical | Not) or isinstance(node, Constant) and type(node.value) is bool
    )
