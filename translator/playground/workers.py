"""Starts the processes that do the page's jobs, and ends those that overstay."""

from __future__ import annotations

import asyncio
import os
import sys
from asyncio.subprocess import DEVNULL, PIPE, Process
from collections.abc import AsyncGenerator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from translator.playground.catalogue import copy_examples
from translator.playground.jobs import ASKING, Job, as_line
from translator.playground.limits import Limits
from translator.playground.problems import plain_problem

_RUNS_AT_ONCE = 4
# A run stops itself at its time limit, and says where it was. One that cannot is killed.
_GRACE_SECONDS = 3
_LONGEST_LINE = 2**26
_ENDED_EARLY = "The program's process ended early. It may have run out of memory."


class _Worker:
    """A process in a scratch folder of its own."""

    def __init__(self, process: Process, folder: TemporaryDirectory[str]) -> None:
        assert process.stdin and process.stdout
        self.process = process
        self.jobs, self.answers = process.stdin, process.stdout
        self._folder = folder

    @classmethod
    async def start(cls, limits: Limits) -> _Worker:
        folder = TemporaryDirectory(prefix="medley-playground-", ignore_cleanup_errors=True)
        copy_examples(Path(folder.name))
        # Programs write files in that folder, so it must never be searched for Python modules.
        search_path = os.pathsep.join(map(os.path.abspath, sys.path))
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "translator.playground.worker", as_line(limits).decode()),
            stdin=PIPE,
            stdout=PIPE,
            stderr=None if os.environ.get("MEDLEY_DEBUG") == "1" else DEVNULL,
            cwd=folder.name,
            env={**os.environ, "PYTHONPATH": search_path},
            limit=_LONGEST_LINE,
            start_new_session=True,  # Ctrl-C is for the server
        )
        return cls(process, folder)

    @property
    def is_alive(self) -> bool:
        return self.process.returncode is None

    def give(self, task: str, job: Job) -> None:
        self.jobs.write(as_line([task, job]))

    async def end(self) -> None:
        with suppress(ProcessLookupError):
            self.process.kill()
        self.jobs.close()
        await self.process.wait()
        self._folder.cleanup()


class Workers:
    """One process checks text as it is typed. Each run gets a new one, started ahead of time."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._all: set[_Worker] = set()
        self._waiting: dict[str, _Worker] = {}
        self._questions: dict[str, asyncio.Future[str | None]] = {}
        self._checking = asyncio.Lock()
        self._starting = asyncio.Lock()
        self._running = asyncio.Semaphore(_RUNS_AT_ONCE)
        self._is_closed = False

    async def warm_up(self) -> None:
        async with self._starting:
            for role in "check", "run":
                if role not in self._waiting and not self._is_closed:
                    self._waiting[role] = await self._start()

    async def close(self) -> None:
        async with self._starting:
            self._is_closed = True
        for name in self._questions:
            self.answer(name, None)
        await asyncio.gather(*map(self._end, list(self._all)))

    async def check(self, job: Job) -> bytes:
        """The answer of `checking.check`, as JSON."""
        async with self._checking:
            worker = await self._take("check", keep=True)
            worker.give("check", job)
            failure = _ENDED_EARLY
            try:
                async with asyncio.timeout(self._limits.translating_seconds):
                    if (answer := await worker.answers.readline()).endswith(b"\n"):
                        return answer
            except TimeoutError:
                failure = self._limits.too_slow_to_translate
            await self._end(worker)
            return as_line({"problems": [plain_problem(failure)]})

    async def run(self, task: str, job: Job, name: str | None) -> AsyncGenerator[bytes, None]:
        """The events of `running.run`, a line of JSON each. The last is always the end.

        Only a run that has a name can be answered when it asks for more input.
        """
        async with self._running:
            worker = await self._take("run")
            try:
                worker.give(task, job)
                async for lines in self._events(worker, name):
                    yield lines
            finally:
                await asyncio.shield(self._replace(worker))

    def answer(self, name: str, line: str | None) -> bool:
        """Gives whether the run of that name was waiting for a line."""
        question = self._questions.get(name)
        if question is None or question.done():
            return False
        question.set_result(line)
        return True

    async def _answer_to(self, name: str) -> str | None:
        question = self._questions[name] = asyncio.Future[str | None]()
        try:
            return await asyncio.wait_for(question, self._limits.answering_seconds)
        except TimeoutError:
            return None
        finally:
            self._questions.pop(name, None)

    async def _events(self, worker: _Worker, name: str | None) -> AsyncGenerator[bytes, None]:
        limits, now = self._limits, asyncio.get_running_loop().time
        deadline, late = now() + limits.translating_seconds, limits.too_slow_to_translate
        unfinished, has_started = b"", False
        try:
            while chunk := await asyncio.wait_for(worker.answers.read(2**16), deadline - now()):
                if not has_started:  # it says nothing until the translation is done
                    deadline = now() + limits.running_seconds + _GRACE_SECONDS
                    has_started, late = True, f"{limits.too_slow.capitalize()}."
                lines, line_end, unfinished = (unfinished + chunk).rpartition(b"\n")
                yield lines + line_end
                if (lines + line_end).endswith(as_line(ASKING)):
                    asked = now()
                    worker.jobs.write(as_line(await self._answer_to(name) if name else None))
                    deadline += now() - asked
            if await worker.process.wait() == 0:
                return
            failure, outcome = _ENDED_EARLY, "failed"
        except TimeoutError:
            failure, outcome = late, "stopped"
        yield as_line({"kind": "problem", **plain_problem(failure)})
        yield as_line({"kind": "end", "outcome": outcome})

    async def _take(self, role: str, keep: bool = False) -> _Worker:
        async with self._starting:
            worker = self._waiting.pop(role, None)
            if worker and not worker.is_alive:
                await self._end(worker)
            if not (worker and worker.is_alive):
                worker = await self._start()
            if keep:
                self._waiting[role] = worker
            return worker

    async def _start(self) -> _Worker:
        worker = await _Worker.start(self._limits)
        self._all.add(worker)
        if self._is_closed:
            await self._end(worker)
        return worker

    async def _replace(self, worker: _Worker) -> None:
        await self._end(worker)
        await self.warm_up()

    async def _end(self, worker: _Worker) -> None:
        await worker.end()
        self._all.discard(worker)
