import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pygments import lexers
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String

from tests.support import ROOT
from translator import languages
from translator.lexers import lexer_for
from translator.loading.files import sources_in

FIVE = ("minionese", "melon", "shlang", "moon", "melodeon")
SUFFIXES = [(suffix, name) for suffix, name in languages.SUFFIXES.items() if name in FIVE]
PROGRAMS = [*sources_in(str(ROOT / "examples")), *sources_in(str(ROOT / "benchmarks"))]


def tokens(language, text):
    return [(kind, word) for _, kind, word in lexer_for(language).get_tokens_unprocessed(text)]


@pytest.mark.parametrize("language", FIVE)
def test_pygments_finds_each_by_name(language):
    found = lexers.get_lexer_by_name(f"medley-{language}")
    assert type(found) is type(lexer_for(language))
    assert found.aliases == [language, f"medley-{language}"]


@pytest.mark.parametrize(("suffix", "language"), SUFFIXES)
def test_pygments_finds_each_by_suffix_with_or_without_the_text(suffix, language):
    ours, name = type(lexer_for(language)), f"a{suffix}"
    assert type(lexers.get_lexer_for_filename(name)) is ours
    assert type(lexers.get_lexer_for_filename(name, "x")) is ours
    assert type(lexers.guess_lexer_for_filename(name, "x")) is ours


def test_moon_does_not_claim_text_that_has_no_file_name():
    assert lexers.guess_lexer("plain words").name != "Moon"


def test_looking_for_another_lexer_loads_no_language():
    code = "import sys, pygments.lexers as l; l.get_lexer_for_filename('a.c'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "translator.lexers.moon" in loaded
    assert not {"parsimonious", "libcst", "runtime_support"} & set(loaded)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.removeprefix(f"{ROOT}/"))
def test_no_example_gives_an_error_token(path):
    with open(path, encoding="utf-8") as file:
        found = tokens(languages.language_of(path), file.read())
    assert [word for kind, word in found if kind is Error] == []


@pytest.mark.parametrize("language", FIVE)
@given(st.lists(st.sampled_from([*"\"'\\#*/()\n .x1é$", "for ", "in ", "list ", "use "])))
def test_half_typed_text_is_kept_whole(language, pieces):
    text = "".join(pieces)
    assert "".join(word for _, word in tokens(language, text)) == text


@pytest.mark.parametrize(
    ("language", "text", "word", "kind"),
    [
        ("minionese", 'la a = 1\n"why"\nbello(a)', '"why"', Comment),
        ("minionese", 'a++ "why"', '"why"', Comment),
        ("minionese", 'la a =\n"text"', '"text"', String),
        ("minionese", 'mef f() { paratu "text" }', '"text"', String),
        ("minionese", '"text" + a', '"text"', String),
        ("minionese", 'bello("a\\", 1)', "1", Number),
        ("minionese", "mef lazy() {}", "lazy", Name.Function),
        ("minionese", "bello(o.top)", "bello", Name.Builtin),
        ("minionese", "bello(o.top)", "top", Name.Attribute),
        ("minionese", "#!/usr/bin/env medley\n", "#!/usr/bin/env medley", Comment),
        ("melon", "a =/* b */ 1", "/* b */", Comment),
        ("melon", r"'it\'s // on'", r"'it\'s // on'", String),
        ("melon", "for (let a in b) c", "in", Keyword),
        ("melon", "let in = 1", "in", Name),
        ("melon", "getFile(a)", "getFile", Name.Builtin),
        ("shlang", "#* a #* b *# c *# d", " c ", Comment),
        ("shlang", "/* a #* b */ d", "d", Name),
        ("shlang", "5.to_string()", "5", Number),
        ("shlang", "for a in b {}", "in", Keyword),
        ("shlang", "var for = 1", "for", Name),
        ("shlang", "new Point{}", "Point", Name.Class),
        ("moon", "a is 1 (one\ntwo)", "(one\ntwo)", Comment),
        ("moon", "👩‍🚀 is 1", "👩‍🚀", Name),
        ("moon", "1️⃣ is 1", "1️⃣", Name),
        ("moon", "ise\u0301 isnt 1", "ise\u0301", Name),
        ("moon", "a isnt .5", "isnt", Operator.Word),
        ("moon", 'print file read "a"', "read", Name.Builtin),
        ("moon", 'print "open\nif a', "if", Keyword),
        ("melodeon", 'x"c0fe"', 'x"c0fe"', String),
        ("melodeon", "assert! a in b", "assert!", Keyword),
        ("melodeon", "assert + 1", "assert", Name),
        ("melodeon", "v[a..b]", "..", Operator),
        ("melodeon", "def f<$n>(v: [Nat; $n]) = vlen(v)", "vlen", Name.Builtin),
    ],
)
def test_kinds(language, text, word, kind):
    [found] = [each for each, its_word in tokens(language, text) if its_word == word]
    assert found in kind
    assert (found in Name.Builtin) == (kind is Name.Builtin)
