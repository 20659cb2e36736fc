"""Stands between Python callers and a module's functions, which trust their arguments."""

from __future__ import annotations

from runtime_support._retelling import retellable, retold
from runtime_support.errors import MedleyError
from runtime_support.melodeon._results import without_bools

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from runtime_support.melodeon._signatures import Signature

_COPIED = ("__module__", "__name__", "__qualname__", "__doc__")


class ArgumentError(MedleyError, TypeError):
    """Python code gave a value that is outside its declared type."""


def check_arguments(module: dict[str, Any], declared: dict[Any, str]) -> None:
    """Put in each declared function's place one that first checks and converts its arguments.

    The functions themselves move to a copy of the module, where they call one another directly.
    `declared` has each function's parameters, and the types of each struct's fields.
    """
    inside = dict(module)
    for name, value in module.items():
        if getattr(value, "__globals__", None) is module:
            inside[name] = type(value)(value.__code__, inside)
    structs = {key: text for key, text in declared.items() if isinstance(key, type)}
    for key, text in declared.items():
        if key not in structs:
            module[key.__name__] = _checked(inside[key.__name__], text, structs)


def _checked(
    function: Callable[..., object], parameters: str, structs: dict[type, str]
) -> Callable[..., object]:
    signature: Signature | None = None

    def checked(*arguments: object, **keywords: object) -> object:
        nonlocal signature
        if signature is None:
            from runtime_support.melodeon._signatures import Signature

            signature = Signature(function, parameters, structs)
        adopted = signature.adopt(arguments, keywords)
        try:
            return without_bools(function(*adopted))
        except retellable():  # the functions of a built file do not retell errors themselves
            raise retold() from None

    for name in _COPIED:
        setattr(checked, name, getattr(function, name))
    vars(checked)["__wrapped__"] = function
    return checked
