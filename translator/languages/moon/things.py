"""Builds a thing as a class, whose `__init__` gives every property its first value."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from translator.core.tree import (
    Apply,
    Blank,
    Block,
    Builtin,
    Class,
    Comment,
    Constant,
    Function,
    Name,
    Node,
    Return,
    Variable,
)
from translator.core.types import FUNCTION
from translator.languages.moon import table
from translator.languages.moon.expressions import Expressions
from translator.languages.moon.layout import remarks
from translator.languages.moon.meanings import Action, Namespace, Thing
from translator.languages.moon.names import Names
from translator.languages.moon.syntax import name_of
from translator.syntax.source import Span

# Takes a method, the thing's scope, `self`, and the properties that parameters are shared with.
_BuildAction = Callable[[Action, Namespace, Variable, Sequence[str]], Function]


class Things:
    def __init__(self, names: Names, expressions: Expressions, action: _BuildAction) -> None:
        self.names = names
        self.expressions = expressions
        self.action = action

    def build(self, thing: Thing) -> Class:
        span, parent, space = thing.line.span, thing.parent, self.names.inside_thing(thing)
        inherited = parent.properties if parent else []
        added = [name for name in thing.properties if name not in inherited]
        members: list[Function | Comment | Blank] = [*remarks(thing.line.beside)]
        constructor = None
        on_properties: list[Comment] = []
        for line in thing.line.block:
            method = thing.members.get(name_of(line.words[0])) if line.form == "action" else None
            if thing.default and thing.default.line is line:
                constructor = self.default(thing, thing.default, space)
            elif isinstance(method, Action) and method.line is line:
                members += [*line.above, self.action(method, space, _instance(line.span), ())]
            elif line.form == "has" and (name := name_of(line.words[0])) in added:
                beside = (
                    Comment(each.span, f" {name}: {each.text.strip()}") for each in line.beside
                )
                on_properties += [*remarks(line.above), *beside]
            else:
                members += remarks([*line.above, *line.beside])
        if added and not constructor:
            constructor = self.implied_default(thing, added)
        if constructor:
            constructor = _starting_with(on_properties, constructor)
        base = self.parent(thing) if parent else Builtin(span, "Thing", FUNCTION)
        return Class(
            span, thing.name, base, tuple(added), constructor, (*members, *thing.line.below)
        )

    def parent(self, thing: Thing) -> Name | Apply:
        assert thing.parent
        found = self.expressions.defined(thing.line.span, thing.parent.variable, thing.parent.home)
        assert isinstance(found, Name | Apply)
        return found

    def default(self, thing: Thing, default: Action, space: Namespace) -> Function:
        span, properties = default.line.span, thing.properties
        function = self.action(default, space, instance := _instance(span), properties)
        given = {each.name: each for each in function.parameters[1:] if each.name in properties}
        ready = _set_before_use(function.body.statements, instance, given)
        starts = [
            _set_own(span, instance, name, given.get(name))
            for name in properties
            if name in given or name not in ready
        ]
        return _starting_with([*remarks(default.line.above), *starts], function)

    def implied_default(self, thing: Thing, added: Sequence[str]) -> Function:
        """For a thing that has new properties, and no `default` of its own."""
        span, instance = thing.line.span, _instance(thing.line.span)
        parameters = (instance, *(Variable(name, span) for name in thing.parameters))
        statements = [_set_own(span, instance, name, None) for name in added]
        if thing.parent and (thing.parent.default or thing.parent.properties):
            operands = self.parent(thing), *(Name(span, each) for each in parameters)
            statements.append(Apply(span, table.PARENT_DEFAULT, operands))
        return Function(span, "default", parameters, Block(span, tuple(statements)))


def _starting_with(first: Sequence[Node], function: Function) -> Function:
    statements = (*first, *function.body.statements)
    return replace(function, body=replace(function.body, statements=statements))


def _instance(span: Span) -> Variable:
    return Variable("self", span, made_up=True)


def _set_own(span: Span, instance: Variable, name: str, source: Variable | None) -> Node:
    value = Name(span, source) if source else Constant(span, None)
    return Apply(span, table.SET_OWN_PROPERTY, (Name(span, instance), Constant(span, name), value))


def _set_before_use(body: Sequence[Node], instance: Variable, ready: Iterable[str]) -> set[str]:
    """The attributes that have a value before anything could see that they had none."""
    known = set(ready)
    for statement in body:
        name = _attribute(statement, table.SET_OWN_PROPERTY)
        if not _keeps_to(statement.children()[2] if name else statement, instance, known):
            break
        if name:
            known.add(name)
    return known


def _keeps_to(node: Node, instance: Variable, known: set[str]) -> bool:
    """Whether it goes on to the next statement, and only reads known attributes of the thing."""
    if name := _attribute(node, table.OWN_PROPERTY):
        return name in known
    if isinstance(node, Return) or isinstance(node, Name) and node.variable is instance:
        return False
    return all(_keeps_to(part, instance, known) for part in node.children())


def _attribute(node: Node, operation: object) -> str | None:
    if isinstance(node, Apply) and node.operation is operation:
        name = node.operands[1]
        assert isinstance(name, Constant)
        return str(name.value)
    return None
