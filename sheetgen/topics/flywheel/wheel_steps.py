"""The worked sizes of the flywheel itself."""

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context
from sheetgen.formula.calculation import PI, Quantity, worked
from sheetgen.topics.flywheel.naming import indexed
from sheetgen.topics.flywheel.rim import (
    BORE_SHARE,
    SAFE_SPEEDS,
    SHEAR,
    WIDTH_SHARE,
    Rim,
    shaft_by_torsion,
    usual_diameter,
)
from sheetgen.topics.flywheel.solution import FlywheelSolution


def _mm(symbol: str, size: float) -> Quantity:
    return Quantity(symbol, 1000 * size, Unit.MILLIMETRE, 5)


def mass_of_wheel(rim: Rim) -> Quantity:
    return Quantity(indexed("m", "flywheel" if rim.disc else "rim"), rim.mass, Unit.KILOGRAM)


def rim_context(solution: FlywheelSolution) -> Context | None:
    if not (rim := solution.rim):
        return None
    brief, inertia = solution.brief, Quantity(indexed("J", "flywheel"), solution.steady.flywheel, Unit.INERTIA)
    ratio, on_shaft = Quantity(indexed("u", "flywheel"), brief.ratio), ""
    if brief.ratio != 1:
        reduced, inertia = inertia, Quantity(indexed("J'", "flywheel"), rim.inertia, Unit.INERTIA)
        on_shaft = worked(inertia, reduced / ratio**2)
    density = Quantity("ρ", rim.density, "flywheel.kg_m3")
    usual = Quantity("D", usual_diameter(rim.inertia, rim.density, disc=rim.disc), Unit.METRE)
    share, slim = Quantity("k_{D}", BORE_SHARE), Quantity("k_{b}", WIDTH_SHARE)
    diameter = Quantity("D", rim.diameter, Unit.METRE)
    bore = Quantity(indexed("d", "shaft") if rim.disc else "D_{1}", rim.bore, Unit.METRE)
    width, mass = Quantity("b", rim.width, Unit.METRE), mass_of_wheel(rim)
    fastest = Quantity(r"ω_{\text{max}}", solution.steady.actual.tangents[0].omega)
    spin, limit = fastest if brief.ratio == 1 else ratio * fastest, SAFE_SPEEDS[brief.material]
    solid, speed = PI * density * slim, Quantity("v", solution.rim_speed, Unit.VELOCITY)
    return {
        "ratio": ratio,
        "on_shaft": on_shaft,
        "disc": rim.disc,
        "material": brief.material or "other",
        "density": density,
        "shares": [share, slim],
        "usual": ""
        if brief.diameter
        else worked(usual, (32 * inertia / (solid if rim.disc else solid * (1 - share**4))) ** 0.2),
        "diameter": diameter,
        "sizes": [_mm("D", rim.diameter), _mm("b", rim.drawn_width), mass],
        "lines": [
            *([] if rim.disc else [worked(bore, share * diameter)]),
            worked(width, 32 * inertia / (PI * density * (diameter**4 - bore**4))),
            worked(mass, density * width * (PI * (diameter**2 - bore**2) / 4)),
            worked(speed, spin * diameter / 2),
        ],
        "speed": speed,
        "limit": Quantity("[v]", limit, Unit.VELOCITY),
        "safe": solution.rim_speed <= limit,
        "hub": _hub(rim, inertia),
    }


def _hub(rim: Rim, inertia: Quantity) -> Context | None:
    if not (hub := rim.hub):
        return None
    torque, shear = Quantity(indexed("M", "flywheel"), hub.torque, Unit.MOMENT), Quantity("[τ]", SHEAR, Unit.PASCAL)
    least = Quantity(r"d_{\text{min}}", shaft_by_torsion(hub.torque), Unit.METRE)
    epsilon = Quantity(r"ε_{\word{flywheel.flywheel}\,\text{max}}", hub.torque / rim.inertia)
    return {
        "shear": shear,
        "torque": worked(torque, inertia * epsilon),
        "least": worked(least, (torque / (0.2 * shear)) ** (1 / Quantity("3", 3))),
        "shaft": _mm(indexed("d", "shaft"), hub.shaft),
        "sizes": [_mm(indexed("d", "hub"), hub.diameter), _mm(indexed("l", "hub"), rim.hub_length)],
        "web": _mm("s", rim.web),
        "key": "×".join(_mm("", size).number for size in hub.key),
        "groove": _mm("t_{2}", hub.groove),
    }
