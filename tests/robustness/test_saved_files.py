"""A file gives the same result however it was saved."""

import codecs
import re
import unicodedata
from random import Random

import pytest

from tests.robustness.dialects import MELODEON, MOON, every_dialect, lines
from tests.support import file_name, outcome, output_of, translation

SAVINGS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-32 LE": lambda text: codecs.BOM_UTF32_LE + text.encode("utf-32-le"),
    "UTF-32 BE": lambda text: codecs.BOM_UTF32_BE + text.encode("utf-32-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "narrow no-break spaces": lambda text: text.replace(" ", "\u202f").encode(),
    "trailing spaces": lambda text: re.sub(r"(?<!€)\n", " \t\n", text).encode(),
    "blank lines": lambda text: re.sub(r"(?<!€)\n", "\n  \n\n", text).encode(),
    "a #! line": lambda text: f"#!/usr/bin/env -S medley run\n{text}".encode(),
    "all that Notepad does": lambda text: f"#!medley\n{text}".replace("\n", "\r\n").encode(
        "utf-16"
    ),
}


@every_dialect
@pytest.mark.parametrize("saving", SAVINGS)
def test_the_result_is_that_of_a_clean_file(dialect, saving):
    # The string has no space, and its one line end follows the euro sign.
    functions = [("greet", dialect.string("café€\nnaïve")), ("fails", dialect.failing)]
    remark = dialect.comment % "déjà" + "\n"
    working = remark + dialect.with_functions(functions, dialect.call % ("greet", "1"))
    clean = output_of(working, dialect.name)
    assert ("café€\nnaïve".encode().hex() if dialect is MELODEON else "café€\nnaïve") in clean
    assert output_of(SAVINGS[saving](working), dialect.name) == clean

    failing = remark + dialect.with_functions(functions, dialect.call % ("fails", "1"))
    expected, actual = (outcome(each, dialect.name) for each in (failing, SAVINGS[saving](failing)))
    assert expected.error
    assert (actual.error, actual.column) == (expected.error, expected.column)
    if saving != "blank lines":
        assert actual.line == expected.line + ("#!" in saving or "Notepad" in saving)


@every_dialect
@pytest.mark.parametrize("content", [b"", b"\n \n", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, b"#!x"])
def test_an_empty_file(dialect, content):
    assert output_of(content, dialect.name) == ("0\n" if dialect is MELODEON else "")


@every_dialect
def test_a_guessed_encoding_is_a_warning_at_the_first_odd_byte(dialect):
    content = lines(dialect.let % ("a", '"é"'), dialect.show % "a").encode("cp1252")
    (warning,) = translation(content, dialect.name).analysis.warnings
    assert "Windows-1252" in warning.message
    assert warning.span.text == "é"


@every_dialect
@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\0\1\2", "binary"),
        (bytes(1000), "binary"),
        (Random(1).randbytes(300).replace(b"\0", b""), "binary"),
        (codecs.BOM_UTF16_LE + b"a\0b", "marked as UTF-16, but is damaged"),
    ],
    ids=["picture", "short", "zeros", "noise", "cut short"],
)
def test_what_is_not_text_is_refused(dialect, content, words):
    assert words in outcome(content, dialect.name).error


def test_composed_and_decomposed_accents_are_one_name_in_moon():
    composed, decomposed = (unicodedata.normalize(form, "été") for form in ("NFC", "NFD"))
    assert output_of(lines(MOON.let % (composed, 7), MOON.show % decomposed), "moon") == "7\n"


@every_dialect
def test_an_awkward_path_in_a_plain_locale(dialect, project):
    path = "mes élèves/Leçon 1." + file_name(dialect.name).partition(".")[2].upper()
    project.write(path, lines(dialect.show % '"é🙂"'))
    result = project.medley("run", path, env={"LC_ALL": "C", "PYTHONUTF8": "0"})
    assert (result.status, result.out.strip('"\n'), result.err) == (0, "é🙂", "")
