"""Constants, joined text and comments. Whatever the author wrote in them stays text."""

import re
from collections.abc import Callable, Sequence
from math import copysign, isfinite

import libcst as cst

from translator.emit.code import ATOM, NUMBER, OR, QUOTED, Code, Composer, shared_name

_DECIMAL_BITS = 10_000  # Python refuses to read or write a decimal literal much longer
# What tools would obey: black's switches and type comments; and, near the top, an encoding.
_DIRECTIVE = re.compile(r"((?:^|[#;])\s*(?:type|fmt|yapf|ruff|mypy|flake8))(?=:)")
_ENCODING = re.compile(r"(coding)(?=[:=])")

Piece = tuple[Code, bool]  # with whether it is already a str


def constant(value: object, composer: Composer, from_math: Callable[[str], Code]) -> Code:
    if value is None or isinstance(value, bool):
        code = Code(shared_name(repr(value)))
    elif isinstance(value, int | float):
        code = _number(value, composer, from_math)
    else:
        text = repr(value)
        code = Code(cst.SimpleString(text), flags=QUOTED * bool(re.search(r'["\\#]', text)))
    code.constant, code.is_fixed = value, True
    return code


def _number(value: float, composer: Composer, from_math: Callable[[str], Code]) -> Code:
    if value < 0 or value == 0 and copysign(1, value) < 0:
        return composer.unary("-", _number(-value, composer, from_math))
    if isinstance(value, int):
        return Code(
            cst.Integer(str(value) if value.bit_length() < _DECIMAL_BITS else hex(value)), NUMBER
        )
    return Code(cst.Float(repr(value)), NUMBER) if isfinite(value) else from_math(repr(value))


def joined(
    pieces: Sequence[Piece],
    composer: Composer,
    builtin: Callable[[str], Code],
    text: Callable[[str], Code],
) -> Code:
    """An f-string, or a sum where Python allows none. `text` makes a literal."""
    merged: list[Piece] = []
    for code, is_text in (inner for piece in pieces for inner in piece[0].pieces or [piece]):
        if type(code.constant) is int and code.constant.bit_length() < 64:
            code, is_text = text(str(code.constant)), True
        if type(code.constant) is str and merged and type(merged[-1][0].constant) is str:
            code, is_text = text(merged.pop()[0].constant + code.constant), True
        merged.append((code, is_text))
    merged = [piece for piece in merged if piece[0].constant != ""] or merged[:1]
    computed = [code for code, _ in merged if type(code.constant) is not str]
    if len(merged) == 1 or any(code.flags & QUOTED for code in computed):
        terms = [c if is_text else composer.call(builtin("str"), [c]) for c, is_text in merged]
        result = terms[0]
        for term in terms[1:]:
            result = composer.binary(result, "+", term)
        if result is merged[0][0]:
            return result
    else:
        parts = [_part(code, composer) for code, _ in merged]
        result = Code(cst.FormattedString(parts), ATOM, [code for code, _ in merged], QUOTED)
    result.pieces = merged
    # A long chain is cut up like any other deep expression.
    result.depth = max(result.depth, len(merged))
    return result


def _part(code: Code, composer: Composer) -> cst.BaseFormattedStringContent:
    if type(code.constant) is not str:
        return cst.FormattedStringExpression(composer.at(code, OR))
    escaped = "".join(
        '\\"' if c == '"' else c if c == "'" else repr(c)[1:-1] for c in code.constant
    )
    return cst.FormattedStringText(escaped.replace("{", "{{").replace("}", "}}"))


def comment_lines(text: str, is_near_top: bool) -> list[cst.Comment]:
    lines = [line.strip() for line in text.strip().splitlines()] or [""]
    if len(lines) > 1:
        # The stars down the side of a block comment are a frame, not part of the text.
        lines = [re.sub(r"^\*(?: |$)", "", line) for line in lines]
    comments = []
    for line in lines:
        line = "".join(c if c.isprintable() or c == "\u200d" else " " for c in line)
        line = _DIRECTIVE.sub(r"\1 ", _ENCODING.sub(r"\1 ", line) if is_near_top else line)
        comments.append(cst.Comment(f"# {line}".rstrip()))
    return comments
