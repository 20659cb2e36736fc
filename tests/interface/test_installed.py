"""Medley as a wheel, in an environment of its own."""

import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    builder = WheelBuilder(str(Path(__file__).parents[2]))
    [path] = builder.build(directory=str(tmp_path_factory.mktemp("dist")), versions=["standard"])
    return path


@pytest.fixture(scope="module")
def scripts(tmp_path_factory, wheel):
    """The environment's `bin`. It borrows this one's libraries, so it needs no network."""
    root = tmp_path_factory.mktemp("environment")
    venv.create(root, symlinks=True)
    install = "--python", root / "bin/python", "install", "--quiet", "--no-deps", "--no-index"
    subprocess.run([sys.executable, "-m", "pip", *install, wheel], check=True)
    [packages] = root.glob("lib/*/site-packages")
    # Python does not read the .pth files of a folder added this way, so the checkout stays out.
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    return root / "bin"


@pytest.fixture
def hooked(project, scripts):
    assert project.run(scripts / "medley", "hook", "install").status == 0
    yield lambda *arguments: project.run(scripts / "python", *arguments)
    assert project.run(scripts / "medley", "hook", "uninstall").status == 0


def test_the_wheel_holds_two_typed_packages_and_the_licence(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    packages = {name.partition("/")[0] for name in names if ".dist-info/" not in name}
    assert packages == {"translator", "runtime_support"}
    assert {f"{package}/py.typed" for package in packages} <= set(names)
    assert any(name.endswith("/LICENSE") for name in names)


def test_the_installed_command_runs_a_program(project, scripts):
    project.write("a.minion", "bello(6 * 7)")
    assert project.run(scripts / "medley", "run", "a.minion") == (0, "42\n", "")
    where = project.run(scripts / "python", "-c", "import translator; print(translator.__file__)")
    assert where.out.startswith(str(scripts.parent))


def test_a_profiler_of_the_command_gets_control_back(project, scripts):
    project.write("a.minion", "bello(1)")
    profiled = "-m", "cProfile", scripts / "medley", "run", "a.minion"
    assert "function calls" in project.run(scripts / "python", *profiled).out


def test_the_hook_goes_on_and_off(project, scripts):
    project.write("a.minion", "")
    for command, status in ("install", "installed: "), ("uninstall", "not installed"):
        for _ in "once", "and again":
            assert project.run(scripts / "medley", "hook", command).status == 0
        assert project.run(scripts / "medley", "hook", "status").out.startswith(status)
        imported = project.run(scripts / "python", "-c", "import a")
        assert (imported.status == 0) == (command == "install")


@pytest.mark.parametrize("name", ["deep", "deep.minion"])
def test_python_m_runs_a_program_once_as_the_main_one(project, hooked, name):
    project.write(
        "deep.minion",
        """
        mef f(n) { asa n == 0 paratu 0 paratu f(n - 1) + 1 }
        bello(f(10000))
        f("x")
        """,
    )
    status, out, err = hooked("-m", name)
    assert (status, out) == (1, "10000\n")
    assert err.startswith("error: ") and "--> deep.minion:1:" in err


def test_a_built_file_still_sets_itself_up_under_the_hook(project, medley, hooked):
    project.write("a.minion", "bello([1][2])")
    medley("build", "a.minion")
    assert hooked("a.py").err.startswith("error: ")


def test_multiprocessing_with_spawn(project, hooked):
    project.write("sums.minion", "mef half(n) { paratu n / 2 }")
    project.write(
        "main.py",
        """
        import multiprocessing
        from sums.minion import half
        if __name__ == "__main__":
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                print(pool.map(half, [1, 3]))
        """,
    )
    assert hooked("main.py") == (0, "[0.5, 1.5]\n", "")
