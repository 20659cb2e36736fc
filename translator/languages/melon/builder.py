"""Builds a melon program's statements."""

from collections.abc import Sequence, Set

from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Break,
    Constant,
    Continue,
    ForEach,
    Function,
    If,
    Node,
    Program,
    Return,
    While,
)
from translator.languages.melon import containers, library
from translator.languages.melon.expressions import Expressions
from translator.languages.melon.names import Names
from translator.languages.melon.syntax import LEXICON, PARSER
from translator.languages.shared.comments import Comments
from translator.languages.shared.counting import with_counting_loops
from translator.languages.shared.language import Context
from translator.languages.shared.misreadings import warn_of_floor_division
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import Scanned, scan
from translator.syntax.source import Span
from translator.syntax.syntax_errors import misread_heading


def build(context: Context) -> Program:
    scanned = scan(context.source, LEXICON)
    program = PARSER.parse(scanned)
    warn_of_floor_division(context, scanned)
    builder = _Builder(context, scanned, program, set())
    body = builder.program()
    if builder.names.replaced:
        # Only now is it known that these built-ins are variables from the start.
        body = _Builder(context, scanned, program, builder.names.replaced).program()
    return Program(body)


class _Builder:
    def __init__(
        self, context: Context, scanned: Scanned, root: Syntax, replaced: Set[str]
    ) -> None:
        self.context = context
        self.scanned = scanned
        self.root = root
        self.comments = Comments(scanned.comments)
        self.names = Names(context, root.children, replaced)
        self.expressions = Expressions(context, self.names, scanned.text)
        self.in_loop = False

    def program(self) -> Block:
        statements = self.contents(self.root)
        presets = [
            Assign(variable.span, variable, library.built_in(variable.span, name))
            for name, variable in self.names.preset.items()
        ]
        return Block(self.root.span, (*presets, *statements), None, self.names.scope.variables)

    def contents(self, body: Syntax) -> tuple[Node, ...]:
        """The statements of a block, or the one that stands in its place, with their comments."""
        nodes: Sequence[Syntax] = body.children if body.rule in ("program", "block") else [body]
        built: list[Node] = []
        for node in nodes:
            built += self.comments.before(node.span)
            built += self.loop(node) if node.rule == "for" else self.statement(node)
        return with_counting_loops([*built, *self.comments.up_to(body.span.end)])

    def body(self, node: Syntax) -> Block:
        if node.rule != "block":
            return Block(node.span, self.contents(node))
        with self.names.block() as scope:
            return Block(node.span, self.contents(node), None, scope.variables)

    def loop_body(self, node: Syntax) -> Block:
        was_in_loop, self.in_loop = self.in_loop, True
        body = self.body(node)
        self.in_loop = was_in_loop
        return body

    def statement(self, node: Syntax) -> list[Node]:
        span, parts, expressions = node.span, node.children, self.expressions
        match node.rule:
            case "expression":
                self.warn_if_idle(node)
                return [expressions.build(node)]
            case "let":
                value = expressions.build(parts[1])
                return [Assign(span, self.names.declare(parts[0]), value)]
            case "if":
                return [self.choice(node)]
            case "while":
                return [While(span, expressions.condition(parts[0]), self.loop_body(parts[1]))]
            case "for_in":
                values = Apply(parts[1].span, containers.ELEMENTS, (expressions.build(parts[1]),))
                with self.names.for_in(parts[0]) as variable:
                    return [ForEach(span, (variable,), values, self.loop_body(parts[2]))]
            case "function":
                return [self.function(node)]
            case "block":
                return [self.body(node)]
            case "return":
                if not self.names.in_function:
                    hint = "to end the program, call `exit()`"
                    self.misplaced(span, "`return` can only be used inside a function", hint)
                return [Return(span, expressions.build(parts[0]) if parts else None)]
            case "BREAK" | "CONTINUE":
                if not self.in_loop:
                    self.misplaced(span, f"`{node.text}` can only be used inside a loop")
                return [Break(span) if node.rule == "BREAK" else Continue(span)]
        return []

    def warn_if_idle(self, statement: Syntax) -> None:
        """With no `;` needed, `print "hello"` is two statements that do nothing."""
        word = statement.text
        if word in library.BUILT_INS:
            hint = f"to call it, write `{word}(...)`"
            self.context.advise(statement.span, f"`{word}` on its own does nothing", hint)

    def misplaced(self, jump: Span, message: str, hint: str | None = None) -> None:
        heading = misread_heading(self.scanned, jump.start, PARSER.keywords, PARSER.habits)
        self.context.diagnostics.append(heading or Diagnostic(message, jump, hint))

    def choice(self, node: Syntax) -> If:
        test, then, *rest = node.children
        condition, consequence = self.expressions.condition(test), self.body(then)
        if not rest:
            return If(node.span, condition, consequence)
        otherwise = self.choice(rest[0]) if rest[0].rule == "if" else self.body(rest[0])
        return If(node.span, condition, consequence, otherwise)

    def loop(self, node: Syntax) -> list[Node]:
        start, test, step, body = node.children
        first = self.statement(start.children[0]) if start.children else []
        condition: Node = Constant(test.span, True)
        if test.children:
            condition = self.expressions.condition(test.children[0])
        # A loop in a body without braces may declare names that the step must not see.
        after_pass = self.expressions.build(step.children[0]) if step.children else None
        loop = While(node.span, condition, self.loop_body(body), after_pass)
        if start.find("let") and isinstance(first[0], Assign):
            self.names.end_loop(first[0].variable)
        return [*first, loop]

    def function(self, node: Syntax) -> Node:
        name, parameters, body = node.children
        variable = self.names.declare(name, is_function=True)
        was_in_loop, self.in_loop = self.in_loop, False
        with self.names.block(is_function=True) as scope:
            declared = tuple(map(self.names.declare, parameters.children))
            block = Block(body.span, self.contents(body), None, scope.variables)
        self.in_loop = was_in_loop
        return Assign(node.span, variable, Function(node.span, name.text, declared, block))
