"""Where each link is, for any number of crank angles at once: dyads in closed form, larger groups by continuation."""

import cmath
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from sheetgen.base.errors import InputError
from sheetgen.topics.linkage.continuation import Mask, Track
from sheetgen.topics.linkage.contours import Contours
from sheetgen.topics.linkage.higher_groups import HigherGroup
from sheetgen.topics.linkage.model import FRAME, Mechanism
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.poses import Closure, Pose, Poses, Scalars, Vectors, crosses, dots
from sheetgen.topics.linkage.structure import Cylinder, Dyad, Single, Structure
from sheetgen.topics.linkage.uniform import times, uniform

Branches = Sequence[int | NDArray[np.int_]]
_MOST_STEPS = 40
_PASSIVE_SLACK = 1e-6
"""Of the size: what a passive link may miss by, as positions near a change point are no more exact."""


def crank_poses(mechanism: Mechanism, structure: Structure, angles: Scalars) -> dict[int, Pose]:
    """The frame and the input links. For a driving slider, `angles` are its positions in metres."""
    poses = {FRAME: Pose(uniform(0j, len(angles)), uniform(1 + 0j, len(angles)))}
    for drive, (link, pair) in zip(mechanism.drives, structure.inputs.items(), strict=True):
        own = angles if link == structure.crank else np.full(len(angles), drive.coordinate)
        if isinstance(pair, Slide) and pair.radius:
            travel = own if drive.sliding else (cmath.phase(pair.direction) - own) * pair.radius
            poses[link] = _rolled(mechanism, pair, pair.through + pair.direction * travel)
        elif isinstance(pair, Slide):
            (through, along), (local, inward) = (mechanism.guide_line(pair, n) for n in (FRAME, link))
            poses[link] = _pose(through + along * own, local, uniform(complex(along / inward), len(own)))
        else:
            pivot, pin = (mechanism.links[n].points[pair.point] for n in (FRAME, link))
            poses[link] = _pose(uniform(complex(pivot), len(own)), pin, _directions(own))
    return poses


def _rolled(mechanism: Mechanism, wheel: Slide, centres: Vectors) -> Pose:
    travel = ((centres - wheel.through) / wheel.direction).real
    local = mechanism.links[wheel.link].points[wheel.point]
    return _pose(centres, local, wheel.direction * np.exp(-1j * travel / wheel.radius))


def _directions(angles: Scalars) -> Vectors:
    """By the tangent of half the angle: one call in place of a sine and a cosine, and as exact."""
    tangent = np.tan(0.5 * angles)
    share = 2 / (1 + tangent * tangent)
    return _vectors(share - 1, share * tangent)


def assemble(
    mechanism: Mechanism, structure: Structure, branches: Branches, angles: Scalars
) -> tuple[dict[int, Pose], list[Closure]]:
    """The first `len(branches)` groups at every angle.

    A dyad's branch is +1 or −1, or one of those for each angle. A larger group's is the number of its assembly at
    the drive's own angle; it counts as apart wherever the crank cannot take it from there.
    """
    if structure.cylinder:
        poses, closures = _pushed(mechanism, structure, structure.cylinder, branches, angles)
    else:
        poses, closures = crank_poses(mechanism, structure, angles), []
    for index in range(len(closures), min(len(branches), len(structure.groups))):
        group, branch = structure.groups[index], branches[index]
        if isinstance(group, Dyad):
            closures.append(close(mechanism, group, poses, branch))
        elif isinstance(group, Single):
            closures.append(close_single(mechanism, group, poses))
        else:
            closures.append(track_of(mechanism, structure, branches[: index + 1]).close(poses, angles))
        poses.update(zip(group.links, closures[-1].poses, strict=True))
    return poses, closures


def slide_position(mechanism: Mechanism, slide: Slide, poses: Poses) -> Scalars:
    """From the slide's `through` to its `point`."""
    point, guide = poses[slide.link].at(mechanism.links[slide.link].points[slide.point]), poses[slide.on]
    return dots(point - guide.at(slide.through), guide.axis * slide.direction)


def _pushed(
    mechanism: Mechanism, structure: Structure, cylinder: Cylinder, branches: Branches, positions: Scalars
) -> tuple[dict[int, Pose], list[Closure]]:
    """As far as the cylinder's group: the initial link is moved until the cylinder has each position."""
    reach, plain = cylinder.reach, replace(structure, cylinder=None)
    assert reach
    own = [*(int(np.ravel(branch)[0]) for branch in branches[: cylinder.group]), reach.branch]
    wanted = np.clip(positions, reach.positions[0], reach.positions[-1])
    cells = np.clip(np.searchsorted(reach.positions, wanted), 1, len(reach.positions) - 1)
    kept, last = reach.coordinates[cells - 1], reach.coordinates[cells]
    kept_miss, last_miss = reach.positions[cells - 1] - wanted, reach.positions[cells] - wanted
    for _ in range(_MOST_STEPS):  # The Illinois method: secants that keep the root between their ends.
        change = last_miss - kept_miss
        trial = last - last_miss * (last - kept) / np.where(change == 0, np.inf, change)
        poses, closures = assemble(mechanism, plain, own, trial)
        miss = slide_position(mechanism, cylinder.slide, poses) - wanted
        if np.abs(miss).max(initial=0.0) < 1e-14 * mechanism.size:
            break
        crossed = miss * last_miss < 0
        kept, kept_miss = np.where(crossed, last, kept), np.where(crossed, last_miss, kept_miss / 2)
        last, last_miss = trial, miss
    # Its square is nearly linear in the position, even at a dead point.
    transmission = np.sqrt(np.interp(wanted, reach.positions, reach.transmissions**2))
    closures[-1] = Closure(closures[-1].poses, np.abs(positions - wanted), transmission)
    return poses, closures


