"""What the commands say on standard error, and the exit status that goes with it."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from runtime_support._report import Report


class CommandError(Exception):
    """The command cannot be carried out. Status 2 means that the command line is at fault."""

    def __init__(self, message: str, status: int = 2) -> None:
        super().__init__(message)
        self.status = status


def cannot(action: str, path: str, error: OSError, status: int = 2) -> CommandError:
    reason = error.strerror or str(error)
    return CommandError(f"cannot {action} {path}: {reason[:1].lower()}{reason[1:]}", status)


def say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def show_reports(reports: Iterable[Report]) -> None:
    for index, report in enumerate(reports):
        from runtime_support._report import render, wants_colour

        sys.stderr.write("\n" * bool(index) + render(report, wants_colour(sys.stderr)))


def report_failure(error: BaseException) -> int:
    """Say why the command stopped, never with a traceback, and give the exit status."""
    from runtime_support._ending import report_end
    from runtime_support._report import Report
    from translator.syntax.diagnostics import TranslationError, diagnostics_of

    if isinstance(error, CommandError):
        show_reports([Report("error", str(error))])
        return error.status
    if isinstance(error, TranslationError):
        show_reports(each.report() for each in diagnostics_of(error) if each.level != "advice")
        return 1
    return report_end(error)
