"""The numbers of the positions, along a path or a curve."""

import cmath
import math
from collections.abc import Sequence

from sheetgen.base.geometry import gathered
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, SMALL, outside
from sheetgen.drafting.obstacles import Obstacles
from sheetgen.drafting.shapes import Shape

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


def number_among(
    figure: Figure, web: Obstacles, places: Sequence[tuple[str, complex]], letter: str, *, optional: bool
) -> None:
    """Among the thin lines of the `web`, which give way to a number rather than send it off on a leader."""
    together = gathered(places[:: math.ceil(len(places) / _MOST_NUMBERS) or 1], TOGETHER)
    middle = sum(together) / len(together)
    for place, names in together.items():
        text = "$" + r",\;".join(f"{letter}_{{{name}}}" if letter else name for name in names) + "$"
        size = NORMAL if letter and len(places) < 3 else SMALL
        box, away = figure.scribe.box(text, size), cmath.phase(place - middle)
        turns = [side * step * math.pi / 6 for step in range(7) for side in (1, -1)][1:-1]
        ways = [(gap, cmath.rect(1, away + turn)) for gap in (2.2, 4.0) for turn in turns]
        options: list[list[Shape]] = [[outside(box, place + gap * way, way)] for gap, way in ways]
        costs, crossed = figure.obstacles.costs(options).tolist(), web.costs(options).tolist()
        clear = [i for i, cost in enumerate(costs) if cost < 1 and not (optional and crossed[i])]
        if clear:
            figure.add(*options[min(clear, key=lambda i: min(crossed[i], 300) / 20 + i)])
        elif not optional:
            figure.label_part(text, [place], size)
    figure.place_labels()
