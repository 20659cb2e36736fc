"""`medley run`: its help and its command line in full. `launch` does the work."""

from typing import Any

import click

from translator.cli import options
from translator.cli.launch import run_file


@click.command("run")
@click.argument("file")
@options.language
@options.variables
@options.constants
@options.seed
@options.strict
@options.environment
@click.option(
    "--state", metavar="FILE", help="Keep a journal there, and carry on from it if it exists."
)
def command(**arguments: Any) -> int:
    """Run a program. FILE may be - for standard input.

    \b
    Examples:
      medley run game.minion
      medley run dice.melon --seed 7
      medley run quiz.melon --state quiz.journal
      medley run greet.minion --set times=3 --final 'name="Kevin"'
      echo 'bello(6 * 7)' | medley run - --language minionese
    """
    return run_file(**arguments)
