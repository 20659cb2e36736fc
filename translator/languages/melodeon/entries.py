"""Lets an entry at a prompt use the definitions of the earlier ones.

Definitions do nothing when they are made, so each entry is simply translated with all of them.
"""

from dataclasses import replace

from translator.languages.melodeon.checking.checker import Checker
from translator.languages.melodeon.syntax import tree
from translator.languages.shared.language import Context
from translator.languages.shared.memory import Memory
from translator.syntax.diagnostics import Diagnostic


def with_earlier_definitions(entry: tree.File, context: Context, memory: Memory) -> tree.File:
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
