"""Collects the names that a file, a thing or an action defines, before any line is grouped."""

from collections.abc import Mapping, Sequence

from runtime_support._suggest import did_you_mean
from translator.core.tree import Variable
from translator.languages.moon.layout import Line, statements_in
from translator.languages.moon.library import BUILT_IN, MODULES
from translator.languages.moon.meanings import (
    Action,
    File,
    Meaning,
    Namespace,
    Property,
    Self,
    Stored,
    Thing,
)
from translator.languages.moon.mistakes import RANDOM_NUMBERS
from translator.languages.moon.syntax import name_of
from translator.languages.shared.language import Context
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

_RENAME = "give one of them another name"


def assigned_word(line: Line) -> Syntax | None:
    """The name that the line gives a value, if it is `name is …` or `fail as name`."""
    words = line.words
    if line.form == "row" and len(words) > 1 and words[0].rule == "NAME":
        return words[0] if words[1].rule == "OPERATOR" and words[1].text == "is" else None
    return words[0] if line.form == "fail" and words else None


class Names:
    def __init__(self, file: File, context: Context) -> None:
        self.file = file
        self.context = context

    def collect_file(
        self, given: Sequence[str], earlier: Mapping[str, Meaning] | None = None
    ) -> None:
        """Fill in the file's names, modules and things. The files that it uses are complete."""
        file, lines = self.file, self.file.root.block
        imported = Namespace(Namespace(None, dict(BUILT_IN)))
        for used in file.uses.values():
            imported.names.update(used.space.names)
            file.things.update(used.things)
        imported.names.update(earlier or {})  # from the earlier entries at a prompt
        file.space = Namespace(imported)
        for line in lines:
            if line.form == "use":
                self._use(line)
        self._collect_definitions(lines, file.space)
        for name in given:
            variable = Variable(name, Span(file.scanned.source, 0, 0), exported=True, given=True)
            file.space.names.setdefault(name, Stored(variable, file))
        self._collect_variables(lines, file.space)
        things = [each for each in file.space.names.values() if isinstance(each, Thing)]
        for thing in things:
            self._find_parent(thing)
        for thing in things:
            self._collect_members(thing)

    def inside_thing(self, thing: Thing) -> Namespace:
        # `self` is looked up last, like the built-in names.
        members: dict[str, Meaning] = {} if self.file.space.find("self") else {"self": Self()}
        return Namespace(self.file.space, members | thing.members)

    def inside_action(
        self, action: Action, outer: Namespace, shared: Sequence[str] = ()
    ) -> tuple[Namespace, list[Variable]]:
        """Its scope and its parameters. Those that are `shared` go on meaning properties."""
        space = Namespace(outer)
        parameters: dict[str, Variable] = {}
        for name, word in zip(action.parameters, action.line.words[1:], strict=True):
            if name in parameters:
                message = f"`{action.name}` has two values called `{name}`"
                self.context.error(word.span, message, _RENAME)
            parameters[name] = Variable(name, word.span)
            if name not in shared:
                space.names[name] = Stored(parameters[name], self.file)
        self._collect_definitions(action.line.block, space)
        self._collect_variables(action.line.block, space)
        return space, list(parameters.values())

    def _use(self, line: Line) -> None:
        module = line.words[0]
        if module.text in MODULES:
            self.file.modules[name_of(line.words[-1])] = module.text
        else:
            hint = did_you_mean(module.text, MODULES) or "the modules are " + ", ".join(MODULES)
            hint = RANDOM_NUMBERS if module.text == "random" else hint
            self.context.error(module.span, f"Moon has no module called `{module.text}`", hint)

    def _collect_definitions(self, lines: Sequence[Line], space: Namespace) -> None:
        at_top = space is self.file.space
        for line in statements_in(lines):
            if line.form not in ("action", "thing") or line.words[0].rule == "DEFAULT":
                continue
            word = line.words[0]
            name = name_of(word)
            variable = Variable(name, word.span, constant=True, exported=at_top)
            if name in space.names:
                self._clash(word, space.names[name])
            elif line.form == "action":
                space.names[name] = self._action(line, variable)
            elif at_top:
                space.names[name] = Thing(name, line, self.file, variable)

    def _action(self, line: Line, variable: Variable | None) -> Action:
        name, *parameters = map(name_of, line.words)
        return Action(name, tuple(parameters), line, self.file, variable)

    def _collect_variables(self, lines: Sequence[Line], space: Namespace) -> None:
        clashed = set()
        for line in statements_in(lines):
            if not (word := assigned_word(line)):
                continue
            name = name_of(word)
            found = space.find(name)
            if isinstance(found, Stored | Property) or name in clashed:
                continue
            if found and name in space.names:
                clashed.add(name)
                self._clash(word, found, is_variable=True)
            else:
                variable = Variable(name, word.span, exported=space is self.file.space)
                space.names[name] = Stored(variable, self.file)

    def _clash(self, word: Syntax, other: Meaning, is_variable: bool = False) -> None:
        """Blame the later of two definitions of one name."""
        assert isinstance(other, Stored | Action | Thing) and other.variable
        first, second = sorted([other.variable.span, word.span], key=lambda span: span.start)
        sort = {Action: "an action", Thing: "a thing"}.get(type(other), "a variable")
        if is_variable and second is not word.span:
            sort = "a variable"
        message = f"`{word.text}` is already the name of {sort}, on line {first.line}"
        self.context.error(second, message, _RENAME)

    def _find_parent(self, thing: Thing) -> None:
        words = thing.line.words[1:]
        words += [line.words[0] for line in thing.line.block if line.form == "parent"]
        if not words:
            return
        for extra in words[1:]:
            message = f"`{thing.name}` can only have one parent, and it has `{words[0].text}`"
            self.context.error(extra.span, message, "take one of them away")
        word, space = words[0], self.file.space
        parent = space.find(name_of(word))
        if not parent and name_of(word) in self.file.muddled:
            return
        if not isinstance(parent, Thing):
            things = (name for name in space.visible() if isinstance(space.find(name), Thing))
            message = f"there is no thing called `{word.text}`"
            self.context.error(word.span, message, did_you_mean(word.text, things))
            return
        ancestor: Thing | None = parent
        while ancestor and ancestor is not thing:
            ancestor = ancestor.parent
        if ancestor:
            message = f"the parents go round in a circle, from `{thing.name}` back to itself"
            self.context.error(
                word.span, message, "a thing cannot be its own parent or grandparent"
            )
        else:
            thing.parent = parent

    def _collect_members(self, thing: Thing) -> None:
        if thing in self.file.things:
            return
        if parent := thing.parent:
            self._collect_members(parent)
            thing.members, thing.default = dict(parent.members), parent.default
        self.file.things[thing] = None
        written: dict[str, Line] = {}
        for line in thing.line.block:
            if line.form in ("parent", "muddle"):
                continue
            if line.form not in ("has", "action"):
                message = "only `has`, `action` and `is` lines can go straight inside a thing"
                hint = "to give a property its first value, put this line in `action default`"
                self.context.error(line.span, message, hint)
                continue
            word = line.words[0]
            name = name_of(word)
            member = Property(name) if line.form == "has" else self._action(line, None)
            if name in written:
                message = f"`{thing.name}` already has `{name}`, on line {written[name].span.line}"
                self.context.error(word.span, message, _RENAME)
            elif isinstance(member, Action) and word.rule == "DEFAULT":
                thing.default = member
            elif type(thing.members.get(name, member)) is not type(member):
                sort = "an action" if line.form == "has" else "a property"
                message = f"`{thing.name}` already gets {sort} called `{name}` from its parent"
                self.context.error(word.span, message, _RENAME)
            else:
                thing.members[name] = member
            written.setdefault(name, line)
