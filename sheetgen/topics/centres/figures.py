"""The mechanism with its centres, the lines that find them, and the velocities of its points."""

import cmath
import math
from collections.abc import Iterable, Sequence

from sheetgen.base.geometry import Rectangle, cross, dot, gathered, outside_parts, unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import SHORTEST_ARROW, arrow, arrowhead, disc, dot_mark
from sheetgen.drafting.shapes import Arc, Pen
from sheetgen.drafting.sheet import View
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.drafting.turning import turning
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.centres.kennedy import Centre
from sheetgen.topics.centres.rates import Rate
from sheetgen.topics.centres.solution import CentresSolution
from sheetgen.topics.centres.steps import Names
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.figures.plotting import undrawn

_REACH = 0.9
"""A centre farther from the mechanism than this many times its extent is left off the paper."""
_MARGIN = 34.0
_RING = 3.0


def window(solution: CentresSolution) -> Rectangle:
    """Round the mechanism and the centres near enough to be drawn, in metres."""
    posture = solution.posture
    points = [posture.point(name) for name in posture.mechanism.carriers]
    box, reach = Rectangle.around(points), _REACH * posture.extent(posture.structure.order)
    places = [centre.place for centre in solution.constructed if centre.place is not None]
    return Rectangle.around([*points, *(place for place in places if box.distance(place) <= reach)])


def centres_figure(desk: Desk, solution: CentresSolution, names: Names, scale: float, speed_scale: float) -> View:
    plan = _Plan(desk, solution, names, scale)
    short = plan.velocities(speed_scale)
    plan.annotate()
    far = [f"${names.symbol(c)}$" for c in solution.constructed if c.place is not None and not plan.shows(c)]
    remarks = [desk.words("centres.sheet.off_paper", names=", ".join(far)) if far else "", undrawn(desk, short)]
    caption = desk.scale_caption(("l", scale, Unit.METRE), ("v", speed_scale, Unit.VELOCITY))
    return View([plan.figure.finish()], caption, "\n".join(filter(None, remarks)))


def _inside(box: Rectangle, through: complex, along: complex) -> tuple[float, float]:
    """From where to where, counted from `through`, a line is within the box."""
    low, high = -math.inf, math.inf
    for start, rate, sides in (
        (through.real, along.real, (box.left, box.right)),
        (through.imag, along.imag, (box.bottom, box.top)),
    ):
        if abs(rate) > 1e-9:
            enter, leave = sorted((side - start) / rate for side in sides)
            low, high = max(low, enter), min(high, leave)
        elif not sides[0] <= start <= sides[1]:
            return 0.0, 0.0
    return low, high


