"""Trims a language's `FAULTS` to the errors that the given programs can meet.

Its entries for calls and attributes reach most of a language's library, and only a program that
makes such a call, or has an attribute, can fail in them.
"""

import ast
import copy
from collections.abc import Iterable


def trimmed(faults: ast.stmt, programs: Iterable[ast.Module]) -> ast.stmt:
    possible: set[str] = set()
    for node in (each for program in programs for each in ast.walk(program)):
        match node:
            case ast.Attribute(attr=name):
                possible |= {".", ".=", f"{name}()"}
            case ast.Name(name) | ast.alias(name):
                possible.add(f"{name}()")

    def is_needed(key: ast.expr | None) -> bool:
        match key:
            case ast.Constant(str(name)) if name.startswith(".") or name.endswith("()"):
                return name in possible
        return True

    faults = copy.deepcopy(faults)
    for node in ast.walk(faults):
        match node:
            case ast.keyword("operations", ast.Dict(keys, values) as table):
                table.values = [v for key, v in zip(keys, values, strict=True) if is_needed(key)]
                table.keys = list(filter(is_needed, keys))
    return faults
