"""The kinematic scheme of the drive by ГОСТ 2.770, seen across its shafts and not to scale."""

from sheetgen.base.geometry import Rectangle
from sheetgen.documents.desk import Desk
from sheetgen.drafting import shaft_symbols
from sheetgen.drafting.lettering import NORMAL, Align
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline, bounds, moved
from sheetgen.drafting.symbols import block_corners
from sheetgen.topics.machine.chain import Gearing
from sheetgen.topics.machine.solution import MachineSolution
from sheetgen.topics.machine.steps import SHAFTS
from sheetgen.topics.planetary.side_view import draw_side_view
from sheetgen.topics.planetary.solution import TrainSolution

_PINION, _LARGEST, _THROW = 10.0, 36.0, 18.0


def drive_scheme(desk: Desk, machine: MachineSolution) -> Drawing:
    scheme, chain = _Scheme(desk), machine.chain
    for index, shaft in enumerate(chain.shafts):
        carried = [*shaft.stations]
        if index == machine.flywheel_shaft:
            carried.insert("motor" in carried, "flywheel")
        if "crank" in carried and "cam" in machine.apart and abs(machine.cam_ratio - 1) < 1e-9:
            carried.insert(carried.index("crank"), "cam")
        scheme.shaft(SHAFTS[index], carried, borne=bool(index) and chain.gearings[index - 1].name == "planetary")
        if index < len(chain.gearings):
            scheme.gearing(chain.gearings[index], machine.train)
    return scheme.figure.finish()


class _Scheme:
    """Drawn from left to right; `at` is the end of the shaft so far."""

    def __init__(self, desk: Desk) -> None:
        self.desk, self.figure, self.at = desk, desk.figure(), 0j
        self.way = -1j
        """Where the next pair of wheels leads. It alternates, to keep the scheme low."""

    def run(self, length: float) -> complex:
        """Lengthens the shaft, and gives the middle of the new piece."""
        self.figure.line(self.at, self.at + length, Pen.MAIN)
        self.at += length
        return self.at - length / 2

    def bearing(self) -> None:
        self.figure.add(*shaft_symbols.fixed_bearing(self.run(22.0)))

    def name(self, part: str, *places: complex) -> None:
        self.figure.label_part(self.desk.words(f"machine.part.{part}"), places)

    def box(self, centre: complex, length: float, height: float) -> None:
        self.figure.add(Polyline(block_corners(centre, 1, length, height), Pen.MAIN, closed=True))

    def shaft(self, numeral: str, carried: list[str], *, borne: bool) -> None:
        """It is `borne` if it comes out of a reducer, through a bearing of that."""
        if "motor" in carried:
            self.motor()
        elif not borne:
            self.bearing()
        self.figure.label_near(numeral, [self.run(10.0)], towards=1j)
        for part in carried:
            if part != "motor":
                getattr(self, part)()
        if carried and carried[-1] in ("flywheel", "cam", "crank"):
            self.bearing()

    def motor(self) -> None:
        centre = self.at + 11
        self.figure.add(Arc(centre, 11.0, Pen.MAIN))
        self.figure.add(self.desk.scribe.write("M", centre - 0.5j * NORMAL, NORMAL, Align.CENTRE))
        self.name("motor", centre + 8j, centre - 8j)
        self.at += 22
        self.coupling()

    def coupling(self) -> None:
        self.run(8.0)
        self.figure.add(*(Line(self.at + x - 4.5j, self.at + x + 4.5j, Pen.MAIN) for x in (0.0, 2.5)))
        self.at += 2.5

    def load(self) -> None:
        self.coupling()
        self.run(8.0)
        self.box(self.at + 13, 26.0, 20.0)
        self.name("load", self.at + 13 + 5j, self.at + 13 - 5j)
        self.at += 26

    def flywheel(self) -> None:
        centre = self.run(16.0)
        self.figure.line(centre - 22j, centre + 22j, Pen.MAIN)
        for side in (1j, -1j):
            self.box(centre + 25 * side, 9.0, 6.0)
        self.name("flywheel", centre + 25j, centre - 25j)

    def cam(self) -> None:
        self.run(8.0)
        centre = self.at + 2.5
        self.box(centre - 3j, 5.0, 20.0)
        self.figure.line(centre - 13j, centre - 44j, Pen.MAIN)
        self.figure.add(*shaft_symbols.fixed_bearing(centre - 33j, along=1j))
        self.name("cam", centre + 4j, centre - 9j)
        self.at += 5
        self.run(10.0)

    def crank(self) -> None:
        self.run(5.0)
        left, pin = self.at, self.at + 9 + 1j * _THROW
        self.figure.add(Polyline((left, pin - 9, pin + 9, left + 18), Pen.MAIN), *shaft_symbols.sleeve(pin))
        self.figure.line(pin + 1j * shaft_symbols.BEARING_GAP, pin + 24j, Pen.MAIN)
        self.name("crank", left + 18 + 0.7j * _THROW, left + 0.7j * _THROW)
        self.at += 18

    def gearing(self, gearing: Gearing, train: TrainSolution | None) -> None:
        if gearing.name == "planetary":
            self.reducer(train)
            return
        self.run(6.0)
        ratio = min(max(gearing.nominal, _PINION / _LARGEST), _LARGEST / _PINION)
        radii = (_PINION, _PINION * ratio) if ratio >= 1 else (_PINION / ratio, _PINION)
        half = 0.0 if gearing.name == "gears" else 3.5
        centres = self.at + half, self.at + half + self.way * (sum(radii) + 20 * (gearing.name == "belt"))
        for centre, radius in zip(centres, radii, strict=True):
            if gearing.name == "gears":
                self.figure.add(*shaft_symbols.wheel(centre, radius))
            else:
                self.box(centre, 2 * half, 2 * radius)
        if gearing.name == "belt":
            self.figure.line(centres[0] + self.way * radii[0], centres[1] - self.way * radii[1], Pen.MAIN)
        self.name(gearing.name, centres[1] + 0.7 * self.way * radii[1], centres[0] - 0.6 * self.way * radii[0])
        self.at, self.way = centres[1] + half, -self.way

    def reducer(self, train: TrainSolution | None) -> None:
        if train is None:
            self.box(self.at + 17, 34.0, 28.0)
            self.name("planetary", self.at + 17 + 8j, self.at + 17 - 8j)
            self.at += 34
            return
        inner = self.desk.figure()
        scale = _LARGEST / max(abs(wheel.centre) + wheel.radius for wheel in train.wheels)
        length = draw_side_view(inner, train.stages, scale, train.crossed)
        shapes = moved(inner.finish().shapes, self.at)
        own = bounds(shapes)
        housing = Rectangle(self.at.real + 4, own.bottom - 4, self.at.real + length - 4, own.top + 4)
        self.figure.add(*shapes, Polyline(housing.corners, Pen.DASHED, closed=True))
        title, above = self.desk.words("machine.part.planetary"), complex(housing.centre.real, housing.top + 3)
        self.figure.add(self.desk.scribe.write(title, above, NORMAL, Align.CENTRE))
        self.at += complex(length, train.wheels[-1].centre * scale)
