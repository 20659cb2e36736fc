"""What Moon programs do. Each runs in all three modes."""

import pytest

import translator
from tests.support import outcome, output_of, python_of

MODULES = "use list\nuse dict\nuse string\nuse math\n"
ACTIONS = """\
action half n
    result n / 2
action pair a b
    result "<" + a + "," + b + ">"
xs is list
    5
    6
    7
"""
THINGS = """\
thing Boat
    has name
    has crew
    action default name
    action hail other
        result name + " to " + other name
    action size
        result 3
thing Crate
    has size
ark is Boat "Ark"
tub is Boat "Tub"
box is Crate
name is "nobody"
"""


def run(text, stdin=""):
    return output_of(text, "moon", stdin).removesuffix("\n")


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("half 9 - 1", "4.0"),
        ("half 8 - half 2", "3.0"),
        ("half half 8 + half 8", "4.0"),
        ("half 8 > 3", "true"),
        ("call pair 1 2 > 3", "<1,false>"),
        ("pair 1 > 2 3", "<false,3>"),
        ("pair 1 not 0 and 5", "5"),
        ("pair pair 1 2 3 4", "<<1,2>,3> 4"),
        ("pair 4 -1", "<4,-1>"),
        ('"a" + half 4 + "b"', "a2.0b"),
        ('"a" + half half 4 + "b"', "a1.0b"),
        ('pair 1 2 + "b"', "<1,2b>"),
        ("list size xs * 2", "6"),
        ("half 12 / list size xs", "2.0"),
        ("list get xs list size xs - 1", "7"),
        ("list get xs list size xs - 2", "6"),
        ("list get xs 0 * list get xs 1", "30"),
        ("half 2 + -half 4", "-1.0"),
        ("3-1 3 -1 3 - 1 3 - -1", "2 3 -1 2 4"),
        ("-3 ** 2 2 ** -2 2 ** 2 ** 3", "-9 0.25 256"),
        ("1 < 2 is true", "true"),
        ("3 > 2 > 1 1 < half 4 < 2", "true false"),
        ("not 1 is 2 and 0 or null", "null"),
    ],
)
def test_grouping(line, printed):
    assert run(f"{MODULES}{ACTIONS}print {line}") == printed


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("print ark name", "Ark"),
        ('print "hi" name', "hi nobody"),
        ("print name name", "nobody nobody"),
        ("print ark name name", "Ark nobody"),
        ("print ark name + tub name", "ArkTub"),
        ("print ark hail tub", "Ark to Tub"),
        ("print call ark hail tub", "Ark to Tub"),
        ("print ark size box size", "3 null"),
        ("names is list\nlist add names name\nprint names", '["nobody"]'),
        ("names is list\nlist add names ark name\nprint names", '["Ark"]'),
        ("ark crew is tub\nark crew name is 1\nprint tub", "Boat {name: 1, crew: null}"),
        ("ark crew is ark\nprint ark", 'Boat {name: "Ark", crew: ...}'),
        ('ark name is ark name + "!"\nprint ark name', "Ark!"),
        ('print ark is Boat "Ark" ark is ark', "false true"),
    ],
)
def test_members(line, printed):
    assert run(MODULES + THINGS + line) == printed


def test_sixty_doubtful_words_are_settled():
    parameters = " ".join(f"p{n}" for n in range(60))
    program = f"{THINGS}action many {parameters}\n    print p0 p59\n"
    assert run(program + "many " + "ark name " * 30) == 'Boat {name: "Ark", crew: null} nobody'
    assert outcome(program + "print " + "name " * 60 + "*", "moon").line == 17


def test_a_default_that_is_replaced_does_not_run():
    assert run("""\
thing Lamp
    has watts
    has lit
    action default watts
        lit is describe
    action describe
        result "lamp"
thing Torch is Lamp
    has cells
    action describe
        result "torch with " + cells
thing Candle is Lamp
    action default
print Torch 3 Candle
""") == 'Torch {watts: 3, lit: "torch with null", cells: null} Candle {watts: null, lit: null}'


def test_a_parameter_hides_a_property_outside_default():
    assert run("""\
thing Tag
    has label
    action default label
        label is label + "1"
    action change label
        label is label + "2"
        self label is self label + label
t is Tag "a"
t change "b"
print t label
""") == "a1b2"


@pytest.mark.parametrize("name", ["class", "__x", "__init__", "ﬁ", "🚲", "count", "append", "None"])
def test_any_name_can_be_a_member(name):
    program = f"""\
thing Holder
    has {name}
    has fi
thing Doer
    action {name}2 a
        result a
action show it
    print it {name}
h is Holder
h {name} is 1
h {name} is h {name} + 1
show h
print h
show null
""".replace("🚲2", "🚗")
    result = outcome(program, "moon")
    assert result.output == f"2\nHolder {{{name}: 2, fi: null}}\n"
    assert result.error == f"only a thing can have `{name}`, but this is null"


def test_a_method_named_like_a_python_keyword():
    program = "thing A\n    action def x\n        result x + 1\na is A\nprint a def 1 + 1"
    assert run(program) == "3"


def test_names_are_the_same_however_their_accents_were_typed():
    assert run("caf\u00e9 is 1\n\u2600\ufe0f is 2\nprint cafe\u0301 \u2600") == "1 2"


def test_assignment_finds_the_nearest_variable():
    assert run("""\
action outer
    action inner
        near is near + 1
        far is far + 1
    near is 10
    inner
    result near
far is 0
print outer far
""") == "11 1"


