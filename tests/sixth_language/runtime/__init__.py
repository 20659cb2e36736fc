"""What translated Pebble imports: the general form of each operation."""

from runtime_support import host
from runtime_support.errors import RunError


def describe(value):
    return "a number" if type(value) is int else "text"


def _number(value):
    if type(value) is not int:
        raise RunError(f"a number is needed here, not {describe(value)}")
    return value


def add(a, b):
    return _number(a) + _number(b)


def multiply(a, b):
    return _number(a) * _number(b)


def turns(count):
    return range(_number(count))


def say(value):
    host.current.write(f"{value}\n")
