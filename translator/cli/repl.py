"""`medley repl`."""

import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from runtime_support import host
from runtime_support._report import Report, wants_colour
from translator import __version__, languages
from translator.cli import options
from translator.cli.console import CommandError, report_failure, say, show_reports
from translator.cli.inputs import STANDARD_INPUT, ProgramFile
from translator.cli.launch import load_environment
from translator.cli.screen import Screen
from translator.languages.shared.language import Language
from translator.loading.relay import hosted_by
from translator.repl.entries import PipedLines
from translator.repl.session import Session
from translator.syntax.diagnostics import TranslationError
from translator.views import colouring

_COMMANDS = {
    ":python": "show the Python that the last entry became",
    ":names": "list what has been defined",
    ":help": "show this",
    ":quit": "leave",
}
_KEYS = {
    "Tab": "complete a name, or indent",
    "Up, Ctrl-R": "bring back an earlier entry, or search for one",
    "Alt-Enter": "add a line without running",
    "Ctrl-C": "stop what is running, or drop what is typed",
    "Ctrl-D": "leave",
}


class _Prompt:
    def __init__(self, language: Language, seed: int | None) -> None:
        self._language = language
        self._is_piped = not (sys.stdin and sys.stdin.isatty())
        self._lines = PipedLines(host.Host().read_line, language.manner)
        self.screen = Screen(seed, self._lines.next_line)
        self._session = Session(
            language, self.screen.write_lines, lambda warning: show_reports([warning.report()])
        )

    def load(self, program: ProgramFile) -> None:
        """A file that cannot be translated defines nothing, so there is no use in going on."""
        with suppress(SystemExit), self._surviving(but_for=TranslationError):
            self._session.load(program.content, program.name)

    def converse(self) -> None:
        with suppress(SystemExit):
            for text in self._entries():
                with self._surviving():
                    self._enter(text)

    def _entries(self) -> Iterator[str]:
        if self._is_piped:
            return self._lines.entries(self._is_command)
        from translator.repl.terminal import typed_entries

        say(f"Medley {__version__}, {self._language.name}. Type :help for help, or :quit to leave.")
        return typed_entries(self._language, self._words, self._is_command)

    def _words(self) -> set[str]:
        return {*self._session.names(), *self._language.manner.words, *_COMMANDS}

    def _is_command(self, text: str) -> bool:
        return text.lstrip().startswith(":") or text.strip() in self._language.manner.commands

    def _enter(self, text: str) -> None:
        manner = self._language.manner
        if self._is_command(text):
            self._obey(manner.commands.get(text.strip(), text.strip()))
        elif text.strip():
            self._session.enter(textwrap.dedent(text) if manner.block_opener else text)

    def _obey(self, command: str) -> None:
        show = self.screen.write_lines
        match command:
            case ":quit":
                raise SystemExit
            case ":help":
                show(self._help())
            case ":names":
                if not (lines := self._session.listing()):
                    say("Nothing has been defined yet.")
                show("".join(f"{line}\n" for line in lines))
            case ":python":
                if not (python := self._session.python()):
                    say("There is no Python to show yet.")
                elif wants_colour(sys.stdout):
                    python = colouring.coloured(python, "python")
                show(python or "")
            case _:
                hint = f"the commands are {', '.join(_COMMANDS)}"
                show_reports([Report("error", f"there is no command `{command}`", hint=hint)])

    def _help(self) -> str:
        also = {command: f", {word}" for word, command in self._language.manner.commands.items()}
        rows = {name + also.get(name, ""): purpose for name, purpose in _COMMANDS.items()} | _KEYS
        return "".join(f"{name:13}{purpose}\n" for name, purpose in rows.items())

    @contextmanager
    def _surviving(self, but_for: type[Exception] = BrokenPipeError) -> Iterator[None]:
        try:
            yield
        except (but_for, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            self.screen.remark("\ninterrupted\n")
        except Exception as error:
            self.screen.end_line()
            report_failure(error)
        if not self._is_piped:
            self.screen.end_line()
        sys.stdout.flush()


@click.command("repl")
@click.argument("language", type=options.LANGUAGES, metavar="LANGUAGE")
@click.argument("file", required=False)
@options.seed
@options.environment
def command(language: str, file: str | None, seed: int | None, environment: str | None) -> None:
    """Try a language out, one entry at a time. FILE is run first, and its names stay.

    LANGUAGE is minionese, melon, shlang, moon or melodeon.

    \b
    Examples:
      medley repl moon
      medley repl melodeon covenant.melo
      echo '6 * 7' | medley repl minionese
    """
    if file == STANDARD_INPUT:
        raise CommandError("the entries come from standard input, so FILE cannot")
    if file and (suffix_says := languages.language_of(file)) not in (None, language):
        raise CommandError(f"{file} is a {suffix_says} program, not a {language} one")
    program = ProgramFile(file, language) if file else None
    if environment is not None:
        load_environment(environment, language, file or f"what is typed in {language}")
    prompt = _Prompt(languages.load(language), seed)
    with hosted_by(prompt.screen):
        try:
            if program:
                prompt.load(program)
            prompt.converse()
        finally:
            prompt.screen.end()
