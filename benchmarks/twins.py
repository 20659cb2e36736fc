"""Runs each program against the same program written directly in Python."""

import shutil
import statistics
import tempfile
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import PYTHON, Command, Ratio, alternate, ratio, sample, tool
from translator import languages


class Row(NamedTuple):
    run: Ratio
    module: Ratio
    hy: Ratio | None
    lines: int
    twin_lines: int


def report(folder: Path, rounds: int, only: str) -> None:
    programs = sorted(p for p in folder.resolve().rglob("*") if languages.language_of(p.name))
    programs = [
        p for p in programs if p.with_suffix(".py").exists() and only in f"{p.parent.name}/{p.stem}"
    ]
    if not programs:
        raise SystemExit(f"no program with a Python twin under {folder}")
    print(f"{'CPU time against the twin':28}{'medley run':20}{'built as a module':20}Hy")
    rows: list[Row] = []
    for language, group in groupby(programs, lambda program: languages.language_of(program.name)):
        first = len(rows)
        for program in group:
            rows.append(row := _measure(program, rounds))
            print(
                f"{f'{language}/{program.stem}':28}{row.run!s:20}{row.module!s:20}{row.hy or ''}",
                flush=True,
            )
        run, module = (
            statistics.geometric_mean(each.median for each in column)
            for column in zip(*[(r.run, r.module) for r in rows[first:]], strict=True)
        )
        print(f"{'  geometric mean':28}{run:<20.2f}{module:.2f}")
    ours, theirs = sum(row.lines for row in rows), sum(row.twin_lines for row in rows)
    print(f"lines of --script output against the twins': {ours} / {theirs} = {ours / theirs:.2f}")


def _measure(program: Path, rounds: int) -> Row:
    with tempfile.TemporaryDirectory() as scratch:
        folder, twin, peer = Path(scratch), program.with_suffix(".py"), program.with_suffix(".hy")
        shutil.copyfile(program, folder / program.name)
        medley = tool("medley")
        sample([medley, "build", program.name, "-o", "built"], folder)
        commands: list[Command] = [
            [PYTHON, twin],
            [medley, "run", program.name],
            [PYTHON, Path("built", twin.name)],
        ]
        if peer.exists():
            commands.append([tool("hy"), shutil.copyfile(peer, folder / peer.name)])
        # This first turn also fills the caches.
        for command in commands:
            if sample(command, folder).output != program.with_suffix(".out").read_bytes():
                raise SystemExit(f"{' '.join(map(str, command))} gave the wrong output")
        baseline, *others = alternate(commands, folder, rounds)
        run, module, *hy = (ratio(each, baseline) for each in others)
        script = sample([medley, "show", "--script", program.name], folder).output
        lines = len(script.splitlines()), len(twin.read_bytes().splitlines())
        return Row(run, module, hy[0] if hy else None, *lines)
