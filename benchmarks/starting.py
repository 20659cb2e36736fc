"""How soon Medley starts, and how its time grows with the size of a program."""

import shutil
import statistics
import tempfile
from pathlib import Path

from benchmarks.long_programs import SUFFIXES, long_program
from benchmarks.measuring import PYTHON, Command, alternate, ratio, sample, tool
from translator import languages

_ONE_LINE = {
    "one.minion": "bello(1 + 2)\n",
    "one.melon": "print(1 + 2);\n",
    "one.shl": "println(1 + 2);\n",
    "one.moon": "print 1 + 2\n",
    "one.melo": "1 + 2\n",
}


def report_start(rounds: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, medley = Path(scratch), tool("medley")
        files = {
            "launcher.py": "import re\n",
            "ours.minion": "la x = 1\n",
            "peer.hy": "(setv x 1)\n",
        }
        for name, text in (files | _ONE_LINE).items():
            (folder / name).write_text(text)

        def compare(title: str, command: Command, baseline: Command, cached: bool = True) -> None:
            sample(command, folder)
            before = (lambda: None) if cached else lambda: _clear_cache(folder)
            samples = alternate([command, baseline], folder, rounds * (6 if cached else 1), before)
            print(f"{title:72}{ratio(*samples)}", flush=True)

        libraries = [PYTHON, "-c", "import libcst, parsimonious, click"]
        for name in _ONE_LINE:
            run: Command = [medley, "run", name]
            compare(
                f"cached run of {name}, against a script that imports re",
                run,
                [PYTHON, "launcher.py"],
            )
            compare(f"first run of {name}, against importing the libraries", run, libraries, False)
        bare, hook = [PYTHON, "-c", "pass"], "import translator; translator.install(); import ours"
        compare("install() and a cached import, against bare Python", [PYTHON, "-c", hook], bare)
        compare("the same in Hy", [PYTHON, "-c", "import hy, peer"], bare)


def report_size(rounds: int) -> None:
    print(
        f"{'uncached run':14}{'hy2py / 2,000 lines':24}{'20,000 / 2,000 lines':24}memory for 20,000"
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder, medley = Path(scratch), tool("medley")
        (folder / "short.hy").write_text(long_program(".hy", 2000))
        for suffix in SUFFIXES:
            for name, lines in ("short", 2000), ("long", 20_000):
                (folder / f"{name}{suffix}").write_text(long_program(suffix, lines))
            commands: list[Command] = [
                [tool("hy2py"), "short.hy"],
                [medley, "run", f"short{suffix}"],
                [medley, "run", f"long{suffix}"],
            ]
            peer, short, long = alternate(commands, folder, rounds, lambda: _clear_cache(folder))
            memory = statistics.median(each.megabytes for each in long)
            language = languages.language_of(suffix)
            print(
                f"{language:14}{ratio(peer, short)!s:24}{ratio(long, short)!s:24}{memory:.0f} MB",
                flush=True,
            )


def _clear_cache(folder: Path) -> None:
    shutil.rmtree(folder / "__pycache__", ignore_errors=True)
