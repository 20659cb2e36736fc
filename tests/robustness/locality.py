"""Measures how near to a damaged token its syntax error is reported.

`python -m tests.robustness.locality` prints the figures in docs/limits.md.
"""

import itertools
import re
import traceback
from pathlib import Path
from random import Random
from typing import NamedTuple

from tests.robustness.mutations import programs_in, replaced, tokens_of
from translator import TranslationError, languages, pipeline

_UNCLOSED_BRACKET = re.compile(r"this `[(\[{]` is never closed")


class Miss(NamedTuple):
    distance: int  # in lines
    change: str
    message: str


def syntax_errors(language, random):
    """Endless errors, each from deleting or changing one token of an example."""
    examples = [(*example, tokens_of(example[1])) for example in programs_in(language, "examples")]
    places = [(path, text, token) for path, text, tokens in examples for token in tokens]
    while True:
        path, text, token = random.choice(places)
        new = random.choice(["", random.choice(places)[2][0]])
        error = _error_in(replaced(text, token, new), path, language)
        if error and _is_of_syntax(error, language) and not _UNCLOSED_BRACKET.match(error.msg):
            line = text.count("\n", 0, token.start()) + 1
            change = f"{Path(path).name}:{line}: {token[0]!r} became {new!r}"
            yield Miss(abs(error.lineno - line), change, error.msg)


def _error_in(text, path, language):
    try:
        pipeline.analyse(text, path, language, "strict", read=lambda p: Path(p).read_bytes())
    except TranslationError as error:
        return error
    return None


def _is_of_syntax(error, language):
    """Errors of names and types are rightly found elsewhere: where the name is used."""
    if language == "moon":
        return True  # Its lines are parsed by what their names mean, so every error counts.
    return Path(traceback.extract_tb(error.__traceback__)[-1].filename).parent.name == "syntax"


def share_within_a_line(language, count):
    errors = itertools.islice(syntax_errors(language, Random(1)), count)
    return sum(each.distance <= 1 for each in errors) / count


if __name__ == "__main__":
    for name in languages.names():
        print(f"{name:10} {share_within_a_line(name, 1000):.1%}")
