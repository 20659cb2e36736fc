"""The examples give their stored output, and they and the benchmarks become clean Python."""

import json
import re
import shutil
import subprocess
import sys

import black
import pytest

from tests.support import EXAMPLES, ROOT, outcome, programs_under, translation
from translator import languages

BENCHMARKS = programs_under(ROOT / "benchmarks" / "programs")


def title(path):
    return f"{path.parent.name}/{path.name}"


@pytest.mark.parametrize("path", [p for p in EXAMPLES if p.with_suffix(".out").exists()], ids=title)
def test_an_example_gives_its_output(path, tmp_path, monkeypatch):
    shutil.copytree(path.parent, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    typed = path.with_suffix(".in")
    stdin = typed.read_text(encoding="utf-8") if typed.exists() else ""
    result = outcome(path.read_bytes(), languages.language_of(path.name), stdin, path.name)
    assert result.error is None, result.rendered
    assert result.output == path.with_suffix(".out").read_text(encoding="utf-8")


@pytest.mark.parametrize("language", languages.names())
def test_each_language_has_examples_and_benchmarks(language):
    assert len([path for path in EXAMPLES if path.parent.name == language]) >= 4
    assert len([path for path in BENCHMARKS if path.parent.name == language]) >= 2


@pytest.mark.parametrize("mode", ["module", "script"])
def test_the_python_is_clean_under_black_and_ruff(mode, tmp_path):
    unused = set()
    for path in EXAMPLES + BENCHMARKS:
        translated = translation(
            path.read_bytes(), languages.language_of(path.name), mode, str(path)
        )
        python, name = translated.formatted(path.name), f"{path.name.replace('.', '_')}.py"
        assert black.format_str(python, mode=black.Mode()) == python, path
        (tmp_path / name).write_text(python, encoding="utf-8")
        scopes = translated.analysis.scopes
        written = (v for v in scopes.names if not v.made_up and not scopes.usage.reads[v])
        unused |= {(name, scopes.names[variable]) for variable in written}
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--select", "F,E9"]
    done = subprocess.run([*command, "--output-format", "json"], cwd=tmp_path, capture_output=True)
    findings = [
        (each["filename"], each["message"])
        for each in json.loads(done.stdout)
        if each["code"] != "F841"
        or (each["filename"].rpartition("/")[2], re.findall("`(.*?)`", each["message"])[0])
        not in unused
    ]
    assert findings == []
