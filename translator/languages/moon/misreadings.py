"""Says why a row of words cannot be grouped."""

from collections.abc import Sequence

from runtime_support._suggest import did_you_mean
from translator.languages.moon.layout import Line, statements_in
from translator.languages.moon.library import BUILT_IN, MODULES, PRINT
from translator.languages.moon.meanings import Callee, Marker, Thing, Value
from translator.languages.moon.mistakes import HABITS, RANDOM_NUMBERS, reserved_word, wrong_case
from translator.languages.moon.names import assigned_word
from translator.languages.moon.phrases import Access, Invocation
from translator.languages.moon.syntax import KEYWORDS, ORDERINGS, name_of
from translator.languages.moon.words import Words
from translator.syntax.diagnostics import Diagnostic
from translator.syntax.parsing import Syntax
from translator.syntax.source import Span

_MOST_GUESSES = 50  # each looks through every name in the file
# What other languages call the modules' functions.
_SYNONYMS = {
    word: ours
    for ours, words in {
        "size length": "size length len count",
        "add": "append push",
        "set": "add put",
        "remove": "pop delete",
        "contains": "includes",
        "find": "index",
        "trim": "strip",
        "between": "random randint",
        "color": "colour stroke",
        "rectangle": "rect square",
    }.items()
    for word in words.split()
}


def unknown_word(words: Words, start: int) -> Diagnostic | None:
    """The first word that means nothing, which matters more than how the rest was read."""
    if words.rules[0] == "OPERATOR":
        return None  # It may be another language's comment.
    at = start
    while words.rules[at] != "END":
        is_last = words.rules[at + 1] == "END"
        if words.rules[at] == "COLLECTION" and not is_last and not words.meanings[at]:
            return _bad_module(words, at)
        if words.rules[at] == "NAME" and not (words.meanings[at] or words.members[at]):
            before = words.names[at - 1] if at > start else ""
            if before in words.file.modules:
                return _bad_module(words, at - 1)
            return _unknown_name(words, at)
        at = words.after_name(at)
    return None


def _unknown_name(words: Words, at: int) -> Diagnostic:
    name, span, modules = words.names[at], words.syntax[at].span, words.file.modules
    if name in modules or name in MODULES and words.rules[at + 1] == "NAME":
        return _bad_module(words, at)
    if name == "self":
        return Diagnostic("`self` only means something inside a thing's actions", span)
    message = f"Moon does not know the word `{name}`"
    words.file.unknown_words += 1
    if words.file.unknown_words > _MOST_GUESSES:
        return Diagnostic(message, span)
    follows_value = at > 0 and bool(
        isinstance(words.meanings[at - 1], Value) or words.members[at - 1]
    )
    known = {*words.space.visible(), *modules, *(words.file.members if follows_value else ())}
    if follows_value and (guess := did_you_mean(name, words.file.members)):
        return Diagnostic(f"no thing has a property or action called `{name}`", span, guess)
    for each in sorted(known | {*KEYWORDS, *MODULES}):
        if each != name and each.casefold() == name.casefold():
            return Diagnostic(message, span, wrong_case(each))
    owners = [module for module, functions in MODULES.items() if name in functions]
    owner = next((module for module in owners if module in modules), owners[0] if owners else None)
    assigning = _assignment_hint(words, at)
    has_other_reading = assigning or owner and words.starts_value(at + 1)
    hint = (
        HABITS.get(name)
        or (None if has_other_reading else _scope_hint(name, words.file.root))
        or did_you_mean(name, known)
        or (owner and f"a module's name goes before its action, like this: `{owner} {name}`")
        or assigning
        or did_you_mean(name, KEYWORDS)
        or f"put quotes round it if it is text, or give it a value first: `{name} is 0`"
    )
    return Diagnostic(message, span, hint)


def _scope_hint(name: str, header: Line) -> str | None:
    """For a name that an action under the header keeps to itself."""
    for line in statements_in(header.block):
        if line.form not in ("action", "thing"):
            continue
        if line.form == "action":
            place = f"`{line.words[0].text}`, on line {line.span.line}"
            inside = f"`{name}` only exists inside the action {place}"
            body = list(statements_in(line.block))
            if any(each.form == "action" and name_of(each.words[0]) == name for each in body):
                return f"{inside}: move it out to use it here"
            is_parameter = name in map(name_of, line.words[1:])
            if is_parameter or name in map(name_of, filter(None, map(assigned_word, body))):
                if header.form == "thing":
                    return f"{inside}: to keep it, add `has {name}` to `{header.words[0].text}`"
                if is_parameter:
                    return f"{inside}: pass it on, or hand it back with `result`"
                return f"{inside}: to share it, give it a value outside every action"
        if hint := _scope_hint(name, line):
            return hint
    return None


def _assignment_hint(words: Words, at: int) -> str | None:
    """For an unknown word in a line that starts with two names and `is`."""
    if words.rules[:3] == ["NAME", "OPERATOR", "NAME"] and words.names[1:4:2] == ["-", "is"]:
        return f"a name cannot have a `-` in it: try `{words.names[0]}_{words.names[2]}`"
    if at > 1 or words.rules[:2] != ["NAME", "NAME"] or words.names[2] != "is":
        return None
    first, second = words.names[:2]
    if not at and (keyword := did_you_mean(first, ("if", "while", "result"))):
        return keyword
    if at and words.file.things:
        return f"a thing only has the properties that it lists: add `has {second}` to it"
    return f"a name cannot have a space in it: try `{first}_{second}`"


