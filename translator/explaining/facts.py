"""Chooses the parts of an expression whose values make a sentence worth reading."""

import re
from collections.abc import Callable
from dataclasses import replace

from translator.core.operations import Effect
from translator.core.rewriting import rebuilt
from translator.core.tree import Apply, Assign, Call, Collection, Constant, Logical, Name, Node, Not
from translator.explaining.sites import Fact, Test, Working
from translator.syntax.source import Span

_OPERATOR = re.compile(r"[\s)]*([^\s()\[.,]+)[\s(]*")
_PART = re.compile(r"\w+(?:\.\w+|\[\d+\])+")  # which a builder may keep in a variable of its own
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=", "is", "isnt")


class Facts:
    def __init__(self, probed: Callable[[Node], Node], noted: Callable[[Fact, Node], Node]) -> None:
        self._probed = probed
        self._noted = noted

    def test(self, node: Node) -> tuple[Node, Test]:
        """The test with its probes. They note what is compared, and what that is made of."""
        facts: list[Fact] = []

        def visit(part: Node) -> Node:
            if isinstance(part, Logical | Not) or _is_comparison(part) or _only_checks(part):
                return rebuilt(part, visit)
            if not _is_sum(part):
                if part.span.text.strip("() ") == node.span.text.strip("() "):
                    part = self._with_arguments(part, facts)
                return self._leaf(part, node.span, facts)
            count = len(facts)
            inside = self._inputs(part, node.span, facts)
            return self._note(part.span, inside, facts) if len(facts) > count else inside

        return visit(node), Test(node.span, facts)

    def working(self, node: Node) -> tuple[Node, Working]:
        """The value with its probes, and how to show the way in which it was worked out."""
        span = node.span
        if not (_is_sum(node) and span.is_one_line and isinstance(node, Apply | Not)):
            return self._probed(node), Working()
        facts: list[Fact] = []
        probed = self._inputs(node, span, facts)
        pieces: list[str | Fact] = []
        at = span.start
        for fact in sorted(facts, key=lambda each: each.span.start):
            if fact.span.start >= at:
                pieces += [span.source.text[at : fact.span.start], fact]
                at = fact.span.end
        return probed, Working([*pieces, span.source.text[at : span.end]])

    def combination(self, node: Apply) -> tuple[Node, Working]:
        """As `working`, for the value of `x += y` or `x++`, where no text spells the sum out."""
        sign = node.operation.meaning or (node.operation.title or "").strip("`=")
        if len(node.operands) != 2 or not 0 < len(sign) <= 2:
            return self._probed(node), Working()
        facts: list[Fact] = []
        operands = tuple(self._note(each.span, self._probed(each), facts) for each in node.operands)
        return replace(node, operands=operands), Working([facts[0], f" {sign} ", facts[1]])

    def _with_arguments(self, node: Node, facts: list[Fact]) -> Node:
        """Where a test is one call, the variables that it is given are the reason."""

        def noted(part: Node) -> Node:
            is_variable = isinstance(part, Name) and is_written(part)
            return self._note(part.span, part, facts) if is_variable else part

        if isinstance(node, Call):
            return replace(node, arguments=tuple(map(noted, node.arguments)))
        return rebuilt(node, noted) if isinstance(node, Apply) else node

    def _inputs(self, node: Node, whole: Span, facts: list[Fact]) -> Node:
        if _is_sum(node):
            return rebuilt(node, lambda part: self._inputs(part, whole, facts))
        return self._leaf(node, whole, facts)

    def _leaf(self, node: Node, whole: Span, facts: list[Fact]) -> Node:
        span, probed = node.span, self._probed(node)
        is_inside = (
            span.source is whole.source and whole.start <= span.start < span.end <= whole.end
        )
        return self._note(span, probed, facts) if is_inside and is_written(node) else probed

    def _note(self, span: Span, value: Node, facts: list[Fact]) -> Node:
        facts.append(Fact(span))
        return self._noted(facts[-1], value)


def is_written(node: Node) -> bool:
    """Whether it is something that the author wrote, and that has a value to look up."""
    if isinstance(node, Name):
        text, variable = node.span.text, node.variable
        return text == variable.name or variable.made_up and bool(_PART.fullmatch(text))
    return isinstance(node, Apply | Call)


def is_compound(node: Assign) -> bool:
    """Whether it is written like `x += y` or `x++`."""
    if not (isinstance(node.value, Apply) and node.value.span == node.span):
        return False
    sign = _operator_of(node.value)
    return not sign or sign.endswith("=") and sign not in _COMPARISONS


def _is_sum(node: Node) -> bool:
    """Whether it is made of operators, so that it still reads well with values in it."""
    if isinstance(node, Not | Collection):
        return True
    if not isinstance(node, Apply) or node.operation.effect is Effect.OUTSIDE:
        return False
    return node.operation.meaning == "negate" or _only_checks(node) or bool(_operator_of(node))


def _operator_of(node: Apply) -> str:
    """The sign that stands between its two operands, if that is how it is written."""
    if len(node.operands) != 2:
        return ""
    text, (left, right) = node.span.source.text, (each.span for each in node.operands)
    found = _OPERATOR.fullmatch(text[left.end : right.start])
    return found[1] if found and not text[node.span.start : left.start].strip("( ") else ""


def _is_comparison(node: Node) -> bool:
    return isinstance(node, Apply) and _operator_of(node) in _COMPARISONS


def _only_checks(node: Node) -> bool:
    """Whether the builder put it around its operand, as it does to take a value's truth."""
    if not (isinstance(node, Apply) and len(node.operands) == 1):
        return False
    (inner,) = node.operands
    is_same = node.span.text.strip("() ") == inner.span.text.strip("() ")
    return is_same and not isinstance(inner, Constant)
