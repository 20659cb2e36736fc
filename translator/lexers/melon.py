"""The lexer for melon."""

from collections.abc import Collection

from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation

from translator.lexers import common


class MelonLexer(common.MedleyLexer):
    name = "melon"
    aliases = common.aliases_of("melon")
    filenames = common.patterns_of("melon")

    tokens = {
        "root": [
            *common.SPACE,
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            common.quoted('"'),
            common.quoted("'"),
            (r"[0-9]+\.?[0-9]*|\.[0-9]+", Number),
            common.declaration("function", Keyword.Declaration, Name.Function),
            common.keywords("let function", Keyword.Declaration),
            common.keywords("if else while for return break continue import", Keyword),
            # Elsewhere than after a loop's variable, `in` is an ordinary name.
            (r"(?<=\w\s)(?<!\blet\s)(?<!\breturn\s)in\b", Keyword),
            common.keywords("true false null", Keyword.Constant),
            common.member(),
            (common.NAME, Name),
            (r"[-+*/%^<>=!]=?|&&?|\|\|?", Operator),
            (r"[()\[\]{},:;.]", Punctuation),
        ]
    }

    def built_in_names(self) -> Collection[str]:
        from translator.languages.melon.library import BUILT_INS

        return BUILT_INS
