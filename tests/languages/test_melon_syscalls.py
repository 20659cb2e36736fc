"""Syscalls: the handlers that Python registers, and the default ones."""

import hashlib
import re
import runpy
from unittest import mock

import pytest

import translator
from runtime_support import MedleyError, host, melon
from runtime_support.melon import handlers
from runtime_support.melon._syscall_table import SYSCALLS
from tests.support import ROOT, outcome, output_of


@pytest.fixture(autouse=True)
def _own_folder_and_handlers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with mock.patch.dict(handlers._registered, clear=True):
        yield


def test_a_handler_gets_plain_values_and_gives_the_result():
    handlers.register("echo", lambda *arguments: repr(arguments))
    program = 'print(syscall("echo", [1], {"a": null}, (true,)), syscall("echo"))'
    assert output_of(program, "melon") == "([1], {'a': None}, (True,)) ()\n"


def test_a_handler_may_change_a_list_and_call_back():
    handlers.register("fill", lambda items, make: items.append(make(True)))
    program = (
        'function same(x) return x; let xs = [1]; syscall("fill", xs, same); print(xs[1] == 1)'
    )
    assert output_of(program, "melon") == "false\n"


def test_a_named_syscall_fills_in_its_defaults():
    handlers.register(handlers.id_of("toggleStageManager"), lambda *arguments: list(arguments))
    program = "print(toggleStageManager(), toggleStageManager(1))"
    assert output_of(program, "melon") == '["true", "true"] [1, "true"]\n'


def test_other_python_objects_are_host_references():
    handlers.register("new", set)
    program = """
        let a = syscall("new");
        if (a) print(a, type(a), a == a, a == syscall("new"), [a].contains(syscall("new")));
        a.add(1);
    """
    result = outcome(program, "melon")
    assert result.output == "<HostReference> host_ref true false false\n"
    assert result.error == "a host_ref has no method `add`"


def test_a_handler_replaces_the_default_until_it_is_unregistered():
    lines = []
    handlers.register(handlers.id_of("print"), lines.append)
    translator.run("print(1, ['a'])", "melon")
    assert lines == ['1 ["a"]']
    handlers.unregister(handlers.id_of("print"))
    assert output_of("print(1)", "melon") == "1\n"


@pytest.mark.parametrize("call", ["exit(5)", 'syscall("is.workflow.actions.stop", "5")'])
def test_the_program_ends_even_if_the_handler_for_exit_returns(call):
    seen = set()
    handlers.register(handlers.id_of("exit"), seen.add)
    assert output_of(f"{call}; print('after')", "melon") == ""
    assert seen == {"5"}


def test_the_handler_for_input_must_give_a_string():
    handlers.register(handlers.id_of("input"), len)
    assert "must give a string, not a number" in outcome("input('?')", "melon").error


def test_an_exception_in_a_handler_is_an_error_at_the_call():
    handlers.register("invert", lambda n: 1 / n)
    result = outcome('print(1);\nsyscall("invert", 0);', "melon")
    assert result.line == 2
    assert result.error.startswith("the handler for `invert` failed (ZeroDivisionError")
    with pytest.raises(MedleyError) as caught:
        translator.run('syscall("invert", 0)', "melon")
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_handlers_are_called_through_the_host():
    handlers.register("ping", list)
    with mock.patch.object(host.Host, "call_out", return_value="replayed") as call_out:
        assert output_of('print(syscall("ping", 1))', "melon") == "replayed\n"
    call_out.assert_called_with("ping", list, (1,))


def test_bad_registrations_are_refused():
    with pytest.raises(TypeError, match="must be callable"):
        handlers.register("ping", "pong")
    with pytest.raises(TypeError, match="must be a string"):
        handlers.register(print, print)
    with pytest.raises(ValueError, match="did you mean `vibrate`"):
        handlers.id_of("vibrat")


def test_every_row_of_the_table_reaches_its_own_handler():
    for name in SYSCALLS:
        handlers.register(handlers.id_of(name), lambda *_, name=name: name)
    for name, (_, parameters, _) in SYSCALLS.items():
        arguments = [1 if each == "number" else "" for each in parameters.split()]
        assert name == "exit" or getattr(melon, name)(*arguments) == name


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("alert('m'); notify('m', 't'); speak('s')", "m\nt: m\ns\n"),
        ("print(confirm('go'), confirm('go', 't'))", "go [y/n] t: go [y/n] true false\n"),
        ("print(hash([1], 'sha1'))", hashlib.sha1(b"[1]").hexdigest() + "\n"),
        ("print(base64Encode('é'), base64Decode('w6k='), uppercase('é'))", "w6k= é É\n"),
        ("saveFile('f', 'a\\r\\n'); appendFile('f', [1]); print(getFile('f'))", "a\r\n[1]\n"),
        ("syscall('is.workflow.actions.showresult', 1, true)", "1 true\n"),
    ],
)
def test_default_handlers(program, expected):
    assert output_of(program, "melon", stdin=" YES \nnope\n") == expected


def test_wait_never_sleeps_a_negative_time():
    with mock.patch.object(host.Host, "sleep") as sleep:
        translator.run("wait(1.5); wait(-1)", "melon")
    assert sleep.call_args_list == [mock.call(1.5), mock.call(0)]


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("syscall('a.b')", "there is no handler for the syscall `a.b`"),
        ("reboot()", "no handler for `reboot`, the syscall `is.workflow.actions.reboot`"),
        ("syscall(1)", "`syscall` needs a string as its id, not a number"),
        ("alert()", "`alert` takes 1 to 2 arguments, but was given 0"),
        ("wait(true)", "`wait` needs a number, not a boolean"),
        ("hash(1, 'crc')", '`hash` does not know "crc"'),
        ("base64Decode('a b')", "not valid Base64"),
        ("base64Decode('/w==')", "not UTF-8"),
        ("getFile('absent.txt')", 'cannot read "absent.txt"'),
        ("saveFile('no/folder', 1)", 'cannot write "no/folder"'),
        ("saveFile(1, 1)", "`saveFile` needs a string as the path, not a number"),
    ],
)
def test_errors(program, message):
    assert message in outcome(program, "melon").error


def test_the_automation_example(tmp_path, capsys):
    (tmp_path / "Music").mkdir()
    for name in ("cat.JPG", "notes", "song.mp3", "Music/song.mp3"):
        (tmp_path / name).write_text(name)
    runpy.run_path(ROOT / "examples" / "melon" / "tidy_folder_host.py")["main"](tmp_path)
    assert capsys.readouterr().out.splitlines() == [
        "moved cat.JPG to Pictures",
        "left notes",
        "Music already has a song.mp3",
        "[Tidy] files moved: 1",
    ]
    assert (tmp_path / "Pictures" / "cat.JPG").exists()
    assert (tmp_path / "Music" / "song.mp3").read_text() == "Music/song.mp3"


def test_the_handlers_in_the_documentation(capsys):
    page = (ROOT / "docs" / "languages" / "melon.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(import translator.*?)```", page, re.DOTALL)
    exec(example, {})
    assert capsys.readouterr().out == example.partition("# prints ")[2]