class _Plan:
    def __init__(self, desk: Desk, solution: CentresSolution, names: Names, scale: float) -> None:
        self.solution, self.names, self.scale = solution, names, scale
        self.figure = desk.figure()
        self.scheme = whole_scheme(self.figure, names.notation, scale)
        self.paper = Rectangle.around(corner * scale for corner in window(solution).corners).grown(_MARGIN)
        self.centres = list(dict.fromkeys([*(rate.centre for rate in solution.rates.values()), *solution.constructed]))
        self.covers = [disc(self.scheme.at(name), HINGE_RADIUS) for name in self.scheme.hinges]
        self.covers += [disc(self._at(centre), _RING) for centre in self.centres if self.shows(centre)]
        self.drawn: list[tuple[complex, complex]] = []
        self.exits: list[tuple[complex, complex, list[Centre]]] = []
        self.scheme.name_guides()
        for centre in solution.constructed:
            for ends in centre.lines if len(centre.lines) == 2 else ():
                self._construction_line(centre, ends)
        for rate in solution.rates.values():
            self._radii(rate)

    def shows(self, centre: Centre) -> bool:
        return centre.place is not None and self.paper.grown(-8).distance(centre.place * self.scale) == 0

    def _at(self, centre: Centre) -> complex:
        assert centre.place is not None
        return centre.place * self.scale

    def _line(self, start: complex, end: complex, pen: Pen) -> None:
        self.drawn.append((start, end))
        for part in outside_parts(start, end, self.covers):
            self.figure.line(*part, pen)

    def _construction_line(self, centre: Centre, ends: Sequence[Centre]) -> None:
        """Through the three centres, as far as the paper goes; where it leaves, it points to those beyond."""
        finite = sorted(
            (c for c in (*ends, centre) if c.place is not None), key=lambda c: self.paper.distance(self._at(c))
        )
        if not finite:
            return
        through = self._at(finite[0])
        infinite = [c.direction for c in (centre, *ends) if c.place is None]
        along = infinite[0] if infinite else unit(max((self._at(c) - through for c in finite), key=abs))
        stations = {c: dot(self._at(c) - through, along) for c in finite}
        if centre.place is None:
            stations[centre] = math.copysign(math.inf, along.imag + 0.1 * along.real)
        enter, leave = _inside(self.paper, through, along)
        low, high = max(enter, min(stations.values())), min(leave, max(stations.values()))
        if high - low < 1:
            return
        self._line(through + low * along, through + high * along, Pen.THIN)
        for sense, end in ((-1, low), (1, high)):
            beyond = [c for c, at in stations.items() if not self.shows(c) and sense * (at - (low + high) / 2) > 0]
            if beyond:
                self._leave(through + end * along, sense * along, beyond)

    def _leave(self, place: complex, way: complex, centres: list[Centre]) -> None:
        for other, _, listed in self.exits:
            if abs(other - place) < 1:
                listed += [centre for centre in centres if centre not in listed]
                return
        self.exits.append((place, way, centres))
        self.figure.add(arrowhead(place, way, 4.0, Pen.THIN))

    def _radii(self, rate: Rate) -> None:
        """From a constructed centre to the link's other points, whose speeds are in proportion to them."""
        if rate.centre.lines and self.shows(rate.centre):
            centre = self._at(rate.centre)
            for name in self.solution.posture.mechanism.links[rate.link].points:
                point = self.scheme.at(name)
                if not any(_covered(centre, point, *line) for line in self.drawn):
                    self._line(centre, point, Pen.DASHED)

    def velocities(self, speed_scale: float) -> list[str]:
        """Returns the symbols of those too short to draw."""
        together: dict[tuple[complex, complex], list[str]] = {}
        for name, velocity in self.solution.velocities.items():
            tail, span = self.scheme.at(name), velocity * speed_scale
            key = next((k for k in together if abs(k[0] - tail) + abs(k[1] - span) < 0.5), (tail, span))
            together.setdefault(key, []).append(rf"\vec{{v}}_{{{name_markup(name)}}}")
        short = []
        for (tail, span), symbols in together.items():
            if abs(span) >= SHORTEST_ARROW + HINGE_RADIUS:
                way, tip = unit(span), tail + span
                self.figure.add(arrow(tail + HINGE_RADIUS * way, tip))
                self.figure.label_near(_listed(symbols), [tip, tip - 4 * way, tip - 8 * way], towards=way)
            elif abs(span) > 1e-6:
                short += symbols
        return short

    def annotate(self) -> None:
        marked = {centre for _, _, centres in self.exits for centre in centres}
        for centre in self.centres:
            if centre.slide and centre not in marked:
                self._slide_centre(centre, self.scheme.at(centre.slide.point))
        for place, way, centres in self.exits:
            texts = [self.names.symbol(c) + "→∞" if c.place is None else self.names.symbol(c) for c in centres]
            self.figure.label_near(_listed(texts), [place], towards=way)
        shown = [centre for centre in self.centres if self.shows(centre)]
        for centre in shown:
            self.figure.add(Arc(self._at(centre), _RING, Pen.COMPONENT))
            if all(abs(self._at(centre) - self.scheme.at(name)) > 1 for name in self.scheme.names):
                self.figure.add(dot_mark(self._at(centre), 0.9))
        for rate in self.solution.rates.values():
            self._turning(rate)
        labels = [(name_markup(name), self.scheme.at(name)) for name in self.scheme.names]
        labels += [(self.names.symbol(centre), self._at(centre)) for centre in shown]
        for place, symbols in gathered(labels, 0.5).items():
            self.scheme.label_at(_listed(symbols), place)
        self.scheme.number_links()

    def _slide_centre(self, centre: Centre, block: complex) -> None:
        ways = (centre.direction, -centre.direction)
        way = ways[self.figure.choose([arrow(block + 8 * way, block + 30 * way, Pen.THIN)] for way in ways)]
        self.figure.label_near(f"${self.names.symbol(centre)}→∞$", [block + 30 * way], towards=way)

    def _turning(self, rate: Rate) -> None:
        if abs(rate.omega) > 1e-9:
            middle = self.scheme.middle(rate.link)
            centre = self._at(rate.centre) if self.shows(rate.centre) else middle
            towards = cmath.phase(middle - centre) if abs(middle - centre) > 1 else math.pi / 2
            turning(self.figure, f"$ω_{{{rate.link}}}$", centre, rate.omega, (15, 21, 27, 48), towards)


def _listed(symbols: Iterable[str]) -> str:
    return "$" + r",\;".join(symbols) + "$"


def _covered(first: complex, second: complex, start: complex, end: complex) -> bool:
    along = unit(end - start)
    return all(
        abs(cross(along, point - start)) < 0.1 and -0.1 < dot(along, point - start) < abs(end - start) + 0.1
        for point in (first, second)
    )
