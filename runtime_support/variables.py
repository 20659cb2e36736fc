"""Variables that a plain Python name cannot stand for."""

from __future__ import annotations

from runtime_support._names import source_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Cell:
    """A variable made afresh on each pass of a loop, and shared with that pass's functions."""

    __slots__ = ("name", "value")
    value: Any

    def __init__(self, name: str) -> None:
        self.name = name

    def __getattr__(self, attribute: str) -> Any:
        if attribute == "value":
            raise NameError(f"name '{self.name}' is not defined", name=self.name)
        raise AttributeError(attribute)


def read_global(variables: dict[str, Any], name: str) -> Any:
    """Read a variable that may have no value yet, without finding Python's builtin instead."""
    if name not in variables:
        raise NameError(f"name '{name}' is not defined", name=source_name(name))
    return variables[name]
