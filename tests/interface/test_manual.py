"""The commands, prompts and Python that the manual shows."""

import os
import re
import shutil
import subprocess
import sysconfig

import pytest


def blocks(page, tag):
    found = re.findall(rf"^```{tag}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    assert found
    return found


@pytest.mark.parametrize(
    "page", ["README", "docs/command-line", "docs/durable-runs", "docs/repl-and-explain"]
)
def test_a_page_of_commands(project, checkout, page):
    project.write(
        "examples/moon/countdown.moon",
        (checkout / "examples/moon/countdown.moon").read_text("utf-8"),
    )
    path = {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.defpath, "COLUMNS": "100"}
    transcript = "".join(blocks(checkout / f"{page}.md", "console"))
    for step in re.split(r"^\$ ", transcript, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        assert project.run("sh", "-c", command, env=path, stderr=subprocess.STDOUT).out == shown


def test_the_transcripts_at_a_prompt(project, checkout):
    for transcript in blocks(checkout / "docs/repl-and-explain.md", "repl"):
        language = transcript.partition(">")[0]
        entry = re.compile(rf"^(?:{language}>| +\.\.\.) (.*\n)", re.MULTILINE)
        typed = "".join(entry.findall(transcript))
        assert project.medley("repl", language, input=typed) == (0, entry.sub("", transcript), "")


def test_the_python_page(project, checkout):
    shutil.copytree(checkout / "examples/python", project.root, dirs_exist_ok=True)
    project.write("page.txt", "\n".join(blocks(checkout / "docs/python.md", "pycon")))
    assert project.python("-m", "doctest", "page.txt") == (0, "", "")


def test_the_example_in_five_languages(project, checkout):
    example = shutil.copytree(checkout / "examples/python", project / "example")
    assert project.python(example / "market.py") == (0, (example / "market.out").read_text(), "")
