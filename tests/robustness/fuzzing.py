"""A mutation fuzzer: any input must give a diagnostic, or Python that compiles.

`make fuzz` runs it for a long time, and test_fuzzing.py for a moment.
"""

import contextlib
import resource
import signal
import tempfile
import time
import traceback
from collections import Counter
from importlib import import_module
from pathlib import Path
from random import Random
from unittest import mock

import click

from runtime_support.host import Host
from tests.robustness.mutations import mutated, programs_in, tokens_of
from tests.support import MODES, ROOT, file_name, outcome, translation
from translator import TranslationError, languages

_POOL_SIZE = 300
_MEMORY = 2 * 2**30
_SECONDS_TO_TRANSLATE, _SECONDS_TO_RUN = 10, 0.2


class TooSlow(BaseException):
    """No program can catch this."""


def mutants(language, random, accepted, folders=()):
    """Endless damaged programs. Those that the caller adds to `accepted` are damaged further."""
    snapshots = sorted((ROOT / "tests" / "snapshots" / language).glob("*.snap"))
    seeds = [text for _, text in programs_in(language, "examples", *folders)]
    seeds += [path.read_text(encoding="utf-8").partition("-" * 8)[0] for path in snapshots]
    generate = import_module(f"tests.generators.{language}").program
    while True:
        del accepted[:-_POOL_SIZE]
        text = random.choice(random.choice([seeds, accepted or seeds]))
        if random.random() < 0.03:
            text = generate(random)
        for _ in range(random.choice([1, 1, 1, 2, 4])):
            text = mutated(text, random.choice(seeds), random)
        yield text


def translates(text, language, mode):
    """False for a diagnostic, True for Python that compiles. Anything else raises."""
    try:
        translated = translation(text, language, mode)
        translated.code(for_import=mode == "module")
    except TranslationError as error:
        assert error.render().startswith(("error: ", "warning: "))
        return False
    for warning in translated.analysis.all_warnings():
        warning.report()
    if mode == "script":
        compile(translated.formatted(file_name(language)).encode(), "built.py", "exec")
    return True


@contextlib.contextmanager
def _cpu_limit(seconds):
    def stop(*_):
        raise TooSlow

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _verdict(text, language, mode, runs):
    """The word "refused" or "translated", or a line that tells one fault from another."""
    try:
        with _cpu_limit(_SECONDS_TO_TRANSLATE):
            if not translates(text, language, mode):
                return "refused"
        if runs:
            with contextlib.suppress(TooSlow), _cpu_limit(_SECONDS_TO_RUN):
                outcome(text, language, "2\n" * 9)
    except TooSlow:
        return "too slow to translate"
    except Exception as error:
        last = traceback.extract_tb(error.__traceback__)[-1]
        return f"{type(error).__name__} at {Path(last.filename).name}:{last.lineno}"
    return "translated"


def _shrunk(text, still_fails):
    for split in (lambda t: t.splitlines(keepends=True), _tokens_with_spaces):
        pieces = split(text)
        for size in (32, 8, 4, 3, 2, 1):
            for at in reversed(range(0, len(pieces), size)):
                if still_fails("".join(shorter := pieces[:at] + pieces[at + size :])):
                    pieces = shorter
        text = "".join(pieces)
    return text


def _tokens_with_spaces(text):
    starts = [0, *(token.start() for token in tokens_of(text)[1:])]
    return [text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def fuzz(language, seconds, seed, runs, folders):
    """Print each new fault with a small program that shows it, and count the verdicts."""
    random, accepted, counts = Random(seed), [], Counter()
    end = time.monotonic() + seconds
    for text in mutants(language, random, accepted, folders):
        mode = random.choice(MODES)
        verdict = _verdict(text, language, mode, runs)
        counts[verdict] += 1
        if verdict == "translated":
            accepted.append(text)
        elif verdict != "refused" and counts[verdict] == 1:
            if not verdict.startswith("too slow"):
                text = _shrunk(
                    text, lambda t, m=mode, v=verdict: _verdict(t, language, m, runs) == v
                )
            print(f"{language}, {mode} mode: {verdict}\n    {text!r}", flush=True)
        if time.monotonic() > end:
            break
    return counts


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(languages.names()))
@click.option("--minutes", default=10.0, show_default=True, help="For each language.")
@click.option("--seed", default=lambda: int(time.time()), type=int)
@click.option("--run", "runs", is_flag=True, help="Also run what translates, in all three modes.")
@click.option(
    "--also",
    "folders",
    multiple=True,
    type=click.Path(exists=True, resolve_path=True),
    help="A folder with more programs to start from.",
)
def main(names, minutes, seed, runs, folders):
    """Fuzz the languages that are named, or all of them."""
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, resource.getrlimit(resource.RLIMIT_AS)[1]))
    faults = 0
    # A damaged program must not wait, nor write where it likes, and each mode needs the same clock.
    silenced = dict.fromkeys(("sleep", "write_file", "remark"), lambda *_, **__: None)
    harmless = mock.patch.multiple(Host, now=lambda _: 1e9, **silenced)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch), harmless:
        for language in names or languages.names():
            counts = fuzz(language, minutes * 60, seed, runs, folders)
            print(f"{language}, seed {seed}: {counts.total():,} inputs, {dict(counts)}", flush=True)
            faults += len(counts.keys() - {"refused", "translated"})
    raise SystemExit(bool(faults))


if __name__ == "__main__":
    main()
