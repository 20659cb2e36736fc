import os
import shutil
import sys

import libcst
import pytest

from translator.loading.cache import CacheFile

NODE_MODULES = {f"libcst._nodes.{each}" for each in ("op", "expression", "statement", "whitespace")}
HEAVY = {"black", "click", "libcst", "parsimonious", "translator.pipeline"}


def traced_run(project, *words, **options):
    """The output of `medley run`, and the modules that it imported."""
    code = """import sys, translator.cli
status = translator.cli.main(sys.argv[1:])
print(*sys.modules, file=sys.stderr)
sys.exit(status)"""
    status, out, err = project.python("-c", code, "run", *words, **options)
    assert status == 0, err
    return out, set(err.split())


def test_a_first_run_needs_no_click_and_a_second_no_translator(project):
    project.write("foo.minion", "bello(n)")
    out, imported = traced_run(project, "foo.minion", "--set", "n=1")
    assert (out, imported & HEAVY) == ("1\n", HEAVY - {"black", "click"})
    out, imported = traced_run(project, "--set=n=2", "--seed", "1", "foo.minion")
    assert (out, imported & HEAVY) == ("2\n", set())
    assert [each.name.startswith("foo.minion.") for each in project.root.glob("*/*")] == [True]


def test_a_cached_import_loads_next_to_nothing(project):
    project.write("foo.minion", "la a = 1")
    code = "import sys; before = set(sys.modules); import foo; print(*set(sys.modules) - before)"
    assert "libcst" in project.with_hook(code).split()
    assert not set(project.with_hook(code).split()) & {*HEAVY, "typing", "re", "linecache"}


def test_an_edit_that_keeps_the_size_and_the_time(project):
    path = project.write("foo.minion", "bello(1)")
    before = path.stat()
    assert project.medley("run", "foo.minion").out == "1\n"
    project.write("foo.minion", "bello(2)")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert project.medley("run", "foo.minion").out == "2\n"


def test_declarations_are_part_of_the_key(project):
    project.write("foo.minion", "n = 2")
    assert project.medley("run", "foo.minion", "--set", "n=1").status == 0
    assert project.medley("run", "foo.minion", "--final", "n=1").status == 1


def test_an_edit_to_an_imported_file(project):
    project.write("main.melo", "import lib\n---\nanswer()")
    for answer in "41", "42":
        project.write("lib.melo", f"provide answer\ndef answer() = {answer}")
        assert project.medley("run", "main.melo").out == f"{answer}\n"


def test_warnings_are_shown_again_from_the_cache(project):
    project.write("foo.minion", 'bello("café")'.encode("cp1252"))
    first = project.medley("run", "foo.minion")
    assert first.out == "café\n" and "Windows-1252" in first.err
    assert project.medley("run", "foo.minion") == first


def test_a_change_to_the_translator(project, checkout):
    for folder in "translator", "runtime_support", "grammars":
        shutil.copytree(checkout / folder, project / folder)
    project.write("foo.minion", "bello(1)")
    traced_run(project, "foo.minion")
    assert not traced_run(project, "foo.minion")[1] & HEAVY
    with open(project / "grammars/minionese.peg", "a") as grammar:
        grammar.write("# a new release\n")
    assert "libcst" in traced_run(project, "foo.minion")[1]


def test_a_moved_folder(project):
    project.write("old/foo.minion", "mef f() { paratu 1 }")
    code = "import foo; print(foo.f.__code__.co_filename)"
    project.with_hook(code, cwd=project / "old")
    (project / "old").rename(project / "new")
    assert project.with_hook(code, cwd=project / "new") == f"{project / 'new/foo.minion'}\n"


def test_any_damage_to_a_cache_file_is_noticed(project, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(sys, "pycache_prefix", None)
    source = project.write("foo.minion", "")
    source.chmod(0o600)
    cache = CacheFile(str(source), "minionese", "test", key=1)
    cache.write({"code": [1, 2, 3]})
    assert cache.read() == {"code": [1, 2, 3]}
    [file] = project.root.glob("__pycache__/*")
    assert file.stat().st_mode & 0o777 == 0o600
    good = file.read_bytes()
    for at in range(len(good)):
        for damaged in good[:at], good[:at] + bytes([good[at] ^ 1]) + good[at + 1 :]:
            file.write_bytes(damaged)
            assert cache.read() is None


def test_a_folder_that_cannot_hold_a_cache(project):
    project.write("foo.minion", "bello(1)")
    project.write("__pycache__", "a file, which stops even the superuser")
    assert project.medley("run", "foo.minion") == (0, "1\n", "")


@pytest.mark.parametrize("setting", ["PYTHONDONTWRITEBYTECODE", "PYTHONPYCACHEPREFIX"])
def test_python_s_own_settings_are_honoured(project, monkeypatch, setting):
    is_off = setting == "PYTHONDONTWRITEBYTECODE"
    monkeypatch.setattr(sys, "dont_write_bytecode", is_off)
    monkeypatch.setattr(sys, "pycache_prefix", None if is_off else str(project / "elsewhere"))
    cache = CacheFile(str(project.write("foo.minion", "")), "minionese", "test", key=1)
    cache.write(5)
    assert cache.read() == (None if is_off else 5)
    assert not (project / "__pycache__").exists()


def test_processes_that_race(project):
    project.write("foo.minion", "bello(1)")
    command = sys.executable, "-m", "translator", "run", "foo.minion"
    racers = [project.start(*command) for _ in range(3)]
    assert [racer.communicate() for racer in racers] == [("1\n", "")] * 3
    assert len(list(project.root.glob("__pycache__/*"))) == 1
    assert not traced_run(project, "foo.minion")[1] & HEAVY


def test_a_first_run_loads_only_libcst_s_nodes_and_the_rest_is_still_there(project):
    project.write("foo.minion", "bello(1)")
    imported = traced_run(project, "foo.minion")[1]
    assert "libcst" in imported
    assert not imported & {"libcst.metadata", "libcst._parser"}
    code = """
from translator.cli import quick_loading; quick_loading.begin()
import libcst, sys
early = {name: getattr(libcst, name) for name in sys.argv[1:]}
print(libcst.parse_module("x = 1").code, [n for n in early if early[n] is not getattr(libcst, n)])
"""
    nodes = [n for n, c in vars(libcst).items() if getattr(c, "__module__", "") in NODE_MODULES]
    assert {"List", "Name", "If"} <= set(nodes)
    assert project.python("-c", code, *nodes) == (0, "x = 1 []\n", "")
