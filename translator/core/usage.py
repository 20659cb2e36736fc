"""Who owns each variable, and who reads and assigns it."""

from __future__ import annotations

from collections import Counter, defaultdict

from translator.core.tree import (
    Assign,
    Block,
    Comprehension,
    Count,
    ForEach,
    Function,
    Name,
    Node,
    Try,
    Variable,
    While,
)

Owner = Function | None  # None is the top level


class Usage:
    def __init__(self, body: Block) -> None:
        self.owner: dict[Variable, Owner] = {}
        self.listed: set[Variable] = set()  # by a block, loop or handler; so not function-wide
        self.reads: Counter[Variable] = Counter()
        self.assignments: dict[Variable, list[Node]] = defaultdict(list)
        self.captured: set[Variable] = set()
        self.assigned_elsewhere: set[Variable] = set()
        self.assigned_in_try: set[Variable] = set()
        self.per_pass: set[Variable] = set()  # made afresh by each pass of a loop
        # For each function, the outer variables that it or a function inside it mentions...
        self.free: dict[Function, dict[Variable, None]] = {}
        # ...and those that it assigns itself.
        self.assigns_outer: dict[Function, dict[Variable, None]] = {}
        self.counters_within: dict[Node, set[Variable]] = defaultdict(set)  # by loop
        self.steered: set[Count] = set()  # the body assigns the counter

        self._functions: list[Function] = []
        self._function: Owner = None
        self._loops: list[Node] = []
        self._counts: list[Count] = []
        self._bodies: dict[Node, Count] = {}
        self._in_try = False
        self._visit(body)

    def _visit(self, node: Node) -> None:
        if count := self._bodies.pop(node, None):
            self._counts.append(count)
        if type(node) is Name:
            self._mention(node.variable)
            self.reads[node.variable] += 1
        elif type(node) is Function:
            self._visit_function(node)
        elif isinstance(node, While | ForEach | Comprehension):
            self._visit_loop(node)
        elif type(node) is Try:
            self._visit_try(node)
        else:
            if type(node) is Block:
                self._own(node.variables)
            elif type(node) is Assign:
                self._assign(node.variable, node)
            elif type(node) is Count:
                self._note_count(node)
            for child in node.children():
                self._visit(child)
        if count:
            self._counts.pop()

    def _note_count(self, node: Count) -> None:
        for loop in self._loops:
            self.counters_within[loop].add(node.counter)
        # The counted body may be a copy of the plain one's block, without the step.
        parts = node.body.children() if isinstance(node.body, Block) else (node.body,)
        self._bodies.update(dict.fromkeys(parts, node))

    def _visit_function(self, node: Function) -> None:
        outer = self._function, self._loops, self._in_try
        self._function, self._loops, self._in_try = node, [], False
        self._functions.append(node)
        self.free[node], self.assigns_outer[node] = {}, {}
        self._bind(node.parameters, node)
        self._visit(node.body)
        self._functions.pop()
        self._function, self._loops, self._in_try = outer

    def _visit_loop(self, node: While | ForEach | Comprehension) -> None:
        parts = node.children()
        if not isinstance(node, While):
            self._visit(node.values)
            parts = parts[1:]
        self._loops.append(node)
        if not isinstance(node, While):
            self._bind(node.targets, node)
        for part in parts:
            self._visit(part)
        self._loops.pop()

    def _visit_try(self, node: Try) -> None:
        was_in_try, self._in_try = self._in_try, True
        self._visit(node.body)
        self._in_try = was_in_try
        self._bind((node.error,) if node.error else (), node)
        self._visit(node.handler)

    def _bind(self, variables: tuple[Variable, ...], node: Node) -> None:
        self._own(variables)
        for variable in variables:
            self.assignments[variable].append(node)

    def _own(self, variables: tuple[Variable, ...]) -> None:
        self.owner.update(dict.fromkeys(variables, self._function))
        self.listed.update(variables)
        if self._loops:
            self.per_pass.update(variables)

    def _assign(self, variable: Variable, node: Assign) -> None:
        self._mention(variable)
        self.assignments[variable].append(node)
        self.steered.update(count for count in self._counts if count.counter is variable)
        if self._in_try:
            self.assigned_in_try.add(variable)
        if self._function and self.owner[variable] is not self._function:
            self.assigned_elsewhere.add(variable)
            self.assigns_outer[self._function][variable] = None

    def _mention(self, variable: Variable) -> None:
        owner = self.owner.setdefault(variable, None if variable.given else self._function)
        if owner is not self._function:
            self.captured.add(variable)
            for function in reversed(self._functions):
                if function is owner:
                    break
                self.free[function][variable] = None
