"""A short run of the fuzzer, and what its long runs have found."""

from itertools import cycle, islice
from random import Random

import pytest

from tests.robustness.dialects import every_dialect
from tests.robustness.fuzzing import mutants, translates
from tests.support import MODES, outcome


@every_dialect
def test_a_damaged_program_gives_a_diagnostic_or_python(dialect):
    accepted = []
    programs = islice(mutants(dialect.name, Random(1), accepted), 60)
    for text, mode in zip(programs, cycle(MODES)):
        print(repr(text))  # pytest shows this on a failure
        if translates(text, dialect.name, mode):
            accepted.append(text)
    assert 5 <= len(accepted) <= 55, "the mutations should reach both the parser and the emitter"


FINDINGS = {
    "a comparison with infinity": (
        "minionese",
        f"para i 0:2 asa i >= {'9' * 400} bello(0) eko bello(i)",
        "0\n1\n",
    ),
    "dividing a number that no float can hold": (
        "melon",
        f"let huge = -{'9' * 400}; print(huge / (huge + 1), huge % 7);",
        f"1 -{int('9' * 400) % 7}\n",
    ),
    **{
        f"an overflow and a zero at once, in {sum_}": (
            "melon",
            f"function f(huge) return {sum_}; f({'9' * 400});",
            "this number is too large",
        )
        for sum_ in ("huge / 0.0", "huge % 0.0", "0 ** -huge")
    },
    "joining a very long number to text": (
        "moon",
        f"a is 'x'\nb is {'9' * 5000}\nprint a + b",
        f"x{'9' * 5000}\n",
    ),
    "an error beside a very long number": (
        "melon",
        f"let huge = {'9' * 5000}; let at = 1; print([huge][at]);",
        "index 1 is outside a list of length 1",
    ),
}


@pytest.mark.parametrize(("language", "program", "expected"), FINDINGS.values(), ids=FINDINGS)
def test_finding(language, program, expected):
    result = outcome(program, language)
    assert result.output + (result.error or "") == expected
