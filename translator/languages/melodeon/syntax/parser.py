"""Melodeon's words and operators, and how its syntax errors are told."""

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Parser, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon
from translator.syntax.syntax_errors import Failure, describe_failure

LEXICON = Lexicon(strings={'"': r'"[^"\\]*(?:\\.[^"\\]*)*"'}, line_comments=("#",))

PRECEDENCE = Precedence(
    Precedence.levels("&& ||", "& | ^", "== < <= > >=", "<< >>", "+ - ++", "* / % **"),
    prefix={"!": 7, "~": 7},
)

_WORDS = (
    "let in if then else for fold collect with loop do return is "
    "def struct type require provide import unsafe extern"
)
KEYWORDS = frozenset(_WORDS.split())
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
    if not failure.scanned.unbalanced and (advice := _form_hint(failure)):
        plain = describe_failure(failure, _EXPECTED, KEYWORDS, HABITS)
        return Diagnostic(plain.message, plain.span, advice)
    advice = _hint(found.text, tried, failure.tokens_before)
    if advice and not failure.scanned.unbalanced:
        plain = describe_failure(failure, _EXPECTED, KEYWORDS, HABITS)
        is_explained = plain.hint and plain.hint != HABITS["<-"]
        return plain if is_explained else Diagnostic(plain.message, plain.span, advice)
    return None


def _form_hint(failure: Failure) -> str | None:
    """For something written in the form that another language gives it."""
    found, tried = failure.found.text, failure.tried
    second, last = ["", "", *failure.tokens_before[-2:]][-2:]
    is_name = found[:1].islower() and found not in KEYWORDS
    if "TYPE_NAME" in tried and not tried & {"FAIL", "NAME"}:
        if is_name and last in ("struct", "type"):
            return "the name of a type starts with a capital letter"
        if is_name:
            return "a type is written like `Nat`, `Bool`, `%[]` or `[Nat; 3]`"
        if found == "return":
            return _DEFINE
    if is_name and "GENERIC" in tried and "FAIL" not in tried and last in (";", "[", "{", ".."):
        return f"a constant generic starts with `$`: `def name<${found}>(v: [Nat; ${found}])`"
    if "_THEN" in tried and found in ("{", ":"):
        return "write `if condition then a else b`"
    if found == "{" and {"_EQUALS", "_COLON"} <= tried:
        return _DEFINE
    if found == ":" and second in ("let", "let?"):
        return f"give the value its type with a cast: `let {last} = 0 :: Nat in ...`"
    if found == ":" and "_CLOSE_SQUARE" in tried or found == "]" and last == "..":
        return "a slice is written `v[i..j]`, with both ends"
    if found == "=" and last == "]" and "OPERATOR" in tried and "_THEN" not in tried:
        return "compare with `==`; `v[i => x]` is a copy of `v` with one element replaced"
    if found == "if" and "_CLOSE_SQUARE" in tried and "OPERATOR" in tried:
        return "a `for` keeps every element; to leave some out, `fold` them onto `[]`"
    if found == ".." and "_COLLECT" in tried:
        return "`range(3)` is the vector `[0, 1, 2]`"
    if found == "(" and second == ".":
        return f"there are no methods: call a function as `{last}(x)`"
    is_struct = found == "(" and last[:1].isupper() and "_OPEN_BRACE" in tried
    if is_struct or found == "=" and "_COLON" in tried and second in ("{", ","):
        return "a struct is written with its fields' names: `Point{x: 1, y: 2}`"
    if found == "," and "_CLOSE" in tried and "OPERATOR" in tried:
        return "a tuple is written in square brackets: `[1, 2]`"
    if last == "import" and found.startswith('"'):
        return f"write `require {found}`, or `import` and a path with no quotes or suffix"
    return None


def _hint(found: str, tried: set[str], before: list[str]) -> str | None:
    is_word = found[:1].isalnum()
    if "_BECOMES" in tried and found == "=":
        return "inside a `loop`, assign with `<-`"
    if "_RETURN" in tried and (not found or "_SEMICOLON" in tried and is_word):
        return "put `;` between a loop's assignments, and `return` after the last"
    if found == "=" and "OPERATOR" in tried:
        return "compare with `==`; name a value with `let x = ... in ...`"
    if before[-1:] == ["0"] and found.startswith("x"):
        return 'numbers are decimal; `x"ff"` is a byte string'
    if before and before[-1].isdigit() and found.startswith("_"):
        return "a number is written with digits alone"
    if "_DASHES" in tried and (is_word or found in ("[", "(")):
        return "put a line with `---` between the definitions and the main expression"
    if "_COLON" in tried and "_EQUALS" not in tried and found in (",", ")"):
        return "each parameter needs a type, as in `x: Nat`"
    if "NAME" in tried and (found[:1].isupper() or found.startswith("_")):
        return "the name of a variable, function or field starts with a small letter"
    if "_ELSE" in tried:
        return "an `if` always needs an `else`"
    return "a `let` or `assert!` ends with `in`" if "_IN" in tried and "OPERATOR" in tried else None


PARSER = Parser(
    grammar_file("melodeon.peg"),
    _EXPECTED,
    KEYWORDS,
    HABITS,
    _diagnose,
    covers=_COVERS,
)
