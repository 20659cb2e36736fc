"""Runs one entry after another, and keeps what they define."""

import re
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from inspect import isfunction
from typing import Any

from runtime_support import host
from runtime_support._faults import Faults
from runtime_support._names import source_name
from runtime_support._suggest import did_you_mean
from runtime_support.errors import RunError
from translator import pipeline
from translator.core.tree import Assign, Node, Program, Variable
from translator.explaining.values import brief
from translator.languages.shared.language import Context, Language
from translator.languages.shared.memory import Memory
from translator.loading.compiling import Compiled
from translator.loading.files import read_source
from translator.loading.relay import hosted_by
from translator.loading.running import UsedFiles, execute, new_module
from translator.repl.answers import marked, may_be_action, with_answer
from translator.repl.sharing import Sharer, Slot
from translator.repl.waiting import Waiting
from translator.syntax.diagnostics import Diagnostic, TranslationError, diagnostics_of
from translator.syntax.source import Source

_NO_VALUE = object()
_BARE_IMPORT = re.compile(r"\Aimport runtime_support\b.*\n+")  # only a file needs it


@dataclass(frozen=True)
class _Entry:
    source: Source
    program: Program
    earlier: frozenset[Variable]


class Session:
    """Effects go through the current host. `answer` is given the text of each answer."""

    def __init__(
        self, language: Language, answer: Callable[[str], None], warn: Callable[[Diagnostic], None]
    ) -> None:
        self.language = language
        self._answer = answer
        self._warn = warn
        self._memory = Memory()
        self._slots: dict[Variable, Slot] = {}
        self._used_files = UsedFiles(language.name)
        self._waiting = Waiting(language.manner)
        self._count = 0
        self._last: _Entry | None = None

    def enter(self, text: str) -> None:
        """Raises the entry's error, if it has one. What it had done by then stays done."""
        self._count += 1
        try:
            self._run(text, f"<entry {self._count}>", is_typed=True)
        except TranslationError as error:
            errors = _errors_of(error)
            if not (name := self._waiting.keep(text, errors)):
                raise
            if name not in self._define_ready(but_for=name):
                for each in errors:
                    self._warn(each)
                host.current.remark(f"`{name}` will be defined as soon as its words are known.\n")
        else:
            self._waiting.supersede(text)
            last = self._last
            self._define_ready()
            self._last = last

    def load(self, content: bytes, path: str) -> None:
        self._run(content, path, is_typed=False)

    def names(self) -> set[str]:
        return self._values().keys() | self._memory.described.keys()

    def listing(self) -> list[str]:
        """A line for each name that has been defined."""
        lines = {name: self._line_for(name, value) for name, value in self._values().items()}
        return list((lines | self._memory.described).values())

    def python(self) -> str | None:
        """The last entry that could be translated, as `medley show` would write it."""
        if not (last := self._last):
            return None
        body, result = last.program.body, Variable("answer", last.program.body.span, made_up=True)

        name = last.source.name

        def keep(value: Node) -> Node:
            return value if may_be_action(value) else Assign(value.span, result, value)

        own = tuple(each for each in body.statements if each.span.source.name == name)
        others = {each.variable for each in {*body.statements} - {*own} if isinstance(each, Assign)}
        body = with_answer(replace(body, statements=own), keep)
        language = replace(self.language, build=lambda _: replace(last.program, body=body))
        with _as_given([*last.earlier, *others]):
            python = pipeline.translate(last.source.text, name, language).formatted()
        return _BARE_IMPORT.sub("", python)

    def _define_ready(self, but_for: str | None = None) -> Container[str]:
        """Run the waiting definitions that can now be read, and say which they are."""
        if ready := self._waiting.take_ready(self._errors_in):
            self._run("\n".join(ready.values()), f"<entries up to {self._count}>", is_typed=True)
            host.current.remark("".join(f"`{n}` is defined now.\n" for n in ready if n != but_for))
        return ready

    def _errors_in(self, text: str) -> list[Diagnostic]:
        def build(context: Context) -> Program:
            program = self._build(Memory(self._memory), True, context)
            return replace(program, body=Sharer(program.body, self._slots).body)

        try:
            pipeline.analyse(
                text, "", replace(self.language, build=build), "strict", {}, read_source
            )
        except TranslationError as error:
            return _errors_of(error)
        return []

    def _build(self, memory: Memory, is_typed: bool, context: Context) -> Program:
        context.memory, context.is_script, context.is_typed = memory, True, is_typed
        program = self.language.build(context)
        context.stop_on_errors()
        return program

    def _run(self, content: bytes | str, name: str, is_typed: bool) -> None:
        memory = Memory(self._memory)
        built: list[tuple[_Entry, Sharer]] = []

        def build(context: Context) -> Program:
            program = self._build(memory, is_typed, context)
            is_asked = is_typed or program.main_type
            body = with_answer(program.body, marked) if is_asked else program.body
            entry = _Entry(context.source, program, frozenset(self._slots))
            built.append((entry, Sharer(body, entry.earlier)))
            return replace(program, body=built[0][1].body)

        # Nothing can be inferred of an entry, since a later one may call it with anything.
        language = replace(self.language, build=build)
        translation = pipeline.translate(content, name, language, "strict", read=read_source)
        compiled = Compiled.of(translation, for_import=False, on_disk=None)
        self._last, sharer = built[0]
        for warning in *translation.analysis.warnings, *self._not_yet_defined(memory, sharer):
            self._warn(warning)

        module, spelt = new_module("__main__", name), translation.analysis.scopes.names
        vars(module)[spelt[sharer.answer]] = self._answerer(self._last.program.main_type)
        for variable, handle in sharer.handles.items():
            slot = self._slots.setdefault(variable, Slot(partial(self._unset_error, variable)))
            vars(module)[spelt[handle]] = slot
        before = {each: self._value_of(each) for each in self._slots}
        try:
            with hosted_by(host.current, main=module):
                execute(compiled, module, self._used_files)
        except BaseException:
            self._take_back(memory, before)
            raise
        finally:
            mentioned = memory.mentioned.items()
            memory.declared = {n: v for n, v in mentioned if self._value_of(v) is not _NO_VALUE}
            self._memory = memory

    def _take_back(self, memory: Memory, before: dict[Variable, Any]) -> None:
        """Forget what a failed entry noted of the variables that it did not get as far as."""
        earlier = self._memory
        for key in [each for each in memory.notes if isinstance(each, Variable)]:
            if self._value_of(key) is not before.get(key, _NO_VALUE):
                continue
            if key in earlier.notes:
                memory.notes[key] = earlier.notes[key]
            else:
                del memory.notes[key]
                memory.described.pop(key.name, None)
                if key.name in earlier.described:
                    memory.described[key.name] = earlier.described[key.name]

    def _answerer(self, main_type: str | None) -> Callable[[Any, bool], None]:
        def answer(value: Any, is_action: bool) -> None:
            if value is not None or not is_action:
                type_line = f"- : {main_type}\n" if main_type else ""
                self._answer(f"{type_line}{self.language.manner.show(value)}\n")

        return answer

    def _not_yet_defined(self, memory: Memory, sharer: Sharer) -> Iterator[Diagnostic]:
        for variable, span in sharer.first_uses.items():
            if variable in memory.awaited:
                hint = self._hint_for(variable.name) or "define it before this runs"
                yield Diagnostic(f"`{variable.name}` is not defined yet", span, hint, "warning")

    def _unset_error(self, variable: Variable) -> RunError:
        name = variable.name
        if not variable.span.text:  # no entry has even tried to declare it
            return RunError(f"`{name}` is not defined", self._hint_for(name))
        faults: Faults = import_module(f"{self.language.runtime}.faults").FAULTS
        return RunError(faults.unset.format(name=name))

    def _hint_for(self, name: str) -> str | None:
        manner = self.language.manner
        habit = manner.parser and manner.parser.habits.get(name)
        return habit or did_you_mean(name, self.names() | manner.words)

    def _value_of(self, variable: Variable) -> Any:
        slot = self._slots.get(variable)
        return slot.value if slot and slot.has_value else _NO_VALUE

    def _values(self) -> dict[str, Any]:
        declared = {*self._memory.declared.values()}
        named = (each for each in self._slots if each.exported or each in declared)
        values = ((each.name, self._value_of(each)) for each in named)
        return {name: value for name, value in values if value is not _NO_VALUE}

    def _line_for(self, name: str, value: Any) -> str:
        if isinstance(value, type):
            return name
        if isfunction(value) and "__medley__" in value.__globals__:
            parameters = value.__code__.co_varnames[: value.__code__.co_argcount]
            return f"{name}({', '.join(map(source_name, parameters))})"
        return f"{name} = {brief(value, self.language.manner.show)}"


def _errors_of(error: TranslationError) -> list[Diagnostic]:
    return [each for each in diagnostics_of(error) if each.level == "error"]


@contextmanager
def _as_given(variables: list[Variable]) -> Iterator[None]:
    """Have the translator take it that the variables have values, and that these may be any."""
    were_constant = {each: each.constant for each in variables}
    for variable in variables:
        variable.given, variable.constant = True, False
    try:
        yield
    finally:
        for variable, was_constant in were_constant.items():
            variable.given, variable.constant = False, was_constant
