"""Runs a program and tells each step in plain words.

The program is translated again with probes in its core tree, so an ordinary run has no trace of
this. The probes report to a narrator, which decides what is worth telling.
"""

from translator.explaining.account import DEFAULT_MAX_STEPS, DEFAULT_TURNS, Step
from translator.explaining.running import explain

__all__ = ["DEFAULT_MAX_STEPS", "DEFAULT_TURNS", "Step", "explain"]
