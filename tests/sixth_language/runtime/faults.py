"""Pebble's wording for what Python raises."""

from runtime_support._faults import Faults
from tests.sixth_language.runtime import add, describe, multiply

FAULTS = Faults({"+": add, "*": multiply}, describe)
