"""Steps as lines of text: the source line, and under it what happened there."""

from pygments.console import ansiformat

from runtime_support._report import visible
from translator.explaining.account import Step

_DEEPEST = 10
_LONGEST_SOURCE = 100


class Layout:
    def __init__(self, main_file: str, colour: bool = False) -> None:
        self._main_file = main_file
        self._colour = colour
        self.last: Step | None = None

    def text_of(self, step: Step) -> str:
        """A line is shown again only if something has happened elsewhere since."""
        margin = "  " * min(step.depth, _DEEPEST)
        is_same_line = self.last and self.last[:4] == step[:4]
        self.last = step
        sentence = f"{self._painted('     |', 'blue')} {margin}  {visible(step.sentence)}\n"
        if is_same_line:
            return sentence
        source = step.source[:_LONGEST_SOURCE] + "..." * (len(step.source) > _LONGEST_SOURCE)
        if step.file != self._main_file:
            source += f"   (in {step.file})"
        number = self._painted(f"{step.line:4} |", "blue")
        return f"{number} {margin}{self._painted(visible(source), 'bold')}\n{sentence}"

    def _painted(self, text: str, style: str) -> str:
        return str(ansiformat(style, text)) if self._colour else text
