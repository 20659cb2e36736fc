"""How melon is written."""

import re

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Parser, grammar_file
from translator.syntax.precedence import Precedence
from translator.syntax.scanning import Lexicon
from translator.syntax.source import Span
from translator.syntax.syntax_errors import Failure

LEXICON = Lexicon(
    strings={quote: rf"{quote}(?:[^{quote}\\]++|\\.)*+{quote}" for quote in "\"'"},
    line_comments=("//",),
    block_comments={"/*": "*/"},
)

ASSIGNMENTS = "= += -= *= /= %= **="
PRECEDENCE = Precedence(
    Precedence.levels(ASSIGNMENTS, "||", "&&", "^", "== !=", "< <= > >=", "+ -", "* / %", "**"),
    prefix={"!": 9, "-": 9},
    groups_right=frozenset({1}),
)

HABITS = {
    word: f"in melon, write `{ours}` for `{word}`"
    for ours, words in {
        "else if": "elif elsif",
        "function": "def func fn",
        "let": "var const",
        "print": "println console echo puts",
        "true": "True",
        "false": "False",
        "null": "None nil undefined",
        "&&": "and &",
        "||": "or |",
        "!": "not",
        "==": "===",
        "!=": "!== <>",
        "//": "#",
        "in": "of",
        "toInt": "int parseInt",
        "toFloat": "float parseFloat",
        "type(x)": "typeof",
        "for (let i = 0; i < n; i++)": "range",
    }.items()
    for word in words.split()
} | {
    "Math": "melon's mathematics needs no prefix: write `sqrt(x)`, `floor(x)` and so on",
    "do": "melon has no `do`; write `while (true) { ... }`, and leave it with `break`",
    **dict.fromkeys(("min", "max"), "melon has no `min` or `max`; compare with `<` in an `if`"),
    "class": "melon has no classes; keep related values in a dict",
    "?": "melon has no `? :`; use `if` and `else`",
    "=>": "a function in melon has a name: `function name(x) { ... }`",
    "`": "a string in melon has \" or ' around it, and `+` joins strings",
}

_NUMBER_AND_LETTERS = re.compile(r"[0-9.]*[0-9]\.?[A-Za-z_]\w*")
_ENDS_WITH_STEP = re.compile(r"(\+\+|--)(\s*\w+)?$")
_OPEN_INDEX_ON_NEW_LINE = re.compile(r"\n\s*(\[)[^\[\]]*$")
_HEADERS = {"if": "test", "while": "test", "for": "x in values"}
_NEARBY = 500  # how far back from a failure its cause is looked for


def _diagnose(failure: Failure) -> Diagnostic | None:
    return _bad_token(failure) or _stray_step(failure) or _bad_construct(failure)


def _before(failure: Failure, pattern: re.Pattern[str]) -> re.Match[str] | None:
    end = len(failure.scanned.text[: failure.offset].rstrip())
    return pattern.search(failure.scanned.text, max(end - _NEARBY, 0), end)


def _bad_token(failure: Failure) -> Diagnostic | None:
    found, text = failure.found, failure.scanned.text
    if found.text == "import":
        return Diagnostic("`import` is reserved, but melon has no modules", found)
    if number := _NUMBER_AND_LETTERS.match(text, failure.offset):
        hint = "a name cannot start with a digit, and a number has no exponent"
        span = Span(found.source, *number.span())
        return Diagnostic(f"`{number[0]}` is neither a number nor a name", span, hint)
    span = Span(found.source, found.start - 2, found.start + 1)
    if span.text in ("===", "!=="):
        return Diagnostic(f"`{span.text}` is not an operator", span, HABITS[span.text])
    return None


