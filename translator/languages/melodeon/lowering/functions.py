"""Lowers a definition of a function, and sees that it has the generics that it uses."""

from translator.core.tree import Apply, Assign, Block, Function, Name, Node, Variable
from translator.languages.melodeon.checking import findings
from translator.languages.melodeon.checking.constants import Symbol, of_symbol
from translator.languages.melodeon.checking.types import Bytes, Generic, Vector, exactly
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.frame import Whole
from translator.languages.melodeon.lowering.repetition import Repetition
from translator.languages.melodeon.lowering.survey import Survey
from translator.languages.shared.comments import Comments


def lower_function(
    function: findings.Function, whole: Whole, survey: Survey, comments: Comments
) -> Function:
    """Every function that it calls has been lowered."""
    definition = function.definition
    assert definition
    span, frame = definition.span, Repetition(whole, survey, comments)
    parameters = [
        frame.declare(field.name, declared)
        for field, (_, declared) in zip(definition.parameters, function.parameters, strict=True)
    ]
    above = comments.up_to(definition.body.span.start)
    body = frame.returned(definition.body), *comments.up_to(len(span.source.text))
    measured: list[Assign] = []
    passed = whole.passed[definition] = []
    for generic in function.generics:
        if variable := frame.generics.get(generic):
            # Where `:!` may have lied, an argument need not agree with what the call bound.
            if frame.is_honest and (value := _measure(generic, function, parameters)):
                measured.append(Assign(span, variable, value))
            else:
                passed.append(generic)
    parameters += [frame.generics[generic] for generic in passed]
    block = Block(span, (*above, *measured, *body), None, tuple(m.variable for m in measured))
    return Function(span, function.name, tuple(parameters), block)


def _measure(generic: Generic, function: findings.Function, given: list[Variable]) -> Node | None:
    """A constant generic as the value or the length of an argument, if it is one."""
    if isinstance(generic, Symbol):
        for variable, (_, declared) in zip(given, function.parameters, strict=False):
            argument = Name(variable.span, variable)
            if declared is exactly(of_symbol(generic)):
                return argument
            if isinstance(declared, Vector | Bytes) and declared.length == of_symbol(generic):
                return Apply(variable.span, table.LENGTH_OF, (argument,))
    return None
