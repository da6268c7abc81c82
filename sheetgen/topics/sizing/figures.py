"""The construction: the mechanism in its two extreme positions, with the data and the lengths dimensioned."""

from sheetgen.base.geometry import Rectangle, dot, edges, foot, lesser_angle, outside_parts, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import disc, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Arc, Drawing, Pen, outline_points
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, ground, hinge, support
from sheetgen.topics.sizing.design import Design

_ROOM = 190.0, 170.0
"""For the mechanism itself; the note reduces the figure to its page."""
_LARGEST_LOCUS = 1.1
"""A circle with a radius above this share of the mechanism's extent is drawn only from A to C₁."""


def construction(desk: Desk, design: Design) -> Drawing:
    return _Construction(desk, design).figure.finish()


def _arc(centre: complex, first: complex, second: complex, pen: Pen, more: float = 0.0) -> Arc:
    """The shorter way round, and `more` millimetres beyond each end."""
    start, end = lesser_angle(first - centre, second - centre)
    radius = abs(first - centre)
    return Arc(centre, radius, pen, start - more / radius, end + more / radius)


class _Construction:
    def __init__(self, desk: Desk, design: Design) -> None:
        self.design, self.figure = design, desk.figure()
        pivot, crank = design.frame["A"], design.lengths["lAB"].value
        outline = [*design.position(0).values(), *design.extremes[1].values(), *disc(pivot, crank)]
        box = Rectangle.around(outline)
        locus = design.locus
        self.whole_locus = locus is not None and abs(locus - pivot) < _LARGEST_LOCUS * max(box.width, box.height)
        if locus is not None and self.whole_locus:
            box = Rectangle.around([*outline, locus])
        self.scale = min(_ROOM[0] / box.width, _ROOM[1] / box.height)
        self.dimensioner = Dimensioner(desk.scribe, 1000 / self.scale, NORMAL)
        self.first, self.second = ({n: p * self.scale for n, p in design.position(i).items()} for i in (0, 1))
        self.pins = [disc(place, HINGE_RADIUS) for place in (*self.first.values(), *self.second.values())]
        self.figure.add(Arc(self.first["A"], crank * self.scale, Pen.AXIS))
        self._position(self.first, Pen.MAIN)
        self._position(self.second, Pen.COMPONENT)
        self._paths()
        for name in design.frame:
            self.figure.choose((support(self.first[name], down) for down in (-1j, 1j, -1, 1)), reluctance=6.0)
        self._names()
        self._dimensions()

    def _line(self, start: complex, end: complex, pen: Pen, *covers: tuple[complex, ...]) -> None:
        for part in outside_parts(start, end, [*self.pins, *covers]):
            self.figure.line(*part, pen)

    def _position(self, places: dict[str, complex], pen: Pen) -> None:
        blocks = [
            block_corners(places[name], unit(places["D"] - places["C"]) if name == "B" else self.design.guide, 14, 8)
            for name in self.design.links
            if len(name) == 1
        ]
        for start, end in (side for corners in blocks for side in edges(corners)):
            self._line(start, end, pen)
        for points in self.design.links:
            if len(points) == 2:
                self._line(places[points[0]], places[points[1]], pen, *(blocks[:1] if points == "CD" else ()))
        self.figure.add(
            *(hinge(place) for name, place in places.items() if pen is Pen.MAIN or name not in self.design.frame)
        )

    def _paths(self) -> None:
        design, first, second = self.design, self.first, self.second
        if "swing" in design.traits:
            pivot, end = tuple(design.links[2])
            self.figure.add(_arc(first[pivot], first[end], second[end], Pen.AXIS, 8.0))
            self._line(first[end], second[end], Pen.THIN)
            reach = first[pivot] + unit(first["A"] - first[pivot]) * abs(first[end] - first[pivot]) * 1.04
            self._line(first[pivot], reach if "lAC" in design.lengths else first["A"], Pen.AXIS)
        if design.guide:
            slider, along = design.links[-1], design.guide
            ends = [foot(place, first[slider], along) for place in (*first.values(), *second.values())]
            low, high = (pick(ends, key=lambda end: dot(end, along)) for pick in (min, max))
            self._line(low - 14 * along, high + 14 * along, Pen.AXIS)
            side = 1j * along * (-1 if along.real > -1e-9 else 1)
            for places in (first, second):
                start, stop = (places[slider] + 4 * side + reach * along for reach in (-11, 11))
                self.figure.line(start, stop, Pen.COMPONENT)
                self.figure.add(ground(start, stop, side))
        if design.locus is not None:
            centre = design.locus * self.scale
            self.figure.add(_arc(centre, first["A"], second["C"], Pen.THIN, 10.0))
            self.figure.add(_arc(centre, second["C"], first["C"], Pen.THIN, 10.0))
            if self.whole_locus:
                self.figure.add(dot_mark(centre))
                self.figure.label_point("$O$", centre)
                for places in (first, second):
                    self._line(centre, places["C"], Pen.THIN)

    def _names(self) -> None:
        for name in self.design.frame:
            self.figure.label_point(f"${name}$", self.first[name], clearance=3.0)
        for index, places in enumerate((self.first, self.second), 1):
            for name in self.design.extremes[0]:
                clearance = 6.0 if name in self.design.links else 3.0
                self.figure.label_point(f"${name}_{index}$", places[name], clearance=clearance)

    def _dimensions(self) -> None:
        design, first, second = self.design, self.first, self.second
        output = design.links[-1][-1]
        self._length("H", first[output], second[output])
        if len(design.frame) > 1:
            self._length(f"l_{{{''.join(design.frame)}}}", *(first[name] for name in design.frame))
        if "e" in design.lengths or "hE" in design.lengths:
            symbol, pivot = ("e", "A") if "e" in design.lengths else ("h_{E}", "C")
            self._length(symbol, first[pivot], foot(first[pivot], first[output], design.guide))
        if "swing" in design.traits:
            pivot, end = tuple(design.links[2])
            self._angle("ψ", first[pivot], first[end], second[end])
        if "overlap" in design.traits and design.traits["overlap"].value > 1e-6:
            self._angle("θ", first["A"], first["C"], second["C"])
        for points in design.links:
            if len(points) == 2:
                self.figure.label_line(
                    f"$l_{{{''.join(sorted(points))}}}$", first[points[0]], first[points[1]], optional=True
                )

    def _angle(self, symbol: str, vertex: complex, first: complex, second: complex) -> None:
        start, end = lesser_angle(first - vertex, second - vertex)
        reach = min(abs(first - vertex), abs(second - vertex))
        self.figure.choose(
            [self.dimensioner.angle(f"${symbol}$", vertex, start, end, max(share * reach, 8.0), at)]
            for share in (0.3, 0.45, 0.6, 0.75, 0.88)
            for at in (0.5, 0.25, 0.75, -0.6, 1.6)
        )

    def _length(self, symbol: str, start: complex, end: complex) -> None:
        """Clear of everything that lies abreast of the two points, on the side where that is nearer."""
        along = unit(end - start)
        outline = [(point - start) / along for shape in self.figure.shapes for point in outline_points(shape)]
        abreast = [point.imag for point in outline if -12 < point.real < abs(end - start) + 12]
        self.figure.choose(
            [self.dimensioner.length(f"${symbol}$", start, end, start + 1j * along * level, at=at)]
            for level in sorted((max(abreast) + 11, min(abreast) - 11), key=abs)
            for at in (0.5, 0.3, 0.7)
        )
