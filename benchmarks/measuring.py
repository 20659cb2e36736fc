"""Times commands against one another, in CPU time and in alternation."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]

PYTHON = sys.executable
# Both would hide what users get: the first turns the cache off, the second slows printing.
_ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
}


class Sample(NamedTuple):
    seconds: float
    megabytes: float
    output: bytes


class Ratio(NamedTuple):
    """The median of the rounds' ratios, with the lowest and highest."""

    median: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.median:.2f} ({self.low:.2f}-{self.high:.2f})"


def tool(name: str) -> Path:
    """A command of this environment."""
    return Path(PYTHON).with_name(name)


def sample(command: Command, folder: Path) -> Sample:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as complaints:
        process = subprocess.Popen(
            command, cwd=folder, env=_ENVIRONMENT, stdout=output, stderr=complaints
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            complaints.seek(0)
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{complaints.read().decode()}")
        output.seek(0)
        kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
        return Sample(usage.ru_utime + usage.ru_stime, kilobytes / 1024, output.read())


def alternate(
    commands: Sequence[Command],
    folder: Path,
    rounds: int,
    before: Callable[[], None] = lambda: None,
) -> list[list[Sample]]:
    """Each command's samples. They take turns, so that a busy moment slows them all alike."""
    samples: list[list[Sample]] = [[] for _ in commands]
    for _ in range(rounds):
        for command, taken in zip(commands, samples, strict=True):
            before()
            taken.append(sample(command, folder))
    return samples


def ratio(samples: Sequence[Sample], baseline: Sequence[Sample]) -> Ratio:
    ratios = [a.seconds / b.seconds for a, b in zip(samples, baseline, strict=True)]
    return Ratio(statistics.median(ratios), min(ratios), max(ratios))
