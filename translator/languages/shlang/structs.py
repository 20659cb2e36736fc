"""Builds structs and anonymous objects as classes, and `new` as a call of one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from runtime_support._names import ANONYMOUS
from runtime_support._suggest import did_you_mean
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Builtin,
    Call,
    Class,
    Collection,
    Comment,
    Constant,
    Function,
    Name,
    Node,
    Variable,
)
from translator.core.types import DICT, FUNCTION
from translator.languages.shlang import members
from translator.languages.shlang.constructors import (
    Body,
    Field,
    constructor_of,
    does_nothing_else,
    store,
)
from translator.languages.shlang.layout import Layout, method_of
from translator.languages.shlang.names import Blueprint, Owner
from translator.languages.shlang.syntax import DECLARATIONS, items_of
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

if TYPE_CHECKING:
    from translator.languages.shlang.builder import Builder, Place


class Structs:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.names = builder.names
        self.expressions = builder.expressions

    def declaration(self, item: Syntax) -> list[Node]:
        token, span = item.children[0], item.span
        variable = self.names.declare(token)
        blueprint = self.names.blueprints.get(variable) or self.names.foresee_struct(
            variable, [item]
        )
        definition, is_inert = self._definition(item, blueprint)
        survey = self.builder.survey
        first = Call(token.span, Name(token.span, blueprint.holder), ())
        if survey.is_used_as_value(token.text) or variable.given or self.names.context.memory:
            return [*definition, Assign(span, variable, first)]
        return definition if is_inert else [*definition, first]

    def anonymous(self, node: Syntax) -> Node:
        holder = Variable("Object", node.span, made_up=True)
        definition, _ = self._definition(
            node, Blueprint(holder, Layout.of(node.children[0].children))
        )
        made = Call(node.span, Name(node.span, holder), ())
        return Block(node.span, tuple(definition), made, (holder,))

    def object(self, node: Syntax) -> Node:
        span = node.span
        self.names.distinct([pair.children[0] for pair in node.children], "members")
        methods, values = [], {}
        for pair in node.children:
            token = pair.children[0]
            if function := method_of(pair):
                holder = Variable(token.text, token.span)
                methods.append(self.builder.function(function, holder, _receiver(span)))
            else:
                values[token.text] = self.expressions.build(pair.children[1])
        if not methods:
            return members.record(span, values)
        receiver, holder = _receiver(span), Variable("Object", span, made_up=True)
        parameters = [Variable(name, span, made_up=True) for name in values]
        stores = (
            store(span, receiver, name, Name(span, parameter))
            for name, parameter in zip(values, parameters, strict=True)
        )
        constructor = Function(span, None, (receiver, *parameters), Block(span, tuple(stores)))
        base = Builtin(span, "Anonymous", FUNCTION)
        made = Class(span, "Object", base, tuple(values), constructor, tuple(methods))
        call = Call(span, Name(span, holder), tuple(values.values()))
        return Block(span, (Assign(span, holder, made),), call, (holder,))

    def new(self, node: Syntax) -> Node:
        token, *pairs = node.children
        span, name = token.span.within(node.span), token.text
        self.names.distinct([pair.children[0] for pair in pairs], "members")
        given = tuple(pair.children[0].text for pair in pairs)
        variable = self.names.find(name)
        found = self._class_of(token, variable)
        if found is None:
            if name == "Map" and not variable and not pairs:
                return Collection(span, DICT, ())
            values = [self.expressions.build(pair.children[1]) for pair in pairs]
            return Block(span, tuple(values), self._no_struct(token, variable, pairs))
        struct, layout = found
        if layout and set(given) <= set(layout.fields):
            arguments = tuple(self.expressions.build(pair.children[1]) for pair in pairs)
            # Keywords read better, but make Python half as quick at making an object.
            may_repeat = self.builder.in_loop or self.builder.place != "top level"
            is_in_order = given == tuple(layout.fields)[: len(given)]
            return Call(span, struct, arguments, () if may_repeat and is_in_order else given)
        for pair in pairs if layout else ():
            assert layout
            label = pair.children[0]
            if label.text not in layout.fields and label.text not in layout.methods:
                hint = did_you_mean(label.text, layout.fields)
                self.names.context.advise(
                    label.span, f"`{name}` has no member `{label.text}`", hint
                )
        operands = struct, Constant(span, name), self._given(span, pairs)
        return Apply(span, members.construct(given), operands)

    def _class_of(
        self, token: Syntax, variable: Variable | None
    ) -> tuple[Node, Layout | None] | None:
        span, innermost = token.span, self.names.innermost
        if token.text == "Self" and innermost:
            return Name(span, innermost.blueprint.holder), innermost.layout
        if variable is None:
            return None
        if not (blueprint := self.names.blueprints.get(variable)):
            return (Name(span, variable), None) if variable.given else None
        if owner := self.names.owners.get(variable):
            operands = self.names.receiver(owner, span), Constant(span, _class_slot(token.text))
            return Apply(span, members.OWN_FIELD, operands), blueprint.layout
        return Name(span, blueprint.holder), blueprint.layout

    def _no_struct(self, token: Syntax, variable: Variable | None, pairs: list[Syntax]) -> Node:
        name, span, fail = token.text, token.span, self.names.failure
        if name == "Map" and not variable:
            label = pairs[0].children[0]
            hint = f'start with `Map{{}}`, and then call `set("{label.text}", ...)`'
            return fail(label.span, f"a Map has no member `{label.text}`", hint)
        if name == "Self":
            return fail(span, "`Self` can only be used inside a struct")
        if variable:
            hint = "use the name that `struct` declares; `clone(x)` copies an object"
            return fail(span, f"`{name}` is not a struct, so `new` cannot make one", hint)
        known = {each.name for each in self.names.blueprints} | {"Map"}
        return fail(span, f"there is no struct `{name}`", did_you_mean(name, known))

    def _given(self, span: Span, pairs: Sequence[Syntax]) -> Node:
        def parts() -> Iterator[Node]:
            for label, value in (pair.children for pair in pairs):
                yield from (Constant(label.span, label.text), self.expressions.build(value))

        return Collection(span, DICT, tuple(parts()))

    def _definition(self, node: Syntax, shared: Blueprint) -> tuple[list[Node], bool]:
        """The statements that make the class, and whether making an object does nothing else."""
        span, block = node.span, node.children[-1]
        name = node.children[0].text if node.rule == "struct" else None
        layout, blueprint = Layout.of(block.children), shared
        if not shared.layout:
            # The name will stand for another struct later, and `Self` must not.
            blueprint = Blueprint(self.names.add(Variable(name or "", span)), layout)
        owner = Owner(blueprint, layout, _receiver(span))
        body = self._body(block, owner)
        constructor = constructor_of(span, owner, body)
        base = Builtin(span, "Struct" if name else "Anonymous", FUNCTION)
        slots = (*layout.fields, *body.hidden)
        is_inert = all(map(does_nothing_else, body.steps))
        # An error inside the constructor would show the class's name.
        title = name or ("Object" if is_inert else ANONYMOUS)
        made = Class(span, title, base, slots, constructor, tuple(body.members))
        statements: list[Node] = [Assign(span, blueprint.holder, made)]
        if blueprint is not shared:
            statements.append(Assign(span, shared.holder, Name(span, blueprint.holder)))
        return statements, is_inert

    def _body(self, block: Syntax, owner: Owner) -> Body:
        names, builder, body = self.names, self.builder, Body()
        items = [item for item, _ in items_of(block)]
        declarations = [item for item in items if item.rule in DECLARATIONS]
        for item in items:
            if item.rule not in DECLARATIONS:
                hint = "a struct's body has `var`, `func` and `struct`; move this into a method"
                names.context.error(item.span, "a struct can hold only declarations", hint)
        outer, names.innermost = names.innermost, owner
        place: Place = "top level" if builder.place == "top level" else "initialiser"
        with names.inside(), builder.detached(place):
            names.foresee(declarations)
            names.owners.update(dict.fromkeys(names.scope.variables, owner))
            last: list[Any] = body.steps
            for item in declarations:
                remarks = builder.comments.before(item.span)
                if remarks and isinstance(remarks[0], Comment) and remarks[0].trailing:
                    last.append(remarks.pop(0))
                if owner.layout.methods.get(item.children[0].text) is item:
                    last = body.members
                    last += [*remarks, self._method(item, owner)]
                else:
                    last = body.steps
                    last += remarks
                    self._field(item, owner, body)
            last += builder.comments.up_to(block.span.end)
            body.variables += [each for each in names.variables() if each not in names.owners]
        names.innermost = outer
        return body

    def _method(self, item: Syntax, owner: Owner) -> Function:
        function = method_of(item)
        assert function
        outer = owner.receiver, owner.uses_of_receiver
        owner.receiver = _receiver(item.span)
        method = self.builder.function(
            function, self.names.declare(item.children[0]), owner.receiver
        )
        owner.receiver, owner.uses_of_receiver = outer
        return method

    def _field(self, item: Syntax, owner: Owner, body: Body) -> None:
        token, span = item.children[0], item.span
        value: Node = Constant(span, None)
        if item.rule == "struct":
            blueprint = self.names.blueprints[self.names.declare(token)]
            slot = _class_slot(token.text)
            body.steps += self._definition(item, blueprint)[0]
            body.steps.append(store(span, owner.receiver, slot, Name(span, blueprint.holder)))
            body.hidden += [] if slot in body.hidden else [slot]
            value = Call(span, Name(span, blueprint.holder), ())
        elif item.rule == "function":
            value = self.builder.function(item)
        elif item.children[1:]:
            value = self.expressions.build(item.children[1])
        self.names.declare(token)
        # A later declaration may have made the name a method.
        body.steps.append(
            Field(span, token.text, value) if token.text in owner.layout.fields else value
        )


def _receiver(span: Span) -> Variable:
    return Variable("self", span, made_up=True)


def _class_slot(name: str) -> str:
    """Where an object keeps the class of a struct inside it. No Shlang name has the dot."""
    return f"{name}\u00b7class"
