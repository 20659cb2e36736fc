"""How each language says the few things that these tests need. Each `%s` is a hole."""

from typing import NamedTuple

import pytest


class Dialect(NamedTuple):
    name: str
    show: str  # in Melodeon, only as the last thing in a program
    let: str
    comment: str
    join: str
    escapes: str  # the characters that a string cannot hold as they are
    function: str  # a name, and the result for the parameter `n`
    call: str
    choice: str  # `@` is the test, and the hole the body
    loop: str  # `@` is the counter, and the body runs once
    failing: str  # an expression of `n` that fails at run time when `n` is 1

    def string(self, text):
        escaped = {"\n": "\\n", '"': '\\"', "\\": "\\\\"}
        return '"' + "".join(escaped[c] if c in self.escapes else c for c in text) + '"'

    def nested(self, template, heads, innermost):
        """One `choice` or `loop` for each head, each inside the one before."""
        body = innermost
        for head in reversed(heads):
            if self.name == "moon":
                body = body.replace("\n", "\n    ")
            body = template.replace("@", head) % body
        return body

    def with_functions(self, functions, main):
        """A program of functions, each a name and a result, that shows `main`."""
        rule = ["---"] * (self.name == "melodeon")
        return lines(*(self.function % each for each in functions), *rule, self.show % main)


def lines(*parts):
    return "\n".join(parts) + "\n"


MINIONESE = Dialect(
    "minionese",
    show="bello(%s)",
    let="la %s = %s",
    comment='"%s"',
    join="%s + %s",
    escapes="",
    function="mef %s(n) { paratu %s }",
    call="%s(%s)",
    choice="asa @ {\n%s\n}",
    loop="para @ 0:1 {\n%s\n}",
    failing="[0][n]",
)
MELON = Dialect(
    "melon",
    show="print(%s);",
    let="let %s = %s;",
    comment="//%s",
    join="%s + %s",
    escapes='"\\',
    function="function %s(n) { return %s; }",
    call="%s(%s)",
    choice="if (@) {\n%s\n}",
    loop="for (let @ = 0; @ < 1; @++) {\n%s\n}",
    failing="[0][n]",
)
SHLANG = Dialect(
    "shlang",
    show="println(%s);",
    let="var %s = %s;",
    comment="#%s",
    join="%s + %s",
    escapes='"\\',
    function="func %s(n) { return %s; }",
    call="%s(%s)",
    choice="if @ {\n%s\n}",
    loop="for @ in range(1) {\n%s\n}",
    failing="[0][n]",
)
MOON = Dialect(
    "moon",
    show="print %s",
    let="%s is %s",
    comment="#%s",
    join="%s + %s",
    escapes='"\\\n',
    function="action %s n\n    result %s",
    call="%s %s",
    choice="if @\n    %s",
    loop="@ is 0\nwhile @ < 1\n    @ is @ + 1\n    %s",
    failing="n / 0",
)
MELODEON = Dialect(
    "melodeon",
    show="%s",
    let="let %s = %s in",
    comment="#%s",
    join="%s ++ %s",
    escapes='"\\',
    function="def %s(n: Nat) = %s",
    call="%s(%s)",
    choice="if @ then\n%s\nelse 0",
    loop="let @ = 0 :: Nat in loop 1 do @ <-\n%s\nreturn @",
    failing="n / 0",
)
DIALECTS = (MINIONESE, MELON, SHLANG, MOON, MELODEON)


def for_each(*dialects):
    return pytest.mark.parametrize("dialect", dialects, ids=lambda each: each.name)


every_dialect = for_each(*DIALECTS)
