"""Text in pieces, each with the name of its colour in the page's style sheet."""

from itertools import groupby

from pygments.token import Comment, Keyword, Name, Number, Operator, String, _TokenType

from translator.lexers import lexer_for

# The narrowest kind that fits is taken.
_COLOURS = {
    Comment: "comment",
    Keyword.Constant: "literal",
    Keyword.Type: "built-in",
    Keyword: "keyword",
    Operator.Word: "keyword",
    String: "string",
    Number: "literal",
    Name.Constant: "literal",
    Name.Builtin: "built-in",
    Name.Function: "definition",
    Name.Class: "definition",
}


def pieces_of(text: str, language: str) -> list[tuple[str, str]]:
    tokens = lexer_for(language).get_tokens_unprocessed(text)
    runs = groupby(tokens, lambda token: _colour_of(token[1]))
    return [(colour, "".join(word for *_, word in run)) for colour, run in runs]


def _colour_of(kind: _TokenType) -> str:
    return next((_COLOURS[each] for each in reversed(kind.split()) if each in _COLOURS), "")
