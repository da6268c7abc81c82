"""Where the pages break, where each figure goes, and how far it is reduced.

A chapter is broken as a whole, at the least cost in blank paper, reduced figures and figures kept waiting. A figure may
wait while the text goes on, but never past a heading, and it never parts a sentence or a table.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from sheetgen.note.strips import Strip

_TALLEST_RUN = 225.0
"""What is left of a page under the repeated heading of a table."""
_PAGE, _BLANK, _REDUCED, _WAITING, _SCRAP, _TABLE_BROKEN = 8.0, 120.0, 7.0, 4.0, 40.0, 1.5
"""The costs: of a page, of its being blank, of a figure at its least, and so on."""
_LEAST_FILL = 0.35
"""A chapter's last page is a scrap if it has less."""
_SLACK_TRIED = 40.0

Run = Sequence[Strip]
_State = tuple[int, int]
"""How many runs of text and how many figures are on the pages so far."""


class Filled(NamedTuple):
    strips: Sequence[Strip]
    squeeze: float
    """How much of their `give` the strips yield."""


def _height(strips: Iterable[Strip]) -> float:
    return sum(strip.height + strip.space_before for strip in strips)


def _runs(strips: Sequence[Strip]) -> Iterator[Run]:
    """Strips that must share a page."""
    run: list[Strip] = []
    for strip in strips:
        if run and (not run[-1].keep_with_next or _height([*run, strip]) - strip.give > _TALLEST_RUN):
            yield run
            run = []
        run.append(strip)
    if run:
        yield run


def broken(strips: Sequence[Strip], first_room: float, room: float, *, sparing: bool = False) -> list[Filled]:
    """If `sparing`, a page saved is worth any legible reduction of the figures."""
    chapters: list[list[Run]] = []
    for run in _runs(strips):
        if not chapters or run[0].starts_page:
            chapters.append([])
        chapters[-1].append(run)
    return [
        page
        for index, runs in enumerate(chapters)
        for page in _Chapter(runs, room if index else first_room, room).pages(_PAGE * (10 if sparing else 1))
    ]


@dataclass
class _Figure:
    strip: Strip
    earliest: int
    latest: int
    """How many runs of text come before it."""


class _Chapter:
    def __init__(self, runs: Sequence[Run], first_room: float, room: float) -> None:
        self.first_room, self.room = first_room, room
        self.text: list[Run] = []
        self.figures: list[_Figure] = []
        for run in runs:
            if run[0].figure:
                self.figures.append(_Figure(run[0], len(self.text), len(self.text)))
            else:
                self.text.append(run)
        count = len(self.text)
        bars = [i for i, run in enumerate(self.text) if run[0].heading or run[-1].figure]
        for figure in self.figures:
            figure.latest = next((bar for bar in bars if bar >= figure.earliest), count)
        self.opening = [count] * (count + 1)
        """For each run: the first from it on that a figure may stand before."""
        for i in reversed(range(count)):
            self.opening[i] = self.opening[i + 1] if self.text[i][0].joined and i not in bars else i
        self.tops = list(accumulate(map(_height, self.text), initial=0.0))
        self.gives = list(accumulate((run[-1].give for run in self.text), initial=0.0))
        self.least = [top - give for top, give in zip(self.tops, self.gives, strict=True)]

    def pages(self, page_cost: float) -> list[Filled]:
        end = len(self.text), len(self.figures)
        best: dict[_State, tuple[float, _State, float]] = {(0, 0): (0.0, (0, 0), 0.0)}
        for start in ((i, j) for i in range(end[0] + 1) for j in range(end[1] + 1)):
            if start in best and start != end:
                for state, cost, squeeze in self._pages_from(start):
                    total = best[start][0] + page_cost + cost
                    if state not in best or total < best[state][0]:
                        best[state] = total, start, squeeze
        pages: list[Filled] = []
        while end != (0, 0):
            _, start, squeeze = best[end]
            pages.insert(0, Filled(self._strips(start, end), squeeze))
            end = start
        return pages

    def _pages_from(self, start: _State) -> Iterator[tuple[_State, float, float]]:
        """Each way to fill a page: where it ends, its cost and its squeeze."""
        (i, j), count = start, len(self.text)
        whole = self.first_room if start == (0, 0) else self.room
        room = whole - (_height(self.text[i][0].continuation) if i < count else 0.0)
        give, first, found = 0.0, i, False
        for last in range(j, len(self.figures) + 1):
            if last > j:
                figure = self.figures[last - 1]
                room, give = room - _height([figure.strip]), give + figure.strip.give
                first = self.opening[max(figure.earliest, i)]
                if room + give < 0:
                    break
            limit = self.figures[last].latest if last < len(self.figures) else count
            most = min(limit, bisect_right(self.least, self.least[i] + room + give) - 1)
            for end in range(most, max(first, i + (last == j)) - 1, -1):
                slack = room - self.tops[end] + self.tops[i]
                squeeze = min(1.0, -slack / (give + self.gives[end] - self.gives[i] + 1e-9)) if slack < 0 else 0.0
                yield (end, last), self._cost(i, end, last, max(slack, 0.0) / whole) + _REDUCED * squeeze**2, squeeze
                found = True
                if slack > _SLACK_TRIED:
                    break
        if not found:
            # Nothing fits even alone, so one thing overruns the page.
            due = j < len(self.figures) and self.opening[max(self.figures[j].earliest, i)] == i
            yield (i, j + 1) if due else (i + 1, j), _BLANK, 1.0

    def _cost(self, start: int, end: int, last: int, blank: float) -> float:
        if (end, last) == (len(self.text), len(self.figures)):
            return _SCRAP * max(0.0, 1 - (1 - blank) / _LEAST_FILL)
        # A figure that lets a whole page go by is no longer near its mention.
        waiting = sum((each.earliest < end) + 6 * (each.earliest < start) for each in self.figures[last : last + 3])
        in_table = end < len(self.text) and bool(self.text[end][0].continuation)
        return _BLANK * blank**2 + _WAITING * waiting + _TABLE_BROKEN * in_table

    def _strips(self, start: _State, end: _State) -> list[Strip]:
        first = start[0]
        strips = list(self.text[first][0].continuation) if first < end[0] else []
        figures = self.figures[start[1] : end[1]]
        for index in range(first, end[0] + 1):
            strips += [figure.strip for figure in figures if self.opening[max(figure.earliest, first)] == index]
            strips += self.text[index] if index < end[0] else []
        return strips
