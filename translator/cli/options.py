"""Options that several commands share."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from translator import languages
from translator.cli.console import CommandError

if TYPE_CHECKING:
    from translator.pipeline import Mode

LANGUAGES = click.Choice(languages.names(), case_sensitive=False)

language = click.option(
    "--language", type=LANGUAGES, help="The language, where no suffix tells it."
)
variables = click.option(
    "--set", "variables", multiple=True, metavar="NAME=JSON", help="Declare a variable."
)
constants = click.option(
    "--final",
    "constants",
    multiple=True,
    metavar="NAME=JSON",
    help="Declare a variable that the program cannot assign.",
)
seed = click.option("--seed", type=int, metavar="N", help="Make chance the same on every run.")
environment = click.option(
    "--env", "environment", metavar="FILE", help="A Melodeon program's spending context, as JSON."
)
script = click.option(
    "--script", is_flag=True, help="Assume that nothing imports the program: leaner, faster Python."
)
strict = click.option(
    "--strict", is_flag=True, help="Infer nothing: every operation goes through the runtime."
)


def mode_of(script: bool, strict: bool) -> Mode:
    if script and strict:
        raise CommandError("--script and --strict cannot be used together")
    return "script" if script else "strict" if strict else "module"
