"""`medley show`."""

import os
import shutil
import sys
from collections.abc import Sequence

import click

from runtime_support._report import wants_colour
from translator.cli import options
from translator.cli.console import CommandError, show_reports
from translator.cli.inputs import ProgramFile, declared
from translator.views import colouring
from translator.views.outline import outline
from translator.views.side_by_side import side_by_side


@click.command("show")
@click.argument("file")
@click.option("--side-by-side", "beside", is_flag=True, help="Put each statement by its Python.")
@click.option("--tree", is_flag=True, help="Print the syntax tree instead.")
@options.script
@options.strict
@options.language
@options.variables
@options.constants
def command(
    file: str,
    beside: bool,
    tree: bool,
    script: bool,
    strict: bool,
    language: str | None,
    variables: Sequence[str],
    constants: Sequence[str],
) -> None:
    """Print the Python that a program becomes. FILE may be - for standard input.

    \b
    Examples:
      medley show game.minion
      medley show game.minion --side-by-side --script
      medley show game.minion --tree
    """
    if beside and tree:
        raise CommandError("--side-by-side and --tree cannot be used together")
    mode = options.mode_of(script, strict)
    _, given = declared(variables, constants)
    program = ProgramFile(file, language)
    translation = program.translate(mode, given)
    analysis = translation.analysis
    show_reports(each.report() for each in analysis.warnings)
    colour = wants_colour(sys.stdout)
    if tree:
        sys.stdout.writelines(f"{line}\n" for line in outline(analysis.program.body))
    elif beside:
        python = translation.formatted()
        rows = side_by_side(
            colouring.lines_of(analysis.source.text, program.language if colour else None),
            colouring.lines_of(python, "python" if colour else None),
            translation.line_pairs(python),
            shutil.get_terminal_size((160, 24)).columns,
        )
        sys.stdout.writelines(f"{row}\n" for row in rows)
    else:
        python = translation.formatted(os.path.basename(program.name))
        sys.stdout.write(colouring.coloured(python, "python") if colour else python)
