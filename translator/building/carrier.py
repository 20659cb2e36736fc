"""Code that is copied into standalone files, without its annotations and docstrings."""

from collections.abc import Mapping
from types import ModuleType

# For each carried file, the module behind each path that it uses. The key "" is the main file.
USES: Mapping[str, Mapping[str, str]] = {}


def _carry(sources: Mapping[str, str]) -> None:
    """Make the modules in `sources` importable."""
    import sys
    from importlib.machinery import ModuleSpec

    class Carrier:
        def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
            if name not in sources:
                return None
            return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

        def create_module(self, spec: ModuleSpec) -> None:
            return None

        def exec_module(self, module: ModuleType) -> None:
            module.__file__ = module.__name__ + ".py"
            exec(compile(sources[module.__name__], module.__file__, "exec"), vars(module))

        def get_source(self, name: str) -> str:
            return sources[name]

    sys.meta_path.append(Carrier())


def use(importer_file: str, relative_path: str) -> ModuleType:
    """Stands in for `runtime_support.modules.use`."""
    from importlib import import_module

    return import_module(USES.get(importer_file, USES[""])[relative_path])
