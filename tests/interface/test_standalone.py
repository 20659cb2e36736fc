import black
import pytest

BARE = "-I", "-S"  # a Python that can import nothing but its own library


@pytest.mark.parametrize(
    ("name", "source", "says"),
    [
        ("a.minion", "mef f(n) { paratu n - 1 } bello(f(43)) f([])", "an array"),
        ("a.melon", "function f(n) { return n - 1; } print(f(43)); f([]);", "list"),
        ("a.melon", 'function f(s) { return s.trim(); } print(f(" 42")); f([]);', "trim"),
        ("a.melon", "function f(n) { return abs(n); } print(f(-42)); f([]);", "abs"),
        ("a.shl", "func f(n) { return n - 1; } println(f(43)); f([]);", "list"),
        ("a.moon", "action f n\n    result n - 1\nprint f 43\nf list\n", "list"),
    ],
)
def test_it_runs_and_fails_as_a_built_file_does(project, medley, name, source, says):
    project.write(name, source)
    medley("build", name)
    built = project.python("a.py")
    assert medley("build", name, "--standalone").status == 0
    status, out, err = project.python(*BARE, "a.py")
    assert (status, out, err.splitlines()[0]) == (1, "42\n", built.err.splitlines()[0])
    assert says in err.splitlines()[0].lower()


def test_it_carries_only_what_it_uses_and_two_can_share_a_process(project, medley):
    project.write("small.minion", 'bello("runtime_support")')
    project.write("large.minion", "mef root(n) { la f = scroot paratu f(n) }")
    medley("build", ".", "--standalone")
    small, large = ((project / name).read_text() for name in ("small.py", "large.py"))
    assert "def scroot" in large and "def scroot" not in small and "melon" not in small
    code = "import small, large; print(large.root(2.25))"
    assert project.python("-S", "-c", code) == (0, "runtime_support\n1.5\n", "")


@pytest.mark.parametrize("source", ["bello(1)", "mef one() { paratu 1 }"])
def test_it_is_formatted_however_the_program_starts(project, medley, source):
    project.write("a.minion", source)
    medley("build", "a.minion", "--standalone")
    python = (project / "a.py").read_text()
    assert black.format_str(python, mode=black.Mode()) == python


@pytest.mark.parametrize(
    ("name", "source", "unused"),
    [("a.melon", "print(1);", "def atan2"), ("a.moon", "print 1", "def draw_")],
)
def test_an_unused_part_of_a_library_is_left_out(project, medley, name, source, unused):
    project.write(name, source)
    medley("build", name, "--standalone")
    assert unused not in (project / "a.py").read_text()


def test_it_recurses_as_deep(project, medley):
    project.write(
        "a.minion", "mef f(n) { asa n == 0 paratu 0 paratu f(n - 1) + 1 } bello(f(10000))"
    )
    medley("build", "a.minion", "--standalone", "--script")
    assert project.python(*BARE, "a.py") == (0, "10000\n", "")


def test_it_names_the_libraries_that_it_cannot_carry(project, medley):
    project.write("plain.melo", "def times(a: Nat, b: Nat) = a * b\n---\ntimes(6, 7)")
    project.write("hashing.melo", 'blake3("a")')
    status, _, err = medley("build", ".", "--standalone")
    assert (status, err.count("pip install")) == (0, 1)
    assert "hashing.melo needs libraries to run: pip install blake3\n" in err
    assert project.python(*BARE, "plain.py") == (0, "42\n", "")
    assert project.python("-S", "-c", "import plain; print(plain.times(2, 3))") == (0, "6\n", "")
