"""How Shlang is written."""

from collections.abc import Iterator

from translator.languages.shlang.mistakes import HABITS, diagnose
from translator.syntax.parsing import Parser, Syntax, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon

LEXICON = Lexicon(
    strings={quote: rf"{quote}(?:[^{quote}\\]|\\.)*+{quote}" for quote in "\"'"},
    line_comments=("#", "//"),
    block_comments={"#*": "*#", "/*": "*/"},
    comments_nest=True,
)

ASSIGNMENTS = ("=", "+=", "-=", "*=", "/=", "??=")
PRECEDENCE = Precedence(
    Precedence.levels(
        " ".join(ASSIGNMENTS), "or | ||", "and & &&", "== !=", "< <= > >=", "??", "+ -", "* / %"
    ),
    prefix=dict.fromkeys(("-", "not", "!"), 9),
    groups_right=frozenset({1}),
)

FORMS = frozenset({"if", "while", "for", "loop", "do"})
DECLARATIONS = frozenset({"variable", "function", "struct"})
FUNCTION_LITERALS = frozenset({"closure", "short"})
NAMES = frozenset({"NAME", "ATOM"})
CHAINS = frozenset({"chain", "head_chain"})
CONSTANTS = {"true": True, "false": False, "null": None}
_KEYWORDS = (
    "and break continue do else false func if loop new not null or return struct true var while"
    " for in"  # which may also be names
)

PARSER = Parser(
    grammar_file("shlang.peg"),
    expected={
        "NUMBER": "a value",
        "NAME": "a name",
        "_IF": "`if`",
        "_COLON": "`:`",
        "_COMMA": "`,`",
        "_RPAREN": "`)`",
        "_RBRACKET": "`]`",
        "_LPAREN": "`(`",
        "_LBRACE": "`{`",
        "_RBRACE": "`}`",
    },
    covers={"NUMBER": "NAME _IF _LPAREN _LBRACE", "OPERATOR": "_LPAREN", "SEMICOLON": "_RBRACE"},
    keywords=frozenset(_KEYWORDS.split()),
    habits=HABITS,
    diagnose=diagnose,
)


def grouped(node: Syntax) -> Syntax:
    """An expression as one tree; any other node as it is."""
    return PRECEDENCE.group(node.children) if node.rule in ("expression", "head") else node


def items_of(block: Syntax) -> Iterator[tuple[Syntax, bool]]:
    """Each item, grouped, with whether a `;` follows it. A lone item is a block of one."""
    parts = block.children if block.rule in ("block", "program") else [block]
    for at, part in enumerate(parts, 1):
        if part.rule != "SEMICOLON":
            yield grouped(part), at < len(parts) and parts[at].rule == "SEMICOLON"


def is_assignment(node: Syntax) -> bool:
    return node.rule == "binary" and node.children[1].text in ASSIGNMENTS


def is_method_call(node: Syntax) -> bool:
    return node.rule in CHAINS and [link.rule for link in node.children[-2:]] == ["member", "call"]


def called_name(node: Syntax) -> str | None:
    """`f`, if this is `f(...)`."""
    if node.rule in CHAINS and [link.rule for link in node.children] == ["NAME", "call"]:
        return node.children[0].text
    return None
