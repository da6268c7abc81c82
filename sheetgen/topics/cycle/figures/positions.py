"""The mechanism in all its numbered positions with the paths of its points."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from sheetgen.base.geometry import Rectangle, edges, outside_parts
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.shapes import Arc, Drawing, Line, Pen, Polyline
from sheetgen.drafting.sheet import View
from sheetgen.drafting.turning import turning
from sheetgen.formula.numbers import number
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle.figures.numbering import TOGETHER, number_places
from sheetgen.topics.cycle.naming import notation_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Vectors
from sheetgen.topics.linkage.strokes import Path, point_stroke

_PIVOT_ROOM = 13.0


def _paths(turn: Turn) -> dict[str, Vectors]:
    within = turn.fine.turned <= turn.period + 1e-9
    carriers = turn.mechanism.carriers.items()
    return {name: turn.fine.motion.position(links[0], name)[within] for name, links in carriers}


def swept_extent(turn: Turn) -> float:
    box = Rectangle.around(place for path in _paths(turn).values() for place in path[::10].tolist())
    return max(box.width, box.height, 0.25 * turn.mechanism.size)


def positions_plan(desk: Desk, turn: Turn, measures: str, scale: float) -> View:
    """The position nearest to the drive's angle is in full; the others are thin."""
    figure, mechanism, structure = desk.figure(), turn.mechanism, turn.course.structure
    main = int(np.abs(np.angle(np.exp(1j * (turn.drawn.angles - mechanism.drive.coordinate)))).argmin())
    others = [index for index in range(len(turn.positions)) if index != main]
    thin = [line for index in others for line in _outline(figure, desk, turn, index, scale)]
    # A leader would be lost among the lines all round a pivot, so there the labels are placed as if they did not.
    fixed = [at * scale for at in mechanism.links[FRAME].points.values()]
    pivots = [Rectangle.around([at]).grown(_PIVOT_ROOM).corners for at in fixed if _surrounded(at, thin)]
    figure.add(*(Line(*part, Pen.HATCH) for line in thin for part in outside_parts(line.start, line.end, pivots)))
    drawn = len(figure.shapes)
    for name, path in _paths(turn).items():
        if np.abs(path - path[0]).max() * scale > 1:
            figure.add(Polyline(simplified((_once(turn, name, path) * scale).tolist()), Pen.AXIS))
    scheme = whole_scheme(figure, notation_of(turn, classic=desk.classic, index=main), scale)
    pivot = scheme.at(structure.pivot.point)
    pin = max(
        mechanism.links[structure.crank].points,
        key=lambda name: (abs(scheme.at(name) - pivot) > 1, name in scheme.hinges, abs(scheme.at(name) - pivot)),
    )
    tracked = [pin, _output_point(turn)]
    for name in dict.fromkeys(tracked):
        places = (turn.drawn.motion.position(mechanism.carriers[name][0], name) * scale).tolist()
        if max(abs(place - places[0]) for place in places) > TOGETHER:
            named = [(position.name, place) for position, place in zip(turn.positions, places, strict=True)]
            number_places(figure, [entry for entry in named if abs(entry[1] - places[main]) > 0.3])
    _stroke_dimension(figure, turn, scale)
    radius = max(abs(scheme.at(pin) - pivot), 12)
    # A rocking crank leaves room by its pivot, and has no circle for the arrow to follow.
    radii = [25.0, 35.0] if turn.rocks else [radius + 12, radius + 18]
    turning(figure, f"$ω_{{{structure.crank}}}$", pivot, turn.course.sense, radii, cmath.phase(scheme.at(pin) - pivot))
    scheme.label_points(
        name for name in scheme.names if all(abs(scheme.at(name) - scheme.at(t)) > 0.5 for t in tracked)
    )
    for name in dict.fromkeys(tracked):
        scheme.label_at(f"${name_markup(name)}$ (${turn.positions[main].name}$)", scheme.at(name))
    figure.place_labels()
    # Where the positions leave no room for a label, their thin lines give way to it.
    rest = [shape for shape in figure.shapes[:drawn] if not isinstance(shape, Line)] + figure.shapes[drawn:]
    remark = desk.words("cycle.sheet.main_position", name=turn.positions[main].name)
    remark = f"{remark}\n{measures}".strip()
    return View([Drawing.of([*behind(rest, thin), *rest])], f"${desk.scale('l', scale, Unit.METRE)}$", remark)


def _surrounded(point: complex, lines: Sequence[Line]) -> bool:
    ways = sorted(cmath.phase(end - point) for line in lines for end in (line.start, line.end) if abs(end - point) > 1)
    return bool(ways) and float(np.diff([*ways, ways[0] + math.tau]).max()) < 0.6 * math.pi


def _once(turn: Turn, name: str, path: Vectors) -> Vectors:
    """A line or an arc that is run to and fro, from end to end: drawn twice, its dashes would fill in."""
    stroke = point_stroke(turn.course, turn.mechanism.carriers[name][0], name)
    if stroke.coordinate.path is Path.PROJECTION or stroke.revolves:
        return path
    return path[np.argsort(stroke.measured(turn.fine.motion, turn.fine.angles)[0][: len(path)], kind="stable")]


def _output_point(turn: Turn) -> str:
    coordinate, mechanism = turn.output.coordinate, turn.mechanism
    paths = _paths(turn)
    return coordinate.point or max(
        mechanism.links[coordinate.link].points, key=lambda name: float(np.abs(paths[name] - paths[name][0]).max())
    )


def _outline(figure: Figure, desk: Desk, turn: Turn, index: int, scale: float) -> list[Line]:
    """Draws the hinges of a thin position, and returns its lines."""
    notation, structure = notation_of(turn, classic=desk.classic, index=index), turn.course.structure
    scheme = Scheme(desk.figure(), notation, scale, structure.order, structure.pairs, Detail.PAIRS, grounded=False)
    sides = [side for skeleton in scheme.skeletons.values() for side in skeleton.lines]
    extreme = index == 0 or turn.positions[index] == turn.far_extreme
    for slide, corners in scheme.blocks.items():
        # Blocks on a fixed guide would pile up, so only the output's extreme ones are shown.
        if FRAME not in slide.links or (extreme and _output_point(turn) in turn.mechanism.links[slide.link].points):
            middle = sum(corners) / 4
            shrink = 1.0 if FRAME in slide.links else 0.6
            sides += edges([middle + (corner - middle) * shrink for corner in corners])
    for name in sorted(scheme.hinges - turn.mechanism.links[FRAME].points.keys()):
        figure.add(Arc(scheme.at(name), 1.0))
    return [Line(start, end, Pen.HATCH) for start, end in sides if abs(end - start) > 1e-6]


def _stroke_dimension(figure: Figure, turn: Turn, scale: float) -> None:
    output, coordinate = turn.output, turn.output.coordinate
    if coordinate.path in (Path.LINE, Path.PROJECTION) and output.length * scale > 2:
        first, second, along = output.place(-1) * scale, output.place(1) * scale, coordinate.direction
        dimensioner, text = Dimensioner(figure.scribe, 1000 / scale), f"$H = {number(1000 * output.length)}$"
        figure.choose(
            [dimensioner.length(text, first, second, first + 1j * along * side * gap, along)]
            for gap in (22, 30, 40, 55, 75, 100, 130)
            for side in (1, -1)
        )
