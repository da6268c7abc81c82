"""Marks on the drawing of a drive. Each tries several places and takes the clearest."""

import math
from collections.abc import Iterable, Sequence

from sheetgen.base.geometry import lesser_angle
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.symbols import hinge, support
from sheetgen.drafting.turning import turning
from sheetgen.formula.numbers import number

_ASIDE = 6.0
"""From the side of an angle too narrow to hold its name, to that name."""


def around(first: float, count: int = 12, step: float = math.pi / 6) -> list[float]:
    """Directions ever farther from `first`, on either side in turn."""
    return [first + step * ((index + 1) // 2) * (-1) ** index for index in range(count)]


class Marks:
    def __init__(self, figure: Figure, scale: float) -> None:
        """`scale` is millimetres per metre."""
        self.figure, self.scale = figure, scale
        self.dimensioner = Dimensioner(figure.scribe, 1e3 / scale)

    def _stated(self, symbol: str, length: float) -> str:
        return f"${symbol} = {number(1e3 * length / self.scale)}$"

    def pivot(self, name: str, centre: complex) -> None:
        self.figure.add(hinge(centre), *support(centre))
        self.figure.label_point(f"${name}$", centre, clearance=3.0, towards=-1 + 1j)

    def length(self, symbol: str, first: complex, second: complex, throughs: Iterable[complex]) -> None:
        text = self._stated(symbol, abs(second - first))
        self.figure.choose(
            [self.dimensioner.length(text, first, second, through, at=at)]
            for through in throughs
            for at in (0.5, 0.2, 0.8)
        )

    def radius(self, symbol: str, centre: complex, radius: float, angles: Sequence[float]) -> None:
        text, draw = self._stated(symbol, radius), self.dimensioner.radius
        inside = ([draw(text, centre, radius, angle, at=0.7)] for angle in angles)
        shelved = ([draw(text, centre, radius, a, -reach, shelf=True)] for reach in (9, 18, 30, 45) for a in angles)
        self.figure.choose([*inside, *shelved], 0.5)

    def angle(self, text: str, vertex: complex, first: complex, second: complex, radii: Iterable[float]) -> None:
        """The lesser angle between two directions."""
        start, end = lesser_angle(first, second)
        aside = _ASIDE / (end - start)
        self.figure.choose(
            (
                [self.dimensioner.angle(f"${text}$", vertex, start, end, radius, at)]
                for radius in radii
                for at in (0.5, 0.25, 0.75, 1 + aside / radius, -aside / radius)
            ),
            0.5,
        )

    def turning(self, text: str, centre: complex, radii: Sequence[float], towards: float, sense: float) -> None:
        turning(self.figure, f"${text}$", centre, sense, radii, towards)

    def finish(self) -> Drawing:
        return finished(self.figure)

    def axis(self, start: complex, end: complex) -> None:
        self.figure.line(start, end, Pen.AXIS)
