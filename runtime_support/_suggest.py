"""Guesses at what a misspelt word was meant to be."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

# Among more words than this, only those next to it in the alphabet are compared.
_ALL_COMPARED = 1000
_NEIGHBOURS = 20


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    """A hint that names the known word closest to `word`, if one is close."""
    import difflib
    from bisect import bisect

    folded = word.casefold()
    by_folded = {name.casefold(): name for name in sorted(known) if name != word}
    names = sorted(by_folded)
    if len(names) > _ALL_COMPARED:
        at = bisect(names, folded)
        names = names[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]
    # In a short word, two swapped letters are too large a share for difflib.
    swaps = (
        folded[:i] + folded[i + 1] + folded[i] + folded[i + 2 :] for i in range(len(folded) - 1)
    )
    matches = [each for each in swaps if each in by_folded] if len(folded) < 5 else []
    matches = matches or difflib.get_close_matches(folded, names, n=1, cutoff=0.7)
    return f"did you mean `{by_folded[matches[0]]}`?" if matches else None
