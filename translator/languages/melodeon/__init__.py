"""Melodeon."""

from translator.languages.melodeon.lowering.arithmetic import NATURALS
from translator.languages.melodeon.lowering.program import build
from translator.languages.melodeon.manner import MANNER
from translator.languages.shared.language import Language

LANGUAGE = Language("melodeon", "runtime_support.melodeon", build, NATURALS, manner=MANNER)
