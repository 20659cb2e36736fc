"""Lets a language's package put off loading the parts that many programs never use.

The package imports them under `TYPE_CHECKING`, where mypy and `build --standalone` read them.
"""

import sys


def look_up(package: str, name: str, *parts: str) -> object:
    """A public name of the package, from the first of `parts` that has it."""
    loaded = vars(sys.modules[package])
    for part in parts if name in loaded.get("__all__", ()) else ():
        members = vars(__import__(f"{package}.{part}", fromlist=[name]))
        if name in members:
            return loaded.setdefault(name, members[name])
    raise AttributeError(f"module {package!r} has no attribute {name!r}")
