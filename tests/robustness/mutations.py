"""The project's own programs, and ways of damaging them."""

import re

from tests.support import ROOT
from translator import languages

_TOKEN = re.compile(
    r"""(?P<string>"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*')"""
    r"|(?P<number>\d+(?:\.\d+)?)|(?P<word>\w+)|(?P<comment>#.*)"
    r"|(?P<operator>---|\.\.|::|:!|=>|<-|\?\?=?|&&|\|\||\+\+|--|<<|>>|(?:\*\*|//|[-+*/%^<>=!])=?)"
    r"|(?P<mark>\S)"
)
_AWKWARD = {
    "string": ['""', '"{}"', '"\\\\"', '"\'"', '"é🙂"', '"\0"', '"\u2028"', '"a\nb"', '"%s"'],
    "number": ["0", "0.0", "1", "-1", "0.5", str(2**53), str(2**256 - 1), "9" * 400, "9" * 5000],
    "word": ["_", "class", "None", "len", "main", "self", "range", "__x", "_value", "rt", "é"],
}
_NOISE = [*"\"'\\#\n\t ;()[]{}\0\f\x85\u00a0\u2028\ufeff\u200d“é٣²🙂", "/*", "*/", "//", "\n    "]


def tokens_of(text):
    """Near enough for all five languages."""
    return list(_TOKEN.finditer(text))


def programs_in(language, *folders):
    """The path and text of each program under these folders of the project."""
    paths = sorted(path for folder in folders for path in (ROOT / folder).rglob("*"))
    ours = [path for path in paths if languages.language_of(path.name) == language]
    return [(str(path), path.read_text(encoding="utf-8")) for path in ours]


def replaced(text, token, new):
    return text[: token.start()] + new + text[token.end() :]


def mutated(text, donor, random):
    """`text` with one change, which may borrow from `donor`.

    Most changes keep to the grammar, so that the passes behind the parser get their share.
    """
    tokens, spare = tokens_of(text), tokens_of(donor)
    if not tokens or not spare:
        return donor
    token, lines = random.choice(tokens), text.splitlines(keepends=True)
    at, borrowed = random.randrange(len(lines)), random.randrange(len(spare))
    match random.choice(["alike"] * 5 + ["awkward", "line", "line", "phrase", "token", "noise"]):
        case "alike":
            pool = tokens if token.lastgroup == "word" else tokens + spare
            alike = [each for each in pool if each.lastgroup == token.lastgroup]
            return replaced(text, token, random.choice(alike)[0])
        case "awkward":
            new = random.choice(_AWKWARD.get(token.lastgroup, _AWKWARD["number"]))
            everywhere = re.sub(rf"\b{re.escape(token[0])}\b", lambda _: new, text)
            return everywhere if token.lastgroup == "word" else replaced(text, token, new)
        case "line":
            other = random.choice(random.choice([lines, donor.splitlines(keepends=True)]))
            indent = re.match(" *", lines[at])[0]
            lines[at : at + random.randint(0, 2)] = [indent + other.lstrip()] * random.randint(0, 2)
            return "".join(lines)
        case "phrase":
            last = spare[min(borrowed + random.randint(1, 8), len(spare) - 1)]
            return replaced(text, token, donor[spare[borrowed].start() : last.end()])
        case "token":
            other = spare[borrowed][0]
            return replaced(text, token, random.choice(["", other, f"{other} {token[0]}"]))
    cut = random.randrange(len(text))
    return text[:cut] + random.choice(_NOISE) + text[cut + random.choice([0, 1, len(text)]) :]
