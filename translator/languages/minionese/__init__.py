"""Minionese."""

from translator.core.numbers import DOUBLES
from translator.languages.minionese.builder import build
from translator.languages.minionese.manner import MANNER
from translator.languages.shared.language import Language

LANGUAGE = Language("minionese", "runtime_support.minionese", build, DOUBLES, manner=MANNER)
