"""Places for the pairs of a chain that has no sizes, so that its scheme can be read."""

import cmath
import math
from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from sheetgen.base.geometry import cross, nearest_on_segment, unit
from sheetgen.topics.structure.chain import FRAME, HIGHER, Chain, Joint

Places = Mapping[str, complex]
_STARTS = 48
_SWEEPS = 150
_CONTACT = {"cam": 0.5, "flat_cam": 0.5, "point": 0.5, "gear": 0.55}
"""From a wheel's pivot to its higher pair, in lengths of an ordinary link."""
_ROLLER = 0.17


def slider_of(chain: Chain, joint: Joint) -> int:
    """Of a slide's two links, the one that is drawn as the block: a moving one, with the fewer pairs."""
    return min((link for link in joint.links if link != FRAME), key=lambda link: len(chain.of(link)))


def seats(chain: Chain) -> dict[str, str]:
    """For each pair, the one whose place it takes: a block with a single hinge sits on that hinge."""
    found = {joint.name: joint.name for joint in chain.joints}
    for joint in chain.joints:
        if joint.kind == "prismatic":
            others = [other for other in chain.of(slider_of(chain, joint)) if other != joint]
            if len(others) == 1 and others[0].kind == "revolute" and not set(others[0].links) & set(chain.idlers()):
                found[joint.name] = others[0].name
    return found


def wheel_pivot(chain: Chain, link: int) -> Joint | None:
    """The hinge of a link that is drawn round: it has that and higher pairs, and is no mere follower."""
    lower = [joint for joint in chain.of(link) if joint.kind not in HIGHER]
    higher = [joint for joint in chain.of(link) if joint.kind in HIGHER]
    if link == FRAME or len(lower) != 1 or lower[0].kind != "revolute" or not higher:
        return None
    is_round = link in chain.idlers() or all(joint.kind == "gear" or joint.links[0] == link for joint in higher)
    return lower[0] if is_round else None


def placed(chain: Chain) -> Places:
    """In lengths of an ordinary link. The user's places are kept if every pair has one."""
    seat = seats(chain)
    given = {joint.name: joint.at for joint in chain.joints if joint.at is not None}
    if len(given) == len(chain.joints):
        spans = [abs(given[a] - given[b]) for a, b in _rods(chain, seat)]
        usual = float(np.median(spans)) if spans else 0.0
        if usual and max(abs(a - b) for a in given.values() for b in given.values()) < 8 * usual:
            return {name: given[seat[name]] / usual for name in given}
    names = list(dict.fromkeys(seat.values()))
    trials = [dict(zip(names, row.tolist(), strict=True)) for row in _relaxed(*_wanted(chain, seat, names))]
    best = _upright(chain, seat, min(trials, key=lambda places: round(_clutter(chain, seat, places), 2)))
    for block, first, second in _slotted(chain, seat):
        best[block] = nearest_on_segment(best[block], best[first], best[second])
    return {name: best[seat[name]] for name in seat}


def replaced_places(chain: Chain, places: Places, replacing: Chain, ends: Mapping[str, tuple[str, ...]]) -> Places:
    """As in `chain`, so that the two schemes can be compared, unless that is crowded. `ends` are by higher pair."""
    found = dict(places)
    for joint in (joint for joint in chain.joints if joint.name in ends):
        for link, name in zip(joint.links, ends[joint.name], strict=True):
            at, pivot = places[joint.name], wheel_pivot(chain, link)
            lower = [places[other.name] - at for other in chain.of(link) if other.kind not in HIGHER]
            if pivot and link not in replacing.moving:
                found[name] = places[pivot.name]
            elif link == FRAME or not lower or (joint.kind == "flat_cam" and link == joint.links[1]):
                found[name] = at
            else:
                found[name] = at + unit(lower[0]) * (0.45 - 0.5j if pivot else 0.15)
    seat = seats(replacing)
    own = {name: found[name] for name in seat.values()}
    if min((abs(a - b) for a, b in combinations(own.values(), 2)), default=1) < 0.3:
        return placed(replacing)
    return {name: own[seat[name]] for name in seat}


def _slotted(chain: Chain, seat: Mapping[str, str]) -> Iterator[tuple[str, ...]]:
    """Each block that runs between the two ends of its slotted link, and those ends."""
    for link in chain.moving:
        nodes = _nodes(chain, seat, link)
        slots = [seat[j.name] for j in chain.of(link) if j.kind == "prismatic" and slider_of(chain, j) != link]
        if len(nodes) == 3 and len(slots) == 1:
            yield slots[0], *(name for name in nodes if name != slots[0])


def _nodes(chain: Chain, seat: Mapping[str, str], link: int) -> list[str]:
    return list(dict.fromkeys(seat[joint.name] for joint in chain.of(link)))


def _rods(chain: Chain, seat: Mapping[str, str]) -> list[tuple[str, str]]:
    return [ends for link in chain.moving for ends in combinations(_nodes(chain, seat, link), 2)]


