"""Syntax errors that Minionese has its own words for."""

import re

from translator.languages.shared.misreadings import misread, text_before
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.source import Span
from translator.syntax.syntax_errors import Failure

_EXPONENT = re.compile(r"[eE][0-9]*")
_PARA = "this is not how `para` is written", "write `para i 0:10 { ... }`"
_BRACES = "the body goes between braces: `asa x > 0 { ... }`"
_MISREADINGS = (
    (r"\bpara\s*@", *_PARA),
    (r"\bpara\s+\w+\s*@[=,]", *_PARA),
    (r"\bpara\s[^\n:{]*@[{,]", *_PARA),
    (r"\bpara\s[^\n:{]*\.\.@", *_PARA),
    (r"\b(?:asa|weebo|eko)\b[^\n{\[]*@:\s*\n", "expected `{`, but found `:`", _BRACES),
    (
        r"\beko\s+(?![^\n{]*\b(?:asa|weebo|para|mef)\b)[^\n{}]+(?:[<>]|[=!]=)[^\n{}]+\{[^{}]*@",
        "the `eko` of this block cannot have a condition",
        "for another condition, write `eko asa`",
    ),
    (r"[\w)\]]\s*=@>", "Minionese has no `=>`", "write `>=` to compare, or `mef` for a method"),
    (r"[\w)\]]\s*=@<", "Minionese has no `=<`", "write `<=`"),
    (r"\b(?:la|fin)\s+@\d+[A-Za-z_]", "a name cannot start with a digit", "start it with a letter"),
    (
        r"\bla\s+\w+\s*(?:=[^\n()\[\]{}]*)?@,",
        "`la` declares only one variable",
        "give each its own `la`",
    ),
    (
        r"(?:[=(,:]|\bparatu)\s*@mef\s*\(",
        "a method must have a name",
        "declare it first, as `mef name(x) { ... }`, and then use its name",
    ),
    (r"[{(,=]\s*@(?:\+\+|--)\w", "`++` and `--` cannot come first", "write `i++` or `i--`"),
    (
        r'\\"@\w',
        'this string has ended at its `\\"`, since Minionese has no escapes',
        "a string cannot hold a double quote; use `'` instead",
    ),
    (
        r"\bfin\s+\w+\s*@(?!=)",
        "expected `=` after the name",
        "a `fin` variable needs its value at once",
    ),
    (r"[=(,]\s*\{\s*\w+\s*@=", "expected `:`, but found `=`", "give a field as `name: value`"),
    (r"\bmef\s+\w+\s*@\{", "expected `(`, but found `{`", "with no parameters, write `mef f() {`"),
    (
        r"\bmef\s+\w+\s*\([\w\s,]*@\)",
        "expected a name after `,`, but found `)`",
        "remove the last `,`",
    ),
    (
        r"[(,]\s*\"[^\"]*\"[ ]*@\w",
        "expected `,` or `+` after the string",
        "put one between the two values",
    ),
    (r"@\?", "Minionese has no `?`", "choose with `asa` and `eko`"),
)


# Such a word is read as the body, so the trouble shows only in the block after it.
_WORDY_CONDITION = re.compile(r"\b(?:asa|weebo)\b[^\n{\"]*?\b(and|or|not)\b[^\n{]*\{[^{}]*\Z")


def diagnose(failure: Failure) -> Diagnostic | None:
    if failure.scanned.unbalanced:
        return None
    return _in_a_statement(failure) or misread(failure, _MISREADINGS) or _in_a_value(failure)


def _in_a_value(failure: Failure) -> Diagnostic | None:
    found, text = failure.found, failure.scanned.text
    last = "".join(failure.tokens_before[-1:])
    digit_follows = text[found.end : found.end + 1].isdigit()
    if found.text == "." and digit_follows:
        return Diagnostic("a number cannot start with a point", found, "put a 0 before it")
    if found.text == "-" and digit_follows:
        hint = "to subtract, put a space after the `-` too"
        return Diagnostic("this `-` starts a negative number, and does not subtract", found, hint)
    if _EXPONENT.fullmatch(found.text) and text[found.start - 1].isdigit():
        return Diagnostic("a number has no exponent", found, "write a power, as in `2 * 10^3`")
    if found.text in ("]", ")") and last == ",":
        return Diagnostic(
            f"expected a value after `,`, but found `{found.text}`", found, "remove the last `,`"
        )
    if found.text.startswith('"') and last in ("{", ",") and "NUMBER" not in failure.tried:
        hint = "write it without quotes; for other keys, make a map with `mapa()`"
        return Diagnostic("expected a name, but found a string", found, hint)
    return None


def _in_a_statement(failure: Failure) -> Diagnostic | None:
    found, before = failure.found, failure.tokens_before
    if before[:1] == ["para"] and ("in" in before or before[1:2] == ["("]):
        return Diagnostic(_PARA[0], found, _PARA[1])
    start = failure.offset - len(text_before(failure))
    if wordy := _WORDY_CONDITION.search(failure.scanned.text, start, failure.offset):
        hint = "write `&` for `and`, `|` for `or`, and `!` for `not`"
        word = Span(found.source, *wordy.span(1))
        return Diagnostic(f"`{wordy[1]}` is not an operator in Minionese", word, hint)
    if found.text == "eko":
        hint = "it must come straight after the body of an `asa`, with no comment between them"
        return Diagnostic("this `eko` has no `asa`", found, hint)
    if before[-1:] == ["paratu"]:
        end = len(failure.scanned.text[: failure.offset].rstrip())
        keyword = Span(found.source, end - len("paratu"), end)
        return Diagnostic(
            "expected a value after `paratu`", keyword, "for none, write `paratu nool`"
        )
    return None
