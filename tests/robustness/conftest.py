from tests.interface.conftest import medley, project

__all__ = ["medley", "project"]
