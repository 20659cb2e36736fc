"""No string, comment, name or file name can change what the generated Python does."""

import ast
import builtins
import io
import keyword
import tokenize

import pytest

from tests.robustness.dialects import (
    MELODEON,
    MELON,
    MINIONESE,
    MOON,
    SHLANG,
    every_dialect,
    for_each,
    lines,
)
from tests.support import file_name, outcome, output_of, translation

TEXTS = [
    *("'", "'''", '"', '"""', "\"'", "\\", "\\'", "\\n", "\\N{BULLET}", "\\x41", "\\u0041"),
    *("{", "}", "{a}", "{{a}}", "{a!r:>{a}}", "%s %d", "#", "# type: int", "# fmt: off"),
    *("\nraise SystemExit(3)", "\u2028raise SystemExit(3)", "\u2029", "\x85", "\f", "\v", "\x1c"),
    *("\0", "\x1b[2J", "\ufeff", "\u202e", "\u00a0", "é🙂", "coding: utf-7", "  "),
]
COMMENTS = [
    *(text for text in TEXTS if "\n" not in text),
    *(" -*- coding: utf-16 -*-", "vim: set fileencoding=rot13", "!/bin/false", "ends with \\"),
    *(" type: ignore", " type: )(", " fmt: off", "fmt:off", " fmt: skip", " yapf: disable"),
]


def _writable(dialect, texts):
    return [text for text in texts if dialect is not MINIONESE or '"' not in text]


def _built(program, dialect, mode="module", name="main"):
    return translation(program, dialect.name, mode).formatted(name).encode()


def _meaning(python):
    """The tree that Python reads from the bytes, with any type comments."""
    return ast.dump(ast.parse(python, type_comments=True))


@for_each(MINIONESE, MELON, SHLANG, MOON)
def test_strings_alone_and_joined(dialect):
    texts = _writable(dialect, TEXTS)
    program = [dialect.let % ("a", '"-"')]
    for string in map(dialect.string, texts):
        program += [dialect.show % string, dialect.show % f"{string} + a + {string}"]
    assert output_of(lines(*program), dialect.name) == lines(*(f"{t}\n{t}-{t}" for t in texts))


def test_melodeon_s_strings_are_their_bytes():
    written = ", ".join(map(MELODEON.string, TEXTS))
    in_hex = ", ".join(f'x"{text.encode().hex()}"' for text in TEXTS)
    assert output_of(f"[{written}]", "melodeon") == output_of(f"[{in_hex}]", "melodeon")


@every_dialect
def test_strings_survive_formatting(dialect):
    for text in _writable(dialect, TEXTS):
        tree = ast.parse(_built(dialect.show % dialect.string(text), dialect))
        constants = {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)}
        assert (text.encode() if dialect is MELODEON else text) in constants


@every_dialect
def test_comments_change_nothing_wherever_they_stand(dialect):
    code = [dialect.let % ("a", '"x"'), dialect.show % "a"]
    plain = _built(lines(*code), dialect, "script")
    for text in _writable(dialect, COMMENTS):
        comment = dialect.comment % text
        program = lines(comment, comment, f"{code[0]} {comment}", code[1], comment)
        translated = translation(program, dialect.name, "script")
        translated.code()
        for python in (translated.formatted().encode(), translated.formatted("main").encode()):
            assert tokenize.detect_encoding(io.BytesIO(python).readline)[0] == "utf-8"
            assert _meaning(python) == _meaning(plain)
            assert b"'x'" not in python, "black has been switched off"


@every_dialect
def test_a_file_s_name_changes_nothing(dialect):
    program = dialect.show % 1
    plain = _meaning(_built(program, dialect))
    for text in [*TEXTS, "\rraise SystemExit(3)", "coding=utf-16", "\udcff"]:
        assert _meaning(_built(program, dialect, name=text + file_name(dialect.name))) == plain


INTERNALS = ["__import__", "__builtins__", "__name__", "__medley__", "exec", "open", "globals"]


@every_dialect
@pytest.mark.parametrize("name", [*INTERNALS, "eval", "runtime_support", "main"])
def test_python_s_own_names_are_not_defined(dialect, name):
    assert outcome(dialect.show % name, dialect.name).error
    early = lines(dialect.let % ("a", name), dialect.let % (name, 1), dialect.show % "a")
    assert outcome(early, dialect.name).error


@every_dialect
@pytest.mark.parametrize("member", ["__class__", "__globals__", "__dict__", "__doc__", "real"])
def test_python_s_own_attributes_are_out_of_reach(dialect, member):
    owners = {
        MINIONESE: ["1", '"s"', "[1]", "bello", "mapa()"],
        MELON: ["1", '"s"', "[1]", "print", "{}", "[].pop"],
        SHLANG: ["1", '"s"', "[1]", "println", "{a: 1}", "Map{}", "$(x) x"],
        MOON: ["1", '"s"', "Box"],
        MELODEON: ["1", '"s"', "CoinID{txhash: n2b(0), index: 0}"],
    }
    for owner in owners[dialect]:
        if dialect is MOON:
            program = lines("thing Box", f"thing Other\n    has {member}", f"a is {owner}")
            program += f"b is a {member}"
        else:
            program = lines(dialect.let % ("a", owner), dialect.show % f"a.{member}")
        assert outcome(program, dialect.name).error, owner


@every_dialect
def test_python_s_words_are_ordinary_names(dialect):
    reserved = {
        MINIONESE: "len",
        MELON: "break continue else for if import return while print",
        SHLANG: "and break continue else if not or return while",
        MOON: "_ and as assert async await continue dict elif else for from global if in is "
        "lambda list not or pass print raise while yield",
        MELODEON: "def else for if import in is return type with",
    }[dialect].split()
    words = [
        *keyword.kwlist,
        *keyword.softkwlist,
        *vars(builtins),
        "main",
        "math",
        "_value",
        "self",
    ]
    words += ["runtime_support", "add", "text", "show", "__medley__", "__names__", "class_"]
    names = [word for word in dict.fromkeys(words) if word not in reserved and word != "_"]
    if dialect is MELODEON:
        names = [name for name in names if name[0].islower()]
    declarations = [dialect.let % (name, at) for at, name in enumerate(names)]
    total = dialect.show % " + ".join(f"{name} * {at}" for at, name in enumerate(names))
    expected = sum(at * at for at in range(len(names)))
    assert output_of(lines(*declarations, total), dialect.name) == f"{expected}\n"


@pytest.mark.parametrize(
    "names",
    [("fi", "ﬁ"), ("µ", "μ"), ("a", "ª", "ａ"), ("class", "class_", "ｃlass"), ("__x", "_Box__x")],
)
def test_names_that_python_would_merge_stay_apart_in_moon(names):
    expected = " ".join(map(str, range(len(names)))) + "\n"
    variables = [MOON.let % (name, at) for at, name in enumerate(names)]
    assert output_of(lines(*variables, MOON.show % " ".join(names)), "moon") == expected
    thing = ["thing Box", *(f"    has {name}" for name in names), "    action fill"]
    thing += [f"        {line}" for line in [*variables, MOON.show % " ".join(names)]]
    assert output_of(lines(*thing, "box is Box", "box fill"), "moon") == expected


def test_names_that_python_would_mangle_stay_apart_in_shlang():
    program = """
        var __y = 3;
        struct Box { var __x = 1; var _Box__x = 2; func all() { return [__x, _Box__x, __y]; } }
        var box = new Box{};
        println(box.all(), box.__x, box._Box__x);
    """
    assert output_of(program, "shlang") == "[1,2,3] 1 2\n"
