"""Checks a call from Python against the function's declared parameters."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from runtime_support._names import function_name, python_name
from runtime_support.melodeon._adopting import Adopter, MismatchError, Structs
from runtime_support.melodeon._callers import ArgumentError
from runtime_support.melodeon._notation import Reader
from runtime_support.melodeon._shapes import Shape


class Signature:
    """Read from `<$n, T> a: Type, b: Type`. The function takes those generics last."""

    def __init__(self, function: Callable[..., object], text: str, own: Mapping[type, str]) -> None:
        self.name = function_name(function)
        generics, _, listed = text.rpartition(">")
        self.passed = generics[1:].split(", ") if generics else []
        reader = Reader(Structs(own).named)
        self.shapes: dict[str, Shape] = {}
        # Each piece is a type and then the next name, since no type holds a colon.
        name, *pieces = f"{listed.strip()}, ".split(": ")
        for piece in pieces:
            written, _, following = piece.rpartition(", ")
            self.shapes[name], name = reader.read(written), following
        self.generics = sorted(reader.generics.union(self.passed))
        self._stated = {python_name(each[1:]): each for each in self.generics if each[0] == "$"}
        self._spelt = {python_name(each): each for each in self.shapes}

    def adopt(self, arguments: Sequence[object], keywords: Mapping[str, object]) -> list[object]:
        """What to call the function with."""
        given = self._by_name(arguments, keywords)
        try:
            bound, guessed = self._bind(given) if self.generics else ({}, [])
            adopted = [self._adopt(name, given[name], bound, guessed) for name in self.shapes]
        except RecursionError:
            raise self._error("an argument contains itself, or is nested too deeply") from None
        return adopted + [bound[each] for each in self.passed]

    def _by_name(
        self, arguments: Sequence[object], keywords: Mapping[str, object]
    ) -> dict[str, Any]:
        if len(arguments) > len(self.shapes):
            count = f"{len(self.shapes)} argument{'s' * (len(self.shapes) != 1)}"
            raise ArgumentError(f"`{self.name}` takes {count}, but was given {len(arguments)}")
        given = dict(zip(self.shapes, arguments, strict=False))
        for keyword, value in keywords.items():
            name = self._spelt.get(keyword) or self._stated.get(keyword)
            if name is None:
                raise self._error(f"there is no parameter `{keyword}`")
            if name in given:
                raise self._error(f"`{keyword}` is given twice")
            given[name] = value
        for name in self.shapes:
            if name not in given:
                raise self._error(f"`{name}` is missing")
        return given

    def _bind(self, given: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
        """A type parameter is `Any`. A constant is stated, found from the arguments, or guessed."""
        bound: dict[str, Any] = {each: Shape() for each in self.generics if each[0] != "$"}
        for name in given.keys() - self.shapes.keys():
            bound[name] = self._adopt(name, given[name], {}, [])
        for loosely in False, True:
            for name, shape in self.shapes.items():
                if len(bound) < len(self.generics):
                    shape.learn(given[name], bound, loosely)
        unbound = [each for each in self.generics if each not in bound]
        bound |= dict.fromkeys(unbound, 0)
        if needed := [each for each in unbound if each in self.passed]:
            for name in self.shapes:
                self._adopt(name, given[name], bound, unbound)  # a wrong argument is likelier
            keyword = python_name(needed[0][1:])
            raise self._error(f"cannot tell what `{needed[0]}` is; pass it as `{keyword}=...`")
        return bound, unbound

    def _adopt(self, name: str, value: object, bound: dict[str, Any], guessed: list[str]) -> object:
        shape = self.shapes.get(name) or Reader(lambda name: None).read("Nat")
        try:
            return Adopter(bound).adopt(value, shape)
        except MismatchError as error:
            known = [
                f"{each} = {bound[each]}"
                for each in bound
                if each[0] == "$" and each not in guessed
            ]
            where = f" (with {', '.join(known)})" if known and "$" in error.expected else ""
            raise self._error(error.told_of(name) + where, error.hint) from None

    def _error(self, message: str, hint: str | None = None) -> ArgumentError:
        return ArgumentError(f"in this call of `{self.name}`, {message}", hint)
