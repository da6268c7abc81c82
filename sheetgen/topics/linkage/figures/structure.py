"""The schemes of the structural analysis. They keep the mechanism's shape, but no stated scale."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product

import numpy as np

from sheetgen.base.geometry import Rectangle, nearest_on_segment
from sheetgen.documents.desk import Desk
from sheetgen.drafting.shapes import Drawing
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.figures.cylinders import engine_bore
from sheetgen.topics.linkage.figures.scheme import Detail, Scheme
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair
from sheetgen.topics.linkage.positions import assemble
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.constraints import planar_kind, self_aligning
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.structure import Dyad, Group, find_structure

_APART = 17.0
"""Pairs nearer on paper than this run into each other."""
_CLEAR = 0.1
_TURNS: tuple[int, ...] = (15, -15, 30, -30, 45, -45)
"""Degrees by which the crank may be turned, the least first."""
_CRANK = 28.0


def spacing_scale(posture: Posture, pairs: Sequence[Pair]) -> float:
    """The scale at which no two of the pairs run into each other; 0 if they are all at one place."""
    places = [posture.point(pair.point) for pair in pairs]
    gaps = [abs(a - b) for a, b in combinations(places, 2) if not posture.same(a, b)]
    return _APART / min(gaps) if gaps else 0.0


def clearest(working: Working) -> Notation:
    """For the structural schemes: as it is studied, or a little moved if pairs fall on other links so."""
    posture = working.posture
    mechanism, structure = posture.mechanism, posture.structure
    usual = not structure.is_unusual and all(isinstance(group, Dyad) for group in structure.groups)
    if not usual or mechanism.drive.sliding or mechanism.cylinder or _clearance(posture) >= _CLEAR:
        return working.notation
    # A slider that runs far out would squeeze all the rest.
    others = (own for own in _near(working) if own.extent(structure.order) < 1.3 * posture.extent(structure.order))
    best = max(others, key=lambda own: min(_clearance(own), _CLEAR), default=posture)
    return replace(working.notation, posture=best) if _clearance(best) > 1.5 * _clearance(posture) else working.notation


def _near(working: Working) -> Iterator[Posture]:
    """With the crank turned, and then with each fixed guide shifted sideways."""
    posture = working.posture
    whole, step = posture.mechanism, 0.17 * posture.extent(posture.structure.order)
    trials = [(whole, _TURNS)]
    for slide, side in product(whole.slides, (1j, -1j)):
        if slide.on == FRAME and not engine_bore(posture, slide):
            shifted = replace(slide, through=slide.through + side * step * slide.direction)
            trials.append((replace(whole, slides=tuple(shifted if s == slide else s for s in whole.slides)), (0,)))
    for mechanism, turns in trials:
        structure, angles = find_structure(mechanism), whole.drive.coordinate + np.radians(turns)
        poses, closures = assemble(mechanism, structure, working.solution.branches, angles)
        for index in range(len(turns)):
            if all(closure.sound(mechanism.size)[index] for closure in closures):
                yield Posture(mechanism, structure, poses, index)


def _clearance(posture: Posture) -> float:
    """The least distance from a pair to another, or to a link that it is not on, as a share of the whole."""
    structure, carriers = posture.structure, posture.mechanism.carriers
    places = {pair.point: posture.point(pair.point) for pair in structure.pairs}
    gaps = [abs(places[a] - places[b]) for a, b in combinations(places, 2) if not {*carriers[a]} & {*carriers[b]}]
    for link in structure.order[1:]:
        own = {pair.point for pair in posture.pairs_of(link)}
        for (a, b), name in product(combinations(sorted(own), 2), places.keys() - own):
            gaps.append(1.5 * abs(nearest_on_segment(places[name], places[a], places[b]) - places[name]))
    return min(gaps, default=math.inf) / posture.extent(structure.order)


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
