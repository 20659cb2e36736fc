"""A `.py` file that an earlier release built must go on finding all that it imports."""

import tomllib
from importlib import import_module
from pathlib import Path

import pytest

RELEASED = tomllib.loads(Path(__file__).with_name("released_names.toml").read_text("utf-8"))


@pytest.mark.parametrize("part", RELEASED)
def test_the_runtime_keeps_every_name_and_lists_new_ones(part):
    module, released = import_module(f"runtime_support.{part}"), RELEASED[part].split()
    assert [name for name in released if not hasattr(module, name)] == []
    assert [name for name in getattr(module, "__all__", ()) if name not in released] == []
