"""The rows by name, in the order of docs/speed.md."""

from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import commands, four_bar, scaling
from benchmarks.measuring import Figure, NotMeasured

REDRAWN = ("12А", "shaper", "screen")
"""A booklet entry, a machine with every topic, and a class III linkage."""


def redraw(scratch: Path, quick: bool) -> Iterator[Figure]:
    for entry in REDRAWN[: 1 if quick else None]:
        try:
            from benchmarks.page import measure

            median = measure(entry)
        except (ImportError, RuntimeError) as error:
            raise NotMeasured(f"{error}; this row needs Chromium and the `test` extra") from error
        yield Figure(f"a changed value to the view of {entry}", "median, in the browser", median, " ms", most=150)


ROWS: dict[str, Callable[[Path, bool], Iterator[Figure]]] = {
    "build": commands.build,
    "project": commands.project,
    "solve": commands.solve,
    "help": commands.help_,
    "kinematics": four_bar.kinematics,
    "reactions": four_bar.reactions,
    "positions": scaling.positions,
    "groups": scaling.groups,
    "redraw": redraw,
    "batch": commands.batch,
}


def report(name: str, scratch: Path, quick: bool) -> bool:
    """Prints the row's figures as they come, and tells whether all hold."""
    print(name, flush=True)
    holds = True
    try:
        for figure in ROWS[name](scratch, quick):
            print(figure, flush=True)
            holds &= figure.holds
    except NotMeasured as reason:
        print(f"  NOT MEASURED: {reason}", flush=True)
        return False
    return holds
