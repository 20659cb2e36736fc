"""Decides how each struct is kept, and writes types out for the runtime to read."""

from collections import Counter
from collections.abc import Iterable, Mapping

from translator.languages.melodeon.checking.findings import Findings
from translator.languages.melodeon.checking.subtyping import may_overlap
from translator.languages.melodeon.checking.types import (
    Parameter,
    Struct,
    Type,
    all_parts,
    describe,
    tuple_of,
)
from translator.languages.melodeon.lowering.survey import MANY, Survey
from translator.languages.melodeon.syntax import tree

_LONGEST_IN_ONE_PIECE = 1_000
_UNLIMITED = 2**62
_SPOKEN_FOR = ("Any", "Nat", "Nothing", "CoinID", "CoinData", "Transaction")


def often_made(findings: Findings, surveys: Mapping[tree.Definition | None, Survey]) -> set[Type]:
    """The structs that a run makes many of. None is the main expression."""
    runs: Counter[object] = Counter({None: 1})
    for owner in None, *reversed(findings.functions):
        for place, times in surveys[owner].runs.items():
            made: object = findings.types[place] if isinstance(place, tree.Record) else place
            if isinstance(place, tree.Call):
                made = findings.callees[place].function.definition or place
            runs[made] = min(runs[made] + runs[owner] * times, MANY)
    return {struct for struct in findings.structs.values() if runs[struct] == MANY}


def always_instances(findings: Findings, structs: Iterable[Struct]) -> set[Type]:
    """Those of the structs whose values are sure to be instances of their own classes."""
    # What the program takes on trust, or on the evidence of its elements, may be any vector.
    trusted = list(findings.claims)
    for before, tested in dict.fromkeys(findings.narrowings):
        for member in tested.members:
            if member.parts or isinstance(member, Parameter):
                others = (each for each in before.members if each is not member)
                trusted += [member] if any(may_overlap(each, member) for each in others) else []
    doubtful = set(all_parts(*trusted))
    if any(isinstance(each, Parameter) for each in doubtful):
        return set()
    return {each for each in structs if not each.admits_vectors and each not in doubtful}


class Notation:
    """Gives each struct a name of its own, though modules may have private ones alike."""

    def __init__(self, structs: Iterable[Struct]) -> None:
        self.names: dict[Type, str] = {}
        self._taken = set(_SPOKEN_FOR)
        for struct in structs:
            self.names[struct] = self._unused(struct.name)
            self._taken.add(self.names[struct])

    def generic_name(self, name: str) -> str:
        """As the runtime knows it. No name in a program starts with `_`."""
        return f"_{name}" if name in self._taken else name

    def text(self, root: Type, names_structs: bool = False) -> str:
        labels: dict[Type, str] = {}

        def label(part: Type) -> str | None:
            if isinstance(part, Parameter):
                return self.generic_name(part.name)
            if isinstance(part, Struct) and names_structs:
                return self.names.get(part, part.name)
            return labels.get(part)

        whole = describe(root, _LONGEST_IN_ONE_PIECE, label)
        if not whole.endswith("..."):
            return whole
        clauses = []
        for part in all_parts(root)[:-1]:
            if part.parts and not label(part):
                clauses.append(f"_{len(labels) + 1} = {describe(part, _UNLIMITED, label)}")
                labels[part] = f"_{len(labels) + 1}"
        return " where ".join([describe(root, _UNLIMITED, label), *clauses])

    def fields_of(self, struct: Struct) -> str:
        return self.text(tuple_of(struct.parts), names_structs=True)

    def _unused(self, name: str) -> str:
        candidate, count = name, 1
        while candidate in self._taken:
            count += 1
            candidate = f"{name}_{count}"
        return candidate
