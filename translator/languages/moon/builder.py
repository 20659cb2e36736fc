"""Builds the statements and actions of one Moon file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from translator.core.tree import (
    Apply,
    Assign,
    Blank,
    Block,
    Break,
    Comment,
    Constant,
    Continue,
    Function,
    If,
    Name,
    Node,
    Raise,
    Return,
    Try,
    Variable,
    While,
)
from translator.core.types import NUMERIC, OTHER
from translator.languages.moon import table
from translator.languages.moon.expressions import Expressions, Place
from translator.languages.moon.grouping import Reach
from translator.languages.moon.layout import Line, remarks, statements_in
from translator.languages.moon.meanings import (
    Action,
    File,
    Marker,
    Namespace,
    Property,
    Stored,
    Thing,
    Value,
)
from translator.languages.moon.names import Names, assigned_word
from translator.languages.moon.ordering import Piece, in_running_order
from translator.languages.moon.shortcuts import shortened
from translator.languages.moon.syntax import name_of, value_of
from translator.languages.moon.things import Things
from translator.languages.moon.words import Words
from translator.languages.shared.counting import with_counting_loops
from translator.languages.shared.language import Context
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

_BOUNDS = NUMERIC | OTHER  # a value from outside Moon compares as Python has it
# A line that could not be read may have been meant as either half of a pair.
_SEQUELS = {"if": ("ELSE",), "TEST": ("fail", "muddle"), "muddle": ("ELSE", "fail")}
_INSIDE_THING = "this line only makes sense straight inside a `thing`"
_AT_MARGIN = "`{}` has to be at the very start of its line, outside every block"
# For a line that is left over, or in the wrong sort of block.
_MISPLACED = {
    "ELSE": ("this `else` has no `if`", "put it right after an `if` block, lined up with the `if`"),
    "fail": ("this `fail` has no `test`", "put it right after a `test` block, lined up with it"),
    **dict.fromkeys(("has", "parent", "action"), (_INSIDE_THING, None)),
    **{form: (_AT_MARGIN.format(form), "move it out") for form in ("thing", "use", "from")},
}


class Builder:
    def __init__(self, file: File, names: Names, context: Context) -> None:
        self.file = file
        self.names = names
        self.context = context
        self.expressions = Expressions(file, context)
        self.things = Things(names, self.expressions, self.action)

    @property
    def place(self) -> Place:
        return self.expressions.place

    @contextmanager
    def inside(self, place: Place) -> Iterator[None]:
        outer, self.expressions.place = self.place, place
        yield
        self.expressions.place = outer

    def file_body(self) -> Block:
        root = self.file.root
        opening = _take_opening(root)
        statements = self.scope(root)
        return Block(root.span, (*opening, *self.imports(), *statements), None, self.variables())

    def imports(self) -> Iterator[Node]:
        modules = dict(self.expressions.modules)
        for line, used in self.file.uses.items():
            path = Constant(line.span, value_of(line.words[0]))
            module, variable = Apply(line.span, table.USE_FILE, (path,)), modules.pop(used, None)
            yield from line.above
            yield Assign(line.span, variable, module) if variable else module
            yield from line.beside

    def variables(self) -> tuple[Variable, ...]:
        """Those of the scope that is being built."""
        meanings = self.place.space.names.values()
        found = [each.variable for each in meanings if isinstance(each, Stored | Action | Thing)]
        modules = () if self.place.action else self.expressions.modules.values()
        return (*filter(None, found), *modules)

    def scope(self, header: Line) -> tuple[Node, ...]:
        """The statements of the file or an action, with its definitions where they are needed."""
        pieces = [Piece(header.beside)]
        mentions = self.expressions.mentions
        for line, sequel in _paired(header.block):
            parts = statements_in([line, sequel] if sequel else [line])
            pieces += filter(None, map(self.definition, parts))
            if header is self.file.root and line.form in ("use", "from", "thing"):
                if line.form == "use":
                    pieces.append(Piece([*line.above, *remarks(line.beside)]))
                continue
            start = len(mentions)
            pieces.append(Piece(self.with_comments(line, sequel), mentions[start:]))
        return with_counting_loops([*in_running_order(pieces), *header.below], _BOUNDS)

    def block(self, header: Line, first: Sequence[Node] = ()) -> Block:
        place = replace(self.place, filled=set(self.place.filled))
        is_sequel = header.form in ("ELSE", "fail")
        statements = [*remarks(header.above if is_sequel else ()), *header.beside, *first]
        with self.inside(place):
            for line, sequel in _paired(header.block):
                statements += self.with_comments(line, sequel)
        return Block(header.span, with_counting_loops([*statements, *header.below], _BOUNDS))

    def with_comments(self, line: Line, sequel: Line | None) -> list[Node]:
        if line.form == "action" and line.words[0].rule == "NAME":
            return []  # `scope` has it
        statement = self.statement(line, sequel)
        notes, self.expressions.notes = self.expressions.notes, []
        beside = () if line.form in ("if", "while", "TEST") else line.beside
        return [*line.above, *notes, shortened(statement), *beside]

    def statement(self, line: Line, sequel: Line | None) -> Node:
        span, value = line.span, self.expressions.of_line
        match line.form:
            case "row":
                return self.row(line)
            case "if":
                test, then = value(line), self.block(line)
                otherwise = self.block(sequel) if sequel else None
                return If(span, test, then, otherwise)
            case "while":
                with self.inside(replace(self.place, in_loop=True)):
                    return While(span, value(line), self.block(line))
            case "TEST":
                return self.test(line, sequel)
            case "result":
                return self.result(line)
            case "error":
                return Raise(span, Apply(span, table.FAILURE, (value(line),)))
            case "STOP" | "CONTINUE":
                return self.jump(line)
        if line.form != "muddle":
            self.context.error(span, *_MISPLACED[line.form])
        return Constant(span, None)

    def result(self, line: Line) -> Node:
        span, value = line.span, self.expressions.of_line(line) if line.words else None
        if not self.place.action:
            hint = "to show a value, use `print`"
            self.context.error(span, "`result` only works inside an action", hint)
        elif value and self.place.action.name == "default":
            return Block(span, (value, Return(span)))  # Naming a thing always gives the thing.
        return Return(span, value)

    def jump(self, line: Line) -> Node:
        if not self.place.in_loop:
            hint = "to leave an action, use `result`" if self.place.action else None
            message = f"`{line.span.text}` only works inside a `while`"
            self.context.error(line.span, message, hint)
        return Break(line.span) if line.form == "STOP" else Continue(line.span)

    def test(self, line: Line, fail: Line | None) -> Node:
        body = self.block(line)
        if fail and fail.form == "muddle":
            return body
        if not fail:
            hint = "add one, lined up with `test`, to say what happens if something goes wrong"
            self.context.error(line.span, "this `test` has no `fail` after it", hint)
            return body
        error = Variable("error", fail.span, made_up=True)
        caught: Node = Apply(fail.span, table.CAUGHT, (Name(fail.span, error),))
        with self.inside(replace(self.place, filled=set(self.place.filled))):
            if fail.words:
                caught = self.assignment(fail.span, fail.words[0], caught)
            handler = self.block(fail, first=[caught])
        return Try(line.span, body, error, handler)

    def row(self, line: Line) -> Node:
        words = self.expressions.words(line)
        if word := assigned_word(line):
            return self.assignment(line.span, word, self.expressions.of_line(line, 2, words=words))
        if len(line.words) == 1 and words.meanings[0] == Marker("skip"):
            return self.jump(line)
        if setting := self.property_assignment(line, words):
            return setting
        value = self.expressions.of_line(line, 0, Reach.STATEMENT, words)
        if isinstance(value, Apply) and value.operation in table.BINARY.values():
            hint = "`print` it, or keep it with `is`"
            self.context.advise(line.span, "Moon works this out, and then forgets it", hint)
        return value

    def assignment(self, span: Span, word: Syntax, value: Node) -> Node:
        meaning = self.place.space.find(name_of(word))
        if not isinstance(meaning, Stored | Property):
            return value  # It has an action's name, which is an error already.
        return self.expressions.write(span, meaning, value)

    def property_assignment(self, line: Line, words: Words) -> Node | None:
        """`variable property… is value`, if the line is that."""
        head, at = words.meanings[0], 1
        while (member := words.members[at]) and member.is_property:
            at += 1
        if not isinstance(head, Value) or at == 1 or words.names[at] != "is":
            return None
        first = line.words[0].span
        owner = self.expressions.read(first, head)
        for word in line.words[1 : at - 1]:
            owner = self.expressions.member(first.to(word.span), owner, name_of(word))
        span = first.to(line.words[at - 1].span)
        value = self.expressions.of_line(line, at + 1, words=words)
        return Apply(span, table.SET_PROPERTY, (owner, Constant(span, words.names[at - 1]), value))

    def definition(self, line: Line) -> Piece | None:
        if line.form not in ("action", "thing"):
            return None
        meaning = self.place.space.names.get(name_of(line.words[0]))
        if not (isinstance(meaning, Action | Thing) and meaning.line is line and meaning.variable):
            return None
        start, parent = len(self.expressions.mentions), None
        if isinstance(meaning, Thing):
            value: Node = self.things.build(meaning)
            parent = meaning.parent.variable if meaning.parent else None
        else:
            value = self.action(meaning, self.place.space, self.place.instance)
        nodes = [*line.above, Assign(line.span, meaning.variable, value)]
        return Piece(nodes, self.expressions.mentions[start:], meaning.variable, parent)

    def action(
        self,
        action: Action,
        outer: Namespace,
        instance: Variable | None,
        shared: Sequence[str] = (),
    ) -> Function:
        space, parameters = self.names.inside_action(action, outer, shared)
        with self.inside(Place(space, instance, action=action, filled=set(parameters))):
            statements = self.scope(action.line)
            variables = tuple(each for each in self.variables() if each not in parameters)
        if instance and not action.variable:
            parameters.insert(0, instance)
        body = Block(action.line.span, statements, None, variables)
        return Function(action.line.span, action.name, tuple(parameters), body)


def _paired(lines: Sequence[Line]) -> Iterator[tuple[Line, Line | None]]:
    """Each line, with the `else` or `fail` that belongs to it."""
    pending = list(reversed(lines))
    while pending:
        line = pending.pop()
        following = pending[-1].form if pending else ""
        yield line, pending.pop() if following in _SEQUELS.get(line.form, ()) else None


def _take_opening(root: Line) -> list[Comment | Blank]:
    """Take the comments that speak of the whole file, so that they stay at its top."""
    if not root.block:
        return []
    first = root.block[0]
    gaps = [at + 1 for at, note in enumerate(first.above) if isinstance(note, Blank)]
    end = max(gaps, default=0) if first.form in ("action", "thing") else len(first.above)
    opening, first.above = first.above[:end], first.above[end:]
    return opening
