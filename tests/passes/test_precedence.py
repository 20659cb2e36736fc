"""libcst adds no brackets, so the emitter must: whatever it composes reads back as that tree."""

import ast

import libcst as cst
from hypothesis import given, settings
from hypothesis import strategies as st

from translator.emit import literals
from translator.emit.code import Composer, fixed_name

COMPOSER = Composer()
# Each shape, as Python with every part in brackets, and as the emitter builds it.
SHAPES = {
    **{
        f"({{}}) {sign} ({{}})": lambda a, b, c, sign=sign: COMPOSER.binary(a, sign, b)
        for sign in ("+", "-", "*", "/", "//", "%", "**", "&", "|", "^", "<<", ">>")
    },
    **{
        f"({{}}) {sign} ({{}})": lambda a, b, c, sign=sign: COMPOSER.compare(a, [sign], [b])
        for sign in ("<", ">=")
    },
    "({}) and ({})": lambda a, b, c: COMPOSER.boolean(a, "and", b),
    "({}) or ({})": lambda a, b, c: COMPOSER.boolean(a, "or", b),
    "-({})": lambda a, b, c: COMPOSER.unary("-", a),
    "not ({})": lambda a, b, c: COMPOSER.negation(a),
    "({1}) if ({0}) else ({2})": COMPOSER.conditional,
    "(w := ({}))": lambda a, b, c: COMPOSER.walrus("w", a),
    "({})(({}), ({}))": lambda a, b, c: COMPOSER.call(a, [b, c]),
    "({}).field": lambda a, b, c: COMPOSER.attribute(a, "field"),
    "({})[({})]": lambda a, b, c: COMPOSER.subscript(a, b),
    "({})[({}):({})]": lambda a, b, c: COMPOSER.sliced(a, [b, c, None]),
    "{{({}): ({})}}": lambda a, b, c: COMPOSER.mapping([a, b]),
}
LEAVES = [("x", fixed_name("x"))]
LEAVES += [(repr(n), literals.constant(n, COMPOSER, fixed_name)) for n in (2, -3, 0.5)]


def expression(random, depth):
    if not depth or random.random() < 0.15:
        return random.choice(LEAVES)
    shape = random.choice(list(SHAPES))
    texts, codes = zip(*(expression(random, depth - 1) for _ in range(3)), strict=True)
    return shape.format(*texts), SHAPES[shape](*codes)


class LeftChains(ast.NodeTransformer):
    """`(a and b) and c` is `a and b and c`."""

    def visit_BoolOp(self, node):
        first, *rest = self.generic_visit(node).values
        if isinstance(first, ast.BoolOp) and type(first.op) is type(node.op):
            node.values = [*first.values, *rest]
        return node


def tree(text):
    return ast.dump(LeftChains().visit(ast.parse(text, mode="eval")))


@settings(max_examples=400)
@given(st.randoms(use_true_random=True))
def test_printed_code_has_the_tree_that_was_composed(random):
    bracketed, code = expression(random, 3)
    assert tree(cst.Module([]).code_for_node(COMPOSER.at(code))) == tree(bracketed)
