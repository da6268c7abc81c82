"""Which of its assemblies each group takes, and why one cannot be assembled."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.contours import Contours
from sheetgen.topics.linkage.cylinder import riggings
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.hints import open_branches
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.poses import Closure, Pose
from sheetgen.topics.linkage.positions import assemble, close, close_single, crank_poses
from sheetgen.topics.linkage.ranges import position_unit, working_ranges
from sheetgen.topics.linkage.structure import Cylinder, Dyad, Group, Single, Structure

_KEPT_CANDIDATES = 64
_UNHINTED = ("linkage.warning.no_hint", "linkage.warning.no_branch")
_NEAR_DEAD_POINT = math.sin(math.radians(3))


@dataclass(frozen=True)
class Assembly:
    branches: tuple[int, ...]
    notices: tuple[Message, ...]
    cylinder: Cylinder | None = None
    """With its reach on this assembly."""
    miss: float = 0.0
    """The sum of the squared distances to the hints."""


@dataclass(frozen=True)
class _Candidate:
    branches: tuple[int, ...]
    poses: dict[int, Pose]
    miss: float = 0.0
    notices: tuple[Message, ...] = ()
    cylinder: Cylinder | None = None


def choose_assembly(mechanism: Mechanism, structure: Structure) -> Assembly:
    """A group's own `[near]` hints decide it, or else `[assembly]`.

    A group with neither takes what suits the hints of later groups; failing that, branch +1 if the rest then closes.
    """
    _check_lengths(mechanism, structure)
    # With no hints to weigh, the first choices win if they close, and the others need not be tried.
    for kept in (_KEPT_CANDIDATES,) if mechanism.near or structure.singles else (1, _KEPT_CANDIDATES):
        best = _farthest(mechanism, structure, kept)
        if len(best.branches) == len(structure.groups):
            return Assembly(best.branches, best.notices, best.cylinder, best.miss)
    if structure.singles and (mechanism.near or mechanism.assembly):
        free = _farthest(replace(mechanism, near={}, assembly={}), structure, _KEPT_CANDIDATES)
        if len(free.branches) == len(structure.groups):
            key = "near" if mechanism.near else "assembly"
            raise InputError("mechanism.error.passive_hint", key, link=structure.singles[0].links[0])
    raise _failure(mechanism, replace(structure, cylinder=best.cylinder), best)


def _farthest(mechanism: Mechanism, structure: Structure, kept: int) -> _Candidate:
    """The best assembly of as many groups as will close, found by keeping the `kept` best after each group."""
    if structure.cylinder:
        candidates = _rigged(mechanism, structure, structure.cylinder)
    else:
        candidates = [_Candidate((), crank_poses(mechanism, structure, np.array([mechanism.drive.coordinate])))]
    for group in structure.groups[len(candidates[0].branches) :]:
        grown = [later for candidate in candidates for later in _grown(mechanism, group, candidate)]
        if isinstance(group, Single):
            grown = _truly_passive(mechanism, structure, grown)
        if not grown:
            break
        candidates = sorted(grown, key=lambda c: round(c.miss / mechanism.size**2, 9))[:kept]
    return candidates[0]


def _truly_passive(mechanism: Mechanism, structure: Structure, candidates: list[_Candidate]) -> list[_Candidate]:
    """Those whose last link also fits on both sides of the given position. A group that it settles needs no hint."""
    unit = mechanism.size if mechanism.drive.sliding else 1.0
    kept = []
    for candidate in candidates:
        around = mechanism.drive.coordinate + unit * np.array([-0.1, -0.03, -0.01, 0.01, 0.03, 0.1])
        with np.errstate(all="ignore"):
            *earlier, own = assemble(mechanism, structure, candidate.branches, around)[1]
        fits = ~np.any([closure.apart(mechanism.size) for closure in (*earlier, own)], axis=0)
        # A change point or a limit may be near on one side.
        if fits[:3].all() or fits[3:].all():
            kept.append(candidate)
    groups = structure.groups[: len(kept[0].branches)] if kept else ()
    settled = [g.name for i, g in enumerate(groups) if len({candidate.branches[i] for candidate in kept}) == 1]
    return [
        replace(c, notices=tuple(n for n in c.notices if n.phrase not in _UNHINTED or n.values["group"] not in settled))
        for c in kept
    ]


def _rigged(mechanism: Mechanism, structure: Structure, cylinder: Cylinder) -> list[_Candidate]:
    """The initial link and the groups as far as the cylinder's are assembled together, as one larger group is."""
    groups, drive = structure.groups[: cylinder.group + 1], mechanism.drive
    whole = HigherGroup(tuple(sorted([structure.crank, *(link for group in groups for link in group.links)])), ())
    stated = [next((mechanism.assembly[n] for n in group.links if n in mechanism.assembly), 0) for group in groups]
    found = riggings(mechanism, structure)
    if not any(name in mechanism.near for link in whole.links for name in mechanism.links[link].points):
        found = [each for each in found if all(s in (0, b) for s, b in zip(stated, each[0], strict=True))] or found
    candidates, places = {}, {}
    for number, (branches, rigged) in enumerate(found, 1):
        at = np.array([drive.coordinate])
        poses, closures = assemble(mechanism, replace(structure, cylinder=rigged), branches, at)
        if not closures[-1].sound(mechanism.size)[0]:
            raise InputError("mechanism.error.cylinder_dead", f"{drive.key}.position", at=drive.coordinate)
        points = ((link, point) for link in whole.links for point in mechanism.links[link].points.items())
        places[number] = {name: complex(poses[link].at(local)[0]) for link, (name, local) in points}
        miss = sum(abs(place - mechanism.near[n]) ** 2 for n, place in places[number].items() if n in mechanism.near)
        doubts = (_near_dead(g, float(closure.transmission[0])) for g, closure in zip(groups, closures, strict=True))
        candidates[number] = _Candidate(branches, poses, miss, tuple(m for said in doubts for m in said), rigged)
    options = open_branches(replace(mechanism, assembly={}), whole, places)
    return [replace(candidates[n], notices=(*candidates[n].notices, *said)) for n, said in options.items()]


