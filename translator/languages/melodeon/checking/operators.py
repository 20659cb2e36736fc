"""The typing rules of arithmetic, and of the operators on vectors, bytes and structs."""

from collections.abc import Sequence
from functools import lru_cache

from runtime_support._suggest import did_you_mean
from runtime_support.melodeon import MASK
from translator.languages.melodeon.checking import constants
from translator.languages.melodeon.checking.constants import Constant, at_most, plus
from translator.languages.melodeon.checking.subtyping import is_below, join
from translator.languages.melodeon.checking.types import (
    BYTE,
    BYTES,
    NAT,
    Bytes,
    Range,
    Struct,
    Tuple,
    Type,
    Vector,
    between,
    bytes_of,
    tuple_of,
    vector_of,
)

# Past these sizes `++` gives a wider, shorter type, since each use may square or double them.
_MOST_PAIRS = 256
_LONGEST_TUPLE = 100_000


class RuleError(Exception):
    """A typing rule does not fit. `operand` is the position of the one at fault."""

    def __init__(self, operand: int | None, message: str, hint: str | None = None) -> None:
        self.operand, self.message, self.hint = operand, message, hint


def arithmetic(sign: str, a: Type, b: Type) -> Type:
    """The type of `+` or `*`."""
    if not (isinstance(a, Range) and isinstance(b, Range)):
        return NAT
    combine = plus if sign == "+" else constants.times
    try:
        low, high = combine(a.low, b.low), combine(a.high, b.high)
    except constants.TooLargeError:
        return NAT
    return NAT if constants.largest_number_in(high) >= MASK else between(low, high)


def is_vector(found: Type) -> bool:
    return bool(found.members) and all(isinstance(m, Tuple | Vector) for m in found.members)


def is_bytes(found: Type) -> bool:
    return bool(found.members) and all(isinstance(m, Bytes) for m in found.members)


def definite_length(found: Type) -> Constant | None:
    """The one length of all the members, which are all vectors or all byte strings."""
    if not (is_vector(found) or is_bytes(found)):
        return None
    lengths = {each.length for each in found.members if isinstance(each, Tuple | Vector | Bytes)}
    return lengths.pop() if len(lengths) == 1 else None


@lru_cache(maxsize=256)
def element_of(vector: Type) -> Type:
    """The join of what the members of a vector type hold."""
    return join(*[join(*member.parts) for member in vector.members])


def cast_hint(found: Type) -> str | None:
    """How to make a vector of definite length out of what was found."""
    for member in found.members:
        if isinstance(member, Struct):
            return f"cast the struct to a vector first: `:: {tuple_of(member.parts)}`"
        if isinstance(member, Range) and len(found.members) > 1:
            return "rule out the number first, with `let?`, `&&` or `is`"
        if isinstance(member, Vector | Bytes) and member.length is None:
            reader = "`vref`" if isinstance(member, Vector) else "`unsafe_bslice`"
            return f"test its length with `is`, or read it with {reader}"
    return None


def index(container: Type, position: Type) -> Type:
    found = []
    for member in container.members:
        length = _length_for("indexing", member, container, takes_bytes=True)
        _check_bound(1, position, member, length, is_index=True)
        found.append(_item(member, position))
    return join(*found)


def update(container: Type, position: Type, value: Type) -> Type:
    found = []
    for member in container.members:
        length = _length_for("an update", member, container)
        _check_bound(1, position, member, length, is_index=True)
        if not is_below(value, item := _item(member, position)):
            raise RuleError(
                2,
                f"an update must keep the element's type: expected `{item}`, but found `{value}`",
                f"cast the vector first: `:: {vector_of(widened(join(item, value)), length)}`",
            )
        found.append(member if position.is_point else vector_of(element_of(member), length))
    return join(*found)


def sliced(container: Type, start: Type, end: Type) -> Type:
    found = []
    for member in container.members:
        length = _length_for("slicing", member, container)
        _check_bound(1, start, member, length, is_index=False)
        _check_bound(2, end, member, length, is_index=False)
        first, last, size = _only_number(start), _only_number(end), None
        if first is not None and last is not None:
            size = constants.difference(last, first)
            if size is None:
                message = f"a slice must not end before it starts: found `{start}` and `{end}`"
                raise RuleError(None, message)
        found.append(vector_of(element_of(member), size))
    return join(*found)


