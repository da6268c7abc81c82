"""An arc arrow with its name, put where there is room for both."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import chain, repeat

from sheetgen.base.geometry import unit
from sheetgen.drafting.arrows import turning_arrow
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, outside
from sheetgen.drafting.shapes import Pen, Shape

_ACROSS = (20.0, 28.0, 13.0, 37.0, 48.0)
"""Radii of an arc across its link, the best first."""
_OFF_THE_LINK = 8.0
"""The cost of an arc that does not cross the link it turns."""


def turning(
    figure: Figure,
    text: str,
    centre: complex,
    sense: float,
    radii: Sequence[float],
    towards: float,
    pen: Pen = Pen.COMPONENT,
    link: complex = 0j,
) -> None:
    """An arc arrow about `centre`: in the direction `towards` if there is room, else wherever there is.

    `link` runs from `centre` along the link that turns. The arc goes across it for choice, to show whose it is.
    """
    box = figure.scribe.box(text, NORMAL)
    across = [(r, side) for r in _ACROSS if r < abs(link) - 5 for side in (sense, -sense)]
    turns = (0, 0.8, -0.8, 1.6, -1.6, 3.14, 2.4, -2.4)

    def options() -> Iterator[list[Shape]]:
        for radius, side in across:
            end = unit(link) * cmath.rect(1, math.copysign(9.2 / radius, side))
            name = outside(box, centre + radius * end, end * math.copysign(1, side) * 1j)
            yield [turning_arrow(centre, radius, cmath.phase(link), sense, pen, length=16), name]
        for radius, middle in ((r + more, towards + turn) for more in (0, 14, 28) for turn in turns for r in radii):
            name = outside(box, centre + cmath.rect(radius + 1.6, middle), cmath.rect(1, middle))
            yield [turning_arrow(centre, radius, middle, sense, pen), name]

    penalties = chain([0.0] * len(across), repeat(_OFF_THE_LINK if across else 0.0))
    figure.choose(options(), 0.5 if not across else 0.8, penalties)
