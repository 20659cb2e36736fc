"""The lexer for Shlang."""

import re
from collections.abc import Collection

from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation

from translator.lexers import common


def _nesting_comment(opening: str, closing: str) -> list[common.Rule]:
    return [
        (re.escape(opening), Comment.Multiline, "#push"),
        (re.escape(closing), Comment.Multiline, "#pop"),
        (r"[^*/#]+|[*/#]", Comment.Multiline),
    ]


class ShlangLexer(common.MedleyLexer):
    name = "Shlang"
    aliases = common.aliases_of("shlang")
    filenames = common.patterns_of("shlang")

    tokens = {
        "root": [
            *common.SPACE,
            (r"#\*", Comment.Multiline, "hash comment"),
            (r"/\*", Comment.Multiline, "slash comment"),
            (r"(?:#|//).*", Comment.Single),
            common.quoted('"'),
            common.quoted("'"),
            (r"[0-9][0-9_]*(?:\.[0-9][0-9_]*)?", Number),
            common.declaration("func", Keyword.Declaration, Name.Function),
            common.declaration("struct|new", Keyword.Declaration, Name.Class),
            common.keywords("var func struct new", Keyword.Declaration),
            common.keywords("if else while loop do return break continue", Keyword),
            (r"for(?=\s+\w+\s+in\b)", Keyword, "loop variable"),
            common.keywords("and or not", Operator.Word),
            common.keywords("true false null", Keyword.Constant),
            common.keywords("self Self", Name.Builtin.Pseudo),
            common.member(),
            (common.NAME, Name),
            (r"[$@]", Keyword.Declaration),
            (r"[-+*/%<>=!?&|]=?", Operator),
            (r"[()\[\]{},:;.]", Punctuation),
        ],
        "loop variable": [*common.SPACE, (r"in\b", Keyword, "#pop"), (r"\w+", Name)],
        "hash comment": _nesting_comment("#*", "*#"),
        "slash comment": _nesting_comment("/*", "*/"),
    }

    def built_in_names(self) -> Collection[str]:
        from translator.languages.shlang.functions import BUILTIN_NAMES

        return BUILTIN_NAMES
