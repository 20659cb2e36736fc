"""Chooses each variable's Python name: the author's own wherever that is safe."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from runtime_support._names import python_name
from translator.core.tree import Block, Comprehension, ForEach, Function, Node, Try, Variable
from translator.core.usage import Owner, Usage


def choose_names(body: Block, usage: Usage) -> dict[Variable, str]:
    return _Namer(body, usage).names


class _Namer:
    """Variables of one function share a name only if they are never alive together."""

    def __init__(self, body: Block, usage: Usage) -> None:
        self.usage = usage
        self.names: dict[Variable, str] = {}
        self.written = {python_name(v.name) for v in usage.owner if not v.made_up}
        self.lasting: dict[Owner, list[Variable]] = defaultdict(list)
        for variable, owner in usage.owner.items():
            if variable in usage.captured or variable not in usage.listed:
                self.lasting[owner].append(variable)
        self.busy: set[str] = set()
        self.last_suffix: dict[str, int] = {}
        self.scope(None, body, ())

    def scope(self, owner: Owner, body: Block, parameters: tuple[Variable, ...]) -> None:
        outer = self.busy, self.last_suffix
        self.busy = {self.names[v] for v in self.usage.free[owner]} if owner else set()
        self.last_suffix = {}
        self.claim([*parameters, *body.variables, *self.lasting[owner]])
        self.visit(body)
        self.busy, self.last_suffix = outer

    def visit(self, node: Node) -> None:
        if type(node) is Function:
            self.scope(node, node.body, node.parameters)
            return
        parts = node.children()
        brief: tuple[Variable, ...] = ()
        if type(node) is Block:
            brief = node.variables
        elif isinstance(node, ForEach | Comprehension | Try):
            self.visit(parts[0])
            parts = parts[1:]
            brief = ((node.error,) if node.error else ()) if isinstance(node, Try) else node.targets
        claimed = self.claim(brief) if brief else ()
        for part in parts:
            self.visit(part)
        if claimed:
            self.busy.difference_update(claimed)
            self.last_suffix.clear()

    def claim(self, variables: Iterable[Variable]) -> list[str]:
        claimed = []
        for variable in variables:
            if variable not in self.names:
                name = self.names[variable] = self.free_name(variable)
                self.busy.add(name)
                claimed.append(name)
        return claimed

    def free_name(self, variable: Variable) -> str:
        name = base = python_name(variable.spelling or variable.name)
        is_suggested = variable.made_up or variable.spelling
        if name not in self.busy and not (is_suggested and name in self.written):
            return name
        suffix = self.last_suffix.get(base, 1)
        while name in self.busy or name in self.written:
            suffix += 1
            name = f"{base}_{suffix}"
        self.last_suffix[base] = suffix
        return name
