"""Pebble's table of operations, and its builder."""

from pathlib import Path

from translator.core.numbers import PYTHON_NUMBERS
from translator.core.operations import Effect, Operation, case
from translator.core.tree import Apply, Assign, Block, Constant, ForEach, Name, Program, Variable
from translator.core.types import INT, LIST, NONE, integer
from translator.languages.shared.arithmetic import Arithmetic
from translator.languages.shared.comments import Comments
from translator.languages.shared.language import Language
from translator.languages.shared.scope import Scope
from translator.syntax.parsing import Parser
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon, scan

LEXICON = Lexicon(strings={'"': '"[^"]*"'}, line_comments=("--",))
PARSER = Parser(
    Path(__file__).with_name("pebble.peg"), expected={"NUMBER": "a value", "_TO": "`to`"}
)
PRECEDENCE = Precedence(Precedence.levels("+", "*"))

ARITHMETIC = Arithmetic(PYTHON_NUMBERS, INT)
OPERATORS = {
    "+": Operation("add", (ARITHMETIC.add(),), meaning="+", title="`+`"),
    "*": Operation("multiply", (ARITHMETIC.multiply(),), meaning="*", title="`*`"),
}
SAY = Operation("say", (case(gives=NONE),), Effect.OUTSIDE)
TURNS = Operation(
    "turns",
    (case(INT, gives=lambda heap, n: heap.new(LIST, integer(0, n.high)), forms="range(a)"),),
)


class Builder:
    def __init__(self, context):
        self.context = context
        self.scope = Scope()
        self.scanned = scan(context.source, LEXICON)
        self.comments = Comments(self.scanned.comments)

    def program(self):
        root = PARSER.parse(self.scanned)
        statements = self.statements(root.children)
        return Program(Block(root.span, statements, None, self.scope.variables))

    def statements(self, nodes):
        return tuple(
            each
            for node in nodes
            for each in (*self.comments.before(node.span), self.statement(node))
        )

    def statement(self, node):
        first, *rest = node.children
        if node.rule == "say":
            return Apply(node.span, SAY, (self.value(first),))
        if node.rule == "set":
            value = self.value(rest[0])
            return Assign(node.span, self.scope.declare(first.text, first.span), value)
        turn = Variable("turn", node.span, made_up=True)
        turns = Apply(first.span, TURNS, (self.value(first),))
        return ForEach(node.span, (turn,), turns, Block(node.span, self.statements(rest)))

    def value(self, node):
        match node.rule:
            case "expression":
                return self.value(PRECEDENCE.group(node.children))
            case "binary":
                left, sign, right = node.children
                return Apply(node.span, OPERATORS[sign.text], (self.value(left), self.value(right)))
            case "NUMBER":
                return Constant(node.span, int(node.text))
            case "STRING":
                return Constant(node.span, node.text[1:-1])
        if variable := self.scope.lookup(node.text):
            return Name(node.span, variable)
        self.context.error(node.span, f"`{node.text}` has not been set")
        return Constant(node.span, None)


PEBBLE = Language(
    "pebble",
    "tests.sixth_language.runtime",
    lambda context: Builder(context).program(),
    PYTHON_NUMBERS,
)
