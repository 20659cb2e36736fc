"""melon at a prompt, and in an account of a run."""

from runtime_support.melon._values import text
from translator.languages.melon.library import BUILT_INS
from translator.languages.melon.syntax import LEXICON, PARSER
from translator.languages.shared.manner import Manner

MANNER = Manner(text, PARSER.keywords.union(BUILT_INS), LEXICON, PARSER, sequels={"else": "if"})
