"""Says what is wrong with a line that fits no form, and with round brackets used as in maths."""

import re
import unicodedata
from collections.abc import Sequence

from runtime_support._suggest import did_you_mean
from translator.languages.moon.syntax import ARITHMETIC, ORDERINGS
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import Scanned
from translator.syntax.source import Span

_BRACKETS = "Round brackets make a comment in Moon. Work that part out on its own line first."
_CURLY_QUOTES = "\u201c\u201d\u2018\u2019\u201e\u00ab\u00bb"
_STRAIGHT_QUOTE = 'type a straight quote, ", in its place; some writing apps make quotes curly'

_NO_ELSE_IF = "write `else` on its own line, and put the `if` inside it"
_COUNT_WITH_WHILE = "Moon repeats with `while`: count with a variable, and add 1 each time"
_NAME_RULE = "a name is made of letters, digits and `_`, or is one emoji on its own"
RANDOM_NUMBERS = "`random` gives a number from 0 to 1, and `math between 1 6` gives a whole one"

# Words that children bring from other languages, or from English.
HABITS = {
    word: f"in Moon, write `{ours}` for `{word}`"
    for ours, words in {
        "action": "def function func fn",
        "result": "return",
        "stop": "break",
        "thing": "class",
        "use": "import",
        "test": "try",
        "fail": "catch except",
        "error": "throw",
        "ask": "input",
        "print": "say echo println",
        "null": "None none nil nothing",
        "self": "this",
        "list size": "len",
        "string number": "int float",
    }.items()
    for word in words.split()
} | {
    **dict.fromkeys(("let", "var", "const"), "a variable needs no word before it: `score is 0`"),
    **dict.fromkeys(("for", "repeat", "range", "loop", "forever"), _COUNT_WITH_WHILE),
    **dict.fromkeys(("then", "do"), "leave it out, and indent the next line"),
    **dict.fromkeys(("greater", "bigger"), "write `>` on its own, like this: `score > 10`"),
    **dict.fromkeys(("less", "smaller"), "write `<` on its own, like this: `score < 10`"),
    **dict.fromkeys(("equals", "equal"), "write `is` on its own, like this: `score is 10`"),
    "new": "to make a thing, write only its name",
    **dict.fromkeys(("elif", "elseif", "elsif"), _NO_ELSE_IF),
    "otherwise": "in Moon, write `else`",
    "end": "a block ends where its lines stop being indented",
    "in": "`list contains` tells whether something is in a list",
    "pass": "a comment is enough to fill a block",
    "global": "an action can change the file's variables without it",
}

# How each form is written.
_FORMS = {
    "if": ("something to check after it", "if score > 10"),
    "while": ("something to check after it", "while lives > 0"),
    "error": ("a message after it", 'error "too big"'),
    "raise": ("a message after it", 'raise "too big"'),
    "action": ("a name, and then a name for each value that it takes", "action greet name"),
    "thing": ("one name, and perhaps a parent", "thing Dog is Animal"),
    "has": ("one name", "has age"),
    "use": ("the name of one module", "use math"),
    "from": ("a file's name in quotes, and then `use *`", 'from "tools.moon" use *'),
    "fail": ("nothing after it, or `as` and a name", "fail as problem"),
}
_ALONE = ("else", "stop", "continue", "test")
_HEADERS = ("if", "else", "while", "test", "fail", "action", "thing")
_NAMING = ("action", "thing", "has")

