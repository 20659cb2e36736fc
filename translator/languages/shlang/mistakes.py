"""What to say of habits that people bring to Shlang from other languages."""

import re

from translator.syntax.diagnostics import Diagnostic
from translator.syntax.syntax_errors import Failure

_OURS_FOR_THEIRS = {
    "var": "let const",
    "func": "def function fn fun",
    "else if": "elif elseif elsif",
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
    "!=": "!==",
    "$(x) ...": "lambda =>",
    "range(from, to)": "..",
    "if a { b } else { c }": "?",
    "panic(reason)": "throw raise",
}
HABITS = {
    word: f"in Shlang, write `{ours}` for `{word}`"
    for ours, words in _OURS_FOR_THEIRS.items()
    for word in words.split()
}
# For names that are not defined. These words are at home in Shlang too, in their place.
MISPLACED = {
    **dict.fromkeys(
        ("self", "this"), "use a member's bare name, or take `self` as first parameter"
    ),
    **dict.fromkeys(("for", "in"), "a loop over a list is written `for x in list { ... }`"),
}

_OWN_BLOCK = "a block of its own is written `do { ... }`"
_NUMBER = "a number has digits on both sides of its point, as in `0.5`"
# The text up to the failure, `@`, and the text from there; with the message and the hint.
_MISREADINGS = (
    (r"\bfor\s*\([^\n]*@", "this is not how `for` is written", "write `for x in list { ... }`"),
    (r"\bnew\s+\w+\s*@\(", "expected `{`, but found `(`", "name the members: `new Point{x: 1}`"),
    (r"\w\s*\{\s*\w+\s*@=(?!=)", "expected `:`, but found `=`", "give a member as `name: value`"),
    (
        r"\{\s*@([\"']).*?\1\s*:",
        "the members of an object are named without quotes",
        'for keys that are strs, use a Map: `Map{}.set("key", 1)`',
    ),
    (r"\b\d[\d_.]*@[eE][-+]?\d", "a number cannot have an exponent", "write `3 * pow(10, 8)`"),
    (r"(?<![\w.])@\.\d", "this number has no digit before its point", _NUMBER),
    (r"\b\d+\.@(?![.\w])", "this number has no digit after its point", _NUMBER),
    (r"\w\.@\.", "Shlang has no `..`", HABITS[".."]),
    (r"\bvar\s+\w+\s*@:", "a variable has no declared type", "write `var name = value`"),
    (
        r"\bstruct\s+\w+\s*\{\s*\w+\s*@[:,]",
        "expected `var` before this field",
        "write `var x = 1;`",
    ),
    (r";\s*@else\b", "this `else` has no `if`", "the `;` before it has ended the `if`"),
    (
        r"(?:[)}]|\n)\s*@else\b",
        "this `else` has no `if`",
        "it must come straight after the `}` of an `if`",
    ),
    (r"\bf@[\"']", "text cannot have values inside it", 'join them: `"n is " + to_str(n)`'),
)
_NEARBY = 200


def diagnose(failure: Failure) -> Diagnostic | None:
    if failure.scanned.unbalanced:
        return None
    text, at = failure.scanned.text, failure.offset
    before, after = text[max(at - _NEARBY, 0) : at], text[at : at + _NEARBY]
    for pattern, message, hint in _MISREADINGS:
        left, right = pattern.split("@")
        if re.match(right, after) and re.search(rf"{left}\Z", before):
            return Diagnostic(message, failure.found, hint)
    if "_COLON" in failure.tried and (label := re.search(r"\{\s*(\w+)\s*\Z", before)):
        habits = (HABITS[word] for word in failure.tokens_before if word in HABITS)
        message = f"expected `:` after `{label[1]}`, since the `{{` before it starts an object"
        return Diagnostic(message, failure.found, next(habits, _OWN_BLOCK))
    return None
