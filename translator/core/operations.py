"""The rows of a language's table: what an operation accepts, gives, and becomes in Python.

A *template* is one Python expression or assignment, parsed once into a tree with holes:

- `a`, `b`, `c`, `d` are the operands, and `*c` is all of them from the third on.
- `a.b`, where the operand `b` is a constant string, is the attribute that it names.
- `rt.name` comes from the language's runtime, `math.name` and `counting.name` from `math` and
  `runtime_support.counting`, and any other name is one of Python's builtins.

The emitter keeps the operands' left-to-right order, and evaluates each once, whatever the
template does with them.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from translator.core.types import ANY, Type

# A result's type, or a function of the heap and the operands' types that gives it. Such a
# function must tell the heap of everything that the operation stores, resizes or calls. With a
# fixed type, inference assumes the worst of any container that may be changed or given back.
Result = Type | Callable[..., Type]
Kinds = tuple[int, ...]  # a set of kinds for each operand; operands past the end may be anything


class Use(IntEnum):
    """How much of a result is needed."""

    VALUE = 0
    TRUTH = 1  # only whether Python finds it true
    NOTHING = 2
    IN_PLACE = -1  # it is stored back in the first operand, so changing that one is enough

    def serves(self, need: Use) -> bool:
        """Whether a form made for this use will do."""
        return self is need if self is Use.IN_PLACE else self <= max(need, Use.VALUE)


class Effect(IntEnum):
    PURE = 0  # depends only on its operands, not on their changeable contents
    READS = 1  # depends on contents, or makes a new container
    OUTSIDE = 2  # acts on the world, but changes no value of the program's
    CHANGES = 3  # may change containers, or call the program's functions


@dataclass(frozen=True, slots=True, eq=False)
class Form:
    """Python that is exact for a case, if `when` holds of the operands' types."""

    template: str
    when: Callable[..., bool] | None = None
    use: Use = Use.VALUE  # the most that it can be used for; an assignment is `NOTHING`
    result: Result | None = None  # where it differs from the case's
    # Set this to let the form meet kinds that the language refuses. It lists all the kinds that
    # Python lets through; on every other, Python must raise, in an operation for which the
    # runtime's `FAULTS.operations` raises the very error that the general form would.
    tolerates: tuple[Kinds, ...] | None = None
    # Whether Python may raise on accepted kinds too, as for an index, with the same duty.
    raises: bool = False
    # Whether Python may raise an error that is retold without its operands: dividing by zero,
    # or whatever a function raises that the template calls.
    fails: bool = False
    # The operands that `tolerates` and `raises` concern, such as "ab", where they are not all.
    # The language must then raise at the same point among the other operands as Python does.
    blames: str | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """Kinds of operands that the language accepts, with the native forms to try, best first."""

    operands: Kinds
    result: Result
    forms: tuple[Form, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Operation:
    """One row. A native form is used only if every case that can occur has its template."""

    # The runtime function that takes the operands and is right for all of them; or a template.
    general: str
    # All that it accepts. It must raise for any other kinds, since inference relies on that.
    cases: tuple[Case, ...] = (Case((), ANY),)
    effect: Effect = Effect.PURE
    # What it is on numbers, for passes that reason about them: a comparison such as "<" or
    # "==", or "+", "-", "*", "/" or "negate". "truth" is a test that keeps a bool as it is.
    meaning: str | None = None
    # Given a truth value and the operands' types, their types where the result is that.
    narrows: Callable[..., tuple[Type, ...]] | None = None
    title: str | None = None  # how a warning speaks of it: "`-`"
    total: bool = False  # whether the general form never raises on accepted kinds
    # Whether it stands for a list of numbers that never repeat, which may be too long to exist.
    is_range: bool = False


def case(*operands: int, gives: Result, forms: Any = ()) -> Case:
    """A case whose `forms` are one form or several, each a `Form` or a plain template."""
    listed = (forms,) if isinstance(forms, str | Form) else forms
    return Case(operands, gives, tuple(Form(f) if isinstance(f, str) else f for f in listed))
