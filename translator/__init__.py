"""Medley translates five small languages into readable Python.

Importing this package loads nothing else: each function brings in what it needs.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from os import PathLike
    from types import ModuleType
    from typing import Any, Literal

    from translator.syntax.diagnostics import TranslationError

__all__ = ["TranslationError", "install", "load", "run", "translate", "uninstall"]
__version__ = "0.1.0"


def install() -> None:
    """Let `import` find programs in Medley's languages. Calling it again changes nothing."""
    from translator.loading import finder

    finder.install()


def uninstall() -> None:
    """Undo `install`. Modules that are already imported go on working."""
    from translator.loading import finder

    finder.uninstall()


def translate(
    text: str | bytes,
    language: str,
    *,
    mode: Literal["module", "script", "strict"] = "module",
    filename: str | None = None,
) -> str:
    """The program as formatted Python source, or a `TranslationError`.

    `filename` names the program in errors, and its imports are found from that file's folder.
    """
    from translator.loading import embedding

    return embedding.translate(text, language, mode, filename)


def run(
    text: str | bytes,
    language: str,
    variables: Mapping[str, object] | None = None,
    constants: Mapping[str, object] | None = None,
    *,
    filename: str | None = None,
) -> dict[str, Any]:
    """Run a program, and give its top-level names with their values.

    The program starts with `variables`, which it may assign, and `constants`, which it may not.
    Its errors are raised as `runtime_support.MedleyError`.
    """
    from translator.loading import embedding

    return embedding.run(text, language, variables or {}, constants or {}, filename)


def load(path: str | PathLike[str]) -> ModuleType:
    """Run a source file as a new module, wherever it is. `sys.modules` does not get it."""
    from translator.loading import embedding

    return embedding.load(path)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name != "TranslationError":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from translator.syntax.diagnostics import TranslationError

        return TranslationError

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
