"""Lets an entry at a prompt go on from the earlier ones, as if they were lines of one file."""

from translator.core.tree import Block, Variable
from translator.languages.moon.builder import Builder
from translator.languages.moon.meanings import Action, File, Meaning, Stored, Thing
from translator.languages.moon.names import Names
from translator.languages.shared.language import Context
from translator.languages.shared.memory import Memory


def entry_body(file: File, context: Context, memory: Memory) -> Block:
    notes = memory.notes
    own = {key.name: meaning for key, meaning in notes.items() if isinstance(key, Variable)}
    for meaning in own.values():
        meaning.home = file
    imported: dict[str, Meaning] = dict(notes.get("imported", {}))
    held: dict[File, Variable] = dict(notes.get("held", {}))
    for line, used in file.uses.items():
        imported.update(used.space.names)
        held[used] = Variable("used", line.span, constant=True, made_up=True)
    file.modules.update(notes.get("modules", {}))
    file.things.update(notes.get("things", {}))

    names = Names(file, context)
    names.collect_file([], imported | own)
    for name, meaning in file.space.names.items():
        assert isinstance(meaning, Stored | Action | Thing)
        if name in own and type(own[name]) is type(meaning):
            meaning.variable = own[name].variable  # so that earlier callers get the new one
        notes[meaning.variable] = meaning
    notes.update(imported=imported, held=held, modules=file.modules, things=file.things)
    memory.described = {
        name: f"{name} (from another file)" for name in imported.keys() - own.keys()
    }

    builder = Builder(file, names, context)
    builder.expressions.modules.update(held)
    return builder.file_body()
