"""Makes the translator load sooner, in ways that only a process of Medley's own may take.

Importing libcst is the largest part of a first run. Most of that time goes to making dataclasses
of nodes that a program never needs, and to loading a parser and analyses that Medley never needs.
"""

import dataclasses
import sys
from contextlib import nullcontext, suppress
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
_unfinished: set[type] = set()


def begin() -> None:
    """Do nothing if it is too late: a frozen class and a thawed one cannot share a family."""
    if any(name.startswith(_WITH_DATACLASSES) for name in sys.modules):
        return
    _import_only_nodes()
    try:
        slots: Any = import_module("libcst._add_slots")
        printing = import_module(_NODES + "internal").CodegenState
    except (ImportError, AttributeError):  # a libcst that is laid out differently
        return
    slots.add_slots = lambda cls: cls  # which would make each class a second time
    nothing = nullcontext()
    # Printing enters this for every node, and a generator is a slow way to do nothing.
    printing.record_syntactic_position = lambda *_, **__: nothing
    dataclasses.dataclass = _light_dataclass


def _light_dataclass(cls: type | None = None, /, **options: Any) -> Any:
    """As `dataclass`, but the trees' classes do not guard against being changed.

    Nothing changes them, as mypy and the tests see to, and unguarded nodes are also made sooner.
    """
    if cls is None:
        return lambda later: _light_dataclass(later, **options)
    if cls.__module__.startswith((_NODES, "translator.")):
        cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
        if cls.__module__.startswith(_NODES):
            return _finished_on_first_use(cls)
        if options.pop("frozen", False) and options.get("eq", True):
            options["unsafe_hash"] = vars(cls).get("__hash__") is None
    return _dataclass(**options)(cls)


def _finished_on_first_use(cls: Any) -> Any:
    """Only one thread may translate."""

    def first_init(node: object, *arguments: object, **keywords: object) -> None:
        for each in reversed(cls.__mro__):
            if each in _unfinished:
                _unfinished.remove(each)
                del each.__init__
                _dataclass(eq=False, repr=False)(each)  # libcst's nodes bring their own of these
        cls.__init__(node, *arguments, **keywords)

    _unfinished.add(cls)
    cls.__init__ = first_init
    return cls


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
