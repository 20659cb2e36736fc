"""Members and methods, as rows of Shlang's table.

A row is made for each name, since what Python would do with it depends on the name.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

from runtime_support._names import python_name
from translator.core.heap import Heap, Site
from translator.core.operations import Case, Effect, Form, Operation, Use, case
from translator.core.tree import Apply, Collection, Constant, Node
from translator.core.types import (
    ALL,
    BOOL,
    BOOLEAN,
    BYTES,
    DICT,
    FLOAT,
    FUNCTION,
    INT,
    LIST,
    OBJECT,
    OTHER,
    STR,
    STRING,
    TUPLE,
    Type,
)
from translator.languages.shlang.methods import builtin_method, receiver_kinds
from translator.languages.shlang.operators import TRUSTING, value_first
from translator.syntax.source import Span

_PYTHON_TYPES = {
    BOOL: bool,
    INT: int,
    FLOAT: float,
    STR: str,
    BYTES: bytes,
    LIST: list,
    TUPLE: tuple,
    DICT: dict,
}
_HOLES = "abcd"


def _lookup(name: str, template: str) -> tuple[Form, ...]:
    """Python's own attribute lookup, for receivers on which it fails whenever Shlang's does."""
    if name in ("append", "to_str"):
        # A failed `append` is retold as `push`, and objects have a `to_str` that Python cannot see.
        return ()
    attribute = python_name(name)
    lets_through = sum(kind for kind, each in _PYTHON_TYPES.items() if hasattr(each, attribute))
    tolerates = ((lets_through | receiver_kinds(name) | OTHER,),)
    return (Form(template, tolerates=tolerates, raises=True, blames=""),)


def _is_from_python(site: Site) -> bool:
    return site.kinds == ALL and not site.escaped.own


def _refuses_new_members(owner: Type, name: Type) -> bool:
    """Whether Python will add no attribute: a class has slots, but a record takes any name."""
    return all(
        name.text in site.fixed if site.fixed else site.kinds == OBJECT or _is_from_python(site)
        for site in owner.sites
    )


@cache
def member(name: str) -> Operation:
    """The operands are the object and the name."""
    cases = (
        case(OBJECT, gives=lambda heap, a, _: heap.field(a, name), forms=_lookup(name, "a.b")),
    )
    return Operation("member", cases, Effect.READS, title=f"the member `{name}`")


def _stores(heap: Heap, owner: Type, name: Type, value: Type) -> Type:
    heap.set_field(owner, name.text, value)
    return value


_SETTABLE = FUNCTION | OTHER  # Python lets these take any attribute


@cache
def update_member(is_field: bool) -> Operation:
    """The operands are the object, the name and the value. A method needs the general form."""
    form = Form(
        "a.b = c",
        lambda a, b, c: _refuses_new_members(a, b),
        Use.NOTHING,
        tolerates=((_SETTABLE,),),
        raises=True,
        blames="a",
    )
    cases = (case(OBJECT, gives=_stores, forms=form if is_field else ()),)
    return Operation("set_member", cases, Effect.CHANGES, title="assigning a member")


@cache
def set_member(is_field: bool) -> Operation:
    """The operands are the value, the object and the name."""
    tolerates = ((ALL, _SETTABLE),)
    form = Form(
        "b.c = a",
        lambda a, b, c: _refuses_new_members(b, c),
        Use.NOTHING,
        tolerates=tolerates,
        raises=True,
        blames="b",
    )
    cases = (case(ALL, OBJECT, gives=value_first(_stores), forms=form if is_field else ()),)
    return Operation("rt.set_member(b, c, a)", cases, Effect.CHANGES, title="assigning a member")


# A field of the current object, which needs no check in any mode.
OWN_FIELD = Operation(
    "a.b",
    (case(gives=lambda heap, a, b: heap.field(a, b.text), forms="a.b"),),
    Effect.READS,
    total=True,
)
SET_OWN_FIELD = Operation("a.b = c", (case(gives=_stores),), Effect.CHANGES, total=True)


@cache
def method(name: str, count: int) -> tuple[Operation, int]:
    """A call that may reach an object's method, and where the name goes among its operands.

    A builtin's templates have their holes in the order of the arguments, so there it comes last.
    """
    builtin = builtin_method(name, count)
    at = count + 1 if builtin else 1
    arguments = ", ".join(_HOLES[1:at]) if builtin else "*c"

    def calls(heap: Heap, receiver: Type, *rest: Type) -> Type:
        result = heap.call_method(receiver, name, rest[:-1] if builtin else rest[1:])
        return result.join(STRING) if name == "to_str" else result

    def is_there(receiver: Type, *rest: Type) -> bool:
        return all(name in site.methods or _is_from_python(site) for site in receiver.sites)

    template = f"a.{_HOLES[at]}({arguments})"
    if native := _lookup(name, template):
        # A lookup that cannot fail may come before the arguments, with no temporaries.
        native = (Form(template, is_there, tolerates=TRUSTING), *native)
    cases = [case(OBJECT, gives=calls, forms=native)]
    general = f"rt.method(a, {_HOLES[at]})({arguments})"
    if builtin:
        cases += map(_with_name_last, builtin.cases)
        if builtin.general.isidentifier():
            general = f"rt.{builtin.general}({', '.join(_HOLES[:at])})"  # it knows of objects too
    title = f"the method `{name}`"
    if receiver_kinds(name) and not builtin:
        title += f" with {count} argument{'s' * (count != 1)}"
    return Operation(general, tuple(cases), Effect.CHANGES, title=title), at


def _with_name_last(original: Case) -> Case:
    def unaware(function: Any) -> Any:
        return (lambda *operands: function(*operands[:-1])) if callable(function) else function

    def gives(heap: Heap, *operands: Type) -> Type:
        result = original.result
        return result if isinstance(result, Type) else result(heap, *operands[:-1])

    native = (replace(each, when=unaware(each.when)) for each in original.forms)
    receiver, *arguments = original.operands
    return Case((receiver & ~OBJECT, *arguments), gives, tuple(native))


def record(span: Span, fields: dict[str, Node]) -> Apply:
    """An anonymous object that has only fields."""
    values = tuple(fields.values())
    if len(fields) > len(_HOLES):
        parts = (part for name, it in fields.items() for part in (Constant(span, name), it))
        values = (Collection(span, DICT, tuple(parts)),)
    return Apply(span, _record(tuple(fields)), values)


@cache
def _record(names: tuple[str, ...]) -> Operation:
    """The operands are the values, or a dict of them where they outnumber a template's holes."""
    is_long = len(names) > len(_HOLES)

    def gives(heap: Heap, *operands: Type) -> Type:
        values = [heap.field(operands[0], name) for name in names] if is_long else operands
        return heap.record(OBJECT, dict(zip(names, values, strict=True)))

    keywords = ", ".join(f"{python_name(a)}={b}" for a, b in zip(names, _HOLES, strict=False))
    general = "record" if is_long else f"rt.Record({keywords})" if names else "Anonymous"
    return Operation(general, (case(gives=gives),), Effect.READS, total=True)


@cache
def construct(names: tuple[str, ...]) -> Operation:
    """The operands are the class, its name, and a dict of the given members."""

    def gives(heap: Heap, struct: Type, _: Type, given: Type) -> Type:
        made = heap.call(struct, ()).only(OBJECT)
        for name in names:
            heap.set_field(made, name, heap.field(given, name))
        return made

    return Operation("construct", (case(gives=gives),), Effect.CHANGES)


def _narrow_absent(is_absent: bool) -> Callable[..., tuple[Type, ...]]:
    def narrows(holds: bool, value: Type) -> tuple[Type, ...]:
        return (value if holds == is_absent else value.only(~BYTES),)

    return narrows


_TEST = (case(gives=BOOLEAN),)
IS_ABSENT = Operation("a is rt.ABSENT", _TEST, narrows=_narrow_absent(True), total=True)
IS_GIVEN = Operation("a is not rt.ABSENT", _TEST, narrows=_narrow_absent(False), total=True)
