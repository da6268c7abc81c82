"""A velocity plan for each numbered position."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from sheetgen.base.geometry import convex_hull, edges, unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.lettering import NORMAL, SMALL, Align, column
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.naming import notation_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Vectors


def _images(turn: Turn) -> Iterator[tuple[int, str, str, Vectors]]:
    """For each link, each of its points and each point under a block: name, letter on a plan, and velocities."""
    motion, mechanism = turn.drawn.motion, turn.mechanism
    for link in mechanism.moving:
        for name in link.points:
            velocity = motion.velocity(link.number, motion.position(link.number, name))
            yield link.number, name, name_markup(name.lower()), velocity
    for slide in mechanism.slides:
        if slide.on != FRAME:
            letter = str(Symbol(name_markup(slide.point.lower()), str(slide.on)))
            letter = letter if slide.point.isalpha() else f"({name_markup(slide.point.lower())})_{{{slide.on}}}"
            yield slide.on, slide.point, letter, motion.velocity(slide.on, motion.position(slide.link, slide.point))


def plan_reach(turn: Turn) -> float:
    """The longest vector of a middling plan: a quick return must not shrink all the others."""
    longest = np.abs([velocity for *_, velocity in _images(turn)]).max(axis=0)
    return max(float(np.median(longest)), float(longest.max()) / 3)


def velocity_plan(desk: Desk, turn: Turn, index: int, scale: float) -> Drawing:
    figure, fixed = desk.figure(), turn.mechanism.links[FRAME].points
    images = [(link, name, letter, complex(values[index]) * scale) for link, name, letter, values in _images(turn)]
    together = {0j: [notation_of(turn, classic=desk.classic).velocity_pole]}
    for _, name, letter, tip in images:
        if name not in fixed or letter != name_markup(name.lower()):
            together.setdefault(next((p for p in together if abs(p - tip) < 1.0), tip), []).append(letter)
    for key in (0, 1):
        # A link's image is similar to it; a block's is joined to that of the point under it.
        for shared in dict.fromkeys(image[key] for image in images):
            hull = convex_hull([image[3] for image in images if image[key] == shared], 0.05)
            for start, end in edges(hull) if len(hull) > 2 else [(hull[0], hull[-1])]:
                figure.line(start, end)
    middle = sum(together) / len(together)
    joints = {pair.point for pair in turn.course.structure.pairs}
    centres = {name_markup(link.centre.lower()) for link in turn.mechanism.moving if link.centre not in joints}
    for tip, letters in together.items():
        if tip:
            lesser = centres.issuperset(letters) or _covered(tip, list(together))
            figure.vector(0j, tip, pen=Pen.COMPONENT if lesser else Pen.VECTOR)
        figure.add(dot_mark(tip, 0.6))
        figure.label_point("$" + r",\;".join(dict.fromkeys(letters)) + "$", tip, SMALL, 1.4, tip - middle)
    title = desk.scribe.paragraph(desk.words("cycle.sheet.position", name=turn.positions[index].name), NORMAL, 1e3)
    return column([title, figure.finish()], 3.0, Align.CENTRE)


def _covered(tip: complex, tips: Sequence[complex]) -> bool:
    """Whether a longer vector lies along this one."""
    return any(abs(other) > abs(tip) and abs(unit(other) - unit(tip)) < math.radians(1) for other in tips)
