"""The playground's caps, and what it says when one is reached."""

from typing import NamedTuple


class Limits(NamedTuple):
    request_bytes: int = 256 * 2**10
    translating_seconds: float = 20
    running_seconds: float = 10
    answering_seconds: float = 600
    memory_bytes: int = 2**30
    output_characters: int = 100_000
    output_lines: int = 5_000
    written_bytes: int = 2 * 2**20
    written_files: int = 50

    @property
    def too_large(self) -> str:
        return (
            f"This is too long for the playground, which takes up to {self.request_bytes >> 10} KB"
            " of program and input."
        )

    @property
    def too_slow_to_translate(self) -> str:
        return (
            f"This program was still being translated after {self.translating_seconds:g} seconds."
        )

    @property
    def too_slow(self) -> str:
        return f"the program was stopped after {self.running_seconds:g} seconds"

    @property
    def too_much_output(self) -> str:
        return f"the program was stopped after printing {self.output_characters:,} characters"

    @property
    def too_many_lines(self) -> str:
        return f"the program was stopped after printing {self.output_lines:,} lines"

    @property
    def too_much_written(self) -> str:
        return (
            f"In the playground, a run may write {self.written_bytes >> 20} MB,"
            f" in up to {self.written_files} files."
        )
