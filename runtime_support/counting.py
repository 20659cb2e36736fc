"""The end of a `range`, for a counting loop whose bound may not be a whole number.

Each starts with the loop's own comparison, so that a bound that is no number fails as it would.
"""

from math import ceil, floor

_FAR = 2**62  # no loop gets this far


def below(bound: float) -> int:
    """The end for `counter < bound`."""
    if not -_FAR < bound:  # noqa: SIM300
        return -_FAR
    return ceil(min(bound, _FAR))


def up_to(bound: float) -> int:
    """The end for `counter <= bound`."""
    if not -_FAR <= bound:  # noqa: SIM300
        return -_FAR
    return floor(min(bound, _FAR)) + 1


def above(bound: float) -> int:
    """The end for `counter > bound`."""
    if not _FAR > bound:  # noqa: SIM300
        return _FAR
    return floor(max(bound, -_FAR))


def down_to(bound: float) -> int:
    """The end for `counter >= bound`."""
    if not _FAR >= bound:  # noqa: SIM300
        return _FAR
    return ceil(max(bound, -_FAR)) - 1
