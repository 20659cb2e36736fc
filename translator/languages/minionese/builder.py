"""Builds a Minionese program's statements."""

from collections.abc import Iterator, Sequence

from translator.core.operations import Operation
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Break,
    Constant,
    Continue,
    Count,
    Function,
    If,
    Name,
    Node,
    Program,
    Return,
    Variable,
    While,
    walk,
)
from translator.languages.minionese import table
from translator.languages.minionese.expressions import Expressions
from translator.languages.minionese.fields import warn_of_misspelt_fields
from translator.languages.minionese.names import Names
from translator.languages.minionese.syntax import LEXICON, PARSER
from translator.languages.shared.comments import blank_before, comment
from translator.languages.shared.counting import with_counting_loops
from translator.languages.shared.language import Context
from translator.languages.shared.misreadings import warn_if_uncalled
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import scan
from translator.syntax.source import Span


def build(context: Context) -> Program:
    program = PARSER.parse(scan(context.source, LEXICON))
    body = _Builder(context, program).scope_body(program)
    warn_of_misspelt_fields(context, program)
    return Program(body)


class _Builder:
    def __init__(self, context: Context, program: Syntax) -> None:
        self.context = context
        self.names = Names(context, program.children)
        # Only a negative power can tell -0 from 0.
        self.operators = table.operators(signed_zero=_has_unsure_power(program))
        self.expressions = Expressions(self.names, self.operators)

    def scope_body(self, block: Syntax) -> Block:
        statements = self.statements(block.children)
        return Block(block.span, statements, None, self.names.scope.variables)

    def statements(self, nodes: Sequence[Syntax]) -> tuple[Node, ...]:
        built: list[Node] = []
        for node in nodes:
            built += [*blank_before(node.span), self.statement(node)]
        return with_counting_loops(built)

    def body(self, node: Syntax) -> Block:
        with self.names.block():
            return Block(
                node.span, self.statements(node.children if node.rule == "block" else [node])
            )

    def loop_body(self, node: Syntax) -> Block:
        was_in_loop, self.expressions.in_loop = self.expressions.in_loop, True
        body = self.body(node)
        self.expressions.in_loop = was_in_loop
        return body

    def statement(self, node: Syntax) -> Node:
        span, parts = node.span, node.children
        match node.rule:
            case "expression":
                is_asked = self.context.is_typed and node.text == self.context.source.text.strip()
                if len(parts) == 1 and parts[0].rule == "STRING" and not is_asked:
                    return comment(span, node.text[1:-1])
                action = self.expressions.build(node)
                warn_if_uncalled(self.context, action)
                return action
            case "variable" | "final":
                value = self.expressions.build(parts[1]) if parts[1:] else Constant(span, None)
                return Assign(span, self.names.declare(parts[0]), value)
            case "if":
                test, then = self.expressions.condition(parts[0]), self.body(parts[1])
                return If(span, test, then, self.body(parts[2]) if parts[2:] else None)
            case "while":
                return While(span, self.expressions.condition(parts[0]), self.loop_body(parts[1]))
            case "for":
                return self.count(node)
            case "method":
                return self.method(node)
            case "return":
                if not self.names.scope.is_function:
                    self.context.error(span, "`paratu` can only be used inside a method")
                return Return(span, self.expressions.build(parts[0]))
        if not self.expressions.in_loop:
            self.context.error(span, f"`{node.text}` can only be used inside a loop")
        return Break(span) if node.rule == "STOPA" else Continue(span)

    def method(self, node: Syntax) -> Node:
        name, parameters, block = node.children
        variable = self.names.declare(name)
        was_in_loop, self.expressions.in_loop = self.expressions.in_loop, False
        with self.names.method(parameters.children, block) as declared:
            function = Function(node.span, name.text, tuple(declared), self.scope_body(block))
        self.expressions.in_loop = was_in_loop
        return Assign(node.span, variable, function)

    def count(self, node: Syntax) -> Node:
        name, *left, colon, right, block = node.children
        start: Node = self.expressions.build(left[0]) if left else Constant(colon.span, 0)
        if _whole_literal(start) is None:
            start = Apply(left[0].span, table.WHOLE_BOUND, (start,))
        bound, bound_again = self.expressions.build(right), self.expressions.build(right)
        counter = self.names.declare_counter(name)
        body = self.loop_body(block)
        loop = _Para(self.operators, right.span, counter, start, body)
        plain = Block(node.span, tuple(loop.statements(bound, bound_again)))
        values = Apply(right.span, table.STEPS, (start, bound))
        return Count(node.span, counter, values, bound, body, plain, "!=")


