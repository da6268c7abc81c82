"""The mechanism in its numbered positions, or in the extreme ones alone, with the paths of its points."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from sheetgen.base.geometry import Rectangle, edges, outside_parts
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import disc, dot_mark
from sheetgen.drafting.charts import simplified
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.gaps import behind
from sheetgen.drafting.obstacles import Obstacles
from sheetgen.drafting.shapes import Arc, Drawing, Hatch, Line, Pen, Polyline
from sheetgen.drafting.sheet import View
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.drafting.turning import turning
from sheetgen.formula.numbers import measure, number
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.cycle.figures.loads import along_strokes
from sheetgen.topics.cycle.figures.numbering import TOGETHER, number_among
from sheetgen.topics.cycle.naming import given_position, notation_of
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.poses import Vectors
from sheetgen.topics.linkage.strokes import Path, point_stroke


def _paths(turn: Turn) -> dict[str, Vectors]:
    within = turn.fine.turned <= turn.period + 1e-9
    carriers = turn.mechanism.carriers.items()
    return {name: turn.fine.motion.position(links[0], name)[within] for name, links in carriers}


def swept_extent(turn: Turn) -> float:
    box = Rectangle.around(place for path in _paths(turn).values() for place in path[::10].tolist())
    return max(box.width, box.height, 0.25 * turn.mechanism.size)


def length_ladder(desk: Desk, turn: Turn, least: float, most: float) -> tuple[float, ...]:
    """With a rung at 8 (1.25 in the other notation), as the step from 5 to 10 often costs half the figure."""
    size = swept_extent(turn)
    usual = desk.ladder(size, least, most)
    eights = (float(f"8e{math.floor(math.log10(scale))}") for scale in usual)
    return tuple(sorted({*usual, *(scale for scale in eights if least <= scale * size <= most)}))


def positions_plan(desk: Desk, turn: Turn, measures: str, scale: float, *, every: bool = True) -> View:
    """The given position is in full, and the others are thin: `every` one, or only the extreme ones."""
    figure, mechanism = desk.figure(), turn.mechanism
    shown = [index for index in range(len(turn.positions)) if every or _is_extreme(turn, index)]
    offsets = np.abs(turn.drawn.turned - turn.given.turned[0] % (math.inf if turn.rocks else turn.period))
    main = next((index for index in shown if offsets[index] < 1e-7), None)
    thin = [line for index in shown if index != main for line in _outline(figure, desk, turn, index, scale, bare=every)]
    traced = _traced(turn, every=every)
    for name, path in _paths(turn).items():
        if np.abs(path - path[0]).max() * scale > 1 and name in traced:
            figure.add(Polyline(simplified((_once(turn, name, path) * scale).tolist()), Pen.AXIS))
    scheme = whole_scheme(figure, notation_of(turn, classic=desk.classic, sample=turn.given), scale)
    projections = along_strokes(figure, desk, turn, scale, gas_only=every)
    _stroke_dimension(figure, turn, scale)
    _mark_sense(scheme, turn)
    scheme.label_points()
    figure.place_labels()
    # Hatching under so many lines would only thicken the web.
    figure.redraw(lambda shape: [] if every and isinstance(shape, Hatch) and shape.spacing > 2 else [shape])
    _number_points(scheme, turn, shown, thin)
    if not every:
        scheme.number_links()
        figure.place_labels()
    remark = desk.words("cycle.sheet.given_position", at=given_position(turn))
    if turn.travel and not every:
        remark = (
            desk.words("cycle.sheet.travel_ends")
            + f"\n$H_{{{mechanism.drive.link}}} = {measure(turn.span, Unit.METRE)}$" * turn.sliding
        )
    elif main is not None:
        remark += f" ({desk.words('cycle.sheet.position', name=turn.positions[main].name).lower()})"
    drawing = Drawing.of([*behind(figure.shapes, [*thin, *projections]), *figure.shapes])
    return View([drawing], f"${desk.scale('l', scale, Unit.METRE)}$", f"{remark}\n{measures}".strip())


def _is_extreme(turn: Turn, index: int) -> bool:
    far = turn.positions[-1] if turn.rocks else turn.far_extreme
    return index == 0 or (far is not None and turn.positions[index].name == far.name)


def _traced(turn: Turn, *, every: bool) -> list[str]:
    """The points whose paths are drawn: the hinges and the output; and among `every` position, coupler points too."""
    mechanism, structure = turn.mechanism, turn.course.structure
    named = [*(pair.point for pair in structure.pairs if isinstance(pair, Hinge)), _output_point(turn)]
    grounded = {link for pair in structure.pairs if FRAME in pair.links for link in pair.links}
    grounded |= set(mechanism.driven_slide.links if mechanism.driven_slide else ())
    others = [name for name, links in mechanism.carriers.items() if every and links[0] not in grounded]
    return list(dict.fromkeys(named + others))


def _mark_sense(scheme: Scheme, turn: Turn) -> None:
    if turn.sliding:
        return
    structure = turn.course.structure
    pivot = scheme.at(structure.pivot.point)
    names = turn.mechanism.links[structure.crank].points
    arm = max((scheme.at(name) - pivot for name in names if name in scheme.hinges), key=abs)
    radius = max(abs(arm), 12)
    # A rocking crank leaves room by its pivot, and has no circle for the arrow to follow.
    radii = [25.0, 35.0] if turn.course.limits else [radius + 14, radius + 20]
    turning(scheme.figure, f"$ω_{{{structure.crank}}}$", pivot, turn.course.sense, radii, cmath.phase(arm))


def _number_points(scheme: Scheme, turn: Turn, shown: Sequence[int], thin: Sequence[Line]) -> None:
    """Every hinge in every position. Other points get marks on their paths, and numbers where there is room."""
    figure, mechanism, web = scheme.figure, turn.mechanism, Obstacles()
    web.add(thin)
    named = scheme.hinges | {_output_point(turn)}
    indices = (
        [r"\word{motion.start}", r"\word{motion.end}"]
        if turn.travel and len(shown) == 2
        else [turn.positions[i].name for i in shown]
    )
    done: list[Vectors] = []
    for name in _traced(turn, every=len(shown) > 2):
        places = turn.drawn.motion.position(mechanism.carriers[name][0], name) * scheme.scale
        if np.abs(places - places[0]).max() < TOGETHER or any(np.allclose(places, other) for other in done):
            continue
        done.append(places)
        if name in named or _is_loop(places):
            marks = [(index, complex(places[i])) for index, i in zip(indices, shown, strict=True)]
            figure.add(*(dot_mark(at, 0.6) for _, at in marks if name not in scheme.hinges))
            letter = name_markup(name) if name in named and name.isalpha() else ""
            number_among(figure, web, marks, letter, optional=name not in named)


def _is_loop(places: Vectors) -> bool:
    """Whether it is wide enough on paper for its numbers to be told from those of the hinges beside it."""
    offsets = places - places.mean()
    longest = offsets[np.abs(offsets).argmax()]
    return bool(np.ptp((offsets / longest * abs(longest)).imag) > 8)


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


def _outline(figure: Figure, desk: Desk, turn: Turn, index: int, scale: float, *, bare: bool) -> list[Line]:
    """Draws the hinges of a thin position, and returns its lines; of a `bare` plate, those from its first pin."""
    notation, structure = notation_of(turn, classic=desk.classic, index=index), turn.course.structure
    scheme = Scheme(desk.figure(), notation, scale, structure.order, structure.pairs, Detail.PAIRS, grounded=False)
    mechanism, output, sides = turn.mechanism, _output_point(turn), []
    cylinder = mechanism.driven_slide.links if mechanism.driven_slide else ()

    def pins(*links: int) -> list[complex]:
        return [
            scheme.at(p.point) for link in links for p in structure.pairs if link in p.links and isinstance(p, Hinge)
        ]

    for link, skeleton in scheme.skeletons.items():
        first = pins(link)[:1] if bare and len(skeleton.plate) == 3 else []
        if link not in cylinder:
            sides += [
                side for side in skeleton.lines if all(min(abs(end - pin) for end in side) < 0.1 for pin in first)
            ]
        if output in mechanism.links[link].points and output not in scheme.names:
            sides += [(pin, scheme.at(output)) for pin in pins(link)[: 1 if bare else 2]]
    sides += [(pins(*cylinder)[0], pins(*cylinder)[-1])] if pins(*cylinder) else []
    extreme = _is_extreme(turn, index)
    for slide, corners in scheme.blocks.items():
        # Blocks on a fixed guide would pile up, so only the output's extreme ones are shown.
        loose = FRAME not in slide.links and slide != mechanism.driven_slide
        if loose or (FRAME in slide.links and extreme and output in mechanism.links[slide.link].points):
            middle = sum(corners) / 4
            sides += edges([middle + (corner - middle) * (0.6 if loose else 1.0) for corner in corners])
    fixed, covers = mechanism.links[FRAME].points, []
    for name in sorted(scheme.hinges):
        covers.append(disc(scheme.at(name), HINGE_RADIUS if name in fixed else 1.0))
        figure.add(*([] if name in fixed else [Arc(scheme.at(name), 1.0)]))
    return [
        Line(*part, Pen.HATCH)
        for side in sides
        if abs(side[1] - side[0]) > 1e-6
        for part in outside_parts(*side, covers)
    ]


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
