"""Lowers functions and classes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import libcst as cst

from runtime_support._names import ANONYMOUS, python_name
from translator.core.tree import Assign, Call, Class, Function, Name, Node, Variable
from translator.emit.code import LAMBDA, QUOTED, Code, fixed_name
from translator.emit.writer import Frame, Line, has_walrus

if TYPE_CHECKING:
    from translator.emit.module import Emitter


class Definitions:
    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter
        self.writer = emitter.writer
        self.scopes = emitter.scopes
        self.last_returned: Code | None = None
        # The Python names that an error or a printed function would show, with the author's.
        self.renamed: dict[str, str] = {}

    def define(self, variable: Variable, node: Node) -> bool:
        """Write a `def` or `class` for the variable, if the node is one that it can name."""
        if not isinstance(node, Function | Class):
            return False
        if isinstance(node, Function) and node.name not in (None, variable.name):
            return False
        is_boxed = variable in self.scopes.boxed
        name = self.scopes.names[variable]
        if is_boxed:
            name = self.writer.imports.reserve(name)
        if name != python_name(node.name or variable.name):
            self.renamed[name] = node.name or variable.name
        if isinstance(node, Class):
            self._class(name, node)
        else:
            self._def(name, node, self._body(node))
        target = self.emitter.variables.target(variable)
        if is_boxed:
            self.writer.assign(target, fixed_name(name), node.span)
        return True

    def anonymous(self, node: Function) -> Code:
        """A lambda if one expression is the whole of it; otherwise a `def` written just before."""
        writer = self.writer
        self.last_returned = None
        lines = self._body(node)
        result = self.last_returned
        if node.name is None and result and len(lines) == 1 and not has_walrus(result):
            line = lines[0]
            if isinstance(line, cst.SimpleStatementLine) and isinstance(line.body[0], cst.Return):
                code = Code(
                    cst.Lambda(self._parameters(node), writer.at(result)), LAMBDA, flags=QUOTED
                )
                code.depth = result.depth + 2
                return writer.placed(code, node.span)
        name = writer.imports.reserve(python_name(node.name) if node.name else ANONYMOUS)
        if node.name and name != python_name(node.name):
            self.renamed[name] = node.name
        self._def(name, node, lines)
        return fixed_name(name)

    def keywords(self, call: Call) -> list[str]:
        """The call's keywords, as the constructor that takes them spells its parameters."""
        spelt: dict[str, str] = {}
        if call.keywords and isinstance(call.callee, Name):
            match self.scopes.usage.assignments[call.callee.variable]:
                case [Assign(value=Class(constructor=Function(parameters=parameters)))]:
                    spelt = {each.name: self.scopes.names[each] for each in parameters[1:]}
        return [spelt.get(keyword) or python_name(keyword) for keyword in call.keywords]

    def body(
        self, function: Function | None, statements: Sequence[Node], outer: Iterable[Variable]
    ) -> list[Line]:
        """The lines of a `def`, under `global` and `nonlocal` for what it assigns of `outer`."""
        writer, names, span = self.writer, self.scopes.names, (function or statements[0]).span
        enclosing, writer.frame = writer.frame, Frame(function)
        with writer.indented(span) as lines:
            for statement in statements:
                self.emitter.statements.run(statement)
        assigned, writer.frame = set(writer.frame.assigned), enclosing
        shared = [
            each for each in outer if names[each] in assigned and each not in self.scopes.bound
        ]
        is_global = self.emitter.variables.is_global
        for declaration, wanted in (cst.Nonlocal, False), (cst.Global, True):
            if chosen := [names[each] for each in shared if is_global(each) == wanted]:
                items = [cst.NameItem(cst.Name(name)) for name in dict.fromkeys(chosen)]
                lines.insert(0, writer.small(declaration(items), span))
        return lines

    def _body(self, node: Function) -> list[Line]:
        return self.body(node, [node.body], self.scopes.usage.assigns_outer[node])

    def _def(self, name: str, node: Function, lines: list[Line]) -> None:
        body = self.writer.block(lines)
        self.writer.write(cst.FunctionDef(cst.Name(name), self._parameters(node), body), node.span)

    def _parameters(self, node: Function) -> cst.Parameters:
        names, usage = self.scopes.names, self.scopes.usage
        defaults: list[cst.BaseExpression | None] = []
        if node not in self.emitter.facts.fully_supplied:
            defaults = [self.emitter.expressions.value(each).node for each in node.defaults]
        defaults[:0] = [None] * (len(node.parameters) - len(defaults))
        plain = [
            cst.Param(cst.Name(names[parameter]), default=default)
            for parameter, default in zip(node.parameters, defaults, strict=True)
        ]
        bound = [
            cst.Param(cst.Name(names[variable]), default=cst.Name(names[variable]))
            for variable in usage.free[node]
            if variable in self.scopes.bound and usage.owner[variable] is self.writer.frame.function
        ]
        return cst.Parameters(plain, kwonly_params=bound)

    def _class(self, name: str, node: Class) -> None:
        writer = self.writer
        if node.is_record:
            base: Code | None = writer.imports.get("typing", "NamedTuple")
        else:
            base = self.emitter.expressions.value(node.base) if node.base else None
        with writer.indented(node.span) as lines:
            self._fields(node)
            if node.constructor:
                self._def("__init__", node.constructor, self._body(node.constructor))
            for member in node.members:
                if isinstance(member, Function):
                    self._def(python_name(member.name or ANONYMOUS), member, self._body(member))
                else:
                    self.emitter.statements.run(member)
        bases = [cst.Arg(writer.at(base))] if base else []
        writer.write(cst.ClassDef(cst.Name(name), writer.block(lines), bases), node.span)

    def _fields(self, node: Class) -> None:
        writer = self.writer
        fields = [python_name(each) for each in node.fields]
        if not node.is_record:
            slots = writer.sequence(False, [writer.constant(each) for each in fields])
            writer.assign(fixed_name("__slots__"), slots, node.span)
            return
        for field, kind in zip(fields, node.annotations or ["object"] * len(fields), strict=True):
            annotation = cst.Annotation(writer.imports.builtin(kind).node)
            writer.write(cst.AnnAssign(cst.Name(field), annotation), node.span)