def _bad_module(words: Words, at: int) -> Diagnostic:
    name, function, word = words.names[at], words.names[at + 1], words.syntax[at]
    if function == "is" and word.rule == "COLLECTION":
        return reserved_word(word)
    module = words.file.modules.get(name)
    if not module and function in MODULES[name]:
        aliases = [alias for alias, used in words.file.modules.items() if used == name]
        if aliases:
            message = f"this file calls the `{name}` module `{aliases[0]}`"
            return Diagnostic(message, word.span, f"write `{aliases[0]} {function}`")
        message = f"`{name} {function}` needs the `{name}` module"
        return Diagnostic(message, word.span, f"write `use {name}` at the top of the file")
    functions = MODULES[module or name]
    listed = "it has " + ", ".join(functions)
    if words.rules[at + 1] == "NAME":
        message = f"the `{module or name}` module has nothing called `{function}`"
        usual = [each for each in _SYNONYMS.get(function, "").split() if each in functions]
        hint = f"did you mean `{usual[0]}`?" if usual else did_you_mean(function, functions)
        hint = hint or listed
        return Diagnostic(message, words.syntax[at + 1].span, hint)
    if word.rule == "COLLECTION":
        message = f"a new `{name}` has to be the last word on its line"
        return Diagnostic(message, word.span, "put each item under it, indented, on its own line")
    return Diagnostic(f"`{name}` is a module, so say which part of it you want", word.span, listed)


def not_a_value(words: Words, at: int) -> Diagnostic:
    """A value should start here."""
    name, meaning = words.names[at], words.meanings[at]
    if words.rules[at] == "END":
        last = words.syntax[-1]
        return Diagnostic(f"a value is missing after `{last.text}`", last.span)
    span = words.syntax[at].span
    if words.rules[at] == "OPERATOR":
        hint = _operator_hint(words.names[at - 1] if at else "", name)
        return Diagnostic(f"a value is missing before `{name}`", span, hint)
    if meaning == Marker("skip"):
        return Diagnostic("`skip` goes on a line of its own", span)
    if meaning == Marker("call"):
        return Diagnostic("`call` needs the name of an action after it", span)
    hint = f"put a variable that holds the thing before it, like this: `pet {name}`"
    return Diagnostic(f"`{name}` belongs to a thing, but which one?", span, hint)


def _operator_hint(before: str, sign: str) -> str | None:
    if sign in ("-", "+"):
        if before == sign:
            return f"write it in full, like this: `score is score {sign} 1`"
        return f"a sign has to touch its number, like this: `{sign}1`"
    if before == "is" and sign in ORDERINGS:
        return f"leave out the `is`, like this: `score {sign} 10`"
    if before in ("and", "or") and sign in (*ORDERINGS, "is", "isnt"):
        return f"name the value on both sides of the `{before}`, like this: `{before} age {sign} 9`"
    return "a comment starts with `#`" if not before and sign in ("//", "/") else None


def too_few(head: Span, parameters: Sequence[str], given: int) -> Diagnostic:
    got = f"only gets {given}" if given else "gets none"
    message = f"`{' '.join(head.text.split())}` needs {_values(len(parameters))}, but it {got}"
    hint = f"write it like this: `{head.text} {' '.join(parameters)}`" if all(parameters) else None
    return Diagnostic(message, head, hint)


def left_over(words: Words, at: int, phrase: Syntax) -> Diagnostic:
    """The line makes sense as `phrase` up to here, and then goes on."""
    word = words.syntax[at]
    if words.members[at] and not words.meanings[at]:
        problem = not_a_value(words, at)
        if isinstance(maker := words.meanings[at - 1], Thing):
            hint = f"make one first, with `pet is {maker.name}`, and then write `pet {word.text}`"
            return problem._replace(hint=hint)
        return problem
    span = word.span.to(words.syntax[-1].span)
    shown = span.text if len(span.text) <= 30 else f"{word.text[:30]} ..."
    message = f"Moon does not know what to do with `{shown}`"
    last = phrase.children[-1] if phrase.rule == "row" else phrase
    if word.rule == "PREFIX" and word.text != "not":
        hint = f"to work out a sum, put a space on both sides of the `{word.text}`"
    elif words.meanings[at] is PRINT:
        hint = "`print` has to start a line of its own"
    elif word.text == "x" and words.rules[at + 1] != "END":
        hint = "write `*` to multiply"
    elif word.text == "not":
        hint = "write `isnt` to check that two values are different"
    elif isinstance(last, Access) and last.children:
        hint = f"`{last.name}` takes only {_values(len(last.children))}"
    elif isinstance(last, Invocation) and last.callee is not PRINT:
        hint = _count_hint(last.callee)
    else:
        hint = "is something like `+` or `and` missing before it?"
    return Diagnostic(message, span, hint)


def _count_hint(callee: Callee) -> str:
    count = len(callee.parameters)
    if callee is BUILT_IN["random"]:
        return RANDOM_NUMBERS
    if isinstance(callee, Thing) and not callee.default:
        return f"`{callee.name}` takes no values until it has an `action default` that names them"
    return f"`{callee.name}` takes " + (f"only {_values(count)}" if count else "no values")


def _values(count: int) -> str:
    return "1 value" if count == 1 else f"{count} values"
