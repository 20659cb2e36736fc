"""`medley build --watch`."""

import os
from typing import NoReturn

import watchfiles

from translator import languages
from translator.cli.builder import Builder
from translator.cli.console import say

_PATIENCE_MS = 500


def keep_building(builder: Builder) -> NoReturn:
    """Build now and after each change, until Ctrl-C."""

    def matters(_: watchfiles.Change, path: str) -> bool:
        # A folder that is moved in or out brings no event for the files in it.
        is_source = languages.language_of(path) or path in builder.inputs
        holds_sources = any(each.startswith(path + os.sep) for each in builder.inputs)
        is_folder = os.path.isdir(path) and os.path.basename(path) != "__pycache__"
        return bool(is_source or holds_sources or is_folder)

    say(f"watching {', '.join(builder.paths)}; press Ctrl-C to stop")
    while True:
        # Folders are watched, not files: an editor that saves by renaming replaces the file.
        folders = _folders_of(builder)
        events = watchfiles.watch(
            *folders,
            watch_filter=matters,
            recursive=any(map(os.path.isdir, builder.paths)),
            rust_timeout=_PATIENCE_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        try:
            # The first build waits until the watch is in place, so that no change slips between.
            for turn, changes in enumerate(events):
                if changes or not turn:
                    builder.build()
                if _folders_of(builder) != folders:
                    break
        except FileNotFoundError:
            continue  # A folder went away as the watch began.


def _folders_of(builder: Builder) -> dict[str, int]:
    """The folders to watch, each with its inode, which shows when it has been replaced."""
    trees = tuple(os.path.abspath(path) + os.sep for path in builder.paths if os.path.isdir(path))
    others = [each for each in builder.inputs if not each.startswith(trees)]
    return dict(_nearest_folder(os.path.abspath(each)) for each in [*builder.paths, *others])


def _nearest_folder(path: str) -> tuple[str, int]:
    try:
        if os.path.isdir(path):
            return path, os.stat(path).st_ino
    except OSError:
        pass
    return _nearest_folder(os.path.dirname(path))
