"""The lexer for Moon."""

from collections.abc import Collection, Iterable, Iterator

from pygments.token import Comment, Keyword, Name, Number, Operator, _TokenType

from translator.lexers import common

# Letters of any script with their marks, or emoji: all that is beyond ASCII and is not a space.
_LETTER = r"[^\s\x00-/:-@\[-^`{-\x7f]"
_NAME = rf"{_LETTER}+"


def _keywords(spelled: str, kind: _TokenType) -> common.Rule:
    return rf"(?:{'|'.join(spelled.split())})(?!{_LETTER})", kind


class MoonLexer(common.MedleyLexer):
    name = "Moon"
    aliases = common.aliases_of("moon")
    filenames = common.patterns_of("moon")
    priority = 1  # over MoonScript, which also claims *.moon

    @staticmethod
    def analyse_text(text: str) -> float:
        """Given the text, Pygments goes by this instead. Too low to claim text with no name."""
        return 0.001

    tokens = {
        "root": [
            *common.SPACE,
            (r"#.*", Comment.Single),
            (r"\([^)]*\)?", Comment.Multiline),
            common.quoted('"', one_line=True),
            common.quoted("'", one_line=True),
            (rf"(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?!{_LETTER})", Number),
            common.declaration(r"action(?!\s+default\b)", Keyword, Name.Function, _NAME),
            common.declaration("thing", Keyword, Name.Class, _NAME),
            common.declaration("use", Keyword, Name.Namespace, _NAME),
            _keywords("if else while stop continue result test fail error raise", Keyword),
            _keywords("action default thing has use from as", Keyword),
            _keywords(
                "assert async await elif end for global in lambda nothing pass yield",
                Keyword.Reserved,
            ),
            _keywords("is isnt and or not", Operator.Word),
            _keywords("true false null", Keyword.Constant),
            _keywords("self", Name.Builtin.Pseudo),
            _keywords("list dict", Keyword.Type),
            (_NAME, Name),
            (r"\*\*|//|[<>]=|[-+*/%<>]", Operator),
        ]
    }

    def built_in_names(self) -> Collection[str]:
        from translator.languages.moon.library import BUILT_IN

        return BUILT_IN

    def get_tokens_unprocessed(
        self, text: str, stack: Iterable[str] = ("root",)
    ) -> Iterator[tuple[int, _TokenType, str]]:
        """`file read` is a call of the library, but `file name` is two of the program's names."""
        from translator.languages.moon.library import MODULES

        tokens = list(super().get_tokens_unprocessed(text, stack))
        for index in range(len(tokens) - 2):
            module, gap, function = (word for *_, word in tokens[index : index + 3])
            if function in MODULES.get(module, ()) and "\n" not in gap and gap.isspace():
                for each in index, index + 2:
                    tokens[each] = tokens[each][0], Name.Builtin, tokens[each][2]
        return iter(tokens)
