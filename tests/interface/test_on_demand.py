import ast
from importlib import import_module
from pathlib import Path

import pytest

from translator import languages


@pytest.mark.parametrize("language", languages.names())
def test_a_runtime_s_names_are_those_that_it_declares(language):
    package = import_module(f"runtime_support.{language}")
    tree = ast.parse(Path(package.__file__).read_bytes())
    homes = {
        alias.name: node.module
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
        if alias.name in package.__all__ and not alias.asname
    }
    assert homes
    for name, home in homes.items():
        assert getattr(package, name) is getattr(import_module(home), name)
    assert not hasattr(package, "list_nothing")


def test_a_part_is_loaded_only_when_a_program_needs_it(project):
    code = """
        import sys
        from runtime_support.moon import list_add
        print(*(name in sys.modules for name in sys.argv[1:]))
        """
    project.write("main.py", code)
    parts = "runtime_support.moon._lists", "runtime_support.moon._drawing"
    assert project.python("main.py", *parts).out == "True False\n"
