"""An import leaves its host as it was, and a built program that owns its process ends quietly."""

import gc
import signal
import sys
import threading
from functools import partial

import pytest

import translator
from tests.robustness.dialects import DIALECTS, MELODEON, MELON, lines
from tests.support import file_name

_HOST = """
import gc, resource, signal, sys, threading
import translator
from runtime_support import MedleyError

def settings():
    streams = [(s, s.encoding, s.errors) for s in (sys.stdin, sys.stdout, sys.stderr)]
    return (
        sys.getrecursionlimit(), gc.isenabled(), gc.get_threshold(), gc.get_freeze_count(), streams,
        sys.excepthook, sys.get_int_max_str_digits(), resource.getrlimit(resource.RLIMIT_STACK),
        threading.stack_size(), signal.getsignal(signal.SIGINT), list(sys.path),
    )

sys.setrecursionlimit(400)
before = settings()
translator.install()
for name in sys.argv[1:]:
    module = __import__(name)
    assert settings() == before, name
    if hasattr(module, "endless"):
        try:
            module.endless(1)
        except (RecursionError, MedleyError):
            print(name, "was stopped by the host's limit")
assert settings() == before
"""


def test_an_import_or_a_built_module_changes_no_setting(project, medley):
    modules = []
    for dialect in DIALECTS:
        functions = [("same", "n")]
        if dialect is not MELODEON:
            functions.append(("endless", dialect.call % ("endless", "n")))
        for folder, name in (".", f"in_{dialect.name}"), ("sources", f"built_{dialect.name}"):
            path = f"{folder}/{file_name(dialect.name).replace('main', name)}"
            project.write(path, dialect.with_functions(functions, 1))
            modules.append(name)
    assert medley("build", "sources", "-o", ".").status == 0
    result = project.python("-c", _HOST, *modules, env={"PYTHONIOENCODING": "latin-1"})
    assert (result.status, result.err) == (0, "")
    assert result.out.count("was stopped by the host's limit") == 8


def test_an_imported_function_recurses_as_deep_as_its_host_allows(project):
    down = "function down(n) { if (n == 0) return 0; return 1 + down(n - 1); }"
    project.write("deep.melon", down)
    script = "import sys, deep; sys.setrecursionlimit(60_000); print(deep.down(50_000))"
    assert project.with_hook(script) == "50000\n"


@pytest.mark.parametrize(("ending", "status"), [("Ctrl-C", 130), ("closed pipe", 0)])
def test_a_built_program_ends_quietly(project, medley, ending, status):
    project.write("endless.moon", 'while true\n    test\n        print "é"\n    fail\n        skip')
    assert medley("build", "endless.moon").status == 0
    heeds_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options = {"env": {"LC_ALL": "C", "PYTHONUTF8": "0"}, "preexec_fn": heeds_ctrl_c}
    with project.start(sys.executable, "endless.py", **options) as process:
        try:
            assert process.stdout.readline() == "é\n"
            if ending == "Ctrl-C":
                process.send_signal(signal.SIGINT)
            else:
                process.stdout.close()
            assert (process.communicate(timeout=60)[1], process.returncode) == ("", status)
        finally:
            process.kill()


def test_threads_that_translate_at_once_put_the_settings_back():
    before = sys.getrecursionlimit(), gc.isenabled()
    results = []

    def translate(size):
        program = lines(*[MELON.show % " + ".join("1" * 40)] * size)
        results.append(translator.translate(program, "melon").count("print("))

    threads = [threading.Thread(target=translate, args=(size,)) for size in (5, 10, 15, 20)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(results) == [5, 10, 15, 20]
    assert (sys.getrecursionlimit(), gc.isenabled()) == before
