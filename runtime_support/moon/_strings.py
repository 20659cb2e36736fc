"""The `string` module."""

from runtime_support.errors import RunError
from runtime_support.moon._checks import clamped, need_list, need_position, need_text
from runtime_support.moon._values import NUMBERS, as_number, mention, text


def string_length(s: object) -> int:
    return len(s if type(s) is str else need_text("string length", s))


def string_get(s: object, i: int) -> str:
    try:
        if type(s) is str and i >= 0:
            return s[i]
    except (TypeError, IndexError):
        pass
    whole = need_text("string get", s)
    return whole[need_position("string get", i, whole)]


def string_slice(s: object, start: object, end: object) -> str:
    return need_text("string slice", s)[clamped("string slice", start, end)]


def string_contains(s: object, part: object) -> bool:
    whole = need_text("string contains", s)
    return need_text("string contains", part) in whole


def string_find(s: object, part: object) -> int:
    return need_text("string find", s).find(need_text("string find", part))


def string_upper(s: object) -> str:
    return need_text("string upper", s).upper()


def string_lower(s: object) -> str:
    return need_text("string lower", s).lower()


def string_trim(s: object) -> str:
    return need_text("string trim", s).strip()


def string_reverse(s: object) -> str:
    return need_text("string reverse", s)[::-1]


def string_replace(s: object, old: object, new: object) -> str:
    whole, wanted, instead = [need_text("string replace", each) for each in (s, old, new)]
    if not wanted:
        raise RunError("`string replace` needs some text to look for, but it got empty text")
    return whole.replace(wanted, instead)


def string_split(s: object, between: object) -> list[str]:
    whole, separator = need_text("string split", s), need_text("string split", between)
    return whole.split(separator) if separator else list(whole)


def string_join(xs: object, between: object) -> str:
    items, separator = need_list("string join", xs), need_text("string join", between)
    try:
        return separator.join(items)
    except TypeError:
        return separator.join(map(text, items))


def string_number(s: object) -> float:
    if isinstance(s, NUMBERS):
        return s
    number = as_number(s) if isinstance(s, str) else None
    if number is None:
        hint = "a number is written in digits, like 12 or -2.5"
        raise RunError(f"Moon cannot turn {mention(s)} into a number", hint)
    return number
