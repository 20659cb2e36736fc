"""Shlang at a prompt, and in an account of a run."""

from runtime_support.shlang._values import to_str
from translator.languages.shared.manner import Manner
from translator.languages.shlang.functions import BUILTIN_NAMES
from translator.languages.shlang.syntax import LEXICON, PARSER

MANNER = Manner(to_str, PARSER.keywords | BUILTIN_NAMES, LEXICON, PARSER, sequels={"else": "if"})
