"""Minionese's rules for declaring and finding names."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from runtime_support._suggest import did_you_mean
from translator.core.tree import Variable
from translator.languages.minionese.syntax import HABITS, PARSER
from translator.languages.minionese.table import BUILT_IN_NAMES
from translator.languages.shared.language import Context
from translator.languages.shared.scope import Scope
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span


class Names:
    """The program and each method are scopes. A block only limits what may be declared again."""

    def __init__(self, context: Context, statements: Sequence[Syntax]) -> None:
        self.context = context
        memory = context.memory
        self.scope = memory.top_scope(BUILT_IN_NAMES) if memory else Scope()
        self._earlier = {*self.scope.declared.values()}
        self._blocks: list[dict[str, Span | None]] = [{}]
        self._is_final: dict[Variable, bool] = memory.notes if memory else {}
        for name, is_final in context.given.items():
            nowhere = Span(context.source, 0, 0)
            self._refuse_built_in(name, nowhere, "declared")
            variable = self.scope.declare(name, nowhere)
            variable.given = True
            self._blocks[0][name] = None
            self._is_final[variable] = is_final
        self._foresee(statements)

    @contextmanager
    def block(self) -> Iterator[None]:
        self._blocks.append({})
        yield
        self._blocks.pop()

    @contextmanager
    def method(self, parameters: Sequence[Syntax], body: Syntax) -> Iterator[list[Variable]]:
        outer_scope, outer_blocks = self.scope, self._blocks
        self.scope, self._blocks = Scope(outer_scope, is_function=True), [{}]
        declared = [self._parameter(each) for each in parameters]
        self._foresee(body.children)
        yield declared
        self.scope, self._blocks = outer_scope, outer_blocks

    def declare(self, token: Syntax) -> Variable:
        """By `la`, `fin` or `mef`."""
        name = token.text
        for block in self._blocks:
            if name in block:
                where = f"on line {first.line}" if (first := block[name]) else "by the host"
                hint = f"to change it, write `{name} = ...`; otherwise choose another name"
                self.context.error(token.span, f"`{name}` is already declared, {where}", hint)
                break
        return self._declare(token)

    def declare_counter(self, token: Syntax) -> Variable:
        variable = self._declare(token)
        self._refuse_final(variable, token.span)
        return variable

    def read(self, token: Syntax) -> Variable:
        name = token.text
        if variable := self.scope.lookup(name):
            return variable
        onwards = Scope(self.scope, is_function=True)
        if name in onwards.visible_names() and (later := onwards.lookup(name)):
            where = f"it is declared on line {later.span.line}, and can be used only after that"
            if later.span.source is token.span.source:
                self.context.error(token.span, f"`{name}` is not defined yet", where)
                return later
        known = self.scope.visible_names() | BUILT_IN_NAMES | PARSER.keywords
        line, column = token.span.source.locate(token.span.start)
        follows_slashes = "//" in token.span.source.lines[line - 1][:column]
        hint = HABITS.get(name) or did_you_mean(name, known)
        hint = hint or (HABITS["//"] if follows_slashes else f"declare it first: `la {name}`")
        self.context.error(token.span, f"`{name}` is not defined", hint)
        return Variable(name, token.span)

    def assigned(self, token: Syntax) -> Variable:
        if self._refuse_built_in(token.text, token.span, "assigned"):
            return Variable(token.text, token.span)
        variable = self.read(token)
        self._refuse_final(variable, token.span)
        return variable

    def _declare(self, token: Syntax) -> Variable:
        self._refuse_built_in(token.text, token.span, "declared")
        self._blocks[-1].setdefault(token.text, token.span)
        return self.scope.declare(token.text, token.span)

    def _parameter(self, token: Syntax) -> Variable:
        name = token.text
        if name in self.scope.declared:
            self.context.error(token.span, f"two parameters are named `{name}`")
        elif {scope.declared.get(name) for scope in self.scope.outwards()} - {None, *self._earlier}:
            message = f"the parameter `{name}` has the name of a variable outside the method"
            self.context.error(token.span, message, "give one of them another name")
        return self._declare(token)

    def _foresee(self, statements: Sequence[Syntax]) -> None:
        kinds: dict[Variable, set[str]] = {}
        for declaration in _declarations(statements):
            token = declaration.children[0]
            kinds.setdefault(self.scope.foresee(token.text, token.span), set()).add(
                declaration.rule
            )
        for variable, rules in kinds.items():
            if not variable.given:
                self._is_final[variable] = "final" in rules
            variable.constant = rules <= {"final", "method"}
            variable.exported &= variable.given or rules != {"for"}

    def _refuse_built_in(self, name: str, span: Span, verb: str) -> bool:
        if name in BUILT_IN_NAMES:
            message = f"`{name}` is built in, so it cannot be {verb}"
            self.context.error(span, message, "choose another name")
        return name in BUILT_IN_NAMES

    def _refuse_final(self, variable: Variable, span: Span) -> None:
        if self._is_final.get(variable):
            hint = None if variable.given else "declare it with `la`, not `fin`, if it must change"
            self.context.error(span, f"`{variable.name}` is final, so it cannot be assigned", hint)


def _declarations(statements: Sequence[Syntax]) -> Iterator[Syntax]:
    """Those of one scope."""
    pending = list(reversed(statements))
    while pending:
        statement = pending.pop()
        if statement.rule in ("variable", "final", "method", "for"):
            yield statement
        if statement.rule in ("if", "while", "for", "block"):
            pending += reversed(statement.children)
