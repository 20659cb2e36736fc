"""Finds the loops at a module's top level that are worth a function of their own.

Loops run about twice as fast on a function's locals as on globals.
"""

from typing import NamedTuple

from translator.core.facts import Facts
from translator.core.scopes import Scopes
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Class,
    Count,
    ForEach,
    Function,
    If,
    Node,
    Variable,
    While,
    walk,
)

_MANY_PASSES = 50_000
_USUAL_PASSES = 30  # a guess, for a loop whose count is not known


class LongLoop(NamedTuple):
    variables: set[Variable]  # those that can be the function's locals
    parameters: list[Variable]  # those of them that have a value already
    sets_more: bool  # whether it may also give the module variables that have none yet


def long_loop(
    statement: Node, already_set: set[Variable], scopes: Scopes, facts: Facts
) -> LongLoop | None:
    if _passes(statement, facts) < _MANY_PASSES:
        return None
    nodes = set(walk(statement))
    if any(isinstance(node, Function | Class) for node in nodes):
        return None
    usage = scopes.usage
    inner = {v for node in nodes if isinstance(node, Block) for v in node.variables}
    inner.update(v for node in nodes if isinstance(node, ForEach) for v in node.targets)
    lasting = {
        variable
        for variable in assigned_in([statement])
        if (variable.exported or variable not in inner)
        and not (variable.given or variable in usage.captured)
        and (variable in already_set or usage.assignments[variable][0] in nodes)
    }
    variables = lasting | {variable for variable in inner if not variable.exported}
    passed = lasting & already_set
    parameters = [variable for variable in scopes.names if variable in passed]
    if isinstance(statement, Count) and statement in facts.counted:
        lasting.discard(statement.counter)  # nothing reads it afterwards
    return LongLoop(variables, parameters, bool(lasting - already_set)) if variables else None


def assigned_in(statements: list[Node]) -> set[Variable]:
    assigned: set[Variable] = set()
    for part in (part for each in statements for part in walk(each, into_functions=False)):
        if isinstance(part, Assign | ForEach):
            assigned.update((part.variable,) if isinstance(part, Assign) else part.targets)
    return assigned


def _passes(node: Node, facts: Facts) -> float:
    if isinstance(node, Count):
        return _count(node, facts) * _passes(node.body, facts)
    if not isinstance(node, Block | If | While | ForEach):
        return 1
    # A list, since Python 3.12 allows little recursion through a generator.
    inner = max([1, *[_passes(each, facts) for each in node.children()]])
    return inner * (_USUAL_PASSES if isinstance(node, While | ForEach) else 1)


def _count(loop: Count, facts: Facts) -> float:
    ends: Node = loop.values
    if loop not in facts.counted:
        # Its test compares the counter with the bound.
        parts = (part for part in walk(loop.plain) if isinstance(part, Apply))
        ends = next((part for part in parts if loop.bound in part.operands[1:]), ends)
    if len(types := facts.operands.get(ends, [])) < 2:
        return _USUAL_PASSES
    counter, bound = types[:2]
    count = counter.high - bound.low if loop.relation in (">", ">=") else bound.high - counter.low
    return count if 0 <= count < 2**32 else _USUAL_PASSES
