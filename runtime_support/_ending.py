"""How a run ends when an exception escapes from the program."""

import errno
import os
import sys
import traceback

from runtime_support._faults import explain, program_frames
from runtime_support._report import Place, Report, render, wants_colour
from runtime_support.errors import MedleyError

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def report_end(error: BaseException) -> int:
    """Tell the user on standard error why the run stopped, and give the exit status."""
    try:
        sys.stdout.flush()
    except OSError as unwritten:
        error = unwritten
    if isinstance(error, BrokenPipeError) or getattr(error, "errno", None) in _NO_ROOM:
        # Python flushes once more on exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        error = MedleyError("cannot write the output: there is no room left for it")
    if isinstance(error, KeyboardInterrupt):
        return 130
    if os.environ.get("MEDLEY_DEBUG") == "1":
        traceback.print_exception(error)
    sys.stderr.write(render(report_of(error), colour=wants_colour(sys.stderr)))
    return 1


def report_of(error: BaseException) -> Report:
    """Describe an exception that escaped from a running program."""
    explained = explain(error)
    if not isinstance(explained, MedleyError):
        return Report(
            "error",
            f"Medley itself went wrong here, not your program ({type(error).__name__}: {error})",
            hint="please report it; run again with MEDLEY_DEBUG=1 to see the details",
        )
    frames = program_frames(error.__traceback__)
    if not frames:
        return Report("error", explained.message, hint=explained.hint)
    calls = [
        (callee.function, Place(caller.file, caller.line))
        for caller, callee in zip(frames, frames[1:], strict=False)
        if callee.function
    ]
    return Report("error", explained.message, frames[-1].place(), explained.hint, calls[::-1])
