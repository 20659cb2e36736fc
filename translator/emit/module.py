"""Writes a whole module."""

from dataclasses import dataclass

import libcst as cst

from runtime_support._names import python_name
from translator.core.facts import Facts
from translator.core.scopes import Scopes
from translator.core.tree import Apply, Assign, Block, Call, Node, Program, Variable, walk
from translator.emit.code import fixed_name, name_list
from translator.emit.definitions import Definitions
from translator.emit.expressions import Expressions
from translator.emit.imports import Imports, dotted
from translator.emit.layout import split_script
from translator.emit.long_loops import LongLoop, assigned_in, long_loop
from translator.emit.loops import Loops
from translator.emit.operations import Operations
from translator.emit.statements import Statements
from translator.emit.variables import Variables
from translator.emit.writer import Line, Writer
from translator.syntax.source import Span


@dataclass(frozen=True)
class Emitted:
    python: str  # not yet formatted
    module: cst.Module
    spans: dict[cst.CSTNode, Span]
    hidden: tuple[str, ...]  # the functions made of parts of the top level


class Emitter:
    """The parts of the back end, which call one another as nodes nest."""

    def __init__(self, scopes: Scopes, facts: Facts, runtime: str) -> None:
        self.scopes = scopes
        self.facts = facts
        self.writer = Writer(Imports(runtime, set(scopes.names.values())))
        self.variables = Variables(self.writer, scopes)
        self.operations = Operations(self.writer, facts)
        self.expressions = Expressions(self)
        self.statements = Statements(self)
        self.loops = Loops(self)
        self.definitions = Definitions(self)


def emit_module(
    program: Program, scopes: Scopes, facts: Facts, runtime: str, is_script: bool
) -> Emitted:
    emitter, body = Emitter(scopes, facts, runtime), program.body
    hidden = _write_script(emitter, body) if is_script else _write_module(emitter, body)
    lines = emitter.writer.lines
    preamble = _preamble(emitter, body)
    if preamble and lines:
        preamble.append(cst.EmptyLine())
    statements, footer = emitter.writer.attached([*preamble, *lines])
    module = cst.Module(statements, footer=footer)  # type: ignore[arg-type]
    python = module.code if statements or footer else ""
    return Emitted(python, module, emitter.writer.spans, tuple(hidden))


def _write_script(emitter: Emitter, body: Block) -> list[str]:
    top, main, emitter.variables.in_main = split_script(body, emitter.scopes)
    for statement in top:
        emitter.statements.run(statement)
    return [_write_as_function(emitter, "main", main)] if main else []


def _write_module(emitter: Emitter, body: Block) -> list[str]:
    hidden = []
    already_set: set[Variable] = set()
    for statement in body.children():
        if loop := long_loop(statement, already_set, emitter.scopes, emitter.facts):
            emitter.variables.in_main = loop.variables
            hidden.append(_write_as_function(emitter, "_loop", [statement], loop))
            emitter.variables.in_main = set()
        else:
            emitter.statements.run(statement)
        if isinstance(statement, Assign):
            already_set.add(statement.variable)
    return hidden


def _write_as_function(
    emitter: Emitter, title: str, statements: list[Node], loop: LongLoop | None = None
) -> str:
    """A `def` and its call. A loop's variables go in as arguments, and come back as its result."""
    writer, names = emitter.writer, emitter.scopes.names
    name, assigned = writer.imports.reserve(title), assigned_in(statements)
    shared = [v for v in names if v in assigned and emitter.variables.is_global(v)]
    lines = emitter.definitions.body(None, statements, shared)
    passed = [names[each] for each in loop.parameters] if loop else []
    call = writer.call(fixed_name(name), list(map(fixed_name, passed)))
    use: cst.BaseSmallStatement = cst.Expr(call.node)
    if loop and loop.sets_more:
        own, module = (writer.call(writer.imports.builtin(f), []) for f in ("locals", "globals"))
        lines.append(cst.SimpleStatementLine([cst.Return(own.node)]))
        use = cst.Expr(writer.call(writer.attribute(module, "update"), [call]).node)
    elif passed:
        lines.append(cst.SimpleStatementLine([cst.Return(name_list(passed))]))
        use = cst.Assign([cst.AssignTarget(name_list(passed))], call.node)
    signature = cst.Parameters([cst.Param(cst.Name(each)) for each in passed])
    writer.lines.append(cst.FunctionDef(cst.Name(name), signature, writer.block(lines)))
    writer.lines.append(cst.SimpleStatementLine([use]))
    return name


def _preamble(emitter: Emitter, body: Block) -> list[Line]:
    writer, scopes = emitter.writer, emitter.scopes
    lines: list[Line] = list(writer.imports.statements())
    if not writer.imports.reaches_runtime and _may_fail(body, emitter):
        # Importing it is what gives `python foo.py` deep recursion and the language's errors.
        remark = cst.TrailingWhitespace(cst.SimpleWhitespace("  "), cst.Comment("# noqa: F401"))
        runtime = cst.Import([cst.ImportAlias(dotted("runtime_support"))])
        lines.append(cst.SimpleStatementLine([runtime], trailing_whitespace=remark))
    renamed = emitter.definitions.renamed | {
        name: variable.name
        for variable, name in scopes.names.items()
        if variable in scopes.definite.unset_variables
        and name != python_name(variable.name)
        and not variable.made_up
    }
    if renamed:
        table = writer.mapping([writer.constant(part) for pair in renamed.items() for part in pair])
        lines += [
            cst.EmptyLine(),
            cst.SimpleStatementLine([writer.assignment(fixed_name("__names__"), table)]),
        ]
    return lines


def _may_fail(body: Block, emitter: Emitter) -> bool:
    choices, unset = emitter.facts.choices, emitter.scopes.definite.unset
    return any(
        isinstance(node, Call)
        or node in unset
        or isinstance(node, Apply)
        and (node not in choices or choices[node].may_raise)
        for node in walk(body, into_functions=False)
    )
