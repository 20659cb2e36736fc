import os
import signal

from hypothesis import HealthCheck, settings

_quiet = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=40, derandomize=True, **_quiet)
settings.register_profile("long", max_examples=int(os.environ.get("EXAMPLES", 3000)), **_quiet)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

# A background job starts with Ctrl-C ignored, which the processes under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_addoption(parser):
    parser.addoption("--update-snapshots", action="store_true", help="rewrite tests/snapshots")
