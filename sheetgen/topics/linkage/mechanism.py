"""The first stage of the linkage: its structure and its assembly, which do not depend on how fast it moves."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.assembly import Assembly, choose_assembly
from sheetgen.topics.linkage.course import follow
from sheetgen.topics.linkage.load_laws import variations
from sheetgen.topics.linkage.mass_reading import mass_doubts
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.topics.linkage.origin import origin
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.reading import read_mechanism
from sheetgen.topics.linkage.structure import Dyad, Structure, cylinder_structures, find_structure
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

_TRIAL_ANGLES = np.radians(np.arange(7.0, 360.0, 10.0))
_MOST_ASSEMBLIES = 16
_OF_GROUPS = ("analysis", "friction")
"""The sections that take only Assur groups of hinges and slides."""
_OF_FORCES = ("cycle", "flywheel", "motion")
"""Those that take no wheel, and no loads on a mechanism with a passive link."""


@dataclass(frozen=True)
class Assembled:
    mechanism: Mechanism
    structure: Structure
    assembly: Assembly


def solve(variant: Variant, solved: Mapping[str, Any]) -> Assembled:
    own = assembled(placed_mechanism(variant))
    is_plain = not own.structure.wheels and (own.structure.is_determinate or not own.mechanism.is_loaded)
    for name in _OF_GROUPS if is_plain else (*_OF_GROUPS, *_OF_FORCES):
        if name in variant.root and own.structure.is_unusual:
            raise InputError(f"mechanism.error.{'unusual' if name in _OF_GROUPS else 'unusual_cycle'}", name)
    if own.mechanism.drive.travel:
        follow(own.mechanism, own.structure, own.assembly.branches)
    doubts = mass_doubts(own.mechanism, own.structure, variant.root.section("link"))
    return replace(own, assembly=replace(own.assembly, notices=(*own.assembly.notices, *doubts)))


def placed_mechanism(variant: Variant) -> Mechanism:
    """As it is read, with the crank's angle found if the file gives how far it has turned."""
    mechanism = read_mechanism(variant)
    if mechanism.drive.turned is None or mechanism.drive.travel:
        return mechanism
    return _turned(mechanism, math.radians(mechanism.drive.turned), variant.root.section("cycle"))


def assembled(mechanism: Mechanism) -> Assembled:
    own = _on(mechanism, find_structure(mechanism))
    cylinder = own.structure.cylinder
    if not cylinder or set(own.structure.groups[cylinder.group].bases) == {FRAME, own.structure.crank}:
        return own
    # An initial link that the cylinder does not push directly may turn back on the way; another may go farther.
    poses = assemble(mechanism, own.structure, own.assembly.branches, np.array([mechanism.drive.coordinate]))[0]
    places = {
        name: complex(poses[n].at(at)[0]) for n, link in mechanism.links.items() for name, at in link.points.items()
    }
    for structure in cylinder_structures(mechanism, cylinder.slide)[1:]:
        with suppress(InputError):
            other = _on(replace(mechanism, near=places, assembly={}), structure)
            if other.assembly.miss < 1e-12 * mechanism.size**2 and _reach(other) > 1.01 * _reach(own):
                own = replace(other, assembly=replace(other.assembly, notices=own.assembly.notices))
    return own


def _on(mechanism: Mechanism, structure: Structure) -> Assembled:
    assembly = choose_assembly(mechanism, structure)
    return Assembled(mechanism, replace(structure, cylinder=assembly.cylinder), assembly)


def _reach(own: Assembled) -> float:
    assert own.structure.cylinder and own.structure.cylinder.reach
    return float(np.ptp(own.structure.cylinder.reach.positions))


def _at(mechanism: Mechanism, angle: float) -> Mechanism:
    return replace(mechanism, drive=replace(mechanism.drive, coordinate=angle))


def _turned(mechanism: Mechanism, turned: float, cycle: Section) -> Mechanism:
    """Position 0 depends on the assembly, and the hints hold where the crank has turned to. So each is tried."""
    found: list[Assembled] = []
    refusals: list[InputError] = []
    for trial in _trials(mechanism):
        try:
            angle = angle_after(trial, turned, cycle)
            own = assembled(_at(mechanism, angle))
            if abs(math.remainder(angle_after(own, turned, cycle) - angle, math.tau)) < 1e-6:
                found.append(own)
        except InputError as error:
            refusals.append(error)
        if found and not mechanism.near:
            break
    if not found and not refusals:
        assembled(mechanism)  # If it closes at no angle, this says why.
    if not found:
        raise refusals[0] if refusals else InputError("mechanism.error.turned_unsettled", "drive.turned")
    return min(found, key=lambda own: round(own.assembly.miss / mechanism.size**2, 9)).mechanism


def _trials(mechanism: Mechanism) -> Iterator[Assembled]:
    """The assemblies that `[assembly]` leaves open, each at some angle where it closes."""
    groups = find_structure(mechanism).groups
    free = [g for g in groups if mechanism.near or mechanism.assembly.keys().isdisjoint(g.links)]
    options = [range(1, 7) if len(g.links) > 2 else (1, -1) if g.has_branches else (1,) for g in free]
    kept = {n: branch for n, branch in mechanism.assembly.items() if not any(n in group.links for group in free)}
    for branches in islice(product(*options), _MOST_ASSEMBLIES):
        picks = kept | {group.links[0]: branch for group, branch in zip(free, branches, strict=True)}
        for angle in _TRIAL_ANGLES.tolist()[:: 1 if all(isinstance(group, Dyad) for group in groups) else 9]:
            with suppress(InputError):
                yield assembled(replace(_at(mechanism, angle), near={}, assembly=picks))
                break


def angle_after(own: Assembled, turned: float, cycle: Section) -> float:
    key = f"{own.mechanism.drive.key}.turned"
    if not own.mechanism.drive.speed and not own.mechanism.drive.acceleration:
        raise InputError("mechanism.error.turned_no_sense", key)
    course = follow(own.mechanism, own.structure, own.assembly.branches)
    if course.limits:
        raise InputError("mechanism.error.turned_rocks", key, **course.stated_limits)
    output, _, start = origin(course, variations(course), cycle)
    if output.revolves:
        raise InputError("mechanism.error.turned_revolves", key)
    period = 360 * max(course.turns, *(load.turns for load in own.mechanism.loads), 1)
    return math.radians(round(math.degrees(start + course.sense * turned), 8) % period)