def track_of(mechanism: Mechanism, structure: Structure, branches: Branches) -> Track:
    """The path of the last of the first `len(branches)` groups, which must be a larger one."""
    *earlier, group = structure.groups[: len(branches)]
    assert isinstance(group, HigherGroup)
    carriers = set(group.bases)
    for other, branch in reversed(list(zip(earlier, branches, strict=False))):
        if carriers.intersection(other.links):
            carriers.update(other.bases)
            if np.ndim(branch):
                raise InputError("linkage.error.after_change_point", "link", group=group.name, earlier=other.name)
    key = (group, *(numbers := [int(np.ravel(branch)[0]) for branch in branches]))
    if key not in mechanism.memo:
        bases = partial(_bases, mechanism, structure, numbers[:-1])
        mechanism.memo[key] = Track(Contours(mechanism, group), bases, numbers[-1])
    track: Track = mechanism.memo[key]
    return track


def _bases(mechanism: Mechanism, structure: Structure, branches: Branches, angles: Scalars) -> tuple[Poses, Mask]:
    poses, closures = assemble(mechanism, structure, branches, angles)
    assembled = np.ones(len(angles), bool)
    for closure in closures:
        assembled &= ~closure.apart(mechanism.size)
    return poses, assembled


def close(mechanism: Mechanism, group: Dyad, poses: Poses, branch: int | NDArray[np.int_]) -> Closure:
    closure = _SOLVERS[group.kind](_Parts(mechanism, group, poses), np.asarray(branch, dtype=float))
    for side, pair in enumerate(group.pairs[::2]):
        if isinstance(pair, Slide) and pair.radius:
            own = list(closure.poses)
            own[side] = _rolled(mechanism, pair, own[side].at(mechanism.links[pair.link].points[pair.point]))
            closure = replace(closure, poses=tuple(own))
    return closure


def close_single(mechanism: Mechanism, single: Single, poses: Poses) -> Closure:
    """Placed by all but one of its constraints; the shortfall is by how much it misses that one."""
    (link,), pairs = single.links, sorted(single.pairs, key=lambda pair: isinstance(pair, Slide))
    # The link stands for both of a dyad's, which gives the geometry of its two outer pairs.
    parts = _Parts(mechanism, Dyad((link, link), (pairs[0], pairs[0], pairs[1])), poses)
    if isinstance(pairs[0], Slide):
        (first, first_along, axis), (second, second_along, other_axis) = parts.track(0, 0j), parts.track(1, 0j)
        origin, sine = _meeting(first, first_along, second, second_along)
        pose, miss = Pose(origin, axis), np.abs(axis - other_axis) * mechanism.size
    elif isinstance(pairs[1], Slide):
        start, pin = parts.pin(0)
        through, along, axis = parts.track(1, pin)
        pose, miss, sine = _pose(start, pin, axis), np.abs(crosses(along, start - through)), np.ones(len(start))
    else:
        (start, first_pin), (end, second_pin) = parts.pin(0), parts.pin(1)
        span, arm = np.abs(end - start) + 1e-30, second_pin - first_pin
        pose = _pose(start, first_pin, (end - start) / span * (abs(arm) / arm))
        miss, sine = np.abs(span - abs(arm)), np.ones(len(start))
    return Closure((pose,), miss - _PASSIVE_SLACK * mechanism.size, sine)


@dataclass(frozen=True)
class _Parts:
    """The geometry of a dyad. `side` is 0 for its first link and 1 for its second."""

    mechanism: Mechanism
    group: Dyad
    poses: Poses

    def local(self, side: int, pair: Pair) -> complex:
        return self.mechanism.links[self.group.links[side]].points[pair.point]

    def pin(self, side: int) -> tuple[Vectors, complex]:
        """The outer hinge: where it is, and where it is on the link."""
        pair, base = self.group.pairs[2 * side], self.group.bases[side]
        assert isinstance(pair, Hinge)
        return self.poses[base].at(self.mechanism.links[base].points[pair.point]), self.local(side, pair)

    def line(self, link: int, pair: Pair) -> tuple[complex, complex]:
        assert isinstance(pair, Slide)
        return self.mechanism.guide_line(pair, link)

    def offset(self, side: int, pair: Pair, local: complex) -> float:
        """How far a point of the link lies to the left of the slide's line."""
        through, direction = self.line(self.group.links[side], pair)
        return ((local - through) / direction).imag

    def track(self, side: int, local: complex) -> tuple[Vectors, Vectors, Vectors]:
        """For a link on an outer slide: a point and the direction of the path of `local`, and the link's axis."""
        pair, base = self.group.pairs[2 * side], self.group.bases[side]
        through, direction = self.line(base, pair)
        along = times(direction, self.poses[base].axis)
        start = self.poses[base].at(through) + 1j * self.offset(side, pair, local) * along
        return start, along, times(1 / self.line(self.group.links[side], pair)[1], along)


