"""Types as sets: which is below which, their joins and their differences."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from translator.languages.melodeon.checking.constants import Constant, at_most
from translator.languages.melodeon.checking.types import (
    ANY,
    NAT,
    NOTHING,
    UNKNOWN,
    Bytes,
    Parameter,
    Range,
    Struct,
    Tuple,
    Type,
    Union,
    Vector,
    between,
    union_of,
)

_SHALLOW = 3  # verdicts on types up to this deep cost less to find again than to keep


def is_below(a: Type, b: Type) -> bool:
    """Whether every value of `a` belongs to `b`, by the language's rules."""
    if a is b or b is ANY or a is UNKNOWN or b is UNKNOWN:
        return True
    if a.is_point and b.is_point:
        return False
    return _is_below(a, b) if a.depth <= _SHALLOW else _is_below_remembered(a, b)


def _is_below(a: Type, b: Type) -> bool:
    if isinstance(a, Range) and isinstance(b, Range):
        return b is NAT or (at_most(b.low, a.low) and at_most(a.high, b.high))
    if isinstance(a, Union):
        return all(is_below(member, b) for member in a.members)
    if isinstance(b, Union):
        return _is_among(a, b.lookup, b.wide) or _is_covered(a, b.members)
    if isinstance(a, Bytes) and isinstance(b, Bytes):
        return b.length is None
    if not (isinstance(a, VECTORS) and isinstance(b, VECTORS) and _is_vector_below(a, b)):
        return False
    if isinstance(b, Struct):
        b.admits_vectors = True
    return True


_is_below_remembered = lru_cache(maxsize=1 << 14)(_is_below)
VECTORS = (Tuple, Vector, Struct)


def _is_vector_below(a: Type, b: Type) -> bool:
    length = length_of(a)
    if length_of(b) not in (None, length):
        return False
    if isinstance(a, Vector) or isinstance(b, Vector):
        return length == 0 or all(is_below(x, y) for x in a.parts for y in b.parts)
    return all(map(is_below, a.parts, b.parts))


def length_of(sequence: Type) -> Constant | None:
    return sequence.length if isinstance(sequence, Vector | Bytes) else len(sequence.parts)


def _is_among(a: Type, members: Collection[Type], wide: Collection[Type]) -> bool:
    """Whether `a` is below one of the members, of which `wide` are those that are not points."""
    if a in members or any(is_below(a, member) for member in wide):
        return True
    # Only a vector can be spelt two ways, as `[{1}; 2]` and `[{1}, {1}]` are.
    can_be_point = isinstance(a, VECTORS) and not a.is_point and len(wide) < len(members)
    return can_be_point and any(member.is_point and is_below(a, member) for member in members)


def _is_covered(a: Type, members: Iterable[Type]) -> bool:
    """Whether `a` is a range of known numbers that the members' ranges cover together."""
    if a.is_point or not (isinstance(a, Range) and a.known):
        return False
    return not _gaps(a.known, _known_ranges(members))


def _known_ranges(members: Iterable[Type]) -> list[tuple[int, int]]:
    return sorted(each.known for each in members if isinstance(each, Range) and each.known)


def _gaps(whole: tuple[int, int], cuts: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """What is left of a range once the sorted `cuts` are taken out."""
    low, high = whole
    gaps = []
    for start, end in cuts:
        if low < start <= high:
            gaps.append((low, start - 1))
        if start <= high:
            low = max(low, end + 1)
    return [*gaps, (low, high)] if low <= high else gaps


def may_overlap(a: Type, b: Type) -> bool:
    """False only if no value belongs to both. Neither is a union."""
    if isinstance(a, Range) and isinstance(b, Range):
        return not (a.known and b.known) or max(a.known[0], b.known[0]) <= min(
            a.known[1], b.known[1]
        )
    if not any(isinstance(a, kind) and isinstance(b, kind) for kind in (Bytes, VECTORS)):
        return is_opaque(a) or is_opaque(b)
    lengths = length_of(a), length_of(b)
    return lengths[0] == lengths[1] or not all(isinstance(each, int) for each in lengths)


def is_opaque(member: Type) -> bool:
    """Whether its values may be of any kind."""
    return member is ANY or isinstance(member, Parameter)


def join(*types: Type) -> Type:
    """The union of the types, built from left to right."""
    members: dict[Type, None] = {}
    wide: list[Type] = []
    for added in types:
        if added is UNKNOWN:
            return UNKNOWN
        if all(is_below(member, added) for member in members):
            members = dict.fromkeys(added.members)
            wide = [member for member in members if not member.is_point]
            continue
        new = [member for member in added.members if not _is_among(member, members, wide)]
        if all(_is_covered(member, members) for member in new):
            continue
        new_wide = [member for member in new if not member.is_point]
        lookup = set(new)
        beaten = [
            old for old in (members if new_wide else wide) if _is_among(old, lookup, new_wide)
        ]
        for old in beaten:
            del members[old]
        members.update(dict.fromkeys(new))
        wide = [member for member in wide if member in members] + new_wide
    return union_of(list(members)) if members else NOTHING


def join_from_right(*types: Type) -> Type:
    """`join(a, join(b, ...))`, as a chain of `else if` has it, in linear time for point types."""
    backwards: dict[Type, None] = {}
    wide: list[Type] = []
    for added in reversed(types):
        # No member is below a point, unless it is a vector type that spells it another way.
        if added.is_point and not any(isinstance(each, VECTORS) for each in wide):
            if not _is_among(added, backwards, wide):
                backwards[added] = None
        else:
            so_far = union_of(list(reversed(backwards))) if backwards else NOTHING
            backwards = dict.fromkeys(reversed(join(added, so_far).members))
            wide = [member for member in backwards if not member.is_point]
    return union_of(list(reversed(backwards))) if backwards else NOTHING


def minus(a: Type, taken: Type) -> Type:
    """What a value of `a` may be, once it is known not to belong to `taken`."""
    if a is UNKNOWN or taken is UNKNOWN:
        return UNKNOWN
    cuts = _known_ranges(taken.members)
    left: list[Type] = []
    for member in a.members:
        if is_below(member, taken):
            continue
        if isinstance(member, Range) and member.known and not member.is_point:
            left += [between(*gap) for gap in _gaps(member.known, cuts)]
        else:
            left.append(member)
    return join(*left)
