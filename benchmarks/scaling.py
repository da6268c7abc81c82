"""How time and memory grow with ten times the positions, and with ten times the groups."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import sheetgen
from benchmarks.measuring import Figure, best_times, megabytes, milliseconds, peak_memory
from benchmarks.sweep import POSITIONS, forces, point_motions, turn
from sheetgen.api import variant_from_text
from sheetgen.base.resources import VARIANTS
from sheetgen.topics.linkage.reading import read_mechanism

GROUPS = 2
"""The usual size is a six-bar, at as many positions as the four-bar's rows have."""


def _growth(name: str, job: Callable[[int], object], usual: int) -> Iterator[Figure]:
    jobs = partial(job, 10 * usual), partial(job, usual)
    large, small = best_times(*jobs, rounds=8, calls=3)
    yield Figure(f"{name}: time", milliseconds(large, small), large / small, most=12)
    large, small = map(peak_memory, jobs)
    yield Figure(f"{name}: memory", megabytes(large, small), large / small, most=12)


def _whole_turn(variant: sheetgen.Variant, count: int) -> object:
    motion = turn(read_mechanism(variant), count)
    return point_motions(motion, motion.mechanism.carriers), forces(motion)


def positions(scratch: Path, quick: bool) -> Iterator[Figure]:
    six_bar = sheetgen.load(VARIANTS / "examples" / "six-bar.toml")
    yield from _growth(f"{10 * POSITIONS} / {POSITIONS}", partial(_whole_turn, six_bar), POSITIONS)


def _chain(count: int, *, hinted: bool) -> sheetgen.Variant:
    """A crank and a row of rockers, each driving the next through a coupler. All have mass, and the last is loaded."""
    lines = ["frame.O = [0, 0]", "link.1.points = { O = 0, P0 = 0.05 }", "drive = { angle = 30, omega = 20 }"]
    for n in range(1, count + 1):
        body = f'mass = 2, inertia = 0.01, centre = "P{n}"'
        lines += [
            f"frame.D{n} = [{0.4 * n:.1f}, -0.25]",
            f"link.{2 * n} = {{ points = {{ P{n - 1} = 0, P{n} = 0.4 }}, {body} }}",
            f"link.{2 * n + 1} = {{ points = {{ D{n} = 0, P{n} = 0.25 }}, {body} }}",
            f"near.P{n} = [{0.4 * n:.1f}, 0]" if hinted else "",
        ]
    lines.append(f"load = [{{ link = {2 * count + 1}, resisting_moment = 10 }}]")
    return variant_from_text("\n".join(lines), "chain")


def groups(scratch: Path, quick: bool) -> Iterator[Figure]:
    sizes = f"{10 * GROUPS} / {GROUPS}"
    hinted, bare = ({n: _chain(n, hinted=hints) for n in (GROUPS, 10 * GROUPS)} for hints in (True, False))
    yield from _growth(f"{sizes}, one position", lambda n: sheetgen.solve(hinted[n]).results, GROUPS)
    yield from _growth(f"{sizes}, with no [near]", lambda n: sheetgen.solve(bare[n]).results, GROUPS)
    yield from _growth(f"{sizes}, {POSITIONS} positions", lambda n: _whole_turn(hinted[n], POSITIONS), GROUPS)
