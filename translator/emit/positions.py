"""Carries source spans from the libcst tree over to Python's own, and compiles that.

The two trees are walked side by side, which is several times quicker than asking libcst where
it printed each node. Formatting changes no node, so this also works on black's output.
"""

import ast
import warnings
from collections.abc import Iterator, Sequence
from types import CodeType

import libcst as cst

from translator.emit.module import Emitted
from translator.syntax.source import Source, Span

_Position = tuple[int, int, int, int]
_Pair = tuple[ast.stmt, cst.CSTNode]

_RETELLING = "import runtime_support._retelling as __retelling__"
_HANDLER = """
try: pass
except __retelling__.retellable():
    try: raise __retelling__.retold() from None
    finally: __retelling__.list_frame_once()
"""


def compile_at_source(emitted: Emitted, source: Source, runtime: str, for_import: bool) -> CodeType:
    tree = ast.parse(emitted.python)
    # What the translator adds goes on the first line that has code.
    spans = (emitted.spans[each] for each in emitted.module.body if each in emitted.spans)
    own = next((span for span in spans if span.source is source), None)
    line = own.line if own else 1
    placer = _Placer(emitted.spans, for_import)
    placer.statements(tree.body, emitted.module.body, (line, 0, line, 0))
    prelude = ast.parse(_RETELLING if for_import else "").body
    prelude.insert(0, ast.Assign([ast.Name("__medley__", ast.Store())], ast.Constant(runtime)))
    for statement in prelude:
        _place_all(statement, (line, 0, line, 0))
    tree.body[:0] = prelude
    with warnings.catch_warnings(action="ignore", category=SyntaxWarning):
        code = compile(tree, source.name, "exec", dont_inherit=True)
    files = {
        each.name.value: span.source.name
        for each in emitted.module.body
        if isinstance(each, cst.FunctionDef | cst.ClassDef) and (span := emitted.spans.get(each))
    }
    return code.replace(
        co_consts=tuple(_finished(c, emitted.hidden, files) for c in code.co_consts)
    )


def line_pairs(emitted: Emitted, source: Source, formatted: str) -> list[tuple[int, int]]:
    partner: dict[int, int] = {}
    for theirs, ours in _statements(ast.parse(formatted).body, emitted.module.body):
        if (span := emitted.spans.get(ours)) and span.source is source:
            body = getattr(theirs, "body", None)
            last = (
                max(body[0].lineno - 1, theirs.lineno)
                if body
                else theirs.end_lineno or theirs.lineno
            )
            partner.update(dict.fromkeys(range(theirs.lineno, last + 1), span.line))
    lines = formatted.split("\n")
    return [
        pair for pair in sorted(partner.items()) if lines[pair[0] - 1].strip()[:1] not in ("", "#")
    ]


def _finished(constant: object, hidden: tuple[str, ...], files: dict[str, str]) -> object:
    """Hide `main()` from the program's calls, and give definitions from other files theirs."""
    if not isinstance(constant, CodeType):
        return constant
    if constant.co_name in hidden:
        return constant.replace(co_name="<module>", co_qualname="<module>")
    return _in_file(constant, files.get(constant.co_name, constant.co_filename))


