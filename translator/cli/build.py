"""`medley build`: its command line. `builder` does the work."""

import os
from collections.abc import Sequence

import click

from translator.cli import inputs, options
from translator.cli.builder import Builder
from translator.cli.console import CommandError
from translator.loading.files import sources_in


@click.command("build")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="DIR", help="Write under DIR, not beside the sources.")
@click.option("--check", is_flag=True, help="Write nothing; fail if a file is out of date.")
@click.option("--watch", is_flag=True, help="Build again after each change, until Ctrl-C.")
@click.option("--standalone", is_flag=True, help="Write files that need nothing installed.")
@options.script
@options.strict
def command(
    paths: Sequence[str],
    output: str | None,
    check: bool,
    watch: bool,
    standalone: bool,
    script: bool,
    strict: bool,
) -> int:
    """Write a .py file for each program.

    Each PATH is a program or a folder of them. A file that Medley did not generate is never
    overwritten.

    \b
    Examples:
      medley build game.minion                   writes game.py beside it
      medley build src -o out --watch            keeps out/ up to date
      medley build src -o out --check            for CI
      medley build game.minion --script --standalone
    """
    mode = options.mode_of(script, strict)
    if check and watch:
        raise CommandError("--check and --watch cannot be used together")
    if inputs.STANDARD_INPUT in paths:
        raise CommandError("build needs files; `medley show -` translates standard input")
    if output is not None and os.path.exists(output) and not os.path.isdir(output):
        raise CommandError(f"-o takes a folder, and {output} is a file")
    inputs.check_paths(paths)
    builder = Builder(paths, output, mode, standalone)
    if watch:
        from translator.cli.watching import keep_building

        keep_building(builder)
    if not any(any(sources_in(path)) for path in paths):
        raise inputs.no_programs_in(paths)
    return 0 if builder.build(only_check=check) else 1
