"""The rows that run sheetgen as a user does, from the start of Python to its exit."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import MEGABYTE, SIX_BAR, Figure, Usage, megabytes, milliseconds, python, usage
from sheetgen.catalogue.entries import expand

SHEETGEN = ("-m", "sheetgen")
YARDSTICK = ("-c", "import numpy, ezdxf, reportlab.platypus, jinja2")
_FLAT = 1.2


def _beside_yardstick(scratch: Path, quick: bool, *arguments: object) -> tuple[Usage, Usage]:
    """The best run of each. The first pair only fills the caches."""
    pairs = []
    for _ in range(1 + (3 if quick else 9)):
        shutil.rmtree(scratch / "output", ignore_errors=True)
        pairs.append((usage(scratch, *SHEETGEN, *arguments), usage(scratch, *YARDSTICK)))
    ours, yardstick = (min(runs, key=lambda run: run.cpu) for runs in zip(*pairs[1:], strict=True))
    return ours, yardstick


def build(scratch: Path, quick: bool) -> Iterator[Figure]:
    ours, yardstick = _beside_yardstick(scratch, quick, "build", SIX_BAR, "-o", scratch / "output")
    yield Figure("whole process / imports", milliseconds(ours.cpu, yardstick.cpu), ours.cpu / yardstick.cpu, most=3)
    kinds = sorted({path.suffix[1:] for path in (scratch / "output").glob("*/*")})
    yield Figure("its peak memory", " ".join(kinds), ours.memory / MEGABYTE, " MB", most=250)


def solve(scratch: Path, quick: bool) -> Iterator[Figure]:
    ours, yardstick = _beside_yardstick(scratch, quick, "solve", SIX_BAR)
    yield Figure("sheetgen solve / imports", milliseconds(ours.cpu, yardstick.cpu), ours.cpu / yardstick.cpu, most=0.6)


_LOADED_BY_HELP = """
import sys
before = set(sys.modules)
from sheetgen.cli import main
try:
    main(["--help"])
finally:
    loaded = {name.partition(".")[0] for name in set(sys.modules) - before if not name.startswith("_")}
    print("Loaded:", *sorted(loaded - sys.stdlib_module_names - {"sheetgen"}), file=sys.stderr)
"""


def help_(scratch: Path, quick: bool) -> Iterator[Figure]:
    libraries = python(scratch, "-c", _LOADED_BY_HELP).stderr.rpartition("Loaded:")[2].split()
    cpu = min(usage(scratch, *SHEETGEN, "--help").cpu for _ in range(3))
    yield Figure("libraries loaded by --help", " ".join(libraries) or milliseconds(cpu), len(libraries), "", most=0)


def batch(scratch: Path, quick: bool) -> Iterator[Figure]:
    booklet = expand("booklet") or []
    few, many = (4, 20) if quick else (40, len(booklet))

    def built(count: int, cores: int) -> Usage:
        shutil.rmtree(scratch / "output", ignore_errors=True)
        spread = [booklet[index * len(booklet) // count] for index in range(count)]
        return usage(scratch, *SHEETGEN, "build", *spread, "--jobs", cores, "-o", scratch / "output")

    built(2, 2)  # Fills the caches.
    one, two = built(many, 1), built(many, 2)
    times = f"{one.wall:.1f} / {two.wall:.1f} s"
    yield Figure(f"{many} entries, one core / two", times, one.wall / two.wall, least=1.7)
    for cores, name, large in ((1, "one core", one), (2, "two cores", two)):
        sizes = large.memory, built(few, cores).memory
        yield Figure(f"memory, {many} / {few} entries, {name}", megabytes(*sizes), sizes[0] / sizes[1], most=_FLAT)
