"""The sketch of the one-link dynamic model."""

import cmath
import math

from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.shapes import Pen, Polyline
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.symbols import HINGE_RADIUS, block_corners, ground, hinge, support
from sheetgen.topics.cycle.model import Model


def model_panel(desk: Desk, model: Model) -> Panel:
    def draw() -> View:
        figure = desk.figure()
        (_sliding if model.reference.sliding else _turning)(figure, model)
        return View([figure.finish()])

    return Panel("model", desk.words("cycle.law.model"), draw)


def _turning(figure: Figure, model: Model) -> None:
    """Mirrored for a clockwise link, so that its angle still opens upwards."""
    sense, letters = model.reference.sense, model.letters
    zero = 0.0 if sense > 0 else math.pi
    angle = zero + sense * math.radians(50)
    along = cmath.rect(1, angle)
    outline = (along * complex(11 + 29 * math.cos(t), 19 * math.sin(t)) for t in (i * math.tau / 72 for i in range(72)))
    figure.add(Polyline(tuple(outline), Pen.COMPONENT, closed=True), hinge(0j), *support(0j))
    figure.line(along * HINGE_RADIUS, along * 40, Pen.MAIN)
    figure.line(sense * HINGE_RADIUS, sense * 46, Pen.AXIS)
    dimensioner = Dimensioner(figure.scribe, size=NORMAL)
    figure.add(
        dimensioner.angle(f"${letters.coordinate}$", 0j, min(zero, angle), max(zero, angle), 36, 0.5 - 0.22 * sense)
    )
    for radius, text, pen in ((46, letters.speed, Pen.COMPONENT), (55, model.effort("Σ"), Pen.VECTOR)):
        figure.add(turning_arrow(0j, radius, angle, sense, pen, length=26))
        tip = cmath.rect(radius, angle + sense * 13 / radius)
        figure.label_near(f"${text}$", [tip], towards=sense * 1j * tip)
    figure.label_part(f"${model.inertia('Σ')}$", [along * complex(6, sense * 11)])


def _sliding(figure: Figure, model: Model) -> None:
    figure.add(Polyline(block_corners(7j, 1, 26, 14), Pen.MAIN, closed=True), ground(-42, 36, -1j))
    figure.line(-42, 36, Pen.MAIN)
    figure.add(arrow(13 + 7j, 42 + 7j), arrow(-6 + 19j, 14 + 19j, Pen.COMPONENT))
    figure.add(Dimensioner(figure.scribe, size=NORMAL).length(f"${model.letters.coordinate}$", -38, -13, 8j))
    figure.label_near(f"${model.effort('Σ')}$", [38 + 9j], towards=1j)
    figure.label_near(f"${model.letters.speed}$", [8 + 20j], towards=1j)
    figure.label_part(f"${model.inertia('Σ')}$", [-8 + 9j])
