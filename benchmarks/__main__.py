"""`python -m benchmarks`, which `make bench` runs."""

from pathlib import Path

import click

from benchmarks import starting, twins

_PARTS = ("twins", "start", "size")


@click.command()
@click.argument(
    "folder",
    default=Path(__file__).with_name("programs"),
    type=click.Path(exists=True, path_type=Path),
)
@click.option("--rounds", default=5, show_default=True, help="How often each command is timed.")
@click.option("--part", "parts", multiple=True, type=click.Choice(_PARTS), help="Default: all.")
@click.option("-k", "only", default="", help="Only programs whose LANGUAGE/NAME contains this.")
def main(folder: Path, rounds: int, parts: tuple[str, ...], only: str) -> None:
    """Time the programs in FOLDER against their Python twins, and Medley's start against Hy's."""
    for part in parts or _PARTS:
        if part == "twins":
            twins.report(folder, rounds, only)
        elif part == "start":
            starting.report_start(rounds)
        else:
            starting.report_size(rounds)


main()
