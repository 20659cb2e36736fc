"""`medley explain`."""

import sys
from collections.abc import Sequence

import click

from runtime_support._report import wants_colour
from translator.cli import options
from translator.cli.console import say, show_reports
from translator.cli.inputs import ProgramFile, declared
from translator.cli.launch import load_environment
from translator.cli.screen import Screen
from translator.explaining import DEFAULT_MAX_STEPS, DEFAULT_TURNS, Step, explain
from translator.explaining.layout import Layout
from translator.loading.relay import hosted_by


@click.command("explain")
@click.argument("file")
@click.option(
    "--max-steps",
    type=click.IntRange(min=1),
    default=DEFAULT_MAX_STEPS,
    metavar="N",
    help=f"Tell no more than this many steps; {DEFAULT_MAX_STEPS:,} if not given.",
)
@click.option(
    "--turns",
    type=click.IntRange(min=0),
    default=DEFAULT_TURNS,
    metavar="N",
    help=f"Tell this many turns of a loop, and sum up the rest; {DEFAULT_TURNS} if not given.",
)
@options.language
@options.variables
@options.constants
@options.seed
@options.environment
def command(
    file: str,
    max_steps: int,
    turns: int,
    language: str | None,
    variables: Sequence[str],
    constants: Sequence[str],
    seed: int | None,
    environment: str | None,
) -> None:
    """Run a program, and tell each step in plain words. The steps go to standard error.

    \b
    Examples:
      medley explain game.moon
      medley explain primes.minion --turns 20 --max-steps 5000
      medley explain sort.melon 2>&1 | less
    """
    values, given = declared(variables, constants)
    program = ProgramFile(file, language)
    if environment is not None:
        load_environment(environment, program.language, program.name)
    screen, layout = Screen(seed), Layout(program.name, wants_colour(sys.stderr))

    def tell(step: Step) -> None:
        screen.end_line()
        screen.remark(layout.text_of(step))

    with hosted_by(screen):
        try:
            explain(
                program.content,
                program.name,
                program.language,
                tell,
                max_steps=max_steps,
                turns=turns,
                values=values,
                given=given,
                warn=lambda warning: show_reports([warning.report()]),
            )
        except SystemExit as stop:
            if stop.code:
                raise
        finally:
            screen.end()
    if not layout.last:
        say("This program does nothing, so there are no steps to tell.")
