"""The `file` module."""

from runtime_support import host
from runtime_support.errors import RunError
from runtime_support.moon._checks import need_text
from runtime_support.moon._values import text


def file_read(path: object) -> str:
    return _read(need_text("file read", path))


def file_lines(path: object) -> list[str]:
    content = _read(need_text("file lines", path))
    lines = content.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return lines if lines[-1] else lines[:-1]


def file_write(path: object, value: object) -> None:
    write(need_text("file write", path), text(value))


def file_append(path: object, value: object) -> None:
    write(need_text("file append", path), text(value), append=True)


def file_exists(path: object) -> bool:
    return host.current.file_exists(need_text("file exists", path))


def write(path: str, content: str, append: bool = False) -> None:
    try:
        host.current.write_file(path, content, append)
    except FileNotFoundError:
        raise RunError(f'Moon cannot write "{path}": its folder is not there') from None
    except (OSError, ValueError) as error:
        raise RunError(f'Moon cannot write "{path}": {_reason(error)}') from None


def _read(path: str) -> str:
    try:
        return host.current.read_file(path).removeprefix("\ufeff")
    except FileNotFoundError:
        hint = "check the spelling; `file exists` tells whether a file is there"
        raise RunError(f'there is no file called "{path}"', hint) from None
    except (OSError, ValueError) as error:
        raise RunError(f'Moon cannot read "{path}": {_reason(error)}') from None


def _reason(error: OSError | ValueError) -> str:
    if isinstance(error, IsADirectoryError):
        return "it is a folder"
    if isinstance(error, PermissionError):
        return "this program is not allowed to"
    if isinstance(error, UnicodeError):
        return "it is not plain text in UTF-8"
    if isinstance(error, OSError):
        return (error.strerror or "the computer refused").lower()
    return "a file cannot have that name"
