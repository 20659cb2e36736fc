"""Moon's values: things, how each value is printed, and how an error speaks of it."""

from __future__ import annotations

import sys

from runtime_support._integers import digits_of, from_digits
from runtime_support._names import source_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

NUMBERS = (int, float)
_QUOTED_LENGTH = 40


class Thing:
    """The parent of every thing. Its own attributes have names that no member can have."""

    __slots__: tuple[str, ...] = ()
    # The members by their Moon names, inherited ones first, each with its Python name.
    __properties__: ClassVar[dict[str, str]] = {}
    __actions__: ClassVar[dict[str, str]] = {}
    __home__: ClassVar[dict[str, Any]] = {}  # the module's variables, which know its Moon name

    def __init_subclass__(cls) -> None:
        slots = vars(cls).get("__slots__", ())
        methods = [name for name in vars(cls) if name[:2] != "__" and name not in slots]
        cls.__properties__ = cls.__properties__ | {source_name(name): name for name in slots}
        cls.__actions__ = cls.__actions__ | {source_name(name): name for name in methods}
        cls.__home__ = sys._getframe(1).f_globals

    def __repr__(self) -> str:
        return text(self)


def kind_of(thing: Thing) -> str:
    return source_name(type(thing).__name__, thing.__home__)


def text(value: object) -> str:
    """The value as `print` shows it."""
    if type(value) is str:
        return value
    if type(value) is int:
        return digits_of(value)
    if type(value) is float:
        return repr(value)
    if type(value) is tuple:  # several arguments, from `member_or_next`
        return " ".join(map(text, value))
    return _inner_text(value, set())


def quoted(value: object) -> str:
    """The value as it is shown inside a list."""
    return _inner_text(value, set())


def _inner_text(value: Any, around: set[int]) -> str:
    if isinstance(value, str):
        return f'"{value}"'
    if value is None:
        return "null"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return digits_of(value)
    if not isinstance(value, list | dict | Thing):
        return str(value)
    if id(value) in around:
        return "..."
    around.add(id(value))
    if isinstance(value, list):
        shown = "[" + ", ".join([_inner_text(item, around) for item in value]) + "]"
    elif isinstance(value, dict):
        pairs = [f"{_inner_text(k, around)}: {_inner_text(v, around)}" for k, v in value.items()]
        shown = "{" + ", ".join(pairs) + "}"
    else:
        pairs = [
            f"{name}: {_inner_text(getattr(value, attribute, None), around)}"
            for name, attribute in value.__properties__.items()
        ]
        shown = kind_of(value) + " {" + ", ".join(pairs) + "}"
    around.remove(id(value))
    return shown


def as_number(typed: str) -> int | float | None:
    """The number that someone typed, with a point or a comma, if that is all there is."""
    typed = typed.strip()
    unsigned = typed[1:] if typed[:1] in ("+", "-") else typed
    whole, point, fraction = unsigned.replace(",", ".").partition(".")
    digits = whole + fraction
    if not (digits.isascii() and digits.isdigit()):
        return None
    number = float(f"{whole}.{fraction}") if point else from_digits(whole)
    return -number if typed[0] == "-" else number


def describe(value: object) -> str:
    """What sort of value this is."""
    if value is None:
        return "null"
    if isinstance(value, NUMBERS):
        return "a number"
    if isinstance(value, Thing):
        return f"a `{kind_of(value)}`"
    sorts: dict[type, str] = {str: "text", list: "a list", dict: "a dict"}
    return sorts.get(type(value), "a value from outside Moon")


def mention(value: object) -> str:
    """The value itself where it is short, and otherwise its sort."""
    if isinstance(value, bool):
        return quoted(value)
    if isinstance(value, NUMBERS):
        return f"the number {_shortened(text(value))}"
    if isinstance(value, str):
        return f'the text "{_shortened(value)}"'
    return describe(value)


def _shortened(shown: str) -> str:
    return shown if len(shown) <= _QUOTED_LENGTH else shown[:_QUOTED_LENGTH] + "..."
