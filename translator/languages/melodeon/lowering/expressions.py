"""Lowers the expressions that Python also writes as expressions."""

from __future__ import annotations

from translator.core.operations import Operation
from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Builtin,
    Call,
    Collection,
    Comprehension,
    Constant,
    If,
    Logical,
    Name,
    Node,
    Not,
    Variable,
)
from translator.core.types import FUNCTION, LIST, TUPLE
from translator.languages.melodeon.checking.operators import is_bytes
from translator.languages.melodeon.checking.subtyping import is_opaque, length_of
from translator.languages.melodeon.checking.types import ANY, NAT, Range, Struct
from translator.languages.melodeon.lowering import arithmetic, table
from translator.languages.melodeon.lowering.frame import Frame
from translator.languages.melodeon.lowering.membership import Membership
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression
from translator.syntax.source import Span

_LONG_HEX = 16  # bytes, from which on a key or hash is easier to compare in hex
_MOST_LOOSE_PRODUCTS = 2  # inside one another, since each may double the digits


def negated(test: Node, span: Span | None = None) -> Node:
    if isinstance(test, Apply) and (opposite := arithmetic.OPPOSITES.get(test.operation)):
        return Apply(span or test.span, opposite, test.operands)
    return Not(span or test.span, test)


def without_tuple(vector: Node) -> Node:
    """Python's comprehension makes a list, which will do where no one keeps the vector."""
    if isinstance(vector, Comprehension):
        return Comprehension(vector.span, LIST, vector.targets, vector.values, vector.element)
    return vector


