"""A velocity plan for each numbered position."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

import numpy as np

from sheetgen.base.geometry import convex_hull, edges, unit
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.lettering import NORMAL, SMALL, Align, column, row
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.naming import notation_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Scalars, Vectors

_PLANS_IN_A_PANEL = {"A1": 25, "A2": 13, "A3": 7}
_MOST_PLAN_ROWS = 7
_PLAN_GAP = 8.0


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


def plan_reach(turn: Turn, speeds: Scalars | float = 1.0) -> float:
    """The longest vector of a middling plan: a quick return must not shrink all the others."""
    longest = np.abs([velocity for *_, velocity in _images(turn)]).max(axis=0) * speeds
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


def _in_rows(drawings: list[Drawing], count: int) -> Drawing:
    """In `count` rows of much the same length, each spread to the width of the longest."""
    widths = [drawing.bounds.width + _PLAN_GAP for drawing in drawings]
    rows: dict[int, list[Drawing]] = {}
    for drawing, width, end in zip(drawings, widths, accumulate(widths), strict=True):
        rows.setdefault(int(count * (end - width / 2) / sum(widths)), []).append(drawing)
    filled = [(line, sum(each.bounds.width for each in line)) for line in rows.values()]
    longest = max(width + _PLAN_GAP * (len(line) - 1) for line, width in filled)
    return column((row(line, (longest - width) / max(len(line) - 1, 1)) for line, width in filled), 7.0)


def plan_panels(desk: Desk, turn: Turn, scale_name: str, speeds: Scalars | None = None) -> list[Panel]:
    """`speeds` multiply the drive's, position by position."""
    count = len(turn.positions)
    size = math.ceil(count / math.ceil(count / _PLANS_IN_A_PANEL[desk.variant.style.paper]))
    factors = [1.0] * count if speeds is None else speeds.tolist()

    def draw(first: int, scale: float) -> View:
        plans = [velocity_plan(desk, turn, i, scale * factors[i]) for i in range(first, min(first + size, count))]
        forms = [_in_rows(plans, rows) for rows in range(1, _MOST_PLAN_ROWS + 1)]
        return View(forms, f"${desk.scale('v', scale, Unit.VELOCITY)}$")

    title = desk.words("cycle.sheet.plans")
    return [Panel(f"plans_{n}", title, partial(draw, i), (scale_name,)) for n, i in enumerate(range(0, count, size), 1)]
