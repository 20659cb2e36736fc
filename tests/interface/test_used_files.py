"""A Moon program that uses other files, by every way of running it."""

import pytest

OUTPUT = "counter ran\n2\n"


@pytest.fixture(autouse=True)
def sources(project):
    project.write(
        "lib/counter.moon",
        """
        print "counter ran"
        count is 0
        action bump step
            count is count + step
        """,
    )
    project.write("app/helper.moon", 'from "../lib/counter.moon" use *\nbump 1\n')
    project.write(
        "app/main.moon",
        """
        from "helper.moon" use *
        from "../lib/counter.moon" use *
        bump 1
        print count
        """,
    )


@pytest.mark.parametrize("flags", [[], ["--strict"]])
def test_each_file_runs_once_from_any_folder(project, flags):
    assert project.medley("run", "../app/main.moon", *flags, cwd=project / "lib") == (0, OUTPUT, "")


@pytest.mark.parametrize("order", ["main, counter", "counter, main"])
@pytest.mark.parametrize("built", [False, True])
def test_import_gives_the_same_module(project, medley, order, built):
    if built:
        medley("build", "app/main.moon")
    assert project.with_hook(f"""
        import sys; sys.path[:0] = ["app", "lib"]
        if {built}: translator.uninstall()
        import {order}
        print(counter.count)
        """) == OUTPUT + "2\n"


def test_build_takes_the_used_files_along_and_stays_inside_the_output_folder(project, medley):
    assert medley("build", "app", "--script", "-o", "out").status == 0
    built = [name for name in project.files() if name.endswith(".py")]
    assert built == ["out/app/helper.py", "out/app/main.py", "out/lib/counter.py"]
    assert project.python("out/app/main.py") == (0, OUTPUT, "")
    (project / "out/lib/counter.py").unlink()
    status, _, err = project.python("out/app/main.py")
    assert status == 1 and "counter.py, which is missing" in err


def test_a_standalone_file_carries_them(project, medley):
    assert medley("build", "app/main.moon", "--standalone", "-o", "out").status == 0
    assert [name for name in project.files() if name.endswith(".py")] == ["out/main.py"]
    assert project.python("-I", "-S", "out/main.py") == (0, OUTPUT, "")


def test_an_error_names_the_used_file(project):
    project.write("app/helper.moon", 'from "../lib/counter.moon" use *\nbump null\n')
    status, _, err = project.medley("run", "app/main.moon")
    assert status == 1 and "--> lib/counter.moon:4:" in err
