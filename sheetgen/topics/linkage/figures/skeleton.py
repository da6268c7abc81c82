"""The rods and plates that stand for one link, worked out from its points and guides. Paper millimetres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from sheetgen.base.geometry import (
    Segment,
    convex_hull,
    cross,
    dot,
    edges,
    foot,
    inside_convex,
    nearest_on_segment,
    unit,
)

GUIDE_OVERRUN = 15.0
"""How far a guide rod runs past the middle of its block."""
_TOUCH = 0.05


@dataclass
class Skeleton:
    joints: list[complex]
    plate: list[complex] = field(default_factory=list)
    rods: list[Segment] = field(default_factory=list)

    @staticmethod
    def spanning(points: Sequence[complex]) -> "Skeleton":
        """A rod through points on one line; otherwise a plate."""
        hull = convex_hull(points, _TOUCH)
        if len(hull) > 2:
            return Skeleton(list(points), plate=hull)
        return Skeleton(list(points), rods=[(hull[0], hull[-1])] if abs(hull[-1] - hull[0]) > _TOUCH else [])

    @staticmethod
    def of_block(centre: complex, along: complex, points: Sequence[complex]) -> "Skeleton":
        """A rod along the guide, with an arm at right angles to each point off it."""
        feet = [foot(point, centre, along) for point in points]
        skeleton = Skeleton.spanning([centre, *feet])
        skeleton.joints += points
        skeleton.rods += [(base, point) for base, point in zip(feet, points, strict=True) if abs(point - base) > _TOUCH]
        return skeleton

    @staticmethod
    def of_sleeve(centre: complex, along: complex, points: Sequence[complex]) -> "Skeleton":
        """A block on another link's rod. Its arms leave it sideways: along the rod they would seem fixed to that."""
        skeleton = Skeleton([centre, *points])
        for point in points:
            knee = foot(point, centre, 1j * along)
            skeleton.rods += [rod for rod in ((centre, knee), (knee, point)) if abs(rod[1] - rod[0]) > _TOUCH]
        return skeleton

    @property
    def lines(self) -> list[Segment]:
        return [*(edges(self.plate) if self.plate else []), *self.rods]

    def nearest(self, point: complex) -> complex:
        if self.plate and inside_convex(point, self.plate):
            return point
        candidates = [*self.joints, *(nearest_on_segment(point, *line) for line in self.lines)]
        return min(candidates, key=lambda candidate: abs(candidate - point))

    @property
    def is_plain(self) -> bool:
        """One rod or one plate, with its joints at its corners."""
        return (len(self.joints), len(self.rods)) == ((len(self.plate), 0) if self.plate else (2, 1))

    def move(self, joint: complex, place: complex) -> None:
        """Of a plain skeleton."""
        self.plate = [place if corner == joint else corner for corner in self.plate]
        self.rods = [(place if start == joint else start, place if end == joint else end) for start, end in self.rods]

    def straighten(self, least: float) -> None:
        """Off scale, an elbow with an arm shorter than `least` is one rod."""
        if len(self.rods) == 2 and abs(self.rods[1][1] - self.rods[1][0]) < least:
            self.move(*self.rods.pop())

    def ways(self, point: complex) -> list[complex]:
        """From `point` to the ends of the lines that it lies on."""
        lines = [line for line in self.lines if abs(nearest_on_segment(point, *line) - point) < 2 * _TOUCH]
        return [end - point for line in lines for end in line if abs(end - point) > 2 * _TOUCH]

    def reach(self, point: complex) -> None:
        """Join a point on, by the shortest rod."""
        if abs((base := self.nearest(point)) - point) > _TOUCH:
            self.rods.append((base, point))

    def carry_guide(self, block: complex, along: complex) -> None:
        """A rod under the block: from where the link meets the guide's line, or from an arm put out to it."""
        meetings = [joint for joint in self.joints if abs(cross(along, joint - block)) <= _TOUCH]
        for start, end in self.lines:
            before, after = cross(along, start - block), cross(along, end - block)
            if before * after < 0 and min(abs(before), abs(after)) > _TOUCH:
                meetings.append(start + (end - start) * before / (before - after))
        if not meetings:
            joint = min(self.joints, key=lambda joint: abs(cross(along, joint - block)))
            meetings = [foot(joint, block, along)]
            self.rods.append((joint, meetings[0]))
        root = min((dot(meeting - block, along) for meeting in meetings), key=abs)
        self.rods.append((block + along * min(root, -GUIDE_OVERRUN), block + along * max(root, GUIDE_OVERRUN)))

    def bends(self) -> Iterator[tuple[complex, complex, complex]]:
        """Where a rod ends on another line at an angle: the place, and the two ways that lead from it."""
        seen: list[complex] = []
        for first, second in combinations(self.lines, 2):
            if second not in self.rods or abs(cross(unit(first[1] - first[0]), unit(second[1] - second[0]))) < 0.1:
                continue
            for own, other in ((first, second), (second, first)):
                for corner, far in (own, own[::-1]):
                    on_other = abs(nearest_on_segment(corner, *other) - corner) <= _TOUCH
                    if on_other and all(abs(corner - place) > _TOUCH for place in seen):
                        seen.append(corner)
                        yield corner, far - corner, max(other, key=lambda end: abs(end - corner)) - corner
