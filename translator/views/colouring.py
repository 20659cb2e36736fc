"""Syntax colours, a line at a time."""

from collections.abc import Iterable

# A stretch of text, and the name of its colour in Pygments' console; "" for none.
Piece = tuple[str, str]
Line = list[Piece]

# By Pygments' kinds of token. These read well on dark and on light backgrounds.
_COLOURS = {
    "Comment": "brightblack",
    "Keyword": "magenta",
    "Operator.Word": "magenta",
    "Literal.String": "green",
    "Literal.Number": "yellow",
    "Name.Builtin": "cyan",
    "Name.Class": "*blue*",
    "Name.Function": "*blue*",
}


def lines_of(text: str, language: str | None) -> list[Line]:
    """The text in coloured pieces; without colour if there is no lexer for the language."""
    lines: list[Line] = [[]]
    for stretch, colour in _pieces(text, language) if language else [(text, "")]:
        first, *others = stretch.split("\n")
        lines[-1].append((first, colour))
        lines += [[(other, colour)] for other in others]
    return lines[:-1] if text.endswith("\n") else lines


def painted(line: Line) -> str:
    if not any(colour for _, colour in line):
        return "".join(text for text, _ in line)
    from pygments.console import ansiformat

    return "".join(ansiformat(colour, text) if colour and text else text for text, colour in line)


def coloured(text: str, language: str) -> str:
    return "".join(f"{painted(line)}\n" for line in lines_of(text, language))


def _pieces(text: str, language: str) -> Iterable[Piece]:
    from pygments.util import ClassNotFound

    from translator.lexers import lexer_for

    try:
        lexer = lexer_for(language)
    except ClassNotFound:
        return [(text, "")]
    pieces = []
    for _, token, stretch in lexer.get_tokens_unprocessed(text):
        colours = (_COLOURS.get(".".join(kind)) for kind in reversed(token.split()))
        pieces.append((stretch, next(filter(None, colours), "") if stretch.strip() else ""))
    return pieces
