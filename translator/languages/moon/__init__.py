"""Moon."""

from translator.core.numbers import PYTHON_NUMBERS
from translator.languages.moon.files import build
from translator.languages.moon.manner import MANNER
from translator.languages.shared.language import Language

LANGUAGE = Language(
    "moon", "runtime_support.moon", build, PYTHON_NUMBERS, trusts_callers=False, manner=MANNER
)
