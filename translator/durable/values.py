"""What an effect gave or raised, as JSON's data."""

import errno
import math
from typing import Any

from runtime_support.errors import MedleyError, RunError

_EXACT = 2**53  # any reader of JSON keeps an integer up to this size
# The exceptions that a runtime tells apart, most particular first.
_FAMILIES: dict[str, type[Exception]] = {
    "program": MedleyError,
    "system": OSError,
    "encoding": UnicodeError,
    "value": ValueError,
    "other": Exception,
}
_ERROR_NUMBERS = {code: number for number, code in errno.errorcode.items()}


def stored(value: Any) -> Any:
    """Raises `TypeError` for what is not plain data."""
    kind = type(value)
    if value is None or kind is str or kind is bool:
        return value
    if kind is int:
        return value if abs(value) <= _EXACT else {"integer": hex(value)}
    if kind is float:
        return value if math.isfinite(value) else {"float": repr(value)}
    if kind is bytes:
        return {"bytes": value.hex()}
    if kind is list:
        return [stored(each) for each in value]
    if kind is tuple:
        return {"tuple": [stored(each) for each in value]}
    if kind is dict:
        return {"dict": [[stored(key), stored(each)] for key, each in value.items()]}
    raise TypeError(kind.__name__)


def restored(data: Any) -> Any:
    """Raises `ValueError` or `TypeError` for what `stored` cannot have given."""
    match data:
        case list():
            return [restored(each) for each in data]
        case {"integer": digits}:
            return int(digits, 16)
        case {"float": word}:
            return float(word)
        case {"bytes": digits}:
            return bytes.fromhex(digits)
        case {"tuple": items}:
            return tuple(map(restored, items))
        case {"dict": pairs}:
            return {restored(key): restored(each) for key, each in pairs}
        case dict():
            raise ValueError(data)
    return data


def stored_error(error: Exception) -> dict[str, Any]:
    family = next(name for name, kind in _FAMILIES.items() if isinstance(error, kind))
    data = {"family": family, "name": type(error).__name__, "message": str(error)}
    if isinstance(error, OSError) and error.strerror:
        return data | {"reason": error.strerror, "code": errno.errorcode.get(error.errno or 0)}
    if isinstance(error, MedleyError) and error.hint:
        return data | {"hint": error.hint}
    return data


def restored_error(data: Any) -> Exception:
    """An exception that a program cannot tell from the first. No class is looked up by name."""
    family, message = _FAMILIES[data["family"]], data["message"]
    if family is MedleyError:
        return RunError(message, data.get("hint"))
    number = _ERROR_NUMBERS.get(data.get("code"))
    if family is OSError:
        family = type(OSError(number, ""))  # such as FileNotFoundError
    error: Exception = type(data["name"], (family,), {"__str__": lambda _: str(message)})()
    if isinstance(error, OSError):
        error.errno, error.strerror = number, data.get("reason")
    return error
