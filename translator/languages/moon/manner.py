"""Moon at a prompt, and in an account of a run."""

from runtime_support.moon._values import text
from translator.languages.moon.library import BUILT_IN, MODULES
from translator.languages.moon.syntax import LEXICON, PARSER
from translator.languages.shared.manner import Manner

_KEYWORDS = (
    "action and as continue default dict else error fail false from has if is isnt list not null "
    "or raise result stop test thing true use while"
)

MANNER = Manner(
    text,
    frozenset(_KEYWORDS.split()).union(BUILT_IN, MODULES, *MODULES.values()),
    LEXICON,
    PARSER,
    sequels={"else": "if", "fail": "test"},
    block_opener=r"(?:if|while|test|action|thing)\b.*|(?!use\b).*\b(?:list|dict)",
)
