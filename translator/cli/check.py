"""`medley check`."""

import json
import os
from collections.abc import Mapping, Sequence

import click

from runtime_support._report import counted
from translator.cli import inputs, options
from translator.cli.console import CommandError, say, show_reports
from translator.loading.files import sources_in
from translator.syntax.diagnostics import Diagnostic, TranslationError, diagnostics_of
from translator.syntax.source import Source, Span


@click.command("check")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "json"]),
    default="text",
    help="With json, one array of findings goes to standard output.",
)
@click.option("--show-type", is_flag=True, help="Print the type of a Melodeon main expression.")
@options.language
@options.variables
@options.constants
def command(
    paths: Sequence[str],
    style: str,
    show_type: bool,
    language: str | None,
    variables: Sequence[str],
    constants: Sequence[str],
) -> int:
    """Report errors and warnings without running anything.

    Each PATH is a program or a folder of them. The status is 1 if there is an error, and 0 if
    there are only warnings.

    \b
    Examples:
      medley check game.minion
      medley check src --format json
      medley check --show-type wallet.melo
    """
    if show_type and style == "json":
        raise CommandError("--show-type and --format json cannot be used together")
    _, given = inputs.declared(variables, constants)
    inputs.check_paths(paths, language)
    files = list(dict.fromkeys(file for path in paths for file in sources_in(path)))
    if not files:
        raise inputs.no_programs_in(paths)
    if show_type:
        files = [file for file in files if (language or inputs.language_for(file)) == "melodeon"]
        if not files:
            raise CommandError("--show-type is for Melodeon programs, and none was given")

    # A file that several others import is reported once.
    findings: dict[object, Diagnostic] = {}
    for file in files:
        diagnostics, main_type = _check(file, language, given)
        for each in diagnostics:
            place = os.path.abspath(each.span.source.name), each.span.start
            findings.setdefault((place, each.message), each)
        if show_type and main_type is not None:
            print(main_type if len(files) == 1 else f"{file}: {main_type}")

    errors = sum(each.level == "error" for each in findings.values())
    if style == "json":
        print(json.dumps([_as_json(each) for each in findings.values()], indent=2))
    elif findings:
        show_reports(each.report() for each in findings.values())
        totals = f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'warning')}"
        say(f"\n{totals} in {counted(len(files), 'file')}")
    return 1 if errors else 0


def _check(
    file: str, language: str | None, given: Mapping[str, bool]
) -> tuple[Sequence[Diagnostic], str | None]:
    """The file's diagnostics, and the type of its main expression if it has one."""
    try:
        translation = inputs.ProgramFile(file, language).translate("module", given)
        translation.code()  # Python's own limits are met only here.
        return translation.analysis.all_warnings(), translation.analysis.program.main_type
    except TranslationError as error:
        return diagnostics_of(error), None
    except CommandError as unreadable:
        return [Diagnostic(str(unreadable), Span(Source(file, ""), 0, 0))], None


def _as_json(diagnostic: Diagnostic) -> dict[str, object]:
    source, start, end = diagnostic.span
    (line, column), (end_line, end_column) = source.locate(start), source.locate(end)
    return {
        "file": source.name,
        "line": line,
        "column": column + 1,
        "end_line": end_line,
        "end_column": end_column + 1,
        "severity": diagnostic.report().severity,
        "message": diagnostic.message,
        "hint": diagnostic.hint,
    }
