"""Reading and writing the program's variables."""

import builtins

import libcst as cst

from translator.core.scopes import Scopes
from translator.core.tree import Node, Variable
from translator.emit.code import RAISES, READS, Code, fixed_name
from translator.emit.writer import Writer
from translator.syntax.source import Span


class Variables:
    def __init__(self, writer: Writer, scopes: Scopes) -> None:
        self.writer = writer
        self.scopes = scopes
        self.names = scopes.names
        self.in_main: set[Variable] = set()  # top-level variables that are locals of `main()`

    def is_volatile(self, variable: Variable) -> bool:
        """Whether a call may change it."""
        rebindable = variable.exported and self.scopes.keeps_exports and not variable.constant
        shared = variable.given or rebindable and variable in self.scopes.usage.captured
        return shared or variable in self.scopes.usage.assigned_elsewhere

    def is_global(self, variable: Variable) -> bool:
        return self.scopes.usage.owner[variable] is None and variable not in self.in_main

    def read(self, variable: Variable, node: Node) -> Code:
        writer, name = self.writer, self.names[variable]
        may_be_unset = node in self.scopes.definite.unset
        if (
            may_be_unset
            and self.is_global(variable)
            and hasattr(builtins, name)
            and variable not in self.scopes.bound
        ):
            namespace = writer.call(writer.imports.builtin("globals"), [])
            reader = writer.imports.get("variables", "read_global")
            code = writer.call(reader, [namespace, writer.constant(name)])
        else:
            code = self._place(variable)
        code.flags |= RAISES * may_be_unset | READS * self.is_volatile(variable)
        return writer.placed(code, node.span)

    def target(self, variable: Variable) -> Code:
        self.writer.frame.assigned.append(self.names[variable])
        return self._place(variable)

    def _place(self, variable: Variable) -> Code:
        code = Code(cst.Name(self.names[variable]))
        return self.writer.attribute(code, "value") if variable in self.scopes.boxed else code

    def make_cells(self, variables: tuple[Variable, ...], span: Span) -> None:
        writer = self.writer
        for variable in variables:
            if variable in self.scopes.boxed:
                cell = writer.call(
                    writer.imports.get("variables", "Cell"), [writer.constant(variable.name)]
                )
                writer.assign(fixed_name(self.names[variable]), cell, span)
