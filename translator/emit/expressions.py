"""Lowers a node to the statements that must run first, and then an expression."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import libcst as cst

from translator.core.operations import Use
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Builtin,
    Call,
    Collection,
    Comprehension,
    Constant,
    Function,
    If,
    Logical,
    Name,
    Node,
    Not,
    Update,
)
from translator.core.types import DICT, LIST
from translator.emit.code import ACTS, NOT_CONSTANT, RAISES, READS, WALRUS, Code
from translator.emit.writer import Line, has_code, has_walrus

if TYPE_CHECKING:
    from translator.emit.module import Emitter

# Deeper expressions go through temporaries, well within what CPython and black can take.
_MAX_DEPTH = 48
_CHAINS = ({"<"}, {"<="}, {"<", "<="}, {">"}, {">="}, {">", ">="})
_DISPLAYS = (cst.List, cst.Tuple, cst.Dict, cst.ListComp, cst.FormattedString)


class Expressions:
    def __init__(self, emitter: Emitter) -> None:
        self.emitter = emitter
        self.writer = emitter.writer
        self.variables = emitter.variables
        self.operations = emitter.operations
        self.facts = emitter.facts

    def value(self, node: Node, use: Use = Use.VALUE) -> Code:
        if type(node) is Name:
            return self.variables.read(node.variable, node)
        if type(node) is Constant:
            is_floated = node in self.facts.floated and isinstance(node.value, int)
            return self.writer.constant(float(node.value or 0) if is_floated else node.value)
        frame = self.writer.frame
        frame.open_values += 1
        lower: Callable[[Node, Use], Code] = getattr(
            self, f"visit_{type(node).__name__}", self._statement
        )
        code = lower(node, use)
        if code.depth > _MAX_DEPTH and use is not Use.NOTHING:
            code = self.writer.spill(code, node.span)
        frame.open_values -= 1
        return code

    def operands(self, nodes: Sequence[Node]) -> list[Code]:
        """Lower them in turn. Where one needs statements, those before it cannot always wait."""
        writer = self.writer
        codes: list[Code] = []
        waiting: list[tuple[int, int]] = []
        for node in nodes:
            mark = len(writer.lines)
            code = self.value(node)
            if waiting and len(writer.lines) > mark:
                with writer.aside() as spills:
                    for at, since in waiting:
                        if not writer.survives(codes[at], since):
                            codes[at] = writer.spill(codes[at], nodes[at].span)
                writer.lines[mark:mark] = spills
                waiting = [each for each in waiting if not codes[each[0]].is_fixed]
            if not code.is_fixed:
                waiting.append((len(codes), len(writer.frame.assigned)))
            codes.append(code)
        return codes

    def apart(self, node: Node, use: Use = Use.VALUE, loops: int = 0) -> tuple[list[Line], Code]:
        """Lower a node that may not run, or runs again and again."""
        with self.writer.perhaps_indented(loops) as lines:
            return lines, self.value(node, use)

    def _statement(self, node: Node, use: Use) -> Code:
        self.emitter.statements.run(node)
        return self.writer.constant(None)

    def visit_Builtin(self, node: Builtin, use: Use) -> Code:
        return self.writer.imports.get("rt", node.name)

    def visit_Apply(self, node: Apply, use: Use) -> Code:
        operands = self.operands(node.operands)
        return self.operations.apply(node, node.operation, operands, use, node.span)

    def visit_Collection(self, node: Collection, use: Use) -> Code:
        items = self.operands(node.items)
        code = (
            self.writer.mapping(items)
            if node.kind == DICT
            else self.writer.sequence(node.kind == LIST, items)
        )
        return self.writer.placed(code, node.span)

    def visit_Call(self, node: Call, use: Use) -> Code:
        callee, *arguments = self.operands(node.children())
        if callee.constant is not NOT_CONSTANT or isinstance(callee.node, _DISPLAYS):
            callee = self.writer.spill(callee, node.span)  # or Python would warn as it compiles
        keywords = self.emitter.definitions.keywords(node)
        code = self.writer.call(callee, arguments, keywords, RAISES | READS | ACTS)
        return self.writer.placed(code, node.span)

    def visit_Not(self, node: Not, use: Use) -> Code:
        return self.writer.placed(
            self.writer.negation(self.value(node.operand, Use.TRUTH)), node.span
        )

    def visit_Logical(self, node: Logical, use: Use) -> Code:
        writer, use = self.writer, min(use, Use.TRUTH)
        left = self.value(node.left, use)
        lines, right = self.apart(node.right, use)
        if not has_code(lines):
            writer.lines += lines
            both = self._chained(node, left, right) or writer.boolean(left, node.operator, right)
            return writer.placed(both, node.span)
        result = writer.spill(left, node.left.span)
        lines.append(writer.small(writer.assignment(result, right), node.right.span))
        test = result if node.operator == "and" else writer.negation(result)
        writer.write(cst.If(test.node, writer.block(lines)), node.span)
        return result

    def _chained(self, node: Logical, left: Code, right: Code) -> Code | None:
        """`a < b and b < c` as `a < b < c`, unless an error would have to say which half failed."""
        if not (node.operator == "and" and left.binary and right.binary):
            return None
        (first, sign, middle), (again, next_sign, last) = left.binary, right.binary
        if {sign, next_sign} not in _CHAINS or not again.name:
            return None
        if any(self.operations.choice(half, Use.VALUE).may_raise for half in node.children()):
            return None
        match node.left, middle.binary:
            case Apply(operands=(_, Assign() as held)), (target, ":=", value):
                is_read_once = self.emitter.scopes.usage.reads[held.variable] == 1
                if not (held.variable.made_up and is_read_once and target.name == again.name):
                    return None
                middle = value
            case _ if middle.name != again.name:
                return None
        return self.writer.compare(first, [sign, next_sign], [middle, last])

    def visit_If(self, node: If, use: Use) -> Code:
        writer = self.writer
        if self.emitter.statements.suits_statement(node):
            result = writer.temporary()
            self.emitter.statements.deliver(
                node, lambda code, span: writer.assign(result, code, span), use
            )
            return result
        use = min(use, Use.TRUTH)
        test = self.value(node.test, Use.TRUTH)
        arms = [
            self.apart(arm or Constant(node.span, None), use) for arm in (node.then, node.otherwise)
        ]
        if not any(has_code(lines) for lines, _ in arms):
            writer.lines += [line for lines, _ in arms for line in lines]
            return writer.placed(writer.conditional(test, arms[0][1], arms[1][1]), node.span)
        result = writer.temporary()
        then, otherwise = (
            writer.block([*lines, writer.small(writer.assignment(result, code), node.span)])
            for lines, code in arms
        )
        writer.write(cst.If(writer.at(test, WALRUS), then, cst.Else(otherwise)), node.span)
        return result

    def visit_Block(self, node: Block, use: Use) -> Code:
        self.emitter.statements.open_block(node)
        return self.value(node.result, use) if node.result else self.writer.constant(None)

    def visit_Function(self, node: Function, use: Use) -> Code:
        return self.emitter.definitions.anonymous(node)

    def visit_Comprehension(self, node: Comprehension, use: Use) -> Code:
        writer = self.writer
        values = self.value(node.values)
        if has_walrus(values):
            values = writer.spill(values, node.values.span)
        target = self.emitter.loops.target(node.targets)
        lines, element = self.apart(node.element, loops=1)
        if has_code(lines) or has_walrus(element):
            code = writer.spill(writer.sequence(True, []), node.span)
            append = writer.call(writer.attribute(code, "append"), [element])
            lines.append(writer.small(cst.Expr(append.node), node.element.span))
            writer.write(cst.For(target, writer.at(values), writer.block(lines)), node.span)
        else:
            writer.lines += lines
            code = writer.placed(writer.comprehension(element, target, values), node.span)
        return code if node.kind == LIST else writer.call(writer.imports.builtin("tuple"), [code])

    def visit_Assign(self, node: Assign, use: Use) -> Code:
        writer, variable, scopes = self.writer, node.variable, self.emitter.scopes
        is_plain = variable not in scopes.boxed and node not in scopes.definite.unset
        if (
            is_plain
            and not node.gives_old
            and not self.emitter.statements.suits_statement(node.value)
        ):
            value = self.value(node.value)
            name = self.variables.target(variable).name
            assert name
            return writer.placed(writer.walrus(name, value), node.span)
        old = None
        if node.gives_old:
            # The value reads the variable first, so an error for having none is the same one.
            reading = node.value.children()[0] if node.value.children() else node
            old = writer.spill(self.variables.read(variable, reading), node.span)
        self.assign(node)
        return old or self.variables.read(variable, Name(node.span, variable))

    def assign(self, node: Assign) -> None:
        """As a statement."""
        writer, variable, source = self.writer, node.variable, node.value
        if node in self.emitter.scopes.definite.unset:
            value = self.value(source)
            value = value if value.is_fixed else writer.spill(value, node.span)
            writer.discard(self.variables.read(variable, node), node.span)
            writer.assign(self.variables.target(variable), value, node.span)
        elif isinstance(source, Assign) and not source.gives_old:
            self.assign(source)
            value = self.variables.read(source.variable, Name(source.span, source.variable))
            writer.assign(self.variables.target(variable), value, node.span)
        elif isinstance(source, Apply):
            self._assign_result(node, source)
        elif not self.emitter.definitions.define(variable, source):
            self.emitter.statements.deliver(
                source,
                lambda code, span: writer.assign(self.variables.target(variable), code, span),
            )

    def _assign_result(self, node: Assign, source: Apply) -> None:
        writer = self.writer
        form = self.operations.choice(source, Use.IN_PLACE).form
        if form and form.use is Use.IN_PLACE:
            writer.discard(self.value(source, Use.IN_PLACE), node.span)
            return
        value = self.value(source)
        target = self.variables.target(node.variable)
        first, sign, rest = value.binary or (None, "", None)
        if value.pieces and len(value.pieces) > 1 and value.pieces[0][1]:
            first, sign = value.pieces[0][0], "+"
            rest = writer.joined(value.pieces[1:]) if _same(first, target) else None
        elif not (sign and self.operations.can_augment(source, sign)):
            first = None
        if first and rest and _same(first, target):
            writer.write(
                writer.augmented(first, sign, rest), writer.spans.get(value.node, source.span)
            )
        else:
            writer.assign(target, value, node.span)

    def visit_Update(self, node: Update, use: Use) -> Code:
        writer, place, apply = self.writer, node.place, self.operations.apply
        parts = self.operands(place.operands)
        since = len(writer.frame.assigned)
        with writer.aside() as lines:
            value = self.value(node.value)
        sign = self.operations.augmenting_sign(node)
        is_simple = node not in self.facts.held and not lines and not has_walrus(value)
        if sign and is_simple and use is Use.NOTHING:
            target = apply(place, place.operation, parts, Use.VALUE, place.span)
            writer.write(writer.augmented(target, sign, value), node.span)
            return writer.constant(None)
        is_calm = (
            not lines and not value.flags & ACTS and not any(part.flags & ACTS for part in parts)
        )
        for at, part in enumerate(parts):
            if not (
                part.is_atom
                and (
                    writer.survives(part, since)
                    and not has_walrus(*parts)
                    or is_calm
                    and not part.flags & RAISES
                )
            ):
                parts[at] = writer.spill(part, place.span)
        old = apply(place, place.operation, parts, Use.VALUE, place.span)
        if lines:
            old = writer.spill(old, place.span)
            writer.lines += lines
        new = apply((node, "combine"), node.combine, [old, value], Use.VALUE, node.span)
        if use is not Use.NOTHING:
            new = writer.spill(new, node.span)
        writer.discard(
            apply((node, "write"), node.write, [*parts, new], Use.NOTHING, place.span), node.span
        )
        return writer.constant(None) if use is Use.NOTHING else new


def _same(code: Code, target: Code) -> bool:
    if target.name or code.name:
        return code.name == target.name
    return isinstance(code.node, cst.Attribute) and code.node.deep_equals(target.node)
