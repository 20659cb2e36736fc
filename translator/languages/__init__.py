"""The languages that Medley knows. Importing this loads none of them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from translator.languages.shared.language import Language

SUFFIXES: dict[str, str] = {
    ".minion": "minionese",
    ".melon": "melon",
    ".shl": "shlang",
    ".shlang": "shlang",
    ".moon": "moon",
    ".mn": "moon",
    ".melo": "melodeon",
}
_registered: dict[str, Language] = {}


def names() -> list[str]:
    return list(dict.fromkeys(SUFFIXES.values()))


def language_of(path: str) -> str | None:
    """The language that a file's suffix names, in any letter case."""
    _, dot, suffix = path.rpartition(".")
    return SUFFIXES.get(dot + suffix.lower())


def register(language: Language, *suffixes: str) -> None:
    """Add a language that lives outside this package."""
    _registered[language.name] = language
    SUFFIXES.update(dict.fromkeys(suffixes, language.name))


def load(name: str) -> Language:
    if name in _registered:
        return _registered[name]
    if name not in names():
        raise ValueError(f"unknown language {name!r}: choose from {', '.join(names())}")
    from importlib import import_module

    language: Language = import_module(f"{__name__}.{name}").LANGUAGE
    return language
