"""The import hook. Every import passes through it, so it does little until it sees a source."""

from __future__ import annotations

import os
import sys
from _frozen_importlib_external import PathFinder, SourceFileLoader

from translator.languages import SUFFIXES, language_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType

# A program named `random.minion` must not break the code that is to translate and run it.
_MEDLEY_NEEDS = {"black", "click", "libcst", "parsimonious", "regex", "yaml"}
_OWN_PACKAGES = ("runtime_support", "translator")
_LIBRARY = os.path.dirname(getattr(os, "__file__", ""))
_PYTHON_S_FOLDERS = (_LIBRARY, os.path.join(_LIBRARY, "lib-dynload")) if _LIBRARY else ()


class Finder:
    """Stands just before Python's own path finder, and leaves to it whatever it can."""

    def __init__(self) -> None:
        # For each folder: when it last changed, its entries, and its source files by stem.
        self._listings: dict[str, tuple[int, set[str], dict[str, list[str]]]] = {}

    def invalidate_caches(self) -> None:
        self._listings.clear()

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name.partition(".")[0] in _OWN_PACKAGES:
            return None
        parent, _, stem = name.rpartition(".")
        folders = list(sys.path if path is None else path)
        for index, sources in self._search(folders, stem):
            is_protected = name in sys.stdlib_module_names or name in _MEDLEY_NEEDS
            rival = PathFinder.find_spec(name, folders if is_protected else folders[: index + 1])
            return _choose(name, sources, rival)
        if parent and f".{stem}" in SUFFIXES:
            return None if PathFinder.find_spec(name, folders) else self._by_suffix(parent, stem)
        if parent and not folders:
            _refuse_if_ambiguous(parent)
        return None

    def _by_suffix(self, parent: str, suffix: str) -> ModuleSpec | None:
        """`foo.minion`, once Python has imported `foo`."""
        package, _, stem = parent.rpartition(".")
        folders = getattr(sys.modules.get(package), "__path__", ()) if package else sys.path
        for _, sources in self._search(list(folders), stem):
            from translator.loading import loaders

            for source in sources:
                if loaders.suffix_of(source) != suffix:
                    continue
                name, module = f"{parent}.{suffix}", sys.modules.get(parent)
                if module and getattr(module, "__file__", None) == source:
                    return loaders.spec_for(name, loaders.AliasLoader(module), source)
                return _program_spec(name, source)
        return None

    def _search(self, folders: list[str], stem: str) -> Iterator[tuple[int, list[str]]]:
        """The source files for `stem` in each folder that has any. A package comes first."""
        for index, folder in enumerate(folders):
            if not isinstance(folder, str) or folder in _PYTHON_S_FOLDERS:
                continue
            entries, sources = self._listing(folder)
            in_package = stem in entries and self._listing(os.path.join(folder, stem))[1]
            if found := (in_package and in_package.get("__init__")) or sources.get(stem):
                yield index, found

    def _listing(self, folder: str) -> tuple[set[str], dict[str, list[str]]]:
        try:
            folder = folder if os.path.isabs(folder) else os.path.abspath(folder)
            changed = os.stat(folder).st_mtime_ns
            listing = self._listings.get(folder)
            if not listing or listing[0] != changed:
                entries = set(os.listdir(folder))
                listing = self._listings[folder] = changed, entries, _sources_among(entries, folder)
        except (OSError, ValueError):
            return set(), {}
        return listing[1:]


def _sources_among(entries: set[str], folder: str) -> dict[str, list[str]]:
    sources: dict[str, list[str]] = {}
    suffixes = tuple(SUFFIXES)
    for entry in sorted(each for each in entries if each.lower().endswith(suffixes)):
        if os.path.isfile(path := os.path.join(folder, entry)):
            sources.setdefault(entry.rpartition(".")[0], []).append(path)
    return sources


def _choose(name: str, sources: list[str], rival: ModuleSpec | None) -> ModuleSpec:
    """Decide between source files and what Python would import from no later a folder."""
    from translator.loading import loaders

    if rival and rival.origin and not _was_built_beside(rival.origin, sources[0]):
        if type(rival.loader) is SourceFileLoader and rival.submodule_search_locations is None:
            rival.loader = loaders.NamesakeLoader(name, rival.origin)
        return rival
    # For `python -m foo.minion` Python first imports `foo`, which must not run the program too.
    is_launched = loaders.name_being_launched() == f"{name}.{loaders.suffix_of(sources[0])}"
    if len(sources) > 1 or is_launched:
        return loaders.spec_for(name, loaders.ChoiceLoader(name, sources))
    return _program_spec(name, sources[0])


def _was_built_beside(python: str, source: str) -> bool:
    if os.path.normpath(python) != os.path.normpath(os.path.splitext(source)[0] + ".py"):
        return False
    from runtime_support._header import generated_from

    return generated_from(python) is not None


def _program_spec(name: str, source: str) -> ModuleSpec:
    from translator.loading.loaders import ProgramLoader

    return ProgramLoader(name, source, str(language_of(source))).spec()


def _refuse_if_ambiguous(name: str) -> None:
    """`from foo import x` drops the module's own complaint, and then asks for `foo.x`."""
    loader = getattr(sys.modules.get(name), "__loader__", None)
    if ambiguity := getattr(loader, "ambiguity", None):
        raise ModuleNotFoundError(ambiguity, name=name)


_FINDER = Finder()


def is_installed() -> bool:
    return _FINDER in sys.meta_path


def install() -> None:
    if not is_installed():
        finders: list[object] = list(sys.meta_path)
        place = finders.index(PathFinder) if PathFinder in finders else len(finders)
        sys.meta_path.insert(place, _FINDER)


def uninstall() -> None:
    if is_installed():
        sys.meta_path.remove(_FINDER)
        _FINDER.invalidate_caches()