def _stray_step(failure: Failure) -> Diagnostic | None:
    """A `++` or `--` that has no name to work on, or more than a name."""
    found, before = failure.found, _before(failure, _ENDS_WITH_STEP)
    if found.text.startswith(("++", "--")):
        step = Span(found.source, found.start, found.start + 2)
    elif before and (failure.tried == {"NAME"} or before[2] and found.text[:1] == "["):
        step = Span(found.source, *before.span(1))
    else:
        return None
    sign = step.text[0]
    hint = f"to change an element, write `xs[i] {sign}= 1`"
    if sign == "-":
        hint += "; to subtract a negative, `a - -b`"
    return Diagnostic(f"`{step.text}` works only on a variable's name", step, hint)


def _bad_construct(failure: Failure) -> Diagnostic | None:
    found, tried = failure.found, failure.tried
    if "KEY" in tried and found.text[:1].isalnum():
        hint = f'write `"{found.text}"`; a key that is worked out is set with `d[key] = value`'
        return Diagnostic("the key of a dict must be a string in quotes", found, hint)
    if tried == {"_LPAREN"} and (keyword := failure.tokens_before[-1]) in _HEADERS:
        hint = f"write `{keyword} ({_HEADERS[keyword]}) {{ ... }}`"
        return Diagnostic(f"expected `(` after `{keyword}`", found, hint)
    if "_EQUALS" in tried and found.text in (";", ""):
        hint = "if it has none yet, write `= null`"
        return Diagnostic("expected `=`, since `let` needs a value", found, hint)
    may_follow_separator = found.text == ")" or found.text.isalnum() and found.text not in HABITS
    if "_SEPARATOR" in tried and may_follow_separator:
        hint = "a `;` is missing: the header is `for (start; test; step)`"
        return Diagnostic(f"expected `;`, but found `{found.text}`", found, hint)
    if found.text == "," and "_SEPARATOR" in tried and "_RPAREN" not in tried:
        hint = "the header is `for (start; test; step)`"
        return Diagnostic("expected `;`, but found `,`", found, hint)
    if found.text == "," and "_IF" in tried and "let" in failure.tokens_before:
        hint = "each variable needs a `let` of its own: `let a = 1; let b = 2;`"
        return Diagnostic("expected a statement, but found `,`", found, hint)
    if failure.tokens_before[-1:] == ["return"] and found.text.isalpha():
        hint = "a `;` is missing: to return nothing, write `return;`"
        return Diagnostic(f"expected a value, but found the keyword `{found.text}`", found, hint)
    if found.text == "," and "COLON" in tried and (at := _before(failure, _OPEN_INDEX_ON_NEW_LINE)):
        hint = "if it starts a new statement, a `;` is missing before it"
        return Diagnostic("this `[` indexes the line before", Span(found.source, *at.span(1)), hint)
    if found.text in ("let", "function") and "_IF" in tried:
        return Diagnostic(f"`{found.text}` cannot be a whole body", found, "put it in `{ }`")
    if found.text == "function" and "NUMBER" in tried:
        hint = "declare it first, as `function name(x) { ... }`, and then use its name"
        return Diagnostic("expected a value, but found the keyword `function`", found, hint)
    return None


PARSER = Parser(
    grammar_file("melon.peg"),
    expected={
        "NUMBER": "a value",
        "NAME": "a name",
        "KEY": "a key in quotes",
        "_EQUALS": "`=`",
        "_IN": "`in`",
        "COLON": "`:`",
        "_COMMA": "`,`",
        "_SEPARATOR": "`;`",
        "_RPAREN": "`)`",
        "_RBRACKET": "`]`",
        "_RBRACE": "`}`",
        "_LPAREN": "`(`",
        "_IF": "a statement",
    },
    covers={"_IF": "NUMBER NAME _LPAREN _RBRACE", "NUMBER": "NAME _LPAREN"},
    keywords=frozenset(
        [
            "let",
            "function",
            "return",
            "if",
            "else",
            "while",
            "for",
            "break",
            "continue",
            "true",
            "false",
            "null",
            "import",
        ]
    ),
    habits=HABITS,
    diagnose=_diagnose,
)
