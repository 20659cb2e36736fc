"""What the page asks for, and how the messages between processes are written."""

import json
import re
from typing import NamedTuple, cast, get_args

from translator import languages
from translator.pipeline import Mode

Event = dict[str, object]

# A run has used up its input, and waits for a line, or for null.
ASKING: Event = {"kind": "ask"}

_FILE_NAME = re.compile(r"\w[\w-]{0,80}\.[a-z]+")
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class Job(NamedTuple):
    name: str  # of the program's file, whose suffix tells the language
    text: str
    input: str = ""
    mode: Mode = "module"

    @property
    def language(self) -> str:
        return cast(str, languages.language_of(self.name))


def read_job(body: bytes) -> Job:
    """The job that a request describes. A `ValueError` says what is wrong with it."""
    fields = _read_json(body)
    if not (isinstance(fields, dict) and {"name", "text"} <= fields.keys() <= {*Job._fields}):
        raise ValueError("The request needs `name` and `text`, and may have `input` and `mode`.")
    if not all(isinstance(value, str) for value in fields.values()):
        raise ValueError("Each field of the request must be a string.")
    job = Job(**fields)
    if not (_FILE_NAME.fullmatch(job.name) and languages.language_of(job.name)):
        raise ValueError("`name` must be a plain file name with a language's suffix.")
    if job.mode not in get_args(Mode):
        raise ValueError(f"`mode` must be one of {', '.join(get_args(Mode))}.")
    return job._replace(text=_whole(job.text), input=_whole(job.input))


def read_answer(body: bytes) -> str | None:
    """A line of input, or None for its end."""
    answer = _read_json(body)
    if not isinstance(answer, str | None):
        raise ValueError("An answer must be a string or null.")
    return answer and _whole(answer)


def as_line(message: object) -> bytes:
    return json.dumps(message, separators=(",", ":")).encode() + b"\n"


def _read_json(body: bytes) -> object:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        raise ValueError("The request is not JSON.") from None


def _whole(text: str) -> str:
    """A browser's text may hold half of a character, which no file can."""
    return _LONE_SURROGATE.sub("\ufffd", text)
