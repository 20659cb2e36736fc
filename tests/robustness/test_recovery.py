"""Several syntax errors are reported together, without the false ones that would follow."""

import pytest

from tests.support import translation
from translator.syntax.diagnostics import TranslationError, diagnostics_of


@pytest.mark.parametrize(
    ("language", "program", "lines"),
    [
        ("minionese", "bello(1 +)\nbello(2)\nmef f(1) {\n  paratu 1\n}\nla = 3", [1, 3, 6]),
        ("melon", "let = 1;\nif (1 +) {\n  x;\n} else {\n  y;\n}\nprint(* 2);", [1, 2, 7]),
        ("shlang", "println(1 +);\nfunc f() {\n  var = 2;\n  1\n}", [1, 3]),
        ("moon", "print 1 +\nprint 2\nx = 3", [1, 3]),
        ("melodeon", "def f(x: ) =\n  [1, 2]\ndef g() = 1 + * 2\n---\n1", [1, 3]),
        ("melodeon", "loop 2 do\n  a <-\n    1 + * 2;\n  b <- 1\nreturn a", [3]),
        ("minionese", "asa 1 + ) bello(1)\neko bello(2)", [1]),
        ("minionese", "asa 1 + * 2 bello(1)\neko bello(2)", [1]),
        ("melon", "let xs = [1 + * 2,\n3, 4];", [1]),
    ],
)
def test_the_lines_that_are_reported(language, program, lines):
    with pytest.raises(TranslationError) as caught:
        translation(program, language)
    assert [each.span.line for each in diagnostics_of(caught.value)] == lines
