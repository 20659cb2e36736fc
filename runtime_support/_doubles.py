"""Arithmetic on doubles that never raises, where an int stands for a whole double up to 2^53."""

from math import copysign, fmod, inf, nan
from math import pow as _pow

EXACT = 2**53


def plus(a: float, b: float) -> float:
    total = a + b
    return total if -EXACT <= total <= EXACT else float(a) + b


def times(a: float, b: float) -> float:
    product = a * b
    if product and -EXACT <= product <= EXACT or a >= 0 <= b and not product:
        return product
    return float(a) * b  # rounded, or a negative zero


def negative(a: float) -> float:
    return -a if a else -float(a)


def remainder(a: float, b: float) -> float:
    """C's `fmod`, which takes the dividend's sign."""
    if 0 < a <= EXACT and b > 0 or type(a) is int and a == 0 and b > 0:
        return a % b
    try:
        return fmod(a, b)
    except ValueError:
        return nan


def power(a: float, b: float) -> float:
    """C's `pow`."""
    try:
        return _pow(a, b)
    except (OverflowError, ValueError):
        if a < 0 and b % 1:
            return nan
        return copysign(inf, a) if b % 2 == 1 else inf
