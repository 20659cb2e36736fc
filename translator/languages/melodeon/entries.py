"""Lets an entry at a prompt use the definitions of the earlier ones.

Definitions do nothing when they are made, so each entry is simply translated with all of them.
"""

import re
from dataclasses import replace

from translator.core.tree import Variable
from translator.languages.melodeon.checking.checker import Checker
from translator.languages.melodeon.syntax import tree
from translator.languages.melodeon.syntax.parser import PARSER
from translator.languages.melodeon.syntax.reader import read_file
from translator.languages.shared.language import Context
from translator.languages.shared.memory import Memory
from translator.syntax.diagnostics import Diagnostic, error_at
from translator.syntax.source import Source, Span

_BINDING = re.compile(r"\s*([a-z]\w*)[ \t]*=(?![=>])", re.ASCII)


def read_entry(context: Context, memory: Memory) -> tree.File:
    """The entry, with all that the earlier ones defined. It may also be `name = expression`."""
    source = context.source
    binding = _BINDING.match(source.text) if context.is_typed else None
    if binding and binding[1] in PARSER.keywords:
        binding = None
    entry = read_file(_without(source, binding.end()) if binding else source, context)
    main = entry.main and _with_bindings(entry.main, memory)
    if binding:
        word = tree.Word(binding[1], Span(entry.source, *binding.span(1)))
        if not entry.main or entry.definitions:
            raise error_at(word.span, f"`{word.text} =` needs an expression after it")
        step = tree.Step(word.span.to(entry.main.span), word, entry.main)
        memory.notes[Variable(word.text, word.span)] = step
    whole = _with_definitions(entry._replace(main=main), context, memory)
    for key, note in memory.notes.items():
        if isinstance(key, Variable):
            memory.described[key.name] = " ".join(note.span.source.lines).strip()
    return whole


def _without(source: Source, end: int) -> Source:
    """The source with its start blanked out for the parser, though not in errors."""
    rest = Source(source.name, re.sub(".", " ", source.text[:end]) + source.text[end:])
    rest.lines = source.lines
    return rest


def _with_bindings(main: tree.Expression, memory: Memory) -> tree.Expression:
    """The expression, inside a `let` for each earlier binding that it needs."""
    needed, steps = _names_read(main), []
    for key, step in reversed(memory.notes.items()):
        if isinstance(key, Variable) and key.name in needed:
            needed = needed - {key.name} | _names_read(step.value)
            steps.append(step)
    return tree.Steps(main.span, tuple(reversed(steps)), main) if steps else main


def _names_read(expression: tree.Expression) -> set[str]:
    return {each.name for each in tree.walk(expression) if isinstance(each, tree.Read)}


def _with_definitions(entry: tree.File, context: Context, memory: Memory) -> tree.File:
    notes, redefined = memory.notes, {each.name.text for each in entry.definitions}
    earlier = [each for each in notes.get("definitions", []) if each.name.text not in redefined]
    notes["definitions"] = earlier + entry.definitions
    notes["dependencies"] = notes.get("dependencies", []) + entry.dependencies
    # `import` starts from the folder of the file that the prompt was started with.
    first = notes.setdefault("first source", entry.source)
    whole = tree.File(first, notes["definitions"], notes["dependencies"], [], entry.main, [])
    if entry.definitions or entry.dependencies:
        broken = _broken(whole, earlier, context)
        for definition in broken.keys() - notes.get("broken", {}).keys():
            message = f"`{definition.name.text}` no longer works: {broken[definition].message}"
            hint = "it is set aside until it is defined again, or what it uses is put back"
            context.diagnostics.append(
                Diagnostic(message, broken[definition].span, hint, "warning")
            )
        notes["broken"] = broken
    usable = [each for each in whole.definitions if each not in notes.get("broken", {})]
    memory.described = {each.name.text: _heading(each) for each in usable}
    return whole._replace(definitions=usable)


def _broken(
    whole: tree.File, earlier: list[tree.Definition], context: Context
) -> dict[tree.Definition, Diagnostic]:
    """The earlier definitions that the entry spoils; none, if it is itself at fault."""
    broken: dict[tree.Definition, Diagnostic] = {}
    while True:
        trial = replace(context, diagnostics=[])
        Checker(
            whole._replace(definitions=[d for d in whole.definitions if d not in broken]), trial
        )
        errors = [each for each in trial.diagnostics if each.level == "error"]
        if not errors:
            return broken
        found = {each: error for each in earlier for error in errors if _holds(each, error)}
        if found.keys() <= broken.keys():
            return {}
        broken |= found


def _holds(definition: tree.Definition, error: Diagnostic) -> bool:
    outer, inner = definition.span, error.span
    return outer.source is inner.source and outer.start <= inner.start <= outer.end


def _heading(definition: tree.Definition) -> str:
    text = definition.span.text
    if isinstance(definition, tree.FunctionDefinition):
        text = text[: definition.body.span.start - definition.span.start].rpartition("=")[0]
    return " ".join(text.split())
