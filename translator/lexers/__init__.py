"""Pygments lexers for the five languages.

Pygments imports every registered lexer whenever it looks for one, so these modules load nothing
of the translator until they are given text.
"""

from importlib import import_module

from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name

from translator import languages


def lexer_for(language: str) -> Lexer:
    """The lexer of one of Medley's languages, or of any other that Pygments knows by this name.

    Raises Pygments' `ClassNotFound` if there is none.
    """
    if language in languages.names():
        module = f"{__name__}.{language}"
        try:
            lexer: Lexer = getattr(import_module(module), f"{language.title()}Lexer")()
            return lexer
        except ModuleNotFoundError as missing:
            if missing.name != module:
                raise
    return get_lexer_by_name(language)
