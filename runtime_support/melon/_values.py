"""melon's values: their types, and how they print."""

from __future__ import annotations

from runtime_support._integers import digits_of
from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    Function = TypeVar("Function", bound=Callable[..., Any])

NUMBERS = (int, float)
SCALARS = (int, str, float, bool)
ABSENT: Any = object()  # an optional argument that was left out, which `null` is not

_SPECIAL_FLOATS = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN", "-0.0": "0"}
_built_in_types: dict[object, str] = {}


def built_in(name: str, its_type: str = "native_function") -> Callable[[Function], Function]:
    """Make a function the value that programs know by `name`."""

    def mark(function: Function) -> Function:
        function.__qualname__ = name  # which Python's error for a wrong argument count quotes
        _built_in_types[function] = its_type
        return function

    return mark


class MemberMethod:
    """A method that has been read but not yet called, with the value that it belongs to."""

    __slots__ = ("function", "name", "receiver")

    def __init__(self, receiver: object, name: str, function: Callable[..., Any]) -> None:
        self.receiver = receiver
        self.name = name
        self.function = function

    def __call__(self, *arguments: object) -> Any:
        most = self.function.__code__.co_argcount - 1
        check_count(self.name, len(arguments), most - len(self.function.__defaults__ or ()), most)
        return self.function(self.receiver, *arguments)


_TYPES: dict[type, str] = {
    type(None): "null",
    bool: "boolean",
    int: "number",
    float: "number",
    str: "string",
    list: "list",
    tuple: "tuple",
    dict: "dict",
    type(built_in): "function",
    MemberMethod: "member_method",
}


@built_in("type")
def type_of(value: object) -> str:
    name = _TYPES.get(type(value), "host_ref")
    return _built_in_types.get(value, name) if name == "function" else name


def describe(value: object) -> str:
    return "null" if value is None else f"a {type_of(value)}"


def identify(value: object) -> str:
    """Its type, and a plain value itself too."""
    return f"{describe(value)} ({quoted(value)})" if type(value) in SCALARS else describe(value)


def wrong_type(name: str, needs: str, value: object) -> RunError:
    return RunError(f"`{name}` needs {needs}, not {describe(value)}")


def check_count(name: str, given: int, least: int, most: int) -> None:
    if not least <= given <= most:
        count = str(most) if least == most else f"{least} to {most}"
        noun = "argument" if count == "1" else "arguments"
        raise RunError(f"`{name}` takes {count} {noun}, but was given {given}")


def whole(value: Any, role: str) -> int:
    """The int that a whole number stands for."""
    if type(value) is int:
        return value
    if type(value) is not float:
        raise RunError(f"{role} must be a number, not {identify(value)}")
    if not value.is_integer():
        raise RunError(
            f"{role} must be a whole number, not {text(value)}", "`floor` rounds a number down"
        )
    return int(value)


@built_in("str")
def text(value: Any) -> str:
    """The printed form."""
    if type(value) is str:
        return value
    kind = type(value)
    if kind is int:
        return digits_of(value)
    if kind is float:
        return _float_text(value)
    if kind is bool:
        return "true" if value else "false"
    if value is None:
        return "null"
    if kind is list or kind is tuple:
        inside = ", ".join([quoted(each) for each in value])
        return f"[{inside}]" if kind is list else f"({inside})"
    if kind is dict:
        shown = [(key, quoted(each).replace("\n", "\n  ")) for key, each in value.items()]
        return "{\n" + "".join([f"  {quoted(key)} : {each},\n" for key, each in shown]) + "}"
    return _opaque_text(value)


def quoted(value: object) -> str:
    """The printed form inside a container."""
    return f'"{value}"' if type(value) is str else text(value)


def _float_text(number: float) -> str:
    """Python's shortest digits, with JavaScript's choice of when to use an exponent."""
    mantissa, _, power = repr(number).partition("e")
    if not power:
        return _SPECIAL_FLOATS.get(mantissa) or mantissa.removesuffix(".0")
    exponent = int(power)
    if not -7 < exponent < 21:
        return f"{mantissa}e{exponent:+}"
    sign, digits = "-" * (number < 0), mantissa.lstrip("-").replace(".", "")
    if exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
    return sign + digits.ljust(exponent + 1, "0")


def _opaque_text(value: Any) -> str:
    match type_of(value):
        case "function":
            from runtime_support._names import function_name

            return f"<function {function_name(value)}>"
        case "native_function":
            return f"<native {value.__qualname__}>"
        case "syscall":
            return f"<syscall {value.__qualname__}>"
        case "member_method":
            return f"<member_function {type_of(value.receiver)}::{value.name}>"
    return "<HostReference>"
