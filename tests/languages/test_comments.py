"""What a comment does to the code around it."""

import pytest

from tests.support import output_of, warnings_of


def test_a_line_end_inside_a_shlang_comment_still_ends_the_line():
    program = "if true { print(1) } /* and\nthen */ [2].map($(x) print(x))"
    assert output_of(program, "shlang") == "12"


def test_a_moon_comment_over_two_lines_is_one_space():
    assert output_of("print 1 (and\nthen) 2", "moon") == "1 2\n"


@pytest.mark.parametrize(("language", "declare"), [("melon", "let"), ("shlang", "var")])
@pytest.mark.parametrize(
    ("ending", "warnings"),
    [
        (" // 2;", ["`//` starts a comment, and does not divide"]),
        ("//parts;", ["`//` starts a comment, and does not divide"]),
        (" // 8", []),
        ("; // 2;", []),
        ("\n// 2;", []),
    ],
)
def test_floor_division_from_python_gets_a_warning(language, declare, ending, warnings):
    assert warnings_of(f"{declare} mid = (1 + 7){ending}\nprint(mid);", language) == warnings
