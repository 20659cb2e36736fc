"""Melodeon as Python sees it: calls from outside, the spending context, and cryptography."""

import json
import pickle
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

import translator
from runtime_support import MedleyError
from runtime_support.melodeon import ArgumentError, CoinID, Failure, _context, spending_context
from runtime_support.melodeon._structs import STRUCTS
from tests.support import ROOT, output_of
from translator.languages.melodeon.checking.library import library
from translator.languages.melodeon.lowering.layouts import Notation

MODULE = """\
struct Point { x: Nat, y: Nat }
struct Size { w: {0..9}, h: Any }
def across(points: [Point; 2]) = points[1].x - points[0].x
def grow(v: [Nat;], class: Bool) = v ++ [class]
def same(shape: Point | Size | [[Any;];]) = shape
def last<$n, T>(v: [T; $n + 1]) = v[$n]
def at<$n>(i: {0..$n}, v: [Nat; $n + 1]) = v[i] + $n
def zeros<$n>() = [0 for i in range($n)]
def share(a: Nat) = assert! a < 9 in 60 / a
def index(coin: CoinID) = coin.index
def context() = [env_parent_value(), env_parent_denom()]
def verify<$n>(message: %[$n], key: %[], signature: %[]) = ed25519_verify(message, key, signature)
---
share(4)
"""


@pytest.fixture(scope="module")
def module(tmp_path_factory):
    path = tmp_path_factory.mktemp("melodeon") / "shapes.melo"
    path.write_text(MODULE)
    return translator.load(path)


def test_importing_prints_nothing_and_offers_main(tmp_path, capsys):
    (tmp_path / "quiet.melo").write_text("[6 * 7]")
    assert translator.load(tmp_path / "quiet.melo").main() == (42,)
    assert capsys.readouterr().out == ""


def test_a_test_reaches_python_as_a_plain_number(tmp_path):
    text = "struct Flag { on: Bool }\n---\n[1 < 2, [Flag{on: !1}]]"
    (tmp_path / "flags.melo").write_text(text)
    assert repr(translator.load(tmp_path / "flags.melo").main()) == "(1, (Flag(on=0),))"


def test_a_result_may_be_deep_and_share_its_parts(tmp_path):
    text = "let v = (1 < 2) :: Any in loop 5000 do v <- [v, v] return v"
    (tmp_path / "doubled.melo").write_text(text)
    value = translator.load(tmp_path / "doubled.melo").main()
    for _ in range(5000):
        _, value = value
    assert repr(value) == "1"


def test_an_error_names_no_length_that_was_not_found(module):
    with pytest.raises(ArgumentError, match="but found 5$"):
        module.last(5)


def test_lists_and_dicts_become_vectors_and_structs(module):
    assert module.across([[1, 0], {"x": 5, "y": 0}]) == 4
    assert module.grow([1, 2], class_=True) == (1, 2, 1)
    assert module.index([bytes(32), 3]) == module.index(CoinID(bytes(32), 3)) == 3
    assert type(module.same(module.Size(1, 2))) is module.Size
    assert module.same([[[bytearray(b"a")]]]) == (((b"a",),),)


def test_constant_generics_come_from_the_arguments_or_a_keyword(module):
    assert module.last([1, b"b", [3]]) == (3,)
    assert module.at(1, [10, 20, 30]) == 22
    assert module.zeros(n=2) == (0, 0)


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("share", [-1], "`a` must be `Nat`, but found -1"),
        ("share", [2**256], "but found a number of more than 256 bits"),
        ("share", [1.0], "but found 1.0"),
        ("share", [], "`a` is missing"),
        ("share", [1, 2], "`share` takes 1 argument, but was given 2"),
        ("grow", [[], 2], "`class` must be `{0..1}`, but found 2"),
        ("across", [[[1, 2]]], "`points` must be `[Point; 2]`, but found a vector of length 1"),
        ("across", [[[1, 2], [3, "4"]]], "`points[1].y` must be `Nat`, but found '4'"),
        ("across", [[[1, 2], {"x": 1}]], "but found no field `y`"),
        ("same", [[None]], "`shape` must be `"),
        ("last", [[]], "`v` must be `[T; $n + 1]`"),
        ("at", [3, [1, 2]], "`i` must be `{0..$n}`, but found 3 (with $n = 1)"),
        ("zeros", [], "cannot tell what `$n` is; pass it as `n=...`"),
    ],
)
def test_an_argument_outside_its_type_is_refused(module, name, arguments, message):
    with pytest.raises(ArgumentError) as raised:
        getattr(module, name)(*arguments)
    assert message in str(raised.value)


