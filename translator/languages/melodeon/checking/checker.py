"""Checks a whole program: each definition once, when it is first needed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from translator.languages.melodeon.checking.constants import Symbol
from translator.languages.melodeon.checking.expressions import ExpressionChecker
from translator.languages.melodeon.checking.findings import Findings, Function
from translator.languages.melodeon.checking.library import library
from translator.languages.melodeon.checking.modules import load_modules
from translator.languages.melodeon.checking.namespace import Namespace
from translator.languages.melodeon.checking.types import Generic, Parameter, Struct, Type
from translator.languages.melodeon.syntax import tree
from translator.languages.shared.language import Context
from translator.syntax.source import Span


class Checker:
    """The definitions of a file and its modules, against which expressions can be checked.

    Errors go to the context. Making a checker checks all the definitions.
    """

    def __init__(self, file: tree.File, context: Context) -> None:
        self.context = context
        self.findings = Findings()
        self.library = library()
        self.modules = load_modules(file, context, self.library)
        self._owners = {each: module for module in self.modules for each in module.file.definitions}
        self._by_name = {definition.name.text: definition for definition in self._owners}
        self._meanings: dict[tree.Definition, Type | Function] = {}
        self._underway: dict[tree.Definition, None] = {}
        for definition in self._owners:
            self._meaning_of(definition, definition.span)

    def check(
        self, expression: tree.Expression, variables: Iterable[tuple[tree.Word, Type]] = ()
    ) -> Type:
        """The type of an expression that sees the main file's definitions, and these variables."""
        namespace = self._namespace(self.modules[-1].visible, {})
        return ExpressionChecker(namespace, self.findings, variables).check(expression)

    def _namespace(
        self, visible: dict[str, tree.Definition], generics: dict[str, Generic]
    ) -> Namespace:
        return Namespace(
            self.context, self.library, visible, self._by_name, self._meaning_of, generics
        )

    def _meaning_of(self, definition: tree.Definition, used_at: Span) -> Type | Function | None:
        if definition in self._underway:
            self._report_cycle(definition, used_at)
            return None
        if definition not in self._meanings:
            self._underway[definition] = None
            self._meanings[definition] = self._define(definition)
            del self._underway[definition]
        return self._meanings[definition]

    def _report_cycle(self, definition: tree.Definition, used_at: Span) -> None:
        underway = list(self._underway)
        between = [f"`{each.name.text}`" for each in underway[underway.index(definition) + 1 :]]
        route = f", through {', '.join(between[:5])}" if between else ""
        if isinstance(definition, tree.FunctionDefinition):
            message = f"`{definition.name.text}` calls itself{route}, and recursion is not allowed"
            self.context.error(used_at, message, "repeat with `loop`, `for` or `fold`")
        else:
            message = f"the type `{definition.name.text}` is recursive: it refers to itself{route}"
            self.context.error(
                used_at, message, "use `Any` for the inner value, and test with `is`"
            )

    def _define(self, definition: tree.Definition) -> Type | Function:
        visible = self._owners[definition].visible
        if isinstance(definition, tree.FunctionDefinition):
            return self._function(definition, self._namespace(visible, self._generics(definition)))
        namespace = self._namespace(visible, {})
        if isinstance(definition, tree.AliasDefinition):
            return namespace.type(definition.type)
        assert isinstance(definition, tree.StructDefinition)
        self._refuse_repeats([name for name, _ in definition.fields], "field")
        fields = {name.text: namespace.type(written) for name, written in definition.fields}
        struct = self.findings.structs[definition] = Struct(definition.name.text, fields)
        return struct

    def _generics(self, definition: tree.FunctionDefinition) -> dict[str, Generic]:
        self._refuse_repeats(definition.generics, "generic")
        for before, word in pairwise(definition.generics):
            if word.text[0] == "$" != before.text[0]:
                message = f"the constant `{word.text}` must come before the type `{before.text}`"
                self.context.error(word.span, message)
        names = [word.text for word in definition.generics]
        return {name: Symbol.fresh(name) if name[0] == "$" else Parameter(name) for name in names}

    def _function(self, definition: tree.FunctionDefinition, namespace: Namespace) -> Function:
        name = definition.name.text
        self._refuse_repeats([word for word, _ in definition.parameters], "parameter")
        parameters = [(word, namespace.type(written)) for word, written in definition.parameters]
        body = ExpressionChecker(namespace, self.findings, parameters)
        if definition.result is None:
            result = body.check(definition.body)
        else:
            result = namespace.type(definition.result)
            body.expect(definition.body, result, f"the result of `{name}`")
        named = tuple((word.text, declared) for word, declared in parameters)
        function = Function(name, tuple(namespace.generics.values()), named, result, definition)
        self.findings.functions[definition] = function
        return function

    def _refuse_repeats(self, words: Sequence[tree.Word], role: str) -> None:
        seen = set()
        for word in words:
            if word.text in seen:
                self.context.error(word.span, f"the {role} `{word.text}` is declared twice")
            seen.add(word.text)
