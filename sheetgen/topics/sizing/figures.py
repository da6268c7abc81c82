"""The construction: the mechanism in the positions that it was sized by, with the data and the lengths dimensioned."""

import math
from dataclasses import replace
from itertools import pairwise

from sheetgen.base.geometry import Rectangle, dot, edges, foot, lesser_angle, outside_parts, unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import disc, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Arc, Drawing, Fill, Pen, outline_points
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, ground, hinge, support
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.sizing.design import Design, Mark, Sign
from sheetgen.topics.sizing.lettering import Lettering

_ROOM = 190.0, 170.0
"""For the mechanism itself; the note reduces the figure to its page."""
_LARGEST_LOCUS = 1.1
"""A circle with a radius above this share of the mechanism's extent is drawn only from A to C₁."""


def construction(desk: Desk, design: Design, lettering: Lettering) -> Drawing:
    return _Construction(desk, design, lettering).figure.finish()


def _arc(centre: complex, first: complex, second: complex, pen: Pen, more: float = 0.0) -> Arc:
    """The shorter way round, and `more` millimetres beyond each end."""
    start, end = lesser_angle(first - centre, second - centre)
    radius = abs(first - centre)
    return Arc(centre, radius, pen, start - more / radius, end + more / radius)


class _Construction:
    def __init__(self, desk: Desk, design: Design, lettering: Lettering) -> None:
        self.design, self.figure, self.lettering = design, desk.figure(), lettering
        pivot, crank = design.frame["A"], design.lengths["lAB"].value
        turns = "time_ratio" in design.traits
        shown = [design.position(i) for i in range(len(design.extremes))]
        shown += [{**design.frame, **design.between}] if design.between else []
        outline = [*(place for places in shown for place in places.values()), *(disc(pivot, crank) if turns else ())]
        outline += [place for mark in design.marks for place in mark.places]
        box = Rectangle.around(outline)
        locus = design.locus
        self.whole_locus = locus is not None and abs(locus - pivot) < _LARGEST_LOCUS * max(box.width, box.height)
        if locus is not None and self.whole_locus:
            box = Rectangle.around([*outline, locus])
        self.scale = 1 / max(box.width / _ROOM[0], box.height / _ROOM[1])
        self.dimensioner = Dimensioner(desk.scribe, 1000 / self.scale, NORMAL)
        self.shown = [{name: place * self.scale for name, place in places.items()} for places in shown]
        self.first, self.second = self.shown[:2]
        self.bold = self.shown[-1 if design.between or design.piston_sense else 0]
        self.pistons = ("D",) if design.piston_sense else ()
        self.hinges: list[complex] = []
        self.crowded: list[complex] = []
        for at in (at for each in (self.bold, *self.shown) for name, at in each.items() if name not in self.pistons):
            # Places of one hinge in two positions may be too near for two circles.
            if (gap := min((abs(at - other) for other in self.hinges), default=math.inf)) > 0.1:
                (self.hinges if gap > 2.5 * HINGE_RADIUS else self.crowded).append(at)
        self.pins = [disc(at, HINGE_RADIUS) for at in self.hinges]
        if turns:
            self.figure.add(Arc(self.first["A"], crank * self.scale, Pen.AXIS))
        for places in self.shown:
            self._position(places, Pen.MAIN if places is self.bold else Pen.COMPONENT)
        self.figure.add(*map(hinge, self.hinges), *map(dot_mark, self.crowded))
        self._paths()
        marks = [replace(mark, places=tuple(place * self.scale for place in mark.places)) for mark in design.marks]
        for mark in marks:
            self._construct(mark)
        for name in design.frame:
            height = 12.0 if self.pistons and name == "C" else 8.0
            self.figure.choose((support(self.first[name], way, height) for way in (-1j, 1j, -1, 1)), reluctance=6.0)
        self._names()
        self._dimensions(marks)

    def _text(self, label: Quantity | str) -> str:
        if isinstance(label, str):
            return f"${self.lettering.markup(label)}$"
        if label.unit == Unit.METRE:
            label = replace(label, value=1000 * label.value, unit=Unit.MILLIMETRE, digits=4)
        return replace(label, symbol=self.lettering.markup(label.symbol)).on_dimension

    def _line(self, start: complex, end: complex, pen: Pen, *covers: tuple[complex, ...]) -> None:
        for part in outside_parts(start, end, [*self.pins, *covers]):
            self.figure.line(*part, pen)

    def _position(self, places: dict[str, complex], pen: Pen) -> None:
        if self.pistons:
            self._cylinder(places, pen)
        blocks = [
            block_corners(places[name], unit(places["D"] - places["C"]) if name == "B" else self.design.guide, 14, 8)
            for name in self.design.links
            if len(name) == 1 and not self.pistons
        ]
        for start, end in (side for corners in blocks for side in edges(corners)):
            self._line(start, end, pen)
        for points in self.design.links:
            if len(points) == 2:
                start, end, is_slotted = places[points[0]], places[points[1]], points == "CD"
                if is_slotted and abs(places["B"] - start) + 12 > abs(end - start):
                    end = places["B"] + 12 * unit(end - start)
                self._line(start, end, pen, *(blocks[:1] if is_slotted else ()))

    def _cylinder(self, places: dict[str, complex], pen: Pen) -> None:
        """The piston is shown only where it is out: when it is in, it lies on the pivot."""
        pivot, along = places["C"], unit(places["B"] - places["C"])
        stroke, rod = (self.design.lengths[name].value * self.scale for name in ("H", "lBD"))
        length = min(stroke + 9, rod - 3)
        barrel = [pivot + along * corner for corner in (length + 4.5j, -4 + 4.5j, -4 - 4.5j, length - 4.5j)]
        for start, end in pairwise(barrel):
            self._line(start, end, pen)
        if pen is Pen.MAIN:
            self.figure.add(Fill(block_corners(places["D"], along, 2.5, 9), pen))

    def _construct(self, mark: Mark) -> None:
        first, *others = mark.places
        if mark.sign in (Sign.LINE, Sign.AXIS):
            self._line(first, others[0], Pen.THIN if mark.sign is Sign.LINE else Pen.AXIS)
        elif mark.sign is Sign.ARC:
            self.figure.add(*(_arc(first, *ends, Pen.AXIS) for ends in pairwise(others) if abs(ends[1] - ends[0]) > 1))
        elif mark.sign is Sign.POINT:
            self.figure.add(dot_mark(first))
            self.figure.label_point(self._text(mark.label), first)

    def _paths(self) -> None:
        design, first, second = self.design, self.first, self.second
        if "swing" in design.traits and not self.pistons:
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
            for places in self.shown:
                start, stop = (places[slider] + 4 * side + reach * along for reach in (-11, 11))
                self.figure.line(start, stop, Pen.COMPONENT)
                self.figure.add(ground(start, stop, side))
        if design.locus is not None:
            centre = design.locus * self.scale
            self.figure.add(_arc(centre, first["A"], second["C"], Pen.THIN, 10.0))
            self.figure.add(_arc(centre, second["C"], first["C"], Pen.THIN, 10.0))
            if self.whole_locus:
                self.figure.add(dot_mark(centre))
                self.figure.label_point(self._text("O"), centre)
                for places in (first, second):
                    self._line(centre, places["C"], Pen.THIN)

    def _names(self) -> None:
        for name in self.design.frame:
            clearance = 7.0 if self.pistons and name == "C" else 3.0
            self.figure.label_point(self._text(name), self.first[name], clearance=clearance)
        for index, places in enumerate(self.shown, 1):
            for name in self.design.extremes[0]:
                if name not in self.pistons or index > 1:
                    text = f"{name}_{index}" if index <= len(self.design.extremes) else name
                    clearance = 6.0 if name in (*self.design.links, *self.pistons) else 3.0
                    self.figure.label_point(self._text(text), places[name], clearance=clearance)

    def _dimensions(self, marks: list[Mark]) -> None:
        design, first, second, traits = self.design, self.first, self.second, self.design.traits
        output = design.links[-1][-1]
        for mark in marks:
            if mark.sign is Sign.LENGTH:
                self._length(mark.label, *mark.places)
            elif mark.sign is Sign.ANGLE:
                self._angle(mark.label, *mark.places)
        if "time_ratio" in traits:
            self._length(traits["stroke"], first[output], second[output])
        if len(design.frame) > 1:
            self._length(design.lengths["l" + "".join(design.frame)], *(first[name] for name in design.frame))
        for name, pivot in (("e", "A"), ("hE", "C")):
            if name in design.lengths:
                self._length(design.lengths[name], first[pivot], foot(first[pivot], first[output], design.guide))
        if "swing" in traits and not self.pistons:
            pivot, end = tuple(design.links[2])
            self._angle(traits["swing"], first[pivot], first[end], second[end])
        if "overlap" in traits and traits["overlap"].value > 1e-6 and "C" not in design.frame:
            self._angle(traits["overlap"], first["A"], first["C"], second["C"])
        for points in design.links:
            if len(points) == 2:
                text = self._text(f"l_{{{''.join(sorted(points))}}}")
                self.figure.label_line(text, self.bold[points[0]], self.bold[points[1]], optional=True)

    def _angle(self, label: Quantity | str, vertex: complex, first: complex, second: complex) -> None:
        start, end = lesser_angle(first - vertex, second - vertex)
        reach = min(abs(first - vertex), abs(second - vertex))
        self.figure.choose(
            [
                self.dimensioner.angle(
                    self._text(label.symbol if isinstance(label, Quantity) else label),
                    vertex,
                    start,
                    end,
                    max(share * reach, 8.0),
                    at,
                )
            ]
            for share in (0.3, 0.45, 0.6, 0.75, 0.88)
            for at in (0.5, 0.25, 0.75, -0.6, 1.6)
        )

    def _length(self, label: Quantity | str, start: complex, end: complex) -> None:
        """Clear of everything that lies abreast of the two points, on the side where that is nearer."""
        along = unit(end - start)
        outline = [(point - start) / along for shape in self.figure.shapes for point in outline_points(shape)]
        abreast = [point.imag for point in outline if -12 < point.real < abs(end - start) + 12]
        self.figure.choose(
            [self.dimensioner.length(self._text(label), start, end, start + 1j * along * level, at=at)]
            for level in sorted((max(abreast) + 11, min(abreast) - 11), key=abs)
            for at in (0.5, 0.3, 0.7)
        )
