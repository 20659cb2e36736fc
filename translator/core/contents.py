"""Finds the expressions whose values an element or a field may hold, to choose floats by."""

from collections import defaultdict

from translator.core.facts import Facts
from translator.core.heap import Key, Site
from translator.core.operations import Effect, Operation
from translator.core.tree import Apply, Collection, Comprehension, Constant, Node
from translator.core.types import DICT, NUMBER

Place = tuple[Site, Key]

_READS = ("a[b]", "a.b")
# For each way to store: which operands are the container, the key and the value.
_STORES = {
    **dict.fromkeys(("a[b] = c", "a.b = c"), (0, 1, 2)),
    **dict.fromkeys(("b[c] = a", "b.c = a"), (1, 2, 0)),
    "a.append(b)": (0, 0, 1),
}


class Contents:
    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._stored: dict[Place, list[Node]] = defaultdict(list)
        for step, types in facts.operands.items():
            if isinstance(step, Apply) and step.operation.effect is Effect.CHANGES:
                for name in _templates(step.operation) & _STORES.keys():
                    container, key, value = _STORES[name]
                    for site in types[container].sites:
                        self._stored[site, types[key].text].append(step.operands[value])

    def mixed_places(self, node: Node) -> frozenset[Place] | None:
        """What the node reads, if it is an element or field that holds both ints and floats."""
        types = self._facts.operands.get(node)
        if not (isinstance(node, Apply) and types and _templates(node.operation) & {*_READS}):
            return None
        places = frozenset((site, types[1].text) for site in types[0].sites)
        kinds = 0
        for site, key in places:
            kinds |= site.escaped.kinds | (site.slots[key].type.kinds if key in site.slots else 0)
        return places if kinds == NUMBER else None

    def sources(self, place: Place) -> list[Node | None]:
        """None stands for what an operation put there."""
        site, key = place
        first: list[Node | None]
        match site.origin:
            case Collection(kind=kind, items=items) if kind == DICT:
                pairs = zip(items[::2], items[1::2], strict=True)
                first = [it for name, it in pairs if type(name) is Constant and name.value == key]
            case Collection(items=items):
                first = [*items]
            case Comprehension(element=element):
                first = [element]
            case _:
                first = [None] if site.origin else []
        return [*first, *self._stored[place]]


def _templates(operation: Operation) -> set[str]:
    return {operation.general, *(form.template for each in operation.cases for form in each.forms)}
