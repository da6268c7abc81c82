"""The room inside a sheet's frame: whether panels fit it, and how they are shared among sheets if they do not."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.frame import BLOCK_WIDTH, DRAWING_BLOCK, PAPER, TURNED_BOX, inner_frame
from sheetgen.drafting.packing import Choice, Item, Leaf, Line, Packer, cornered
from sheetgen.drafting.scales import MOST_REDUCTIONS, next_lower
from sheetgen.drafting.shapes import Shape
from sheetgen.drafting.sheet import (
    Annotated,
    Cluster,
    Composed,
    Either,
    Fixed,
    Ladders,
    Panel,
    Row,
    Scales,
    Stack,
    loosened,
    panels_of,
)

_MARGIN = 7.0
_GAP = 10.0
_DEEPEST = 99
_TIGHT_GAP = 7.0
"""Between figures, where that saves a further sheet."""
TURNED = Leaf("", ((TURNED_BOX[0] - _MARGIN - 3, TURNED_BOX[1] - _MARGIN - 3),), rigid=True)
BLOCK = Leaf("", ((BLOCK_WIDTH - _MARGIN - 3, DRAWING_BLOCK - _MARGIN - 3),), rigid=True)


@dataclass(frozen=True)
class Pagination:
    room: "Room"
    pages: Sequence[Sequence[Cluster]]
    scales: Scales
    """The least ones, lowered further for any figure that would not fit a sheet alone."""

    def fits(self, scales: Scales) -> bool:
        return all(self.room.fits(page, scales) for page in self.pages)


class Room:
    def __init__(self, easel: Easel, size: tuple[float, float], gap: float = _GAP) -> None:
        self.easel, self.size, self.gap = easel, size, gap
        self.area = inner_frame(*size).grown(-_MARGIN)
        self._packer = Packer(self.area.width, self.area.height, gap)

    @cached_property
    def tight(self) -> "Room":
        return Room(self.easel, self.size, _TIGHT_GAP)

    def fits(self, page: Sequence[Cluster], scales: Scales) -> bool:
        return self._packer.fits(self._items(page, scales))

    def extent(self, page: Sequence[Cluster], scales: Scales) -> float:
        """The area that the panels cover."""
        sizes = (self.easel.sizes(panel, scales) for panel in panels_of(page))
        return sum(min(width * height for width, height in options) for options in sizes)

    def placed(self, page: Sequence[Cluster], scales: Scales) -> Iterator[tuple[str, tuple[Shape, ...]]]:
        panels = {panel.name: panel for panel in _leaves(page)}
        for leaf, choice, cell, level in self._packer.place(self._items(page, scales), self.area):
            if leaf.name:
                own = Rectangle(cell.left + leaf.shift, cell.bottom, cell.right + leaf.shift, cell.top)
                yield from self.easel.placed(panels[leaf.name], scales, choice, own, level=level)

    def least_scales(self, clusters: Sequence[Cluster], ladders: Ladders) -> dict[str, float]:
        return {name: ladder[0] for name, ladder in ladders.items()}

    def paginated(self, clusters: Sequence[Cluster], ladders: Ladders) -> Pagination:
        scales = self.least_scales(clusters, ladders)
        if not self.fits(clusters, scales):
            # No sheet is added, and no cluster parted, on the strength of a foreseen size.
            self.easel.draw(panels_of(clusters), scales)
        # A composition is given up from the inside out, so that the sheet keeps its look for as long as it can.
        levels = (_DEEPEST, 2, 1) if any(isinstance(cluster, Composed) for cluster in clusters) else ()
        stated = [[loosened(cluster, kept) for cluster in clusters] for kept in levels]
        unstated: list[list[Cluster]] = [list(map(loosened, clusters)), [*panels_of(clusters)]]
        tries = [(room, whole) for whole in stated for room in (self, self.tight)]
        for room, whole in [*tries, *product((self, self.tight), unstated)]:
            if room.fits(whole, scales):
                return Pagination(room, [whole], scales)
        pages: list[list[Cluster]] = [[]]
        for piece in [piece for cluster in clusters for piece in self._fitting(cluster, ladders, scales)]:
            if not self.fits([*pages[-1], piece], scales):
                pages.append([])
            pages[-1].append(piece)
        # Pass figures on for as long as that evens the sheets out, so that the last is not nearly empty.
        for earlier, later in reversed(list(pairwise(pages))):
            while self.extent(earlier[:-1], scales) > self.extent(later, scales):
                if not self.fits([earlier[-1], *later], scales):
                    break
                later.insert(0, earlier.pop())
        return Pagination(self, pages, scales)

    def _fitting(self, cluster: Cluster, ladders: Ladders, scales: dict[str, float]) -> Iterator[Cluster]:
        """`cluster` in pieces that each fit a sheet; a lone figure that does not has its `scales` reduced."""
        if self.fits([cluster], scales):
            yield cluster
        elif not isinstance(cluster, Panel):
            for member in cluster[:1] if isinstance(cluster, Either) else cluster:
                yield from self._fitting(member, ladders, scales)
        else:
            free = [name for name in cluster.scales if not isinstance(ladders[name], Fixed)]
            for _ in range(MOST_REDUCTIONS):
                scales |= {name: next_lower(scales[name]) for name in free}
                if self.fits([cluster], scales):
                    yield cluster
                    return
            key = ", ".join(f"style.scales.{name}" for name in cluster.scales if name not in free)
            largest = self.size == PAPER["A1"]
            raise InputError(
                "linkage.error.scale_too_large" if largest else "input.figure_too_large", key, name=cluster.name
            )

    def item(self, cluster: Cluster, scales: Scales) -> Item:
        if isinstance(cluster, Panel):
            return Leaf(cluster.name, self.easel.sizes(cluster, scales))
        if isinstance(cluster, Stack):
            return self._stack(list(panels_of(cluster)), scales)
        if isinstance(cluster, Annotated):
            figure, *rest = (self.item(panel, scales) for panel in _leaves(cluster))
            return (figure, tuple(rest)) if rest else figure
        members = tuple(self.item(member, scales) for member in cluster if member)
        if isinstance(cluster, Either):
            return Choice(members, ranked=True)
        return Line(members, isinstance(cluster, Row)) if isinstance(cluster, Composed) else members

    def _stack(self, panels: Sequence[Panel], scales: Scales) -> Line:
        """Each in its first form, and as wide as all of them are about their common axis."""
        own = [self.easel.about_axis(panel, scales) for panel in panels]
        left = min(middle - width / 2 for _, (width, _), middle in own)
        right = max(middle + width / 2 for _, (width, _), middle in own)
        barred = ((math.inf, math.inf),)
        leaves = (
            Leaf(panel.name, (*barred * choice, (right - left, height)), shift=middle - (left + right) / 2)
            for panel, (choice, (_, height), middle) in zip(panels, own, strict=True)
        )
        return Line(tuple(leaves), abreast=False, whole=True)

    def _items(self, page: Sequence[Cluster], scales: Scales) -> tuple[Item, ...]:
        """The first and the last item always land in the corners, so the frame's own boxes are packed too."""
        if len(page) == 1 and isinstance(page[0], Composed):
            # The strip beside the turned box stays empty, so that the titles of the first row are level.
            return (Line((TURNED, cornered(self.item(page[0], scales), BLOCK)), abreast=False),)
        return (TURNED, *(self.item(cluster, scales) for cluster in page), BLOCK)


def _leaves(cluster: Cluster) -> Iterator[Panel]:
    """The panels as they are placed: the aside of an annotated figure is one of its own."""
    if isinstance(cluster, Panel):
        yield cluster
    elif isinstance(cluster, Annotated):
        figure, *sketches = panels_of(cluster)
        aside = [Panel(f"{figure.name}_aside", "", figure.aside)] if figure.aside else []
        yield from (replace(figure, aside=None), *aside, *sketches)
    else:
        for member in cluster:
            yield from _leaves(member)
