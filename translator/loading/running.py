"""Runs compiled programs in modules."""

from __future__ import annotations

import os
import sys

from translator.loading.compiling import compile_source
from translator.loading.files import read_source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from types import ModuleType, TracebackType

    from translator.loading.compiling import Compiled
    from translator.pipeline import Mode

    Load = Callable[[str, bool], ModuleType]  # takes a path, and whether it needs strict mode


def new_module(name: str, file: str, values: Mapping[str, object] | None = None) -> ModuleType:
    """A module for the program in `file`, with the values that the host declares."""
    module = type(sys)(name)
    module.__file__ = os.path.abspath(file)
    if values:
        from runtime_support._names import python_name

        vars(module).update({python_name(each): value for each, value in values.items()})
    return module


def module_name(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0]


def prepare(compiled: Compiled, file: str, load_used: Load) -> None:
    """Get ready to run the code in a module whose `__file__` is `file`."""
    compiled.publish_lines()
    if compiled.dependencies:
        from runtime_support import modules

        modules.loaders[file] = lambda path: load_used(path, compiled.uses_strictly)


def execute(compiled: Compiled, module: ModuleType, load_used: Load) -> None:
    prepare(compiled, str(module.__file__), load_used)
    exec(compiled.code, vars(module))


def execute_for_python(compiled: Compiled, module: ModuleType, load_used: Load) -> None:
    """As `execute`, for a Python caller: it gets `MedleyError`s, and outlives the program."""
    try:
        execute(compiled, module, load_used)
    except SystemExit as stop:
        if stop.code:
            raise
    except Exception as error:
        from runtime_support._faults import explain

        explained = explain(error)
        if explained is error:
            raise
        raise explained from None


class OwnFramesLeftOut:
    """A program's error leaves this block without the translator's frames, which are only noise."""

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, _: object) -> None:
        if error is None:
            return
        from runtime_support.errors import MedleyError

        if isinstance(error, MedleyError):
            error.__traceback__ = _without_own_frames(error.__traceback__)


def _without_own_frames(entry: TracebackType | None) -> TracebackType | None:
    kept = []
    while entry:
        if not str(entry.tb_frame.f_globals.get("__name__")).startswith("translator."):
            kept.append(entry)
        entry = entry.tb_next
    for each in reversed(kept):
        if each.tb_next is not entry:  # setting it walks the whole chain
            each.tb_next = entry
        entry = each
    return entry


def warn_python(compiled: Compiled) -> None:
    """Give the translation's warnings to a Python caller."""
    for message, _, (file, line, *_) in compiled.warnings:
        import warnings

        warnings.warn_explicit(message, SyntaxWarning, file, line)


class UsedFiles:
    """The files that one run uses. Each runs once, and no other run shares it."""

    def __init__(self, language: str, strict: bool = False, for_import: bool = False) -> None:
        self._language = language
        self._mode: Mode = "strict" if strict else "module"
        self._for_import = for_import
        self._modules: dict[str, ModuleType] = {}

    def __call__(self, path: str, strictly: bool) -> ModuleType:
        if strictly:
            self._mode = "strict"  # for the files that it uses in turn, too
        real = os.path.realpath(path)
        if real not in self._modules:
            module = new_module(module_name(path), path)
            execute(self.compile_used(path, self._mode, module), module, self)
            self._modules[real] = module
        return self._modules[real]

    def compile_used(self, path: str, mode: Mode, module: ModuleType) -> Compiled:
        """The code that is to run in `module`."""
        content = read_source(path)
        return compile_source(content, path, self._language, mode, for_import=self._for_import)
