"""Melodeon's words and operators, and how its syntax errors are told."""

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Parser, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon
from translator.syntax.syntax_errors import Failure

LEXICON = Lexicon(strings={'"': r'"[^"\\]*(?:\\.[^"\\]*)*"'}, line_comments=("#",))

PRECEDENCE = Precedence(
    Precedence.levels("&& ||", "& | ^", "== < <= > >=", "<< >>", "+ - ++", "* / % **"),
    prefix={"!": 7, "~": 7},
)

_KEYWORDS = (
    "let in if then else for fold collect with loop do return is "
    "def struct type require provide import unsafe extern"
)
_CONTINUING = "then", "else", "in", "collect", "fold", "with", "do", "return"

_EXPECTED = {
    "FAIL": "a value",
    "_DEF": "a definition",
    "NAME": "a name",
    "TYPE_NAME": "a type",
    "NUMBER": "a number",
    "GENERIC": "a constant such as `$n`",
    "TEXT": "a file name in quotes",
    "PATH": "a module's path",
    **{f"_{word.upper()}": f"`{word}`" for word in _CONTINUING},
    "_EQUALS": "`=`",
    "_BECOMES": "`<-`",
    "_COLON": "`:`",
    "_COMMA": "`,`",
    "_SEMICOLON": "`;`",
    "_OPEN": "`(`",
    "_OPEN_BRACE": "`{`",
    "_CLOSE": "`)`",
    "_CLOSE_SQUARE": "`]`",
    "_CLOSE_BRACE": "`}`",
    "_GREATER": "`>`",
    "OPERATOR": "an operator",
    "_DASHES": "`---`",
    "END": "the end of the program",
}
# Tokens that go without saying, or only mislead, where the key was tried.
_COVERS = {
    "FAIL": "NAME TYPE_NAME NUMBER GENERIC TEXT _OPEN _OPEN_BRACE",
    "OPERATOR": "_OPEN",
    "TYPE_NAME": "_OPEN _OPEN_BRACE",
    "NUMBER": "_OPEN",
}

_DEFINE = "define a function with `def name(a: Nat) = ...`"
_REPEAT = "repeat with `loop COUNT do x <- ... return x`, or with `for`"
HABITS = {
    "!=": "there is no `!=`: write `!(a == b)`",
    "<-": "`<-` belongs in the body of a `loop`; elsewhere, make a new variable with `let`",
    "->": "a result's type follows a colon: `def name(a: Nat): Nat = ...`",
    "+=": "inside a `loop`, write `x <- x + 1`",
    "//": "a comment starts with `#`, and `/` already rounds down",
    "/*": "a comment starts with `#`",
    "and": "write `&&`",
    "or": "write `||`",
    "not": "write `!`",
    "elif": "write `else if`",
    "while": _REPEAT,
    "done": _REPEAT,
    "set": "inside a `loop`, assign with `x <- ...`",
    "fn": _DEFINE,
    "fun": _DEFINE,
    "function": _DEFINE,
    "lambda": "functions are not values; " + _DEFINE,
    "var": "name a value with `let x = ... in ...`",
    "const": "name a value with `let x = ... in ...`",
    "assert": "write `assert! condition in ...`",
    "print": "there is no `print`: the value of the main expression is printed",
}


def _diagnose(failure: Failure) -> Diagnostic | None:
    found, tried = failure.found, failure.tried
    if found.text == "extern":
        message = "`extern` is not supported: there is no virtual machine here for it to reach"
        return Diagnostic(message, found, "the library's functions are always in scope")
    if found.text == "is" and "OPERATOR" in tried:
        hint = "name the value first: `let x = ... in x is Nat`"
        return Diagnostic("only a variable can be tested with `is`", found, hint)
    if found.text == "-" and "FAIL" in tried:
        hint = "numbers are never negative; `0 - x` wraps round at 2^256"
        return Diagnostic("`-` needs a number on its left", found, hint)
    if found.text.startswith("'"):
        return Diagnostic("text cannot start with `'`", found, 'write it between double quotes, "')
    if found.text.isdigit() and failure.tokens_before[-1:] == ["."]:
        hint = "all numbers are whole, and an element is read as `v[0]`"
        return Diagnostic("expected the name of a field, but found a number", found, hint)
    return None


PARSER = Parser(
    grammar_file("melodeon.peg"),
    _EXPECTED,
    frozenset(_KEYWORDS.split()),
    HABITS,
    _diagnose,
    covers=_COVERS,
)