@pytest.mark.parametrize(
    ("lines", "printed"),
    [
        ("print math round -0.5 math round 0.49999999999999994", "-1 0"),
        ("print math floor true math ceil -0.5 math abs true", "1 0 1"),
        ("print math sin -180 math cos 720 math tan 135", "0.0 1.0 -1.0"),
        ("print list get xs 1.0 list get xs true", "6 6"),
        ("print list slice xs -9 2 list slice xs 2 -1", "[5, 6] []"),
        ("list add xs true\nprint list sum xs\nlist add xs 0.5\nprint list sum xs", "19\n19.5"),
        ("list reverse xs\nprint list reverse xs", "[5, 6, 7]"),
        ('list add xs null\nprint string join xs "/"', "5/6/7/null"),
        ('print string split "ab" "" string split "" ","', '["a", "b"] [""]'),
        ('print string number "+,5" string number "-07"', "0.5 -7"),
        ("ys is xs\nxs is xs + xs\nprint ys", "[5, 6, 7]"),
        ("d is dict\n    k is xs\ndict set d 'k' dict get d 'k' * 2\nprint xs", "[5, 6, 7]"),
        ("list add xs xs\nprint xs", "[5, 6, 7, ...]"),
        ('big is 10 ** 5000\nshown is "" + big\nprint string length shown', "5001"),
    ],
)
def test_library(lines, printed):
    assert run(MODULES + ACTIONS + lines) == printed


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("print list get xs -1", "there is no position -1 in this list"),
        ("i is 2\nwhile list get xs i\n    i is i - 1", "there is no position -1 in this list"),
        ("xs is list\nprint list get xs list size xs - 1", "there is no position -1 in this list"),
        ("print list get xs 0.5", "`list get` needs a whole number, but it got the number 0.5"),
        ('print list size "abc"', '`list size` needs a list, but it got the text "abc"'),
        ("print xs < xs", "Moon cannot tell whether a list is bigger or smaller than a list"),
        ('print "%d" % 1', '`%` only works on numbers, but it got the text "%d"'),
        ("n is -8\nprint n ** 0.5", "-8 to the power of 0.5 has no answer"),
        ("print 0 ** -1", "Moon cannot divide by zero"),
        ("print 9 ** 9 ** 9", "this number is too big for Moon to work out"),
        ("print math sqrt -1", "a negative number has no square root"),
        (
            "x is 10.0 ** 308 * 10\nprint math floor x",
            "this number is too big for Moon to work out",
        ),
        ("x is 10.0 ** 308 * 10\nmath ceil x - x", "this came out as nan, which cannot be rounded"),
        ("print math tan -270", "`math tan` has no answer for -270 degrees"),
        ("d is dict\ndict set d xs 1", "a list cannot be a key in a dict"),
        ("d is dict\ndict set d 'k' dict get d 'k' + 1", 'this dict has no key "k"'),
        ("sleep -1", "`sleep` needs a number that is not negative, but it got the number -1"),
        ("box hail tub", "this `Crate` has no `hail`"),
        ("box name is 1", "this `Crate` has no `name`"),
        ("ark size is 1", "`size` is an action of this `Boat`, so it cannot be given a value"),
        ("print later\nlater is 1", "`later` has no value yet: no line that gives it one has run"),
    ],
)
def test_fail_is_given_the_message_that_would_be_shown(lines, message):
    start = MODULES + ACTIONS + THINGS
    assert outcome(start + lines, "moon").error == message
    inside = lines.replace("\n", "\n    ")
    assert run(f"{start}test\n    {inside}\nfail as why\n    print why") == message


def test_ask_turns_only_plain_numbers_into_numbers():
    program = "i is 0\nwhile i < 6\n    a is ask\n    print a * 2\n    i is i + 1"
    typed = " +4 \n1,5\n3.\n1.2.3\n-\n\u0663\n"
    assert run(program, typed) == "8\n3.0\n6.0\n1.2.31.2.3\n--\n\u0663\u0663"


def test_the_host_can_declare_variables_and_constants():
    names = translator.run("x is x + step", "moon", variables={"x": 1}, constants={"step": 2})
    assert names["x"] == 3
    with pytest.raises(translator.TranslationError, match="`step` is final"):
        translator.run("step is 1", "moon", constants={"step": 2})


@pytest.mark.parametrize(
    ("program", "python", "printed"),
    [
        ("n is 4\nprint 1 < n <= 9", "1 < n <= 9", "true"),
        (ACTIONS + "print 1 < half 4 < list get xs 0", "1 < half(4) < xs[0]", "true"),
        (THINGS + "print ark hail Boat name + 1", "ark.hail(Boat(", "Ark to nobody1"),
        ("if true\n    print 1\nelse\n    # never", "else:\n    # never\n    pass", "1"),
    ],
    ids=["chain", "chained call", "method", "comment"],
)
def test_the_python_is_what_a_person_would_write(program, python, printed):
    assert run(MODULES + program) == printed
    assert python in python_of(MODULES + program, "moon", "script")


def test_an_error_inside_a_chain_is_told_in_full():
    result = outcome(MODULES + ACTIONS + "n is 2\nprint 1 < n < list get xs 3", "moon")
    assert result.error == "there is no position 3 in this list"


def test_a_loop_counts_up_to_any_number_that_python_passes():
    program = "action count n\n    i is 0\n    while i < n\n        print i\n        i is i + 1\n"
    assert "for i in range(" in python_of(program, "moon")
    result = outcome(program + 'count 1.5\ncount "2"', "moon")
    assert (result.output, result.line) == ("0\n1\n", 3)


def test_a_loop_counts_past_other_first_values():
    program = "i is 1\ntotal is 0\nwhile i < 4\n    total is total + i\n    i is i + 1\nprint total"
    assert run(program) == "6"
    assert "for i in range(1, 4):" in python_of(program, "moon", "script")
