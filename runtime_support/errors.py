"""The exceptions that Medley raises."""


class MedleyError(Exception):
    """An error in a program, told in the words of its own language."""

    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint


class RunError(MedleyError):
    """An error met while a program runs. The traceback gives its place."""
