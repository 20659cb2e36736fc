"""What to say of habits that people bring to Shlang from other languages."""

import re

from translator.languages.shared.misreadings import misread, text_before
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
    "parse_num": "Number parseInt parseFloat",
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
# For names that are not defined. In a syntax error, these words may be innocent.
MISPLACED = {
    **dict.fromkeys(
        ("self", "this"), "use a member's bare name, or take `self` as first parameter"
    ),
    **dict.fromkeys(("int", "float"), "declare a variable with `var`; read a num with `parse_num`"),
    "Map": "make one with `Map{}`; in the head of an `if` or a loop, with `new Map{}`",
    **dict.fromkeys(("for", "in"), "a loop over a list is written `for x in list { ... }`"),
}

_OWN_BLOCK = "a block of its own is written `do { ... }`"
_NUMBER = "a number has digits on both sides of its point, as in `0.5`"
_BRACES = "the body goes between braces: `if x > 0 { ... }`"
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
    (r"\bnew\s+\w+\s*@(?:[;,)]|\Z)", "expected `{` after the struct's name", "write `new Point{}`"),
    (r"\w--\s*@(?:[;})]|\Z)", "Shlang has no `--`", "in Shlang, write `x -= 1` for `--`"),
    (r"\b(?:if|while|for|else)\b[^\n{]*@:", "expected `{`, but found `:`", _BRACES),
    (
        r"\b(?:if|while)\s*\([^\n{]*\)\s*@(?!(?:in|is|then)\b)\w",
        "expected `{` after the condition",
        _BRACES,
    ),
    (
        r"\b(?:if|while)\b[^\n{]*@in\b",
        "`in` belongs only to `for`",
        "to search a list or a str, write `list.has(x)`",
    ),
    (
        r"\belse\s+@(?!if\b)[^\n{;]+\{",
        "expected `if` or `{` after `else`",
        "for another condition, write `else if`",
    ),
    (
        r"\bdo\s*\{[\s\S]*\}\s*while\b[^{]*@(?:;|\Z)",
        "a `while` comes before its body",
        "write `loop { ... if done { break } }`",
    ),
    (r"\bfunc\b[\w\s]*\([\w\s,]*@:", "a parameter has no declared type", "write only its name"),
    (
        r"\bfunc\b[\w\s]*\([\w\s,]*@=",
        "a parameter has no default value",
        "a missing one is null, so start the body with `name ??= value`",
    ),
    (
        r"[\w)\]\"']\[[^\n\[\]{]*@:",
        "Shlang has no slices",
        "for part of a str, write `text.substr(start, length)`",
    ),
    (r"\bf@[\"']", "text cannot have values inside it", 'join them: `"n is " + to_str(n)`'),
)


def diagnose(failure: Failure) -> Diagnostic | None:
    if failure.scanned.unbalanced:
        return None
    if found := misread(failure, _MISREADINGS):
        return found
    before = text_before(failure)
    if "_COLON" in failure.tried and (label := re.search(r"\{\s*(\w+)\s*\Z", before)):
        habits = (HABITS[word] for word in failure.tokens_before if word in HABITS)
        message = f"expected `:` after `{label[1]}`, since the `{{` before it starts an object"
        return Diagnostic(message, failure.found, next(habits, _OWN_BLOCK))
    return None