def field(owner: Type, name: str) -> tuple[Type, int]:
    """The field's type and its position."""
    found, positions = [], set()
    for member in owner.members:
        if not isinstance(member, Struct):
            hint = "narrow it first, with `is` or `let?`" if member is not owner else None
            if is_vector(owner) or is_bytes(owner):
                hint = "read an element as `v[0]`, and a length with `vlen` or `blen`"
            raise RuleError(0, f"`.{name}` needs a struct, but found `{owner}`", hint)
        if name not in member.fields:
            listed = ", ".join(f"`{each}`" for each in member.fields)
            hint = did_you_mean(name, member.fields) or (f"it has {listed}" if listed else None)
            raise RuleError(None, f"`{member}` has no field `{name}`", hint)
        position = member.fields.index(name)
        found.append(member.parts[position])
        positions.add(position)
    if len(positions) > 1:
        message = f"the field `{name}` is not at the same position in all of `{owner}`"
        raise RuleError(None, message, "tell the structs apart first, with `is`")
    return join(*found), min(positions, default=0)


def appended(left: Type, right: Type) -> Type:
    for operand, side in enumerate((left, right)):
        if not all(isinstance(member, Tuple | Vector | Bytes) for member in side.members):
            message = f"`++` needs a vector or a byte string, but found `{side}`"
            is_number = is_below(side, NAT)
            raise RuleError(operand, message, "add with `+`" if is_number else cast_hint(side))
    lefts, rights = left.members, right.members
    if lefts and rights and len({isinstance(each, Bytes) for each in lefts + rights}) > 1:
        message = f"`++` needs two vectors or two byte strings, but found `{left}` and `{right}`"
        raise RuleError(None, message)
    for coarser in _one_for_each_length, _one_for_all:
        if min(len(lefts), len(rights)) > 1 and len(lefts) * len(rights) > _MOST_PAIRS:
            lefts, rights = coarser(lefts), coarser(rights)
    return join(*[_appended(a, b) for a in lefts for b in rights])


def widened(found: Type) -> Type:
    """The type with every range made `Nat`, as a hint would have the author write it."""
    if isinstance(found, Range):
        return NAT
    if found.depth > 4:
        return found
    if isinstance(found, Tuple):
        return tuple_of([widened(part) for part in found.parts])
    if isinstance(found, Vector):
        return vector_of(widened(found.element), found.length)
    if len(found.members) > 1:
        return BYTES if is_bytes(found) else join(*map(widened, found.members))
    return found


def _appended(a: Type, b: Type) -> Type:
    first, second = definite_length(a), definite_length(b)
    length = None if first is None or second is None else plus(first, second)
    if isinstance(a, Bytes):
        return bytes_of(length)
    if isinstance(a, Tuple) and isinstance(b, Tuple) and a.length + b.length <= _LONGEST_TUPLE:
        return tuple_of(a.parts + b.parts)
    return vector_of(join(element_of(a), element_of(b)), length)


def _one_for_each_length(members: Sequence[Type]) -> tuple[Type, ...]:
    groups: dict[Constant | None, list[Type]] = {}
    for member in members:
        groups.setdefault(definite_length(member), []).append(member)
    return tuple(_merged(group, length) for length, group in groups.items())


def _one_for_all(members: Sequence[Type]) -> tuple[Type, ...]:
    return (_merged(members, None),)


def _merged(members: Sequence[Type], length: Constant | None) -> Type:
    if isinstance(members[0], Bytes):
        return bytes_of(length)
    if length is not None and all(isinstance(member, Tuple) for member in members):
        columns = zip(*[member.parts for member in members], strict=True)
        return tuple_of([join(*column) for column in columns])
    return vector_of(join(*map(element_of, members)), length)


def _length_for(action: str, member: Type, whole: Type, takes_bytes: bool = False) -> Constant:
    if isinstance(member, Bytes) and not takes_bytes:
        hint = "cut bytes with `unsafe_bslice(b, i, j)`, and join them with `++`"
        raise RuleError(0, f"{action} needs a vector, but found `{whole}`", hint)
    length = definite_length(member)
    if length is None:
        wanted = "a vector or byte string" if takes_bytes else "a vector"
        message = f"{action} needs {wanted} of definite length, but found `{whole}`"
        raise RuleError(0, message, cast_hint(whole))
    return length


def _check_bound(
    operand: int, position: Type, container: Type, length: Constant, is_index: bool
) -> None:
    if all(
        isinstance(each, Range) and each is not NAT and at_most(plus(each.high, is_index), length)
        for each in position.members
    ):
        return
    wanted = f"an index below {length}" if is_index else f"a bound of at most {length}"
    hint = None
    if position is NAT:
        hint = "comparisons do not narrow a number: use `vref(v, i)`, or test `i is {0..9}`"
    raise RuleError(operand, f"`{container}` needs {wanted}, but found `{position}`", hint)


def _only_number(found: Type) -> Constant | None:
    return found.low if isinstance(found, Range) and found.low == found.high else None


def _item(container: Type, position: Type) -> Type:
    if isinstance(container, Bytes):
        return BYTE
    number = _only_number(position)
    if isinstance(container, Tuple) and isinstance(number, int):
        return container.parts[number]
    return element_of(container)
