"""The coordinate of a point or a link that goes to and fro, and its extreme positions."""

import math
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cached_property

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import dot, unit
from sheetgen.topics.linkage.course import Course
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.load_model import COMPASS, TURNINGS
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide, mate
from sheetgen.topics.linkage.poses import Scalars, Vectors, crosses, dots

_NOISE = 1e-9


class Path(StrEnum):
    """What the coordinate measures."""

    LINE = auto()
    ARC = auto()
    PROJECTION = auto()
    ANGLE = auto()


@dataclass(frozen=True)
class Coordinate:
    path: Path
    link: int
    point: str = ""
    direction: complex = 0j
    """Of a line or a projection, in the axes of `base`."""
    base: int = FRAME
    radius: float = 1.0
    """Of an arc."""

    @property
    def turns(self) -> bool:
        return self.path in (Path.ARC, Path.ANGLE)

    def measured(self, motion: Motion) -> tuple[Scalars, Scalars, Scalars]:
        """Its value, to within whole turns, and its two derivatives by the crank angle."""
        link, base = motion.links[self.link], motion.links[self.base]
        if self.turns:
            return self.radius * np.angle(link.pose.axis), self.radius * link.first.turn, self.radius * link.second.turn
        place, along = motion.position(self.link, self.point), base.pose.axis * self.direction
        return (
            dots(place - base.pose.origin, along),
            dots(link.first_at(place) - base.first_at(place), along),
            dots(link.second_at(place) - base.second_at(place), along),
        )


@dataclass(frozen=True)
class Stroke:
    """A coordinate over the whole course. A `way` is +1 while it grows, and −1 while it falls."""

    course: Course
    coordinate: Coordinate

    @cached_property
    def _survey(self) -> tuple[Scalars, Scalars, Scalars]:
        angles = self.course.grid()
        value, first, _ = self.coordinate.measured(self.course.motion(angles))
        return angles, np.unwrap(value, period=self._lap) if self.coordinate.turns else value, first

    @property
    def _lap(self) -> float:
        return math.tau * self.coordinate.radius

    @property
    def _noise(self) -> float:
        return _NOISE * (1.0 if self.coordinate.path is Path.ANGLE else self.course.mechanism.size)

    @property
    def is_still(self) -> bool:
        return bool(np.ptp(self._survey[1]) < self._noise)

    @property
    def revolves(self) -> bool:
        """Whether it goes right round, and so has no extreme positions."""
        value = self._survey[1]
        return self.course.limits is None and self.coordinate.turns and bool(abs(value[-1] - value[0]) > self._lap / 2)

    @property
    def net_way(self) -> int:
        """The way in which it goes round."""
        return self.course.sense * (1 if self._survey[1][-1] > self._survey[1][0] else -1)

    def measured(self, motion: Motion, angles: Scalars) -> tuple[Scalars, Scalars, Scalars]:
        """As `Coordinate.measured`, but continuous."""
        value, first, second = self.coordinate.measured(motion)
        if self.coordinate.turns:
            known, values, _ = self._survey
            periods = 0.0 if self.course.limits else np.floor((angles - known[0]) / (known[-1] - known[0]))
            rough = np.interp(angles - periods * (known[-1] - known[0]), known, values)
            value += self._lap * np.round((rough + periods * (values[-1] - values[0]) - value) / self._lap)
        return value, first, second

    @cached_property
    def reversals(self) -> Scalars:
        """The crank angles at which it turns back, rising."""
        angles, _, first = self._survey
        moving = np.abs(first) > self._noise
        angles, first = angles[moving], first[moving]
        if self.course.limits is None and len(angles):
            angles, first = np.append(angles, angles[0] + self.course.turns * math.tau), np.append(first, first[0])
        changes = np.flatnonzero(first[:-1] * first[1:] < 0)
        low, high, rows = angles[changes], angles[changes + 1], np.arange(len(changes))
        for _ in range(7 if len(changes) else 0):
            trials = np.linspace(low, high, 33, axis=1)
            rates = self.coordinate.measured(self.course.motion(trials.ravel()))[1].reshape(trials.shape)
            turned = rates[:, 1:] * first[changes, None] <= 0
            turned[:, -1] = True
            last = turned.argmax(axis=1)
            low, high = trials[rows, last], trials[rows, last + 1]
        return (low + high) / 2

    @cached_property
    def _ends(self) -> tuple[Scalars, Scalars]:
        """The crank angles at which it may be extreme, and its values there."""
        angles = np.concatenate([self.reversals, self.course.limits or [], self._turns_in_margins])
        # At a rocking limit only the position is finite.
        with np.errstate(all="ignore"):
            return angles, self.measured(self.course.motion(angles), angles)[0]

    @property
    def _turns_in_margins(self) -> list[float]:
        """Where it turns back between the reach and a limit."""
        found: list[float] = []
        for limit, edge in zip(self.course.limits or (), self.course.reach, strict=False):
            if limit != edge:
                angles = limit + (edge - limit) * np.linspace(0.01, 1.01, 400) ** 2
                first = self.coordinate.measured(self.course.motion(angles))[1]
                for i in np.flatnonzero(first[:-1] * first[1:] < -(self._noise**2)):
                    found.append(angles[i] + (angles[i + 1] - angles[i]) * first[i] / (first[i] - first[i + 1]))
        return found

    def extreme(self, way: int) -> tuple[float, float]:
        """The crank angle and the value at the end of the stroke in that way."""
        angles, values = self._ends
        index = int(np.argmax(way * values > (way * values).max() - self._noise))
        return float(angles[index]), float(values[index])

    @property
    def length(self) -> float:
        return self.extreme(1)[1] - self.extreme(-1)[1]

    def share(self, way: int, values: Scalars) -> Scalars:
        """How much of the stroke in that way lies behind each value."""
        return np.clip(way * (values - self.extreme(-way)[1]) / self.length, 0, 1)

    def place(self, way: int) -> complex:
        """Where the point is at that end."""
        link, angles = self.coordinate.link, np.array([self.extreme(way)[0]])
        local = self.course.mechanism.links[link].points[self.coordinate.point]
        return complex(self.course.assembled(angles)[0][link].at(local)[0])

    def duration(self, way: int) -> float:
        """The angle that the crank turns through, in one period, while the coordinate goes that way."""
        low, high = self.course.reach
        last = [high] if self.course.limits else self.reversals[:1] + high - low
        edges = np.concatenate([[low] if self.course.limits else [], self.reversals, last])
        angles, values, _ = self._survey
        period = None if self.course.limits else high - low
        rises = np.diff(np.interp(edges, angles, values, period=period))
        return float(np.diff(edges)[rises * self.course.sense * way > 0].sum())

    @property
    def slow_way(self) -> int:
        """0 if the two strokes take the same time."""
        excess = self.duration(1) - self.duration(-1)
        return 0 if abs(excess) < 1e-6 else 1 if excess > 0 else -1

    @property
    def far_way(self) -> int:
        """Away from the crank's pivot; 0 if neither end is the farther."""
        mechanism = self.course.mechanism
        if not self.coordinate.point or isinstance(self.course.structure.pivot, Slide):
            return 0
        pivot = mechanism.links[FRAME].points[self.course.structure.pivot.point]
        excess = abs(self.place(1) - pivot) - abs(self.place(-1) - pivot)
        return 0 if abs(excess) < 1e-6 * mechanism.size else 1 if excess > 0 else -1

    @cached_property
    def names(self) -> dict[str, int]:
        """The words of the file that can name its strokes, each with its way; the most telling first."""
        names = dict(TURNINGS) if self.coordinate.turns else {}
        if self.coordinate.point:
            chord = unit(self.place(1) - self.place(-1))
            chord = self.coordinate.direction if self.coordinate.path is Path.PROJECTION else chord
            shares = sorted(((dot(chord, side), name) for name, side in COMPASS.items()), key=lambda s: -abs(s[0]))
            names |= {name: 1 if share > 0 else -1 for share, name in shares if abs(share) > 0.1}
        return names | ({"working": self.slow_way, "return": -self.slow_way} if self.slow_way else {})

    def way(self, name: str, key: str) -> int:
        if name not in self.names:
            phrase = "loads.error.equal_strokes" if name in ("working", "return") else "loads.error.no_such_stroke"
            raise InputError(phrase, key, name=name, names=list(self.names))
        return self.names[name]


