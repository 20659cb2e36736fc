"""Moves a top-level function up, where the program may use it before its declaration."""

from collections.abc import Collection, Sequence

from translator.core.tree import Assign, Blank, Comment, Name, Node, Variable, walk


def hoisted(statements: Sequence[Node], definitions: Collection[Assign]) -> list[Node]:
    """Each of `definitions` comes before the first other statement that could reach it."""
    waiting = {each.variable: each for each in definitions}
    place = {statement: at for at, statement in enumerate(statements)}
    ordered: dict[Node, None] = {}
    for at, statement in enumerate(statements):
        if statement in ordered or isinstance(statement, Comment | Blank) or not waiting:
            ordered[statement] = None
            continue
        needed = [] if statement in definitions else _reached(statement, waiting)
        if later := sorted(place[each] for each in needed if place[each] > at):
            own = _with_remarks(statements, at)
            for each in own:
                ordered.pop(each, None)
            for first in later:
                ordered.update(dict.fromkeys(_with_remarks(statements, first)))
            ordered.update(dict.fromkeys(own))
        ordered[statement] = None
    return list(ordered)


def _reached(statement: Node, waiting: dict[Variable, Assign]) -> list[Assign]:
    """Takes from `waiting` the functions that the statement names, and those that they name."""
    found: list[Assign] = []
    pending = [statement]
    while pending:
        for node in walk(pending.pop()):
            if isinstance(node, Name | Assign) and (definition := waiting.pop(node.variable, None)):
                found.append(definition)
                pending.append(definition.value)
    return found


def _with_remarks(statements: Sequence[Node], at: int) -> Sequence[Node]:
    """The statement, after the comments and empty lines above it."""
    first = at
    while first and _stands_above(statements[first - 1]):
        first -= 1
    return statements[first : at + 1]


def _stands_above(node: Node) -> bool:
    return isinstance(node, Blank) or isinstance(node, Comment) and not node.trailing
