"""The rows that run sheetgen as a user does, from the start of Python to its exit."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import MEGABYTE, SIX_BAR, Figure, Usage, megabytes, milliseconds, python, usage
from sheetgen.catalogue.entries import expand

SHEETGEN = ("-m", "sheetgen")
YARDSTICK = ("-c", "import numpy, ezdxf, reportlab.pdfgen.canvas, jinja2")
_FLAT = 1.2


def _beside_yardstick(scratch: Path, runs: int, *arguments: object) -> list[tuple[Usage, Usage]]:
    """Pairs of runs, after one pair that fills the caches."""
    pairs = []
    for _ in range(1 + runs):
        shutil.rmtree(scratch / "output", ignore_errors=True)
        pairs.append((usage(scratch, *SHEETGEN, *arguments), usage(scratch, *YARDSTICK)))
    return pairs[1:]


def _median(job: str, pairs: list[tuple[Usage, Usage]], time: str, most: float) -> Figure:
    """The pair with the middle ratio."""
    ranked = sorted(([getattr(run, time) for run in pair] for pair in pairs), key=lambda pair: pair[0] / pair[1])
    ours, yardstick = ranked[len(ranked) // 2]
    return Figure(job, milliseconds(ours, yardstick), ours / yardstick, most=most)


def build(scratch: Path, quick: bool) -> Iterator[Figure]:
    pairs = _beside_yardstick(scratch, 3 if quick else 9, "build", SIX_BAR, "-o", scratch / "output")
    yield _median("whole process / imports", pairs, "cpu", 3)
    kinds = sorted({path.suffix[1:] for path in (scratch / "output").glob("*/*")})
    yield Figure("its peak memory", " ".join(kinds), max(ours.memory for ours, _ in pairs) / MEGABYTE, " MB", most=250)


def project(scratch: Path, quick: bool) -> Iterator[Figure]:
    for entry in ("shaper", "feeder"):
        pairs = _beside_yardstick(scratch, 1 if quick else 5, "build", entry, "-o", scratch / "output")
        yield _median(f"{entry}, elapsed / imports", pairs, "wall", 8)
        yield Figure("its largest process", "", max(ours.memory for ours, _ in pairs) / MEGABYTE, " MB", most=300)


def solve(scratch: Path, quick: bool) -> Iterator[Figure]:
    yield _median(
        "sheetgen solve / imports", _beside_yardstick(scratch, 3 if quick else 9, "solve", SIX_BAR), "cpu", 0.6
    )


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
