"""Runs tidy_folder.melon on a real folder: `python tidy_folder_host.py FOLDER`."""

import sys
from pathlib import Path

import translator
from runtime_support.melon import handlers


def main(folder: Path) -> None:
    def list_files() -> list[str]:
        return sorted(path.name for path in folder.iterdir() if path.is_file())

    def move(name: str, shelf: str) -> bool:
        target = folder / shelf / name
        if target.exists():
            return False
        target.parent.mkdir(exist_ok=True)
        (folder / name).rename(target)
        return True

    handlers.register("files.list", list_files)
    handlers.register("files.move", move)
    handlers.register(
        handlers.id_of("notify"), lambda message, title: print(f"[{title}] {message}")
    )
    translator.load(Path(__file__).with_name("tidy_folder.melon")).tidy()


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
        sys.exit("usage: python tidy_folder_host.py FOLDER")
    main(Path(sys.argv[1]))
