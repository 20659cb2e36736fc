"""What Melodeon programs and types mean, worked out as directly as can be, to test against."""

import operator

from translator.languages.melodeon.checking import constants, types
from translator.languages.melodeon.checking.checker import Checker
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.reader import read_file
from translator.languages.shared.language import Context
from translator.syntax.source import Source

MODULUS = 2**256
OPERATORS = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv},
    **{"%": operator.mod, "&": operator.and_, "|": operator.or_, "^": operator.xor},
    **{"==": operator.eq, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    "<<": lambda a, b: a << b % 256,
    ">>": lambda a, b: a >> b % 256,
    "**": lambda a, b: pow(a, b, MODULUS),
    "~": operator.invert,
    "!": lambda a: a == 0,
}
LIBRARY = {
    "vlen": len,
    "blen": len,
    "range": lambda n: tuple(range(n)),
    "zip": lambda a, b: tuple(zip(a, b, strict=False)),
    "enumerate": lambda v: tuple(enumerate(v)),
    "vref": lambda v, i: v[i] if i < len(v) else 0,
    "unsafe_vref": operator.getitem,
    "unsafe_bslice": lambda b, i, j: b[i:j] if j <= len(b) else b"",
    "b2n": int.from_bytes,
    "n2b": lambda n: n.to_bytes(32),
}


class FailedError(Exception):
    def __init__(self, span):
        self.line = span.line


def contains(declared, value):
    """Whether the value belongs to a type that has no generics."""
    match declared:
        case types.Range(low=low, high=high):
            return isinstance(value, int) and low <= value <= high
        case types.Bytes(length=length):
            return isinstance(value, bytes) and length in (None, len(value))
        case types.Union():
            return any(contains(member, value) for member in declared.members)
        case types.Vector(element=element, length=length):
            fits = isinstance(value, tuple) and length in (None, len(value))
            return fits and all(contains(element, each) for each in value)
        case types.Tuple() | types.Struct():
            fits = isinstance(value, tuple) and len(value) == len(declared.parts)
            return fits and all(map(contains, declared.parts, value))
    assert declared is types.ANY
    return True


class Model:
    """Evaluates by name and by copying. Of the checker it asks only what generics are bound to."""

    def __init__(self, text):
        context = Context(Source("main.melo", text), {}, None)
        file = read_file(context.source, context)
        checker = Checker(file, context)
        self.main, self.findings = file.main, checker.findings
        self.type = checker.check(file.main)
        context.stop_on_errors()

    def run(self):
        return self.value(self.main, {})

    def value(self, node, scope):
        match node:
            case tree.Literal():
                return node.value
            case tree.Read():
                return scope[node.name]
            case tree.GenericRead():
                return scope[self.findings.symbols[node]]
            case tree.Compound():
                operands = [self.value(each, scope) for each in node.operands]
                try:
                    return self.compound(node, operands, scope)
                except (IndexError, ZeroDivisionError):
                    raise FailedError(getattr(node, "blame", node.span)) from None
            case tree.Logical():
                left = self.value(node.left, scope)
                return self.value(node.right, scope) if (left != 0) == (node.sign == "&&") else left
            case tree.If():
                taken = (b.then for b in node.branches if self.value(b.test, scope) != 0)
                return self.value(next(taken, node.otherwise), scope)
            case tree.Steps():
                return self.steps(node, dict(scope))
            case tree.Collect():
                items = self.value(node.source, scope)
                return tuple(self.value(node.body, scope | {node.item.text: x}) for x in items)
            case tree.Fold():
                return self.fold(node, dict(scope))
            case tree.Loop():
                inner = dict(scope)
                for _ in range(constants.substitute(self.findings.counts[node], scope)):
                    for _, copy, value in node.assignments:
                        inner[copy.text] = self.value(value, inner)
                return self.value(node.result, inner)
        raise FailedError(node.span)

    def steps(self, node, scope):
        for step in node.steps:
            value = self.value(step.value, scope)
            if value == 0 and step.stops_at_zero:
                return 0
            if step.variable:
                scope[step.variable.text] = value
            elif value == 0:
                raise FailedError(step.span)
        return self.value(node.body, scope)

    def fold(self, node, scope):
        items, result = self.value(node.source, scope), self.value(node.base, scope)
        for item in items:
            if growth := self.findings.growths.get(node):
                scope[growth.symbol] = len(result) - constants.substitute(growth.start, scope)
            scope |= {node.item.text: item, node.accumulator.text: result}
            result = self.value(node.body, scope)
        return result

    def compound(self, node, operands, scope):
        match node, operands:
            case tree.Operator(sign="++"), [a, b]:
                return a + b
            case tree.Operator(), _:
                return OPERATORS[node.sign](*operands) % MODULUS
            case tree.Index(), [vector, index]:
                return vector[index]
            case tree.Update(), [vector, index, new]:
                elements = list(vector)
                elements[index] = new
                return tuple(elements)
            case tree.Slice(), [vector, start, end]:
                return vector[start:end] if end <= len(vector) else ()
            case tree.Member(), [owner]:
                return owner[self.findings.positions[node]]
            case tree.Record(), _:
                given = dict(zip([word.text for word in node.fields], operands, strict=True))
                return tuple(given[name] for name in self.findings.types[node].fields)
            case tree.Is(), [value]:
                tested = self.findings.tested[node]
                return int(contains(scope.get(tested, tested), value))
            case tree.Call(), _:
                return self.call(node, operands, scope)
            case tree.Wrapper(), [value]:
                return value
        return bytes(operands) if isinstance(node, tree.BytesOf) else tuple(operands)

    def call(self, node, arguments, scope):
        function, bindings = self.findings.callees[node]
        if not function.definition:
            return LIBRARY[function.name](*arguments)
        inner = dict(zip([name for name, _ in function.parameters], arguments, strict=True))
        for generic, bound in bindings.items():
            is_type = isinstance(bound, types.Type)
            inner[generic] = bound if is_type else constants.substitute(bound, scope)
        return self.value(function.definition.body, inner)
