"""What a sheet is made of: panels, and the ladders of scales that they may be drawn at."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Drawing, Shape

Scales = Mapping[str, float]
Ladders = Mapping[str, Sequence[float]]
"""Each scale's rising values, the most deserving scale first."""


@dataclass(frozen=True)
class View:
    """A figure at one scale. `forms` are alternatives in different proportions, such as a wide and a tall table."""

    forms: Sequence[Drawing]
    caption: str = ""
    """Under the title: the scale."""
    remark: str = ""
    """Under the figure."""


@dataclass(frozen=True)
class Panel:
    """`draw` is called with the value of each of `scales`. Panels that name one scale share it."""

    name: str
    title: str
    draw: Callable[..., View]
    scales: tuple[str, ...] = ()
    aside: Callable[[], View] | None = None
    """Text that belongs to the figure, such as its equations: set beside it or under it, and left out of the note."""
    span: complex | None = None
    """For a figure of one scale that is slow to draw: the width and height of what it shows, at a scale of 1.

    Its size is then foreseen, and it is drawn only at the scales that seem to fit.
    """
    label: str = ""
    """What a list of figures calls it, if it has no title."""

    def values(self, scales: Scales) -> tuple[float, ...]:
        return tuple(scales[name] for name in self.scales)


Cluster = Panel | Sequence["Cluster"]
"""A plain sequence stays together on the sheet, in order, in whichever rows and columns suit its figures."""


class Composed(tuple[Cluster, ...]):
    """A cluster whose arrangement is stated. It is kept unless only giving it up brings everything on to the sheet."""

    def __new__(cls, *members: Cluster) -> Self:
        return super().__new__(cls, members)

    def __getnewargs__(self) -> tuple[Cluster, ...]:
        return tuple(self)


class Row(Composed):
    """From left to right, with the titles level."""


class Column(Composed):
    """From top to bottom."""


class Stack(Column):
    """A column of panels with x = 0 of each drawing on one vertical: graphs over a common axis."""


class Annotated(Composed):
    """A figure and its sketches. Its aside and the sketches make one block, beside the figure or under it."""


class Either(Composed):
    """Compositions of the same panels, the best first. A later one is taken if it lets the figures be larger."""


@dataclass(frozen=True)
class Sheet:
    """Placed figures, still without the frame: that needs the number of sheets in the set."""

    size: tuple[float, float]
    figures: tuple[tuple[str, tuple[Shape, ...]], ...]


def panels_of(cluster: Cluster) -> Iterator[Panel]:
    if isinstance(cluster, Panel):
        yield cluster
    else:
        for member in cluster[:1] if isinstance(cluster, Either) else cluster:
            yield from panels_of(member)


def changed(cluster: Cluster, change: Callable[[Panel], Panel | None]) -> Cluster:
    """The same composition with each panel changed or dropped, and no inner cluster left empty."""
    if isinstance(cluster, Panel):
        return change(cluster) or []
    members = [own for member in cluster if (own := changed(member, change))]
    return type(cluster)(*members) if isinstance(cluster, Composed) else members


def loosened(cluster: Cluster, kept: int = 0) -> Cluster:
    """The same panels in the same clusters, free to take any rows and columns below the `kept` outer levels."""
    if isinstance(cluster, Panel | Stack | Annotated):
        return cluster
    if isinstance(cluster, Either):
        return Either(*(loosened(member, kept) for member in cluster)) if kept > 0 else loosened(cluster[0])
    members = [loosened(member, kept - 1) for member in cluster]
    return type(cluster)(*members) if kept > 0 and isinstance(cluster, Composed) else members


class Fixed(tuple[float]):
    """The ladder of a scale that the user has set: it is never reduced."""


class Lesser(tuple[float, ...]):
    """The ladder of a scale that is raised only when every other has had its share."""


class Roomy(tuple[float, ...]):
    """A ladder with one rung more, taken only if room is left when every other scale has had its share."""

    def __new__(cls, ladder: Sequence[float]) -> Roomy:
        above = min(scale for step in (1.3, 1.7, 2.1) if (scale := round_scale(1.0, ladder[-1] * step)) > ladder[-1])
        return super().__new__(cls, (*ladder, above))
