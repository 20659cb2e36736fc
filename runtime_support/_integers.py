"""Ints to text and back, past the 4,300 digits at which Python's `str` and `int` stop."""


def digits_of(number: int) -> str:
    try:
        return str(number)
    except ValueError:
        from decimal import Decimal

        return str(Decimal(number))


def from_digits(digits: str) -> int:
    """The int for ASCII digits, which may have a sign."""
    try:
        return int(digits)
    except ValueError:
        from decimal import Decimal

        return int(Decimal(digits))
