"""Shlang's structs and functions, as Python code sees them."""

import pytest

import translator
from runtime_support import MedleyError

SHAPES = """
struct Box {
    var width = 1;
    var marks = [];
    func scaled(times) { new Self{width: width * times} }
    func mark(self, text) { self.marks.push(text); }
}
Box.width = 50;
func widest(a, b) { if a.width >= b.width { a } else { b } }
func product(a, b) { a * b }
func is_one(x) { x == 1 }
func corner() { {x: 0, y: 2} }
"""


@pytest.fixture
def shapes(tmp_path):
    path = tmp_path / "shapes.shl"
    path.write_text(SHAPES)
    return translator.load(path)


def test_a_struct_is_a_class(shapes):
    box = shapes.Box(width=3)
    box.mark("up")
    assert isinstance(box.scaled(2), shapes.Box)
    assert (box.scaled(2).width, box.marks, shapes.Box().marks) == (6, ["up"], [])
    assert repr(box) == "Box{width:3, marks:[up]}"
    assert shapes.widest(shapes.Box(), shapes.Box(2)).width == 2


def test_an_object_takes_no_new_member(shapes):
    with pytest.raises(AttributeError):
        shapes.Box().depth = 1


def test_an_anonymous_object_has_attributes(shapes):
    assert (shapes.corner().x, shapes.corner().y) == (0, 2)


def test_pythons_numbers_are_doubles(shapes):
    assert shapes.product(3**20, 3**20) == float(3**40) != 3**40
    assert (shapes.is_one(1), shapes.is_one(True), shapes.is_one()) == (True, False, False)


@pytest.mark.parametrize("value", ["text", None, [1]])
def test_a_refused_value_raises_a_medley_error(shapes, value):
    with pytest.raises(MedleyError):
        shapes.product(value, 2)
