"""Moves actions and things up, since in Moon they exist from the start of their scope."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from translator.core.tree import Node, Variable


class Piece(NamedTuple):
    """A statement or a definition, with the comments that go with it."""

    nodes: Sequence[Node]
    mentions: Sequence[Variable] = ()  # the actions and things that it names
    defines: Variable | None = None
    parent: Variable | None = None


def in_running_order(pieces: Sequence[Piece]) -> list[Node]:
    """The author's order, but with each definition above the first statement that may reach it."""
    waiting = {piece.defines: piece for piece in pieces if piece.defines}
    unreached = dict(waiting)
    place = {variable: at for at, variable in enumerate(waiting)}

    def define(variable: Variable | None) -> Iterator[Node]:
        if variable and (piece := waiting.pop(variable, None)):
            yield from define(piece.parent)
            yield from piece.nodes

    ordered: list[Node] = []
    for piece in pieces:
        if piece.defines:
            ordered += define(piece.defines)
            continue
        reached, pending = [], list(piece.mentions)
        while pending:
            if definition := unreached.pop(variable := pending.pop(), None):
                reached.append(variable)
                pending += definition.mentions
        for variable in sorted(reached, key=place.__getitem__):
            ordered += define(variable)
        ordered += piece.nodes
    return ordered
