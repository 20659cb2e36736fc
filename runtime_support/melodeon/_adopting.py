"""Makes Melodeon values of what Python code or a JSON file gives, or says what is wrong."""

from __future__ import annotations

import reprlib
from collections.abc import Mapping
from typing import Any

from runtime_support._names import source_name
from runtime_support.melodeon._notation import Reader
from runtime_support.melodeon._shapes import Bytes, Range, Sequential, Shape, Tuple, Union
from runtime_support.melodeon._values import MASK

_ANY = Shape()


class MismatchError(Exception):
    def __init__(self, shape: Shape, found: str, hint: str | None = None) -> None:
        self.expected, self.found, self.hint = shape.text, found, hint
        self.path = ""  # from the whole value to the part at fault

    def told_of(self, name: str) -> str:
        return f"`{name}{self.path}` must be `{self.expected}`, but found {self.found}"


class Structs:
    """A module's structs and the library's, each read when a type first names it."""

    def __init__(self, own: Mapping[type, str]) -> None:
        self._own = {source_name(record.__name__): (record, text) for record, text in own.items()}
        self._read: dict[str, Shape] = {}

    def named(self, name: str) -> Shape | None:
        from runtime_support.melodeon._structs import STRUCTS

        if name not in self._read and (found := self._own.get(name) or STRUCTS.get(name)):
            shape = self._read[name] = Reader(self.named).read(found[1])
            assert isinstance(shape, Tuple)
            shape.record, shape.text = found[0], name
        return self._read.get(name)


class Adopter:
    def __init__(self, bound: dict[str, Any], is_json: bool = False) -> None:
        self.bound = bound
        self.is_json = is_json

    def adopt(self, value: Any, shape: Shape) -> Any:
        """The value as the program keeps it. Raises `MismatchError`."""
        if isinstance(shape, Union):
            return self._one_of(value, shape)
        if isinstance(shape, Sequential):
            return self._vector(value, shape)
        is_open = not isinstance(shape, Range | Bytes)
        if is_open and isinstance(value, list | tuple):
            elements = [self._part(each, _ANY, f"[{at}]") for at, each in enumerate(value)]
            adopted: Any = value._make(elements) if hasattr(value, "_make") else tuple(elements)
        else:
            adopted = self._scalar(value, shape)
        if adopted is None or not shape.holds(adopted, self.bound):
            raise self._mismatch(value, shape)
        return adopted

    def _scalar(self, value: Any, shape: Shape) -> int | bytes | None:
        if isinstance(value, int):
            is_number = 0 <= value <= MASK and not (self.is_json and isinstance(value, bool))
            return int(value) if is_number else None
        if isinstance(value, str) and self.is_json:
            try:
                return bytes.fromhex(value) if value.isalnum() or not value else None
            except ValueError:
                return None
        return bytes(value) if isinstance(value, bytes | bytearray) else None

    def _one_of(self, value: Any, shape: Union) -> Any:
        # An instance of a struct stays one, though another struct may have the same fields.
        members = sorted(shape.members, key=lambda m: getattr(m, "record", None) is not type(value))
        for member in members:
            try:
                return self.adopt(value, member)
            except MismatchError:
                continue
        raise self._mismatch(value, shape)

    def _vector(self, value: Any, shape: Sequential) -> Any:
        record = getattr(shape, "record", None)
        fields = [source_name(each) for each in record._fields] if record else []
        if record and isinstance(value, Mapping):
            value = _in_order(value, fields, shape)
        elif not isinstance(value, list | tuple) or (record and self.is_json):
            raise self._mismatch(value, shape)
        if not shape.fits(value, self.bound):
            raise MismatchError(shape, f"a vector of length {len(value)}")
        elements = [
            self._part(each, part, f".{fields[at]}" if record else f"[{at}]")
            for at, (each, part) in enumerate(zip(value, shape.parts_for(value), strict=True))
        ]
        return record._make(elements) if record else tuple(elements)

    def _part(self, value: Any, shape: Shape, step: str) -> Any:
        try:
            return self.adopt(value, shape)
        except MismatchError as error:
            error.path = step + error.path
            raise

    def _mismatch(self, value: Any, shape: Shape) -> MismatchError:
        hint = None
        if isinstance(value, int) and not 0 <= value <= MASK:
            hint = "numbers run from 0 to 2^256-1"
        elif self.is_json and isinstance(shape, Bytes):
            hint = 'write a byte string as text with two hex digits for each byte, such as "6d"'
        elif isinstance(value, str) and not self.is_json:
            hint = 'pass text as bytes, such as b"text"'
        return MismatchError(shape, self._shown(value), hint)

    def _shown(self, value: Any) -> str:
        if isinstance(value, int) and value.bit_length() > 256:
            return "a number of more than 256 bits"
        if isinstance(value, bytes | bytearray):
            return f"a byte string of length {len(value)}"
        if not self.is_json:
            return reprlib.repr(value)
        import json

        text = json.dumps(value)
        return text if len(text) <= 80 else text[:77] + "..."


def _in_order(given: Mapping[Any, Any], fields: list[str], shape: Shape) -> list[Any]:
    hint = f"its fields are {', '.join(fields)}"
    for name in given:
        if name not in fields:
            raise MismatchError(shape, f"the unknown field {name!r}", hint)
    for name in fields:
        if name not in given:
            raise MismatchError(shape, f"no field `{name}`", hint)
    return [given[name] for name in fields]
