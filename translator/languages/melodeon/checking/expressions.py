"""Gives a type to each expression of one function's body, or of the main expression."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from translator.languages.melodeon.checking import constants, operators, types
from translator.languages.melodeon.checking.calls import check_call, check_record, mismatch
from translator.languages.melodeon.checking.constants import Constant, Symbol
from translator.languages.melodeon.checking.findings import Findings, Function
from translator.languages.melodeon.checking.folds import fold_type
from translator.languages.melodeon.checking.namespace import Namespace, hint_for
from translator.languages.melodeon.checking.operators import RuleError
from translator.languages.melodeon.checking.scopes import Facts, Scope
from translator.languages.melodeon.checking.subtyping import is_below, join, join_from_right, minus
from translator.languages.melodeon.checking.types import BOOL, NAT, UNKNOWN, ZERO, Type
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.tree import Expression, Word
from translator.syntax.diagnostics import error_at

COMPARISONS = frozenset(["==", "<", "<=", ">", ">="])
# A fold that grows is typed a few times over, and with it every fold inside it.
_MOST_PASSES_OF_A_FOLD = 3_000


class Condition(NamedTuple):
    type: Type
    if_true: Facts = {}
    if_false: Facts = {}


class ExpressionChecker:
    def __init__(
        self, namespace: Namespace, findings: Findings, variables: Iterable[tuple[Word, Type]]
    ) -> None:
        self.namespace = namespace
        self.context = namespace.context
        self.findings = findings
        self.scope = Scope(variables)
        self.is_unsafe = False
        self.fold_depth = 0
        self.passes: dict[tree.Fold, int] = {}

    def check(self, expression: Expression) -> Type:
        try:
            found = self._type_of(expression)
        except RuleError as error:
            blamed = expression if error.operand is None else expression.children()[error.operand]
            is_position = error.operand and isinstance(expression, tree.Index | tree.Slice)
            hint = self._union_hint(blamed) if is_position else None
            self.context.error(blamed.span, error.message, hint or error.hint)
            found = UNKNOWN
        except constants.TooLargeError:
            self.context.error(expression.span, "a constant in this type is too large to work out")
            found = UNKNOWN
        self.findings.types[expression] = found
        return found

    def expect(self, expression: Expression, expected: Type, subject: str) -> None:
        if not is_below(self.check(expression), expected):
            self._report(expression, expected, subject)

    def _report(
        self, expression: Expression, expected: Type, subject: str, hint: str | None = None
    ) -> None:
        """Blame the smallest part that gives a value outside the type."""
        results: list[Expression] = []
        match expression:
            case tree.If(branches=branches, otherwise=otherwise):
                results = [*(branch.then for branch in branches), otherwise]
            case tree.Steps(body=inner) | tree.Loop(result=inner) | tree.Unsafe(operands=[inner]):
                results = [inner]
        for result in results:
            if not is_below(self.findings.types[result], expected):
                return self._report(result, expected, subject, hint)
        found = self.findings.types[expression]
        if not hint and found is NAT and isinstance(expected, types.Range):
            hint = self._union_hint(expression) or (
                f"only `+` and `*` keep a range; name the number, and test it with `is {expected}`"
            )
        return self.context.error(expression.span, mismatch(subject, expected, found), hint)

    def _union_hint(self, expression: Expression) -> str | None:
        """For a sum or product that lost its range because an operand is a union."""
        if not (isinstance(expression, tree.Operator) and expression.sign in ("+", "*")):
            return None
        hints = []
        for operand in expression.operands:
            found = self.findings.types[operand]
            bounds = [m.known for m in found.members if isinstance(m, types.Range) and m.known]
            if len(bounds) == len(found.members) > 1:
                whole = types.between(min(bounds)[0], max(high for _, high in bounds))
                sign = expression.sign
                hints.append(f"`{sign}` keeps only one range: cast `{found}` with `:: {whole}`")
            elif found is NAT:
                if not (inner := self._union_hint(operand)):
                    return None  # no cast would bound this one
                hints.append(inner)
        return hints[0] if hints else None

    def _read(self, read: tree.Read) -> Type:
        if word := self.scope.words.get(read.name):
            self.findings.variables[read] = word
            return self.scope.types[word]
        if self.namespace.has(read.name):
            hint: str | None = f"functions are not values: call it, as `{read.name}(...)`"
        elif f"${read.name}" in self.namespace.generics:
            hint = f"did you mean `${read.name}`?"
        elif read.name in self.namespace.context.given:
            hint = "a host cannot declare variables in Melodeon: give a spending context with --env"
        else:
            hint = hint_for(read.name, self.scope.words)
        raise RuleError(None, f"the variable `{read.name}` is not defined", hint)

    # Expressions

    def _type_of(self, expression: Expression) -> Type:
        match expression:
            case tree.Read():
                return self._read(expression)
            case tree.Literal(value=value):
                return (
                    types.exactly(value) if isinstance(value, int) else types.bytes_of(len(value))
                )
            case tree.Logical() | tree.Is() | tree.Unsafe() | tree.Operator(sign="!"):
                return self._condition(expression).type
            case tree.Operator() if expression.sign != "++":
                return self._arithmetic(expression)
            case tree.Cast():
                return self._cast(expression)
            case tree.BytesOf(operands=items):
                for item in items:
                    self.expect(item, types.BYTE, "a byte")
                return types.bytes_of(len(items))
            case tree.Compound(operands=operands):
                return self._compound(expression, [self.check(operand) for operand in operands])
            case tree.If():
                return self._if(expression)
            case tree.Steps():
                return self._steps(expression)
            case tree.Collect():
                element, length = self._source(expression.source)
                with self.scope.inner({expression.item: element}):
                    body = self.check(expression.body)
                return UNKNOWN if length is None else types.vector_of(body, length)
            case tree.Fold():
                return self._fold(expression)
            case tree.Loop():
                return self._loop(expression)
            case tree.GenericRead():
                if not (symbol := self.namespace.symbol(expression)):
                    return UNKNOWN
                self.findings.symbols[expression] = symbol
                return types.exactly(constants.of_symbol(symbol))
        return types.NOTHING

    def _arithmetic(self, operator: tree.Operator) -> Type:
        sign = operator.sign
        found = [self.check(operand) for operand in operator.operands]
        for operand, each in zip(operator.operands, found, strict=True):
            if not is_below(each, NAT):
                self._report(operand, NAT, f"an operand of `{sign}`", _operand_hint(sign, each))
                return BOOL if sign in COMPARISONS else UNKNOWN
        if sign in ("+", "*"):
            return UNKNOWN if UNKNOWN in found else operators.arithmetic(sign, *found)
        return BOOL if sign in COMPARISONS else NAT

    def _cast(self, cast: tree.Cast) -> Type:
        found, target = self.check(cast.operands[0]), self.namespace.type(cast.type)
        if cast.is_forced and not self.is_unsafe:
            message = "`:!` is allowed only inside `unsafe`"
            self.context.error(cast.span, message, "put `unsafe` before the expression")
        elif not is_below(found, target):
            if cast.is_forced:
                self.findings.claims.append(target)
            else:
                message = f"`::` can only widen a type: expected `{target}`, but found `{found}`"
                self.context.error(cast.span, message, "narrow with `is`, or with `:!` in `unsafe`")
        return target

    def _compound(self, expression: tree.Compound, operands: list[Type]) -> Type:
        match expression:
            case tree.Call():
                return self._call(expression, operands)
            case tree.Record():
                return check_record(expression, operands, self.namespace)
            case _ if UNKNOWN in operands:
                return UNKNOWN
            case tree.Index():
                return operators.index(*operands)
            case tree.Update():
                return operators.update(*operands)
            case tree.Slice():
                return operators.sliced(*operands)
            case tree.Operator():
                return operators.appended(*operands)
            case tree.Member(field=field):
                found, self.findings.positions[expression] = operators.field(
                    operands[0], field.text
                )
                return found
        return types.tuple_of(operands)

    def _call(self, call: tree.Call, arguments: list[Type]) -> Type:
        function = self.namespace.lookup(call.name.text, call.name.span)
        if not isinstance(function, Function):
            return UNKNOWN
        result, self.findings.callees[call] = check_call(call, function, arguments, self.namespace)
        return result

    # Conditions

    def _condition(self, expression: Expression) -> Condition:
        """The expression's type, and what its being true or false tells of variables."""
        match expression:
            case tree.Read() if expression.name in self.scope.words:
                found = self.check(expression)
                is_zero = self._membership(expression, ZERO)
                return Condition(found, is_zero.if_false, is_zero.if_true)
            case tree.Is(operands=[tree.Read() as read]):
                tested = self.findings.tested[expression] = self.namespace.type(expression.type)
                is_known = self.check(read) is not UNKNOWN
                condition = self._membership(read, tested) if is_known else Condition(BOOL)
            case tree.Operator(sign="!", operands=[operand]):
                inner = self._condition(operand)
                condition = Condition(BOOL, inner.if_false, inner.if_true)
            case tree.Unsafe(operands=[operand]):
                was_unsafe, self.is_unsafe = self.is_unsafe, True
                condition = self._condition(operand)
                self.is_unsafe = was_unsafe
            case tree.Logical():
                condition = self._logical(expression)
            case _:
                return Condition(self.check(expression))
        self.findings.types[expression] = condition.type
        return condition

    def _membership(self, read: tree.Read, tested: Type) -> Condition:
        word = self.scope.words[read.name]
        current = self.scope.types[word]
        narrowed = current if is_below(current, tested) else tested
        if narrowed is not current:
            self.findings.narrowings.append((current, tested))
        return Condition(BOOL, {word: narrowed}, {word: minus(current, tested)})

    def _logical(self, logical: tree.Logical) -> Condition:
        left = self._condition(logical.left)
        with self.scope.inner(left.if_true if logical.sign == "&&" else left.if_false):
            right = self._condition(logical.right)
        if logical.sign == "&&":
            return Condition(join(right.type, ZERO), if_true={**left.if_true, **right.if_true})
        found = join(minus(left.type, ZERO), right.type)
        return Condition(found, if_false={**left.if_false, **right.if_false})

    def _if(self, chain: tree.If) -> Type:
        results = []
        with self.scope.inner({}):
            for branch in chain.branches:
                condition = self._condition(branch.test)
                with self.scope.inner(condition.if_true):
                    results.append(self.check(branch.then))
                self.scope.assume(condition.if_false)
            results.append(self.check(chain.otherwise))
        return join_from_right(*results)

    def _steps(self, chain: tree.Steps) -> Type:
        with self.scope.inner({}):
            for step in chain.steps:
                if step.variable is None:
                    self.scope.assume(self._condition(step.value).if_true)
                else:
                    value = self.check(step.value)
                    self.scope.assume(
                        {step.variable: minus(value, ZERO) if step.stops_at_zero else value}
                    )
            found = self.check(chain.body)
        return join(found, ZERO) if any(step.stops_at_zero for step in chain.steps) else found

    # Repetition

    def _source(self, source: Expression) -> tuple[Type, Constant | None]:
        """The type of the elements that `for` visits, and their number."""
        found = self.check(source)
        length = operators.definite_length(found)
        if length is not None and operators.is_vector(found):
            return operators.element_of(found), length
        if found is not UNKNOWN:
            message = f"`for` needs a vector of definite length, but found `{found}`"
            self.context.error(source.span, message, operators.cast_hint(found))
        return UNKNOWN, None

    def _fold(self, fold: tree.Fold) -> Type:
        element, length = self._source(fold.source)
        base = self.check(fold.base)

        def body(accumulator: Type) -> Type:
            self.passes[fold] = self.passes.get(fold, 0) + 1
            if self.passes[fold] > _MOST_PASSES_OF_A_FOLD:
                message = "too many folds that grow their accumulators are nested here"
                hint = "cast each accumulator's first value, such as `[] :: [Nat;]`"
                raise error_at(fold.accumulator.span, message, hint)
            errors = len(self.context.diagnostics)
            with self.scope.inner({fold.item: element, fold.accumulator: accumulator}):
                found = self.check(fold.body)
            return found if len(self.context.diagnostics) == errors else UNKNOWN

        if length is None:
            return body(UNKNOWN)
        errors = len(self.context.diagnostics)
        # No program can write this name, and no fold around this one has it.
        self.fold_depth += 1
        grown = Symbol.fresh("$_growth" + (str(self.fold_depth) if self.fold_depth > 1 else ""))
        try:
            found, growth = fold_type(fold.accumulator.text, base, length, body, grown)
        finally:
            self.fold_depth -= 1
        self.findings.growths.pop(fold, None)
        if growth:
            self.findings.growths[fold] = growth
        return found if len(self.context.diagnostics) == errors else UNKNOWN

    def _loop(self, loop: tree.Loop) -> Type:
        self.findings.counts[loop] = self.namespace.constant(loop.count) or 0
        copies = {copy: self.check(original) for copy, original in loop.copies.items()}
        with self.scope.inner(copies):
            for _, copy, value in loop.assignments:
                if not is_below(found := self.check(value), copies[copy]):
                    hint = self._widening_hint(loop.copies[copy], join(copies[copy], found))
                    self._report(value, copies[copy], f"the new value of `{copy.text}`", hint)
            return self.check(loop.result)

    def _widening_hint(self, start: tree.Read, needed: Type) -> str:
        name, wider = start.name, operators.widened(needed)
        if self.scope.is_narrowed(self.findings.variables[start]):
            cast = f"let {name} = {name} :: {wider} in"
            return f"a test has narrowed `{name}`: put `{cast}` just before the loop"
        return f"give `{name}` a wider type before the loop, with `:: {wider}`"


def _operand_hint(sign: str, found: Type) -> str | None:
    if any(isinstance(member, types.Range) for member in found.members) or found is types.ANY:
        return "narrow it first, with `is Nat`"
    if sign == "+" and (operators.is_vector(found) or operators.is_bytes(found)):
        return "join vectors and byte strings with `++`"
    if sign == "==" and found is types.bytes_of(32):
        return "compare hashes as numbers: `b2n(a) == b2n(b)`"
    return None
