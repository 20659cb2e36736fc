"""What Moon says about a program before it runs."""

import pytest

from tests.support import outcome, translation, warnings_of
from translator.syntax.diagnostics import TranslationError, diagnostics_of

FISH = "thing Fish\n    has fins\n    action swim\n        print fins\nnemo is Fish\n"


def errors_of(text):
    with pytest.raises(TranslationError) as raised:
        translation(text, "moon")
    return [each for each in diagnostics_of(raised.value) if each.level == "error"]


@pytest.mark.parametrize(
    ("text", "underlined", "advice"),
    [
        ("lives = 3", "=", "write `is`"),
        ("a is 1\nif a == 1\n    print a\nelse\n    print 0", "==", "write `is`"),
        ("a is 1\nprint a => 1", "=>", "`>=`"),
        ("a is 1\na += 1", "+=", "in full"),
        ("a is 1\na++", "+", "in full"),
        ("a is (4 + 5) / 3", "/", "Round brackets make a comment"),
        ("if true\n   print 1\n   print 2", "   ", "4 spaces"),
        ("if true\n    print 1\n   print 2\n    print 3", "   ", "4 spaces"),
        ('print "good night', '"', "end it with another"),
        ("print \u201cgood night\u201d", "\u201c", "straight quote"),
        ("lives is 3\nprint Lives", "Lives", "`lives`? Capital letters"),
        ("While true\n    stop", "While", "`while`? Capital letters"),
        ("acton greet\n    result 1\ngreet", "acton", "`action`"),
        ("def greet\n    print 1", "def", "write `action`"),
        ("action area w h\n    result w * h\nprint area 2", "area", "`area w h`"),
        ("action f\n    if true\n        sum is 1\nprint sum", "sum", "outside every action"),
        ("action f side\n    print 1\nprint side", "side", "inside the action `f`, on line 1"),
        ("action f\n    action g\n        print 1\ng", "g", "move it out"),
        ("thing Net\n    action default mesh\nn is Net 1\nprint n mesh", "mesh", "`has mesh`"),
        (FISH + "action paint hue\n    print hue\nnemo hue is 1", "hue", "`has hue`"),
        ("use list\naction f size\n    print 1\nprint size 1", "size", "`list size`"),
        ("print math floor 2.5", "math", "`use math`"),
        ("use list\nxs is list\nlist push xs 1", "push", "`add`"),
        ("use string\nprint upper 'a'", "upper", "`string upper`"),
        ("high score is 3", "high", "`high_score`"),
        ("a is 1\nb is a -1", "-1", "space on both sides"),
        ("print 1 is not 2", "is not", "`isnt`"),
        ("print 1 is 1 is 1", "is", "use `and`"),
        ("end is 3", "end", "`my_end`"),
        ("print 012", "012", "leave the 0 out"),
        ("if true\n    print 1\nelse if false\n    print 2", "if false", "on its own line"),
        (FISH + "nemo swimm", "swimm", "`swim`"),
        (FISH + "nemo colour is 1", "colour", "`has colour`"),
        (FISH + "nemo.swim", ".", "a space"),
        (FISH + "Fish swim", "swim", "`pet is Fish`"),
        (FISH + "dory is Fish 2", "2", "`action default`"),
        (FISH + "thing Shark is Fsh", "Fsh", "`Fish`"),
        (FISH + "thing Shark is Fish\n    has swim", "swim", "another name"),
        ("thing A is B\nthing B is A", "A", "its own parent"),
        ("action f a a\n    result a", "a", "another name"),
        ("print (4 + 5) * 3", "*", "Round brackets make a comment"),
        ("print - 1", "-", "touch its number"),
        ("action f\n    result is 5\n    print 1", "result", "`my_result`"),
        ("error is 5", "error", "`my_error`"),
        ("print 1 isn't 2", "'", "`isnt`"),
        ("print 'don't go'", "'", "ends it early"),
        (FISH + "print nemo's fins", "'", "`nemo's`"),
        ("print 4 is > 3", ">", "leave out the `is`"),
        ("print 4 > 1 and < 9", "<", "both sides"),
        ("print 4 is greater than 3", "greater", "`>`"),
        ("a is 1\nb is a not 1", "not 1", "`isnt`"),
        ("x is 1\ny is 2 x 3", "x 3", "`*`"),
        ("a is 1 print a", "print a", "line of its own"),
        ("if true\n    print 1\n    else\n    print 2", "    ", "up with the `if`"),
        ("xs is list\nprint xs[0]", "[", "`list get"),
        ('d is dict\n    "a": 1', ":", '`"a" is 1`'),
        ("// my game", "//", "`#`"),
        ("top-score is 1", "top", "`top_score`"),
        ("dice is random 6", "6", "`math between"),
        ("use random", "random", "`math between"),
        ('use "tools.moon"', 'use "tools.moon"', '`from "tools.moon" use *`'),
        ("thing Cat\n    has lives is 9", "is 9", "`action default`"),
        ("thing Cat\n    has name age", "age", "line of its own"),
        ("if true\n    use math", "use math", "move it out"),
    ],
)
def test_a_mistake_gets_one_error_that_says_what_to_try(text, underlined, advice):
    (error,) = errors_of(text)
    assert error.span.text == underlined
    assert advice in error.hint


def test_all_mistakes_are_found_at_once_and_none_is_blamed_twice():
    text = """\
lives = 3
print lives
action greet a, b
    result a
greet 1 2
if lives > 0:
    bonus is 1
else
  print bonus
print scor
test
    stop
fail:
    print 1
"""
    assert [each.span.line for each in errors_of(text)] == [1, 3, 6, 9, 10, 12, 13]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("print(1)", "Moon skips what is inside these brackets"),
        ("a is 1\na + 1", "Moon works this out, and then forgets it"),
        ("a is ask\nif a is 1 or 2\n    print a", "this is not compared with `a`"),
        ('print "a" - 1', "`-` cannot work on a string and a number"),
    ],
)
def test_warnings(text, warning):
    assert warnings_of(text, "moon") == [warning]


def test_a_comment_in_its_usual_place_is_no_cause_for_warning():
    assert warnings_of("eggs is 6 (a box) * 2\nprint eggs (in all)", "moon") == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("print" + " 1" * 10_001, "this line is too long"),
        ("action f a\n    result a\nprint " + "f " * 200 + "1", "120 calls inside one another"),
        ("".join("\t" * n + "if true\n" for n in range(99)), "blocks can only go 90 deep"),
    ],
    ids=["words", "calls", "blocks"],
)
def test_limits(text, message):
    assert message in outcome(text, "moon").error
