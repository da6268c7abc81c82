"""The schemes of the structural analysis. They keep the mechanism's shape, but no stated scale."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from sheetgen.base.geometry import Rectangle
from sheetgen.documents.desk import Desk
from sheetgen.drafting.shapes import Drawing
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.constraints import planar_kind, self_aligning
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.structure import Group

_APART = 17.0
"""Pairs nearer on paper than this run into each other."""
_CRANK = 28.0


def spacing_scale(posture: Posture, pairs: Sequence[Pair]) -> float:
    """The scale at which no two of the pairs run into each other; 0 if they are all at one place."""
    places = [posture.point(pair.point) for pair in pairs]
    gaps = [abs(a - b) for a, b in combinations(places, 2) if not posture.same(a, b)]
    return _APART / min(gaps) if gaps else 0.0


def primary_mechanism(desk: Desk, notation: Notation, link: int) -> Drawing:
    posture = notation.posture
    pair, own = posture.structure.inputs[link], posture.pairs_of(link)
    span = Rectangle.around(posture.point(each.point) for each in own).diagonal
    # With no second pair to give it a shape, the link is drawn through all its points.
    detail, span = (Detail.PAIRS, span) if span else (Detail.ALL, posture.span([link]))
    scale = _CRANK * max(len(own) - 1, 1) ** 0.5 / (abs(span) or posture.mechanism.size)
    return _marked(desk, Scheme(desk.figure(), notation, scale, (FRAME, link), own, detail), {pair: planar_kind(pair)})


def assur_group(desk: Desk, notation: Notation, group: Group, scale: float, *, replaced: bool = False) -> Drawing:
    """Apart from the links that carry it, the frame included."""
    kinds = self_aligning(notation.posture) if replaced else {pair: planar_kind(pair) for pair in group.pairs}
    figure = desk.figure()
    scheme = Scheme(figure, notation, scale, group.links, group.pairs, Detail.PAIRS, grounded=False, kinds=kinds)
    return _marked(desk, scheme, kinds)


def self_aligning_scheme(desk: Desk, notation: Notation, scale: float) -> Drawing:
    structure, kinds = notation.posture.structure, self_aligning(notation.posture)
    scheme = Scheme(desk.figure(), notation, scale, structure.order, structure.pairs, Detail.PAIRS, kinds=kinds)
    return _marked(desk, scheme, kinds)


def _marked(desk: Desk, scheme: Scheme, kinds: Mapping[Pair, str]) -> Drawing:
    """The kind of a hinge stands beside its letter, and that of a slide on a leader to its block."""
    for name in scheme.names:
        own = [pair for pair in scheme.pairs if isinstance(pair, Hinge) and pair.point == name]
        marks = ", ".join(desk.words(f"linkage.pair.{kinds[pair]}") for pair in own if pair in kinds)
        if name in scheme.hinges or scheme.detail is Detail.ALL:
            scheme.label_at(f"${name_markup(name)}$" + (f" ({marks})" if marks else ""), scheme.at(name))
    for slide, corners in scheme.blocks.items():
        if slide not in kinds:
            continue
        places = [start + (end - start) * share for start, end in (corners[:2], corners[2:]) for share in (0.2, 0.8)]
        scheme.figure.label_part(desk.words(f"linkage.pair.{kinds[slide]}"), places)
    scheme.number_links()
    return scheme.figure.finish()
