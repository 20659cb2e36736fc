"""Finds the value that an entry answers with."""

from collections.abc import Callable
from dataclasses import replace

from translator.core import tree
from translator.core.operations import Effect
from translator.core.rewriting import store_of
from translator.core.tree import Apply, Block, If, Node
from translator.languages.shared.memory import ANSWER

_EXPRESSIONS = (
    tree.Constant,
    tree.Name,
    tree.Builtin,
    tree.Call,
    tree.Collection,
    tree.Comprehension,
    tree.Function,
    tree.Logical,
    tree.Not,
)


def marked(value: Node) -> Node:
    return Apply(value.span, ANSWER, (value,))


def with_answer(body: Block, mark: Callable[[Node], Node]) -> Block:
    """`mark` is put around each expression that may be the last thing that the entry does."""
    if body.result:
        return replace(body, result=_marked(body.result, mark))
    statements = list(body.statements)
    for at in reversed(range(len(statements))):
        if not isinstance(statements[at], tree.Comment | tree.Blank):
            statements[at] = _marked(statements[at], mark)
            break
    return replace(body, statements=tuple(statements))


def may_be_action(value: Node) -> bool:
    """Whether it may be there for what it does, so that a null from it is not worth showing."""
    if isinstance(value, Apply):
        return value.operation.effect >= Effect.OUTSIDE
    return isinstance(value, tree.Call)


def _marked(node: Node, mark: Callable[[Node], Node]) -> Node:
    match node:
        case Block():
            return with_answer(node, mark)
        case If():
            otherwise = node.otherwise and _marked(node.otherwise, mark)
            return replace(node, then=_marked(node.then, mark), otherwise=otherwise)
        case Apply(operands=(value,)) if node.operation is ANSWER:
            return mark(value) if value.span.text else value
        case Apply():
            return node if store_of(node.operation) else mark(node)
    return mark(node) if isinstance(node, _EXPRESSIONS) else node
