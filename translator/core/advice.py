"""Warnings for `medley check`: what is sure to fail, never used, or never reached."""

from collections.abc import Iterator

from translator.core import types
from translator.core.facts import Facts
from translator.core.scopes import Scopes
from translator.core.selection import plan
from translator.core.tree import (
    Apply,
    Assign,
    Blank,
    Block,
    Break,
    Call,
    Class,
    Comment,
    Continue,
    Function,
    If,
    Node,
    Program,
    Raise,
    Return,
    walk,
)
from translator.syntax.diagnostics import Diagnostic

_NOUNS = {
    types.NULL: "null",
    types.BOOL: "a boolean",
    types.NUMBER: "a number",
    types.STR: "a string",
    types.BYTES: "a byte string",
    types.LIST: "a list",
    types.FUNCTION: "a function",
}
_WILL_FAIL = "this will fail if it is reached"


def advice(program: Program, scopes: Scopes, facts: Facts) -> Iterator[Diagnostic]:
    yield from _unused(scopes)
    yield from _doomed(facts)
    for node in walk(program.body):
        if isinstance(node, Block):
            yield from _unreachable(node)


def _unused(scopes: Scopes) -> Iterator[Diagnostic]:
    usage = scopes.usage
    for variable, setters in usage.assignments.items():
        if usage.reads[variable] or variable.made_up or variable.given or variable.name[0] == "_":
            continue
        if not setters or not isinstance(first := setters[0], Assign):
            continue  # a parameter or a loop's variable, which has to be there
        is_definition = variable.constant or isinstance(first.value, Function | Class)
        if not (variable.exported and is_definition):
            hint = "remove it, or check that it is spelt the same way where it is meant"
            yield Diagnostic(f"`{variable.name}` is never used", variable.span, hint, "advice")


def _doomed(facts: Facts) -> Iterator[Diagnostic]:
    for step, operands in facts.operands.items():
        if not (isinstance(step, Apply) and step.operation.title):
            continue
        if all(each.kinds for each in operands) and not plan(step.operation, operands).cases:
            boxes = [each.operands for each in step.operation.cases]
            checked = {at for box in boxes for at, kinds in enumerate(box) if kinds != types.ALL}
            nouns = [_noun(each) for at, each in enumerate(operands) if at in checked][:2]
            values = " and ".join(filter(None, nouns)) if all(nouns) else "what it is given here"
            message = f"{step.operation.title} cannot work on {values}"
            yield Diagnostic(message, step.span, _WILL_FAIL, "advice")
    for call, function in facts.miscalled.items():
        assert isinstance(call, Call)
        wanted, given = len(function.parameters), len(call.arguments)
        callee = f"`{function.name}`" if function.name else "this function"
        message = f"{callee} takes {wanted} value{'s' * (wanted != 1)}, but is given {given}"
        yield Diagnostic(message, call.span, _WILL_FAIL, "advice")


def _noun(value: types.Type) -> str | None:
    return next((noun for kinds, noun in _NOUNS.items() if value.within(kinds)), None)


def _unreachable(block: Block) -> Iterator[Diagnostic]:
    actions = [each for each in block.children() if not isinstance(each, Comment | Blank)]
    for statement, following in zip(actions, actions[1:], strict=False):
        # What a builder adds to the end of a block starts before the jump does.
        if always_leaves(statement) and following.span.start > statement.span.start:
            hint = f"line {statement.span.line} always leaves before it"
            yield Diagnostic("this can never be reached", following.span, hint, "advice")
            return


def always_leaves(node: Node | None) -> bool:
    if isinstance(node, If):
        return always_leaves(node.then) and always_leaves(node.otherwise)
    if isinstance(node, Block):
        # A loop, since Python 3.12 allows little recursion through `any`.
        for part in node.children():
            if always_leaves(part):
                return True
    return isinstance(node, Return | Break | Continue | Raise)