def _in_file(code: CodeType, name: str) -> CodeType:
    if code.co_filename == name:
        return code
    constants = tuple(_in_file(c, name) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(co_filename=name, co_consts=constants)


class _Placer:
    def __init__(self, spans: dict[cst.CSTNode, Span], retells: bool) -> None:
        self.spans = spans
        self.retells = retells

    def statements(
        self, theirs: Sequence[ast.stmt], ours: Sequence[cst.CSTNode], outer: _Position
    ) -> None:
        for statement, line in zip(theirs, ours, strict=True):
            span = self.spans.get(line)
            position = _position(span) if span else outer
            node = line.body[0] if isinstance(line, cst.SimpleStatementLine) else line
            pairs = _expressions_of_statement(statement, node)
            if pairs is None:
                _place_all(statement, position)
                continue
            _place(statement, position)
            for expression, inner in pairs:
                self.expression(expression, inner, position)
            for body, block in _blocks(statement, node):
                self.statements(body, block, position)
            if self.retells and isinstance(statement, ast.FunctionDef):
                guard = ast.parse(_HANDLER).body[0]
                assert isinstance(guard, ast.Try)
                _place_all(guard, position)
                _place(guard, (statement.body[0].lineno, 0, statement.body[0].lineno, 0))
                guard.body, statement.body = statement.body, [guard]
            if self.retells and isinstance(statement, ast.FunctionDef | ast.ClassDef):
                _document(statement, getattr(line, "leading_lines", ()), position)

    def expression(self, theirs: ast.AST, ours: cst.CSTNode | None, outer: _Position) -> None:
        span = self.spans.get(ours) if ours else None
        position = _position(span) if span else outer
        if type(theirs) is ast.Name or type(theirs) is ast.Constant:
            _place(theirs, position)
        elif pairs := _parts(theirs, ours):
            _place(theirs, position)
            for expression, inner in pairs:
                self.expression(expression, inner, position)
        else:
            _place_all(theirs, position)


_Parts = list[tuple[ast.AST, cst.CSTNode | None]]


def _parts(theirs: ast.AST, ours: cst.CSTNode | None) -> _Parts | None:
    """All that is directly inside an expression, each with the node that it was printed from."""
    match theirs, ours:
        case (ast.BinOp() as a, cst.BinaryOperation() as b):
            return [(a.left, b.left), (a.right, b.right)]
        case (ast.Call() as a, cst.Call() as b):
            return [
                (a.func, b.func),
                *zip([*a.args, *a.keywords], (x.value for x in b.args), strict=True),
            ]
        case (ast.Compare() as a, cst.Comparison() as b):
            return [
                (a.left, b.left),
                *zip(a.comparators, (x.comparator for x in b.comparisons), strict=True),
            ]
        case (ast.Subscript() as a, cst.Subscript() as b):
            inside = b.slice[0].slice
            return [
                (a.value, b.value),
                (a.slice, inside.value if isinstance(inside, cst.Index) else inside),
            ]
        case (ast.Attribute() as a, cst.Attribute() as b):
            return [(a.value, b.value)]
        case (ast.BoolOp() as a, cst.BooleanOperation() as b):
            operands: list[cst.BaseExpression] = [b.left, b.right]
            while len(operands) < len(a.values) and isinstance(operands[0], cst.BooleanOperation):
                operands[:1] = operands[0].left, operands[0].right
            return list(zip(a.values, operands, strict=True))
        case (ast.UnaryOp() as a, cst.UnaryOperation() as b):
            return [(a.operand, b.expression)]
        case (ast.List() | ast.Tuple() as a, cst.List() | cst.Tuple() as b):
            return list(zip(a.elts, (x.value for x in b.elements), strict=True))
        case (ast.Dict() as a, cst.Dict() as b):
            pairs = [x for x in b.elements if isinstance(x, cst.DictElement)]
            ours_in_order = [*(x.key for x in pairs), *(x.value for x in pairs)]
            return list(zip([*filter(None, a.keys), *a.values], ours_in_order, strict=True))
        case (ast.JoinedStr() as a, cst.FormattedString() as b):
            return list(zip(a.values, b.parts, strict=True))
        case (ast.FormattedValue() as a, cst.FormattedStringExpression() as b):
            return [(a.value, b.expression)]
        case (ast.IfExp() as a, cst.IfExp() as b):
            return [(a.test, b.test), (a.body, b.body), (a.orelse, b.orelse)]
        case (ast.NamedExpr() as a, cst.NamedExpr() as b):
            return [(a.target, None), (a.value, b.value)]
        case (ast.Slice() as a, cst.Slice() as b):
            bounds = (a.lower, b.lower), (a.upper, b.upper), (a.step, b.step)
            return [(x, y) for x, y in bounds if x]
        case (ast.Lambda() as a, cst.Lambda() as b):
            return [(a.args, None), (a.body, b.body)]
        case (ast.ListComp() as a, cst.ListComp() as b):
            loop = a.generators[0]
            return [(a.elt, b.elt), (loop.target, None), (loop.iter, b.for_in.iter)]
        case (ast.keyword() as a, _):
            return [(a.value, ours)]
    return None


def _expressions_of_statement(theirs: ast.stmt, ours: cst.CSTNode) -> _Parts | None:
    match theirs, ours:
        case (ast.Assign() as a, cst.Assign() as b):
            return [(a.targets[0], b.targets[0].target), (a.value, b.value)]
        case (ast.Expr() | ast.Return() as a, cst.Expr() | cst.Return() as b):
            return [(a.value, b.value)] if a.value else []
        case (ast.If() | ast.While() as a, cst.If() | cst.While() as b):
            return [(a.test, b.test)]
        case (ast.AugAssign() as a, cst.AugAssign() as b):
            return [(a.target, b.target), (a.value, b.value)]
        case (ast.For() as a, cst.For() as b):
            return [(a.target, None), (a.iter, b.iter)]
        case (ast.FunctionDef() as a, _):
            return [(a.args, None)]
        case (ast.ClassDef() as a, _):
            return [(base, None) for base in a.bases]
        case (ast.Raise(exc=ast.expr() as error), cst.Raise() as b):
            return [(error, b.exc)]
        case (ast.Try() as a, _):
            return [(a.handlers[0], None)]
    return None


def _blocks(
    theirs: ast.stmt, ours: cst.CSTNode
) -> Iterator[tuple[Sequence[ast.stmt], Sequence[cst.CSTNode]]]:
    if isinstance(ours, cst.BaseCompoundStatement):
        yield getattr(theirs, "body", ()), ours.body.body
    if isinstance(theirs, ast.If) and isinstance(ours, cst.If) and ours.orelse:
        yield theirs.orelse, (
            [ours.orelse] if isinstance(ours.orelse, cst.If) else ours.orelse.body.body
        )
    if isinstance(theirs, ast.Try) and isinstance(ours, cst.Try):
        yield theirs.handlers[0].body, ours.handlers[0].body.body


def _statements(theirs: Sequence[ast.stmt], ours: Sequence[cst.CSTNode]) -> Iterator[_Pair]:
    for statement, line in zip(theirs, ours, strict=True):
        yield statement, line
        for body, block in _blocks(statement, line):
            yield from _statements(body, block)


def _document(
    definition: ast.FunctionDef | ast.ClassDef, above: Sequence[cst.EmptyLine], position: _Position
) -> None:
    """Make the comment above a definition its docstring, for `help()`."""
    text = ""
    for line in above:
        text = f"{text}{line.comment.value[1:].removeprefix(' ')}\n" if line.comment else ""
    # For a class that has none, `help()` would parse the source file as Python.
    if text.strip() or isinstance(definition, ast.ClassDef):
        definition.body.insert(0, ast.Expr(ast.Constant(text.strip() or definition.name)))
        _place_all(definition.body[0], position)


def _position(span: Span) -> _Position:
    """The span's first line, with columns in UTF-8 bytes as Python counts them."""
    line, start = span.source.locate(span.start)
    text = span.source.lines[line - 1]
    end = min(start + span.end - span.start, len(text))
    if not text.isascii():
        start, end = (len(text[:at].encode(errors="replace")) for at in (start, end))
    return line, start, line, end


def _place(node: ast.AST, position: _Position) -> None:
    node.lineno, node.col_offset, node.end_lineno, node.end_col_offset = position  # type: ignore[attr-defined]


def _place_all(root: ast.AST, position: _Position) -> None:
    for node in ast.walk(root):
        if "lineno" in node._attributes:
            _place(node, position)
