"""A list that a function made itself cannot be one that it was given.

Sites cannot tell, once a result is passed back in. So growing such a list counts as a change of
its own kind, which leaves a loop over the length of a parameter a `for`.
"""

from collections.abc import Hashable

from translator.core.facts import Facts
from translator.core.operations import Effect
from translator.core.tree import Apply, Assign, Collection, Function, Name, Node, walk
from translator.core.usage import Usage


def as_fresh(parts: set[Hashable]) -> set[Hashable]:
    """These reads or changes, with each length taken as that of a list made during the call."""
    return {
        (each[0], "fresh length") if isinstance(each, tuple) and each[1] == "length" else each
        for each in parts
    }


def may_append_to_fresh(node: Apply, function: Function | None, usage: Usage) -> bool:
    """Whether it changes its first operand, and that is always a literal of this very call."""
    if not (function and node.operation.effect is Effect.CHANGES and node.operands):
        return False
    first = node.operands[0]
    if type(first) is not Name or usage.owner[first.variable] is not function:
        return False
    match usage.assignments[first.variable]:
        case [Assign(value=Collection())]:
            return True
    return False


def measures_only_parameters(
    bound: Node, function: Function | None, usage: Usage, facts: Facts
) -> bool:
    """Whether all that it reads of containers is the length of what the function was given."""
    for part in walk(bound):
        if isinstance(part, Apply) and part.operation.effect is not Effect.PURE:
            if not facts.is_written(part, "len(a)"):
                return False
            first = part.operands[0]
            if type(first) is not Name or usage.assignments[first.variable] != [function]:
                return False
    return True
