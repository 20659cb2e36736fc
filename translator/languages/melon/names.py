"""melon's rules for declaring and finding names."""

from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager

from runtime_support._suggest import did_you_mean
from translator.core.tree import Variable
from translator.languages.melon.library import BUILT_INS
from translator.languages.melon.syntax import HABITS, PARSER
from translator.languages.shared.language import Context
from translator.languages.shared.scope import Scope
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span


class Names:
    """Locals are seen from their declaration on, and globals from anywhere.

    A built-in's name stays the built-in itself wherever the program cannot yet have replaced it.
    `replaced` are those for which that cannot be told from the order of the text.
    """

    def __init__(self, context: Context, statements: Sequence[Syntax], replaced: Set[str]) -> None:
        self.context = context
        self.scope = self._top = context.memory.top_scope(BUILT_INS) if context.memory else Scope()
        self.replaced = set(replaced)
        # The globals that must hold their built-in when the program starts.
        self.preset: dict[str, Variable] = {}
        self._blocks = [self._top]  # the scopes that take declarations: not a for-in's own
        # These may be declared again, as may all that the earlier entries at a prompt declared.
        self._spent_counters = {*self._top.declared.values()}
        self._assigned: set[Variable] = set()
        self._unknown_hints: dict[tuple[Scope, str], str | None] = {}
        nowhere = Span(context.source, 0, 0)
        for name in context.given:
            self._top.declare(name, nowhere).given = True
        self._foresee(statements)
        for name in sorted(replaced):
            self.preset[name] = self._top.foresee(name, nowhere)
        self._globals = {variable.name: variable for variable in self._top.variables}

    @property
    def in_function(self) -> bool:
        return any(scope.is_function for scope in self.scope.outwards())

    @contextmanager
    def block(self, is_function: bool = False) -> Iterator[Scope]:
        outer, self.scope = self.scope, Scope(self.scope, is_function)
        self._blocks.append(self.scope)
        yield self.scope
        self._blocks.pop()
        self.scope = outer

    @contextmanager
    def for_in(self, token: Syntax) -> Iterator[Variable]:
        outer, self.scope = self.scope, Scope(self.scope)
        yield self.scope.declare(token.text, token.span)
        self.scope = outer

    def declare(self, token: Syntax, is_function: bool = False) -> Variable:
        name, block = token.text, self._blocks[-1]
        earlier = self._clash(name)
        if earlier and earlier not in self._spent_counters:
            where = "by the host" if earlier.given else f"on line {earlier.span.line}"
            hint = f"to change it, write `{name} = ...`; otherwise choose another name"
            self.context.error(token.span, f"`{name}` is already declared, {where}", hint)
        is_first = name not in block.declared
        variable = block.declare(name, token.span)
        variable.constant = is_function and is_first and variable not in self._assigned
        self._spent_counters.discard(variable)
        return variable

    def end_loop(self, counter: Variable) -> None:
        """Once its loop is over, a counter's name may be declared again."""
        self._spent_counters.add(counter)

    def find(self, token: Syntax) -> Variable | None:
        """None for a built-in, or a name that is declared nowhere."""
        name = token.text
        variable = self.scope.lookup(name) or self._globals.get(name)
        if variable is not self._globals.get(name) or name in self._top.declared:
            return variable
        if variable is None or name in self.replaced:
            return variable
        if name not in BUILT_INS:
            if not self.in_function:
                message = f"`{name}` is used before its declaration, on line {variable.span.line}"
                self.context.advise(token.span, message, "declare it before it is used")
            return variable
        return self.preset.setdefault(name, variable) if self.in_function else None

    def assigned(self, token: Syntax) -> Variable | None:
        name, variable = token.text, self.find(token)
        if variable is None and name in BUILT_INS:
            self.replaced.add(name)
        if variable:
            self._assigned.add(variable)
            variable.constant = False
            if variable.given and self.context.given[name]:
                self.context.error(token.span, f"`{name}` is final, so it cannot be assigned")
        return variable

    def report_unknown(self, token: Syntax) -> str | None:
        """Warn of a name that is declared nowhere, and give the hint for it."""
        name = token.text
        if (self.scope, name) not in self._unknown_hints:
            known = {*self.scope.visible_names(), *self._globals, *BUILT_INS, *PARSER.keywords}
            self._unknown_hints[self.scope, name] = HABITS.get(name) or did_you_mean(name, known)
        hint = self._unknown_hints[self.scope, name]
        self.context.advise(token.span, f"`{name}` is not defined", hint)
        return hint

    def _clash(self, name: str) -> Variable | None:
        """The variable that a declaration here would repeat. A local may hide a global."""
        for scope in self.scope.outwards():
            if name in scope.declared and (scope is not self._top or scope is self._blocks[-1]):
                return scope.declared[name]
            if scope.is_function:
                break
        return None

    def _foresee(self, statements: Sequence[Syntax]) -> None:
        exported = set(self.context.given)
        for statement in statements:
            if statement.rule in ("let", "function"):
                token = statement.children[0]
                self._top.foresee(token.text, token.span)
                exported.add(token.text)
            for token in _counters(statement):
                self._top.foresee(token.text, token.span)
                if token.text in BUILT_INS and token.text not in self.context.given:
                    self.replaced.add(token.text)  # its loop may be skipped, or run again
        for variable in self._top.variables:
            variable.exported = variable.name in exported


def _counters(statement: Syntax) -> Iterator[Syntax]:
    """The names that the statement's `for` loops declare outside every block."""
    pending = [statement]
    while pending:
        node = pending.pop()
        if node.rule == "start" and (declaration := node.find("let")):
            yield declaration.children[0]
        elif node.rule in ("if", "while", "for", "for_in"):
            pending += reversed(node.children)
