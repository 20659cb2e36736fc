"""The cases of the arithmetic operators on numbers, for doubles and for Python's own."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from translator.core import numbers
from translator.core.heap import Heap
from translator.core.numbers import EXACT, WHOLE, NumberModel, as_float, number
from translator.core.operations import Case, Form, case
from translator.core.types import FLOAT, INT, NUMBER, Type
from translator.languages.shared.forms import PYTHON_ACCEPTS


@dataclass(frozen=True)
class Arithmetic:
    """With doubles, the general forms must behave as those of `runtime_support._doubles`."""

    model: NumberModel
    kinds: int = NUMBER  # NUMERIC where a bool counts as a number
    signed_zero: bool = True  # whether a program can tell -0 from 0

    def add(self) -> Case:
        return self._ring("+", self.model.add)

    def subtract(self) -> Case:
        return self._ring("-", self.model.subtract)

    def multiply(self) -> Case:
        return self._ring("*", numbers.multiply)

    def negate(self) -> Case:
        return self._ring("negate", numbers.negate)

    def divide(self, zero_fails: bool = True) -> Case:
        """Where dividing by zero is no error, the general form takes every divisor that may be."""
        accepted = PYTHON_ACCEPTS["/"]
        forms = [Form("a / b", lambda a, b: not b.includes(0), tolerates=accepted)]
        if zero_fails:
            forms.append(Form("a / b", tolerates=accepted, fails=True))
        return case(self.kinds, self.kinds, gives=lambda _, a, b: numbers.divide(a, b), forms=forms)

    def remainder(self, zero_fails: bool = True, only_tested: bool = False) -> Case:
        """C's `%`. If the result is `only_tested` against zero, its sign does not matter."""

        def agrees(a: Type, b: Type) -> bool:
            keeps_zero = a.low > 0 or not (self.signed_zero and a.kinds & FLOAT)
            return only_tested or a.low >= 0 and b.low >= 0 and keeps_zero

        def native(heap: Heap, a: Type, b: Type) -> Type:
            return numbers.modulo(a, b) if only_tested else numbers.remainder(a, b)

        def general(heap: Heap, a: Type, b: Type) -> Type:
            result = numbers.remainder(a, b)
            is_int = a.low >= 0 and b.low >= (0 if zero_fails else 1) and a.high <= EXACT
            if self.model.doubles and not is_int:
                return number(result.kinds | FLOAT, result.low, result.high, True)
            return result

        accepted = PYTHON_ACCEPTS["%"]
        safe = lambda a, b: agrees(a, b) and not b.includes(0)  # noqa: E731
        forms = [Form("a % b", safe, result=native, tolerates=accepted)]
        if zero_fails:
            forms.append(Form("a % b", agrees, result=native, tolerates=accepted, fails=True))
        return case(self.kinds, self.kinds, gives=general, forms=forms)

    def _ring(self, sign: str, bounds: Callable[..., Type]) -> Case:
        unary = sign == "negate"
        kinds = (self.kinds,) if unary else (self.kinds, self.kinds)
        plain, floated = ("-a", "-float(a)") if unary else (f"a {sign} b", f"float(a) {sign} b")

        def exact(heap: Heap, *operands: Type) -> Type:
            return bounds(*operands)

        if not self.model.doubles:
            return case(*kinds, gives=exact, forms=Form(plain, tolerates=PYTHON_ACCEPTS[sign]))

        def ints_serve(*operands: Type, signed_zero: bool = self.signed_zero) -> bool:
            if not all(each.kinds & WHOLE for each in operands):
                return True
            ints = [_int_part(each) for each in operands]
            result = bounds(*ints)
            if not -EXACT <= result.low <= result.high <= EXACT:
                return False
            return not (signed_zero and _may_be_negative_zero(sign, *ints))

        def rounded(heap: Heap, first: Type, *rest: Type) -> Type:
            return bounds(as_float(first), *rest)

        def either(heap: Heap, *operands: Type) -> Type:
            if ints_serve(*operands, signed_zero=True):
                return bounds(*operands)
            return bounds(*operands).join(rounded(heap, *operands))

        native = Form(plain, ints_serve, result=exact, tolerates=PYTHON_ACCEPTS[sign])
        # Only Python code can give `float` what is no number.
        converting = Form(floated, result=rounded, tolerates=((),))
        return case(*kinds, gives=either, forms=(native, converting))


def power(heap: Heap, base: Type, exponent: Type) -> Type:
    """The result of C's `pow`. A negative zero to a negative power may be minus infinity."""
    is_even = exponent.low == exponent.high and exponent.low % 2 == 0
    is_positive = base.low > 0 or base.low == 0 and exponent.low >= 0
    return number(FLOAT, 0 if is_even or is_positive else -inf, inf, True)


def _int_part(value: Type) -> Type:
    def clamp(bound: float) -> int:
        return int(max(min(bound, EXACT), -EXACT))

    return number(INT, clamp(value.low), clamp(value.high))


def _may_be_negative_zero(sign: str, a: Type, b: Type | None = None) -> bool:
    if b is None:
        return a.includes(0)
    return sign == "*" and (a.includes(0) and b.low < 0 or b.includes(0) and a.low < 0)
