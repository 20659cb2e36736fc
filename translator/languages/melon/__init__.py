"""melon."""

from translator.core.numbers import PYTHON_NUMBERS
from translator.languages.melon.builder import build
from translator.languages.melon.manner import MANNER
from translator.languages.shared.language import Language

LANGUAGE = Language("melon", "runtime_support.melon", build, PYTHON_NUMBERS, manner=MANNER)
