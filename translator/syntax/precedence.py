"""Groups a flat row of operands and operators by a language's table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from translator.syntax.diagnostics import error_at
from translator.syntax.parsing import Syntax

MAX_OPERATORS = 5000


@dataclass(frozen=True)
class Precedence:
    """Each operator's level; a higher one binds tighter."""

    binary: Mapping[str, int]
    prefix: Mapping[str, int] = field(default_factory=dict)  # its operand holds higher levels
    groups_right: frozenset[int] = frozenset()

    @staticmethod
    def levels(*rows: str) -> dict[str, int]:
        """Levels from 1 up, for rows of operators with spaces between them."""
        return {sign: level for level, row in enumerate(rows, 1) for sign in row.split()}

    def group(self, row: Sequence[Syntax]) -> Syntax:
        """Nest `PREFIX* operand (operator PREFIX* operand)*` into one tree.

        The new nodes are `binary`, with the children left, operator and right, and `prefix`,
        with the children operator and operand.
        """
        if len(row) > 2 * MAX_OPERATORS + 1:
            message = f"this expression is too long: the limit is {MAX_OPERATORS:,} operators"
            raise error_at(row[0].span, message, "work out parts of it first, and give them names")
        return row[0] if len(row) == 1 else self._climb(row, 0, 0)[0]

    def _climb(self, row: Sequence[Syntax], at: int, floor: int) -> tuple[Syntax, int]:
        left = row[at]
        at += 1
        if left.rule == "PREFIX":
            operand, at = self._climb(row, at, self.prefix[left.text] + 1)
            left = Syntax("prefix", left.span.to(operand.span), [left, operand])
        while at < len(row) and (level := self.binary[row[at].text]) >= floor:
            operator = row[at]
            right, at = self._climb(row, at + 1, level + (level not in self.groups_right))
            left = Syntax("binary", left.span.to(right.span), [left, operator, right])
        return left, at
