"""The values of Melodeon's number, text and hex literals."""

import re

from runtime_support.melodeon import MASK
from translator.languages.shared.language import Context
from translator.syntax.source import Span

_MOST_DIGITS = len(str(MASK))
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)", re.DOTALL)
_ESCAPED = dict(zip('"\\/bfnrt', '"\\/\b\f\n\r\t', strict=True))
_ESCAPES_HINT = r"the escapes are \" \\ \/ \b \f \n \r \t and \u with four hex digits"


def number(span: Span, context: Context) -> int:
    digits = span.text.lstrip("0") or "0"
    if len(digits) <= _MOST_DIGITS and int(digits) <= MASK:
        return int(digits)
    context.error(span, "this number is too large: the largest is 2^256-1")
    return 0


def text(span: Span, context: Context) -> str:
    def unescaped(escape: re.Match[str]) -> str:
        code = escape[1]
        if code in _ESCAPED:
            return _ESCAPED[code]
        place = Span(span.source, span.start + 1 + escape.start(), span.start + 1 + escape.end())
        if len(code) == 1:
            context.error(place, "this is not an escape", _ESCAPES_HINT)
        elif 0xD800 <= int(code[1:], 16) <= 0xDFFF:
            message = f"`{escape[0]}` is a surrogate, which UTF-8 cannot hold"
            context.error(place, message, "write the character itself")
        else:
            return chr(int(code[1:], 16))
        return "?"

    return _ESCAPE.sub(unescaped, span.text[1:-1])


def hexadecimal(span: Span, context: Context) -> bytes:
    digits = span.text[2:-1]
    if stray := re.search("[^0-9a-fA-F]", digits):
        at = span.start + 2 + stray.start()
        context.error(Span(span.source, at, at + 1), 'only hex digits may stand in `x"..."`')
    elif len(digits) % 2:
        message = f"a byte takes two hex digits, and here there are {len(digits)}"
        context.error(span, message, "add a leading 0")
    else:
        return bytes.fromhex(digits)
    return b""
