"""Warns of calls that seem to have become results only because a `;` was left out."""

from dataclasses import dataclass

from translator.core.tree import Variable
from translator.languages.shared.language import Context
from translator.languages.shlang.results import Route
from translator.languages.shlang.syntax import called_name, is_method_call
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

# Builtins that are called for what they do, not for what they give.
_ACTIONS = frozenset({"assert", "wait", "push", "append", "pop_at", "set"})


@dataclass
class Outputs:
    """How a function gives its value."""

    is_deliberate: bool = False  # whether by anything but a call that cuts something short


@dataclass(frozen=True)
class _Suspect:
    call: Syntax
    callee: Variable | None
    route: Route
    function: Outputs | None


class Semicolons:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._suspects: list[_Suspect] = []
        self.functions: dict[Variable, Outputs] = {}
        self.current: Outputs | None = None

    def note_return(self) -> None:
        if self.current:
            self.current.is_deliberate = True

    def note_result(self, item: Syntax, callee: Variable | None, route: Route) -> None:
        is_method = is_method_call(item)
        fate = (route.method_calls if is_method else route.values).fate
        cuts_short = route.ends_loop or route.skips_items and not is_method
        if cuts_short and (is_method or called_name(item) not in (None, "panic")):
            self._suspects.append(_Suspect(item, callee, route, self.current))
        elif fate == "returned":
            self.note_return()

    def advise(self) -> None:
        for suspect in filter(self._looks_unintended, self._suspects):
            span, route = suspect.call.span, suspect.route
            if route.is_loop_body:
                effect = "ends the loop after one pass"
            elif route.ends_loop:
                effect = "ends the loop"
            elif route.values.fate == "returned":
                effect = "returns from the function here"
            else:
                effect = "skips what follows"
            line, column = span.source.locate(span.end)
            self._context.advise(
                span if span.is_one_line else Span(span.source, span.end - 1, span.end),
                f"with no `;` after it, this call is a result, which {effect}",
                f"to go on, put a `;` after its `)`, at line {line}, column {column + 1}",
            )

    def _looks_unintended(self, suspect: _Suspect) -> bool:
        call, route = suspect.call, suspect.route
        is_method = is_method_call(call)
        fate = (route.method_calls if is_method else route.values).fate
        if route.is_loop_body or fate == "dropped":
            return True
        if suspect.callee:
            if suspect.callee in self.functions and self._gives_nothing(suspect.callee):
                return True
        elif (call.children[-2].children[0].text if is_method else called_name(call)) in _ACTIONS:
            return True
        return fate == "returned" and not (suspect.function and suspect.function.is_deliberate)

    def _gives_nothing(self, function: Variable) -> bool:
        return not self.functions[function].is_deliberate
