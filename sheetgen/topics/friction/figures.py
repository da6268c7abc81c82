"""The loaded scheme, and each pair enlarged: a pin with its friction circle, a block with its friction angles."""

import cmath
import math
from collections.abc import Sequence

from sheetgen.base.geometry import unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL
from sheetgen.drafting.scales import round_scale
from sheetgen.drafting.shapes import Arc, Pen, Polyline
from sheetgen.drafting.sheet import View
from sheetgen.drafting.symbols import block_corners, ground
from sheetgen.drafting.turning import turning
from sheetgen.formula.symbols import Symbol
from sheetgen.topics.friction.contacts import Guide, Loaded, Pin
from sheetgen.topics.friction.steps import PairTerms
from sheetgen.topics.linkage.figures.marks import force_arrows
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.steps.actions import Action, Couple, Force
from sheetgen.topics.linkage.steps.notation import Notation

_PIN_RADIUS, _BLOCK_LENGTH, _BLOCK_WIDTH = 36.0, 80.0, 18.0
_FORCE = 42.0
_NO_FORCE = 1e-9


def scheme_view(desk: Desk, notation: Notation, actions: Sequence[Action], scale: float) -> View:
    figure = desk.figure()
    scheme = whole_scheme(figure, notation, scale)
    force_arrows(figure, (action for action in actions if isinstance(action, Force)), scale)
    for couple in (action for action in actions if isinstance(action, Couple)):
        centre = scheme.at(notation.posture.mechanism.links[couple.link].centre)
        towards = cmath.phase(scheme.middle(couple.link) - centre)
        turning(figure, f"${couple.symbol}$", centre, couple.value, (15, 20, 26), towards, Pen.VECTOR)
    scheme.label_points()
    scheme.number_links()
    return View([figure.finish()], f"${desk.scale('l', scale, Unit.METRE)}$")


def pair_view(desk: Desk, terms: PairTerms, loaded: Loaded | None) -> View:
    """With no reaction, as in a jammed mechanism, only the circle or the angles. Forces show direction, not size."""
    figure, contact = desk.figure(), terms.contact
    if loaded and contact.pressure(loaded.unknowns) < _NO_FORCE:
        loaded = None
    if isinstance(contact, Pin):
        scale, value = round_scale(contact.radius, _PIN_RADIUS), terms.circle
        _pin(figure, terms, contact, loaded, scale)
    else:
        scale, value = round_scale(terms.size.value, _BLOCK_LENGTH), terms.angle
        _guide(figure, terms, contact, loaded, scale)
    return View([figure.finish()], f"${desk.scale('l', scale, Unit.METRE)}$", f"${value}$")


def _pin(figure: Figure, terms: PairTerms, pin: Pin, loaded: Loaded | None, scale: float) -> None:
    radius, circle = pin.radius * scale, pin.circle() * scale
    way = unit(loaded.force) if loaded else 1j
    figure.add(Arc(0j, radius, Pen.MAIN), Arc(0j, circle, Pen.COMPONENT))
    for axis in (way, 1j * way):
        figure.line(-axis * (radius + 4), axis * (radius + 4), Pen.AXIS)
    side = 1j * way * (1 if pin.slip > 0 else -1)
    if loaded:
        touch = side * circle if pin.slip else 0j
        contact = touch - way * math.sqrt(radius**2 - abs(touch) ** 2)
        tip = touch + way * (radius + 14)
        figure.add(arrow(contact, tip), dot_mark(contact, 1.0))
        figure.label_near(f"${terms.reaction.vector}$", [tip, tip - 4 * way], towards=side)
    dimensioner = Dimensioner(figure.scribe, 1000 / scale, NORMAL)
    for symbol, size, sense, reach in (("r", radius, 1, None), ("ρ", circle, -1, circle - 0.8 * radius)):
        angles = [cmath.phase(-side) + sense * turn for turn in (0.8, 0.6, 1.0)]
        figure.choose([dimensioner.radius(f"${symbol}$", 0j, size, angle, reach)] for angle in angles)
    if pin.slip:
        turning(figure, f"${terms.slip.symbol}$", 0j, pin.slip, (radius + 7,), cmath.phase(side) + 0.6)


def _guide(figure: Figure, terms: PairTerms, guide: Guide, loaded: Loaded | None, scale: float) -> None:
    along, normal, half = guide.along, 1j * guide.along, _BLOCK_WIDTH / 2
    low, high = (edge * scale for edge in guide.edges)
    middle = (low + high) / 2
    figure.add(Polyline(block_corners(middle * along, along, high - low, _BLOCK_WIDTH), Pen.MAIN, closed=True))
    for side in (normal, -normal):
        start, end = (side * (half + 1.2) + along * reach for reach in (low - 12, high + 12))
        figure.line(start, end, Pen.COMPONENT)
        if guide.pair.on == FRAME:
            figure.add(ground(start, end, side))
    if low <= 0 <= high:
        figure.add(dot_mark(0j, 1.0))
        figure.label_point(f"${terms.point}$", 0j)
    if guide.slip:
        way, front = (along, high) if guide.slip > 0 else (-along, low)
        figure.add(arrow(front * along, front * along + 26 * way, Pen.COMPONENT))
        figure.label_near(f"${Symbol('v', terms.index).vector}$", [front * along + 26 * way], towards=way)
    if loaded is None:
        presses = [(middle, 1.0, "")]
    elif loaded.tilted:
        presses = list(zip((low, high), loaded.unknowns, ("'", "''"), strict=True))
    else:
        presses = [(loaded.moment / sum(loaded.unknowns) * scale, sum(loaded.unknowns), "")]
    for station, press, mark in presses:
        inward = normal * math.copysign(1, press)
        label = f"${terms.reaction.marked(mark).vector}$" if loaded else ""
        _friction_angle(figure, terms, station * along - half * inward, inward, label)


def _friction_angle(figure: Figure, terms: PairTerms, contact: complex, inward: complex, label: str) -> None:
    """The normal and the friction cone at a point of contact, with the reaction along one side of the cone."""
    angle, reach = math.radians(terms.angle.value), _FORCE + _BLOCK_WIDTH / 2
    way = unit(inward + terms.contact.drag().force)
    figure.line(contact, contact + inward * (reach + 6), Pen.AXIS)
    sides = [inward * cmath.rect(1, sense * angle) for sense in (1, -1)]
    for side in sides:
        if not label or abs(side - way) > 1e-6:
            figure.line(contact, contact + side * reach, Pen.THIN)
    figure.add(dot_mark(contact, 1.0))
    if label:
        figure.add(arrow(contact, contact + way * reach))
        figure.label_near(label, [contact + way * reach], towards=way - inward if way != inward else inward)
    sense = 1 if abs(sides[0] - way) < abs(sides[1] - way) else -1
    start, dimensioner = cmath.phase(inward) + min(0.0, sense * angle), Dimensioner(figure.scribe, size=NORMAL)
    # The angle is narrow, so its name stands beside the arc rather than within it.
    figure.choose(
        [dimensioner.angle(f"${terms.angle.symbol}$", contact, start, start + angle, radius, 0.5 + side * shift)]
        for radius in (0.7 * reach, 0.55 * reach)
        for side, shift in ((sense, 0.5 + 8 / radius / angle), (-sense, 1.5 + 8 / radius / angle))
    )
