"""Finds the part of `runtime_support` that a program can reach, definition by definition."""

import ast
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import runtime_support

RUNTIME = runtime_support.__name__
_ROOT = Path(runtime_support.__file__).parent.parent
# Decorators that do nothing but make the thing that they decorate.
_PLAIN_DECORATORS = ("built_in", "cache", "contextmanager", "dataclass", "lru_cache")


class _Stripper(ast.NodeTransformer):
    """Takes out what only readers and type checkers need."""

    def __init__(self, is_package: bool) -> None:
        self._is_package = is_package

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if ast.unparse(node.test) != "TYPE_CHECKING":
            return node
        # A package may load on demand what it imports here. If nothing uses it, it is left out.
        imports = (
            each for each in node.body if self._is_package and isinstance(each, ast.ImportFrom)
        )
        return [*(each for each in imports if _file_of(str(each.module))), *node.orelse]

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.annotation = None
        return node

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self._undocumented(node)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        return self._undocumented(node)

    def visit_Module(self, node: ast.Module) -> ast.AST:
        return self._undocumented(node)

    def _undocumented(self, node: ast.FunctionDef | ast.ClassDef | ast.Module) -> ast.AST:
        self.generic_visit(node)
        if ast.get_docstring(node) is not None:
            node.body = node.body[1:] or [ast.Pass()]
        return node


def stripped(path: Path) -> list[ast.stmt]:
    """A module's statements, with one imported name to each."""
    statements: list[ast.stmt] = []
    for each in _Stripper(path.stem == "__init__").visit(ast.parse(path.read_bytes())).body:
        if isinstance(each, ast.ImportFrom):
            statements += [ast.ImportFrom(each.module, [alias], 0) for alias in each.names]
        else:
            statements.append(each)
    return statements


def _file_of(module: str) -> Path | None:
    if module.partition(".")[0] != RUNTIME:
        return None
    stem = _ROOT.joinpath(*module.split("."))
    return next((p for p in (stem / "__init__.py", stem.with_suffix(".py")) if p.is_file()), None)


class _Module:
    def __init__(self, path: Path) -> None:
        self.statements = stripped(path)
        self.definitions: dict[str, list[ast.stmt]] = defaultdict(list)
        self.effects: list[ast.stmt] = []  # what must run whenever the module is imported
        self.aliases = dict(_module_aliases(self.statements))
        for statement in self.statements:
            names = _defined_by(statement)
            for name in names:
                self.definitions[name].append(statement)
            if not names:
                self.effects.append(statement)


@cache
def _module(name: str) -> _Module:
    path = _file_of(name)
    assert path, name
    return _Module(path)


def _defined_by(statement: ast.stmt) -> list[str]:
    """The names that the statement defines, if that is all that it does."""
    match statement:
        case ast.FunctionDef() | ast.ClassDef():
            decorators = (ast.unparse(each).partition("(")[0] for each in statement.decorator_list)
            return [statement.name] if all(d in _PLAIN_DECORATORS for d in decorators) else []
        case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
            return [name]
        case ast.Assign([ast.Attribute(ast.Name(name), "__qualname__")]):
            return [name]
        case ast.ImportFrom("__future__"):
            return []
        case ast.Import() | ast.ImportFrom():
            return [(each.asname or each.name).partition(".")[0] for each in statement.names]
    return []


def _module_aliases(nodes: list[ast.stmt] | list[ast.AST]) -> Iterator[tuple[str, str]]:
    """The names that these imports give to whole modules of the runtime."""
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                if _file_of(prefix + alias.name):
                    yield alias.asname or alias.name, prefix + alias.name


class Reach:
    """All that the code given to it can reach. When in doubt it keeps more."""

    def __init__(self, left_out: str) -> None:
        self.libraries: set[str] = set()  # those that are neither Python's nor Medley's
        self._left_out = left_out
        # In each module, the statements that are reached, each with what is carried of it.
        self._kept: dict[str, dict[ast.stmt, ast.stmt]] = {}

    def add_program(self, tree: ast.Module) -> None:
        self._follow(tree, None)

    def add_name(self, module: str, name: str) -> None:
        if self._enter(module):
            definitions = _module(module).definitions
            for statement in definitions.get(name) or definitions.get("__getattr__") or []:
                self._keep(module, statement)

    def add_part(self, module: str, name: str, trim: Callable[[ast.stmt], ast.stmt]) -> None:
        """As `add_name`, for only what `trim` leaves of the definition."""
        self._enter(module)
        for statement in _module(module).definitions[name]:
            self._kept[module][statement] = part = trim(statement)
            self._follow(part, module)

    def modules(self) -> dict[str, list[ast.stmt]]:
        return {
            name: [kept[each] for each in _module(name).statements if each in kept]
            for name, kept in sorted(self._kept.items())
        }

    def _enter(self, module: str) -> bool:
        """Note an import, and say whether it is of the runtime."""
        top = module.partition(".")[0]
        if top != RUNTIME and top not in sys.stdlib_module_names:
            self.libraries.add(top)
        if module == self._left_out or not _file_of(module):
            return False
        if module not in self._kept:
            self._kept[module] = {}
            if "." in module:
                self._enter(module.rpartition(".")[0])
            for statement in _module(module).effects:
                self._keep(module, statement)
        return True

    def _keep(self, module: str, statement: ast.stmt) -> None:
        if statement not in self._kept[module]:
            self._kept[module][statement] = statement
            self._follow(statement, module)

    def _keep_all(self, module: str) -> None:
        if self._enter(module):
            for statement in _module(module).statements:
                self._keep(module, statement)

    def _follow(self, root: ast.AST, module: str | None) -> None:
        """Keep what the code under `root` refers to. It is in `module`, or in a program."""
        nodes = list(ast.walk(root))
        aliases = (_module(module).aliases if module else {}) | dict(_module_aliases(nodes))
        qualified: set[ast.AST] = set()
        for node in nodes:  # parents come before their children
            match node:
                case ast.Import():
                    for alias in node.names:
                        self._enter(alias.name)
                case ast.ImportFrom(str(origin)):
                    for alias in node.names:
                        is_module = _file_of(f"{origin}.{alias.name}")
                        if not (is_module and self._enter(f"{origin}.{alias.name}")):
                            self.add_name(origin, alias.name)
                case ast.Attribute(ast.Name(name), attribute) if name in aliases:
                    qualified.add(node.value)
                    self.add_name(aliases[name], attribute)
                case ast.Name(name):
                    if name in aliases and node not in qualified:
                        self._keep_all(aliases[name])
                    if module and name == "globals":
                        self._keep_all(module)
                    elif module and name in _module(module).definitions:
                        self.add_name(module, name)
