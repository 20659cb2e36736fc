"""The `medley` command."""

from __future__ import annotations

import _thread
import os
import sys

from runtime_support._launch import prepare_process
from translator.cli import launch
from translator.cli.console import report_failure

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    """Carry out a command line, and give the exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        prepare_process()
        status = _dispatch(words)
        sys.stdout.flush()
    except (Exception, KeyboardInterrupt) as error:
        return report_failure(error)
    if arguments is None and not sys._getframe(1).f_back:
        _exit_at_once(status)
    return status


def _dispatch(words: list[str]) -> int:
    # Loading click takes longer than the whole of a cached run, so a well-formed one avoids it.
    if words[:1] == ["run"] and (options := launch.parse_plain(words[1:])):
        return launch.run_file(**options)
    launch.load_quickly()
    from translator.cli.group import dispatch

    return dispatch(words)


def _exit_at_once(status: int) -> None:
    """Spare the time of freeing every object, if nothing is waiting for the exit.

    It is only for the launcher script: a debugger or profiler above it expects to get control back.
    """
    if "atexit" in sys.modules and sys.modules["atexit"]._ncallbacks():
        return
    if not _thread._count() and not sys.flags.inspect:
        sys.stderr.flush()
        os._exit(status)
