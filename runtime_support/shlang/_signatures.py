"""Which builtin methods there are, and whose."""

from __future__ import annotations

from runtime_support.shlang._values import Struct, has_member, typeof

# By name: the runtime's function, the types that have it, and its fewest and most arguments.
METHODS = {
    "len": ("length", "str list Map", 0, 0),
    "has": ("has", "str list", 1, 1),
    "remove": ("remove", "str list Map", 1, 1),
    "char_at": ("char_at", "str", 1, 1),
    "substr": ("substr", "str", 2, 2),
    "to_upper": ("to_upper", "str", 0, 0),
    "to_lower": ("to_lower", "str", 0, 0),
    "replace": ("replace", "str", 2, 2),
    "repeat": ("repeat", "str", 1, 1),
    "split": ("split", "str", 0, 1),
    "parse_num": ("parse_num", "str", 0, 0),
    "push": ("push", "list", 1, 1),
    "append": ("append", "list", 1, 1),
    "pop": ("pop", "list", 0, 0),
    "pop_at": ("pop_at", "list", 1, 1),
    "join": ("join", "list", 1, 1),
    "map": ("mapped", "list", 1, 1),
    "filter": ("filtered", "list", 1, 1),
    "clone": ("copy_list", "list", 0, 0),
    "get": ("get", "Map", 1, 1),
    "set": ("set_key", "Map", 2, 2),
    "has_key": ("has_key", "Map", 1, 1),
    "keys": ("keys", "Map", 0, 0),
    "values": ("values", "Map", 0, 0),
    "to_str": ("to_str", "bool num str list Map func ref struct", 0, 0),
    "to_string": ("to_str", "num", 0, 0),
    "sqrt": ("sqrt", "num", 0, 0),
    "sin": ("sin", "num", 0, 0),
    "cos": ("cos", "num", 0, 0),
    "tan": ("tan", "num", 0, 0),
    "abs": ("absolute", "num", 0, 0),
    "floor": ("floor", "num", 0, 0),
    "round": ("rounded", "num", 0, 0),
    "pow": ("power", "num", 1, 1),
    "min": ("minimum", "num", 1, 1),
    "max": ("maximum", "num", 1, 1),
}


def is_builtin_method(receiver: object, name: str) -> bool:
    """An object's own member comes first."""
    if name not in METHODS or typeof(receiver) not in METHODS[name][1].split():
        return False
    return not (isinstance(receiver, Struct) and has_member(receiver, name))
