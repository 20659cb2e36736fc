"""Writes an operation in the form that inference chose for it."""

import ast
from collections.abc import Sequence

import libcst as cst

from translator.core.facts import Facts, Step
from translator.core.operations import Effect, Operation, Use
from translator.core.selection import GENERAL, Choice
from translator.core.templates import template
from translator.core.tree import Update
from translator.core.types import LIST, NUMERIC, STR
from translator.emit.code import ACTS, RAISES, READS, Code
from translator.emit.instantiate import Filler, in_order, sign_of
from translator.emit.writer import Writer
from translator.syntax.source import Span

_FLAGS = {Effect.PURE: 0, Effect.READS: READS, Effect.OUTSIDE: ACTS, Effect.CHANGES: ACTS}


class Operations:
    def __init__(self, writer: Writer, facts: Facts) -> None:
        self.writer = writer
        self.facts = facts

    def choice(self, step: Step, use: Use) -> Choice:
        choice = self.facts.choices.get(step, GENERAL)
        return GENERAL if choice.form and not choice.form.use.serves(use) else choice

    def apply(
        self, step: Step, operation: Operation, operands: Sequence[Code], use: Use, span: Span
    ) -> Code:
        writer = self.writer
        form, may_raise = self.choice(step, use)
        flags = _FLAGS[operation.effect] | RAISES * may_raise
        text = form.template if form else operation.general
        if not form and text.isidentifier() and len(text) > 1:
            return writer.placed(
                writer.call(writer.imports.get("rt", text), operands, (), flags), span
            )
        is_text = [each.kinds == STR for each in self.facts.operands.get(step, ())] or [
            False
        ] * len(operands)
        if text == "a + b" and all(is_text) and _reads_better_joined(*operands):
            text = 'f"{a}{b}"'
        shape = template(text)
        if shape.order != tuple(range(len(operands))) or shape.skippable or shape.after_lookup:
            sensitive = (ACTS | RAISES) * may_raise | ACTS * (operation.effect is not Effect.PURE)
            early = may_raise and not (form and form.blames)
            operands = in_order(writer, shape, operands, sensitive, early, span)
        filler = Filler(writer, operands, is_text, span)
        if isinstance(shape.tree, ast.Assign):
            writer.assign(filler.fill(shape.tree.targets[0]), filler.fill(shape.tree.value), span)
            return writer.constant(None)
        code = filler.fill(shape.tree)
        if not code.is_fixed and not any(code is operand for operand in operands):
            code.flags |= flags
        if text == "str(a)" and not may_raise:
            code.pieces = [(operands[0], False)]  # an f-string needs no `str`
        return code

    def can_augment(self, step: Step, sign: str) -> bool:
        """Whether `a SIGN= b` is `a = a SIGN b`; on a list, Python's would work in place."""
        types = self.facts.operands.get(step)
        if (
            not types
            or len(types) != 2
            or sign in ("<", "<=", ">", ">=")
            or sign[0] not in "+-*/%&|^<>"
        ):
            return False
        return (
            sign not in "+*"
            or not types[0].kinds & LIST
            or sign == "+"
            and types[1].within(NUMERIC)
        )

    def augmenting_sign(self, node: Update) -> str | None:
        """The operator of the one augmented assignment that does the whole update, if any does."""
        steps = node.place, (node, "combine"), (node, "write")
        read, combine, write = (self.choice(step, Use.NOTHING).form for step in steps)
        if not (read and combine and write and read.template in ("a[b]", "a.b")):
            return None
        tree = template(combine.template).tree
        if write.template != f"{read.template} = c" or not isinstance(tree, ast.BinOp):
            return None
        sign = sign_of(tree.op)
        return (
            sign if combine.template == f"a {sign} b" and self.can_augment(steps[1], sign) else None
        )


def _reads_better_joined(left: Code, right: Code) -> bool:
    """A sum of strings is an f-string once it has a literal part, unless a part is itself a sum."""
    for node in (code.node for code in (left, right) if not code.pieces):
        if isinstance(node, cst.BinaryOperation) and isinstance(node.operator, cst.Add):
            return False
    return any(code.pieces or type(code.constant) is str for code in (left, right))
