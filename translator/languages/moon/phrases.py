"""The parts that a line is grouped into. Literals and operators stay as the parser gave them."""

from collections.abc import Sequence

from translator.languages.moon.meanings import Callee, Value
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span


class Reference(Syntax):
    """A variable, a property or `self`."""

    __slots__ = ("meaning",)

    def __init__(self, word: Syntax, meaning: Value) -> None:
        super().__init__("reference", word.span, [])
        self.meaning = meaning


class Invocation(Syntax):
    """A call. Its children are the arguments."""

    __slots__ = ("callee",)

    def __init__(self, head: Span, callee: Callee, arguments: Sequence[Syntax]) -> None:
        super().__init__("call", head.to(arguments[-1].span) if arguments else head, [*arguments])
        self.callee = callee


class Access(Syntax):
    """A member of `owner`. Its children are the arguments."""

    __slots__ = ("name", "owner", "word")

    def __init__(
        self, owner: Syntax, word: Syntax, name: str, arguments: Sequence[Syntax] = ()
    ) -> None:
        last = arguments[-1] if arguments else word
        super().__init__("member", owner.span.to(last.span), [*arguments])
        self.owner = owner
        self.word = word
        self.name = name


class Undecided(Syntax):
    """A word in `print` or `ask` that is a member of `before` if it can be, or else is `alone`."""

    __slots__ = ("alone", "before", "name")

    def __init__(self, before: Syntax, name: str, alone: Syntax) -> None:
        super().__init__("undecided", before.span.to(alone.span), [])
        self.before = before
        self.name = name
        self.alone = alone


def row(items: Sequence[Syntax]) -> Syntax:
    """Operands and operators, still to be nested by precedence."""
    if len(items) == 1:
        return items[0]
    return Syntax("row", items[0].span.to(items[-1].span), [*items])
