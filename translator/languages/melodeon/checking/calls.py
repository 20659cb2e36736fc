"""The typing rules of calls and of struct literals."""

from collections.abc import Sequence

from runtime_support._suggest import did_you_mean
from runtime_support.melodeon import MASK
from translator.languages.melodeon.checking.constants import Symbol
from translator.languages.melodeon.checking.findings import Callee, Function
from translator.languages.melodeon.checking.generics import Bindings
from translator.languages.melodeon.checking.namespace import Namespace
from translator.languages.melodeon.checking.operators import RuleError, is_bytes, is_vector
from translator.languages.melodeon.checking.subtyping import is_below
from translator.languages.melodeon.checking.types import (
    UNKNOWN,
    Parameter,
    Range,
    Struct,
    Tuple,
    Type,
    exactly,
    vector_of,
)
from translator.languages.melodeon.syntax import tree


def mismatch(subject: str, expected: Type, found: Type) -> str:
    return f"{subject} must be `{expected}`, but found `{found}`"


def check_call(
    call: tree.Call, function: Function, arguments: Sequence[Type], namespace: Namespace
) -> tuple[Type, Callee]:
    if len(arguments) != len(function.parameters):
        count = len(function.parameters)
        listed = ", ".join(f"{name}: {declared}" for name, declared in function.parameters)
        raise RuleError(
            None,
            f"`{function.name}` takes {count} argument{'s' * (count != 1)}, "
            f"but was given {len(arguments)}",
            f"it is defined as `{function.name}({listed})`",
        )
    bindings = _stated_bindings(call, function, namespace)
    if bindings is None or (function.generics and UNKNOWN in arguments):
        return UNKNOWN, Callee(function, {})
    for (_, declared), found in zip(function.parameters, arguments, strict=True):
        bindings.match(declared, found)
    for generic in function.generics:
        if isinstance(generic, Symbol) and generic not in bindings.constants:
            raise _unbound(generic, function, arguments)
    for position, (name, declared) in enumerate(function.parameters):
        if not is_below(arguments[position], expected := bindings.fill(declared)):
            subject = f"the argument `{name}` of `{function.name}`"
            found = arguments[position]
            if _is_one_number(declared) and expected is exactly(MASK):
                expected = declared  # it was bound to the top of `Nat`, which would only puzzle
            elif declared.generics:
                subject += f", declared as `{declared}`,"
            place = call.operands[position].span if function.definition else call.span
            hint = _argument_hint(function, declared, found)
            namespace.context.error(place, mismatch(subject, expected, found), hint)
    bound = {
        generic: (
            bindings.constants[generic] if isinstance(generic, Symbol) else bindings.fill(generic)
        )
        for generic in function.generics
    }
    return bindings.fill(function.result), Callee(function, bound)


def _is_one_number(declared: Type) -> bool:
    return isinstance(declared, Range) and declared.low == declared.high


def _argument_hint(function: Function, declared: Type, found: Type) -> str | None:
    if function.name in ("vlen", "blen") and (is_bytes(found) or is_vector(found)):
        return "use `vlen` for a vector, and `blen` for a byte string"
    if _is_one_number(declared) and declared.generics and not _is_one_number(found):
        return "it must be a constant: one number that is known before the program runs"
    if isinstance(declared, Tuple) and declared.length == 1 and is_vector(found):
        one, any_length = declared, vector_of(declared.parts[0], None)
        if is_below(found, any_length):
            return f"`{one}` has exactly one element; `{any_length}` has any number of them"
    return None


def _stated_bindings(call: tree.Call, function: Function, namespace: Namespace) -> Bindings | None:
    bindings = Bindings()
    own = {generic.name: generic for generic in function.generics}
    for word, written in call.bindings:
        generic = own.get(word.text)
        if generic is None:
            listed = ", ".join(f"`{name}`" for name in own) or "none"
            message = f"`{function.name}` has no generic `{word.text}`"
            raise RuleError(None, message, f"it has {listed}")
        if generic in bindings.constants or generic in bindings.stated:
            raise RuleError(None, f"`{word.text}` is bound twice")
        if isinstance(generic, Parameter):
            assert not isinstance(written, tree.Expression)
            bindings.stated[generic] = namespace.type(written)
        else:
            assert isinstance(written, tree.Expression)
            if (value := namespace.constant(written)) is None:
                return None
            bindings.constants[generic] = value
    return bindings


def _unbound(symbol: Symbol, function: Function, arguments: Sequence[Type]) -> RuleError:
    message = f"cannot tell what `{symbol.name}` is in this call of `{function.name}`"
    for (name, declared), found in zip(function.parameters, arguments, strict=True):
        if symbol in declared.generics:
            return RuleError(None, f"{message}: {mismatch(f'`{name}`', declared, found)}")
    return RuleError(None, message, f"state it: `{function.name}<{symbol.name} = 1>(...)`")


def check_record(record: tree.Record, values: Sequence[Type], namespace: Namespace) -> Type:
    name, error = record.name, namespace.context.error
    struct = namespace.type(tree.TypeName(name.span, name.text))
    if struct is UNKNOWN:
        return UNKNOWN
    if not isinstance(struct, Struct):
        raise RuleError(None, f"`{name.text}` is not a struct, but the type `{struct}`")
    declared = dict(zip(struct.fields, struct.parts, strict=True))
    missing = dict(declared)
    for word, operand, found in zip(record.fields, record.operands, values, strict=True):
        if word.text not in declared:
            message = f"`{struct}` has no field `{word.text}`"
            error(word.span, message, did_you_mean(word.text, declared))
        elif missing.pop(word.text, None) is None:
            error(word.span, f"the field `{word.text}` is given twice")
        elif not is_below(found, declared[word.text]):
            subject = f"the field `{word.text}` of `{struct}`"
            error(operand.span, mismatch(subject, declared[word.text], found))
    if missing and all(word.text in declared for word in record.fields):
        listed = ", ".join(f"`{field}`" for field in missing)
        error(record.span, f"this `{struct}` lacks the field{'s' * (len(missing) > 1)} {listed}")
    return struct
