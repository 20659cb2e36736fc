"""The server and its processes, through HTTP."""

import http.client
import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import closing
from urllib.parse import urlsplit

import pytest
from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT
from translator.playground.catalogue import catalogue
from translator.playground.limits import Limits

POSTED = "colour", "check", "run", "explain", "answer"
HELLO = {"name": "a.minion", "text": "bello(6 * 7)"}


@pytest.fixture(scope="module")
def scratch_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("scratch")
        patch.setattr(tempfile, "tempdir", str(folder))
        yield folder


@pytest.fixture(scope="module")
def address(serving, scratch_folders):
    with serving(running_seconds=300) as address:
        yield address


def send(address, path="", job=None, **headers):
    url = urlsplit(address + path)
    connection = http.client.HTTPConnection(url.netloc, timeout=300)
    body = json.dumps(job).encode() if isinstance(job, dict | list) else job
    connection.request(
        "POST" if body else "GET",
        f"{url.path}?{url.query}",
        body,
        {"Connection": "close"} | headers,
    )
    return connection.getresponse()


def status(*request, **headers):
    with closing(send(*request, **headers)) as response:
        return response.status


def events_of(address, name, text):
    return [json.loads(line) for line in send(address, "run", {"name": name, "text": text})]


@pytest.mark.parametrize("path", ["", "main.js", "catalogue", *POSTED])
def test_every_request_needs_the_token(address, path):
    origin, token = address.rstrip("/").rsplit("/", 1)
    job = HELLO if path in POSTED else None
    for wrong in "", f"{token[:-1]}/", f"{token}x/", "%C3%A9/":
        assert status(f"{origin}/{wrong}", path, job) == 403


def test_host_and_origin_are_checked(address):
    own, port = urlsplit(address).netloc, urlsplit(address).port
    assert status(address, Origin=f"http://{own}") == 200
    assert status(address, Host=f"localhost:{port}") == 200
    for host in f"elsewhere.invalid:{port}", "127.0.0.1", f"{own}.invalid":
        assert status(address, Host=host) == 403
    for origin in "null", "http://elsewhere.invalid", "http://127.0.0.1", f"https://{own}":
        assert status(address, "run", HELLO, Origin=origin) == 403


@pytest.mark.parametrize("path", ["", "icon.svg", "missing"])
def test_every_answer_has_the_policy(address, path):
    with closing(send(address, path)) as response:
        policy = response.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'; script-src 'self';") and "unsafe" not in policy


def test_only_the_page_is_served(address):
    assert status(address, "../server.py") == status(address, "%2e%2e/server.py") == 404


def test_request_size_is_capped(address):
    assert status(address, "check", b"{", **{"Content-Length": str(256 * 1024 + 1)}) == 413
    assert status(address, "check", b"0\r\n\r\n", **{"Transfer-Encoding": "chunked"}) == 411


@pytest.mark.parametrize(
    "job",
    [
        b"\xff",
        b"[" * 5000,
        ["a.minion", ""],
        {"name": "a.minion"},
        HELLO | {"text": 1},
        HELLO | {"more": ""},
        HELLO | {"mode": "quick"},
        HELLO | {"name": "a.py"},
        HELLO | {"name": "../a.minion"},
    ],
    ids=lambda job: str(job)[:50],
)
def test_a_bad_job_is_refused(address, job):
    assert status(address, "run", job) == 400


def test_half_a_character_is_replaced(address):
    answer = json.load(send(address, "check", HELLO | {"text": 'bello("\ud83c")'}))
    assert ["string", '"\ufffd"'] in answer["python"]


def test_a_run_starts_afresh_and_what_it_writes_is_never_imported(address):
    text = 'saveFile("_random.py", "oops"); saveFile("colorsys.py", "oops"); print(random() < 1);'
    text += (
        'saveFile("_blake2.py", "oops"); saveFile("base64.py", "oops"); print(base64Encode("a"))'
    )
    events = events_of(address, "a.melon", text)
    assert [each["text"] for each in events if each["kind"] == "output"] == ["true\n", "YQ==\n"]
    events = events_of(address, "a.moon", 'use file\nprint file exists "base64.py"')
    assert {"kind": "output", "text": "false\n"} in events


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
def test_memory_is_capped(address):
    text = 'rows is list\nwhile true\n    list add rows "x" * 600000000\n    print "more"'
    _, *shown, problem, _ = events_of(address, "a.moon", f"use list\n{text}")
    assert len(shown) <= 1 and "memory" in problem["text"]


