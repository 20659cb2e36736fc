"""Makes the translator load sooner, in ways that only a process of Medley's own may take.

Importing libcst is the largest part of a first run. Most of that time goes to compiling methods
for dataclasses, and to loading a parser and analyses of which Medley uses none.
"""

import dataclasses
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from typing import Any

_NODES = "libcst._nodes."
_NEEDED_PARTS = (
    "libcst._exceptions",
    *(_NODES + each for each in ("base", "whitespace", "op", "expression", "statement", "module")),
)
_WITH_DATACLASSES = ("libcst", "translator.core", "translator.syntax")
_dataclass = dataclasses.dataclass


def begin() -> None:
    """Do nothing if it is too late: a frozen class and a thawed one cannot share a family."""
    if not any(name.startswith(_WITH_DATACLASSES) for name in sys.modules):
        dataclasses.dataclass = _light_dataclass
        _import_only_nodes()


def _light_dataclass(cls: type | None = None, /, **options: Any) -> Any:
    """As `dataclass`, but the trees' classes do not guard against being changed.

    Nothing changes them, as mypy and the tests see to, and unguarded nodes are also made sooner.
    """
    if cls is None:
        return lambda later: _light_dataclass(later, **options)
    if cls.__module__.startswith(_NODES):
        options.update(eq=False, repr=False)  # libcst would only discard these
    if cls.__module__.startswith((_NODES, "translator.")):
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
        if options.pop("frozen", False) and options.get("eq", True):
            options["unsafe_hash"] = vars(cls).get("__hash__") is None
    return _dataclass(**options)(cls)


def _import_only_nodes() -> None:
    """Put off the package's own `__init__` until a name that is not a node's is asked for."""
    spec = find_spec("libcst")
    if not (spec and spec.loader):
        return
    package, loader = module_from_spec(spec), spec.loader

    def find(name: str) -> object:
        with suppress(ImportError):  # a libcst that is laid out differently
            for part in map(import_module, _NEEDED_PARTS):
                found = vars(part).get(name)  # which may be `typing`'s `List`, not libcst's
                if isinstance(found, type) and found.__module__.startswith("libcst."):
                    return vars(package).setdefault(name, found)
        del package.__getattr__
        loader.exec_module(package)
        return getattr(package, name)

    vars(package)["__getattr__"] = find
    sys.modules["libcst"] = package
