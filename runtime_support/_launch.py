"""Setting the process up for a program that owns it, as opposed to an imported one."""

from __future__ import annotations

import os
import sys

from runtime_support._header import generated_from

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType

# Programs may recurse 10,000 deep, and one of their calls can take several Python frames.
RECURSION_LIMIT = 42_000
# Frames that pass through C, such as constructors, use the machine's stack.
_STACK_BYTES = 120 * 2**20


def prepare_process() -> None:
    """Allow deep recursion, and make the standard streams speak UTF-8 in any locale."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), RECURSION_LIMIT))
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
        if 0 <= soft < _STACK_BYTES and (hard < 0 or hard >= _STACK_BYTES):
            try:  # noqa: SIM105 - contextlib would double the start-up time
                resource.setrlimit(resource.RLIMIT_STACK, (_STACK_BYTES, hard))
            except (OSError, ValueError):
                pass
    # A stream that the shell has closed is None.
    sys.stdout = sys.stdout or open(os.devnull, "w")  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    for stream in sys.stdin, sys.stdout, sys.stderr:
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="replace")


def adopt_main() -> None:
    """If Python was started on a translated program, give it what `medley run` would."""
    main = sys.modules.get("__main__")
    path = getattr(main, "__file__", None)
    if isinstance(path, str) and generated_from(path):
        # A `random.py` or `types.py` that was built beside it must not pass for Python's own.
        if sys.path[:1] == [os.path.dirname(os.path.realpath(path))]:
            sys.path.append(sys.path.pop(0))
    elif not hasattr(main, "__medley__"):
        return
    prepare_process()
    sys.excepthook = _end_with


def _end_with(
    kind: type[BaseException], error: BaseException, traceback: TracebackType | None
) -> None:
    from runtime_support._ending import report_end

    status = report_end(error)
    if status != 1:
        raise SystemExit(status)
