"""Python's own tools, used on imported programs."""

import json

import pytest


@pytest.fixture(autouse=True)
def sources(project):
    project.write(
        "shop.minion",
        """
        "What a basket costs"
        mef price(count, each) {
            la total = count * each
            asa total > 100 {
                total -= 10
            }
            paratu total
        }
        """,
    )
    project.write(
        "pets.moon",
        """
        thing Dog
            has name
            action default name
                print "new dog"
            action greet other
                result name + " greets " + other
        """,
    )


def test_functions_and_instances_pickle_across_processes(project):
    project.with_hook("""
        import pickle, shop.minion, pets
        open("saved", "wb").write(pickle.dumps((shop.price, pets.Dog("Rex"))))
        """)
    assert project.with_hook("""
        import pickle
        price, dog = pickle.load(open("saved", "rb"))
        print(price(2, 3) == 6, dog.greet("you"))
        """) == "True Rex greets you\n"


def test_signatures_and_help(project):
    signatures, page = project.with_hook("""
        import inspect, shop, pets
        print(inspect.signature(shop.price), inspect.signature(pets.Dog))
        help(shop), help(pets)
        """).split("\n", 1)
    assert signatures == "(count, each) (name)"
    assert "price(count, each)\n        What a basket costs\n" in page
    assert "greet(self, other)" in page
    assert "retold" not in page and "retelling" not in page


def test_pdb_steps_through_the_source(project):
    out = project.with_hook(
        "import pdb, shop; pdb.runcall(shop.price, 20, 6)",
        input="next\nnext\np total == 120\nlist\ncontinue\n",
    )
    stops = [line for line in out.splitlines() if line.startswith("-> ")]
    assert stops == ["-> la total = count * each", "-> asa total > 100 {", "-> total -= 10"]
    assert "shop.minion(5)price()" in out and "True" in out and "mef price(count, each) {" in out


def test_pytest_needs_no_set_up_and_coverage_reports_source_lines(project):
    project.write("conftest.py", "import shop.minion")
    project.write("test_shop.py", "from shop import price\ndef test(): assert price(2, 3) == 6")
    project.write(".coveragerc", "[run]\nplugins = translator.coverage_plugin\nsource = .")
    tests = project.python("-m", "coverage", "run", "-m", "pytest", "-p", "no:hypothesispytest")
    assert tests.status == 0 and "1 passed" in tests.out
    files = json.loads(project.python("-m", "coverage", "json", "-q", "-o", "-").out)["files"]
    assert files["shop.minion"]["missing_lines"] == [5]
    assert {2, 3, 4, 7} <= set(files["shop.minion"]["executed_lines"])
    assert files["pets.moon"]["executed_lines"] == []


# In each, `make(1)` runs line 3 and leaves line 4 out.
MAKERS = {
    "a.melon": "// Makes\nfunction make(n) {\n if (n > 5)\n  return 0;\n return (n, [n]); }",
    "b.shl": "struct Box { var n = 0; }\nfunc make(n) {\n if n > 5 {\n  return 0; }\n"
    " return new Box{n: n}; }",
    "c.moon": "# Makes\naction make n\n    if n > 5\n        result 0\n    result Box n\n"
    "thing Box\n    has n\n    action default n\n        print n",
    "d.melo": "struct Box { n: Nat }\ndef make(n: Nat) =\n if n > 5 then\n  n + 1\n"
    " else Box { n: n }",
}


def test_every_language_pickles_stops_at_a_breakpoint_and_is_measured(project):
    for name, text in MAKERS.items():
        project.write(name, text)
    project.write(".coveragerc", "[run]\nplugins = translator.coverage_plugin\ninclude = ./*")
    project.write(
        "main.py",
        """
        import inspect, pdb, pickle, sys, translator
        translator.install()
        import a, b, c, d
        for module in a, b, c, d:
            made = pdb.runcall(module.make, 1) if sys.argv[1:] else module.make(1)
            make, copy = pickle.loads(pickle.dumps((module.make, made)))
            assert make is module.make and type(copy) is type(made) and repr(copy) == repr(made)
            assert list(inspect.signature(make).parameters) == ["n"]
        """,
    )
    assert project.python("-m", "coverage", "run", "main.py") == (0, "1\n", "")
    files = json.loads(project.python("-m", "coverage", "json", "-q", "-o", "-").out)["files"]
    to_line_5 = "tbreak 5\ncontinue\ncontinue\n"
    commands = to_line_5 * 3 + "tbreak __import__('d').make.__wrapped__\ncontinue\n" + to_line_5
    stops = project.python("main.py", "debug", input=commands).out
    for name, text in MAKERS.items():
        assert 3 in files[name]["executed_lines"] and 4 in files[name]["missing_lines"]
        assert f"{name}(5)make()\n-> {text.splitlines()[4].strip()}\n" in stops
