"""What a sheet is made of: panels, and the ladders of scales that they may be drawn at."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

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
"""A sequence stays together on the sheet, as a plan does with its equations."""


@dataclass(frozen=True)
class Sheet:
    """Placed figures, still without the frame: that needs the number of sheets in the set."""

    size: tuple[float, float]
    figures: tuple[tuple[str, tuple[Shape, ...]], ...]


def panels_of(cluster: Cluster) -> Iterator[Panel]:
    if isinstance(cluster, Panel):
        yield cluster
    else:
        for member in cluster:
            yield from panels_of(member)


class Fixed(tuple[float]):
    """The ladder of a scale that the user has set: it is never reduced."""


class Roomy(tuple[float, ...]):
    """A ladder with one rung more, taken only if room is left when every other scale has had its share."""

    def __new__(cls, ladder: Sequence[float]) -> Roomy:
        above = min(scale for step in (1.3, 1.7, 2.1) if (scale := round_scale(1.0, ladder[-1] * step)) > ladder[-1])
        return super().__new__(cls, (*ladder, above))
