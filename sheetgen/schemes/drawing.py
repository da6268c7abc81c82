"""A quick picture of a linkage's scheme, or of all its assemblies side by side."""

import cmath
import math
from collections.abc import Sequence

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.lettering import NORMAL, TITLE, Align, Scribe, column
from sheetgen.drafting.shapes import Drawing, Page, Pen, Polyline, Shape
from sheetgen.drafting.turning import turning
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.formula.markup import literal
from sheetgen.schemes.assemblies import Choice, caption
from sheetgen.topics.linkage.figures.marks import force_arrows
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.loads import Cause, applied_loads
from sheetgen.topics.linkage.solution import LinkageSolution, solve_mechanism
from sheetgen.topics.linkage.steps.actions import Couple, Force, named_loads
from sheetgen.topics.linkage.steps.working import notation_at
from sheetgen.variant.model import Variant
from sheetgen.writers.pdf import pdf_bytes
from sheetgen.writers.png import png_bytes

_SIZE = 170.0
"""Millimetres for the longer side of a scheme."""
_MARGIN = 8.0


def scheme_drawing(variant: Variant) -> Drawing:
    """The scheme as the variant assembles it, with the crank's rotation and the given loads."""
    solution = solve_mechanism(mechanism_of(variant.tables))
    return _drawn(solution, variant, _SIZE / _extent(solution))


def assemblies_drawing(variant: Variant, choices: Sequence[Choice], title: str) -> Drawing:
    """To one scale, each in a cell with the lines that pick it."""
    scribe = _scribe(variant)
    scale = _SIZE / max(_extent(choice.solution) for choice in choices)
    schemes = [_drawn(choice.solution, variant, scale) for choice in choices]
    captions = [
        scribe.paragraph("\n".join(map(literal, caption(choice, number, scribe.words))), NORMAL, _SIZE)
        for number, choice in enumerate(choices, 1)
    ]
    width = max(drawing.bounds.width for drawing in (*schemes, *captions)) + 2 * _MARGIN
    upper, lower = (max(drawing.bounds.height for drawing in part) + 2 * _MARGIN for part in (schemes, captions))
    columns = len(choices) if len(choices) < 4 else math.ceil(math.sqrt(len(choices)))
    shapes: list[Shape] = []
    for index, (scheme, text) in enumerate(zip(schemes, captions, strict=True)):
        corner = complex(index % columns * width, -(index // columns) * (upper + lower))
        cell = Rectangle(corner.real, corner.imag - upper - lower, corner.real + width, corner.imag)
        shapes.append(Polyline(tuple(cell.corners), Pen.THIN, closed=True))
        shapes += scheme.placed(corner + complex(width - scheme.bounds.width, scheme.bounds.height - upper) / 2)
        shapes += text.placed(corner + complex(_MARGIN, -upper - _MARGIN))
    grid = Drawing.of(shapes)
    return column([scribe.paragraph(literal(title), TITLE, grid.bounds.width), grid], _MARGIN, Align.CENTRE)


def picture(drawing: Drawing, longer_side: int) -> bytes:
    """A PNG of so many pixels."""
    width, height = drawing.bounds.width + 2 * _MARGIN, drawing.bounds.height + 2 * _MARGIN
    page = Page(width, height, (("scheme", drawing.placed(complex(_MARGIN, height - _MARGIN))),))
    return png_bytes(pdf_bytes([page], ""), longer_side)


def _scribe(variant: Variant) -> Scribe:
    return Scribe(Words(variant.language), SHEET_FACE)


def _extent(solution: LinkageSolution) -> float:
    return notation_at(solution.motion, classic=False).posture.extent(solution.structure.order)


def _drawn(solution: LinkageSolution, variant: Variant, scale: float) -> Drawing:
    figure = Figure(_scribe(variant))
    notation = notation_at(solution.motion, classic=variant.style.notation == "classic")
    scheme, drive = whole_scheme(figure, notation, scale), solution.mechanism.drive
    given = [load for load in applied_loads(solution.motion) if load.cause in (Cause.GIVEN, Cause.RESISTANCE)]
    actions = [action for action in named_loads(given, notation) if action.value]
    force_arrows(figure, [action for action in actions if isinstance(action, Force)], scale)
    turns = [(a.link, str(a.symbol), a.value, Pen.VECTOR) for a in actions if isinstance(a, Couple)]
    turns += [(drive.link, f"ω_{{{drive.link}}}", drive.speed, Pen.COMPONENT)] if drive.speed else []
    for link, symbol, sense, pen in turns:
        centre = scheme.skeletons[link].joints[0]
        turning(figure, f"${symbol}$", centre, sense, (15, 20, 26), cmath.phase(scheme.middle(link) - centre), pen)
    scheme.label_points()
    scheme.number_links()
    return figure.finish()
