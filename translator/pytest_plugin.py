"""Lets test files and `conftest.py` import Medley's languages. `-p no:medley` turns it off."""

import pytest

import translator
from translator.loading import finder


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    if not finder.is_installed():
        translator.install()
        early_config.add_cleanup(translator.uninstall)
