"""The table of commands. Each is the `command` of the module of its name, loaded when needed."""

from importlib import import_module

import click

from runtime_support._suggest import did_you_mean
from translator import __version__, languages
from translator.cli.console import CommandError

COMMANDS = ("run", "build", "show", "check", "repl", "explain", "hook", "playground")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            hint = did_you_mean(cmd_name, COMMANDS) or f"choose from {', '.join(COMMANDS)}"
            if languages.language_of(cmd_name):
                hint = f"did you mean `medley run {cmd_name}`?"
            raise CommandError(f"there is no command `{cmd_name}`; {hint}")
        command: click.Command = import_module(f"{__package__}.{cmd_name}").command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="medley %(version)s")
def medley() -> None:
    """Translate Minionese, melon, Shlang, Moon and Melodeon into Python.

    \b
    Examples:
      medley run game.minion       run a program
      medley show game.minion      read the Python that it becomes
      medley build src -o out      write a .py file for each program
      medley check src             find mistakes without running anything
    """


def dispatch(words: list[str]) -> int:
    """Run the command. What it returns, if anything, is the exit status."""
    try:
        with medley.make_context("medley", words) as context:
            return int(medley.invoke(context) or 0)
    except click.exceptions.Exit as finished:
        return finished.exit_code
    except click.exceptions.NoArgsIsHelpError as bare:
        bare.show()
        return bare.exit_code
    except click.ClickException as error:
        message = " ".join(error.format_message().split()).removesuffix(".")
        if isinstance(error, click.UsageError) and error.ctx:
            message += f" (see `{error.ctx.command_path} --help`)"
        raise CommandError(message[:1].lower() + message[1:], error.exit_code) from None
