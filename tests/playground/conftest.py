"""A playground on a free port, with caps that are quick to reach."""

import queue
import threading
from contextlib import contextmanager

import pytest

from translator.playground.limits import Limits
from translator.playground.server import Playground, listen


@contextmanager
def _serving(**caps):
    addresses = queue.Queue()
    with listen(0) as listener:
        server = Playground(listener, Limits(**{"translating_seconds": 120} | caps), addresses.put)
        thread = threading.Thread(target=server.serve_until_stopped)
        thread.start()
        try:
            yield addresses.get(timeout=120)
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serving():
    """Gives the address of a playground with the caps that are named."""
    return _serving
