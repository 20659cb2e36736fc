"""Turns what a command line names into programs and values."""

from __future__ import annotations

import os

from translator import languages
from translator.cli.console import CommandError, cannot
from translator.loading.files import read_source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from translator.pipeline import Mode, Translation

STANDARD_INPUT = "-"


class ProgramFile:
    """A program that has been read from a path, or from standard input."""

    def __init__(self, path: str, language: str | None = None) -> None:
        is_piped = path == STANDARD_INPUT
        self.name = "<stdin>" if is_piped else path
        self.language = language or language_for(path)
        try:
            self.content = read_source(0 if is_piped else path)
        except OSError as error:
            raise cannot("read", self.name, error) from None

    def translate(self, mode: Mode, given: Mapping[str, bool] | None = None) -> Translation:
        from translator.pipeline import translate

        return translate(self.content, self.name, self.language, mode, given, read_source)


def language_for(path: str) -> str:
    if path == STANDARD_INPUT:
        names = ", ".join(languages.names())
        raise CommandError(f"standard input needs --language, with one of {names}")
    if os.path.isdir(path):
        raise CommandError(f"{path} is a folder: name one program in it")
    if language := languages.language_of(path):
        return language
    require_existing(path)
    suffixes = ", ".join(languages.SUFFIXES)
    raise CommandError(f"cannot tell the language of {path}: its suffix is none of {suffixes}")


def require_existing(path: str) -> None:
    try:
        os.stat(path)
    except OSError as error:
        raise cannot("read", path, error) from None


def check_paths(paths: Sequence[str], language: str | None = None) -> None:
    """Refuse a wrong path before any work is done on the others."""
    for path in paths:
        if path != STANDARD_INPUT:
            require_existing(path)
        if not language and not os.path.isdir(path):
            language_for(path)


def no_programs_in(paths: Sequence[str]) -> CommandError:
    suffixes = ", ".join(languages.SUFFIXES)
    return CommandError(f"there is no program in {', '.join(paths)}: looked for {suffixes}")


def declared(
    variables: Sequence[str], constants: Sequence[str]
) -> tuple[dict[str, object], dict[str, bool]]:
    """The values that --set and --final declare, and whether each is final."""
    values: dict[str, object] = {}
    given: dict[str, bool] = {}
    for flag, declarations in ("--set", variables), ("--final", constants):
        for declaration in declarations:
            name, value = _name_and_value(flag, declaration)
            if name in values:
                raise CommandError(f"`{name}` is declared twice on the command line")
            values[name], given[name] = value, flag == "--final"
    return values, given


def _name_and_value(flag: str, declaration: str) -> tuple[str, object]:
    import json

    name, equals, text = declaration.partition("=")
    if not equals or name.split() != [name] or not name.isprintable():
        raise CommandError(f"{flag} takes NAME=JSON, such as {flag} size=3, not `{declaration}`")
    try:
        return name, json.loads(text, parse_constant=int)  # which refuses NaN and Infinity
    except (ValueError, RecursionError):
        example = f"{flag} '{name}={json.dumps(text[:40], ensure_ascii=False)}'"
        raise CommandError(f"the value of `{name}` is not JSON; for text write {example}") from None
