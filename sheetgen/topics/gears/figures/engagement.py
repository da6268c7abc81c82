"""The mesh, the rack cutting and the construction of the involute, all round one centre of the pinion."""

import cmath
import math
from dataclasses import replace

from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import SMALL, Scribe
from sheetgen.drafting.shapes import Drawing
from sheetgen.topics.gears.figures.crowded import Crowded
from sheetgen.topics.gears.figures.cutting import DIVISIONS, Cutting, division, draw_cutting, unwind
from sheetgen.topics.gears.figures.mesh import Mesh, Side, contact_turn, draw_mesh
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities

_TEETH = range(8, 35)
"""A smaller pinion has no room round it for both, and a larger one would leave its teeth small."""


def shares_centre(pair: Pair) -> bool:
    return not pair.design.internal and pair.design.teeth[0] in _TEETH


def draw_engagement(scribe: Scribe, pair: Pair, values: Quantities, scale: float) -> Drawing:
    if not shares_centre(pair):
        above, cutting = (draw(scribe, pair, values, scale) for draw in (draw_mesh, draw_cutting))
        below = complex((above.bounds.width - cutting.bounds.width) / 2, -above.bounds.height - 12)
        return Drawing.of((*above.placed(0j), *cutting.placed(below)))
    figure, pinion = Crowded(scribe), pair.wheels[0]
    # The tooth in contact is a whole number of pitches from the one under the rack, so one outline serves both.
    apart = max(3, round((math.pi / 2 + contact_turn(pair)) / pinion.pitch_angle))
    mesh = Mesh(
        figure, pair, values, scale, cmath.rect(1, math.pi / 2 + apart * pinion.pitch_angle - contact_turn(pair))
    )
    placed = mesh.wheels[0]
    upright = replace(placed, phase=math.pi / 2, facing=math.pi / 2)
    last = 2 if pinion.teeth > 10 else 1
    figure.add(upright.sector(-1, apart + last))
    lowest = _radii(figure, mesh, values)
    # The construction stands on a tooth of its own, the first that is clear of the radii.
    number = math.floor((lowest - math.pi / 2) / pinion.pitch_angle - 0.5)
    figure.add(upright.sector(number, number))
    start = number * pinion.pitch_angle + pinion.base_half_angle
    unwind(figure, pair, placed.centre, upright.at(pinion.base_radius, start))
    flank = [
        upright.paper(pinion.flank(pinion.tip_roll * s) * cmath.rect(1, number * pinion.pitch_angle))
        for s in (0.9, 0.75)
    ]
    figure.label_part(scribe.words("gears.figure.involute"), flank, SMALL)
    to_pole, high = placed.facing % math.tau - math.pi / 2, placed.tooth(last) + 0.6 * pinion.pitch_angle
    mesh.circles(placed, (number - 0.6) * pinion.pitch_angle - to_pole, high)
    base_end = start - (DIVISIONS + 0.5) * division(pair) - to_pole
    sides = [Side(placed, base_end, high, abs(placed.centre)), mesh.wheel(mesh.wheels[1])]
    Cutting(figure, placed, values).draw(to_centre=True)
    mesh.reference_pitch(placed, -2)
    mesh.thicknesses(placed, last)
    centres = mesh.complete(sides)
    _tooth_sizes(figure, mesh, values, high - 0.03 * pinion.pitch_angle)
    figure.choose(mesh.distances(centres, (1,)))
    return finished(figure)


def _tooth_sizes(figure: Crowded, mesh: Mesh, values: Quantities, offset: float) -> None:
    """The angular pitch beside the rack's axis, and the depth of a tooth where the circles end."""
    placed, named = mesh.wheels[0], values.wheels[0]
    wheel, dimensioner, inner = placed.wheel, Dimensioner(figure.scribe, 1 / placed.scale), placed.wheel.root_radius
    sides = (math.pi / 2, math.pi / 2 + wheel.pitch_angle)
    figure.line(placed.centre + cmath.rect(1.5, sides[1]), placed.centre + cmath.rect(inner * placed.scale, sides[1]))
    radii = [share * inner * placed.scale for share in (0.75, 0.55, 0.4)]
    figure.offer([dimensioner.angle(named.pitch_angle.on_dimension, placed.centre, *sides, r)] for r in radii)
    root, tip = placed.at(inner, offset), placed.at(wheel.tip_radius, offset)
    figure.offer([dimensioner.length(named.height.on_dimension, root, tip, root, at=at)] for at in (0.5, 0.7))


def _radii(figure: Crowded, mesh: Mesh, values: Quantities) -> float:
    """From the centre, clockwise of the rack's teeth. Returns the direction in which they end."""
    placed, named = mesh.wheels[0], values.wheels[0]
    circles = sorted((named.root, named.base, named.radius, named.working, named.tip), key=lambda r: r.value)
    inner = circles[0].value * placed.scale
    wheel, height = placed.wheel, SMALL
    dimensioner = Dimensioner(figure.scribe, 1 / placed.scale, height)
    step = max(2.1 * height / max(inner - 9 * height, 35.0), math.radians(4))
    first = math.pi / 2 - 1.5 * wheel.pitch_angle - 0.06
    first = min(first, math.asin(max(wheel.root_radius - 38 / placed.scale, 0) / wheel.radius) + 2 * step)
    for rank, circle in enumerate(circles):
        radius = circle.value * placed.scale
        at = (inner - 4.8 * height) / radius
        figure.add(dimensioner.radius(circle.on_dimension, placed.centre, radius, first - rank * step, at=at))
    return first - 4 * step - 0.03
