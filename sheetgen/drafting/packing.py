"""Packing rectangles in reading order.

A line is a stated row or column. Any other run of neighbours may be cut in two, side by side or one over the other.
Only the arrangements that no other beats in both width and height are kept, so the search is exact and small.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple, TypeVar

from sheetgen.base.geometry import Rectangle


class Leaf(NamedTuple):
    """Something to place, in any one of its `sizes` (width, height). A rigid one takes no spare room."""

    name: str
    sizes: tuple[tuple[float, float], ...]
    rigid: bool = False
    shift: float = 0.0
    """To the right of the middle of its cell."""


@dataclass(frozen=True)
class Line:
    items: tuple[Item, ...]
    abreast: bool
    whole: bool = False
    """Its cells must be of one width, so nothing may stand beside only some of them."""


@dataclass(frozen=True)
class Choice:
    """Any one of `items`: the first that fits if they are `ranked`, or else the one that suits its cell best."""

    items: tuple[Item, ...]
    ranked: bool


Item = Leaf | Line | Choice | tuple["Item", ...]
"""A tuple keeps its items together in one rectangle."""


class Arrangement(NamedTuple):
    width: float
    height: float
    items: tuple[Item, ...]
    choice: int
    """Which size of a leaf, or which item of a choice; else how many items are in the first part."""
    abreast: bool = False
    parts: tuple[Arrangement, ...] = ()


_Join = tuple[float, float, int, bool, Arrangement, Arrangement]
"""Width, height, cut, whether abreast, and the two parts. Most are beaten at once, so they are plain tuples."""
_Sized = TypeVar("_Sized", Arrangement, _Join)


class Packer:
    def __init__(self, width: float, height: float, gap: float) -> None:
        self.width, self.height, self.gap = width, height, gap
        self._fronts: dict[tuple[Item, ...], list[Arrangement]] = {}
        self._latest: Arrangement | None = None

    def fits(self, items: tuple[Item, ...]) -> bool:
        # A search changes one size at a time, so the arrangement that fitted last often fits again.
        if self._latest:
            width, height = self._size_as(self._latest, items)
            if width <= self.width and height <= self.height:
                return True
        if front := self._front(items):
            self._latest = min(front, key=lambda a: max(a.width / self.width, a.height / self.height))
        return bool(front)

    def place(
        self, items: tuple[Item, ...], area: Rectangle, level: bool = False
    ) -> Iterator[tuple[Leaf, int, Rectangle, bool]]:
        """Each leaf, the size chosen for it, its cell, and whether it is in a line. Spare room is shared out evenly."""
        # The arrangement whose proportions are nearest the area's leaves no wide empty band.
        best = min(
            self._within(items, area), key=lambda a: max(a.width / area.width, a.height / area.height) + 0.3 * _waste(a)
        )
        only = best.items[0] if len(best.items) == 1 else None
        if isinstance(only, Leaf):
            yield only, best.choice, area, level
            return
        if isinstance(only, Choice):
            ranked = (item for item in only.items if only.ranked and self._within((item,), area))
            yield from self.place((next(ranked, only.items[best.choice]),), area, level)
            return
        parts = best.parts if only else list(_chain(best, best.abreast))
        spare = area.width - best.width if best.abreast else area.height - best.height
        shares = [
            0.0 if isinstance(leaf := part.items[0], Leaf) and leaf.rigid and not part.parts else 1.0 for part in parts
        ]
        offset = 0.0
        for part, share in zip(parts, shares, strict=True):
            length = (part.width if best.abreast else part.height) + spare * share / max(sum(shares), 1.0)
            if best.abreast:
                cell = Rectangle(area.left + offset, area.bottom, area.left + offset + length, area.top)
            else:
                cell = Rectangle(area.left, area.top - offset - length, area.right, area.top - offset)
            yield from self.place(part.items, cell, level or only is not None)
            offset += length + self.gap

    def _within(self, items: tuple[Item, ...], area: Rectangle) -> list[Arrangement]:
        return [a for a in self._front(items) if a.width <= area.width + 1e-6 and a.height <= area.height + 1e-6]

    def _size_as(self, model: Arrangement, items: tuple[Item, ...]) -> tuple[float, float]:
        """Of `items` cut as in `model`; infinite if they cannot be."""
        first = items[0]
        if len(items) == 1 and isinstance(first, Line | Choice):
            return math.inf, math.inf
        if len(items) == 1 and not isinstance(first, Leaf | Line | Choice):
            return self._size_as(model, first)
        if len(model.items) > 1 and model.choice < len(items):
            head = self._size_as(model.parts[0], items[: model.choice])
            tail = self._size_as(model.parts[1], items[model.choice :])
            if model.abreast:
                return head[0] + tail[0] + self.gap, max(head[1], tail[1])
            return max(head[0], tail[0]), head[1] + tail[1] + self.gap
        if len(items) == 1 and isinstance(first, Leaf) and not model.parts and model.choice < len(first.sizes):
            return first.sizes[model.choice]
        return math.inf, math.inf

    def _front(self, items: tuple[Item, ...]) -> list[Arrangement]:
        """The unbeaten arrangements that fit the sheet, by rising width."""
        if (front := self._fronts.get(items)) is not None:
            return front
        first = items[0]
        if len(items) > 1:
            joins = self._unbeaten(self._joins(items))
            front = [Arrangement(w, h, items, cut, abreast, (a, b)) for w, h, cut, abreast, a, b in joins]
        elif isinstance(first, Leaf):
            front = self._unbeaten([Arrangement(*size, items, index) for index, size in enumerate(first.sizes)])
        elif isinstance(first, Line):
            front = self._lined_up(first)
        elif isinstance(first, Choice):
            options = ((index, a) for index, item in enumerate(first.items) for a in self._front((item,)))
            front = self._unbeaten([Arrangement(a.width, a.height, items, index, parts=(a,)) for index, a in options])
        else:
            front = self._front(first)
        self._fronts[items] = front
        return front

    def _unbeaten(self, found: Sequence[_Sized]) -> list[_Sized]:
        front, lowest, widest = [], self.height + 1e-6, self.width + 1e-6
        for each in sorted(found, key=itemgetter(0, 1)):
            if each[1] < lowest and each[0] <= widest:
                front.append(each)
                lowest = each[1] - 1e-6
        return front

    def _lined_up(self, line: Line) -> list[Arrangement]:
        own, abreast = (line,), line.abreast
        front = [Arrangement(a.width, a.height, own, 0, abreast, (a,)) for a in self._front(line.items[:1])]
        for item in line.items[1:]:
            joins = (self._abreast if abreast else self._stacked)(front, self._front((item,)), 0)
            front = [Arrangement(w, h, own, 0, abreast, (*a.parts, b)) for w, h, _, _, a, b in self._unbeaten(joins)]
        return front

    def _joins(self, items: tuple[Item, ...]) -> list[_Join]:
        joins: list[_Join] = []
        for cut in range(1, len(items)):
            if not (head := self._front(items[:cut])) or not (tail := self._front(items[cut:])):
                return []
            joins += self._abreast(head, tail, cut)
            joins += self._stacked(head, tail, cut)
        return joins

    def _abreast(self, head: Sequence[Arrangement], tail: Sequence[Arrangement], cut: int) -> list[_Join]:
        joins: list[_Join] = []
        i, j, heads, tails, gap, widest = 0, 0, len(head), len(tail), self.gap, self.width
        while i < heads and j < tails and (width := (a := head[i]).width + (b := tail[j]).width + gap) <= widest:
            if a.height > b.height:
                joins.append((width, a.height, cut, True, a, b))
                i += 1
            else:
                joins.append((width, b.height, cut, True, a, b))
                j += 1
        return joins

    def _stacked(self, head: Sequence[Arrangement], tail: Sequence[Arrangement], cut: int) -> list[_Join]:
        joins: list[_Join] = []
        i, j, gap, tallest = len(head) - 1, len(tail) - 1, self.gap, self.height
        while i >= 0 and j >= 0 and (height := (a := head[i]).height + (b := tail[j]).height + gap) <= tallest:
            if a.width > b.width:
                joins.append((a.width, height, cut, False, a, b))
                i -= 1
            else:
                joins.append((b.width, height, cut, False, a, b))
                j -= 1
        return joins


def cornered(item: Item, corner: Leaf) -> Item:
    """With `corner` at its lower right: beside or under the whole, or any tail of its last line."""
    if isinstance(item, Choice):
        return Choice(tuple(cornered(each, corner) for each in item.items), item.ranked)
    if isinstance(item, Leaf) or (isinstance(item, Line) and item.whole):
        return (item, corner)
    if not isinstance(item, Line):
        return (*item, corner)
    items, abreast = item.items, item.abreast
    ways = [(*items[:-1], cornered(items[-1], corner)), (*items, corner)]
    ways += [(*items[:cut], Line((Line(items[cut:], abreast), corner), not abreast)) for cut in range(len(items) - 1)]
    return Choice(tuple(Line(way, abreast) for way in ways), ranked=False)


def _chain(arrangement: Arrangement, abreast: bool) -> Iterator[Arrangement]:
    """The parts that stand in one row, or in one column."""
    if len(arrangement.items) > 1 and arrangement.abreast == abreast:
        for part in arrangement.parts:
            yield from _chain(part, abreast)
    else:
        yield arrangement


def _covered(arrangement: Arrangement) -> float:
    return sum(map(_covered, arrangement.parts)) if arrangement.parts else arrangement.width * arrangement.height


def _waste(arrangement: Arrangement) -> float:
    return 1 - _covered(arrangement) / max(arrangement.width * arrangement.height, 1e-9)
