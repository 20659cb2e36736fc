"""How Moon is written."""

import unicodedata

from translator.languages.shared.escapes import unescaped
from translator.languages.shared.literals import whole_number
from translator.syntax.parsing import Parser, Syntax, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon

LEXICON = Lexicon(
    strings={quote: rf"{quote}(?:[^{quote}\\\n]|\\[^\n])*+{quote}" for quote in "\"'"},
    line_comments=("#",),
    block_comments={"(": ")"},
    comments_join_lines=True,
    brackets=(),
)
PARSER = Parser(grammar_file("moon.peg"), expected={"NAME": "a word"})

# Those in use. The grammar reserves a few more.
_KEYWORDS = (
    "action and as continue default dict else error fail false from has if is isnt list not null "
    "or raise result stop test thing true use while"
)
KEYWORDS = frozenset(_KEYWORDS.split())

ORDERINGS = ("<", "<=", ">", ">=")
ARITHMETIC = frozenset(["+", "-", "*", "/", "//", "%", "**"])
PRECEDENCE = Precedence(
    Precedence.levels("or", "and", "", "is isnt", "< <= > >=", "+ -", "* / // %", "", "**"),
    prefix={"not": 3, "-": 8, "+": 8},
    groups_right=frozenset({9}),
)

_CONSTANTS = {"true": True, "false": False, "null": None}
_ESCAPES = {"n": "\n", "t": "\t", "\\": "\\", '"': '"', "'": "'"}
LITERALS = ("NUMBER", "STRING", "CONSTANT")


def name_of(word: Syntax) -> str:
    """The word as names are compared: however its accents and emoji were typed."""
    text = word.text
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.replace("\ufe0e", "").replace("\ufe0f", ""))


def value_of(literal: Syntax) -> None | bool | int | float | str:
    text = literal.text
    if literal.rule == "NUMBER":
        return float(text) if "." in text else whole_number(text)
    return unescaped(literal.span, _ESCAPES) if literal.rule == "STRING" else _CONSTANTS[text]
