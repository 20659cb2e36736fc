"""The work of `medley build`: translate, decide where each file goes, write, and say so."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from runtime_support._header import generated_from
from runtime_support._report import Report, counted
from translator import languages
from translator.building.outputs import Output, plain_output
from translator.building.plan import targets_of
from translator.cli.console import CommandError, cannot, report_failure, say, show_reports
from translator.loading.files import sources_in, write_atomically
from translator.pipeline import Mode

_MANY_FILES = 5
_BAR_WIDTH = 24


class Builder:
    """Builds the same paths as often as asked, translating only what has changed."""

    def __init__(self, paths: Sequence[str], out: str | None, mode: Mode, standalone: bool) -> None:
        self.paths = paths
        self.inputs: set[str] = set()  # the absolute path of every file that a build has read
        self._out = out
        self._mode = mode
        self._standalone = standalone
        self._remembered: dict[tuple[str, Mode], Output] = {}
        self._outputs: dict[str, Output | None] = {}  # by absolute path; None after an error
        self._failures = 0
        self._progress = _Progress()

    def build(self, only_check: bool = False) -> bool:
        """Whether all went well. A bad file does not stop the others."""
        self._failures = 0
        changed, unchanged = [], 0
        for target, sources in targets_of(self._translate_all(), self._out).items():
            try:
                if len(sources) > 1:
                    clash = f"{' and '.join(sources)} would each be built as {target}"
                    raise CommandError(f"{clash}; rename one, or build them into separate folders")
                if output := self._outputs[os.path.abspath(sources[0])]:
                    if _deliver(output, sources[0], target, only_check):
                        changed.append(target)
                    else:
                        unchanged += 1
            except CommandError as error:
                self._fail(error)
        written = changed[0] if len(changed) == 1 else counted(len(changed), "file")
        parts = {
            f"wrote {written}": changed,
            f"{counted(unchanged, 'file')} up to date": unchanged,
            f"{counted(self._failures, 'file')} failed": self._failures,
        }
        say(", ".join(part for part, shown in parts.items() if shown) or "nothing to build")
        return not self._failures

    def _translate_all(self) -> list[tuple[str, list[str]]]:
        """Fill `_outputs`, and give each path's folder with its sources and those they use."""
        groups = [
            (path if os.path.isdir(path) else os.path.dirname(path), list(sources_in(path)))
            for path in self.paths
        ]
        listed = {os.path.abspath(source): source for _, group in groups for source in group}
        self._outputs = {}
        for done, (key, source) in enumerate(listed.items()):
            self._progress.show(done, len(listed))
            self._outputs[key] = self._translate(source, self._mode)
        self._progress.clear()
        used: dict[str, Mode] = {}
        for _, group in groups:
            for source in group:  # which grows, to take in what the used files use
                output = self._outputs[os.path.abspath(source)]
                strictly = self._mode == "strict" or output and output.uses_strictly
                mode: Mode = "strict" if strictly else "module"
                for other in output.uses if output else ():
                    if used.get(key := os.path.abspath(other)) not in (mode, "strict"):
                        used[key] = mode
                        self._translate_used(listed.get(key, other), mode, importer=source)
                    if other not in group:
                        group.append(other)
        return groups

    def _translate_used(self, source: str, mode: Mode, importer: str) -> None:
        key = os.path.abspath(source)
        # Another program calls into it, so it cannot be a script.
        if key not in self._outputs or (self._outputs[key] and self._mode != mode):
            self._outputs[key] = self._translate(source, mode, importer)

    def _translate(self, source: str, mode: Mode, importer: str = "") -> Output | None:
        output = self._remembered.get((source, mode))
        if output and output.is_current():
            return output
        self.inputs.add(os.path.abspath(source))
        language = str(languages.language_of(importer) or languages.language_of(source))
        try:
            if self._standalone:
                from translator.building.standalone import standalone_output

                output = standalone_output(source, language, mode)
            else:
                output = plain_output(source, language, mode)
        except Exception as error:
            self._fail(cannot("read", source, error) if isinstance(error, OSError) else error)
            return None
        self._remembered[source, mode] = output
        self.inputs.update(map(os.path.abspath, output.inputs))
        if output.warnings or output.needs:
            self._progress.clear()
            show_reports(each.report() for each in output.warnings)
        if output.needs:
            say(f"note: {source} needs libraries to run: pip install {' '.join(output.needs)}")
        return output

    def _fail(self, error: Exception) -> None:
        self._progress.clear()
        self._failures += 1
        report_failure(error)


def _deliver(output: Output, source: str, target: str, only_check: bool) -> bool:
    """Bring `target` up to date, and say whether it had to change."""
    content = output.python.encode()
    exists = os.path.lexists(target)
    if exists and not generated_from(target):
        raise CommandError(
            f"{target} was not generated by Medley, so {source} will not overwrite it; "
            "move it, or build elsewhere with -o"
        )
    try:
        # Git may have changed the line ends on checkout.
        old = Path(target).read_bytes().replace(b"\r\n", b"\n") if exists else b""
        if old == content:
            return False
        if only_check:
            state = "out of date" if exists else "missing"
            raise CommandError(f"{target} is {state}; build {source} to update it")
        write_atomically(target, content, os.stat(target).st_mode & 0o777 if exists else 0o666)
    except OSError as error:
        raise cannot("write", target, error) from None
    if old and old.partition(b"\n")[0] != content.partition(b"\n")[0]:
        say(f"note: {target} was built from another source before, and is now built from {source}")
    if not exists and (name := Path(target).stem) in sys.stdlib_module_names:
        message = f"{target} hides Python's own `{name}` module from the files beside it"
        hint = f"if they fail under `python`, give {source} another name"
        show_reports([Report("warning", message, hint=hint)])
    return True


class _Progress:
    """A bar on the terminal's last line, when there are files enough to wait for."""

    def __init__(self) -> None:
        self._shown = ""

    def show(self, done: int, total: int) -> None:
        if total >= _MANY_FILES and sys.stderr.isatty():
            bar = ("#" * (_BAR_WIDTH * done // total)).ljust(_BAR_WIDTH, "-")
            self._shown = f"building [{bar}] {done}/{total}"
            print(f"\r{self._shown}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            sys.stderr.write(f"\r{' ' * len(self._shown)}\r")
            self._shown = ""
