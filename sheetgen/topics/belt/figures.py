"""The drive to scale, with the forces of its branches and the arcs on which the belt creeps."""

import cmath
import math

from sheetgen.base.geometry import unit
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.shapes import Arc, Drawing, Pen
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.topics.belt.solution import BeltSolution
from sheetgen.topics.drives.draughting import Marks, around
from sheetgen.topics.drives.steps import Working

_ROOMY = 32.0
"""The radius on paper of a pulley that has room for its angle inside."""


def draw_drive(figure: Figure, solution: BeltSolution, work: Working, scale: float) -> Drawing:
    belt, marks = solution.drive.belt, Marks(figure, scale)
    centres, sense = (0j, complex(belt.distance * scale)), math.copysign(1, belt.duty.omega)
    senses = (sense, -sense if belt.crossed else sense)
    radii = [arm * scale for arm in belt.arms]
    creep = min(solution.drive.creep_arc(solution.running.pull), *belt.wraps)
    comes, leaves = [], []
    marks.axis(-radii[0] - 5, centres[1] + radii[1] + 5)
    for centre, radius, wrap, back, turning in zip(centres, radii, belt.wraps, (math.pi, 0), senses, strict=True):
        exit_angle = back + turning * wrap / 2
        comes.append(centre + cmath.rect(radius, exit_angle - turning * wrap))
        leaves.append(centre + cmath.rect(radius, exit_angle))
        figure.add(Arc(centre, radius, Pen.MAIN, back - wrap / 2, back + wrap / 2))
        figure.add(Arc(centre, radius, Pen.THIN, back + wrap / 2, back - wrap / 2 + math.tau))
        figure.add(Arc(centre, radius + 2, Pen.DASHED, *sorted((exit_angle, exit_angle - turning * creep))))
        for point in (comes[-1], leaves[-1]):
            figure.line(centre + HINGE_RADIUS * unit(point - centre), point)
    for number, centre in enumerate(centres, 1):
        marks.pivot(f"O_{number}", centre)
    for number, (on, off) in enumerate(((comes[0], leaves[1]), (leaves[0], comes[1])), 1):
        figure.line(on, off, Pen.MAIN)
        way, length = unit(off - on), min(30.0, 0.25 * abs(off - on))
        figure.vector(on, on + way * length)
        figure.label_near(rf"$\vec{{F}}_{number}$", [on + way * (length - 3)], towards=on)
    marks.length("L", *centres, [-1j * (max(*radii, 20) + gap) for gap in (12, 20)])
    for index, (centre, radius, back) in enumerate(zip(centres, radii, (math.pi, 0), strict=True)):
        n, half = index + 1, belt.wraps[index] / 2
        reach = radius / 2 if radius >= _ROOMY else max(radius, 10) + 7
        if reach > radius:
            for way in (cmath.rect(1, back - half), cmath.rect(1, back + half)):
                figure.line(centre + radius * way, centre + (reach + 2) * way)
        figure.choose(
            [marks.dimensioner.angle(f"$α_{n}$", centre, back - half, back + half, reach, at)]
            for at in (0.45, 0.55, 0.35, 0.65, 0.2, 0.8)
        )
        marks.radius(work[f"arm{n}"].symbol, centre, radius, around(math.pi - back + 0.5 - index, 15, 0.4))
        outer = [max(radius + 2, reach) + gap for gap in (6, 13)]
        marks.turning(f"ω_{n}", centre, outer, back - 0.8 + 1.6 * index, senses[index])
        marks.turning(f"M_{n}", centre, outer, back + 0.8 - 1.6 * index, senses[index] * (1, -1)[index])
        figure.label_part(str(n), [centre + cmath.rect(radius, angle) for angle in around(math.pi / 2, 5)])
    return marks.finish()
