"""How entries share their variables.

Each entry runs in a module of its own, so that nothing the translator names in one can clash with
what the user names in another. A top-level variable lives in a slot, which those modules share.
"""

from collections.abc import Callable, Container
from dataclasses import replace
from typing import Any

from translator.core.operations import Effect, Operation
from translator.core.rewriting import rebuilt
from translator.core.tree import Apply, Assign, Block, Constant, Count, Name, Node, Variable
from translator.languages.shared.memory import ANSWER
from translator.repl.answers import may_be_action
from translator.syntax.source import Span

_READ = Operation("a.value", effect=Effect.READS)
_WRITE = Operation("a.value = b", effect=Effect.CHANGES)
_CALL = Operation("a(b, c)", effect=Effect.OUTSIDE)


class Slot:
    value: Any

    def __init__(self, unset_error: Callable[[], Exception]) -> None:
        self._unset_error = unset_error

    @property
    def has_value(self) -> bool:
        return "value" in vars(self)

    def __getattr__(self, attribute: str) -> Any:
        if attribute == "value":
            raise self._unset_error()
        raise AttributeError(attribute)


class Sharer:
    """Rewrites an entry. Its module must hold `answer`, and the slot behind each of `handles`."""

    def __init__(self, body: Block, earlier: Container[Variable]) -> None:
        self.answer = Variable("_answer", body.span, given=True, made_up=True)
        self.handles: dict[Variable, Variable] = {}
        self.first_uses: dict[Variable, Span] = {}
        self._own = frozenset(body.variables)
        self._earlier = earlier
        shared = rebuilt(body, self._visit)
        self.body = replace(shared, variables=(self.answer, *self.handles.values()))

    def _is_shared(self, variable: Variable) -> bool:
        return variable in self._own or variable in self._earlier

    def _slot(self, span: Span, variable: Variable) -> Name:
        if variable not in self.handles:
            name = f"_slot_{len(self.handles)}"
            self.handles[variable] = Variable(name, span, given=True, made_up=True)
            self.first_uses[variable] = span
        return Name(span, self.handles[variable])

    def _read(self, span: Span, variable: Variable) -> Apply:
        return Apply(span, _READ, (self._slot(span, variable),))

    def _visit(self, node: Node) -> Node:
        match node:
            case Name() if self._is_shared(node.variable):
                return self._read(node.span, node.variable)
            case Assign() if self._is_shared(node.variable):
                return self._assign(node)
            case Count():
                return self._visit(node.plain)
            case Apply(operands=(value,)) if node.operation is ANSWER:
                is_action = Constant(node.span, may_be_action(value))
                operands = Name(node.span, self.answer), self._visit(value), is_action
                return Apply(node.span, _CALL, operands)
        return rebuilt(node, self._visit)

    def _assign(self, node: Assign) -> Node:
        span, variable = node.span, node.variable
        # Under the variable's own name, which a function or class takes for itself.
        new, old = Variable(variable.name, span), Variable("old", span, made_up=True)
        steps: list[Node] = [Assign(span, new, self._visit(node.value))]
        if node.needs_declared or node.gives_old:
            steps.append(Assign(span, old, self._read(span, variable)))
        steps.append(Apply(span, _WRITE, (self._slot(span, variable), Name(span, new))))
        return Block(span, tuple(steps), Name(span, old if node.gives_old else new), (new, old))
