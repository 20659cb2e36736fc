"""How one program file uses another."""

from __future__ import annotations

import os
import sys

from runtime_support.errors import RunError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType

__all__ = ["use"]

# Whoever runs a source file says here how the files that it uses are loaded.
loaders: dict[str, Callable[[str], ModuleType]] = {}
# The modules that no `import` could reach, by their real paths.
_unlisted: dict[str, ModuleType] = {}


def use(importer_file: str, relative_path: str) -> ModuleType:
    """The module of the source file at `relative_path` from the importer. It runs only once."""
    path = os.path.abspath(os.path.join(os.path.dirname(importer_file), relative_path))
    if load := loaders.get(importer_file):
        return load(path)
    return load_once(os.path.splitext(path)[0] + ".py", _run_built)


def load_once(path: str, run: Callable[[str], ModuleType]) -> ModuleType:
    """The module that `import` gives for the file; failing that, the one that `run` gave first."""
    real = os.path.realpath(path)
    if module := _unlisted.get(real) or _imported(path):
        return module
    module = _unlisted[real] = run(path)
    return module


def _imported(path: str) -> ModuleType | None:
    from importlib import import_module
    from importlib.util import find_spec

    for module in list(sys.modules.values()):
        # Not `isinstance`: some objects in there only claim to be modules.
        if issubclass(type(module), type(sys)) and _is_file(
            _globals_of(module).get("__file__"), path
        ):
            return module
    for name in _import_names(path):
        try:
            spec = find_spec(name)
        except (ImportError, ValueError):
            continue
        if spec and _is_file(spec.origin, path):
            return import_module(name)
    return None


def _globals_of(module: ModuleType) -> dict[str, object]:
    """Without waking a module that loads lazily."""
    found: dict[str, object] = object.__getattribute__(module, "__dict__")
    return found


def _is_file(candidate: object, path: str) -> bool:
    return (
        isinstance(candidate, str)
        and os.path.basename(candidate) == os.path.basename(path)
        and os.path.realpath(candidate) == os.path.realpath(path)
    )


def _import_names(path: str) -> list[str]:
    """What the file might be imported as, from the nearest folder of `sys.path` above it."""
    stem, suffix = os.path.splitext(path)
    roots = (os.path.join(os.path.abspath(each), "") for each in sys.path if isinstance(each, str))
    root = max((each for each in roots if stem.startswith(each)), key=len, default=None)
    if root is None:
        return []
    name = stem.removeprefix(root).replace(os.sep, ".").removesuffix(".__init__")
    return [name] if suffix == ".py" else [name, name + suffix.lower()]


def _run_built(path: str) -> ModuleType:
    from importlib.util import module_from_spec, spec_from_file_location

    spec = spec_from_file_location(os.path.basename(path).removesuffix(".py"), path)
    if not (spec and spec.loader and os.path.isfile(path)):
        raise RunError(
            f"this program uses {path}, which is missing",
            "run `medley build` again, and keep the files that it writes together",
        )
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
