"""Melodeon at a prompt, and in an account of a run."""

from runtime_support.melodeon import show
from translator.languages.melodeon.checking.library import library
from translator.languages.melodeon.syntax.parser import LEXICON, PARSER
from translator.languages.shared.manner import Manner

MANNER = Manner(show, PARSER.keywords.union(library()), LEXICON, PARSER)
