"""The process that does jobs: any number of checks, or one run.

It reads a job a line from standard input, and answers in lines of JSON on standard output.
"""

import gc
import json
import os
import sys
from contextlib import suppress
from importlib import import_module

from runtime_support._launch import prepare_process
from translator import languages
from translator.playground.checking import check
from translator.playground.jobs import ASKING, Event, Job, as_line, read_answer
from translator.playground.limits import Limits
from translator.playground.running import run

# A whole event fits, so the timer that stops a run cannot cut one in two.
_BUFFER_BYTES = 2**21


def main(limits: Limits) -> None:
    prepare_process()
    _load_translator()
    with open(sys.stdout.fileno(), "wb", _BUFFER_BYTES, closefd=False) as answers:
        sys.stdout = sys.stderr

        def tell(event: Event) -> None:
            answers.write(as_line(event))
            answers.flush()

        def ask() -> str | None:
            tell(ASKING)
            return read_answer(sys.stdin.readline().encode() or b"null")

        for line in sys.stdin:
            task, fields = json.loads(line)
            _cap_resources(limits)
            if task == "check":
                tell(check(Job(*fields), limits))
            else:
                run(Job(*fields), limits, tell, ask, explains=task == "explain")
                os._exit(0)  # what the program built need not be taken apart


def _load_translator() -> None:
    """Now, while nobody is waiting for it."""
    gc.disable()
    import_module("translator.emit.module")
    import_module("translator.emit.positions")
    for name in languages.names():
        with suppress(Exception):  # it is reported to whoever then uses that language
            languages.load(name)
    gc.freeze()
    gc.enable()


def _cap_resources(limits: Limits) -> None:
    """The cap on processor time ends a job that has outlived its server."""
    if sys.platform == "win32":
        return
    import resource

    seconds = sum(os.times()[:2]) + 2 * (limits.translating_seconds + limits.running_seconds)
    for kind, cap in (
        (resource.RLIMIT_AS, limits.memory_bytes),
        (resource.RLIMIT_CPU, int(seconds) + 1),
        (resource.RLIMIT_CORE, 0),
    ):
        # This fails where a lower cap is in force, and for memory on macOS.
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (cap, resource.getrlimit(kind)[1]))


if __name__ == "__main__":
    main(Limits(*json.loads(sys.argv[1])))
