"""Shlang."""

from translator.core.numbers import DOUBLES
from translator.languages.shared.language import Language
from translator.languages.shlang.builder import build
from translator.languages.shlang.manner import MANNER

LANGUAGE = Language("shlang", "runtime_support.shlang", build, DOUBLES, manner=MANNER)
