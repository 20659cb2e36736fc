"""The sessions shown in the manual's pages on the command line and on Python."""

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


@pytest.mark.parametrize("page", ["command-line", "durable-runs", "repl-and-explain"])
def test_a_page_of_commands(project, checkout, page):
    path = {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.defpath}
    session = "".join(blocks(checkout / f"docs/{page}.md", "console"))
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        assert project.run("sh", "-c", command, env=path, stderr=subprocess.STDOUT).out == shown


def test_the_sessions_at_a_prompt(project, checkout):
    for session in blocks(checkout / "docs/repl-and-explain.md", "repl"):
        language = session.partition(">")[0]
        entry = re.compile(rf"^(?:{language}>| +\.\.\.) (.*\n)", re.MULTILINE)
        typed = "".join(entry.findall(session))
        assert project.medley("repl", language, input=typed) == (0, entry.sub("", session), "")


def test_the_python_page(project, checkout):
    shutil.copytree(checkout / "examples/python", project.root, dirs_exist_ok=True)
    project.write("page.txt", "\n".join(blocks(checkout / "docs/python.md", "pycon")))
    assert project.python("-m", "doctest", "page.txt") == (0, "", "")


def test_the_example_in_five_languages(project, checkout):
    example = shutil.copytree(checkout / "examples/python", project / "example")
    assert project.python(example / "market.py") == (0, (example / "market.out").read_text(), "")
