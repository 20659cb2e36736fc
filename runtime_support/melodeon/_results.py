"""Gives Python callers plain numbers, where the program kept a test's result as a `bool`."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PLAIN = frozenset([int, bytes])


def without_bools(value: Any) -> Any:
    """A loop can nest vectors deeper than calls may go, and share one in countless places."""
    done: dict[int, Any] = {id(False): 0, id(True): 1}
    pending = [value] if isinstance(value, tuple) else []
    while pending:
        vector = pending.pop()
        if id(vector) in done:
            continue
        if _PLAIN.issuperset(map(type, vector)):
            done[id(vector)] = vector
        elif inner := [each for each in vector if isinstance(each, tuple) and id(each) not in done]:
            pending += [vector, *inner]
        else:
            elements = [done.get(id(each), each) for each in vector]
            done[id(vector)] = tuple.__new__(type(vector), elements)
    return done.get(id(value), value)
