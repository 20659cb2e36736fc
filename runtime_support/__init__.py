"""What generated code imports. It needs only the standard library, and little of that."""

from runtime_support._launch import adopt_main as _adopt_main
from runtime_support.errors import MedleyError, RunError

__all__ = ["MedleyError", "RunError"]

_adopt_main()
