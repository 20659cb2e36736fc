"""Checks a program, and lowers it and its modules to one Python module."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from translator.core.tree import (
    Apply,
    Assign,
    Blank,
    Block,
    Call,
    Class,
    Collection,
    Comment,
    Constant,
    Function,
    If,
    Name,
    Node,
    Program,
    Variable,
)
from translator.core.types import DICT
from translator.languages.melodeon.checking import types
from translator.languages.melodeon.checking.checker import Checker
from translator.languages.melodeon.checking.operators import is_bytes
from translator.languages.melodeon.checking.subtyping import VECTORS
from translator.languages.melodeon.checking.types import Range, Struct, Type
from translator.languages.melodeon.entries import read_entry
from translator.languages.melodeon.lowering import table
from translator.languages.melodeon.lowering.frame import Whole
from translator.languages.melodeon.lowering.functions import lower_function
from translator.languages.melodeon.lowering.layouts import Notation, always_instances, often_made
from translator.languages.melodeon.lowering.repetition import Repetition
from translator.languages.melodeon.lowering.survey import Survey
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.reader import read_file
from translator.languages.shared.comments import Comments
from translator.languages.shared.language import Context
from translator.languages.shared.memory import ANSWER
from translator.syntax.source import Span

_DEEPEST_AT_TOP_LEVEL = 20


def build(context: Context) -> Program:
    memory = context.memory
    file = read_entry(context, memory) if memory else read_file(context.source, context)
    checker = Checker(file, context)
    end = len(context.source.text.rstrip())
    main = file.main or tree.Literal(Span(context.source, end, end), 0)
    main_type = checker.check(main)
    context.stop_on_errors()
    _warn_of_zero_divisors(checker.findings.types, context)
    return Program(_Builder(checker, main, context).body(), types.describe(main_type))


def _warn_of_zero_divisors(found: dict[tree.Expression, Type], context: Context) -> None:
    for each in found:
        match each:
            case tree.Operator(sign="/" | "%", operands=[_, by]) if found[by] is types.ZERO:
                context.advise(
                    each.blame, "this divides by zero", "this will fail if it is reached"
                )


class _Builder:
    def __init__(self, checker: Checker, main: tree.Expression, context: Context) -> None:
        self.findings = findings = checker.findings
        self.files = [module.file for module in checker.modules]
        self.public = dict.fromkeys(checker.modules[-1].visible.values())
        self.main = main
        self.is_script = context.is_script
        self.ending = ANSWER if context.memory else table.PRINT
        self.surveys: dict[tree.Definition | None, Survey] = {None: Survey(main, findings)}
        for definition in findings.functions:
            assert isinstance(definition, tree.FunctionDefinition)
            self.surveys[definition] = Survey(definition.body, findings)

        # The main file's names come first, so that a module's private ones give way to them.
        definitions = [*self.public, *(d for file in self.files for d in file.definitions)]
        structs = {d: findings.structs[d] for d in definitions if d in findings.structs}
        bare = often_made(findings, self.surveys) if self.is_script else set()
        built_in = [each for each in checker.library.values() if isinstance(each, Struct)]
        instances = always_instances(findings, [*structs.values(), *built_in]) - bare
        notation = Notation(structs.values())
        self.whole = whole = Whole(findings, notation, instances, bare, context.is_explained)
        for definition, struct in structs.items():
            if struct not in bare:
                whole.classes[struct] = self._variable(definition, whole.notation.names[struct])
        for definition in dict.fromkeys(definitions):
            if definition in findings.functions:
                whole.functions[definition] = self._variable(definition, definition.name.text)

    def _variable(self, definition: tree.Definition, name: str) -> Variable:
        is_public = definition in self.public
        return Variable(name, definition.name.span, constant=True, exported=is_public)

    def body(self) -> Block:
        comments = {each: c for file in self.files for each, c in self._comments_of(file)}
        above = {each: comments[each].before(each.span) for each in comments if each}
        functions = {
            definition: lower_function(
                function, self.whole, self.surveys[definition], comments[definition]
            )
            for definition, function in self.findings.functions.items()
        }
        statements: list[Node] = []
        for definition in above:
            statements += above[definition]
            if definition in functions:
                variable = self.whole.functions[definition]
                statements.append(Assign(definition.span, variable, functions[definition]))
            elif definition in self.findings.structs:
                statements += self._struct(definition, comments[definition])
            else:  # an alias, which Python has no need of
                statements.append(Comment(definition.span, " ".join(definition.span.text.split())))
        variables = [*self.whole.classes.values(), *self.whole.functions.values()]
        statements += self._main(comments[None], variables)
        return Block(Span(self.main.span.source, 0, 0), tuple(statements), None, tuple(variables))

    def _comments_of(self, file: tree.File) -> Iterator[tuple[tree.Definition | None, Comments]]:
        """Each definition's own comments, with those above it; and then the main expression's."""
        starts, taken = [each.span.start for each in file.comments], 0
        for definition in file.definitions:
            line_end = file.source.text.find("\n", definition.span.end)
            count = bisect_left(starts, line_end) if line_end >= 0 else len(starts)
            yield definition, Comments(file.comments[taken:count])
            taken = count
        if file is self.files[-1]:
            yield None, Comments(file.comments[taken:])

    def _struct(self, definition: tree.Definition, comments: Comments) -> list[Node]:
        span, struct = definition.span, self.findings.structs[definition]
        assert isinstance(definition, tree.StructDefinition)
        remarks = list(_remarks(definition, comments))
        if struct in self.whole.bare:
            layout = Comment(span, f"{struct.name} is the tuple ({', '.join(struct.fields)})")
            return [layout, *remarks]
        variable, annotations = self.whole.classes[struct], tuple(map(_annotation, struct.parts))
        fields = tuple(struct.fields)
        record = Class(span, variable.name, None, fields, is_record=True, annotations=annotations)
        return [*remarks, Assign(span, variable, record)]

    def _main(self, comments: Comments, variables: list[Variable]) -> list[Node]:
        span = self.main.span
        frame = Repetition(self.whole, self.surveys[None], comments)
        above = comments.before(span)
        if self.is_script and _depth_of_branches(self.main) <= _DEEPEST_AT_TOP_LEVEL:
            printed = frame.ending_with(
                self.main, lambda node: Apply(node.span, self.ending, (node,))
            )
            return [*above, printed, *comments.up_to(len(span.source.text))]
        body = Block(span, (frame.returned(self.main), *comments.up_to(len(span.source.text))))
        is_free = all(each.name != "main" or not each.exported for each in variables)
        main = Variable(
            "main" if is_free else "main_expression", span, True, True, made_up=not is_free
        )
        variables.insert(0, main)
        defined = [*above, Assign(span, main, Function(span, main.name, (), body))]
        printed = Apply(span, self.ending, (Call(span, Name(span, main), ()),))
        if self.is_script:
            return [*defined, printed]
        when_run = If(span, Apply(span, table.IS_MAIN, ()), printed)
        return [*defined, *self._argument_checks(main, span), when_run]

    def _argument_checks(self, main: Variable, span: Span) -> list[Node]:
        whole, notation = self.whole, self.whole.notation
        declared: dict[Variable, str] = {}
        mentioned: list[Type] = []
        for definition in self.public:
            function = self.findings.functions.get(definition)
            if function:
                generics = [notation.generic_name(each.name) for each in whole.passed[definition]]
                listed = [f"{name}: {notation.text(t, True)}" for name, t in function.parameters]
                text = (f"<{', '.join(generics)}> " if generics else "") + ", ".join(listed)
                declared[whole.functions[definition]] = text.rstrip()
                mentioned += [each for _, each in function.parameters]
        if not (any(declared.values()) or whole.kept_tests):
            return []
        for part in types.all_parts(*mentioned):
            if isinstance(part, Struct) and part in whole.classes:
                declared[whole.classes[part]] = notation.fields_of(part)
        entries = _entries({**declared, main: ""}.items(), span)
        return [Apply(span, table.CHECK_ARGUMENTS, (Collection(span, DICT, entries),)), Blank(span)]


def _remarks(struct: tree.StructDefinition, comments: Comments) -> Iterator[Comment]:
    """Those among the fields move above the class, each with the name of its field."""
    names = [field.name for field in struct.fields]
    lines = [name.span.line for name in names]
    for each in comments.up_to(len(struct.span.source.text)):
        if isinstance(each, Comment):
            at = bisect_left(lines, each.span.line)
            near = lines[at : at + 2]
            is_for_one = near.count(each.span.line) == 1 if each.trailing else bool(near)
            label = f"{names[at].text}: " if is_for_one else ""
            yield Comment(each.span, label + each.text.strip())


def _depth_of_branches(expression: tree.Expression) -> int:
    """How deep the blocks would nest along the last `else`, without early returns."""
    depth = 0
    while isinstance(inner := tree.unwrapped(expression), tree.If | tree.Steps | tree.Loop):
        depth += isinstance(inner, tree.If)
        expression = inner.children()[-1]
    return depth


def _entries(pairs: Iterable[tuple[Variable, str]], span: Span) -> tuple[Node, ...]:
    return tuple(node for key, text in pairs for node in (Name(span, key), Constant(span, text)))


def _annotation(declared: Type) -> str:
    if is_bytes(declared):
        return "bytes"
    for kinds, name in (Range, "int"), (VECTORS, "tuple"):
        if declared.members and all(isinstance(member, kinds) for member in declared.members):
            return name
    return "object"
