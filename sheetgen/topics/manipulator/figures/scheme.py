"""The arm and the gripper's path in parallel projection."""

import cmath
import math
from itertools import pairwise

import numpy as np

from sheetgen.base.geometry import convex_hull, gathered, outside_parts, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import arrow, dot_mark
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import SMALL
from sheetgen.drafting.shapes import Drawing, Pen, Polyline
from sheetgen.drafting.symbols import block_corners, ground
from sheetgen.topics.manipulator.figures.projection import Projection, arm_corners
from sheetgen.topics.manipulator.solution import SAMPLES_PER_STEP, ManipulatorSolution
from sheetgen.topics.manipulator.steps import joint_state

PAIR_LETTERS = "ABDEFGHK"
"""C is the gripper's centre."""
_HALF_LENGTH, _RADIUS, _APART, _JAW, _VECTOR = 6.5, 3.6, 17.0, 5.0, 35.0


def draw_path(figure: Figure, points: list[complex], pen: Pen) -> None:
    """With the tabulated positions numbered; those that coincide share a label."""
    if len(curve := simplified(points)) > 2 or abs(curve[0] - curve[-1]) > 1e-6:
        figure.add(Polyline(curve, pen))
    named = ((f"$t_{number}$", point) for number, point in enumerate(points[::SAMPLES_PER_STEP]))
    for place, numbers in gathered(named, 2.5).items():
        figure.add(dot_mark(place))
        figure.label_near(", ".join(numbers), [place], SMALL)


def _cylinder(centre: complex, axis: complex) -> tuple[list[complex], list[complex]]:
    """The outline of a revolute pair, and the rim of one end. `axis` is the projection of a unit vector."""
    flat = math.sqrt(max(1 - abs(axis) ** 2, 0.04))
    rim = [
        unit(axis) * _RADIUS * complex(flat * w.real, w.imag)
        for w in (cmath.rect(1, i * math.tau / 24) for i in range(24))
    ]
    ends = [[centre + side * _HALF_LENGTH * axis + point for point in rim] for side in (1, -1)]
    return convex_hull([*ends[0], *ends[1]]), ends[0]


def scheme(desk: Desk, arm: ManipulatorSolution, view: Projection, scale: float) -> Drawing:
    figure, corners = desk.figure(), [view(corner) * scale for corner in arm_corners(arm)]
    bars, bodies, centres = list(pairwise(corners)), [], list[complex]()
    towards_viewer, grip = np.cross(view.right, view.up), corners[-1]
    for number, (joint, frame) in enumerate(zip(arm.chain.joints, arm.frames, strict=False), 1):
        axis, (start, end) = view(frame[:3, 2]), corners[2 * number - 2 : 2 * number]
        # A pair may sit anywhere on its axis, so it moves along it to keep clear of the others.
        middle = (start + end) / 2
        places = [middle + unit(axis) * _APART * step / 2 for step in (0, -1, 1, -2, 2, -3, 3)]
        centre = next((p for p in places if all(abs(p - other) >= _APART - 1e-6 for other in (*centres, grip))), middle)
        centres.append(centre)
        if abs(centre - middle) > abs(end - start) / 2:
            bars.append((centre, min(start, end, key=lambda point: abs(point - centre))))
        if joint.revolute:
            outline, rim = _cylinder(centre, axis * math.copysign(1, frame[:3, 2] @ towards_viewer))
            figure.add(Polyline(tuple(rim), Pen.VECTOR, closed=True))
        else:
            outline = list(block_corners(centre, unit(axis), 2 * _HALF_LENGTH, 2 * _RADIUS))
            onward = unit(end - start if abs(end - start) > 0.5 else axis) * _HALF_LENGTH
            figure.line(centre - onward / 2, centre + onward, Pen.MAIN)
        bodies.append(outline)
        figure.add(Polyline(tuple(outline), Pen.VECTOR, closed=True))
        if number > 1:
            tip = centre + unit(axis) * (_HALF_LENGTH + 16)
            figure.add(arrow(centre + unit(axis) * _HALF_LENGTH, tip, Pen.THIN))
            figure.label_near(f"$z_{number - 1}$", [tip], SMALL, axis)
        name = f"${PAIR_LETTERS[number - 1]}\\;({joint_state(joint, number)[0].symbol})$"
        figure.label_point(name, centre, clearance=_HALF_LENGTH, towards=1j * axis)
    foot = complex(0, min(0.0, corners[1].imag, centres[0].imag - _HALF_LENGTH) - 6)
    bars.append((foot, 0j))
    figure.line(foot - 9, foot + 9, Pen.VECTOR)
    figure.add(ground(foot - 9, foot + 9, -1j))
    approach = next((unit(grip - corner) for corner in corners[::-1] if abs(grip - corner) > 0.5), 1 + 0j)
    jaws = tuple(grip + approach * _JAW * point for point in (0.6 + 0.9j, -1 + 0.9j, -1 - 0.9j, 0.6 - 0.9j))
    figure.add(Polyline(jaws, Pen.MAIN), dot_mark(grip, 1.0))
    for start, end in bars:
        for part in outside_parts(start, end, [*bodies, jaws]) if abs(end - start) > 1e-6 else ():
            figure.line(*part, Pen.MAIN)
    _number_links(figure, corners, centres)
    _base_axes(figure, view, max(corner.imag for corner in corners[:2]))
    _gripper_motion(figure, arm, view, scale)
    return figure.finish()


def _number_links(figure: Figure, corners: list[complex], centres: list[complex]) -> None:
    """A link runs from its own pair to the next one."""
    for number, (own, following) in enumerate(pairwise([*centres, corners[-1]]), 1):
        route = [own, *corners[2 * number - 1 : 2 * number + 1], following]
        start, end = max(pairwise(route), key=lambda bar: abs(bar[1] - bar[0]))
        figure.label_part(f"${number}$", [start + (end - start) * share for share in (0.55, 0.45, 0.65)])


def _base_axes(figure: Figure, view: Projection, top: float) -> None:
    for name, way in zip("xyz", map(view, np.eye(3)), strict=True):
        tip = 1j * (top + 24) if name == "z" else way * 45
        figure.add(arrow(0j, tip, Pen.THIN))
        figure.label_near(f"${name}_0$", [tip], towards=way)
    figure.label_point("$O$", 0j, towards=-1)


def _gripper_motion(figure: Figure, arm: ManipulatorSolution, view: Projection, scale: float) -> None:
    """The vectors show directions only: a projection does not keep their lengths."""
    now = arm.relative[0]
    grip = view(now.position[0]) * scale
    figure.label_point("$C$", grip, clearance=_JAW)
    if arm.moves:
        draw_path(figure, [view(point) * scale for point in arm.path.position], Pen.AXIS)
    for letter, vector in (("v", now.velocity[0]), ("a", now.acceleration[0])):
        if abs(way := view(vector)) > max(1e-9, 0.05 * math.hypot(*vector)):
            figure.add(arrow(grip, grip + unit(way) * _VECTOR, Pen.COMPONENT))
            figure.label_near(rf"$\vec{{{letter}}}_C$", [grip + unit(way) * _VECTOR], towards=way)
    if arm.brief.target:
        aim = view(np.array(arm.brief.target.position)) * scale
        figure.line(aim - 2 - 2j, aim + 2 + 2j, Pen.VECTOR)
        figure.line(aim - 2 + 2j, aim + 2 - 2j, Pen.VECTOR)
        figure.label_point("$C'$", aim, clearance=3.0)
