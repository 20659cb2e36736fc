"""Lowers loops, and the jumps out of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

import libcst as cst

from translator.core.advice import always_leaves
from translator.core.flow import is_always_true
from translator.core.operations import Use
from translator.core.tree import Break, Continue, Count, ForEach, Node, Variable, While
from translator.emit.code import WALRUS, Code, name_list
from translator.emit.writer import has_code
from translator.syntax.source import Span

if TYPE_CHECKING:
    from translator.emit.module import Emitter


class Loops:
    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter
        self.writer = emitter.writer
        self._steps: list[Node | None] = []  # of the loops that are open

    def run(self, node: While | ForEach | Count | Break | Continue) -> None:
        statements = self.emitter.statements
        if isinstance(node, While):
            self._while(node)
        elif isinstance(node, ForEach):
            self._for(node.targets, node.values, node.body, node.span)
        elif isinstance(node, Count):
            if node in self.emitter.facts.counted:
                self._for((node.counter,), node.values, node.body, node.span)
            else:
                statements.run(node.plain)
        elif isinstance(node, Break):
            self.writer.write(cst.Break(), node.span)
        else:
            if step := self._steps[-1]:
                statements.run(step)
            self.writer.write(cst.Continue(), node.span)

    def target(self, variables: tuple[Variable, ...]) -> cst.BaseAssignTargetExpression:
        names = [self.emitter.scopes.names[each] for each in variables]
        self.writer.frame.assigned += names
        return name_list(names)

    def _while(self, node: While) -> None:
        writer, statements = self.writer, self.emitter.statements
        self._steps.append(node.step)
        with writer.indented(node.span, loops=1) as lines:
            test = writer.constant(True)
            if not is_always_true(node.test):
                test = self.emitter.expressions.value(node.test, Use.TRUTH)
            if has_code(lines):
                leave = writer.block([writer.small(cst.Break(), node.test.span)])
                writer.write(cst.If(writer.at(writer.negation(test)), leave), node.test.span)
                test = writer.constant(True)
            statements.run(node.body)
            if node.step and not always_leaves(node.body):
                statements.run(node.step)
        self._steps.pop()
        writer.write(cst.While(writer.at(test, WALRUS), writer.block(lines)), node.span)

    def _for(self, targets: tuple[Variable, ...], values: Node, body: Node, span: Span) -> None:
        writer, variables = self.writer, self.emitter.variables
        iterable = self.emitter.expressions.value(values)
        target = self.target(targets)
        self._steps.append(None)
        with writer.indented(span, loops=1) as lines:
            for variable in targets:
                if variable in self.emitter.scopes.boxed:
                    first = writer.spill(Code(cst.Name(variables.names[variable])), span)
                    variables.make_cells((variable,), span)
                    writer.assign(variables.target(variable), first, span)
            self.emitter.statements.run(body)
        self._steps.pop()
        writer.write(cst.For(target, writer.at(iterable), writer.block(lines)), span)
