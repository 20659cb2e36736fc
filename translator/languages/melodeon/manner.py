"""Melodeon at a prompt, and in an account of a run."""

from runtime_support.melodeon import show
from runtime_support.melodeon._shapes import Shape
from translator.languages.melodeon.checking.library import library
from translator.languages.melodeon.syntax.parser import LEXICON, PARSER
from translator.languages.shared.manner import Manner


def _shown(value: object) -> str:
    """A generic function may be passed a type."""
    return f"the type {value.written()}" if isinstance(value, Shape) else show(value)


MANNER = Manner(_shown, PARSER.keywords.union(library()), LEXICON, PARSER)
