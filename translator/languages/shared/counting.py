"""Recognises the loops that count, so that they can become `for … in range`."""

from collections.abc import Sequence
from functools import cache
from math import ceil, floor, inf

from translator.core.heap import Heap
from translator.core.operations import Effect, Form, Operation, case
from translator.core.tree import (
    Apply,
    Assign,
    Blank,
    Block,
    Collection,
    Comment,
    Constant,
    Continue,
    Count,
    Name,
    Node,
    Variable,
    While,
    walk,
)
from translator.core.types import ALL, INT, LIST, NUMBER, NUMERIC, OTHER, Type, integer

# For each comparison: the range's end for a whole bound, and the function that finds it for any.
_ENDS = {
    "<": ("b", "below"),
    "<=": ("b + 1", "up_to"),
    ">": ("b", "above"),
    ">=": ("b - 1", "down_to"),
}
_MOST_SETTINGS = 8


def with_counting_loops(statements: Sequence[Node], numbers: int = NUMBER) -> tuple[Node, ...]:
    """Join each `i = start` to a `while` after it that steps `i` towards a bound.

    The step is the loop's `step`, or its last statement. `numbers` are the kinds that the
    language compares as numbers.
    """
    joined: list[Node] = []
    for statement in statements:
        at = _start_of(statement, joined, numbers) if isinstance(statement, While) else -1
        start = joined[at] if at >= 0 else None
        if (
            isinstance(statement, While)
            and isinstance(start, Assign)
            and (count := _count(start, statement, numbers))
        ):
            del joined[at]
            statement = count
        joined.append(statement)
    return tuple(joined)


def values_between(heap: Heap, start: Type, low: float, high: float) -> Type:
    """The result of a range that starts at `start` and stays within the bounds."""
    reach = heap.numbers.counter
    if -reach <= start.low and start.high <= reach:
        low, high = max(low, -reach), min(high, reach)
    return heap.new(LIST, integer(min(low, high), max(low, high)))


def _start_of(loop: While, before: Sequence[Node], numbers: int) -> int:
    """Where the loop's counter may be set: just before it, or above other plain settings."""
    last = _last_action(before)
    for at in range(last, max(last - _MOST_SETTINGS, -1), -1):
        each = before[at]
        if isinstance(each, Comment | Blank):
            continue
        if not (isinstance(each, Assign) and _is_plain(each)):
            break
        if _count(each, loop, numbers):
            return at
    return last


def _is_plain(setting: Assign) -> bool:
    value = setting.value
    is_literal = isinstance(value, Constant) or isinstance(value, Collection) and not value.items
    return is_literal and not setting.needs_declared


def _last_action(statements: Sequence[Node]) -> int:
    at = len(statements) - 1
    while at >= 0 and isinstance(statements[at], Comment | Blank):
        at -= 1
    return at


def _count(start: Assign, loop: While, numbers: int) -> Count | None:
    counter, test, body, step = start.variable, loop.test, loop.body, loop.step
    if isinstance(test, Apply) and test.operation.meaning == "truth":
        test = test.operands[0]
    if not (isinstance(test, Apply) and _starts_with(test, counter)):
        return None
    if step is None and isinstance(body, Block) and (at := _last_action(body.statements)) >= 0:
        step, rest = body.statements[at], body.statements[:at] + body.statements[at + 1 :]
        if any(isinstance(node, Continue) for node in walk(body, into_functions=False)):
            return None
        body = Block(body.span, rest, body.result, body.variables)
    relation, stride = test.operation.meaning, _stride(step, counter)
    if relation not in _ENDS or not stride or (stride > 0) != (relation[0] == "<"):
        return None
    bound = test.operands[1]
    values = Apply(test.span, _range(relation, stride, numbers), (start.value, bound))
    return Count(loop.span, counter, values, bound, body, Block(loop.span, (start, loop)), relation)


def _starts_with(node: Apply, counter: Variable) -> bool:
    operands = node.operands
    return len(operands) == 2 and isinstance(operands[0], Name) and operands[0].variable is counter


def _stride(step: Node | None, counter: Variable) -> int | None:
    if not (isinstance(step, Assign) and step.variable is counter):
        return None
    if not (isinstance(step.value, Apply) and _starts_with(step.value, counter)):
        return None
    amount, meaning = step.value.operands[1], step.value.operation.meaning
    if isinstance(amount, Constant) and type(amount.value) is int and meaning in ("+", "-"):
        return amount.value if meaning == "+" else -amount.value
    return None


@cache
def _range(relation: str, stride: int, numbers: int) -> Operation:
    whole_end, any_end = _ENDS[relation]
    by = "" if stride == 1 else f", {stride}"

    def values(heap: Heap, start: Type, bound: Type) -> Type:
        near = start if abs(stride) <= heap.numbers.step else integer(-inf, inf)
        if stride > 0:
            last = bound.high
            last = last if abs(last) == inf else ceil(last) - 1 if relation == "<" else floor(last)
            return values_between(heap, near, start.low, max(last, start.low))
        last = bound.low
        last = last if abs(last) == inf else floor(last) + 1 if relation == ">" else ceil(last)
        return values_between(heap, near, min(last, start.high), start.high)

    def whole(start: Type, bound: Type) -> bool:
        return start.kinds == bound.kinds == INT

    def from_zero(start: Type, bound: Type) -> bool:
        return start.kinds == INT and start.low == start.high == 0 and not by

    accepted = ((ALL, NUMERIC | OTHER),)
    forms = (
        Form(f"range({whole_end})", lambda a, b: whole(a, b) and from_zero(a, b)),
        Form(f"range(a, {whole_end}{by})", whole),
        Form(f"range(counting.{any_end}(b))", from_zero, tolerates=accepted, blames=""),
        Form(
            f"range(a, counting.{any_end}(b){by})",
            lambda a, b: a.kinds == INT,
            tolerates=accepted,
            blames="",
        ),
    )
    return Operation("", (case(ALL, numbers, gives=values, forms=forms),), Effect.READS)