def link_stroke(course: Course, link: int) -> Stroke:
    return Stroke(course, Coordinate(Path.ANGLE, link))


def guide_stroke(course: Course, link: int, point: str, guide: Slide) -> Stroke:
    """Of a point of either link of the slide, relative to the other."""
    base = mate(guide, link)
    return Stroke(course, Coordinate(Path.LINE, link, point, course.mechanism.guide_line(guide, base)[1], base))


def point_stroke(course: Course, link: int, point: str, axis: complex = 0j) -> Stroke:
    """Along a straight path, or an arc about a fixed pivot; on any other, along `axis` or the longer of x and y."""
    mechanism = course.mechanism
    places: Vectors = course.assembled(course.grid(0.05))[0][link].at(mechanism.links[link].points[point])
    offsets = places - places[0]
    chord = complex(offsets[np.abs(offsets).argmax()])
    chord = unit(chord if chord.real + 1e-6 * chord.imag > 0 else -chord)
    if np.abs(crosses(offsets, np.full_like(offsets, chord))).max() < 1e-7 * mechanism.size:
        return Stroke(course, Coordinate(Path.LINE, link, point, chord))
    for carrier in mechanism.carriers[point]:
        points = mechanism.links[carrier].points
        if pivot := next((name for name in points if name in mechanism.links[FRAME].points), None):
            arc = Stroke(course, Coordinate(Path.ARC, carrier, point, radius=abs(points[point] - points[pivot])))
            if not (axis and arc.revolves):
                return arc
    level = abs(axis.real) > 0 if axis else np.ptp(places.real) >= np.ptp(places.imag)
    return Stroke(course, Coordinate(Path.PROJECTION, link, point, 1 + 0j if level else 1j))
