"""The fixed, reversible spelling of a program's names in Python."""

from __future__ import annotations

from keyword import iskeyword

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

ANONYMOUS = "_anonymous"  # how the name starts of a `def` for a function that has none
_NAMED = "emoji_"
_CODED = "name_x"


def python_name(name: str) -> str:
    """The name itself where Python takes it as it is. No two names give one result."""
    if iskeyword(name.rstrip("_")):
        return name + "_"
    if name.isascii():
        if name.isidentifier() and not name.startswith("__") and _decoded(name) is None:
            return name
    else:
        import unicodedata

        if name.isidentifier() and unicodedata.is_normalized("NFKC", name) and name[:2] != "__":
            return name
        title = unicodedata.name(name, "") if len(name) == 1 else ""
        if title.replace(" ", "").isalnum() and unicodedata.category(name) == "So":
            return _NAMED + title.lower().replace(" ", "_")
    return _CODED + name.encode().hex()


def source_name(name: str, module: Mapping[str, object] | None = None) -> str:
    """Undo `python_name`, and the renaming that a module's `__names__` records."""
    renamed = module.get("__names__") if module else None
    if isinstance(renamed, dict) and name in renamed:
        return str(renamed[name])
    if name.endswith("_") and iskeyword(name.rstrip("_")):
        return name[:-1]
    return _decoded(name) or name


def function_name(function: object) -> str:
    """What the program's author called a function or class."""
    name = getattr(function, "__name__", "function")
    return source_name(name, getattr(function, "__globals__", None))


def _decoded(name: str) -> str | None:
    try:
        if name.startswith(_CODED):
            return bytes.fromhex(name.removeprefix(_CODED)).decode()
        if name.startswith(_NAMED):
            import unicodedata

            return unicodedata.lookup(name.removeprefix(_NAMED).replace("_", " "))
    except (KeyError, ValueError):
        pass
    return None
