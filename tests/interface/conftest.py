"""A scratch folder in which to use Medley as a user does."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest

from translator import cli

_NOT_INHERITED = ("PYTHON", "MEDLEY", "COVERAGE", "PYTEST", "NO_COLOR", "COLUMNS")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


class Project:
    def __init__(self, root):
        self.root = root
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)}

    def __truediv__(self, name):
        return self.root / name

    def write(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        is_text = isinstance(content, str)
        path.write_bytes(textwrap.dedent(content).lstrip("\n").encode() if is_text else content)
        return path

    def start(self, *command, env=None, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        options = {"cwd": self.root, "encoding": "utf-8", **pipes, **options}
        return subprocess.Popen(command, env=self.environment | (env or {}), **options)

    def run(self, *command, input="", **options):
        with self.start(*command, **options) as process:
            try:
                out, err = process.communicate(input, timeout=300)
            finally:
                process.kill()
        return Outcome(process.returncode, out, err)

    def python(self, *arguments, **options):
        return self.run(sys.executable, *arguments, **options)

    def medley(self, *arguments, **options):
        return self.python("-m", "translator", *arguments, **options)

    def with_hook(self, code, **options):
        """What a new Python prints when it runs `code` with the import hook on."""
        script = "import translator; translator.install()\n" + textwrap.dedent(code)
        outcome = self.python("-c", script, **options)
        assert (outcome.status, outcome.err) == (0, "")
        return outcome.out

    def files(self):
        found = (path for path in self.root.rglob("*") if "__pycache__" not in path.parts)
        return sorted(path.relative_to(self.root).as_posix() for path in found if path.is_file())


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture
def medley(project, monkeypatch, capsys):
    """Carries out a command in this process, which is quicker. Not for `run`."""
    monkeypatch.chdir(project.root)
    monkeypatch.setattr(cli, "prepare_process", lambda: None)

    def carry_out(*words):
        status = cli.main(words)
        return Outcome(status, *capsys.readouterr())

    return carry_out