# For a word with one of these in it: what is wrong, and what to try. The first that fits counts.
_STRAYS = (
    (f"[{_CURLY_QUOTES}]", "`{}` is a curly quote, and Moon needs straight ones", _STRAIGHT_QUOTE),
    ("!==?", "Moon does not use `{}`", "write `isnt` to check that two values are different"),
    ("==+", "Moon does not use `{}`", "write `is` to check that two values are the same"),
    ("=", "Moon does not use `{}`", "write `is` instead, like this: `score is 10`"),
    (r"\)", "this `{}` has no `(` before it", "round brackets go in pairs, around a comment"),
    ("&+", "Moon does not use `{}`", "write `and` instead"),
    (r"\|+", "Moon does not use `{}`", "write `or` instead"),
    ("^!", "Moon does not use `{}`", "write `not` instead"),
    (r"\^", "Moon does not use `{}`", "write `**` for a power, like this: `2 ** 3`"),
    ("\u00d7", "Moon does not use `{}`", "write `*` to multiply"),
    ("\u00f7", "Moon does not use `{}`", "write `/` to divide"),
    ("[\u2212\u2013\u2014]", "`{}` is a long dash", "write `-` to subtract"),
    (r"(?<=\w)\[", "Moon does not use `{}`", "get an item like this: `list get items 0`"),
    (r"[\[\]]", "Moon does not use `{}`", "write `list`, with each item indented on its own line"),
    ("[{}]", "Moon does not use `{}`", "indent the lines of a block by 4 spaces instead"),
    ("[:;]", "Moon does not use `{}`", "leave it out"),
    (r"(?<=\d),(?=\d)", "Moon does not use `{}`", "write 2.5 with a point, and 1000 with no comma"),
    (",", "Moon does not use `{}`", "put only spaces between values, and quotes round text"),
    (r"^0\d+(\.\d+)?$", "a number cannot start with an extra 0, as `{}` does", "leave the 0 out"),
    (r"^\d+\.$", "`{}` needs a digit after its point", "add a 0, or leave the point out"),
    (r"^[\d.]+([eE_.]\d*)+$", "`{}` is not a number", "write only digits, and one point at most"),
    (r"^\d\w*$", "`{}` cannot be a name, because it starts with a digit", "is a space missing?"),
    (r"^[_\d]+$", "`{}` cannot be a name, because it has no letter", _NAME_RULE),
    (r"(?<=\w)\.(?=\w)", "Moon does not use `{}` between names", "put a space there instead"),
    (
        r"[!-/:-@\\`~]",
        "Moon does not use `{}` here",
        "if it is part of some text, put quotes round it",
    ),
    ("^.*$", "`{}` cannot be a name", _NAME_RULE + "; is a space missing?"),
)


def explain_muddle(line: Syntax) -> Diagnostic:
    words = line.children
    first = words[0].text
    if first in ("for", "elif", "global"):
        return _misplaced(words[0], is_a_name=_is_assigned(words))
    for before, word in zip([None, *words], words, strict=False):
        if word.rule == "STRAY":
            return _stray(word, before, words[0])
    if words[0].rule == "KEYWORD" and _is_assigned(words):
        return _misplaced(words[0], is_a_name=True)
    if first in _ALONE:
        is_else_if = first == "else" and words[1].text == "if"
        return Diagnostic(
            "Moon has no `else if`" if is_else_if else f"`{first}` goes on a line of its own",
            words[1].span.to(line.span),
            _NO_ELSE_IF if is_else_if else "move the rest to the next line",
        )
    for word in words[1:]:
        is_reserved = word.rule not in ("NAME", "STRING") and word.text.isalpha()
        if first in _NAMING and is_reserved and word.text not in ("default", "is"):
            return _misplaced(word, is_a_name=True)
        if word.rule == "KEYWORD" and first not in (*_NAMING, "use", "from", "fail"):
            return _misplaced(word, is_a_name=False)
    if first == "has" and len(words) > 2:
        hint = "give each property a `has` line of its own"
        if words[2].text == "is":
            hint = "give it its first value in `action default`"
        return Diagnostic("`has` needs only one name", words[2].span.to(line.span), hint)
    if first == "use" and words[-1].rule == "STRING":
        hint = f"for a file, write `from {words[-1].text} use *`"
        return Diagnostic("`use` needs the name of a module", line.span, hint)
    if first in _FORMS:
        wanted, example = _FORMS[first]
        return Diagnostic(f"`{first}` needs {wanted}", line.span, f"like this: `{example}`")
    return _misplaced(words[0], is_a_name=False)


def misspelt_header(words: Sequence[Syntax], form: str) -> Diagnostic | None:
    """For a line that has a block under it and should not: whether its first word is why."""
    if form != "row" or words[0].rule != "NAME" or _is_assigned(words):
        return None
    text = words[0].text
    hint = HABITS.get(text.lower()) or did_you_mean(text, _HEADERS)
    if text.lower() in _HEADERS:
        hint = wrong_case(text.lower())
    return Diagnostic(f"`{text}` cannot start a block", words[0].span, hint) if hint else None


def wrong_case(meant: str) -> str:
    return f"did you mean `{meant}`? Capital letters and small letters are different"


def explain_unclosed(problem: Diagnostic) -> Diagnostic:
    """Add what is particular to Moon to the scanner's account of a quote left open."""
    if problem.span.text not in ('"', "'"):
        return problem
    line = problem.span.place().text
    if any(mark in line for mark in _CURLY_QUOTES):
        return problem._replace(hint=f"there is a curly quote on this line: {_STRAIGHT_QUOTE}")
    if problem.span.text == "'" and (apostrophe := re.search(r"\w+'\w+", line)):
        if "'" in line[: apostrophe.start()]:
            return problem._replace(hint=f'`{apostrophe[0]}` ends it early: use " round the text')
        if apostrophe[0] == "isn't":
            return problem._replace(hint="write `isnt`, with no apostrophe")
        hint = f'an apostrophe starts text: leave it out of `{apostrophe[0]}`, or put " round it'
        return problem._replace(hint=hint)
    return problem._replace(hint=f"{problem.hint}, on the same line")


