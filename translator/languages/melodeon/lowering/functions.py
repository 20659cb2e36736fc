"""Lowers a definition of a function, and sees that it has the generics that it uses."""

from translator.core.tree import Apply, Assign, Block, Function, Name, Node, Variable
from translator.core.types import LENGTH
from translator.languages.melodeon.checking import findings
from translator.languages.melodeon.checking.constants import Constant, Symbol, at_most, of_symbol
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
    for variable, (_, declared) in zip(parameters, function.parameters, strict=True):
        for generic in function.generics:
            if (
                frame.is_honest
                and isinstance(generic, Symbol)
                and declared is exactly(of_symbol(generic))
            ):
                frame.generics[generic] = variable
                frame.pinned.add(variable)
    above = comments.up_to(definition.body.span.start)
    body = frame.returned(definition.body), *comments.up_to(len(span.source.text))
    measured: list[Assign] = []
    passed = whole.passed[definition] = []
    for generic in function.generics:
        needed = frame.generics.get(generic)
        if needed and needed not in parameters:
            needed.holds = LENGTH if _is_part_of_a_length(generic, function) else None
            # Where `:!` may have lied, an argument need not agree with what the call bound.
            if frame.is_honest and (length := _as_length(generic, function, parameters)):
                measured.append(Assign(span, needed, length))
            else:
                passed.append(generic)
    parameters += [frame.generics[generic] for generic in passed]
    block = Block(span, (*above, *measured, *body), None, tuple(m.variable for m in measured))
    return Function(span, function.name, tuple(parameters), block)


def _lengths(function: findings.Function) -> list[Constant | None]:
    return [
        each.length if isinstance(each, Vector | Bytes) else None for _, each in function.parameters
    ]


def _as_length(generic: Generic, function: findings.Function, given: list[Variable]) -> Node | None:
    for variable, length in zip(given, _lengths(function), strict=True):
        if isinstance(generic, Symbol) and length == of_symbol(generic):
            return Apply(variable.span, table.LENGTH_OF, (Name(variable.span, variable),))
    return None


def _is_part_of_a_length(generic: Generic, function: findings.Function) -> bool:
    """If so, it is no larger than memory allows."""
    lengths = [each for each in _lengths(function) if each]
    return isinstance(generic, Symbol) and any(at_most(of_symbol(generic), n) for n in lengths)
