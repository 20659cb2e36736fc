"""The lexer for Minionese."""

import re
from collections.abc import Collection, Iterable, Iterator

from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
    _TokenType,
)

from translator.lexers import common

_WANTS_A_VALUE = re.compile(r"asa|weebo|paratu|[(\[,:]|(?!\+\+|--)[-+*/%^<>=!&|]+")
_EXTENDS_A_VALUE = re.compile(r"[+*/%^<>=&|\[.]|!=")


class MinioneseLexer(common.MedleyLexer):
    name = "Minionese"
    aliases = common.aliases_of("minionese")
    filenames = common.patterns_of("minionese")

    tokens = {
        "root": [
            *common.SPACE,
            (r'"[^"]*"?', String.Double),
            (r"[0-9]+(?:\.[0-9]*)?", Number),
            common.declaration("mef", Keyword.Declaration, Name.Function),
            common.keywords("la fin mef", Keyword.Declaration),
            common.keywords("asa eko weebo para paratu stopa go", Keyword),
            common.keywords("nool da no", Keyword.Constant),
            common.member(),
            (common.NAME, Name),
            (r"[-+*/%^<>=!&|]+", Operator),
            (r"[()\[\]{},:;.]", Punctuation),
        ]
    }

    def built_in_names(self) -> Collection[str]:
        from translator.languages.minionese.table import BUILT_IN_NAMES

        return BUILT_IN_NAMES

    def get_tokens_unprocessed(
        self, text: str, stack: Iterable[str] = ("root",)
    ) -> Iterator[tuple[int, _TokenType, str]]:
        """A string that is a whole statement is a comment."""
        tokens = list(super().get_tokens_unprocessed(text, stack))
        solid = [index for index, token in enumerate(tokens) if token[1] is not Whitespace]
        words = ["{", *(tokens[index][2] for index in solid), "}"]
        for index, before, after in zip(solid, words, words[2:], strict=False):
            offset, kind, word = tokens[index]
            if kind is String.Double and _stands_alone(before, after):
                tokens[index] = offset, Comment, word
        return iter(tokens)


def _stands_alone(before: str, after: str) -> bool:
    return not (_WANTS_A_VALUE.fullmatch(before) or _EXTENDS_A_VALUE.match(after))
