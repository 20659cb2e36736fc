"""What inference hands on. With none of it, every operation takes its general form."""

from dataclasses import dataclass, field

from translator.core.selection import Choice
from translator.core.tree import Constant, Count, Function, Node, Update
from translator.core.types import Type, of_constant

# An `Apply`, or one of the two further operations of an `Update`: "combine" and "write".
Step = Node | tuple[Update, str]


@dataclass
class Facts:
    choices: dict[Step, Choice] = field(default_factory=dict)
    operands: dict[Step, list[Type]] = field(default_factory=dict)
    counted: set[Count] = field(default_factory=set)  # the loops that can be a `for`
    held: set[Update] = field(default_factory=set)  # their places' parts need temporaries
    floated: set[Constant] = field(default_factory=set)  # ints to write as floats
    fully_supplied: set[Function] = field(default_factory=set)  # their defaults are never used
    assigned: dict[Node, Type] = field(default_factory=dict)  # what each `Assign` stores
    miscalled: dict[Node, Function] = field(default_factory=dict)  # calls with a wrong count

    def type_of(self, literal: Constant) -> Type:
        value = literal.value
        if literal in self.floated and isinstance(value, int):
            value = float(value)
        return of_constant(value)

    def is_written(self, step: Step, template: str) -> bool:
        form = self.choices[step].form
        return form is not None and form.template == template