class Expressions(Frame):
    """`Statements` adds the rest."""

    def control(self, expression: Expression) -> Node:
        raise NotImplementedError

    def value(self, expression: Expression) -> Node:
        inner = tree.unwrapped(expression)
        span = inner.span
        if self._is_test(inner):
            self.whole.kept_tests.add(inner)
        match inner:
            case tree.Read():
                variable = self.variables[self.findings.variables[inner]]
                is_open = inner in self.frozen_reads
                return self.frozen(variable, span) if is_open else Name(span, variable)
            case tree.Literal(value=bytes(data)) if span.text[0] == "x" and len(data) >= _LONG_HEX:
                return Apply(span, table.FROM_HEX, (Constant(span, data.hex()),))
            case tree.Literal(value=literal):
                return Constant(span, literal)
            case tree.Operator():
                return self._operator(inner)
            case tree.Call():
                return self._ranged(inner, self._call(inner))
            case tree.Index():
                return self._ranged(inner, self._index(inner))
            case tree.Member():
                return self._ranged(inner, self._member(inner))
            case tree.Logical():
                return self._logical(inner)
            case tree.GenericRead():
                return self.generic(self.findings.symbols[inner], span)
            case tree.VectorOf():
                return Collection(span, TUPLE, self.operands(inner))
            case tree.BytesOf():
                return self._bytes(inner)
            case tree.Record():
                return self._record(inner)
            case tree.Is():
                return self._is(inner)
            case tree.Update():
                return self._apply(table.UPDATED, inner)
            case tree.Slice():
                return self._apply(table.SLICE if self.is_honest else table.CHECKED_SLICE, inner)
        return self.control(inner)

    def operands(self, expression: tree.Compound) -> tuple[Node, ...]:
        return tuple([self.value(each) for each in expression.operands])

    def _apply(self, operation: Operation, expression: tree.Compound) -> Node:
        return Apply(expression.span, operation, self.operands(expression))

    def _ranged(self, expression: Expression, node: Node) -> Node:
        """Tell inference the checker's range for a value whose origin it may not see."""
        bounds = self.bounds(self.findings.types[expression])
        if bounds is None or bounds == self.bounds(NAT) or isinstance(node, Name):
            return node
        return Apply(node.span, arithmetic.within(*bounds), (node,))

    # Truth

    def test(self, expression: Expression) -> Node:
        """A node that Python finds true just when Melodeon finds the expression true."""
        inner = tree.unwrapped(expression)
        if not isinstance(inner, tree.Logical):
            node = self.value(inner)
            self.whole.kept_tests.discard(inner)
            return self.truth(node, inner)
        with self.guards.scope():
            return self._both(inner, as_tests=True)

    def _is_test(self, expression: Expression) -> bool:
        if isinstance(expression, tree.Operator):
            return expression.sign == "!" or expression.sign in arithmetic.COMPARISONS
        return isinstance(expression, tree.Is)

    def truth(self, node: Node, expression: Expression) -> Node:
        """The test for a node that has the expression's value."""
        if not self._has_pythons_truth(expression):
            return Apply(node.span, arithmetic.COMPARISONS["!="], (node, Constant(node.span, 0)))
        return Apply(node.span, arithmetic.NONZERO, (node,)) if isinstance(node, Name) else node

    def _has_pythons_truth(self, expression: Expression) -> bool:
        """Python finds an empty vector or byte string false too."""
        for member in self.findings.types[tree.unwrapped(expression)].members:
            if not isinstance(member, Range):
                length = None if is_opaque(member) or not self.is_honest else length_of(member)
                if not (isinstance(length, int) and length):
                    return False
        return True

    def _both(self, logical: tree.Logical, as_tests: bool) -> Node:
        left, right = logical.left, logical.right
        first = self.test(left) if as_tests else self.truth(self.value(left), left)
        self.guards.assume(left, logical.sign == "&&")
        second = self.test(right) if as_tests else self.value(right)
        return Logical(logical.span, "and" if logical.sign == "&&" else "or", first, second)

    def _logical(self, logical: tree.Logical) -> Node:
        span, left = logical.span, logical.left
        with self.guards.scope():
            if self._has_pythons_truth(left):
                return self._both(logical, as_tests=False)
            if logical.sign == "&&":
                test = self.test(left)
                self.guards.assume(left, True)
                return If(span, test, self.value(logical.right), Constant(span, 0))
        first = self.value(left)
        if isinstance(first, Name):
            return If(span, self.truth(first, left), self.value(left), self.value(logical.right))
        held = Variable("found", span, made_up=True)
        test = self.truth(Assign(span, held, first), left)
        return Block(span, (), If(span, test, Name(span, held), self.value(logical.right)), (held,))

    def _is(self, test: tree.Is) -> Node:
        span, (read,), tested = test.span, test.operands, self.findings.tested[test]
        for known in self.findings.types[read] if self.is_honest else ANY, ANY:
            membership = Membership(span, lambda number: self.constant(number, span, wraps=False))
            written = membership.written_out(lambda: self.value(read), known, tested)
            # A test whose answer is foregone is still written as a test, as the author has it.
            if written and not isinstance(written, Constant):
                return written
        return Apply(span, table.BELONGS, (self.value(read), *self.type_operands(tested, span)))

    # Operators

    def _operator(self, operator: tree.Operator) -> Node:
        sign, span = operator.sign, operator.blame
        if sign == "!":
            return negated(self.test(operator.operands[0]), span)
        if (
            sign == "~"
            and isinstance(zero := operator.operands[0], tree.Literal)
            and not zero.value
        ):
            return Apply(span, arithmetic.LARGEST, ())
        if sign in arithmetic.RING:
            return self._ring(operator, arithmetic.OPERATORS[sign], 0)
        if sign == "&" and isinstance(operator.operands[1], tree.Literal):
            operands = self._loose(operator.operands[0], 0), self.value(operator.operands[1])
            return Apply(span, arithmetic.OPERATORS[sign], operands)
        if sign == "++":
            is_text = is_bytes(self.findings.types[operator])
            operation = table.JOIN_BYTES if is_text else table.JOIN_VECTORS
        elif sign == "~":
            operation = arithmetic.COMPLEMENT
        else:
            operation = arithmetic.COMPARISONS.get(sign) or arithmetic.OPERATORS[sign]
        return Apply(span, operation, self.operands(operator))

    def _ring(self, operator: tree.Operator, operation: Operation, products: int) -> Node:
        sign, (left, right) = operator.sign, operator.operands
        found = self.findings.types[operator]
        stays_in_range = isinstance(found, Range) and found.known and found is not NAT
        if stays_in_range or sign == "-" and self.guards.is_at_least(left, right):
            return Apply(operator.blame, arithmetic.UNWRAPPED[sign], self.operands(operator))
        products += sign in ("*", "<<")
        first = self._loose(left, products)
        second = self.value(right) if sign == "<<" else self._loose(right, products)
        return Apply(operator.blame, operation, (first, second))

    def _loose(self, expression: Expression, products: int) -> Node:
        """An operand of something that a mask is going to follow."""
        inner = tree.unwrapped(expression)
        is_ring = isinstance(inner, tree.Operator) and inner.sign in arithmetic.RING
        if isinstance(inner, tree.Operator) and is_ring and products <= _MOST_LOOSE_PRODUCTS:
            return self._ring(inner, arithmetic.LOOSE[inner.sign], products)
        return self.value(inner)

    # Vectors and structs

    @property
    def item(self) -> Operation:
        return table.ITEM if self.is_honest else table.CHECKED_ITEM

    def _index(self, index: tree.Index) -> Node:
        held = self.unpacked_part(index)
        return Name(index.span, held) if held else self._apply(self.item, index)

    def unpacked_part(self, access: tree.Index | tree.Member) -> Variable | None:
        owner = tree.unwrapped(access.operands[0])
        if isinstance(owner, tree.Read) and self.findings.variables[owner] in self.unpacked:
            return self.unpacked[self.findings.variables[owner]][self.survey.positions[owner]]
        return None

    def _member(self, member: tree.Member) -> Node:
        span, (owner,), position = member.span, member.operands, self.findings.positions[member]
        held = self.fields.get((self.findings.variable_of(owner), position))
        if held := held or self.unpacked_part(member):
            return Name(span, held)
        if self.whole.instances.issuperset(self.findings.types[owner].members):
            operands = self.value(owner), Constant(span, member.field.text)
            return Apply(span, table.field(position), operands)
        return Apply(span, self.item, (self.value(owner), Constant(span, position)))

    def _bytes(self, string: tree.BytesOf) -> Node:
        numbers = [each.value for each in string.operands if isinstance(each, tree.Literal)]
        if len(numbers) == len(string.operands):
            return Constant(string.span, bytes(map(int, numbers)))
        return self._apply(table.BYTES_OF if self.is_honest else table.CHECKED_BYTES_OF, string)

    def _record(self, record: tree.Record) -> Node:
        span, struct, values = record.span, self.findings.types[record], self.operands(record)
        assert isinstance(struct, Struct)
        written = tuple(word.text for word in record.fields)
        if list(written) == struct.fields:
            return self.instance(struct, values, span)
        if struct not in self.whole.bare:
            return Call(span, self._class(struct, span), values, written)
        held = {name: Variable(name, span, made_up=True) for name in written}
        steps = tuple(Assign(span, *pair) for pair in zip(held.values(), values, strict=True))
        made = Collection(span, TUPLE, tuple(Name(span, held[name]) for name in struct.fields))
        return Block(span, steps, made, tuple(held.values()))

    def instance(self, struct: Struct, values: tuple[Node, ...], span: Span) -> Node:
        if struct in self.whole.bare:
            return Collection(span, TUPLE, values)
        return Call(span, self._class(struct, span), values)

    def _class(self, struct: Struct, span: Span) -> Node:
        own = self.whole.classes.get(struct)
        return Name(span, own) if own else Builtin(span, struct.name, FUNCTION)

    # Calls

    def iterable(self, expression: Expression) -> Node:
        """What a `for` visits, which need not be made into a vector first."""
        inner = tree.unwrapped(expression)
        name = self.findings.library_call(inner)
        if not (isinstance(inner, tree.Call) and name in table.ITERATORS):
            return without_tuple(self.value(inner))
        lower = self.value if name == "range" else self.iterable
        return Apply(inner.span, table.ITERATORS[name], tuple(map(lower, inner.operands)))

    def _call(self, call: tree.Call) -> Node:
        span, (function, bindings) = call.span, self.findings.callees[call]
        if function.definition:
            passed = self.whole.passed[function.definition]
            generics = [self.generic_argument(bindings[each], span) for each in passed]
            callee = Name(call.name.span, self.whole.functions[function.definition])
            return Call(span, callee, (*self.operands(call), *generics))
        if function.name in table.ITERATORS:
            return Apply(span, table.FREEZE, (self.iterable(call),))
        operands = self.operands(call)
        is_simple = all(isinstance(each, Name | Constant) for each in operands)
        if function.name == "vref" and is_simple and self.survey.runs[call] > 1:
            return Apply(span, table.INLINE_VREF, operands)
        return Apply(span, table.library_function(function.name), operands)