class _Para:
    """What `para` means, as a `while` loop."""

    def __init__(
        self,
        operators: dict[str, Operation],
        span: Span,
        counter: Variable,
        start: Node,
        body: Block,
    ) -> None:
        self.operators = operators
        self.span = span
        self.counter = counter
        self.start = start
        self.body = body

    def statements(self, bound: Node, bound_again: Node) -> Iterator[Node]:
        span, start = self.span, self.start
        first, last = _whole_literal(start), _whole_literal(bound)
        if first is not None and last is not None:
            yield Assign(span, self.counter, start)
            test = self.against("<" if first < last else ">", bound)
            yield While(
                span, test, self.body, self.step("+" if first < last else "-", Constant(span, 1))
            )
            return
        if first is not None and first <= 0 and _is_length(bound, self.counter):
            yield Assign(span, self.counter, start)
            yield While(
                span, self.against("<", bound), self.body, self.step("+", Constant(span, 1))
            )
            return
        held, stop, up = (Variable(name, span, made_up=True) for name in ("start", "stop", "up"))
        first_stop = Assign(span, stop, Apply(span, table.WHOLE_BOUND, (bound,)))
        if _ignores(bound, self.counter):
            yield from (Assign(span, self.counter, start), first_stop)
        elif first is None:
            yield from (Assign(span, held, start), first_stop)
            yield Assign(span, self.counter, Name(span, held))
        else:
            yield from (first_stop, Assign(span, self.counter, start))
        yield Assign(span, up, self.against("<", Name(span, stop)))
        rising, falling = (self.against(sign, Name(span, stop)) for sign in "<>")
        step = self.step("+", If(span, Name(span, up), Constant(span, 1), Constant(span, -1)))
        again = Assign(span, stop, Apply(span, table.LATER_BOUND, (bound_again,)))
        yield While(
            span, If(span, Name(span, up), rising, falling), self.body, Block(span, (step, again))
        )

    def against(self, sign: str, other: Node) -> Apply:
        return Apply(self.span, self.operators[sign], (Name(self.span, self.counter), other))

    def step(self, sign: str, amount: Node) -> Node:
        return Assign(self.span, self.counter, self.against(sign, amount))


def _whole_literal(node: Node) -> int | None:
    return node.value if isinstance(node, Constant) and type(node.value) is int else None


def _is_length(node: Node, counter: Variable) -> bool:
    """Whether this is the length of something other than the counter, so never negative."""
    if not (isinstance(node, Apply) and node.operation is table.METHODS["len", 1]):
        return False
    return _ignores(node, counter)


def _ignores(node: Node, counter: Variable) -> bool:
    """Whether it neither reads nor assigns the counter, and calls nothing that might."""
    return all(
        isinstance(part, Constant | Apply)
        or isinstance(part, Name)
        and part.variable is not counter
        for part in walk(node)
    )


def _has_unsure_power(program: Syntax) -> bool:
    """Whether a `^` has an exponent other than a plain number, which cannot be negative."""
    pending = [program] if "^" in program.text else []
    while pending:
        row = pending.pop().children
        pending += row
        for sign, exponent in zip(row, row[1:], strict=False):
            is_power = sign.rule == "OPERATOR" and sign.text[0] == "^"
            if is_power and (exponent.rule != "NUMBER" or sign.text == "^="):
                return True
    return False
