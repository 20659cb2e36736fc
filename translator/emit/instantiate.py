"""Fills a table's template with an operation's operands."""

import ast
from collections.abc import Sequence

from runtime_support._names import python_name
from translator.core.templates import HOLES, Template, is_module
from translator.emit.code import ACTS, ASSIGNS, EFFECTS, NOT_CONSTANT, RAISES, Code, fixed_name
from translator.emit.writer import Writer, has_walrus
from translator.syntax.source import Span

_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.FloorDiv: "//",
    ast.Mod: "%",
    ast.Pow: "**",
    ast.BitAnd: "&",
    ast.BitOr: "|",
    ast.BitXor: "^",
    ast.LShift: "<<",
    ast.RShift: ">>",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Is: "is",
    ast.IsNot: "is not",
    ast.In: "in",
    ast.NotIn: "not in",
    ast.USub: "-",
    ast.UAdd: "+",
    ast.Invert: "~",
    ast.And: "and",
    ast.Or: "or",
}


def sign_of(operator: ast.AST) -> str:
    return _SIGNS[type(operator)]


def in_order(
    writer: Writer,
    shape: Template,
    operands: Sequence[Code],
    sensitive: int,
    early: bool,
    span: Span,
) -> list[Code]:
    """Evaluate first whichever operands the template would repeat, skip or take out of turn.

    `sensitive` are the flags that may not follow the template's own work; if `early`, not even
    a lookup.
    """
    order = list(shape.order)
    if shape.rest is not None:
        at = order.index(shape.rest)
        order[at : at + 1] = range(shape.rest, len(operands))
    late = shape.after_lookup if early else shape.after_work
    first: set[int] = set()
    for at, code in enumerate(operands):
        if code.is_fixed:
            continue
        uses, hole = order.count(at), min(at, at if shape.rest is None else shape.rest)
        if uses > 1 and not code.is_atom or hole in late and code.flags & sensitive:
            first.add(at)
        elif not uses or at in shape.skippable:
            if code.flags & (RAISES | ACTS):
                first.add(at)
        elif any(
            other > at and not _commute(code, operands[other])
            for other in order[: _last(order, at)]
        ):
            first.add(at)
    ordered = list(operands)
    for at in range(max(first, default=-1) + 1):
        code = operands[at]
        overtaken = code.flags & EFFECTS or has_walrus(*operands[at + 1 :]) and not code.is_fixed
        if at in first or overtaken:
            ordered[at] = writer.spill(code, span)
    return ordered


def _last(order: list[int], operand: int) -> int:
    return len(order) - 1 - order[::-1].index(operand)


def _commute(a: Code, b: Code) -> bool:
    if a.is_fixed or b.is_fixed:
        return True
    if (a.flags | b.flags) & ASSIGNS or a.flags & b.flags & RAISES:
        return False
    return not (a.flags & ACTS and b.flags & EFFECTS or b.flags & ACTS and a.flags & EFFECTS)


class Filler:
    def __init__(
        self, writer: Writer, operands: Sequence[Code], is_text: Sequence[bool], span: Span
    ) -> None:
        self.writer = writer
        self.operands = operands
        self.is_text = is_text
        self.span = span

    def fill(self, node: ast.expr) -> Code:
        if isinstance(node, ast.Name) and node.id in HOLES:
            return self.operands[HOLES[node.id]]
        return self.writer.placed(self._build(node), self.span)

    def _build(self, node: ast.expr) -> Code:
        writer, fill = self.writer, self.fill
        match node:
            case ast.BinOp():
                left, sign, right = fill(node.left), sign_of(node.op), fill(node.right)
                if (
                    isinstance(node.right, ast.Constant)
                    and sign in "+-"
                    and type(left.constant) is int
                ):
                    return writer.constant(
                        left.constant + (right.constant if sign == "+" else -right.constant)
                    )
                return writer.binary(left, sign, right)
            case ast.Compare():
                first, others = fill(node.left), [fill(each) for each in node.comparators]
                signs = [sign_of(each) for each in node.ops]
                known = NOT_CONSTANT not in (first.constant, others[0].constant)
                if known and signs in (["is"], ["is not"]):  # Python would warn of `1 is None`
                    return writer.constant(
                        (first.constant is others[0].constant) == (signs == ["is"])
                    )
                return writer.compare(first, signs, others)
            case ast.Call():
                keywords = [each.arg or "" for each in node.keywords]
                arguments = self._all([*node.args, *(each.value for each in node.keywords)])
                return writer.call(fill(node.func), arguments, keywords)
            case ast.Name():
                return _module_variable(node.id) or writer.imports.builtin(node.id)
            case ast.Attribute(value=ast.Name(id=module)) if is_module(node.value):
                return writer.imports.get(module, node.attr)
            case ast.Attribute():
                name = node.attr
                if name in HOLES:
                    name = python_name(self.operands[HOLES[name]].constant)
                return writer.attribute(fill(node.value), name)
            case ast.Subscript(slice=ast.Slice(lower=low, upper=high, step=step)):
                return writer.sliced(
                    fill(node.value), [fill(b) if b else None for b in (low, high, step)]
                )
            case ast.Subscript():
                return writer.subscript(fill(node.value), fill(node.slice))
            case ast.Constant():
                return writer.constant(node.value)
            case ast.UnaryOp(op=ast.Not()):
                return writer.negation(fill(node.operand))
            case ast.UnaryOp():
                return writer.unary(sign_of(node.op), fill(node.operand))
            case ast.BoolOp():
                result, *others = map(fill, node.values)
                for other in others:
                    result = writer.boolean(result, sign_of(node.op), other)
                return result
            case ast.IfExp():
                return writer.conditional(fill(node.test), fill(node.body), fill(node.orelse))
            case ast.List() | ast.Tuple():
                return writer.sequence(isinstance(node, ast.List), self._all(node.elts))
            case ast.Dict(keys=[]):
                return writer.mapping([])
            case ast.JoinedStr():
                return writer.joined([self._piece(each) for each in node.values])
        raise ValueError(f"a template cannot hold {ast.unparse(node)!r}")

    def _all(self, nodes: Sequence[ast.expr]) -> list[Code]:
        codes: list[Code] = []
        for node in nodes:
            if isinstance(node, ast.Starred) and isinstance(node.value, ast.Name):
                codes += self.operands[HOLES[node.value.id] :]
            else:
                codes.append(self.fill(node))
        return codes

    def _piece(self, node: ast.expr) -> tuple[Code, bool]:
        """In a template's f-string, anything but a bare operand gives a str."""
        inner = node.value if isinstance(node, ast.FormattedValue) else node
        is_hole = isinstance(inner, ast.Name) and inner.id in HOLES
        return self.fill(inner), not is_hole or self.is_text[HOLES[ast.unparse(inner)]]


def _module_variable(name: str) -> Code | None:
    return fixed_name(name) if name in ("__name__", "__file__") else None
