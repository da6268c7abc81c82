"""A sheet on which the user has pinned some figures: the others are packed into the rectangles left round them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import islice

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.frame import inner_frame, reserved_areas
from sheetgen.drafting.packing import Item, Leaf, Packer
from sheetgen.drafting.room import BLOCK, TURNED, Pagination, Room
from sheetgen.drafting.scales import next_lower
from sheetgen.drafting.shapes import Shape
from sheetgen.drafting.sheet import Cluster, Fixed, Ladders, Panel, Scales, panels_of

_CLEARANCE = 2.0
_LEAST_SIDE = 15.0
_MOST_PARTITIONS = 8
_MOST_REDUCTIONS = 3
"""Rungs below its ladder that a figure may lose to stay where it is pinned."""
Spot = tuple[int, Rectangle, bool]


class PinnedRoom(Room):
    def __init__(self, easel: Easel, size: tuple[float, float], pins: Mapping[str, complex]) -> None:
        super().__init__(easel, size)
        self._pins = pins
        self._packers = cache(lambda piece: Packer(piece.width, piece.height, self.gap))

    @cached_property
    def tight(self) -> Room:
        return self

    def fits(self, page: Sequence[Cluster], scales: Scales) -> bool:
        pinned, free = self._parted(page)
        if not pinned:
            return super().fits(page, scales)
        spots = self._spots(pinned, scales)
        return len(spots) == len(pinned) and self._shared_out(free, spots, scales) is not None

    def placed(self, page: Sequence[Cluster], scales: Scales) -> Iterator[tuple[str, tuple[Shape, ...]]]:
        pinned, free = self._parted(page)
        if not pinned:
            yield from super().placed(page, scales)
            return
        spots, panels = self._spots(pinned, scales), {panel.name: panel for panel in free}
        for panel, spot in zip(pinned, spots, strict=True):
            yield from self.easel.placed(panel, scales, *spot)
        for piece, items in (self._shared_out(free, spots, scales) or {}).items():
            for leaf, choice, cell, _ in self._packers(piece).place(self._with_frame(piece, items), piece):
                if leaf.name:
                    yield from self.easel.placed(panels[leaf.name], scales, choice, cell)

    def least_scales(self, clusters: Sequence[Cluster], ladders: Ladders) -> dict[str, float]:
        scales, pinned = super().least_scales(clusters, ladders), self._parted(clusters)[0]
        for _ in range(_MOST_REDUCTIONS + 1):
            if (count := len(self._spots(pinned, scales))) == len(pinned):
                return scales
            free = {key for panel in pinned[: count + 1] for key in panel.scales if not isinstance(ladders[key], Fixed)}
            scales |= {key: next_lower(scales[key]) for key in free}
        name, (width, height) = pinned[count].name, self.size
        raise InputError("input.pin_outside", f"place.{name}.at", name=name, width=width, height=height)

    def paginated(self, clusters: Sequence[Cluster], ladders: Ladders) -> Pagination:
        """The pinned figures all stay on the first sheet."""
        (pinned, free), scales = self._parted(clusters), self.least_scales(clusters, ladders)
        if not self.fits(clusters, scales):
            self.easel.draw(free, scales)
        first, rest = list(pinned), list(free)
        while rest and self.fits([*first, rest[0]], scales):
            first.append(rest.pop(0))
        if not rest:
            return Pagination(self, [first], scales)
        plain = Room(self.easel, self.size)
        plain.tight = plain  # Its pages are placed by this room, at this room's gap.
        later = plain.paginated(rest, ladders)
        return Pagination(self, [first, *later.pages], {key: min(scales[key], later.scales[key]) for key in scales})

    def _parted(self, page: Sequence[Cluster]) -> tuple[list[Panel], list[Panel]]:
        panels = list(panels_of(page))
        return [p for p in panels if p.name in self._pins], [p for p in panels if p.name not in self._pins]

    def _spots(self, pinned: Sequence[Panel], scales: Scales) -> list[Spot]:
        """For each figure up to the first that has no room at its pin."""
        frame, taken, spots = inner_frame(*self.size).grown(-_CLEARANCE), list(reserved_areas(*self.size)), []
        for panel in pinned:
            clear = [
                spot
                for spot in self.easel.around(panel, scales, self._pins[panel.name])
                if not any(map(frame.distance, spot[1].corners))
                and not any(map(spot[1].grown(_CLEARANCE).meets, taken))
            ]
            if not clear:
                break
            spots.append(min(clear, key=lambda spot: spot[1].width * spot[1].height))
            taken.append(spots[-1][1])
        return spots

    def _shared_out(
        self, free: Sequence[Panel], spots: Sequence[Spot], scales: Scales
    ) -> dict[Rectangle, list[Item]] | None:
        """In reading order if that can be kept, and otherwise each figure in the first piece that takes it."""
        obstacles = [cell.grown(self.gap) for _, cell, _ in spots]
        partitions = list(islice(_partitions([self.area], obstacles, self.gap), _MOST_PARTITIONS))
        items = [self.item(panel, scales) for panel in free]
        for in_order in (True, False):
            for pieces in partitions:
                if (shares := self._filled(pieces, items, in_order=in_order)) is not None:
                    return shares
        return None

    def _filled(
        self, pieces: Sequence[Rectangle], items: Sequence[Item], *, in_order: bool
    ) -> dict[Rectangle, list[Item]] | None:
        shares: dict[Rectangle, list[Item]] = {}
        for item in items:
            for index, piece in enumerate(pieces):
                if self._packers(piece).fits(self._with_frame(piece, [*shares.get(piece, []), item])):
                    shares.setdefault(piece, []).append(item)
                    pieces = pieces[index:] if in_order else pieces
                    break
            else:
                return None
        return shares

    def _with_frame(self, piece: Rectangle, items: Sequence[Item]) -> tuple[Item, ...]:
        """With as much of the frame's two boxes as comes into the piece's first and last corners."""
        area, (turned,), (block,) = self.area, TURNED.sizes, BLOCK.sizes

        def corner(width: float, height: float) -> list[Leaf]:
            size = min(max(width, 0.0), piece.width), min(max(height, 0.0), piece.height)
            return [Leaf("", (size,), rigid=True)] if min(width, height) > -self.gap else []

        first = corner(turned[0] - (piece.left - area.left), turned[1] - (area.top - piece.top))
        last = corner(block[0] - (area.right - piece.right), block[1] - (piece.bottom - area.bottom))
        return (*first, *items, *last)


def _partitions(pieces: Sequence[Rectangle], obstacles: Sequence[Rectangle], gap: float) -> Iterator[list[Rectangle]]:
    """The ways to cut the obstacles out of the pieces, by columns or by rows."""
    if not obstacles:
        yield [piece for piece in pieces if min(piece.width, piece.height) >= _LEAST_SIDE]
        return
    for by_columns in (True, False):
        cut = [part for piece in pieces for part in _without(piece, obstacles[0], gap, by_columns=by_columns)]
        yield from _partitions(cut, obstacles[1:], gap)


def _without(piece: Rectangle, hole: Rectangle, gap: float, *, by_columns: bool) -> list[Rectangle]:
    """In reading order, and `gap` apart."""
    if not piece.meets(hole):
        return [piece]
    left, bottom, right, top = piece.left, piece.bottom, piece.right, piece.top
    if by_columns:
        low, high = max(left, hole.left + gap), min(right, hole.right - gap)
        middle = [(low, hole.top, high, top), (low, bottom, high, hole.bottom)]
        parts = [(left, bottom, hole.left, top), *middle, (hole.right, bottom, right, top)]
    else:
        low, high = max(bottom, hole.bottom + gap), min(top, hole.top - gap)
        middle = [(left, low, hole.left, high), (hole.right, low, right, high)]
        parts = [(left, hole.top, right, top), *middle, (left, bottom, right, hole.bottom)]
    return [Rectangle(*part) for part in parts if part[2] > part[0] and part[3] > part[1]]
