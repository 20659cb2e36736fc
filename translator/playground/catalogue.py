"""The programs that the page offers: for each language, one to start from and the examples."""

import shutil
from pathlib import Path
from typing import NamedTuple

from translator import languages
from translator.loading.files import sources_in

_HERE = Path(__file__).parent
_TITLES = {
    "minionese": "Minionese",
    "melon": "melon",
    "shlang": "Shlang",
    "moon": "Moon",
    "melodeon": "Melodeon",
}


class Program(NamedTuple):
    name: str
    title: str
    text: str
    input: str


def catalogue() -> list[dict[str, object]]:
    return [
        {"name": name, "title": title, "programs": [each._asdict() for each in _programs(name)]}
        for name, title in _TITLES.items()
    ]


def copy_examples(folder: Path) -> None:
    """Put the examples' sources where a program can use them as modules."""
    for language in _TITLES:
        home = _examples_of(language)
        for path in map(Path, sources_in(str(home)) if home.is_dir() else ()):
            copy = folder / path.relative_to(home)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)


def _programs(language: str) -> list[Program]:
    [starter] = _sources(_HERE / "starters", language)
    # An example with a Python host of its own needs more than the page can give it.
    examples = [
        _program(path, path.stem.replace("_", " ").capitalize())
        for path in _sources(_examples_of(language), language)
        if not path.with_name(f"{path.stem}_host.py").exists()
    ]
    return [_program(starter, "My program"), *examples]


def _program(path: Path, title: str) -> Program:
    """Its input, or its spending context, is in a file beside it."""
    inputs = (path.with_suffix(suffix) for suffix in (".in", ".json"))
    given = next((each.read_text("utf-8") for each in inputs if each.exists()), "")
    return Program(path.name, title, path.read_text("utf-8"), given)


def _sources(folder: Path, language: str) -> list[Path]:
    return sorted(each for each in folder.glob("*") if languages.language_of(each.name) == language)


def _examples_of(language: str) -> Path:
    """Examples are inside the package in a wheel, and beside it in a checkout."""
    shipped = _HERE.parent / "examples"
    return (shipped if shipped.exists() else _HERE.parents[1] / "examples") / language
