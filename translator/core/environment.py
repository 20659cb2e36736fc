"""The types of the variables at one point of a function, with cheap branching."""

from collections.abc import Callable, Sequence

from translator.core.tree import Variable
from translator.core.types import Type

Changes = dict[Variable, Type]


class Environment:
    """A branch is tried, its changes are taken, and it is undone; nothing is ever copied whole."""

    def __init__(self, otherwise: Callable[[Variable], Type]) -> None:
        self._types: Changes = {}
        self._trail: list[tuple[Variable, Type | None]] = []
        self._otherwise = otherwise
        self.alive = True  # whether this point can be reached

    def get(self, variable: Variable) -> Type:
        return self._types.get(variable) or self._otherwise(variable)

    def set(self, variable: Variable, value: Type) -> None:
        self._trail.append((variable, self._types.get(variable)))
        self._types[variable] = value

    def apply(self, changes: Changes) -> None:
        for variable, value in changes.items():
            self.set(variable, value)

    def mark(self) -> int:
        return len(self._trail)

    def since(self, mark: int) -> Changes:
        return {variable: self._types[variable] for variable, _ in self._trail[mark:]}

    def undo(self, mark: int) -> None:
        for variable, before in reversed(self._trail[mark:]):
            if before:
                self._types[variable] = before
            else:
                del self._types[variable]
        del self._trail[mark:]

    def merged(self, branches: Sequence[Changes]) -> Changes:
        """The changes that hold after any one of the branches."""
        if len(branches) == 1:
            return branches[0]
        merged: Changes = {}
        for variable in {variable: None for branch in branches for variable in branch}:
            value = branches[0].get(variable) or self.get(variable)
            for branch in branches[1:]:
                value = value.join(branch.get(variable) or self.get(variable))
            merged[variable] = value
        return merged

    def resume(self, branches: Sequence[Changes]) -> None:
        """Go on from where the branches meet. With none, this point cannot be reached."""
        if branches:
            self.apply(self.merged(branches))
        else:
            self.alive = False
