"""How Shlang is written."""

from collections.abc import Iterator

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Parser, Syntax, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon
from translator.syntax.syntax_errors import Failure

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
)

HABITS = {
    word: f"in Shlang, write `{ours}` for `{word}`"
    for ours, words in {
        "var": "let const",
        "func": "def function fn fun",
        "else if": "elif elseif",
        "struct": "class",
        "true": "True",
        "false": "False",
        "null": "None nil undefined",
        "println": "puts printf console echo",
        "x.len()": "len",
        "to_str": "str String",
        "parse_num": "int float Number",
        "pow(a, b)": "** ^",
        "x += 1": "++",
        "x = x % y": "%=",
        "==": "===",
        "$(x) ...": "lambda =>",
        "range(from, to)": "..",
        "if a { b } else { c }": "?",
    }.items()
    for word in words.split()
} | dict.fromkeys(
    ("self", "this"), "a method uses members by their bare names, or has a first parameter `self`"
)


def _diagnose(failure: Failure) -> Diagnostic | None:
    before, found = failure.tokens_before, failure.found
    if "_COLON" in failure.tried and not failure.scanned.unbalanced:
        opening = failure.scanned.text[: failure.offset].rstrip()[: -len(before[-1])].rstrip()
        if opening.endswith("{"):
            hint = next((HABITS[word] for word in before if word in HABITS), None)
            return Diagnostic(
                f"expected `:` after `{before[-1]}`, since the `{{` before it starts an object",
                found,
                hint or "a block of its own is written `do { ... }`",
            )
    if before[:2] == ["for", "("] and not failure.scanned.unbalanced:
        return Diagnostic(
            "this is not how `for` is written", found, "write `for x in list { ... }`"
        )
    return None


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
    diagnose=_diagnose,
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
