"""The names that generated code needs from outside, kept apart from the author's own."""

from collections import defaultdict

import libcst as cst

from translator.emit.code import Code, fixed_name

_SHARED = {"counting": "runtime_support.counting", "variables": "runtime_support.variables"}


class Imports:
    def __init__(self, runtime: str, taken: set[str]) -> None:
        self._modules = {"rt": runtime, **_SHARED}
        self.taken = taken
        self._local: dict[tuple[str, str], str] = {}

    def get(self, module: str, name: str) -> Code:
        """The author keeps a contested name, and the import is renamed."""
        key = self._modules.get(module, module), name
        if key not in self._local:
            self._local[key] = self.reserve(name)
        return fixed_name(self._local[key])

    def builtin(self, name: str) -> Code:
        return self.get("builtins", name)

    def reserve(self, name: str) -> str:
        """A module-wide name that nothing else has."""
        local, count = name, 0
        while local in self.taken:
            count += 1
            local = f"_{name.lstrip('_')}{count if count > 1 else ''}"
        self.taken.add(local)
        return local

    @property
    def reaches_runtime(self) -> bool:
        return any(module.startswith("runtime_support") for module, _ in self._local)

    def statements(self) -> list[cst.SimpleStatementLine]:
        """The standard library first, then the runtime."""
        aliases: dict[str, list[cst.ImportAlias]] = defaultdict(list)
        for (module, name), local in sorted(self._local.items()):
            if module != "builtins" or local != name:
                renamed = cst.AsName(cst.Name(local)) if local != name else None
                aliases[module].append(cst.ImportAlias(cst.Name(name), renamed))
        lines: list[cst.SimpleStatementLine] = []
        standard = sum(not _is_ours(module, self._modules) for module in aliases)
        for at, module in enumerate(sorted(aliases, key=lambda m: _is_ours(m, self._modules))):
            gap = [cst.EmptyLine()] if at and at == standard else []
            lines.append(
                cst.SimpleStatementLine([cst.ImportFrom(dotted(module), aliases[module])], gap)
            )
        return lines


def _is_ours(module: str, modules: dict[str, str]) -> bool:
    return module in modules.values()


def dotted(path: str) -> cst.Name | cst.Attribute:
    owner, _, name = path.rpartition(".")
    return cst.Attribute(dotted(owner), cst.Name(name)) if owner else cst.Name(name)
