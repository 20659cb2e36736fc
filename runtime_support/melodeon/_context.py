"""The spending context, which the `env_` functions read."""

from __future__ import annotations

from contextvars import ContextVar

from runtime_support.errors import MedleyError, RunError
from runtime_support.melodeon._callers import ArgumentError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping
    from contextlib import AbstractContextManager
    from typing import Any

KEYS = {
    "spender_tx": "Transaction",
    "spender_tx_hash": "%[32]",
    "spender_index": "Nat",
    "self_hash": "%[32]",
    "parent_tx_hash": "%[32]",
    "parent_index": "Nat",
    "parent_value": "Nat",
    "parent_height": "Nat",
    "parent_denom": "%[]",
    "parent_data": "%[]",
}

_current: ContextVar[Mapping[str, Any] | None] = ContextVar("spending_context", default=None)


def spending_context(**values: object) -> AbstractContextManager[None]:
    """For a `with` block. Each keyword is the name of an `env_` function, less that prefix."""
    from contextlib import contextmanager

    adopted = _adopted(values, "the spending context", is_json=False)

    @contextmanager
    def in_force() -> Iterator[None]:
        token = _current.set(adopted)
        try:
            yield
        finally:
            _current.reset(token)

    return in_force()


def load_environment(path: str) -> None:
    """Take the spending context from a JSON file, from now on."""
    import json

    with open(path, "rb") as file:
        content = file.read()
    try:
        values = json.loads(content)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise MedleyError(f"{path} is not valid JSON, at {place}: {error.msg}") from None
    except (ValueError, RecursionError):
        cause = "it is not text, or a number or a nesting in it is too large"
        raise MedleyError(f"{path} cannot be read as JSON: {cause}") from None
    if not isinstance(values, dict):
        raise MedleyError(f"{path} must hold a JSON object", 'for example: {"parent_value": 500}')
    _current.set(_adopted(values, path, is_json=True))


def _adopted(values: Mapping[str, object], origin: str, is_json: bool) -> dict[str, Any]:
    from runtime_support._suggest import did_you_mean
    from runtime_support.melodeon._adopting import Adopter, MismatchError, Structs
    from runtime_support.melodeon._notation import Reader

    reader, adopted = Reader(Structs({}).named), {}
    for key, value in values.items():
        if key not in KEYS:
            hint = did_you_mean(key, KEYS) or f"the keys are {', '.join(KEYS)}"
            raise ArgumentError(f"{origin} has the unknown key {key!r}", hint)
        try:
            adopted[key] = Adopter({}, is_json).adopt(value, reader.read(KEYS[key]))
        except MismatchError as error:
            raise ArgumentError(f"in {origin}, {error.told_of(key)}", error.hint) from None
    return adopted


def _reader(key: str) -> Callable[[], Any]:
    def read() -> Any:
        values = _current.get()
        if values is None:
            raise RunError(
                f"`env_{key}` needs a spending context, and none was given with `--env`",
                "use `medley run --env FILE`; from Python, call inside `with spending_context()`",
            )
        if key not in values:
            raise RunError(f"the spending context has no `{key}`", f"add it, as a `{KEYS[key]}`")
        return values[key]

    return read


env_spender_tx = _reader("spender_tx")
env_spender_tx_hash = _reader("spender_tx_hash")
env_spender_index = _reader("spender_index")
env_self_hash = _reader("self_hash")
env_parent_tx_hash = _reader("parent_tx_hash")
env_parent_index = _reader("parent_index")
env_parent_value = _reader("parent_value")
env_parent_height = _reader("parent_height")
env_parent_denom = _reader("parent_denom")
env_parent_data = _reader("parent_data")
