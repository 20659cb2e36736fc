"""`medley run --state`."""

import shlex
import sys
from collections.abc import Callable, Mapping

from runtime_support import MedleyError, host
from runtime_support._faults import explain
from runtime_support._report import Report
from translator.cli.console import report_failure, say, show_reports
from translator.durable.journal import Journal, JournalError, open_journal
from translator.durable.recording import OutOfInput, Recorder
from translator.loading.relay import hosted_by

_SUSPENDED = 75
_REFUSED = 2
_INTERRUPTED = 130


class _Terminal(host.Host):
    """Takes no more input than it hands over, so that a run that dies takes none with it."""

    def read_line(self, prompt: str = "") -> str | None:
        unbuffered = getattr(getattr(sys.stdin, "buffer", None), "raw", None)
        if unbuffered is None:
            return super().read_line(prompt)
        sys.stdout.write(prompt)
        sys.stdout.flush()
        line: str = unbuffered.readline().decode(errors="replace")
        return line.removesuffix("\n").removesuffix("\r") if line else None


def run_durably(
    run: Callable[[], int], state: str, identity: Mapping[str, str], seed: int | None
) -> int:
    """Call `run` under the journal in the file `state`, and give the exit status."""
    try:
        with open_journal(state, identity) as journal:
            if journal.exit_status is None:
                return _carry_on(run, journal, seed)
            how = " with an error" if journal.exit_status else ""
            say(f"this run has already finished{how}; to start afresh, delete {state}")
            return journal.exit_status
    except JournalError as error:
        show_reports([Report("error", str(error), hint=error.hint)])
        return _REFUSED
    except (OutOfInput, KeyboardInterrupt) as stop:
        is_suspended = isinstance(stop, OutOfInput)
        why = "suspended, because the input has run out" if is_suspended else "interrupted"
        after_prompt = "\n" * sys.stderr.isatty()
        say(f"{after_prompt}{why}; to resume, run: {shlex.join(['medley', *sys.argv[1:]])}")
        return _SUSPENDED if is_suspended else _INTERRUPTED


def _carry_on(run: Callable[[], int], journal: Journal, seed: int | None) -> int:
    recorder = Recorder(_Terminal(seed), journal)
    with hosted_by(recorder):
        try:
            status = run()
        except Exception as error:
            # A closed pipe, a want of memory or a fault of Medley's may be gone next time.
            if isinstance(error, MemoryError) or not isinstance(explain(error), MedleyError):
                raise
            recorder.conclude()
            status = report_failure(error)
        else:
            recorder.conclude()
    journal.finish(status)
    return status