def _check_lengths(mechanism: Mechanism, structure: Structure) -> None:
    for group in structure.groups:
        for link in group.links:
            own, points = [pair for pair in group.pairs if link in pair.links], mechanism.links[link].points
            names = list(dict.fromkeys(pair.point for pair in own))
            hinged = len(names) == 2 and all(isinstance(pair, Hinge) for pair in own)
            if hinged and abs(points[names[0]] - points[names[1]]) <= 1e-9 * mechanism.size:
                raise InputError("linkage.error.zero_length", f"link.{link}.points", first=names[0], second=names[1])
        stated = {mechanism.assembly[link] for link in group.links if link in mechanism.assembly}
        if len(stated) > 1:
            raise InputError("linkage.error.two_branches", "assembly", group=group.name)
        if isinstance(group, Dyad) and stated - {1, -1}:
            link = next(link for link in group.links if link in mechanism.assembly)
            raise InputError("linkage.error.branch", f"assembly.{link}")


def _places(mechanism: Mechanism, group: Group, closure: Closure) -> dict[str, complex]:
    return {
        name: pose.origin.item(0) + pose.axis.item(0) * local
        for link, pose in zip(group.links, closure.poses, strict=True)
        for name, local in mechanism.links[link].points.items()
    }


def _closures(mechanism: Mechanism, group: Group, poses: dict[int, Pose]) -> dict[int, Closure]:
    """By branch. There is always a branch 1, though it may not close."""
    if isinstance(group, Dyad):
        both = close(mechanism, group, poses, np.array([1, -1]))
        return {branch: both.on_branch(branch) for branch in ((1, -1) if group.has_branches else (1,))}
    if isinstance(group, Single):
        return {1: close_single(mechanism, group, poses)}
    contours = Contours(mechanism, group)
    return {number: contours.closure(poses, found) for number, found in enumerate(contours.assemblies(poses), 1)}


