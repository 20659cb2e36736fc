"""Syntax errors that Minionese has its own words for."""

import re

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.source import Span
from translator.syntax.syntax_errors import Failure

_EXPONENT = re.compile(r"[eE][0-9]*")


def diagnose(failure: Failure) -> Diagnostic | None:
    if failure.scanned.unbalanced:
        return None
    return _in_a_value(failure) or _in_a_statement(failure)


def _in_a_value(failure: Failure) -> Diagnostic | None:
    found, text = failure.found, failure.scanned.text
    last = "".join(failure.tokens_before[-1:])
    digit_follows = text[found.end : found.end + 1].isdigit()
    if found.text == "." and digit_follows:
        return Diagnostic("a number cannot start with a point", found, "put a 0 before it")
    if found.text == "-" and digit_follows:
        hint = "to subtract, put a space after the `-` too"
        return Diagnostic("this `-` starts a negative number, so a `,` is missing", found, hint)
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
        return Diagnostic("this is not how `para` is written", found, "write `para i 0:10 { ... }`")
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