def _pose(point: Vectors, local: complex, axis: Vectors) -> Pose:
    return Pose(point - axis * local if local else point, axis)


def _vectors(x: Scalars, y: Scalars) -> Vectors:
    """`x + 1j * y` at a third of the cost. `y` gives the shape."""
    vectors = np.empty(y.shape, complex)
    vectors.real, vectors.imag = x, y
    return vectors


def _nonzero(values: Scalars) -> Scalars:
    return np.where(np.abs(values) < 1e-30, 1e-30, values)


def _rrr(parts: _Parts, branch: Scalars) -> Closure:
    (start, first_pin), (end, second_pin) = parts.pin(0), parts.pin(1)
    first_arm = parts.local(0, parts.group.pairs[1]) - first_pin
    second_arm = parts.local(1, parts.group.pairs[1]) - second_pin
    first, second = abs(first_arm), abs(second_arm)
    span = end - start
    distance = np.abs(span) + 1e-30
    inverse = 1 / distance
    along = np.minimum(np.maximum(0.5 * (distance + (first**2 - second**2) * inverse), -first), first)
    height = np.sqrt(first**2 - along**2)
    reach = span * _vectors(along * inverse, branch * height * inverse)
    poses = _pose(start, first_pin, reach * (1 / first_arm)), _pose(end, second_pin, (reach - span) * (1 / second_arm))
    shortfall = np.maximum(distance - (first + second), abs(first - second) - distance)
    return Closure(poses, shortfall, height * distance * (1 / (first * second)))


def _rrp(parts: _Parts, branch: Scalars) -> Closure:
    start, pin = parts.pin(0)
    arm, joint = parts.local(0, parts.group.pairs[1]) - pin, parts.local(1, parts.group.pairs[1])
    through, along, axis = parts.track(1, joint)
    across = crosses(along, through - start)
    run = np.sqrt(np.maximum(abs(arm) ** 2 - across**2, 0))
    reach = along * (branch * run + 1j * across)
    poses = _pose(start, pin, reach * (1 / arm)), _pose(start + reach, joint, axis)
    return Closure(poses, np.abs(across) - abs(arm), run / abs(arm))


def _rpr(parts: _Parts, branch: Scalars) -> Closure:
    (block, block_pin), (bar, bar_pin) = parts.pin(0), parts.pin(1)
    slide = parts.group.pairs[1]
    offset = parts.offset(0, slide, block_pin) - parts.offset(1, slide, bar_pin)
    span = block - bar
    distance = np.abs(span)
    run = np.sqrt(np.maximum(distance**2 - offset**2, 0))
    along = span / (branch * _nonzero(run) + 1j * offset)
    axes = [along / parts.line(link, slide)[1] for link in parts.group.links]
    poses = _pose(block, block_pin, axes[0]), _pose(bar, bar_pin, axes[1])
    # With no offset the group dies as the two pins meet, so their distance counts as well as the angle.
    return Closure(poses, abs(offset) - distance, run / np.maximum(distance, 0.1 * parts.mechanism.size))


def _meeting(first: Vectors, first_along: Vectors, second: Vectors, second_along: Vectors) -> tuple[Vectors, Scalars]:
    sine = crosses(first_along, second_along)
    return first + first_along * (crosses(second - first, second_along) / _nonzero(sine)), np.abs(sine)


def _prp(parts: _Parts, branch: Scalars) -> Closure:
    joints = [parts.local(side, parts.group.pairs[1]) for side in (0, 1)]
    first, second = parts.track(0, joints[0]), parts.track(1, joints[1])
    point, sine = _meeting(first[0], first[1], second[0], second[1])
    return Closure((_pose(point, joints[0], first[2]), _pose(point, joints[1], second[2])), np.zeros_like(sine), sine)


def _rpp(parts: _Parts, branch: Scalars) -> Closure:
    start, pin = parts.pin(0)
    slide, (block, yoke) = parts.group.pairs[1], parts.group.links
    slot_point, slot_direction = parts.line(yoke, slide)
    through, along, yoke_axis = parts.track(1, slot_point)
    slot = yoke_axis * slot_direction
    point, sine = _meeting(through, along, start - 1j * parts.offset(0, slide, pin) * slot, slot)
    poses = _pose(start, pin, slot / parts.line(block, slide)[1]), _pose(point, slot_point, yoke_axis)
    return Closure(poses, np.zeros_like(sine), sine)


_SOLVERS: dict[str, Callable[[_Parts, Scalars], Closure]] = {
    "RRR": _rrr,
    "RRP": _rrp,
    "RPR": _rpr,
    "PRP": _prp,
    "RPP": _rpp,
}
