"""What the tooth numbers of a stage must satisfy. Wheels are spur, unshifted, with an addendum of one module."""

import math
from collections.abc import Collection
from typing import Any

import numpy as np

from sheetgen.topics.planetary.model import Stage, Teeth

LEAST_DIFFERENCE = 8
JAMMING_ABOVE, JAMMING_BELOW = 5, 13
RACK_ANGLE = 20.0
_EXACT = 1e-9


def least_teeth(stage: Stage, wheel: int) -> int:
    """Against undercut and interference."""
    if stage.rings[wheel]:
        return stage.least[2]
    return max(stage.least[stage.internal(mesh)] for mesh in stage.meshes if wheel in mesh)


def ring_differences(stage: Stage, z: Teeth) -> dict[tuple[int, int], Any]:
    """By ring and pinion."""
    pairs = [(i, j) if stage.rings[i] else (j, i) for i, j in stage.meshes if stage.internal((i, j))]
    return {(ring, pinion): z[ring] - z[pinion] for ring, pinion in pairs}


def uncut(stage: Stage, z: Teeth, wheels: Collection[int]) -> Any:
    """Whether each of `wheels` is free of undercut and interference."""
    holds: Any = True
    for wheel in wheels:
        holds = holds & (z[wheel] >= least_teeth(stage, wheel))
    for mesh, difference in ring_differences(stage, z).items():
        if any(wheel in wheels for wheel in mesh):
            holds = holds & (difference >= LEAST_DIFFERENCE)
    return holds


def rings_enclose(stage: Stage, z: Teeth) -> Any:
    """Whether each ring has room for the other wheels of its row."""
    holds: Any = True
    for row in stage.rows:
        for ring in (wheel for wheel in row if stage.rings[wheel]):
            holds = holds & (z[ring] > sum(z[wheel] for wheel in row if wheel != ring))
    return holds


def misalignment(stage: Stage, z: Teeth) -> Any:
    first, second = (stage.centre_distance(z, mesh) for mesh in stage.meshes)
    return first - second


def coaxial(stage: Stage, z: Teeth) -> Any:
    return abs(misalignment(stage, z)) <= _EXACT * stage.modules[0]


def working_distance(stage: Stage, z: Teeth) -> float:
    """Of an aligned stage: shifts bring its shorter mesh out to the longer."""
    return float(max(stage.centre_distance(z, mesh) for mesh in stage.meshes))


def aligning_shift(stage: Stage, z: Teeth) -> tuple[tuple[int, int], float, float]:
    """The shorter mesh, its working pressure angle, and the sum of its shifts (if internal, their difference)."""
    mesh = min(stage.meshes, key=lambda mesh: stage.centre_distance(z, mesh))
    distance, rack = stage.centre_distance(z, mesh), math.radians(RACK_ANGLE)
    angle = math.acos(distance * math.cos(rack) / working_distance(stage, z))
    gain = math.tan(angle) - angle - math.tan(rack) + rack
    return mesh, angle, gain * distance / stage.modules[mesh[0]] / math.tan(rack)


def planets_clear(stage: Stage, z: Teeth) -> Any:
    """The tip circles of neighbouring planets do not touch."""
    if stage.planets == 1:
        return True
    chord = 2 * stage.centre_distance(z, stage.meshes[0]) * math.sin(math.pi / stage.planets)
    return chord > np.maximum(stage.modules[1] * (z[1] + 2), stage.modules[-2] * (z[-2] + 2)) * (1 + _EXACT)


def assembly_number(stage: Stage, z: Teeth) -> Any:
    """Identical planets can be spaced evenly when their number divides this."""
    return (z[0] * z[-2] - stage.sign * z[1] * z[-1]) // np.gcd(z[1], z[-2])


def assembles(stage: Stage, z: Teeth) -> Any:
    return assembly_number(stage, z) % stage.planets == 0


def may_jam(stage: Stage) -> bool:
    return stage.reversible and not stage.carrier_drives


def turns_freely(stage: Stage, z: Teeth) -> Any:
    """A driving wheel nearly the size of the fixed one has no arm to turn the planets by."""
    if not may_jam(stage):
        return True
    excess = jamming_excess(stage, z)
    return (excess > JAMMING_ABOVE) | (excess < -JAMMING_BELOW)


def jamming_excess(stage: Stage, z: Teeth) -> Any:
    """How much larger the driving wheel is than the fixed one, in teeth of the coarser module."""
    moving, fixed = stage.centrals
    return (stage.modules[moving] * z[moving] - stage.modules[fixed] * z[fixed]) / max(stage.modules)


def verdicts(stage: Stage, z: Teeth, wheels: Collection[int]) -> dict[str, Any]:
    """Each condition that applies, by its name in results.json. Only `wheels` are tested for undercut."""
    found = {"no_undercut": uncut(stage, z, wheels)}
    if stage.aligned:
        found["coaxial"] = coaxial(stage, z)
    if stage.aligned and stage.planetary:
        found |= {"neighbouring": planets_clear(stage, z), "assembly": assembles(stage, z)}
        found["no_jamming"] = turns_freely(stage, z)
    return found
