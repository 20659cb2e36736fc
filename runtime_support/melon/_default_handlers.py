"""What the syscalls that need no device do when the host has registered nothing for them."""

from __future__ import annotations

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.melon._values import text, wrong_type

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_HASHES = ("MD5", "SHA1", "SHA256", "SHA512")


def _say(line: str) -> None:
    host.current.write(line + "\n")


def _ask(prompt: str) -> str:
    line = host.current.read_line(prompt)
    if line is None:
        raise RunError("the input has ended, so there is no line to read")
    return line


def _say_last_words(line: str) -> None:
    if line:
        _say(line)


def _titled(message: str, title: str) -> str:
    return f"{title}: {message}" if title else message


def _alert(message: str, title: str) -> None:
    _say(_titled(message, title))


def _confirm(message: str, title: str) -> bool:
    return _ask(_titled(message, title) + " [y/n] ").strip().lower() in ("y", "yes")


def _wait(seconds: float) -> None:
    host.current.sleep(seconds if seconds > 0 else 0)


def _hash(value: object, algorithm: str) -> str:
    import hashlib

    if algorithm.upper() not in _HASHES:
        raise RunError(f'`hash` does not know "{algorithm}"', f"choose from {', '.join(_HASHES)}")
    return hashlib.new(algorithm.lower(), text(value).encode(), usedforsecurity=False).hexdigest()


def _encode_base64(value: object) -> str:
    from base64 import b64encode

    return b64encode(text(value).encode()).decode()


def _decode_base64(encoded: str) -> str:
    from base64 import b64decode

    try:
        return b64decode(encoded, validate=True).decode()
    except UnicodeDecodeError:
        raise RunError("`base64Decode` found bytes that are not UTF-8 text") from None
    except ValueError:
        raise RunError("`base64Decode` was given text that is not valid Base64") from None


def _file_error(verb: str, path: str, error: Exception) -> RunError:
    if isinstance(error, OSError):
        reason = (error.strerror or str(error)).lower()
    else:
        reason = "it is not UTF-8 text" if isinstance(error, UnicodeError) else "it is no file name"
    return RunError(f'cannot {verb} "{path}": {reason}')


def _write_file(name: str, path: object, content: object, append: bool) -> None:
    if type(path) is not str:
        raise wrong_type(name, "a string as the path", path)
    written = text(content)
    try:
        host.current.write_file(path, written, append)
    except (OSError, ValueError) as error:
        raise _file_error("write", path, error) from None


def _read_file(path: str) -> str:
    try:
        return host.current.read_file(path)
    except (OSError, ValueError) as error:
        raise _file_error("read", path, error) from None


# By the syscall's name. `print` writes its own line, since it is called so often.
DEFAULTS: dict[str, Callable[..., object]] = {
    "input": _ask,
    "exit": _say_last_words,
    "wait": _wait,
    "alert": _alert,
    "notify": _alert,
    "confirm": _confirm,
    "speak": _say,
    "lowercase": str.lower,
    "uppercase": str.upper,
    "hash": _hash,
    "base64Encode": _encode_base64,
    "base64Decode": _decode_base64,
    "saveFile": lambda path, content: _write_file("saveFile", path, content, append=False),
    "appendFile": lambda path, content: _write_file("appendFile", path, content, append=True),
    "getFile": _read_file,
}
