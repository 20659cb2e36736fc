"""How Minionese is written."""

from translator.languages.minionese.mistakes import diagnose
from translator.syntax.parsing import Parser, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon

LEXICON = Lexicon(strings={'"': '"[^"]*"'}, spaces=";")

PRECEDENCE = Precedence(
    Precedence.levels(
        "= += -= *= /= //= %= ^=", "& |", "== !=", "< <= > >=", "+ -", "* / // %", "^"
    ),
    prefix={"!": 2, "-": 7},
    groups_right=frozenset({1, 3}),
)

HABITS = {
    word: f"in Minionese, write `{ours}` for `{word}`"
    for ours, words in {
        "asa": "if",
        "eko": "else",
        "eko asa": "elif",
        "weebo": "while",
        "para": "for",
        "mef": "def function func fn",
        "paratu": "return",
        "stopa": "break",
        "go": "continue",
        "la": "let var",
        "fin": "const final",
        "bello": "print println",
        "da": "true True",
        "no": "false False",
        "nool": "null None nil",
        "&": "and &&",
        "|": "or ||",
        "!": "not",
        "^": "**",
        "==": "===",
        "!=": "!== <>",
        "len": "length",
        "scroot": "sqrt",
    }.items()
    for word in words.split()
} | {
    **dict.fromkeys(("#", "//", "/*"), 'a comment in Minionese is a string: "like this"'),
    "'": 'a string in Minionese has double quotes: "like this"',
}

PARSER = Parser(
    grammar_file("minionese.peg"),
    expected={
        "NUMBER": "a value",
        "NAME": "a name",
        "_EQUALS": "`=`",
        "COLON": "`:`",
        "_COMMA": "`,`",
        "_RPAREN": "`)`",
        "_RBRACKET": "`]`",
        "_LPAREN": "`(`",
        "_LBRACE": "`{`",
        "_LA": "a statement",
    },
    covers={"_LA": "NUMBER NAME _LPAREN _LBRACE", "NUMBER": "NAME _LPAREN _LBRACE"},
    keywords=frozenset(
        ["la", "fin", "asa", "eko", "weebo", "para", "mef", "paratu", "stopa", "go"]
    ),
    habits=HABITS,
    diagnose=diagnose,
)
