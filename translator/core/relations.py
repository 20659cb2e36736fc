"""What the tests around a point say about differences, which each variable's own bounds cannot.

Inside `for i in range(n)`, `n - 1 - i` is never negative, and so can be a native index.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from translator.core.facts import Facts
from translator.core.operations import Effect
from translator.core.tree import Apply, Assign, Constant, Count, Logical, Name, Node, Variable, walk
from translator.core.types import INT, STR

# How many times a sum holds each variable, each variable's length, and (as None) the number 1.
_Sum = Counter[tuple[Variable, bool] | None]
_ORDERINGS = ("<", "<=", ">", ">=")
_MAX_KNOWN = 8


class Known(NamedTuple):
    left: Node
    relation: str
    right: Node
    is_steady: bool  # no list that it measures changes its length meanwhile
    tick: int
    loops: int


def are_one_value(a: Node | None, b: Node | None) -> bool:
    """Whether they give the same value, if nothing runs between them: `p.x` and `p.x`."""
    if type(a) is Apply and type(b) is Apply:
        is_alike = a.operation is b.operation and len(a.operands) == len(b.operands)
        is_calm = a.operation.effect <= Effect.READS
        return is_alike and is_calm and all(map(are_one_value, a.operands, b.operands))
    if type(a) is Constant and type(b) is Constant:
        return type(a.value) is type(b.value) and a.value == b.value and type(a.value) is not float
    return type(a) is Name and type(b) is Name and a.variable is b.variable


class Relations:
    def __init__(self, facts: Facts, volatile: set[Variable]) -> None:
        self._facts = facts
        self._volatile = volatile
        self._known: list[Known] = []
        self._tick = 0
        self._assigned_at: dict[Variable, int] = {}
        self.loops: list[Node] = []  # those that are open

    def note_assignment(self, variable: Variable) -> None:
        self._tick += 1
        self._assigned_at[variable] = self._tick

    @property
    def now(self) -> int:
        return self._tick

    def holding(self, test: Node, since: int, reach: int = _MAX_KNOWN) -> Iterator[Known]:
        """The orderings that hold where `test`, begun at `since`, is true."""
        if isinstance(test, Logical) and test.operator == "and":
            yield from self.holding(test.left, since, reach - 1) if reach else ()
            yield from self.holding(test.right, since)
        elif isinstance(test, Apply) and test.operation.meaning == "truth":
            yield from self.holding(test.operands[0], since, reach)
        elif isinstance(test, Apply) and (relation := test.operation.meaning) in _ORDERINGS:
            left, right = test.operands
            if all(each.kinds == INT for each in self._facts.operands[test]):
                yield Known(left, relation or "", right, False, since, len(self.loops))

    def counting(self, loop: Node) -> Iterator[Known]:
        """What holds on the pass of a loop that has just begun."""
        if not isinstance(loop, Count):
            return
        start, bound = self._facts.operands[loop.values][:2]
        relation = loop.relation
        if relation == "!=":
            relation = "<" if start.high <= bound.low else ">" if start.low >= bound.high else ""
        if relation in _ORDERINGS and start.kinds == bound.kinds == INT:
            counter = Name(loop.span, loop.counter)
            yield Known(counter, relation, loop.bound, True, self._tick, len(self.loops))

    @contextmanager
    def given(self, known: Iterable[Known]) -> Iterator[None]:
        before = len(self._known)
        self._known += known
        yield
        del self._known[before:]

    def least(self, node: Apply) -> int | None:
        """A lower bound of a sum or difference of ints, if one of the known orderings gives any."""
        total = self._sum(node, True) if self._known else None
        for known in reversed(self._known[-_MAX_KNOWN:]) if total else ():
            small, large = (self._sum(each, known.is_steady) for each in (known.left, known.right))
            if total is None or small is None or large is None:
                continue
            if known.relation[0] == ">":
                small, large = large, small
            rest = total.copy()
            rest.subtract(large)
            rest.update(small)
            terms = {term[0] for term in (*small, *large) if term}
            if not any(rest[term] for term in rest if term) and self._stands(known, terms):
                return rest[None] + (len(known.relation) == 1)
        return None

    def _stands(self, known: Known, variables: set[Variable]) -> bool:
        if any(v in self._volatile or self._assigned_at.get(v, 0) > known.tick for v in variables):
            return False
        # A loop that has opened since may assign them later, and come round again.
        return not any(
            isinstance(part, Assign) and part.variable in variables
            for loop in self.loops[known.loops : known.loops + 1]
            for part in walk(loop)
        )

    def _sum(self, node: Node, with_lists: bool) -> _Sum | None:
        if isinstance(node, Name):
            return Counter({(node.variable, False): 1})
        if isinstance(node, Constant) and type(node.value) is int:
            return Counter({None: node.value})
        choice = self._facts.choices.get(node)
        if not (isinstance(node, Apply) and choice and choice.form):
            return None
        first, types = node.operands[0], self._facts.operands[node]
        if choice.form.template == "len(a)" and isinstance(first, Name):
            is_fixed = with_lists or types[0].kinds == STR
            return Counter({(first.variable, True): 1}) if is_fixed else None
        if choice.form.template not in ("a + b", "a - b") or any(t.kinds != INT for t in types):
            return None
        left = self._sum(first, with_lists)
        if left is None or (right := self._sum(node.operands[1], with_lists)) is None:
            return None
        (left.update if "+" in choice.form.template else left.subtract)(right)
        return left
