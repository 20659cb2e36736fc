"""Runs a program, or explains it, in a process that ends with it."""

import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from types import ModuleType

from runtime_support import host
from runtime_support._faults import program_frames
from runtime_support._report import Report
from translator import pipeline
from translator.explaining import Step, explain
from translator.loading.compiling import Compiled
from translator.loading.running import UsedFiles, execute, new_module
from translator.playground.jobs import Event, Job
from translator.playground.limits import Limits
from translator.playground.problems import problems_of, reports_of
from translator.playground.sandbox import Sandbox, Stopped

Ask = Callable[[], str | None]

_WHY_STOPPED = "is there a loop that never ends? `medley run` has no such limit"


def run(job: Job, limits: Limits, tell: Callable[[Event], None], ask: Ask, explains: bool) -> None:
    """Tell each event as it happens: output, notes, problems, files, and lastly the end."""
    sandbox = Sandbox(limits, tell, _input_lines(job.input, ask))
    host.use(sandbox)
    outcome, reports = "finished", []
    try:
        start = (_explanation if explains else _program)(job, sandbox)
        if job.language == "melodeon" and job.input.strip():
            _load_spending_context(job.input)
        tell({"kind": "start"})
        _on_alarm(limits.too_slow)
        _set_alarm(limits.running_seconds)
        try:
            start()
        finally:
            _set_alarm(0)
    except SystemExit:
        pass
    except Stopped as stop:
        frames = program_frames(stop.__traceback__)
        place = frames[-1].place() if frames else None
        outcome, reports = "stopped", [Report("error", str(stop), place, _WHY_STOPPED)]
    except Exception as error:
        outcome, reports = "failed", reports_of(error)
    for problem in problems_of([each for each in reports if each.severity == "error"], job.name):
        tell({"kind": "problem", **problem})
    sandbox.end()
    sandbox.show_files()
    tell({"kind": "end", "outcome": outcome})


def _program(job: Job, sandbox: Sandbox) -> Callable[[], None]:
    def compiled(content: bytes | str, name: str, mode: pipeline.Mode) -> Compiled:
        translation = pipeline.translate(
            content, name, job.language, mode, None, sandbox.read_source
        )
        return Compiled.of(translation, for_import=False, on_disk=None)

    class FilesInSandbox(UsedFiles):
        def compile_used(self, path: str, mode: pipeline.Mode, module: ModuleType) -> Compiled:
            name = os.path.relpath(path)
            return compiled(sandbox.read_source(name), name, mode)

    program = compiled(job.text, job.name, "script")
    main = sys.modules["__main__"] = new_module("__main__", job.name)
    return partial(execute, program, main, FilesInSandbox(job.language))


def _explanation(job: Job, sandbox: Sandbox) -> Callable[[], None]:
    def tell(step: Step) -> None:
        line = step.line if step.file == job.name else None
        sandbox.show("step", step.sentence, line=line, depth=step.depth)

    return partial(explain, job.text, job.name, job.language, tell, read=sandbox.read_source)


def _load_spending_context(text: str) -> None:
    """A Melodeon program reads no lines, so the box holds what `--env` would give it."""
    from runtime_support.melodeon import load_environment

    file = Path("Input")  # errors name it
    file.write_text(text, "utf-8")
    load_environment(file.name)


def _input_lines(box: str, ask: Ask) -> Iterator[str]:
    """The box's lines, and then the user's answers. The clock stands still while they think."""
    yield from (line.removesuffix("\n") for line in io.StringIO(box, newline=None))
    while True:
        seconds_left = _set_alarm(0)
        answer = ask()
        _set_alarm(seconds_left)
        if answer is None:
            return
        yield answer


def _on_alarm(reason: str) -> None:
    def stop(*_: object) -> None:
        raise Stopped(reason)

    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, stop)


def _set_alarm(seconds: float) -> float:
    """Gives the time that was left; 0 is off. Without alarms, the server's deadline ends a run."""
    if sys.platform == "win32":
        return 0
    return signal.setitimer(signal.ITIMER_REAL, seconds)[0]