def _grown(mechanism: Mechanism, group: Group, candidate: _Candidate) -> list[_Candidate]:
    closures = _closures(mechanism, group, candidate.poses)
    sound = [branch for branch, closure in closures.items() if closure.sound(mechanism.size)[0]]
    if not sound:
        return []
    places = {branch: _places(mechanism, group, closure) for branch, closure in closures.items()}
    grown = []
    for branch, said in open_branches(mechanism, group, places).items():
        closure, hints = closures[branch], mechanism.near
        if branch in sound:
            miss = sum(abs(place - hints[name]) ** 2 for name, place in places[branch].items() if name in hints)
            poses = candidate.poses | dict(zip(group.links, closure.poses, strict=True))
            notices = (*candidate.notices, *_near_dead(group, float(closure.transmission[0])), *said)
            branches = (*candidate.branches, branch)
            grown.append(_Candidate(branches, poses, candidate.miss + miss, notices, candidate.cylinder))
    return grown


def _near_dead(group: Group, sine: float) -> list[Message]:
    if sine >= _NEAR_DEAD_POINT:
        return []
    return [Message("linkage.warning.near_dead", group=group.name, angle=math.degrees(math.asin(sine)))]


def _failure(mechanism: Mechanism, structure: Structure, candidate: _Candidate) -> InputError:
    group, drive = structure.groups[len(candidate.branches)], mechanism.drive
    if isinstance(group, Single) and group.is_wedge:
        return InputError("mechanism.error.flat_wedge", "slide", link=group.links[0])
    if isinstance(group, Single):
        return group.refusal
    closure = _closures(mechanism, group, candidate.poses)[1]
    prefix, key = ("linkage.slider", "position") if drive.sliding else ("linkage.error", "angle")
    kind = Message(f"linkage.kind.{group.kind if isinstance(group, Dyad) else 'higher'}", numeral=group.kind)
    values = {"group": group.name, "kind": kind, "angle": drive.coordinate / position_unit(mechanism)}
    if not closure.apart(mechanism.size)[0]:
        cause = Message(f"linkage.dead.{group.kind if isinstance(group, Dyad) else 'higher'}")
        return InputError(f"{prefix}.dead_point", f"{drive.key}.{key}", cause=cause, **values)
    if any(len(own.links) > 2 for own in structure.groups[: len(candidate.branches) + 1]):
        nearest = _nearest_closing(mechanism, structure, candidate.branches)
        advice = Message("linkage.error.none_found" if nearest is None else f"{prefix}.assembles_near", angle=nearest)
    else:
        spans, digits = working_ranges(mechanism, structure, (*candidate.branches, 1)), 6 if drive.sliding else 1
        ranges = [Message(f"{prefix}.range", low=round(low, digits), high=round(high, digits)) for low, high in spans]
        advice = Message(f"{prefix}.assembles_at" if ranges else f"{prefix}.never_assembles", ranges=ranges)
    shortfall = 1000 * float(closure.shortfall[0])
    return InputError(f"{prefix}.apart", f"{drive.key}.{key}", shortfall=shortfall, advice=advice, **values)


def _nearest_closing(mechanism: Mechanism, structure: Structure, branches: tuple[int, ...]) -> float | None:
    """With a larger group there is no assembly to follow, so other positions are tried singly, the nearest first."""
    given = mechanism.drive.coordinate / position_unit(mechanism)
    if mechanism.drive.sliding:
        tried = [float(f"{mechanism.size / 5:.1g}") * step for step in range(-15, 16)]
    else:
        tried = [15.0 * (round(given / 15) + step) for step in range(-11, 13)]
    for position in sorted(tried, key=lambda position: abs(position - given)):
        poses, closures = assemble(mechanism, structure, branches, np.array([position * position_unit(mechanism)]))
        if all(closure.sound(mechanism.size)[0] for closure in closures):
            found = _closures(mechanism, structure.groups[len(branches)], poses)
            if any(closure.sound(mechanism.size)[0] for closure in found.values()):
                return position
    return None
