"""The general forms that reach a thing's properties and methods."""

from __future__ import annotations

from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from runtime_support.moon._values import Thing, kind_of, mention

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def member(owner: object, name: str) -> Any:
    """A property's value, or the result of a method that takes no values."""
    if isinstance(owner, Thing) and name in owner.__properties__:
        return getattr(owner, owner.__properties__[name])
    return method(owner, name)()


def method(owner: object, name: str) -> Any:
    if isinstance(owner, Thing):
        if name in owner.__actions__:
            return getattr(owner, owner.__actions__[name])
        if name in owner.__properties__:
            message = f"`{name}` is a property of this `{kind_of(owner)}`, so it takes no values"
            raise RunError(message)
    raise missing_member(owner, name)


def set_property(owner: object, name: str, value: object) -> None:
    if isinstance(owner, Thing) and name in owner.__properties__:
        setattr(owner, owner.__properties__[name], value)
    elif isinstance(owner, Thing) and name in owner.__actions__:
        message = f"`{name}` is an action of this `{kind_of(owner)}`, so it cannot be given a value"
        raise RunError(message)
    else:
        raise missing_member(owner, name)


def member_or_next(before: Any, name: str, alone: Any) -> Any:
    """Settle a word in `print` or `ask` that may be a member, or else the next argument.

    Several arguments travel as a tuple. `alone` is the word's own value, or a function that gives
    it where working it out too early could be noticed.
    """
    *earlier, last = before if type(before) is tuple else (before,)
    if _has(last, name):
        found = member(last, name)
        return (*earlier, found) if earlier else found
    return (*earlier, last, alone() if callable(alone) else alone)


def missing_member(owner: object, word: str) -> RunError:
    if not isinstance(owner, Thing):
        return RunError(
            f"only a thing can have `{word}`, but this is {mention(owner)}",
            "check that it has been given a thing" if owner is None else None,
        )
    members = [*owner.__properties__, *owner.__actions__]
    listed = ", ".join(f"`{each}`" for each in members)
    return RunError(
        f"this `{kind_of(owner)}` has no `{word}`",
        did_you_mean(word, members) or (f"it has {listed}" if members else None),
    )


def _has(owner: object, name: str) -> bool:
    return isinstance(owner, Thing) and (name in owner.__properties__ or name in owner.__actions__)
