"""One file that carries the runtime that it needs, and the other files that it uses."""

import ast
import copy
import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

from runtime_support._names import python_name
from translator import languages
from translator.building import carrier
from translator.building.outputs import Output, paths_loaded_by, plain_output
from translator.building.shaking import RUNTIME, Reach, stripped
from translator.building.wording import trimmed
from translator.emit.formatting import format_python
from translator.pipeline import Mode

_LINKER = f"{RUNTIME}.modules"


def standalone_output(path: str, language: str, mode: Mode) -> Output:
    main = plain_output(path, language, mode)
    used = _UsedFiles(language, "strict" if mode == "strict" or main.uses_strictly else "module")
    used.add(None, path, main)
    runtime = languages.load(language).runtime
    reach = Reach(left_out=_LINKER)
    programs = [ast.parse(output.python) for output in (main, *used.outputs.values())]
    for tree in programs:
        reach.add_program(tree)
    reach.add_part(f"{runtime}.faults", "FAULTS", lambda faults: trimmed(faults, programs))
    modules = {name: ast.Module(body, []) for name, body in reach.modules().items()}

    # The copy is named after its content, so that it meets neither an installed runtime nor another
    # file's different copy. The name is as long as the real one, so that lines keep their layout.
    content = [*map(ast.unparse, modules.values()), *(o.python for o in used.outputs.values())]
    fingerprint = hashlib.sha256(repr((content, used.links)).encode()).hexdigest()
    package = f"_medley_{fingerprint}"[: len(RUNTIME)]

    def moved(name: str) -> str:
        return package + name.removeprefix(RUNTIME)

    sources = {moved(name): _runtime_text(tree, package) for name, tree in modules.items()}
    for name, output in used.outputs.items():
        program = _renamed(output.python, package)
        sources[moved(name)] = f"__medley__ = {moved(runtime)!r}\n{program}"
    if used.outputs:
        links = {
            f"{moved(importer)}.py" if importer else "": {k: moved(v) for k, v in paths.items()}
            for importer, paths in used.links.items()
        }
        sources[moved(_LINKER)] = f"USES = {links!r}\n\n{_carrier_text('use')}\n"
    header, _, program = _renamed(main.python, package).partition("\n")
    body = format_python(f"{_preamble(sources)}\n# The program itself starts here.\n{program}")
    python = f"{header}\n{body}"
    return main._replace(python=python, uses=(), needs=tuple(sorted(reach.libraries)))


class _UsedFiles:
    """The files that a program uses, however indirectly, each under the name that it is given."""

    def __init__(self, language: str, mode: Mode) -> None:
        self.outputs: dict[str, Output] = {}
        self.links: dict[str | None, dict[str, str]] = {}
        self._names: dict[str, str] = {}
        self._language = language
        self._mode = mode

    def add(self, name: str | None, path: str, output: Output) -> None:
        self.links[name] = {
            relative: self._name_of(os.path.normpath(os.path.join(os.path.dirname(path), relative)))
            for relative in paths_loaded_by(output.python)
        }

    def _name_of(self, path: str) -> str:
        real = os.path.realpath(path)
        if real not in self._names:
            name = f"{RUNTIME}.used_{len(self._names) + 1}_{python_name(Path(path).stem)}"
            self._names[real] = name
            self.outputs[name] = plain_output(path, self._language, self._mode)
            self.add(name, path, self.outputs[name])
        return self._names[real]


def _runtime_imports(tree: ast.AST) -> Iterator[ast.ImportFrom | ast.alias]:
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and str(node.module).startswith(RUNTIME):
            yield node
        elif isinstance(node, ast.Import):
            yield from (alias for alias in node.names if alias.name.startswith(RUNTIME))


def _runtime_text(tree: ast.Module, package: str) -> str:
    tree = copy.deepcopy(tree)
    for node in _runtime_imports(tree):
        if isinstance(node, ast.alias):
            node.name = node.name.replace(RUNTIME, package, 1)
        else:
            node.module = str(node.module).replace(RUNTIME, package, 1)
    return ast.unparse(tree) + "\n"


def _renamed(python: str, package: str) -> str:
    """A generated file, with its comments and layout, that imports from `package` instead."""
    lines = python.split("\n")
    for node in _runtime_imports(ast.parse(python)):
        lines[node.lineno - 1] = lines[node.lineno - 1].replace(RUNTIME, package, 1)
    return "\n".join(lines)


def _carrier_text(function: str) -> str:
    statements = stripped(Path(carrier.__file__))
    return ast.unparse(next(s for s in statements if getattr(s, "name", None) == function))


def _preamble(sources: dict[str, str]) -> str:
    entries = "".join(f"{name!r}: {_long_string(text)},\n" for name, text in sources.items())
    return (
        "# First comes the part of Medley's runtime that this program needs.\n"
        f"{_carrier_text('_carry')}\n_carry({{{entries}}})\ndel _carry\n"
    )


def _long_string(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
    return f'"""\\\n{escaped}"""'
