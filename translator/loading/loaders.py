"""The loaders of the import hook: one for each kind of module that it can answer with."""

from __future__ import annotations

import os
import sys
from _frozen_importlib import ModuleSpec, _call_with_frames_removed  # type: ignore[attr-defined]
from _frozen_importlib_external import SourceFileLoader

from translator.loading import running
from translator.loading.compiling import compile_source
from translator.loading.files import read_source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from types import CodeType, ModuleType
    from typing import Any

    from translator.loading.compiling import Compiled


def spec_for(name: str, loader: Any, origin: str | None = None) -> ModuleSpec:
    spec = ModuleSpec(name, loader, origin=origin)
    spec.has_location = origin is not None
    return spec


def suffix_of(path: str) -> str:
    """As it is written in an import."""
    return path.rpartition(".")[2].lower()


def name_being_launched() -> str | None:
    """The module that `python -m` is looking for, while it looks."""
    arguments = getattr(sys, "argv", [])
    if arguments[:1] != ["-m"] or len(sys.orig_argv) <= len(arguments):
        return None
    word = sys.orig_argv[-len(arguments)]
    return word.partition("m")[2] if word.startswith("-") else word


class ProgramLoader(SourceFileLoader):
    """Loads a source file in one of Medley's languages."""

    def __init__(self, name: str, path: str, language: str) -> None:
        super().__init__(name, path)
        self._language = language
        self._own_copies = running.UsedFiles(language, for_import=True)

    def spec(self) -> ModuleSpec:
        spec = spec_for(self.name, self, self.path)
        if self.is_package(self.name):
            spec.submodule_search_locations = [os.path.dirname(self.path)]
        return spec

    @classmethod
    def run_unlisted(cls, path: str, language: str) -> ModuleType:
        """Run the file as a module that is not in `sys.modules`."""
        loader = cls(running.module_name(path), path, language)
        module = running.new_module(loader.name, path)
        module.__loader__, module.__spec__ = loader, loader.spec()
        loader._run(module)
        return module

    def exec_module(self, module: ModuleType) -> None:
        # Python leaves its own frames out of a traceback too, if they end in this call.
        with running.OwnFramesLeftOut():
            _call_with_frames_removed(self._run, module)
        suffix = suffix_of(self.path)
        if self.is_package(self.name) or self.name.endswith(f".{suffix}"):
            return
        # `foo.minion` is `foo`. Left to Python, that import would overwrite a variable `minion`.
        module.__path__ = []
        vars(module).setdefault(suffix, module)
        sys.modules[f"{self.name}.{suffix}"] = module

    def get_code(self, name: str | None = None) -> CodeType:
        """For `python -m`, `runpy` and debuggers, which run the code themselves."""
        launched = name_being_launched()
        is_main = launched is not None and self.name in (launched, f"{launched}.__main__")
        with running.OwnFramesLeftOut():
            compiled = self._launch() if is_main else self._compile(for_import=True)
        running.prepare(compiled, self.path, self._load_used)
        return compiled.code

    def get_source(self, name: str | None = None) -> str:
        from translator.syntax.decoding import decode

        try:
            return decode(read_source(self.path), self.path)[0].text
        except (OSError, SyntaxError) as error:
            raise ImportError(f"cannot read {self.path}", name=self.name) from error

    def _run(self, module: ModuleType) -> None:
        compiled, found = self._compile(for_import=True), vars(module)
        running.execute_for_python(compiled, module, self._load_used)
        # Or `import *` would also take the runtime's `print` and `max`, in place of Python's.
        found["__all__"] = [n for n in compiled.exports.values() if n in found and n[0] != "_"]

    def _compile(self, for_import: bool) -> Compiled:
        content = read_source(self.path)
        compiled = compile_source(content, self.path, self._language, "module", {}, for_import)
        running.warn_python(compiled)
        return compiled

    def _launch(self) -> Compiled:
        """The program owns the process, so it gets what `python foo.py` would give it."""
        from runtime_support._launch import adopt_main

        try:
            compiled = self._compile(for_import=False)
        except SyntaxError as error:
            from translator.syntax.diagnostics import TranslationError

            if isinstance(error, TranslationError):
                raise SystemExit(error.render().rstrip()) from None
            raise
        vars(sys.modules["__main__"]).setdefault("__medley__", None)
        adopt_main()
        return compiled

    def _load_used(self, path: str, strictly: bool) -> ModuleType:
        from runtime_support.modules import load_once

        if strictly:  # what `import` gives is in module mode
            return self._own_copies(path, strictly)
        return load_once(path, lambda file: self.run_unlisted(file, self._language))


class NamesakeLoader(SourceFileLoader):
    """Loads `foo.py` with a `__path__`, without which Python would not look for `foo.minion`."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module).setdefault("__path__", [])
        super().exec_module(module)


class AliasLoader:
    """Answers with a module that is loaded already."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = self._module


class ChoiceLoader:
    """Makes the `foo` that only holds `foo.minion` and `foo.moon`."""

    def __init__(self, name: str, sources: Sequence[str]) -> None:
        self._name = name
        self.suffixes = [suffix_of(each) for each in sources]

    @property
    def ambiguity(self) -> str:
        choices = " or ".join(f"{self._name}.{suffix}" for suffix in self.suffixes)
        return f"{self._name!r} is ambiguous: import {choices}"

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(__path__=[], __getattr__=self._member)

    def get_code(self, name: str) -> CodeType:
        raise ImportError(self.ambiguity, name=name)

    def _member(self, name: str) -> ModuleType:
        if name in self.suffixes:
            from importlib import import_module

            return import_module(f"{self._name}.{name}")
        raise AttributeError(self.ambiguity)