def test_a_list_that_contains_itself_is_refused(module):
    endless = []
    endless.append(endless)
    with pytest.raises(ArgumentError, match="contains itself"):
        module.last(endless)


def test_failures_reach_python_in_the_words_of_the_language(module):
    with pytest.raises(Failure, match="assert!") as raised:
        module.share(9)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)
    with pytest.raises(MedleyError, match="cannot divide by zero"):
        module.share(0)


def test_a_spending_context_lasts_for_its_block(module):
    with spending_context(parent_value=5, parent_denom=b"m"):
        with spending_context(parent_value=6), pytest.raises(MedleyError, match="parent_denom"):
            module.context()
        assert module.context() == (5, b"m")
    with pytest.raises(MedleyError, match="--env"):
        module.context()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"parent_valu": 1}', "has the unknown key 'parent_valu'"),
        ('{"parent_value": true}', "`parent_value` must be `Nat`, but found true"),
        ('{"parent_value": 1.5}', "but found 1.5"),
        ('{"parent_denom": "6"}', "`parent_denom` must be `%[]`"),
        ('{"parent_denom": "6d 6d"}', "`parent_denom` must be `%[]`"),
        ('{"self_hash": "6d"}', "`self_hash` must be `%[32]`"),
        ('{"spender_tx": {"kind": 0}}', "but found no field `inputs`"),
        ('{"spender_tx": [0, [], [], 0, [], "", []]}', "`spender_tx` must be `Transaction`"),
        ("[]", "must hold a JSON object"),
        ("{", "is not valid JSON, at line 1, column 2"),
    ],
)
def test_a_bad_environment_file_is_refused(tmp_path, content, message):
    (tmp_path / "env.json").write_text(content)
    with pytest.raises(MedleyError) as raised:
        _context.load_environment(str(tmp_path / "env.json"))
    assert message in str(raised.value)


def test_the_command_line_supplies_the_context(tmp_path):
    folder = ROOT / "examples" / "melodeon"
    values = json.loads((folder / "escrow.json").read_text())
    values["spender_tx"]["sigs"].pop()
    (tmp_path / "alone.json").write_text(json.dumps(values))
    for path, expected in (folder / "escrow.json", "1\n"), (tmp_path / "alone.json", "0\n"):
        command = [sys.executable, "-m", "translator", "run", "--env", path, folder / "escrow.melo"]
        assert subprocess.run(command, capture_output=True, text=True).stdout == expected


def test_the_runtime_and_the_checker_agree_on_the_library():
    known, notation = library(), Notation([])
    for name, (record, text) in STRUCTS.items():
        assert (list(record._fields), text) == (known[name].fields, notation.fields_of(known[name]))
    results = {name[4:]: str(f.result) for name, f in known.items() if name.startswith("env_")}
    assert results == _context.KEYS


def test_blake3_gives_the_hash_of_the_empty_string():
    digest = "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262"
    assert output_of('blake3("")', "melodeon") == f'x"{digest}"\n'


def test_signatures(module):
    secret = Ed25519PrivateKey.from_private_bytes(bytes(32))
    key, signature = secret.public_key().public_bytes_raw(), secret.sign(b"pay")
    assert module.verify(b"pay", key, signature) == 1
    assert module.verify(b"pay!", key, signature) == 0
    assert module.verify(b"pay", key[1:], signature) == module.verify(b"pay", key, b"") == 0


def test_the_runtime_loads_no_library_until_it_is_called():
    probe = "import sys, runtime_support.melodeon\n"
    probe += "print({'blake3', 'cryptography', 'json'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True) == "set()\n"
