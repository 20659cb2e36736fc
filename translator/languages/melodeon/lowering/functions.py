"""Lowers a definition of a function, and sees that it has the generics that it uses."""

from translator.core.tree import Apply, Assign, Block, Function, Name, Node, Variable
from translator.core.types import LENGTH
from translator.languages.melodeon.checking import findings
from translator.languages.melodeon.checking.constants import Constant, Symbol, at_most, of_symbol
from translator.languages.melodeon.checking.types import (
    Bytes,
    Generic,
    Struct,
    Type,
    Vector,
    exactly,
)
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.frame import Whole
from translator.languages.melodeon.lowering.repetition import Repetition
from translator.languages.melodeon.lowering.survey import Survey
from translator.languages.melodeon.syntax import tree
from translator.languages.shared.comments import Comments


def lower_function(
    function: findings.Function, whole: Whole, survey: Survey, comments: Comments
) -> Function:
    """Every function that it calls has been lowered."""
    definition = function.definition
    assert definition
    span, frame = definition.span, Repetition(whole, survey, comments)
    declared = {
        field.name: each
        for field, (_, each) in zip(definition.parameters, function.parameters, strict=True)
    }
    parameters = [frame.declare(word, each) for word, each in declared.items()]
    opening: list[Assign] = []
    if frame.is_honest:
        _find_generics_among_arguments(frame, function, declared)
        opening += _name_fields(frame, declared)
    above = comments.up_to(definition.body.span.start)
    body = frame.returned(definition.body), *comments.up_to(len(span.source.text))
    passed = whole.passed[definition] = []
    for generic in function.generics:
        needed = frame.generics.get(generic)
        if needed and needed not in parameters:
            needed.holds = LENGTH if _is_part_of_a_length(generic, function) else None
            # Where `:!` may have lied, an argument need not agree with what the call bound.
            if frame.is_honest and (length := _as_length(generic, function, parameters)):
                opening.append(Assign(span, needed, length))
            else:
                passed.append(generic)
    parameters += [frame.generics[generic] for generic in passed]
    block = Block(span, (*above, *opening, *body), None, tuple(each.variable for each in opening))
    return Function(span, function.name, tuple(parameters), block)


def _find_generics_among_arguments(
    frame: Repetition, function: findings.Function, declared: dict[tree.Word, Type]
) -> None:
    """An argument of type `{$n}` is `$n`."""
    symbols = {exactly(of_symbol(s)): s for s in function.generics if isinstance(s, Symbol)}
    for word, each in declared.items():
        if each in symbols:
            frame.generics[symbols[each]] = frame.variables[word]
            frame.pinned.add(frame.variables[word])


def _name_fields(frame: Repetition, declared: dict[tree.Word, Type]) -> list[Assign]:
    """Read first the arguments' fields that a loop reads, and those that would have no name."""
    reads: dict[tuple[int, int], Assign] = {}
    for member, runs in frame.survey.runs.items():
        if not isinstance(member, tree.Member):
            continue
        (owner,), position = member.operands, frame.findings.positions[member]
        word = frame.findings.variable_of(owner)
        if word is None or not isinstance(declared.get(word), Struct):
            continue
        if frame.findings.types[owner] is not declared[word]:
            continue  # it is taken for another struct, which it may turn out not to be
        if (runs > 1 or declared[word] in frame.whole.bare) and (
            word,
            position,
        ) not in frame.fields:
            variable = Variable(f"{word.text}_{member.field.text}", member.span, made_up=True)
            reads[word.span.start, position] = Assign(member.span, variable, frame.value(member))
            frame.fields[word, position] = variable
    return [reads[key] for key in sorted(reads)]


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
