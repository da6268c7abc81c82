"""The train seen across its shafts. Heights are to scale; distances along the shafts are not."""

import math
from collections.abc import Sequence

from sheetgen.base.geometry import unit
from sheetgen.drafting import shaft_symbols as symbols
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arc, Pen, Polyline
from sheetgen.drafting.symbols import hinge, support
from sheetgen.topics.planetary.model import Crossed, Scheme
from sheetgen.topics.planetary.train import Placed, Wheel

_WEB, _HUB, _CROSSED = 12.0, 13.0, 9.0


def draw_side_view(
    figure: Figure,
    stages: Sequence[Placed],
    scale: float,
    ends: Sequence[tuple[Crossed, int, float]] = (),
    *,
    compact: bool = False,
) -> float:
    """From x = 0 to the x returned. `ends` are as `TrainSolution.crossed` gives them."""
    view = _SideView(figure, scale, compact)
    if ends and ends[0][1] == 1:
        view.crossed(*ends[0][:2], 0j)
    for placed in stages:
        if placed.sized.stage.is_open:
            return view.open_stage(placed)
        if placed.carrier:
            view.planetary(placed)
        else:
            for row in placed.sized.stage.rows:
                view.row([placed.wheels[i] for i in row])
    view.shaft_to(end := view.clear + view.shaft)
    if ends and ends[-1][1] > 1:
        view.crossed(*ends[-1][:2], complex(end, view.start.imag))
        return end + 4 * _CROSSED
    return end


