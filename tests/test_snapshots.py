"""Each snapshot holds a program above its Python or its error, so a change is read as a diff.

To add one, write only the program and run `pytest --update-snapshots`. A name that ends in
`_script` is translated in script mode.
"""

import re

import pytest

from tests.support import ROOT, outcome, python_of
from translator import TranslationError

SNAPSHOTS = sorted((ROOT / "tests" / "snapshots").glob("*/*.snap"))
RULE = re.compile(r"^-{8} (?:python|output|error) -{8}\n", re.MULTILINE)


def section(title, text):
    return f"-------- {title} --------\n{text}" if text else ""


@pytest.mark.parametrize("path", SNAPSHOTS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_snapshot(path, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stored, language = path.read_text(encoding="utf-8"), path.parent.name
    source = RULE.split(stored)[0]
    result = outcome(source, language)
    try:
        python = python_of(
            source, language, "script" if path.stem.endswith("_script") else "module"
        )
    except TranslationError:
        python = ""
    actual = source + section("python", python) + section("output", result.output)
    # How deep a runaway recursion gets depends on how deep the test runner already is.
    actual += section(
        "error", re.sub(r"\(\d+,\d+ times\)", "(thousands of times)", result.rendered)
    )
    if request.config.getoption("--update-snapshots"):
        path.write_text(actual, encoding="utf-8")
    else:
        assert actual == stored
