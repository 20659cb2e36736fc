"""Finds the type of a fold's accumulator, without going round once for each element."""

from collections.abc import Callable

from translator.languages.melodeon.checking import constants
from translator.languages.melodeon.checking.constants import Constant, Symbol
from translator.languages.melodeon.checking.findings import Growth
from translator.languages.melodeon.checking.operators import (
    RuleError,
    definite_length,
    element_of,
    is_bytes,
    is_vector,
    widened,
)
from translator.languages.melodeon.checking.subtyping import is_below, join
from translator.languages.melodeon.checking.types import UNKNOWN, Type, bytes_of, vector_of

_MOST_RETRIES = 5

Body = Callable[[Type], Type]  # the type of the body, given that of the accumulator


def fold_type(
    name: str, base: Type, count: Constant, body: Body, grown: Symbol
) -> tuple[Type, Growth | None]:
    """The type of the result. The last call of `body` is the one that decided it."""
    first = body(base)
    if is_below(first, base):
        return base, None
    if (start := definite_length(base)) is not None:
        growth = Growth(grown, start)
        if found := _settle(base, body, growth, count):
            return found, growth
    if (is_vector(base) or is_bytes(base)) and (found := _settle(base, body, None, count)):
        return found, None
    raise RuleError(
        None,
        f"the accumulator `{name}` must stay `{base}`, but the fold's body gives `{first}`",
        f"cast its first value to a type that holds both: `:: {widened(join(base, first))}`",
    )


def _settle(base: Type, body: Body, growth: Growth | None, count: Constant) -> Type | None:
    """Widen the elements until the body keeps to them. With no `growth`, any length will do."""
    is_same_kind = is_bytes if is_bytes(base) else is_vector
    element = element_of(base)

    def sequence(length: Constant | None) -> Type:
        return bytes_of(length) if is_bytes(base) else vector_of(element, length)

    length = growth and constants.plus(growth.start, constants.of_symbol(growth.symbol))
    for _ in range(1 + _MOST_RETRIES):
        found = body(sequence(length))
        if found is UNKNOWN:
            return UNKNOWN
        if not is_same_kind(found):
            return None
        final: Constant | None = None
        if growth:
            step = _step(found, length, growth.symbol)
            if step is None:
                return None
            final = constants.plus(growth.start, constants.times(step, count))
        if is_below(element_of(found), element):
            return sequence(final)
        element = join(element, element_of(found))
    return None


def _step(found: Type, length: Constant | None, growth: Symbol) -> Constant | None:
    """How much one pass adds, if neither that nor the elements depend on the growth so far."""
    new_length = definite_length(found)
    if new_length is None or length is None or growth in element_of(found).generics:
        return None
    step = constants.difference(new_length, length)
    return None if growth in constants.symbols_in(step) else step
