"""Reads a program and every file that it uses, so that all of them are checked before any runs."""

import os
import re

from translator.core.tree import Block, Program
from translator.languages.moon import mistakes
from translator.languages.moon.builder import Builder
from translator.languages.moon.entries import entry_body
from translator.languages.moon.layout import Line, lay_out, words_of_muddles
from translator.languages.moon.meanings import File
from translator.languages.moon.names import Names
from translator.languages.moon.syntax import LEXICON, PARSER, name_of, value_of
from translator.languages.shared.language import Context
from translator.syntax.diagnostics import TranslationError, diagnostics_of
from translator.syntax.scanning import Scanned, scan
from translator.syntax.source import Source


def build(context: Context) -> Program:
    files = _Files(context)
    main, body = files.load(context.source)
    surprises = any(_may_misread(used, main) for used in files.known.values() if used)
    return Program(body, uses_strictly=surprises)


def _may_misread(used: File, main: File) -> bool:
    """Whether the file takes for a property what is a method elsewhere, or the other way round."""
    return any(used.members[name].sorts != main.members[name].sorts for name in used.reached)


class _Files:
    def __init__(self, context: Context) -> None:
        self.context = context
        # By their real paths. None stands for one whose `from` lines are still being followed.
        self.known: dict[str, File | None] = {}

    def load(self, source: Source) -> tuple[File, Block]:
        """Raises `TranslationError` where going on would only give errors that follow from one."""
        identity, is_main = os.path.realpath(source.name), source is self.context.source
        self.known[identity] = None
        context = Context(source, self.context.given if is_main else {}, self.context.read)
        scanned = _scan(source)
        try:
            file = self.outline(scanned, context)
            if is_main and self.context.memory:
                body = entry_body(file, context, self.context.memory)
            else:
                names = Names(file, context)
                names.collect_file(list(context.given))
                body = Builder(file, names, context).file_body()
        except _CannotGoOnError:
            self.keep(context, scanned)
            raise TranslationError(*self.context.diagnostics) from None
        self.keep(context, scanned)
        self.known[identity] = file
        return file, body

    def keep(self, context: Context, scanned: Scanned) -> None:
        is_main = context.source is self.context.source
        found = [each for each in context.diagnostics if is_main or each.level != "advice"]
        self.context.diagnostics += mistakes.with_bracket_hints(found, scanned)

    def outline(self, scanned: Scanned, context: Context) -> File:
        program = PARSER.parse(scanned)
        muddles = (line for line in program.children if line.rule == "muddle")
        context.diagnostics += map(mistakes.explain_muddle, muddles)
        file = File(scanned, lay_out(program, scanned, context))
        for word in words_of_muddles(file.root):
            file.muddled.update(re.findall(r"\w+", name := name_of(word)), [name])
        imports = [line for line in file.root.block if line.form == "from"]
        file.uses = {line: used for line in imports if (used := self.follow(line, context))}
        if "from" in file.muddled or len(file.uses) < len(imports):
            raise _CannotGoOnError
        return file

    def follow(self, line: Line, context: Context) -> File | None:
        written, span = str(value_of(line.words[0])), line.words[0].span
        path = os.path.normpath(os.path.join(os.path.dirname(context.source.name), written))
        try:
            identity = os.path.realpath(path)
            if identity not in self.known:
                source = context.read(path)
        except (OSError, ValueError) as error:
            hint = "write its whole name, with `.moon`, starting from the folder of this file"
            if isinstance(error, FileNotFoundError):
                context.error(span, f'there is no file called "{written}"', hint)
            else:
                context.error(span, f'Moon cannot read "{written}"', hint)
            return None
        if identity not in self.known:
            self.load(source)
        elif not self.known[identity]:
            message = f'these files go round in a circle: "{written}" already needs this one'
            context.error(span, message, "move what they share into a file of its own")
        return self.known[identity]


class _CannotGoOnError(Exception):
    """The file's errors are noted, and its names cannot be trusted."""


def _scan(source: Source) -> Scanned:
    try:
        return scan(source, LEXICON)
    except TranslationError as error:
        raise TranslationError(*map(mistakes.explain_unclosed, diagnostics_of(error))) from None
