"""Assur's special point on the scheme of its group."""

from sheetgen.base.geometry import unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.shapes import Drawing, Pen
from sheetgen.drafting.symbols import HINGE_RADIUS
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.pairs import Hinge
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.triad import Triad


def mark_special_point(scheme: Scheme, triad: Triad) -> None:
    """The lines of two leads, drawn on until they cross."""
    figure, place = scheme.figure, triad.place * scheme.scale
    for lead in triad.leads[:2]:
        hinges = [scheme.at(pair.point) for pair in (lead.outer, lead.inner) if isinstance(pair, Hinge)]
        start = min(hinges, key=lambda hinge: abs(hinge - place))
        way = unit(place - start)
        figure.line(start + way * HINGE_RADIUS, place + way * 5)
    figure.add(dot_mark(place, 1.0))
    figure.label_point(f"${triad.name}$", place)


def special_point_scheme(desk: Desk, notation: Notation, triad: Triad, scale: float) -> Drawing:
    pairs = [pair for lead in triad.leads for pair in (lead.outer, lead.inner)]
    scheme = Scheme(desk.figure(), notation, scale, triad.links, pairs, Detail.PAIRS)
    mark_special_point(scheme, triad)
    place, third = triad.place * scale, triad.leads[2].place * scale
    scheme.figure.line(place, third - unit(third - place) * HINGE_RADIUS, Pen.DASHED)
    scheme.label_points()
    scheme.number_links()
    return scheme.figure.finish()
