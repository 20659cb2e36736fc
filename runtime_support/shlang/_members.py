"""Reading and assigning the members of objects."""

from __future__ import annotations

from types import MemberDescriptorType

from runtime_support._names import python_name, source_name
from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from runtime_support.shlang._signatures import METHODS, is_builtin_method
from runtime_support.shlang._values import Record, Struct, describe, has_member, slots_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HABITS = {
    "length": "len",
    "size": "len",
    "upper": "to_upper",
    "lower": "to_lower",
    "contains": "has",
    "includes": "has",
    "add": "push",
    "copy": "clone",
    "put": "set",
    "has": "has_key",
    "to_string": "to_str",
    "toString": "to_str",
}


def member(owner: Any, name: str) -> Any:
    if isinstance(owner, Struct):
        try:
            return getattr(owner, python_name(name))
        except AttributeError:
            if python_name(name) in slots_of(owner):
                raise RunError(f"`{name}` is used before its declaration has run") from None
    raise _no_member(owner, name)


def check_member(owner: Any, name: str) -> None:
    if not (isinstance(owner, Struct) and has_member(owner, name)):
        raise _no_member(owner, name)


def set_member(owner: Any, name: str, value: Any) -> None:
    check_member(owner, name)
    attribute = python_name(name)
    if type(owner) is Record or type(getattr(type(owner), attribute)) is MemberDescriptorType:
        setattr(owner, attribute, value)
    else:
        _replace_method(owner, attribute, value)


def _replace_method(owner: Struct, attribute: str, value: Any) -> None:
    """An object has no room for a method of its own, so it moves to a subclass that has it."""
    kind = type(owner)
    replaced = {**vars(kind).get("__replaced__", {}), attribute: staticmethod(value)}
    base = kind.__mro__[1] if "__replaced__" in vars(kind) else kind
    members = {"__slots__": (), "__replaced__": replaced, **replaced}
    owner.__class__ = type(base.__name__, (base,), members)


def construct(struct: Any, name: str, members: dict[str, Any]) -> Any:
    """`new`, where the translator cannot tell that each given member is a field."""
    if not (isinstance(struct, type) and issubclass(struct, Struct)):
        raise RunError(f"`{name}` is not a struct, so `new` cannot make one")
    made = struct()
    for given, value in members.items():
        set_member(made, given, value)
    return made


def _no_member(owner: object, name: str) -> RunError:
    message = f"{describe(owner)} has no member `{name}`"
    if owner is None:
        return RunError(message, "test for null first, as in `if x != null`")
    if is_builtin_method(owner, name):
        return RunError(message, f"`{name}` is a method that can only be called: `{name}(...)`")
    known = [each for each in METHODS if is_builtin_method(owner, each)]
    if isinstance(owner, Struct):
        known += [source_name(each) for each in dir(owner) if each[:2] != "__" and each.isascii()]
    if _HABITS.get(name) in known:
        return RunError(message, f"did you mean `{_HABITS[name]}`?")
    return RunError(message, did_you_mean(name, known))
