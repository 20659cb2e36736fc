"""Works out which properties a thing's `default` has to set to null before it runs."""

from collections.abc import Iterable, Sequence

from translator.core.tree import Apply, Constant, Name, Node, Return, Variable
from translator.languages.moon import table


def set_before_use(body: Sequence[Node], instance: Variable, ready: Iterable[str]) -> set[str]:
    """The attributes that have a value before anything could see that they had none."""
    known = set(ready)
    for statement in body:
        name = _attribute(statement, table.SET_OWN_PROPERTY)
        if not _keeps_to(statement.children()[2] if name else statement, instance, known):
            break
        if name:
            known.add(name)
    return known


def _keeps_to(node: Node, instance: Variable, known: set[str]) -> bool:
    """Whether it goes on to the next statement, and only reads known attributes of the thing."""
    if name := _attribute(node, table.OWN_PROPERTY):
        return name in known
    if isinstance(node, Return) or isinstance(node, Name) and node.variable is instance:
        return False
    return all(_keeps_to(part, instance, known) for part in node.children())


def _attribute(node: Node, operation: object) -> str | None:
    if isinstance(node, Apply) and node.operation is operation:
        name = node.operands[1]
        assert isinstance(name, Constant)
        return str(name.value)
    return None
