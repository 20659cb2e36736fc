"""The `medley` command."""

from __future__ import annotations

import sys

from runtime_support._launch import prepare_process
from translator.cli import launch
from translator.cli.console import flush_output, report_failure

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    """Carry out a command line, and give the exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        prepare_process()
        status = _dispatch(words)
        flush_output()
    except (Exception, KeyboardInterrupt) as error:
        return report_failure(error)
    return status


def _dispatch(words: list[str]) -> int:
    # Loading click takes longer than the whole of a cached run, so a well-formed one avoids it.
    if words[:1] == ["run"] and (options := launch.parse_plain(words[1:])):
        return launch.run_file(**options)
    from translator.cli.group import dispatch

    return dispatch(words)
