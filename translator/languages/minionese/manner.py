"""Minionese at a prompt, and in an account of a run."""

from runtime_support.minionese._values import show
from translator.languages.minionese.syntax import LEXICON, PARSER
from translator.languages.minionese.table import BUILT_IN_NAMES
from translator.languages.shared.manner import Manner

MANNER = Manner(
    show,
    PARSER.keywords | BUILT_IN_NAMES,
    LEXICON,
    PARSER,
    sequels={"eko": "asa"},
    commands={"?": ":names", "stop": ":quit"},
)
