"""Where each generated file goes."""

import os
from collections.abc import Iterable, Mapping, Sequence


def targets_of(
    groups: Iterable[tuple[str, Sequence[str]]], out: str | None
) -> Mapping[str, list[str]]:
    """Each `.py` file to write, with its source; or with several, which is a clash.

    A group is a folder and the sources that keep their places relative to it under `out`.
    """
    claims: dict[str, dict[str, str]] = {}
    names: dict[str, str] = {}
    for folder, sources in groups:
        # A program may use a file above its own folder, and nothing may land outside `out`.
        folders = [folder, *map(os.path.dirname, sources)]
        root = os.path.commonpath([os.path.abspath(each) for each in folders])
        for source in sources:
            place = source if out is None else os.path.join(out, os.path.relpath(source, root))
            target = os.path.normpath(os.path.splitext(place)[0] + ".py")
            target = names.setdefault(os.path.abspath(target), target)
            claims.setdefault(target, {}).setdefault(os.path.abspath(source), source)
    return {target: list(sources.values()) for target, sources in claims.items()}
