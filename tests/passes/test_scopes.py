"""Names, variables that may have no value, and counters, on core trees made by hand."""

from translator.core.scopes import study_scopes
from translator.core.tree import (
    Assign,
    Block,
    Constant,
    ForEach,
    Function,
    If,
    Name,
    Program,
    Return,
    Variable,
)
from translator.syntax.source import Source, Span

AT = Span(Source("test", ""), 0, 0)


def variables(*names):
    return [Variable(name, AT) for name in names]


def one():
    return Constant(AT, 1)


def block(*statements, own=()):
    return Block(AT, statements, None, tuple(own))


def studied(*statements, own=()):
    return study_scopes(Program(block(*statements, own=own)), keeps_exports=True)


def test_only_a_name_that_collides_is_changed():
    own = variables("total", "class", "print", "ﬁ", "fi")
    names = studied(*(Assign(AT, each, one()) for each in own), own=own).names
    assert [names[each] for each in own[:3]] == ["total", "class_", "print"]
    assert names[own[3]] != names[own[4]] == "fi"


def test_a_variable_that_hides_another_is_renamed_but_its_sibling_blocks_share():
    outer, first, second = variables("n", "n", "n")
    inner = [block(Assign(AT, each, Name(AT, outer)), own=[each]) for each in (first, second)]
    names = studied(Assign(AT, outer, one()), *inner, own=[outer]).names
    assert [names[outer], names[first], names[second]] == ["n", "n_2", "n_2"]


def test_a_read_is_unset_unless_every_path_assigns():
    both, half = variables("both", "half")
    reads = Name(AT, both), Name(AT, half)
    then = block(Assign(AT, both, one()), Assign(AT, half, one()))
    scopes = studied(If(AT, one(), then, Assign(AT, both, one())), *reads, own=[both, half])
    assert scopes.definite.unset == {reads[1]}


def test_a_branch_that_leaves_need_not_assign():
    (value,) = variables("value")
    body = block(If(AT, one(), Assign(AT, value, one()), Return(AT)), Name(AT, value), own=[value])
    assert not studied(Function(AT, "f", (), body)).definite.unset


def test_a_function_in_a_loop_binds_a_steady_variable_and_boxes_a_changing_one():
    steady, changing = variables("steady", "changing")
    closure = Function(AT, None, (), block(Assign(AT, changing, Name(AT, steady))))
    body = block(Assign(AT, changing, one()), closure, own=[changing])
    scopes = studied(ForEach(AT, (steady,), one(), body))
    assert (scopes.bound, scopes.boxed) == ({steady, changing}, {changing})
