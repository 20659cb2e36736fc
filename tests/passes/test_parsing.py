"""The precedence climber, and the shortcuts that parsing takes."""

from unittest import mock

import pytest

from tests.support import EXAMPLES, translation
from translator import languages
from translator.syntax.parsing import Parser, Syntax
from translator.syntax.precedence import Precedence
from translator.syntax.source import Source, Span

TABLE = Precedence(Precedence.levels("=", "+ -", "*", "^"), {"!": 1, "~": 3}, frozenset({1, 4}))


def bracketed(node):
    return f"({' '.join(map(bracketed, node.children))})" if node.children else node.text


@pytest.mark.parametrize(
    ("row", "grouped"),
    [
        ("a-b-c", "((a - b) - c)"),
        ("a^b^c", "(a ^ (b ^ c))"),
        ("a=b+c*d", "(a = (b + (c * d)))"),
        ("~a^b*c", "((~ (a ^ b)) * c)"),
        ("a*!b+c=d", "((a * (! (b + c))) = d)"),
    ],
)
def test_a_flat_row_is_grouped_by_the_table(row, grouped):
    source = Source("row", row)
    tokens = [
        Syntax("PREFIX" if sign in "!~" else "TOKEN", Span(source, at, at + 1), [])
        for at, sign in enumerate(row)
    ]
    assert bracketed(TABLE.group(tokens)) == grouped


def shape(node):
    return node.rule, node.span[1:], [shape(child) for child in node.children]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_shortcuts_give_the_tree_of_the_grammar_as_written(path):
    quick, compared = Parser.parse, []

    def both(parser, scanned):
        expected = shape(parser.parse_as_written(scanned))
        with mock.patch.object(Parser, "parse_as_written", side_effect=AssertionError):
            tree = quick(parser, scanned)
        compared.append(shape(tree) == expected)
        return tree

    with mock.patch.object(Parser, "parse", both):
        translation(path.read_bytes(), languages.language_of(path.name), name=str(path))
    assert compared and all(compared)
