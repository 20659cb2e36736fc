"""Builds Shlang's expressions."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from translator.core.tree import (
    Apply,
    Block,
    Builtin,
    Call,
    Collection,
    Constant,
    Logical,
    Name,
    Node,
    Not,
    Variable,
)
from translator.core.types import LIST
from translator.languages.shared import literals
from translator.languages.shared.escapes import unescaped
from translator.languages.shlang import functions, idioms, members, methods, operators
from translator.languages.shlang.operators import BINARY
from translator.languages.shlang.syntax import (
    CONSTANTS,
    DECLARATIONS,
    FORMS,
    called_name,
    grouped,
    is_assignment,
)
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

if TYPE_CHECKING:
    from translator.languages.shlang.builder import Builder

_PRINTS = ("print", "println")
_CONNECTIVES: dict[str, Literal["and", "or"]] = {
    **dict.fromkeys(("and", "&", "&&"), "and"),
    **dict.fromkeys(("or", "|", "||"), "or"),
}
_TAKE_VOID = (*_PRINTS, "typeof", "to_str")


class Expressions:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.names = builder.names
        # The variables of `for` loops that stay below the length of another variable's value.
        self.positions: dict[Variable, Variable] = {}

    def is_print(self, node: Syntax) -> bool:
        name = called_name(node)
        return name in _PRINTS and not self.names.scope.lookup(name)

    def is_void(self, node: Syntax) -> bool:
        return node.rule in DECLARATIONS or is_assignment(node) or self.is_print(node)

    def build(self, node: Syntax) -> Node:
        span, builder = node.span, self.builder
        match node.rule:
            case "expression" | "head":
                return self.build(grouped(node))
            case "ATOM" | "NAME" | "NUMBER":
                text = node.text
                if text[0].isdigit():
                    return Constant(span, literals.double(text.replace("_", "")))
                return self.name(node)
            case "STRING":
                return Constant(span, unescaped(span))
            case "binary" if not is_assignment(node):
                return self.binary(node)
            case "chain" | "head_chain" if not self.is_print(node):
                return self.chain(node.children)
            case "prefix":
                return self.prefix(node)
            case "group":
                return self.build(node.children[0])
            case "list":
                return Collection(span, LIST, tuple(map(self.build, node.children)))
            case "closure" | "short":
                return builder.function(node)
            case "new" | "construct":
                return builder.structs.new(node)
            case "object":
                return builder.structs.object(node)
            case "anonymous":
                return builder.structs.anonymous(node)
            case rule if rule in FORMS:
                return builder.form_value(node)
        return self.refuse_void(node)

    def refuse_void(self, node: Syntax) -> Node:
        what, hint = "a declaration", "put it on a line of its own, and then use its name"
        if node.rule == "binary":
            what, hint = "an assignment", "assign first; or to compare two values, write `==`"
        elif node.rule not in DECLARATIONS:
            what, hint = f"a call of `{called_name(node)}`", "to get the text, use `stringify`"
        self.names.context.error(node.span, f"{what} is void, so it has no value to use", hint)
        return Block(node.span, tuple(self.builder.void(node)))

    def condition(self, node: Syntax) -> Node:
        value = self.build(node)
        is_bool = isinstance(value, Constant) and type(value.value) is bool
        if is_bool or isinstance(value, Logical | Not):
            return value
        if isinstance(value, Apply) and value.operation in _COMPARISONS:
            return value
        return Apply(node.span, operators.TRUTH, (value,))

    def name(self, token: Syntax) -> Node:
        name, span = token.text, token.span
        if name in CONSTANTS:
            return Constant(span, CONSTANTS[name])
        if variable := self.names.find(name):
            if owner := self.names.owners.get(variable):
                return self.member(span, self.names.receiver(owner, span), name)
            return Name(span, variable)
        if name in functions.BUILTINS:
            return Builtin(span, *functions.BUILTINS[name])
        return self.names.undefined(token)

    def prefix(self, node: Syntax) -> Node:
        sign, operand = node.children
        if sign.text != "-":
            return Not(node.span, self.condition(operand))
        value = self.build(operand)
        constant = literals.negated(node.span, value, doubles=True)
        return constant or Apply(node.span, operators.NEGATE, (value,))

    def binary(self, node: Syntax) -> Node:
        first, operator, second = node.children
        sign, span = operator.text, operator.span.within(node.span)
        if word := _CONNECTIVES.get(sign):
            left, right = self.condition(first), self.condition(second)
            return Logical(span, word, left, idioms.as_clause(right))
        return idioms.binary(span, sign, self.build(first), self.build(second))

    def member(self, span: Span, owner: Node, name: str) -> Apply:
        struct = self.names.innermost
        is_own = struct and isinstance(owner, Name) and owner.variable is struct.receiver
        if struct and is_own and name in struct.layout.fields:
            return Apply(span, members.OWN_FIELD, (owner, Constant(span, name)))
        return Apply(span, members.member(name), (owner, Constant(span, name)))

    def chain(self, links: Sequence[Syntax]) -> Node:
        first = links[0]
        self._check_links(links)
        value, at = self.build(first), 1
        while at < len(links):
            link = last = links[at]
            if link.rule == "member" and at + 1 < len(links) and links[at + 1].rule == "call":
                last = links[at + 1]
            at += 1 + (last is not link)
            span = link.span.to(last.span).within(first.span.to(last.span))
            if last is not link:
                arguments = tuple(map(self.build, last.children))
                value = self.method_call(span, value, link.children[0].text, arguments)
            elif link.rule == "member":
                value = self.member(span, value, link.children[0].text)
            elif link.rule == "index":
                value = idioms.item(span, value, self.build(link.children[0]), self.builder.in_loop)
            else:
                value = self.call(span, value, link.children)
        return value

    def _check_links(self, links: Sequence[Syntax]) -> None:
        context, first = self.names.context, links[0].span
        if links[2:] and self.is_print(Syntax("chain", first, list(links[:2]))):
            message = f"a call of `{first.text}` is void, so it has no value to use"
            context.error(first.to(links[1].span), message, "if an item ends here, add a `;`")
        for before, link in pairwise(links):
            span = link.span
            if link.rule == "member":
                self._check_spelling(link.children[0])
            elif "\n" in span.source.text[before.span.end : span.start]:
                opening = Span(span.source, span.start, span.start + 1)
                message = f"this `{opening.text}` carries on from the line before it"
                context.advise(opening, message, "to start a new item, end that line with `;`")

    def _check_spelling(self, token: Syntax) -> None:
        name = token.text
        if not methods.receiver_kinds(name) and (hint := self.builder.survey.member_meant(name)):
            self.names.context.advise(token.span, f"no object has a member `{name}`", hint)

    def call(self, span: Span, callee: Node, listed: Sequence[Syntax]) -> Node:
        name = callee.span.text if isinstance(callee, Builtin) else ""
        if name in _TAKE_VOID and any(self.is_void(grouped(each)) for each in listed):
            arguments = tuple(self.void_argument(grouped(each)) for each in listed)
            if name in ("typeof", "to_str") and len(arguments) == 1:
                return arguments[0]
        else:
            arguments = tuple(map(self.build, listed))
        if row := functions.function_row(name, len(arguments)):
            if name == "floor" and (quotient := idioms.floor_of_quotient(arguments[0])):
                return quotient
            return Apply(span, row, arguments)
        if isinstance(callee, Apply) and callee.operation is members.member(callee.span.text):
            # The bare name of a method.
            return self.method_call(span, callee.operands[0], callee.span.text, arguments)
        if isinstance(callee, Name) and self._is_struct(callee.variable):
            name = callee.variable.name
            message, hint = (
                f"`{name}` is a struct, so it cannot be called",
                f"write `new {name}{{}}`",
            )
            return Block(span, (callee, *arguments), self.names.failure(span, message, hint))
        return Call(span, callee, arguments)

    def _is_struct(self, variable: Variable) -> bool:
        found = self.names.blueprints.get(variable)
        is_declared_so = found is not None and found.is_only_meaning and not variable.given
        return is_declared_so and not self.builder.survey.is_assigned(variable.name)

    def void_argument(self, node: Syntax) -> Node:
        if not self.is_void(node):
            return self.build(node)
        return Block(node.span, tuple(self.builder.void(node)), Constant(node.span, "void"))

    def method_call(self, span: Span, owner: Node, name: str, arguments: tuple[Node, ...]) -> Node:
        builtin = methods.builtin_method(name, len(arguments))
        if builtin and name == "set" and (made := idioms.map_literal(owner, *arguments)):
            return made
        if builtin and not self.builder.survey.may_be_member(name):
            if name == "map" and (made := idioms.comprehension(span, owner, arguments[0])):
                return made
            match name, owner, arguments:
                case "char_at", Name(variable=text), (Name(variable=index),):
                    if self.positions.get(index) is text:
                        builtin = methods.CHARACTER_BEFORE_END
            return Apply(span, builtin, (owner, *arguments))
        row, at = members.method(name, len(arguments))
        operands = [owner, *arguments]
        operands.insert(at, Constant(span, name))
        return Apply(span, row, tuple(operands))


_COMPARISONS = frozenset(BINARY[sign] for sign in ("<", "<=", ">", ">=", "==", "!="))
