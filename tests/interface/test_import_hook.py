import pytest

GREETER = 'bello("ran") mef twice(n) { paratu n * 2 }'


@pytest.mark.parametrize("first", ["foo", "foo.minion"])
def test_every_spelling_gives_one_module_that_runs_once(project, first):
    project.write("foo.minion", GREETER)
    assert project.with_hook(f"""
        import {first}
        import foo, foo.minion, foo.minion as same
        from foo.minion import twice
        print(foo.minion is foo is same, twice is foo.twice, twice(4) == 8)
        """) == "ran\nTrue True True\n"


def test_packages(project):
    project.write("plain/__init__.py", "")
    project.write("plain/foo.minion", "la a = 1")
    project.write("loose/foo.minion", "la a = 2")
    project.write("own/__init__.minion", "la a = 3")
    project.write("own/inner.MINION", "la a = 4")
    assert project.with_hook("""
        import plain.foo.minion, loose.foo, own.minion, own.inner.minion
        from own import inner
        print(plain.foo.minion.a, loose.foo.a, own.a, own.minion.a, inner.a)
        """) == "1 2 3 3 4\n"


def test_reload_and_a_second_import_see_an_edit(project):
    project.write("foo.minion", "la a = 1")
    assert project.with_hook("""
        import importlib, pathlib, sys, foo.minion
        pathlib.Path("foo.minion").write_text("la a = 2")
        print(importlib.reload(foo.minion) is foo, foo.a)
        pathlib.Path("foo.minion").write_text("la a = 3")
        del sys.modules["foo"], sys.modules["foo.minion"]
        from foo.minion import a
        print(a)
        """) == "True 2\n3\n"


def test_a_variable_named_like_the_suffix_survives(project):
    project.write("foo.minion", 'la minion = "Bob" mef who() { paratu minion }')
    assert project.with_hook("from foo.minion import who; print(who())") == "Bob\n"


def test_the_order_of_sys_path_decides(project):
    project.write("one/a.minion", 'la origin = "minion"')
    project.write("two/a.py", 'origin = "python"')
    project.write("one/b.py", 'origin = "python"')
    project.write("two/b.minion", 'la origin = "minion"')
    assert project.with_hook("""
        import sys; sys.path[:0] = ["one", "two"]
        import a, b
        print(a.origin, b.origin)
        """) == "minion python\n"


def test_hand_written_python_wins_and_the_suffix_still_reaches_the_source(project):
    project.write("pkg/__init__.py", "word = 'python'")
    project.write("pkg/foo.py", "from . import word as origin")
    project.write("pkg/foo.minion", 'la origin = "minion"')
    assert project.with_hook("""
        import pkg.foo.minion
        print(pkg.foo.origin, pkg.foo.minion.origin)
        """) == "python minion\n"


def test_a_generated_file_never_shadows_its_source(project, medley):
    project.write("foo.minion", "la a = 1")
    assert medley("build", "foo.minion").status == 0
    project.write("foo.minion", "la a = 2")
    assert project.with_hook("import foo; print(foo.a)") == "2\n"


def test_two_sources_of_one_name(project):
    project.write("foo.minion", "la a = 1")
    project.write("foo.moon", "a is 2")
    ambiguous = "'foo' is ambiguous: import foo.minion or foo.moon\n"
    assert project.with_hook("""
        import foo.minion
        print(foo.minion.a, foo.moon.a)
        try: foo.a
        except AttributeError as error: print(error)
        try: from foo import a
        except ImportError as error: print(error)
        """) == "1 2\n" + ambiguous * 2


def test_the_standard_library_is_never_shadowed(project):
    project.write("colorsys.minion", "la a = 1")
    assert project.with_hook("""
        import colorsys.minion
        print(hasattr(colorsys, "rgb_to_hsv"), colorsys.minion.a)
        """) == "True 1\n"


def test_what_is_missing_is_still_not_found_and_uninstall_undoes_install(project):
    project.write("foo.minion", "la a = 1")
    project.write("bar.minion", "la a = 1")
    assert project.with_hook("""
        def attempt(name):
            try: __import__(name)
            except ModuleNotFoundError as error: print(error.name)
        for name in "nothing", "nothing.minion", "foo.moon", "foo.other", "json.minion":
            attempt(name)
        translator.install()
        translator.uninstall()
        attempt("bar")
        """).split() == ["nothing", "nothing", "foo.moon", "foo.other", "json.minion", "bar"]


def test_a_failed_import_raises_a_medley_error_and_leaves_no_module(project):
    project.write("early.minion", "bello(")
    project.write("late.minion", "la a = [1][3]")
    assert project.with_hook("""
        import sys, runtime_support
        for name in "early", "late":
            try: __import__(name + ".minion")
            except runtime_support.MedleyError as error:
                print(isinstance(error, SyntaxError), any(name in each for each in sys.modules
                                                          if each.startswith(name)))
        """) == "True False\nFalse False\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_traceback_shows_the_source(project, encoding):
    text = "mef share(n) {\r    paratu 12 / n\r}\r"
    path = project.write("foo.minion", text.encode(encoding))
    code = """
        import traceback, foo
        try: foo.share(0)
        except Exception: print(traceback.format_exc())
        """
    for _ in "translated", "cached":
        assert f'"{path}", line 2, in share\n    paratu 12 / n\n' in project.with_hook(code)


def test_an_import_leaves_the_host_s_settings_alone(project):
    project.write("foo.minion", "la a = 1")
    assert project.with_hook("""
        import gc, sys
        def state():
            return (sys.getrecursionlimit(), gc.isenabled(), gc.get_freeze_count(), sys.excepthook,
                    sys.stdout, sys.stdout.errors, sys.stdout.encoding)
        before = state()
        import foo
        print(state() == before)
        """) == "True\n"


def test_import_star_takes_only_the_programs_own_names(project):
    project.write("foo.moon", "action hello\n    print 1\nif false\n    unset is 1\nn is 2")
    assert project.with_hook("""
        names = {}
        exec("from foo.moon import *", names)
        print(sorted(names))
        """) == "['__builtins__', 'hello', 'n']\n"


def test_a_traceback_has_each_frame_of_the_program_once_and_none_of_the_translator(project):
    project.write("fails.moon", "action halve n\n    result 2 / n\nprint halve 0")
    project.write("broken.moon", "print 1 +")
    assert project.with_hook("""
        import os, traceback
        for code in "import fails", "import broken":
            try:
                exec(code)
            except Exception as error:
                frames = traceback.extract_tb(error.__traceback__)[2:]
                print([(os.path.basename(each.filename), each.lineno) for each in frames])
        """) == "[('fails.moon', 3), ('fails.moon', 2)]\n[]\n"
