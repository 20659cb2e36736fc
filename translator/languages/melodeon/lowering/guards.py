"""Remembers what enclosing tests say of which number is the larger, so `a - b` needs no mask."""

from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression

_DEEPEST = 4
_LONGEST_CHAIN = 6


class Guards:
    """Nothing changes a value, so two expressions that are written alike are equal."""

    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self._known: list[tuple[Hashable, Hashable]] = []  # the first is at least the second
        self._counts: Counter[tuple[Hashable, Hashable]] = Counter()

    def is_at_least(self, a: Expression, b: Expression) -> bool:
        return bool(self._known) and self._counts[self._key(a), self._key(b)] > 0

    def are_alike(self, a: Expression, b: Expression) -> bool:
        return self._key(a) == self._key(b)

    @contextmanager
    def scope(self) -> Iterator[None]:
        mark = len(self._known)
        yield
        self._counts.subtract(self._known[mark:])
        del self._known[mark:]

    def assume(self, test: Expression, holds: bool, depth: int = 0) -> None:
        """Until the enclosing `scope` ends. Of a long chain, only the last few tests count."""
        if depth > _LONGEST_CHAIN:
            return
        match tree.unwrapped(test):
            case tree.Operator(sign="!", operands=[operand]):
                self.assume(operand, not holds, depth + 1)
            case tree.Logical(sign=sign, left=left, right=right) if holds == (sign == "&&"):
                self.assume(left, holds, depth + 1)
                self.assume(right, holds, depth + 1)
            case tree.Operator(sign="<" | "<=" | ">" | ">=" as sign, operands=[a, b]):
                larger, smaller = (a, b) if holds == (sign[0] == ">") else (b, a)
                self._known.append((self._key(larger), self._key(smaller)))
                self._counts[self._known[-1]] += 1

    def _key(self, expression: Expression, depth: int = 0) -> Hashable:
        match inner := tree.unwrapped(expression):
            case tree.Read():
                return self.findings.variables[inner]
            case tree.Literal(value=value):
                return value
            case tree.Member() | tree.Index() | tree.Operator() if depth < _DEEPEST:
                how = inner.sign if isinstance(inner, tree.Operator) else None
                position = self.findings.positions[inner] if type(inner) is tree.Member else None
                return how, position, *(self._key(each, depth + 1) for each in inner.operands)
        return inner
