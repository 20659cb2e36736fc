"""Shlang's rules for declaring and finding names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from runtime_support._suggest import did_you_mean
from translator.core.tree import Apply, Constant, Name, Node, Variable
from translator.languages.shared.language import Context
from translator.languages.shared.scope import Scope
from translator.languages.shlang import operators
from translator.languages.shlang.functions import BUILTIN_NAMES
from translator.languages.shlang.layout import Layout
from translator.languages.shlang.mistakes import HABITS, MISPLACED
from translator.languages.shlang.syntax import CONSTANTS, DECLARATIONS, PARSER
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span


@dataclass
class Blueprint:
    """What `new` needs of a name that one block declares as a struct."""

    holder: Variable  # of the class; the name's own variable holds the struct's first object
    layout: Layout | None  # unknown if there are several declarations
    is_only_meaning: bool = False  # whether every declaration of the name is a struct


@dataclass
class Owner:
    """A struct whose body is being built."""

    blueprint: Blueprint
    layout: Layout
    receiver: Variable  # the current object, in the method or initialiser being built
    uses_of_receiver: int = 0


class Names:
    def __init__(self, context: Context) -> None:
        self.context = context
        memory = context.memory
        self.scope = memory.top_scope({*BUILTIN_NAMES, "Map", "Self"}) if memory else Scope()
        self.blueprints: dict[Variable, Blueprint] = memory.notes if memory else {}
        for variable, blueprint in self.blueprints.items():
            # A later entry at the prompt may declare the struct anew, with other members.
            self.blueprints[variable] = Blueprint(blueprint.holder, None)
        self.owners: dict[Variable, Owner] = {}  # of the variables that stand for members
        self.innermost: Owner | None = None
        self.mentioned: set[Variable] = set()
        self.hoisted: list[Variable] = []  # the functions that exist from the start
        self._added: list[Variable] = []
        self._aliases: dict[Variable, Variable] = {}
        for name in context.given:
            self.scope.declare(name, Span(context.source, 0, 0)).given = True

    @contextmanager
    def inside(self, is_function: bool = False) -> Iterator[None]:
        outer = self.scope, self._added
        self.scope, self._added = Scope(self.scope, is_function), []
        yield
        self.scope, self._added = outer

    def add(self, variable: Variable) -> Variable:
        """Give the current block a variable that no name finds."""
        self._added.append(variable)
        return variable

    def variables(self, without: Sequence[Variable] = ()) -> tuple[Variable, ...]:
        named = (each for each in self.scope.variables if each not in self._aliases)
        return tuple(each for each in (*self._added, *named) if each not in without)

    def foresee(self, items: Sequence[Syntax]) -> None:
        """Note a block's declarations, for the functions that come before them."""
        declarations: dict[Variable, list[Syntax]] = {}
        for item in items:
            if item.rule in DECLARATIONS:
                name = item.children[0]
                declarations.setdefault(self.scope.foresee(name.text, name.span), []).append(item)
        for variable, found in declarations.items():
            variable.constant = all(each.rule == "function" for each in found)
            if structs := [each for each in found if each.rule == "struct"]:
                self.foresee_struct(variable, structs).is_only_meaning = structs == found
            if not self.scope.parent and found[0].rule == "function":
                self.hoisted.append(self.scope.declare(variable.name, variable.span))

    def foresee_struct(self, variable: Variable, declarations: Sequence[Syntax]) -> Blueprint:
        """Python code gets the class under the struct's name."""
        holder = Variable(variable.name, variable.span, constant=True, exported=variable.exported)
        if variable in self.blueprints:
            holder = self.blueprints[variable].holder
        variable.exported, variable.spelling = False, f"{variable.name}_object"
        layout = None if declarations[1:] else Layout.of(declarations[0].children[-1].children)
        self.blueprints[variable] = Blueprint(self.add(holder), layout)
        return self.blueprints[variable]

    def declare(self, token: Syntax) -> Variable:
        name = self.checked(token)
        variable = self.scope.declare(name, token.span)
        self._refuse_final(variable, token.span)
        return variable

    def alias(self, name: str, variable: Variable) -> None:
        """Declare another name for a variable that the builder made."""
        self._aliases[self.scope.declare(name, variable.span)] = variable

    def checked(self, token: Syntax) -> str:
        if token.text in CONSTANTS:
            self.context.error(token.span, f"`{token.text}` is a keyword, so it cannot be a name")
        return token.text

    def distinct(self, tokens: Sequence[Syntax], plural: str) -> None:
        seen: set[str] = set()
        for token in tokens:
            if token.text in seen:
                self.context.error(token.span, f"two {plural} are named `{token.text}`")
            seen.add(token.text)

    def find(self, name: str) -> Variable | None:
        if variable := self.scope.lookup(name):
            self.mentioned.add(variable)
            return self._aliases.get(variable, variable)
        return None

    def is_local(self, variable: Variable) -> bool:
        """Whether the innermost function declares it."""
        for scope in self.scope.outwards():
            if scope.declared.get(variable.name) is variable:
                return True
            if scope.is_function:
                break
        return False

    def assigned(self, token: Syntax) -> Variable | None:
        if variable := self.find(self.checked(token)):
            self._refuse_final(variable, token.span)
        return variable

    def undefined(self, token: Syntax) -> Node:
        name = token.text
        if name in BUILTIN_NAMES:
            message = f"`{name}` is built in, so it cannot be assigned"
            return self.failure(token.span, message, f"to hide it, declare it: `var {name} = ...`")
        onwards = Scope(self.scope, is_function=True)
        later = onwards.lookup(name) if name in onwards.visible_names() else None
        if later and later.span.source is token.span.source:
            message = f"`{name}` is used before its declaration has run"
            return self.failure(token.span, message, f"it is declared on line {later.span.line}")
        known = self.scope.visible_names() | BUILTIN_NAMES | PARSER.keywords
        hint = HABITS.get(name) or MISPLACED.get(name) or did_you_mean(name, known)
        return self.failure(
            token.span, f"`{name}` is not defined", hint or f"declare it first: `var {name}`"
        )

    def failure(self, span: Span, message: str, hint: str | None = None) -> Node:
        """An error that happens only if it is reached."""
        self.context.advise(span, message, hint)
        texts = (Constant(span, text) for text in (message, hint) if text)
        return Apply(span, operators.FAIL, tuple(texts))

    def receiver(self, owner: Owner, span: Span) -> Name:
        owner.uses_of_receiver += 1
        return Name(span, owner.receiver)

    def _refuse_final(self, variable: Variable, span: Span) -> None:
        if variable.given and self.context.given[variable.name]:
            self.context.error(span, f"`{variable.name}` is final, so it cannot be assigned")
