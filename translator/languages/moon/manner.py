"""Moon at a prompt, and in an account of a run."""

from runtime_support.moon._values import text
from translator.languages.moon.library import BUILT_IN, MODULES
from translator.languages.moon.syntax import KEYWORDS, LEXICON, PARSER
from translator.languages.shared.manner import Manner

MANNER = Manner(
    text,
    KEYWORDS.union(BUILT_IN, MODULES, *MODULES.values()),
    LEXICON,
    PARSER,
    sequels={"else": "if", "fail": "test"},
    block_opener=r"(?:if|while|test|action|thing)\b.*|(?!use\b).*\b(?:list|dict)",
    definition=r"(?:action|thing) +(\S+)",
    unknown_name="Moon does not know the word|there is no thing called|no thing has a",
)
