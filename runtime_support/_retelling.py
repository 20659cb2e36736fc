"""What an imported function calls when Python raises in it, to give its caller a MedleyError."""

import sys

_NATIVE = (
    TypeError,
    ValueError,
    LookupError,
    AttributeError,
    ArithmeticError,
    NameError,
    MemoryError,
)


def retellable() -> tuple[type[BaseException], ...]:
    """What to catch of the exception in hand: it, if its language has words for it."""
    error = sys.exception()
    return (type(error),) if isinstance(error, _NATIVE) and retold() is not error else ()


def retold() -> BaseException:
    from runtime_support._faults import explain

    error = sys.exception()
    assert error
    return explain(error)


def list_frame_once() -> None:
    """Raising the retold error has put its function in the traceback again, at the heading."""
    error = sys.exception()
    assert error and error.__traceback__
    error.__traceback__ = error.__traceback__.tb_next