def _is_assigned(words: Sequence[Syntax]) -> bool:
    return len(words) > 1 and words[1].text == "is"


def reserved_word(word: Syntax) -> Diagnostic:
    message = f"`{word.text}` is one of Moon's own words, so it cannot be a name"
    return Diagnostic(message, word.span, f"choose another, such as `my_{word.text}`")


def _misplaced(word: Syntax, is_a_name: bool) -> Diagnostic:
    text = word.text
    if is_a_name:
        return reserved_word(word)
    if text in HABITS:
        return Diagnostic(f"Moon does not use the word `{text}`", word.span, HABITS[text])
    starts_lines = text in (*_FORMS, *_ALONE, "result")
    return Diagnostic(
        f"`{text}` is one of Moon's own words, and it cannot go here",
        word.span,
        "it has to start a line" if starts_lines else "if it is meant as a name, choose another",
    )


def _stray(word: Syntax, before: Syntax | None, first: Syntax) -> Diagnostic:
    text, span = word.text, word.span
    touches = before is not None and before.span.end == span.start
    if text == "=" and span.source.text[span.end : span.end + 1] in ("<", ">"):
        both = Span(span.source, span.start, span.end + 1)
        hint = f"turn it round: `{both.text[::-1]}`"
        return Diagnostic(f"Moon does not use `{both.text}`", both, hint)
    if text == ":" and before and touches and before.rule == "STRING" and before is first:
        hint = f"in a dict, write `is` after the key: `{before.text} is 1`"
        return Diagnostic("Moon does not use `:`", span, hint)
    if text[0] == "=" and before and touches and before.text in ARITHMETIC:
        hint = f"write it in full, like this: `score is score {before.text} 1`"
        return Diagnostic(f"Moon does not use `{before.text}=`", before.span.to(span), hint)
    for at, character in enumerate(text):
        if not character.isprintable() and character != "\u200d" and character < "\U000e0000":
            title = unicodedata.name(character, "control character").lower()
            return Diagnostic(
                f"there is an invisible character here (U+{ord(character):04X}, {title})",
                Span(span.source, span.start + at, span.start + at + 1),
                "delete it, or type the line again",
            )
    found, message, hint = next(
        (found, message, hint)
        for pattern, message, hint in _STRAYS
        if (found := re.search(pattern, text[:200]))
    )
    place = Span(span.source, span.start + found.start(), span.start + found.end())
    return Diagnostic(message.format(found[0]), place, hint)


_WANTS_A_VALUE = ("print", "ask", "result", "is", "isnt", "and", "or", "not", *ORDERINGS)


def _misleading_brackets(scanned: Scanned) -> list[Span]:
    """The `( )` comments that look as if they were meant to hold a value."""
    found = []
    for span, _ in scanned.comments:
        if scanned.source.text[span.start] != "(":
            continue
        before = scanned.text[max(span.start - 200, 0) : span.start].rpartition("\n")[2]
        last = re.search(r"(?:\w+|[<>]=|\S)?(?=\s*$)", before)
        word = last[0] if last else ""
        is_name = bool(word) and not word.isdigit() and word not in "\"'"
        if word in _WANTS_A_VALUE or word in ARITHMETIC or is_name and before.endswith(word):
            found.append(span)
    return found


def with_bracket_hints(diagnostics: Sequence[Diagnostic], scanned: Scanned) -> list[Diagnostic]:
    """Remind of what brackets are: in each error on a line that has some, or else in a warning."""
    source = scanned.source
    bracketed: set[int] = set()
    for span, _ in scanned.comments:
        if source.text[span.start] == "(":
            bracketed.update(range(span.line, source.locate(span.end)[0] + 1))
    told, faulty = [], set()
    for each in diagnostics:
        if each.level == "error" and each.span.source is source and each.span.line in bracketed:
            faulty.add(each.span.line)
            so_far = each.hint + (" " if each.hint[-1] == "?" else ". ") if each.hint else ""
            each = each._replace(hint=so_far + _BRACKETS)
        told.append(each)
    return told + [
        Diagnostic("Moon skips what is inside these brackets", span, _BRACKETS, "warning")
        for span in _misleading_brackets(scanned)
        if span.line not in faulty
    ]