def _wanted(chain: Chain, seat: Mapping[str, str], names: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """The distance that each two pairs should have, and how much that matters."""
    firm = dict.fromkeys(_rods(chain, seat), 1.0)
    for link in chain.moving:
        if pivot := wheel_pivot(chain, link):
            for joint in (joint for joint in chain.of(link) if joint != pivot):
                radius = _ROLLER if link in chain.idlers() else _CONTACT[joint.kind]
                firm |= dict.fromkeys([(pivot.name, joint.name), (joint.name, pivot.name)], radius)
    firm |= {(first, second): 2.05 for _, first, second in _slotted(chain, seat)}
    index = {name: number for number, name in enumerate(names)}
    lengths, weights = np.full((len(names),) * 2, np.inf), np.full((len(names),) * 2, 0.015)
    np.fill_diagonal(lengths, 0)

    def tie(first: str, second: str, length: float, weight: float) -> None:
        for i, j in ((index[first], index[second]), (index[second], index[first])):
            lengths[i, j], weights[i, j] = length, weight

    for first, second in combinations(_nodes(chain, seat, FRAME), 2):
        tie(first, second, 1.7, 0.06)
    for (first, second), length in firm.items():
        tie(first, second, length, 1 / length**2)
    for joint in (joint for joint in chain.joints if joint.kind in HIGHER):
        # Two links touch on the line between their nearest lower pairs.
        sides = [[seat[j.name] for j in chain.of(link) if j.kind not in HIGHER] for link in joint.links]
        if FRAME not in joint.links and all(len(side) == 1 for side in sides) and sides[0] != sides[1]:
            gap = sum(lengths[index[side[0]], index[joint.name]] for side in sides)
            rocks = any(
                j.kind == "revolute" and FRAME in j.links and not wheel_pivot(chain, n)
                for n in joint.links
                for j in chain.of(n)
            )
            tie(sides[0][0], sides[1][0], (0.8 if rocks else 1.02) * gap, 4.0)
    paths = lengths.copy()
    for k in range(len(names)):
        paths = np.minimum(paths, paths[:, k, None] + paths[None, k])
    return np.where(np.isfinite(lengths), lengths, 0.9 * paths), weights


def _relaxed(lengths: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Stress majorisation from evenly spread starts, the same on every machine; a row for each."""
    steps = np.arange(1, _STARTS * len(lengths) + 1).reshape(_STARTS, -1) ** 2
    places = 2 * (steps * math.sqrt(2) % 1 + 1j * (steps * math.sqrt(3) % 1))
    weights = weights * (1 - np.eye(len(lengths)))
    inverse = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)
    for _ in range(_SWEEPS):
        gaps = places[:, :, None] - places[:, None]
        places = (weights * lengths * gaps / (np.abs(gaps) + 1e-9)).sum(axis=2) @ inverse
    stress = (weights * (np.abs(places[:, :, None] - places[:, None]) - lengths) ** 2).sum(axis=(1, 2))
    return np.asarray(places[np.argsort(stress.round(3), kind="stable")])


def _clutter(chain: Chain, seat: Mapping[str, str], places: Places) -> float:
    """Links that cross, pairs that lie on other links, and hinges whose links are nearly in line."""
    rods = [(link, *ends) for link in chain.moving for ends in combinations(_nodes(chain, seat, link), 2)]
    hinges = {joint.name for joint in chain.joints if joint.kind == "revolute"}
    total = 0.0
    for (own, *first), (other, *second) in combinations(rods, 2):
        (a, b), (c, d) = ([places[name] for name in ends] for ends in (first, second))
        if not (shared := set(first) & set(second)):
            total += 3 * (
                cross(b - a, c - a) * cross(b - a, d - a) < 0 and cross(d - c, a - c) * cross(d - c, b - c) < 0
            )
        elif own != other and shared <= hinges:
            total += max(0.3 - abs(cross(unit(b - a), unit(d - c))), 0)
    for link, first_end, second_end in rods:
        for name in places.keys() - set(_nodes(chain, seat, link)):
            gap = abs(places[name] - nearest_on_segment(places[name], places[first_end], places[second_end]))
            total += 8 * max(0.45 - gap, 0)
    return total


def _upright(chain: Chain, seat: Mapping[str, str], places: Places) -> dict[str, complex]:
    """With the first pair on the left, and the frame below the links."""
    grounded = [places[name] for name in _nodes(chain, seat, FRAME)] or [*places.values()]
    start = grounded[0]
    along = unit(max(grounded, key=lambda place: abs(place - start)) - start)
    if len(grounded) == 1:
        along = unit(sum(places.values()) / len(places) - start) * cmath.rect(1, -0.8)
    for joint in (joint for joint in chain.of(FRAME) if joint.kind == "prismatic" and seat[joint.name] == joint.name):
        # A rod that slides in the frame is level or upright.
        for other in [name for name in _nodes(chain, seat, slider_of(chain, joint)) if name != joint.name][:1]:
            along *= unit(((places[other] - places[joint.name]) / along) ** 4) ** 0.25
    turned = {name: (place - start) / along for name, place in places.items()}
    below = sum(((place - start) / along).imag for place in grounded) / len(grounded)
    is_over = sum(place.imag for place in turned.values()) / len(turned) >= below - 1e-6
    return turned if is_over else {name: place.conjugate() for name, place in turned.items()}
