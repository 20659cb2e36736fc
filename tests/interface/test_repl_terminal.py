"""`medley repl`, typed at in a real terminal."""

import contextlib
import fcntl
import os
import pty
import re
import select
import struct
import sys
import termios

import pytest

CONTROL_CODE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]|\r")
PATIENCE = 120
UP, CTRL_C, CTRL_D, ALT_ENTER = "\x1b[A", "\x03", "\x04", "\x1b\r"
# The prompt asks the terminal to mark pasted text whenever it starts to listen.
LISTENING = "\x1b[?2004h"


class Terminal:
    def __init__(self, descriptor):
        self.descriptor = descriptor
        self.unread = ""

    def read_to(self, text):
        while text not in self.unread:
            assert select.select([self.descriptor], [], [], PATIENCE)[0], self.unread
            self.unread += os.read(self.descriptor, 4096).decode()
        before, _, self.unread = self.unread.partition(text)
        return before

    def press(self, keys):
        os.write(self.descriptor, keys.encode())

    def enter(self, keys):
        """The last line that is shown before the next prompt."""
        self.press(keys)
        self.last_shown = self.read_to(LISTENING)
        return CONTROL_CODE.sub("", self.last_shown).strip().rpartition("\n")[2].strip()


@pytest.fixture
def terminal(project):
    @contextlib.contextmanager
    def terminal(language):
        ours, theirs = pty.openpty()
        fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 40, 100, 0, 0))
        with project.start(
            *(sys.executable, "-m", "translator", "repl", language),
            env={
                "TERM": "xterm",
                "PROMPT_TOOLKIT_NO_CPR": "1",
                "XDG_STATE_HOME": str(project.root),
            },
            **dict.fromkeys(("stdin", "stdout", "stderr"), theirs),
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        ) as process:
            try:
                screen = Terminal(ours)
                screen.read_to(LISTENING)
                yield screen
                screen.press(CTRL_D)
                assert process.wait(PATIENCE) == 0
            finally:
                process.kill()
                os.close(ours)
                os.close(theirs)

    return terminal


def test_lines_colour_completion_ctrl_c_and_history(project, terminal):
    with terminal("minionese") as screen:
        screen.enter("mef double(n) {\r\tparatu n * 2\r}\r")
        assert re.search(r"\x1b\[[0-9;]*35mmef", screen.last_shown)
        assert screen.enter("dou\t(21)\r") == "42"
        assert screen.enter(f"asa no bello(1){ALT_ENTER}eko bello(2)\r") == "2"
        screen.press("la kept = 7 bello(kept * 111) weebo da {}\r")
        screen.read_to("777")
        assert screen.enter(CTRL_C) == "interrupted"
        screen.enter(f"kept + {CTRL_C}")
        screen.read_to("minionese>")
        screen.press(UP)
        screen.read_to("kept")
        assert screen.enter("1\r") == "8"
        assert screen.enter("40 + 4\r") == "44"
    assert (project / "medley/minionese.history").stat().st_mode & 0o777 == 0o600
    with terminal("minionese") as screen:
        screen.read_to("minionese>")
        screen.press(UP)
        screen.read_to("40")
        assert screen.enter("\r") == "44"


def test_an_empty_line_ends_a_block_and_a_program_may_ask(terminal):
    with terminal("moon") as screen:
        assert screen.enter("if false\r\tprint 1\relse\r\tprint 2 + 3\r\r") == "5"
        screen.press("n is ask 'How' + ' many? '\r")
        screen.read_to("How many? ")
        screen.enter("4\r")
        assert screen.enter("n * 11\r") == "44"
