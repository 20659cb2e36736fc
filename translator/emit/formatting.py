"""Lays the Python out as black does by default, so that `black --check` passes on it."""

import black


def format_python(python: str) -> str:
    return black.format_str(python, mode=black.Mode())
