"""The state file: a line of JSON that names the run, and then one for each effect."""

from __future__ import annotations

import json
import os
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from io import FileIO
from typing import Any, NamedTuple

from translator.durable.values import restored, restored_error

VERSION = 1

_FORMAT = "medley-journal"
_OWNER_ONLY = 0o600
_LONGEST_HEADER = 4096
_NOTHING = type(None)
# What each effect gives.
_RESULTS: dict[str, type] = {
    **dict.fromkeys(("write", "remark", "sleep", "write_file"), _NOTHING),
    **dict.fromkeys(("read_line", "read_file"), str),
    **dict.fromkeys(("random", "now"), float),
    "random_integer": int,
    "file_exists": bool,
    "call_out": object,
}
_CHANGES = {
    "language": "a program in another language",
    "program": "another program, or this one before it was changed",
    "given": "this program with other values for --set, --final or --env",
}
_as_json = json.JSONEncoder(separators=(",", ":")).encode


class JournalError(BaseException):
    """The file cannot be used. This is no `Exception`, so that no program catches it."""

    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.hint = hint


class Record(NamedTuple):
    effect: str
    target: str | None  # the path or the syscall
    result: Any
    error: Exception | None


class Journal:
    """Reading changes nothing: a torn record is cut off only when the next one is written."""

    def __init__(self, path: str, file: FileIO, identity: Mapping[str, str]) -> None:
        self.path = path
        self.records: list[Record] = []
        self.exit_status: int | None = None  # of a run that has finished
        self._file = file
        self._identity = identity
        self._header = _line({"format": _FORMAT, "version": VERSION, **identity})
        self._sound_size = 0
        self._is_written = False
        with open(file.fileno(), "rb", closefd=False) as reader:
            first = reader.readline(_LONGEST_HEADER)
            if first.endswith(b"\n") or not self._header.startswith(first):
                self._check_header(first)
                self._sound_size = len(first)
                self._read_records(reader.readlines())
        if not self._sound_size:
            self._write(self._header)

    def append(self, record: Mapping[str, object]) -> None:
        self._write(_line(record))

    def finish(self, exit_status: int) -> None:
        self.append({"finished": exit_status})

    def sync(self) -> None:
        """Have the records outlast the machine, as they already outlast the process."""
        if self._is_written:
            with suppress(OSError):  # not every file system can
                os.fsync(self._file.fileno())

    def _write(self, line: bytes) -> None:
        try:
            if not self._is_written:
                os.chmod(self._file.fileno(), _OWNER_ONLY)
                self._file.truncate(self._file.seek(self._sound_size))
                self._is_written = True
            while line:
                line = line[self._file.write(line) :]
        except OSError as error:
            hint = "put that right, and the same command carries on from here"
            raise JournalError(f"cannot write {self.path}: {_reason(error)}", hint) from None

    def _check_header(self, line: bytes) -> None:
        header = _object_in(line)
        if header.get("format") != _FORMAT or type(header.get("version")) is not int:
            raise _no_journal(self.path)
        if header["version"] != VERSION:
            raise JournalError(
                f"{self.path} is a journal of version {header['version']}, "
                f"and this Medley reads version {VERSION}",
                "upgrade Medley to carry on with it",
            )
        for key, value in self._identity.items():
            if header.get(key) != value:
                hint = "undo the change to carry on, or start afresh with another --state file"
                raise JournalError(f"{self.path} is the journal of {_CHANGES[key]}", hint)

    def _read_records(self, lines: list[bytes]) -> None:
        for number, line in enumerate(lines, 2):
            data = _object_in(line)
            if not data and number > len(lines):
                return  # torn
            try:
                if type(data.get("finished")) is int:
                    self.exit_status = data["finished"]
                    return
                self.records.append(_record(data))
            except (KeyError, TypeError, ValueError, RecursionError):
                hint = "restore it from a copy, or start afresh with another --state file"
                raise JournalError(f"{self.path} is damaged at line {number}", hint) from None
            self._sound_size += len(line)


@contextmanager
def open_journal(path: str, identity: Mapping[str, str]) -> Iterator[Journal]:
    """The journal of the run that `identity` describes, which no other process can then open."""
    if sys.platform == "win32":
        raise JournalError("durable runs need Linux, macOS or another Unix")
    import fcntl

    try:
        if os.path.exists(path) and not stat.S_ISREG(os.stat(path).st_mode):
            raise _no_journal(path)
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, _OWNER_ONLY)
    except OSError as error:
        raise JournalError(f"cannot open {path}: {_reason(error)}") from None
    with FileIO(descriptor, "r+") as file:
        try:
            # The system lets go of this lock however the process ends.
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            journal = Journal(path, file, identity)
        except BlockingIOError:
            hint = "wait for that run to end, or give this one a --state file of its own"
            raise JournalError(f"{path} is in use by another process", hint) from None
        except OSError as error:
            raise JournalError(f"cannot read {path}: {_reason(error)}") from None
        try:
            yield journal
        finally:
            journal.sync()


def _line(data: Mapping[str, object]) -> bytes:
    return _as_json(data).encode() + b"\n"


def _object_in(line: bytes) -> dict[str, Any]:
    """Empty, unless the line is a whole JSON object."""
    try:
        data = json.loads(line.decode())
    except (ValueError, RecursionError):
        return {}
    return data if type(data) is dict and line.endswith(b"\n") else {}


def _record(data: dict[str, Any]) -> Record:
    effect, target = data["effect"], data.get("target")
    expected = _RESULTS[effect]
    if "error" in data:
        return Record(effect, target, None, restored_error(data["error"]))
    result = restored(data["result"]) if "result" in data else None
    if not isinstance(result, expected):
        raise TypeError(result)
    return Record(effect, target, result, None)


def _no_journal(path: str) -> JournalError:
    hint = "give --state a file that does not exist yet, or one that an earlier run wrote"
    return JournalError(f"{path} is not a Medley journal", hint)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
