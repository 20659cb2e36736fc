"""Shlang values, and how they print."""

from __future__ import annotations

import sys

from runtime_support._names import python_name, source_name
from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import SimpleNamespace
    from typing import Any
else:
    SimpleNamespace = type(sys.implementation)  # without the time that importing `types` takes

NUMS = (int, float)
NUMERIC = (int, float, bool)

# Stands for a member that `new` was not given. Shlang has no bytes, so inference can tell it
# from every value.
ABSENT = b"<absent>"


class Struct:
    """An object. Its fields are its class's `__slots__`, in the order of their declarations."""

    __slots__ = ()

    def __repr__(self) -> str:
        return to_str(self)


class Anonymous(Struct):
    """An object whose struct has no name."""

    __slots__ = ()


class Record(Anonymous, SimpleNamespace):
    """An anonymous object that has only fields, which are its keyword arguments."""

    __eq__ = object.__eq__
    __ne__ = object.__ne__
    __hash__ = object.__hash__  # type: ignore[assignment]


def record(fields: dict[str, Any]) -> Record:
    return Record(**{python_name(name): value for name, value in fields.items()})


def declared_class(value: Struct) -> type[Struct]:
    """Replacing a method moves an object to a subclass; this is the class that it started in."""
    return next(each for each in type(value).__mro__ if each.__base__ in (Struct, Anonymous))


def slots_of(value: Struct) -> list[str]:
    """The Python names of its fields, also of those that have no value yet."""
    if type(value) is Record:
        return list(vars(value))
    classes = reversed(type(value).__mro__)
    return [slot for each in classes for slot in vars(each).get("__slots__", ())]


def has_member(value: Struct, name: str) -> bool:
    return hasattr(value if type(value) is Record else type(value), python_name(name))


def struct_name(value: Struct) -> str:
    if isinstance(value, Anonymous):
        return ""
    kind = declared_class(value)
    return source_name(kind.__name__, getattr(kind.__init__, "__globals__", None))


_TYPE_NAMES = {
    type(None): "null",
    bool: "bool",
    int: "num",
    float: "num",
    str: "str",
    list: "list",
    dict: "Map",
}


def typeof(value: object) -> str:
    if name := _TYPE_NAMES.get(type(value)):
        return name
    if isinstance(value, Struct):
        return "struct" if isinstance(value, Anonymous) else "ref"
    return "func" if callable(value) else "Python value"


def describe(value: object) -> str:
    if isinstance(value, Struct):
        name = struct_name(value)
        return f"an object of `{name}`" if name else "an anonymous object"
    return "null" if value is None else f"a {typeof(value)}"


def to_str(value: Any) -> str:
    kind = type(value)
    if kind is str or kind is int:
        return str(value)
    if kind is float:
        return _digits(value)
    if kind is bool:
        return "true" if value else "false"
    if value is None:
        return "null"
    if kind is list or kind is dict or isinstance(value, Struct):
        return _contents(value, set())
    return "unnamed" if callable(value) else str(value)


def _digits(number: float) -> str:
    """The shortest digits that read back, without an exponent."""
    text = repr(number)
    if "e" not in text:
        return "NaN" if text == "nan" else text.removesuffix(".0")
    mantissa, _, exponent = text.partition("e")
    sign, digits, power = "-" * (number < 0), mantissa.lstrip("-").replace(".", ""), int(exponent)
    if power < 0:
        return f"{sign}0.{'0' * (-power - 1)}{digits}"
    return sign + digits.ljust(power + 1, "0")


def _contents(value: Any, open_ids: set[int]) -> str:
    kind = type(value)
    if not (kind is list or kind is dict or isinstance(value, Struct)):
        return to_str(value)
    if id(value) in open_ids:
        raise RunError(f"cannot print {describe(value)} that contains itself")
    open_ids.add(id(value))
    texts = []
    for label, each in _labelled(value):  # a comprehension would halve the depth that prints
        texts.append(label + _contents(each, open_ids))
    open_ids.remove(id(value))
    if kind is list:
        return "[" + ",".join(texts) + "]"
    return ("" if kind is dict else struct_name(value)) + "{" + ", ".join(texts) + "}"


def _labelled(value: Any) -> list[tuple[str, Any]]:
    if type(value) is list:
        return [("", each) for each in value]
    if type(value) is dict:
        return [(f'"{key}":', each) for key, each in value.items()]
    # A slot that no Shlang name could spell is the translator's own.
    slots = [slot for slot in slots_of(value) if slot.isascii() and hasattr(value, slot)]
    return [(f"{source_name(slot)}:", getattr(value, slot)) for slot in slots]


def expect(subject: str, value: Any, kinds: tuple[type, ...], needs: str) -> Any:
    """The argument of a builtin, if it is of one of the kinds."""
    if type(value) not in kinds:
        raise RunError(f"`{subject}` needs {needs}, not {describe(value)}")
    return value


def expect_num(subject: str, value: Any) -> Any:
    return value if type(value) in NUMS else expect(subject, value, NUMS, "a num")


def expect_str(subject: str, value: Any) -> Any:
    return value if type(value) is str else expect(subject, value, (str,), "a str")
