"""Runs the programs in the manual.

A block tagged with a language is a program, and an `input` block just above it is what is typed.
The `output`, `error` and `python` blocks just below it must be what it gives.
"""

import re

import pytest

from tests.support import ROOT, outcome, python_of
from translator import languages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\S*)\n(.*?)^```\n", re.MULTILINE | re.DOTALL)
TAGS = {tag: name for name in languages.names() for tag in (name, f"medley-{name}")}


def runs_of_blocks(text):
    """The blocks that have no prose between them, with the line of each."""
    runs, end = [], None
    for block in BLOCK.finditer(text):
        if end is None or text[end : block.start()].strip():
            runs.append([])
        runs[-1].append((block[1], block[2], text.count("\n", 0, block.start()) + 1))
        end = block.end()
    return runs


def programs():
    for page in PAGES:
        for run in runs_of_blocks(page.read_text(encoding="utf-8")):
            for at, (tag, program, line) in enumerate(run):
                if tag not in TAGS:
                    continue
                typed = run[at - 1][1] if at and run[at - 1][0] == "input" else ""
                shown = {}
                for other, text, _ in run[at + 1 :]:
                    if other not in ("output", "error", "python"):
                        break
                    shown[other] = text
                yield pytest.param(TAGS[tag], program, typed, shown, id=f"{page.name}:{line}")


@pytest.mark.parametrize(("language", "program", "typed", "shown"), list(programs()))
def test_a_program_does_what_the_page_says(language, program, typed, shown, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = outcome(program, language, typed)
    assert result.rendered == shown.get("error", "")
    if "output" in shown:
        assert result.output == shown["output"]
    if "python" in shown:
        assert python_of(program, language) == shown["python"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
