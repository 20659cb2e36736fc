"""The lexer for Melodeon."""

from collections.abc import Collection

from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String

from translator.lexers import common


class MelodeonLexer(common.MedleyLexer):
    name = "Melodeon"
    aliases = common.aliases_of("melodeon")
    filenames = common.patterns_of("melodeon")

    tokens = {
        "root": [
            *common.SPACE,
            (r"#.*", Comment.Single),
            (r'x"[^"]*"?', String.Other),
            common.quoted('"'),
            (r"[0-9]+", Number.Integer),
            common.declaration("def", Keyword.Declaration, Name.Function),
            common.declaration("struct|type", Keyword.Declaration, Name.Class),
            common.declaration("import", Keyword.Namespace, Name.Namespace, r"\w+(?:[-/]\w+)*"),
            (r"let\?|assert!|fail!|---", Keyword),
            common.keywords("def struct type let", Keyword.Declaration),
            common.keywords("require import provide", Keyword.Namespace),
            common.keywords("if then else for in fold collect with loop do return", Keyword),
            common.keywords("unsafe extern", Keyword),
            common.keywords("is", Operator.Word),
            (r"[A-Z][A-Za-z0-9_]*", Keyword.Type),
            (r"\$[A-Za-z0-9_]*", Name.Constant),
            (r"\.\.|:[:!]", Operator),
            common.member(),
            (common.NAME, Name),
            (r"%\[|[()\[\]{},:;.]", Punctuation),
            (r"\*\*|\+\+|<<|>>|<-|=>|&&|\|\||[<>=]=|[-+*/%<>=!~&|^?]", Operator),
        ]
    }

    def built_in_names(self) -> Collection[str]:
        from translator.languages.melodeon.checking.library import library

        return library()
