"""From the piston's motion to that of the initial link."""

import math
from typing import Any

from sheetgen.base.geometry import cross
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, call, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.model import FRAME, Piston
from sheetgen.topics.linkage.pairs import Hinge, mate
from sheetgen.topics.linkage.posture import Posture


def piston_motion(piston: Piston) -> list[Quantity]:
    """Its position, velocity and acceleration in the barrel."""
    drive, links = piston.drive, piston.slide.links
    index = ("," if max(links) > 9 else "").join(map(str, links))
    return [
        Quantity(f"s_{{{index}}}", drive.coordinate, Unit.METRE),
        Quantity(f"v_{{{index}}}", drive.speed, Unit.VELOCITY),
        Quantity(f"a_{{{index}}}", drive.acceleration, Unit.ACCELERATION),
    ]


def cylinder_context(posture: Posture) -> dict[str, Any] | None:
    """For linkage-cylinder.j2, from the mechanism as it is drawn."""
    if not (piston := posture.mechanism.cylinder):
        return None
    drive, (position, velocity, acceleration) = posture.mechanism.drive, piston_motion(piston)
    own = f"_{{{drive.link}}}"
    if drive.sliding:
        place, units = Quantity(f"s{own}", drive.coordinate, Unit.METRE), (Unit.NONE, "linkage.per_m")
        speed, gain = Quantity(f"v{own}", drive.speed, velocity.unit), Quantity(f"a{own}", drive.acceleration, "m_s2")
    else:
        place, units = Quantity(f"φ{own}", math.degrees(drive.coordinate), Unit.DEGREE), (Unit.METRE, Unit.METRE)
        speed, gain = Quantity(f"ω{own}", drive.speed, Unit.OMEGA), Quantity(f"ε{own}", drive.acceleration, "rad_s2")
    first, second = Quantity("s'", piston.first, units[0]), Quantity("s''", piston.second, units[1])
    return {
        "rod": piston.slide.link,
        "barrel": piston.slide.on,
        "link": drive.link,
        "position": position,
        "given": [str(velocity), str(acceleration)],
        "place": place,
        "triangle": _triangle(posture, piston, position, first, second),
        "rates": [str(first), str(second)],
        "motion": [worked(speed, velocity / first), worked(gain, (acceleration - second * speed**2) / first)],
    }


def _triangle(
    posture: Posture, piston: Piston, position: Quantity, first: Quantity, second: Quantity
) -> dict[str, Any] | None:
    """The usual case, in closed form: a cylinder hinged on its axis to the frame and to a lever."""
    structure = posture.structure
    group = next(group for group in structure.groups if piston.slide in group.pairs)
    pins = {mate(pair, link): pair.point for pair, link in group.outer if isinstance(pair, Hinge)}
    if not isinstance(structure.pivot, Hinge) or set(pins) != {FRAME, structure.crank} or len(group.links) > 2:
        return None
    names = structure.pivot.point, pins[structure.crank], pins[FRAME]
    pivot, moving, fixed = map(posture.point, names)
    if not posture.same(cross(posture.along(piston.slide), moving - fixed), 0):
        return None
    a, b, c = map(name_markup, names)
    arm, base, length = (
        Quantity(f"l_{{{letters}}}", abs(side), Unit.METRE)
        for letters, side in ((a + b, moving - pivot), (a + c, fixed - pivot), (c + b, moving - fixed))
    )
    rod_on_lever = names[1] in posture.mechanism.links[piston.slide.link].points
    grows = (((moving - fixed) / posture.along(piston.slide)).real > 0) == rod_on_lever
    rest = Quantity("l_{0}", length.value - (position.value if grows else -position.value), Unit.METRE)
    whole: Expression = position if grows else -position
    if not posture.same(rest.value, 0):
        whole = rest + position if grows else rest - position
    cosine = (arm**2 + base**2 - length**2) / (2 * arm * base)
    angle = Quantity("γ", call("arccos", cosine).evaluate(), Unit.DEGREE)
    slope, bend = arm * base * call("sin", angle) / length, (arm * base * call("cos", angle) - call("abs", first) ** 2)
    opens = cross(fixed - pivot, moving - pivot) > 0
    return {
        "name": b + a + c,
        "vertex": a,
        "base": str(base),
        "rest": "" if posture.same(rest.value, 0) else str(rest),
        "length": worked(length, whole),
        "angle": worked(angle, call("arccos", cosine)),
        "rates": [
            worked(first, slope if opens == grows else -slope),
            worked(second, bend / length if grows else -(bend / length)),
        ],
    }
