"""The positions of the drive at which a linkage can be assembled."""

import math

import numpy as np
from numpy.typing import NDArray

from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.poses import Scalars
from sheetgen.topics.linkage.positions import assemble, track_of
from sheetgen.topics.linkage.structure import Structure

_SAMPLES = 3600


def position_unit(mechanism: Mechanism) -> float:
    """What users count the drive's position in: a degree, or for a slider a metre."""
    return 1.0 if mechanism.drive.sliding else math.radians(1)


def farthest_travel(mechanism: Mechanism) -> float:
    """How far either way from its zero a driving slider is tried."""
    return 2 * len(mechanism.links) * mechanism.size + max(abs(slide.through) for slide in mechanism.slides)


def working_ranges(mechanism: Mechanism, structure: Structure, branches: tuple[int, ...]) -> list[tuple[float, float]]:
    """The crank angles in degrees, counter-clockwise from each first to each second, at which the groups close.

    For a driving slider they are its positions in metres.
    """
    first, last = (-farthest_travel(mechanism), farthest_travel(mechanism)) if mechanism.drive.sliding else (0.0, 360.0)
    wraps = not mechanism.drive.sliding
    larger = [i for i, group in enumerate(structure.groups[: len(branches)]) if len(group.links) > 2]
    if wraps and larger and not (path := track_of(mechanism, structure, branches[: larger[-1] + 1]).path).repeats:
        # Its two dead points may be more than a turn apart.
        first, last, wraps = math.degrees(path.angles[0]), math.degrees(path.angles[-1]), False

    def closes(positions: Scalars) -> NDArray[np.bool_]:
        with np.errstate(all="ignore"):
            closures = assemble(mechanism, structure, branches, positions * position_unit(mechanism))[1]
        inside = wraps | ((first <= positions) & (positions <= last))
        return np.asarray(inside & ~np.any([closure.apart(mechanism.size) for closure in closures], axis=0))

    step = (last - first) / _SAMPLES
    grid = first + step * (np.arange(_SAMPLES) if wraps else np.arange(-1, _SAMPLES + 2)).astype(np.float64)
    good = closes(grid)
    if good.all() or not good.any():
        return [(first, last)] if good.all() else []
    changes = np.flatnonzero(good != np.roll(good, -1))
    low = grid[changes]
    for _ in range(40):
        step /= 2
        low = np.where(closes(low + step) == good[changes], low + step, low)
    edges = np.roll(low, -1 if good[changes[0]] else 0).tolist()
    return [(start - 360 if start > end else start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]
