"""Builds a Shlang program's items, block forms and functions."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Literal

from translator.core.tree import (
    Apply,
    Assign,
    Block,
    Break,
    Constant,
    Continue,
    ForEach,
    Function,
    If,
    Name,
    Node,
    Program,
    Return,
    Variable,
    While,
)
from translator.languages.shared.comments import Comments
from translator.languages.shared.language import Context
from translator.languages.shared.misreadings import warn_if_uncalled, warn_of_floor_division
from translator.languages.shlang import functions, idioms, operators, results
from translator.languages.shlang.assignments import Assignments
from translator.languages.shlang.expressions import Expressions
from translator.languages.shlang.hoisting import hoisted
from translator.languages.shlang.layout import Survey, takes_self
from translator.languages.shlang.names import Names
from translator.languages.shlang.results import Destination, Route
from translator.languages.shlang.semicolons import Outputs, Semicolons
from translator.languages.shlang.structs import Structs
from translator.languages.shlang.syntax import (
    FORMS,
    LEXICON,
    PARSER,
    called_name,
    grouped,
    is_assignment,
    is_method_call,
    items_of,
)
from translator.syntax.parsing import Syntax
from translator.syntax.scanning import scan

Place = Literal["top level", "function", "initialiser"]
_JUMPS = ("return", "BREAK", "CONTINUE")


def build(context: Context) -> Program:
    scanned = scan(context.source, LEXICON)
    program = PARSER.parse(scanned)
    warn_of_floor_division(context, scanned)
    return Program(Builder(context, program, Comments(scanned.comments)).program(program))


class Builder:
    def __init__(self, context: Context, program: Syntax, comments: Comments) -> None:
        self.context = context
        self.comments = comments
        self.survey = Survey(program, is_whole=not (context.given or context.memory))
        self.function_survey = self.survey  # of the innermost function
        definitions = [item for item in program.children if item.rule == "function"]
        self.hoisted_survey = Survey(Syntax("program", program.span, definitions))
        self.names = Names(context)
        self.semicolons = Semicolons(context)
        self.expressions = Expressions(self)
        self.assignments = Assignments(self)
        self.structs = Structs(self)
        self.place: Place = "top level"
        self.in_loop = False

    def program(self, program: Syntax) -> Block:
        statements = self.items(program, None)
        self.semicolons.advise()
        first_values: dict[Variable, Assign] = {}
        for each in statements:
            # A declaration comes before an assignment, which needs one.
            if isinstance(each, Assign) and not each.needs_declared:
                first_values.setdefault(each.variable, each)
        definitions = {first_values[each] for each in self.names.hoisted if each in first_values}
        return results.block(program.span, hoisted(statements, definitions), self.names.variables())

    @contextmanager
    def detached(self, place: Place) -> Iterator[None]:
        """Build code that runs in a call of its own."""
        outer = self.place, self.in_loop, self.expressions.positions
        # It may run after a loop has ended, when what the loop measured is declared anew.
        self.place, self.in_loop, self.expressions.positions = place, False, {}
        yield
        self.place, self.in_loop, self.expressions.positions = outer

    def block(self, block: Syntax, route: Route | None) -> Block:
        with self.names.inside():
            return results.block(block.span, self.items(block, route), self.names.variables())

    def items(self, block: Syntax, route: Route | None) -> list[Node]:
        """With no route, as at the top level, every result is dropped where it arises."""
        items = list(items_of(block))
        self.names.foresee([item for item, _ in items])
        built: list[Node] = []
        for count, (item, has_semicolon) in enumerate(items, 1):
            built += self.comments.before(item.span)
            onward, is_last = None if has_semicolon else route, count == len(items)
            if item.rule in FORMS:
                built.append(self.form_item(item, onward, is_last))
            elif item.rule in _JUMPS:
                built += self.jump(item)
            elif self.expressions.is_void(item):
                built += self.void(item)
            elif onward and is_last:
                built.append(self.result(item, onward))
            else:
                built.append(self.expressions.build(item))
                warn_if_uncalled(self.context, built[-1])
        return built + self.comments.up_to(block.span.end)

    def result(self, item: Syntax, route: Route) -> Node:
        name = called_name(item)
        self.semicolons.note_result(item, self.names.find(name) if name else None, route)
        destination = route.method_calls if is_method_call(item) else route.values
        return results.result(self.expressions.build(item), destination)

    def form_item(self, form: Syntax, route: Route | None, is_last: bool) -> Node:
        if route and is_last:
            return self.form(form, route._replace(is_loop_body=False))
        here = Destination("dropped")
        if route:
            route = route._replace(method_calls=here, skips_items=True, is_loop_body=False)
        return results.as_statement(self.form(form, route or Route.to(here)), here)

    def form_value(self, form: Syntax) -> Node:
        here = Destination("used")
        return results.as_value(self.form(form, Route.to(here)), here)

    def form(self, form: Syntax, route: Route) -> Node:
        span, parts = form.span, form.children
        match form.rule:
            case "if":
                test, then = self.expressions.condition(parts[0]), self.block(parts[1], route)
                if not parts[2:]:
                    return If(span, test, then)
                build = self.form if parts[2].rule == "if" else self.block
                return If(span, test, then, build(parts[2], route))
            case "do":
                return self.block(parts[0], route)
            case "for":
                return self.for_each(form)
        was_in_loop, self.in_loop = self.in_loop, True
        test = self.expressions.condition(parts[0]) if parts[1:] else Constant(span, True)
        body = self.block(parts[-1], route._replace(ends_loop=True, is_loop_body=True))
        self.in_loop = was_in_loop
        return While(span, test, body)

    def for_each(self, form: Syntax) -> Node:
        name, head, body = form.children
        listed = self.expressions.build(head)
        steps = idioms.unlisted(listed, functions.STEPS)
        values = steps or Apply(head.span, operators.ELEMENTS, (listed,))
        was_in_loop, self.in_loop = self.in_loop, True
        with self.names.inside():
            target = self.names.declare(name)
            if steps and len(steps.operands) < 3:
                self._note_end(target, steps.operands[-1], body)
            statements = self.items(body, None)
            block = results.block(body.span, statements, self.names.variables(without=[target]))
        self.in_loop = was_in_loop
        return ForEach(form.span, (target,), values, block)

    def _note_end(self, counter: Variable, end: Node, body: Syntax) -> None:
        """Note a counter that runs up to the length of a variable, if neither can be changed."""
        whole = idioms.measured(end)
        if isinstance(whole, Name) and not Survey(body).is_bound(counter.name):
            home = self.function_survey if self.names.is_local(whole.variable) else self.survey
            if not home.is_assigned(whole.variable.name):
                self.expressions.positions[counter] = whole.variable

    def jump(self, item: Syntax) -> list[Node]:
        span = item.span
        if item.rule != "return":
            if not self.in_loop:
                hint = "a loop outside this function does not count"
                message = f"`{item.text}` can only be used inside a loop"
                self.context.error(span, message, hint if self.place == "function" else None)
            return [Break(span) if item.rule == "BREAK" else Continue(span)]
        if self.place == "initialiser":
            hint = "a block gives its value as a result: leave out `return` and the `;`"
            self.context.error(span, "`return` cannot be used in the value of a field", hint)
        operand = grouped(item.children[0]) if item.children else None
        if operand is None or self.expressions.is_print(operand):
            first = self.void(operand) if operand else []
        elif self.place == "top level":
            first = [self.expressions.build(operand)]
        else:
            self.semicolons.note_return()
            return [Return(span, self.expressions.build(operand))]
        ends_program = self.place == "top level"
        return [*first, Apply(span, operators.END_PROGRAM, ()) if ends_program else Return(span)]

    def void(self, item: Syntax) -> list[Node]:
        """A declaration, an assignment, or a call of `print` or `println`."""
        if item.rule == "variable":
            return [self.variable(item)]
        if item.rule == "struct":
            return self.structs.declaration(item)
        if item.rule == "function":
            variable = self.names.declare(item.children[0])
            return [Assign(item.span, variable, self.function(item, variable))]
        if is_assignment(item):
            return [self.assignments.build(item)]
        return [self.expressions.chain(item.children)]

    def variable(self, item: Syntax) -> Node:
        name, *given = item.children
        names, span = self.names, item.span
        if not given:
            return Assign(span, names.declare(name), Constant(span, None))
        initialiser = grouped(given[0])
        if initialiser.rule in FORMS and name.text not in names.scope.declared:
            here = Destination("used")
            form = self.form(initialiser, Route.to(here))
            variable = names.declare(name)
            if not self._may_be_seen_early(variable):
                return results.as_initialiser(form, here, variable, span)
            return Assign(span, variable, results.as_value(form, here))
        if initialiser.rule in ("closure", "short"):
            value: Node = self.function(initialiser, names.scope.foresee(name.text, name.span))
        else:
            value = self.expressions.build(initialiser)
        return Assign(span, names.declare(name), value)

    def _may_be_seen_early(self, variable: Variable) -> bool:
        """Whether its initialiser may reach it, perhaps by a function from further down."""
        is_global = not self.names.scope.parent
        return variable in self.names.mentioned or (
            is_global and self.hoisted_survey.is_used_as_value(variable.name)
        )

    def function(
        self, node: Syntax, holder: Variable | None = None, receiver: Variable | None = None
    ) -> Function:
        """`holder` gives it its name. With a `receiver`, it is a method."""
        *_, listed, body = node.children
        span, tokens = node.span, listed.children
        self.names.distinct(tokens, "parameters")
        outer = self.semicolons.current, self.function_survey
        self.semicolons.current, self.function_survey = Outputs(), Survey(body)
        if holder:
            self.semicolons.functions[holder] = self.semicolons.current
        with self.names.inside(is_function=True), self.detached("function"):
            opening: Sequence[Node] = ()
            if receiver and takes_self(node):
                opening, tokens = self._bind_self(tokens[0], receiver), tokens[1:]
            named = [self.names.declare(token) for token in tokens]
            parameters = (receiver, *named) if receiver else tuple(named)
            statements = [*opening, *self.items(body, Route.to(Destination("returned")))]
            block = results.block(body.span, statements, self.names.variables(without=parameters))
        self.semicolons.current, self.function_survey = outer
        defaults = tuple(Constant(each.span, None) for each in named)
        name = holder.name if holder and (receiver or node.rule != "short") else None
        return Function(span, name, parameters, block, defaults)

    def _bind_self(self, token: Syntax, receiver: Variable) -> Sequence[Node]:
        """Bare members keep their object even if `self` is given another."""
        if self.function_survey.is_bound("self"):
            return [Assign(token.span, self.names.declare(token), Name(token.span, receiver))]
        self.names.alias("self", receiver)
        return ()
