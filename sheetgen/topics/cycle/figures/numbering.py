"""The numbers of the positions, along a path or a curve."""

import math
from collections.abc import Sequence

from sheetgen.base.geometry import gathered
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL

_MOST_NUMBERS = 25
TOGETHER = 3.0
"""Positions nearer than this on paper share a label."""


def number_places(figure: Figure, places: Sequence[tuple[str, complex]], towards: complex = 0j) -> None:
    """With no `towards`, each number goes on the side away from the rest. Of many positions, only some are named."""
    figure.add(*(dot_mark(place, 0.7) for _, place in places))
    together = gathered(places[:: math.ceil(len(places) / _MOST_NUMBERS) or 1], TOGETHER)
    for place, names in together.items():
        side = towards or place - sum(together) / len(together)
        figure.label_point("$" + r",\;".join(names) + "$", place, SMALL, towards=side)
