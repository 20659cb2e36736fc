"""Reads the files that a program needs, and works out which names each one sees."""

from __future__ import annotations

import os.path
from collections.abc import Collection
from dataclasses import dataclass, field

from runtime_support._suggest import did_you_mean
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.reader import read_file
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import TranslationError, error_at
from translator.syntax.source import Source, Span


@dataclass(eq=False)
class Module:
    file: tree.File
    visible: dict[str, tree.Definition] = field(default_factory=dict)
    provided: dict[str, tree.Definition] = field(default_factory=dict)


def load_modules(main: tree.File, context: Context, library: Collection[str]) -> list[Module]:
    """Each module after those that it needs, so that the main one is last."""
    loader = _Loader(context, library, os.path.dirname(main.source.name))
    loader.load(main)
    return list(loader.loaded.values())


class _Loader:
    def __init__(self, context: Context, library: Collection[str], root: str) -> None:
        self.context = context
        self.library = library
        self.root = root
        self.loaded: dict[str, Module] = {}
        self.loading: dict[str, str] = {}  # each file's identity, with its name

    def load(self, file: tree.File) -> Module:
        module, identity = Module(file), os.path.realpath(file.source.name)
        self.loading[identity] = file.source.name
        for dependency in file.dependencies:
            for definition in self.needed(dependency).provided.values():
                self.declare(module, definition, dependency.span)
        for definition in file.definitions:
            self.declare(module, definition, definition.name.span)
        for word in file.provided:
            if word.text in module.visible:
                module.provided[word.text] = module.visible[word.text]
            elif word.text not in self.library:
                message = f"`{word.text}` cannot be provided, since it is not defined"
                self.context.error(word.span, message, did_you_mean(word.text, module.visible))
        del self.loading[identity]
        self.loaded[identity] = module
        return module

    def declare(self, module: Module, definition: tree.Definition, span: Span) -> None:
        name = definition.name.text
        if name in self.library:
            message = f"`{name}` is already defined, by the library"
            self.context.error(span, message, "choose another name")
        elif (first := module.visible.setdefault(name, definition)) is not definition:
            place = f"line {first.span.line} of {first.span.source.name}"
            self.context.error(span, f"`{name}` is defined twice", f"the other is on {place}")

    def needed(self, dependency: tree.Dependency) -> Module:
        path = self.path_of(dependency)
        source = self.read(path, dependency)
        identity = os.path.realpath(path)
        if identity in self.loading:
            names = list(self.loading.values())[list(self.loading).index(identity) :]
            message = f"these modules need each other in a cycle: {' -> '.join([*names, path])}"
            raise error_at(dependency.span, message, "move what they share to a module of its own")
        return self.loaded.get(identity) or self.load(read_file(source, self.context))

    def path_of(self, dependency: tree.Dependency) -> str:
        if not dependency.is_import:
            folder = os.path.dirname(dependency.span.source.name)
            return os.path.normpath(os.path.join(folder, dependency.path))
        path = os.path.normpath(os.path.join(self.root, dependency.path))
        main = os.path.join(path, "main.melo")
        # Trying the file first also makes the translation depend on its being missing.
        if self.failure_to_read(main) is None or self.failure_to_read(path) is IsADirectoryError:
            return main
        return path + ".melo"

    def failure_to_read(self, path: str) -> type[Exception] | None:
        try:
            self.context.read(path)
        except (OSError, TranslationError) as error:
            return type(error)
        return None

    def read(self, path: str, dependency: tree.Dependency) -> Source:
        try:
            return self.context.read(path)
        except FileNotFoundError:
            reason = "there is no such file"
        except OSError as error:
            reason = (error.strerror or "it cannot be opened").lower()
        except ValueError:
            reason = "no file can have this name"
        hint = "`require` starts from this file's folder, and `import` from the main file's"
        shown = "".join(c if c.isprintable() else "?" for c in path)
        raise error_at(dependency.span, f"cannot read the module `{shown}`: {reason}", hint)
