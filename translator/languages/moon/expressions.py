"""Builds the core tree of a grouped line."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from translator.core.tree import (
    Apply,
    Assign,
    Blank,
    Block,
    Call,
    Collection,
    Comment,
    Constant,
    Function,
    Logical,
    Name,
    Node,
    Not,
    Return,
    Variable,
)
from translator.core.types import DICT, LIST
from translator.languages.moon import table
from translator.languages.moon.grouping import Reach, group
from translator.languages.moon.layout import Line, remarks
from translator.languages.moon.meanings import (
    Action,
    File,
    Namespace,
    Property,
    Routine,
    Stored,
    Value,
)
from translator.languages.moon.phrases import Access, Invocation, Reference, Undecided
from translator.languages.moon.shortcuts import quicker
from translator.languages.moon.syntax import LITERALS, ORDERINGS, PRECEDENCE, name_of, value_of
from translator.languages.moon.words import Words
from translator.languages.shared import literals
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import TranslationError, diagnostics_of
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span


@dataclass
class Place:
    """Where in the program the builder is."""

    space: Namespace
    instance: Variable | None = None  # `self`, inside a thing
    action: Action | None = None
    in_loop: bool = False
    filled: set[Variable] = field(default_factory=set)  # those that surely have a value


class Expressions:
    def __init__(self, file: File, context: Context) -> None:
        self.file = file
        self.context = context
        self.place = Place(file.space)
        self.line = file.root
        self.modules: dict[File, Variable] = {}  # for the used files that have been reached into
        self.mentions: list[Variable] = []  # the file's own actions and things, as they are used
        self.notes: list[Comment | Blank] = []  # from between the items of lists and dicts

    def words(self, line: Line) -> Words:
        return Words(line.words, self.place.space, self.file)

    def of_line(
        self, line: Line, start: int = 0, reach: Reach = Reach.WHOLE, words: Words | None = None
    ) -> Node:
        """The expression that the line holds from the word at `start` on."""
        words = words or self.words(line)
        try:
            phrase = group(words, start, reach)
        except TranslationError as error:
            if not words.may_follow_from_muddle():
                self.context.diagnostics += diagnostics_of(error)
            return Constant(line.span, None)
        outer, self.line = self.line, line
        built = self.build(phrase)
        self.line = outer
        return built

    def build(self, phrase: Syntax) -> Node:
        if isinstance(phrase, Reference):
            return self.read(phrase.span, phrase.meaning)
        if phrase.rule in LITERALS:
            return Constant(phrase.span, value_of(phrase))
        if isinstance(phrase, Invocation):
            return self.call(phrase)
        if isinstance(phrase, Access):
            arguments = tuple(map(self.build, phrase.children))
            return self.member(phrase.span, self.build(phrase.owner), phrase.name, arguments)
        if isinstance(phrase, Undecided):
            return self.undecided(phrase)
        match phrase.rule:
            case "row":
                self.check_nots(phrase.children)
                return self.build(PRECEDENCE.group(phrase.children))
            case "binary":
                return self.binary(phrase)
            case "prefix":
                return self.prefix(phrase)
        return self.collection(phrase)

    def read(self, span: Span, meaning: Value) -> Node:
        if isinstance(meaning, Stored):
            return self.defined(span, meaning.variable, meaning.home)
        if isinstance(meaning, Property):
            return Apply(span, table.OWN_PROPERTY, self.own(span, meaning.name))
        return self.own(span, "")[0]

    def write(self, span: Span, meaning: Stored | Property, value: Node) -> Node:
        if isinstance(meaning, Property):
            return Apply(span, table.SET_OWN_PROPERTY, (*self.own(span, meaning.name), value))
        variable = meaning.variable
        if variable.given and self.context.given[variable.name]:
            self.context.error(
                span, f"`{variable.name}` is final, so it cannot be given a new value"
            )
        self.place.filled.add(variable)
        if meaning.home is self.file:
            return Assign(span, variable, value)
        return Apply(span, table.SET_IN_FILE, (*self.foreign(span, variable, meaning.home), value))

    def defined(self, span: Span, variable: Variable, home: File) -> Node:
        """A variable, action or thing, of this file or another."""
        if home is not self.file:
            return Apply(span, table.FROM_FILE, self.foreign(span, variable, home))
        if variable.constant:
            self.mentions.append(variable)
        return Name(span, variable)

    def foreign(self, span: Span, variable: Variable, home: File) -> tuple[Node, Node]:
        if home not in self.modules:
            stem = os.path.splitext(os.path.basename(home.scanned.source.name))[0]
            stem = "".join(c if c.isalnum() else "_" for c in stem)
            name = stem if stem.isidentifier() else "used"
            self.modules[home] = Variable(name, span, constant=True, made_up=True)
        return Name(span, self.modules[home]), Constant(span, variable.name)

    def own(self, span: Span, name: str) -> tuple[Node, Node]:
        assert self.place.instance
        return Name(span, self.place.instance), Constant(span, name)

    def call(self, phrase: Invocation) -> Node:
        span, callee = phrase.span, phrase.callee
        arguments = tuple(map(self.build, phrase.children))
        if isinstance(callee, Routine):
            return quicker(Apply(span, callee.operation, arguments), self.place.in_loop)
        if callee.variable:
            return Call(span, self.defined(span, callee.variable, callee.home), arguments)
        return Apply(span, table.OWN_METHOD, (*self.own(span, callee.name), *arguments))

    def member(self, span: Span, owner: Node, name: str, arguments: tuple[Node, ...] = ()) -> Node:
        known = self.file.members[name]
        self.file.reached.add(name)
        if not known.method_counts:
            operation = table.PROPERTY
        elif not known.is_property:
            operation = table.METHOD if arguments else table.METHOD_ALONE
        else:
            operation = table.EITHER_METHOD if arguments else table.EITHER_MEMBER
        return Apply(span, operation, (owner, Constant(span, name), *arguments))

    def undecided(self, phrase: Undecided) -> Node:
        span, word = phrase.span, phrase.alone
        before, alone = self.build(phrase.before), self.build(word)
        self.file.reached.add(phrase.name)
        may_call = bool(self.file.members[phrase.name].method_counts)
        if not isinstance(word, Reference) or not self.is_filled(word.meaning):
            may_call = may_call or isinstance(word, Invocation)
            alone = Function(word.span, None, (), Block(word.span, (Return(word.span, alone),)))
        operands = before, Constant(span, phrase.name), alone
        return Apply(span, table.MEMBER_OR_NEXT[may_call], operands)

    def is_filled(self, meaning: Value) -> bool:
        return not isinstance(meaning, Stored) or meaning.variable in self.place.filled

    def check_nots(self, row: Sequence[Syntax]) -> None:
        for before, word in zip(row, row[1:], strict=False):
            if word.rule != "PREFIX" or word.text != "not" or before.text in ("and", "or", "not"):
                continue
            if before.text == "is":
                message = "Moon does not use `is not` to compare"
                self.context.error(before.span.to(word.span), message, "write `isnt` instead")
            else:
                hint = "work the `not` part out on its own line first"
                self.context.error(word.span, f"`not` cannot come after `{before.text}`", hint)

    def prefix(self, phrase: Syntax) -> Node:
        span, sign, operand = phrase.span, phrase.children[0].text, self.build(phrase.children[1])
        if sign == "not":
            return Not(span, operand)
        constant = literals.negated(span, operand, doubles=False) if sign == "-" else None
        return constant or Apply(span, table.SIGNS[sign], (operand,))

    def binary(self, phrase: Syntax) -> Node:
        first, operator, second = phrase.children
        sign, span = operator.text, operator.span.within(phrase.span)
        if sign in ORDERINGS and _operator_of(first) in ORDERINGS:
            return self.chain(phrase)
        if sign in ("is", "isnt") and _operator_of(first) in ("is", "isnt"):
            message = f"Moon cannot compare three values at once with `{sign}`"
            self.context.error(operator.span, message, "use `and`, like this: `a is b and b is c`")
        left, right = self.build(first), self.build(second)
        if sign in ("and", "or"):
            word: Literal["and", "or"] = "and" if sign == "and" else "or"
            if word == "or" and _operator_of(first) == "is" and self.line.form in ("if", "while"):
                self.check_alternative(first, second)
            return Logical(span, word, left, right)
        return Apply(span, table.BINARY[sign], (left, right))

    def check_alternative(self, comparison: Syntax, other: Syntax) -> None:
        if other.rule in ("NUMBER", "STRING"):
            subject = comparison.children[0].text
            hint = f"write `{comparison.text} or {subject} is {other.text}`"
            self.context.advise(other.span, f"this is not compared with `{subject}`", hint)

    def chain(self, phrase: Syntax) -> Node:
        """`a < b < c` is `a < b and b < c`, with `b` worked out once."""
        steps = []
        while _operator_of(phrase) in ORDERINGS:
            phrase, operator, operand = phrase.children
            steps.append((operator, operand))
        left = self.build(phrase)
        tests: list[Node] = []
        while steps:
            operator, operand = steps.pop()
            right = again = self.build(operand)
            if steps and (isinstance(operand, Reference) or isinstance(right, Constant)):
                again = self.build(operand)
            elif steps:
                held = Variable("middle", operand.span, made_up=True)
                right, again = Assign(operand.span, held, right), Name(operand.span, held)
            span = operator.span.within(left.span.to(operand.span))
            tests.append(Apply(span, table.BINARY[operator.text], (left, right)))
            left = again
        whole = tests[0]
        for test in tests[1:]:
            whole = Logical(whole.span.to(test.span), "and", whole, test)
        return whole

    def collection(self, word: Syntax) -> Node:
        items: list[Node] = []
        for line in self.line.block if self.line.takes_items else ():
            self.notes += remarks([*line.above, *line.beside])
            if line.form == "muddle":
                continue
            if line.form != "row":
                message = f"this line is inside a {word.text}, so it has to be an item"
                self.context.error(line.span, message, "move it out, by taking 4 spaces away")
            elif word.text == "list":
                items.append(self.of_line(line))
            else:
                items += self.entry(line)
        return Collection(word.span, LIST if word.text == "list" else DICT, tuple(items))

    def entry(self, line: Line) -> list[Node]:
        words = line.words
        is_signed = words[0].text in ("-", "+") and len(words) > 1 and words[1].rule == "NUMBER"
        key, rest = words[is_signed], words[is_signed + 1 :]
        if key.rule not in (*LITERALS, "NAME") or not rest or rest[0].text != "is":
            message = "each line of a dict needs a key, then `is`, then a value"
            self.context.error(line.span, message, 'like this: `"apples" is 3`')
            return []
        constant = Constant(key.span, name_of(key) if key.rule == "NAME" else value_of(key))
        if words[0].text == "-":
            constant = literals.negated(key.span, constant, doubles=False) or constant
        return [constant, self.of_line(line, is_signed + 2)]


def _operator_of(phrase: Syntax) -> str | None:
    return phrase.children[1].text if phrase.rule == "binary" else None
