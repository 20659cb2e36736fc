"""The functions, types and generics that one definition sees, and what written types mean."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from runtime_support._suggest import did_you_mean
from translator.languages.melodeon.checking import constants, types
from translator.languages.melodeon.checking.constants import Constant, Symbol
from translator.languages.melodeon.checking.findings import Function
from translator.languages.melodeon.checking.subtyping import join
from translator.languages.melodeon.checking.types import UNKNOWN, Generic, Type
from translator.languages.melodeon.syntax import tree
from translator.languages.shared.language import Context
from translator.syntax.source import Span

_HABITS = {
    **dict.fromkeys(["len", "length"], "use `vlen` for a vector, and `blen` for a byte string"),
    **dict.fromkeys(["print", "println"], "the value of the main expression is printed"),
    **dict.fromkeys(["Int", "Integer", "Number", "U256"], "numbers have the type `Nat`"),
    **dict.fromkeys(["String", "Str", "Bytes"], "byte strings have the type `%[]`"),
    **dict.fromkeys(["List", "Vec", "Vector", "Array"], "write `[Nat; 3]`, or `[Nat;]`"),
    **dict.fromkeys(["true", "false"], "write 1 for true and 0 for false"),
    **dict.fromkeys(["null", "nil", "none"], "0 stands for a missing value"),
    "fail": "write `fail!`",
    "assert": "write `assert! condition in ...`",
}


def hint_for(name: str, known: Iterable[str]) -> str | None:
    """What to tell someone who used a name that is not defined."""
    return _HABITS.get(name) or did_you_mean(name, known)


@dataclass(frozen=True)
class Namespace:
    context: Context
    library: Mapping[str, Type | Function]
    visible: Mapping[str, tree.Definition]
    hidden: Mapping[str, tree.Definition]  # all definitions of all modules, for hints
    # Checks a definition that is used at the span. None if that is a use inside itself.
    meaning_of: Callable[[tree.Definition, Span], Type | Function | None]
    generics: Mapping[str, Generic]

    def has(self, name: str) -> bool:
        return name in self.library or name in self.visible

    def lookup(self, name: str, span: Span) -> Type | Function | None:
        """The function or type; or None, with the error reported."""
        if name in self.library:
            return self.library[name]
        if name in self.visible:
            return self.meaning_of(self.visible[name], span)
        if name in self.hidden:
            file = self.hidden[name].span.source.name
            hint: str | None = f"{file} defines it: `provide` it there, and `require` that file"
        else:
            known = [*self.library, *self.visible, *self.generics]
            hint = hint_for(name, [k for k in known if k[0].isupper() == name[0].isupper()])
        if not hint and len(name) == 1 and name.isupper():
            hint = f"if it stands for any type, declare it: `def name<{name}>(...)`"
        kind = "type" if name[0].isupper() else "function"
        self.context.error(span, f"the {kind} `{name}` is not defined", hint)
        return None

    def type(self, written: tree.WrittenType) -> Type:
        match written:
            case tree.TypeName(span, name):
                found = self.generics.get(name) or self.lookup(name, span)
                return found if isinstance(found, Type) else UNKNOWN
            case tree.TupleType(_, items):
                return types.tuple_of([self.type(item) for item in items])
            case tree.UnionType(_, members):
                return join(*[self.type(member) for member in members])
            case tree.RangeType(_, first, last):
                low, high = self.constant(first), self.constant(last)
                return UNKNOWN if low is None or high is None else types.between(low, high)
        length = self.constant(written.length) if written.length else None
        if written.length and length is None:
            return UNKNOWN
        if isinstance(written, tree.BytesType):
            return types.bytes_of(length)
        return types.vector_of(self.type(written.element), length)

    def symbol(self, read: tree.GenericRead) -> Symbol | None:
        found = self.generics.get(read.name)
        if isinstance(found, Symbol):
            return found
        hint = did_you_mean(read.name, self.generics) or f"declare it: `def name<{read.name}>(...)`"
        self.context.error(read.span, f"the constant `{read.name}` is not defined", hint)
        return None

    def constant(self, written: tree.Expression) -> Constant | None:
        """The value of a constant expression; or None, with the error reported."""
        match written:
            case tree.Literal(value=int(number)):
                return number
            case tree.GenericRead():
                symbol = self.symbol(written)
                return constants.of_symbol(symbol) if symbol else None
            case tree.Operator(sign="+" | "*", operands=(left, right)):
                a, b = self.constant(left), self.constant(right)
                if a is None or b is None:
                    return None
                try:
                    return constants.plus(a, b) if written.sign == "+" else constants.times(a, b)
                except constants.TooLargeError:
                    self.context.error(written.span, "this constant is too large to work out")
                    return None
            case tree.Read(name=name):
                found = f"the variable `{name}`"
                hint = f"a function takes a count as `def name<$n>({name}: {{$n}})`, and uses `$n`"
            case _:
                found = f"`{written.sign}`" if isinstance(written, tree.Operator) else "this value"
                hint = "a constant is made of numbers and generics such as `$n`, with `+` and `*`"
        self.context.error(written.span, f"expected a constant, but found {found}", hint)
        return None
