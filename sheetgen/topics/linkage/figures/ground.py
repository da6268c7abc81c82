"""The frame on a scheme: stands and fixed guides, each turned to where no link lies."""

import cmath
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from sheetgen.base.geometry import inside_convex, outside_parts
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Line, Pen, Shape
from sheetgen.drafting.symbols import block_corners, ground, overlap, support, support_outline, uncovered
from sheetgen.topics.linkage.figures.blocks import Block
from sheetgen.topics.linkage.figures.skeleton import Skeleton
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide

_DOWNS = (-1j, 1j, -1, 1, *(cmath.rect(1, math.radians(angle)) for angle in (-135, -45, 135, 45)))
_CLASH = 25.0
"""The cost of lying on a link."""


@dataclass
class Ground:
    figure: Figure
    blocks: Mapping[Slide, Block]
    skeletons: Collection[Skeleton]
    areas: list[Sequence[complex]] = field(default_factory=list)
    """What its parts cover."""
    handles: list[complex] = field(default_factory=list)
    """Places for the dot of its number."""
    contacts: dict[Slide, list[complex]] = field(default_factory=dict)
    """Where each block ends on its guide."""

    def draw_guide(self, slide: Slide) -> None:
        block = self.blocks[slide]
        others = [other.corners(0.6) for key, other in self.blocks.items() if key != slide]
        outwards = sorted((-1j * block.along, 1j * block.along), key=lambda way: way.imag - 0.1 * way.real)
        overruns = (7.0, 2.0) if slide.on == FRAME else (0.0,)
        places = [(way, block.size.real / 2 + more) for more in overruns for way in outwards]
        options: list[list[Shape]] = []
        areas = []
        for way, half in places:
            edge = block.centre + way * block.size.imag / 2
            start, end = edge - half * block.along, edge + half * block.along
            lines = [Line(*ends, Pen.VECTOR) for ends in outside_parts(start, end, others)]
            options.append([*lines, *uncovered(ground(start, end, way), others)])
            areas.append(block_corners(edge + 1.5 * way, block.along, 2 * half, 3.0))
        chosen = self.figure.choose(options, 4.0, (self._clashes(area, slide) for area in areas))
        way, half = places[chosen]
        edge = block.centre + way * block.size.imag / 2
        self.areas.append(areas[chosen])
        self.handles += [edge + 1.5 * way + side * (half - 2) * block.along for side in (-1, 1)]
        self.contacts[slide] = [edge + side * block.size.real * block.along for side in (-0.5, 0.5)]

    def draw_cylinder(self, slide: Slide, up: complex, head: float) -> None:
        """Two walls round a piston, closed `head` mm from its middle in the direction `up`."""
        block = self.blocks[slide]
        half, across = block.size / 2, 1j * up
        mouth, top = block.centre - up * (half.real + 3), block.centre + up * (half.real + head)
        for side in (across, -across):
            start, end = mouth + side * half.imag, top + side * half.imag
            self.figure.add(Line(start, end, Pen.VECTOR), ground(start, end, side))
            self.handles.append(end + 1.5 * side - 3 * up)
        left, right = top + across * half.imag, top - across * half.imag
        self.figure.add(Line(left, right, Pen.VECTOR), ground(left + 2.8 * across, right - 2.8 * across, up))
        self.areas.append(block_corners((mouth + top) / 2, up, abs(top - mouth), block.size.imag + 6))

    def draw_support(self, pivot: complex) -> None:
        # The stand of a swinging block reaches clear of it.
        height = 13.0 if any(inside_convex(pivot, block.corners()) for block in self.blocks.values()) else 8.0
        clashes = (self._clashes(support_outline(pivot, down, height)) for down in _DOWNS)
        down = _DOWNS[self.figure.choose((support(pivot, down, height) for down in _DOWNS), 4.0, clashes)]
        self.areas.append(support_outline(pivot, down, height))
        self.handles[:0] = [pivot + down * (height + 1.4 + side * 4j) for side in (1, -1)]

    def _clashes(self, area: Sequence[complex], own: Slide | None = None) -> float:
        crossed = sum(
            sum(abs(b - a) for a, b in outside_parts(start, end, [area])) < abs(end - start) - 0.1
            for skeleton in self.skeletons
            for start, end in skeleton.lines
        )
        blocks = [block.corners() for slide, block in self.blocks.items() if slide != own]
        plates = [skeleton.plate for skeleton in self.skeletons if skeleton.plate]
        return _CLASH * (crossed + sum(overlap(area, body) for body in [*blocks, *plates, *self.areas]))