def test_hanging_up_ends_a_silent_run_and_removes_its_folder(address, scratch_folders):
    job = {"name": "a.melon", "text": 'saveFile("mark", ""); print(1); while (true) {}'}
    with closing(send(address, "run", job)) as response:
        assert [json.loads(response.readline())["kind"] for _ in range(2)] == ["start", "output"]
        [mark] = scratch_folders.glob("*/mark")
        assert "python" in json.load(send(address, "check", HELLO))
    for _ in range(1200):
        if mark.exists():
            time.sleep(0.05)
    assert not mark.exists()


def test_a_run_that_cannot_stop_itself_is_killed(serving, monkeypatch):
    # The server's deadline is brought before the run's own.
    monkeypatch.setattr("translator.playground.workers._GRACE_SECONDS", -299)
    with serving(running_seconds=300) as address:
        *_, problem, end = events_of(address, "a.minion", "weebo da {}")
    assert problem["text"] == "The program was stopped after 300 seconds."
    assert end["outcome"] == "stopped"


def test_a_question_that_nobody_answers_ends_the_input(serving):
    with serving(answering_seconds=0.01) as address:
        *_, question, problem, _ = send(
            address, "run?run=a", {"name": "a.melon", "text": "input()"}
        )
        assert json.load(send(address, "answer?run=a", b'"too late"')) is False
    assert json.loads(question) == {"kind": "ask"} and b"the input has ended" in problem


def test_slow_translation_is_stopped(serving):
    with serving(translating_seconds=0.001) as address:
        for _ in "once", "and with the next process":
            [problem] = json.load(send(address, "check", HELLO))["problems"]
            assert "still being translated after 0.001 seconds" in problem["text"]


def test_the_command_from_a_wheel(tmp_path):
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "installed")
    (tmp_path / "installed/translator/examples/moon/extra.moon").write_text("print 1")
    browser = tmp_path / "browser"
    browser.write_text('#!/bin/sh\necho "opened $1"')
    browser.chmod(0o700)
    (tmp_path / "scratch").mkdir()
    with subprocess.Popen(
        [sys.executable, "-m", "translator", "playground", "--port", "0"],
        cwd=tmp_path / "installed",
        env=os.environ | {"BROWSER": str(browser), "TMPDIR": str(tmp_path / "scratch")},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            assert process.stdout.readline() == f"opened {address}\n"
            assert status(address) == 200
            assert offered(json.load(send(address, "catalogue"))) == offered(catalogue()) | {
                "extra.moon"
            }
            running = send(address, "run", HELLO | {"text": "weebo da {}"})
            assert json.loads(running.readline()) == {"kind": "start"}
        finally:
            process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert process.stderr.read().count("\n") == 1
        running.close()
    assert list((tmp_path / "scratch").iterdir()) == []


def offered(languages):
    return {program["name"] for language in languages for program in language["programs"]}


def test_a_port_in_use_is_reported():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        command = sys.executable, "-m", "translator", "playground", "--no-open", "--port", port
        ended = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert ended.returncode == 2
    assert ended.stderr.startswith(f"error: cannot use port {port}: address already in use")


def test_the_manual_states_the_caps():
    caps, manual = Limits(), (ROOT / "docs/playground.md").read_text()
    assert re.findall(r"^\|.*\| (\d.*) \|$", manual, re.MULTILINE) == [
        f"{caps.request_bytes >> 10} KB",
        f"{caps.translating_seconds} seconds",
        f"{caps.running_seconds} seconds",
        f"{caps.answering_seconds} seconds",
        f"{caps.memory_bytes >> 30} GB",
        f"{caps.output_characters:,} characters, in {caps.output_lines:,} lines",
        f"{caps.written_bytes >> 20} MB, in {caps.written_files} files",
    ]