class _SideView:
    def __init__(self, figure: Figure, scale: float, compact: bool) -> None:
        self.figure, self.scale = figure, scale
        self.shaft, self.planes = (20.0, 26.0) if compact else (34.0, 36.0)
        self.start = 0j
        """Where the shaft that drives the next wheel begins."""
        self.clear = 0.0
        """Nothing is drawn to the right of this yet."""

    def crossed(self, end: Crossed, number: int, at: complex) -> None:
        """At an end `at` of a level shaft, not to scale. The other shaft is upright, or square to the paper."""
        figure, leads, size = self.figure, number == 1, _CROSSED
        if end.scheme is Scheme.BEVEL:
            way = -1 if leads else 1
            hub = at + way * size + 1.6j * size
            figure.add(*symbols.bevel(at, 1.6j * size, way), *symbols.bevel(hub, size, -1j))
            figure.line(hub, hub + 26j, Pen.MAIN)
            figure.add(*symbols.fixed_bearing(hub + 15j, along=1j))
            spots = [hub + way * size / 2, at - 1j * size][::-way]
        elif leads:
            spots = [at + 3.1j * size + 0.3 * size, at - 1.5j * size]
            figure.add(
                *symbols.wheel(at, 2.4 * size), Arc(at + 3.1j * size, 0.7 * size, Pen.MAIN), hinge(at + 3.1j * size)
            )
        else:
            centre = at + 1.3 * size - 2.9j * size
            figure.add(*symbols.worm(at + 1.3 * size, 1.3 * size, 0.5 * size), Arc(centre, 2.4 * size, Pen.AXIS))
            figure.add(hinge(centre), *support(centre))
            spots = [at + 2 * size + 0.3j * size, centre + 2.4 * size]
        for index, spot in enumerate(spots):
            figure.label_part(f"${number + index}$", [spot])

    def open_stage(self, placed: Placed) -> float:
        """The carrier's shaft turns in the hollow sun."""
        (sun, planet), figure = placed.wheels, self.figure
        arm = self.clear + self.shaft
        x = arm + self.planes / 2
        self.shaft_to(x + _HUB)
        self.central(placed, sun, x, _HUB)
        self.turning(planet, x, x)
        pin, root = self.centre(planet, arm), self.centre(sun, arm)
        figure.line(pin - 8, self.centre(planet, x + 14), Pen.MAIN)
        figure.add(*symbols.sleeve(pin), Polyline((pin + unit(root - pin) * symbols.BEARING_GAP, root), Pen.MAIN))
        figure.label_part(f"${placed.carrier}$", [root + (pin - root) * share for share in (0.5, 0.7, 0.3)])
        return x + 14

    def central(self, placed: Placed, wheel: Wheel, x: float, hub: float) -> None:
        """The wheel that is held, or that is the second input: then on a hollow shaft `hub` long (signed)."""
        centre, radius = self.centre(wheel, x), wheel.radius * self.scale
        away = 1.0 if wheel.centre > placed.planets[0].centre else -1.0
        if placed.sized.held_omega:
            web = math.copysign(self.planes / 2 + 12, hub) if wheel.internal else 0.0
            self.figure.add(*symbols.hollow_wheel(centre, radius, web, math.copysign(6, hub)))
        else:
            self.figure.add(
                *(
                    symbols.fixed_ring(centre, radius, (-1j * away,))
                    if wheel.internal
                    else symbols.fixed_wheel(centre, radius, hub)
                )
            )
        rim = 1 + symbols.RIM_GAP / 2 / radius
        self.number(wheel, x, [away * share for share in ((-rim,) if wheel.internal else (0.6, 0.8, 0.4))])

    def shaft_to(self, x: float) -> None:
        self.figure.line(self.start, complex(x, self.start.imag), Pen.MAIN)
        self.figure.add(*symbols.fixed_bearing(complex(self.clear + self.shaft / 2, self.start.imag)))

    def centre(self, wheel: Wheel, x: float) -> complex:
        return complex(x, wheel.centre * self.scale)

    def turning(self, wheel: Wheel, x: float, web: float) -> None:
        centre, radius = self.centre(wheel, x), wheel.radius * self.scale
        self.figure.add(*(symbols.ring(centre, radius, web) if wheel.internal else symbols.wheel(centre, radius)))
        self.number(wheel, web if wheel.internal else x)

    def number(self, wheel: Wheel, x: float, shares: Sequence[float] = (0.6, -0.6, 0.8, -0.8, 0.4, -0.4)) -> None:
        centre = self.centre(wheel, x)
        self.figure.label_part(f"${wheel.name}$", [centre + 1j * wheel.radius * self.scale * s for s in shares])

    def row(self, wheels: Sequence[Wheel]) -> None:
        first, *idlers, last = wheels
        entry = self.clear + self.shaft
        x = entry + _WEB * first.internal
        leaving = x + _WEB * last.internal
        self.shaft_to(entry)
        self.turning(first, x, entry)
        self.turning(last, x, leaving)
        side = 1 if first.internal else -1
        for idler in idlers:
            centre = self.centre(idler, x)
            self.turning(idler, x, x)
            self.figure.line(centre, centre + side * 25, Pen.MAIN)
            self.figure.add(*symbols.fixed_bearing(centre + side * self.shaft / 2))
        self.start, self.clear = self.centre(last, leaving), leaving

    def planetary(self, placed: Placed) -> None:
        """Laid out from the turning central wheel to the carrier's shaft, and mirrored when the carrier drives."""
        stage, figure = placed.sized.stage, self.figure
        central, fixed = (placed.wheels[i] for i in stage.centrals)
        planets = placed.wheels[1:-1][:: -1 if stage.first_fixed else 1]
        # A fixed sun is hollow, and the carrier's shaft leaves through it; a fixed ring stands before the carrier.
        near = _WEB * central.internal + (self.planes / 2 if len(planets) == 1 and not fixed.internal else 0.0)
        far = near + self.planes * (len(planets) - 1)
        arm = far + (self.planes / 2 if fixed.internal else -self.planes / 2)
        width = arm + 18 * bool(placed.sized.held_omega) if fixed.internal else far + _HUB
        left, sense = self.clear + self.shaft, -1 if stage.carrier_drives else 1
        origin = left + width * stage.carrier_drives
        near, far, arm = (origin + sense * x for x in (near, far, arm))

        self.shaft_to(arm if stage.carrier_drives else origin)
        self.turning(central, near, origin)
        for planet, x in zip(planets, (near, far), strict=False):
            self.turning(planet, x, x)
        self.central(placed, fixed, far, sense * _HUB)
        away = 1.0 if fixed.centre > planets[0].centre else -1.0
        pin, root = self.centre(planets[0], arm), self.centre(fixed, arm)
        ends = (min(near, far, arm - 8), max(near, far, arm + 8))
        figure.line(complex(ends[0], pin.imag), complex(ends[1], pin.imag), Pen.MAIN)
        figure.add(*symbols.sleeve(pin), Polyline((pin + 1j * away * symbols.BEARING_GAP, root), Pen.MAIN))
        figure.label_part(f"${placed.carrier}$", [root + (pin - root) * share for share in (0.5, 0.7, 0.3)])
        self.start, self.clear = complex(origin if stage.carrier_drives else arm, root.imag), left + width
