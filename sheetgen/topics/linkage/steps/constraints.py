"""The structural formulas, and the pairs that make the mechanism self-aligning."""

from collections.abc import Iterator, Sequence

import numpy as np

from sheetgen.base.geometry import cross
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.topics.linkage.higher_groups import NUMERALS, HigherGroup
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair
from sheetgen.topics.linkage.posture import Posture
from sheetgen.topics.linkage.steps.notation import Notation
from sheetgen.topics.linkage.structure import Group

FREEDOMS = {"revolute": 1, "prismatic": 1, "cylindrical": 2, "spherical": 3}


def planar_kind(pair: Pair) -> str:
    return "revolute" if isinstance(pair, Hinge) else "prismatic"


def self_aligning(posture: Posture) -> dict[Pair, str]:
    """Each dyad needs three more freedoms, and they must be the three that lead out of the plane.

    With two hinges, a sphere gives both tilts and a cylinder the shift along the axes. With two slides, which are
    never parallel, each gives a tilt about itself, and the hinge gives the shift.
    """
    structure = posture.structure
    kinds: dict[Pair, str] = {pair: planar_kind(pair) for pair in structure.pairs}
    for group in (group for group in structure.groups if group not in structure.singles):
        if isinstance(group, HigherGroup):
            kinds |= next(_loosenings(posture, group, group.pairs, _link_columns(group)), {})
            continue
        hinges = sorted((p for p in group.pairs if isinstance(p, Hinge)), key=lambda pair: FRAME in pair.links)
        if len(hinges) > 1:
            kinds |= {hinges[0]: "spherical", hinges[1]: "cylindrical"}
        else:
            kinds |= dict.fromkeys(group.pairs, "cylindrical")
    return kinds


def _link_columns(group: HigherGroup) -> list[list[float]]:
    """Out of the plane a link can tilt about x and y and shift along z. How each of these opens every pair."""
    return [
        [
            float((link == pair.links[0]) - (link == pair.links[1])) * (k == own)
            for pair in group.pairs
            for k in range(3)
        ]
        for link in group.links
        for own in range(3)
    ]


def _loosenings(
    posture: Posture, group: HigherGroup, pairs: Sequence[Pair], columns: list[list[float]]
) -> Iterator[dict[Pair, str]]:
    """Kinds for `pairs` whose new freedoms, with `columns`, can take up any misalignment and leave nothing loose."""
    missing = 3 * len(group.pairs) - len(columns)
    if not 0 <= missing <= 2 * len(pairs) or np.linalg.svd(columns, compute_uv=False)[-1] < 1e-3:
        return
    if not missing:
        yield {}
        return
    pair, before = pairs[0], 3 * group.pairs.index(pairs[0])
    at = (posture.point(pair.point) - posture.point(group.pairs[0].point)) / posture.extent(group.links)
    if isinstance(pair, Hinge):
        options = {"spherical": [[1, 0, -at.imag], [0, 1, at.real]], "cylindrical": [[0.0, 0.0, 1.0]]}
    else:
        along = posture.along(pair)
        options = {"cylindrical": [[along.real, along.imag, cross(at, along)]]}
    plain: dict[str, list[list[float]]] = {planar_kind(pair): []}
    # Supports stay plain bearings where they can.
    for kind, twists in (plain | options if FRAME in pair.links else options | plain).items():
        added = [[0.0] * before + twist + [0.0] * (3 * len(group.pairs) - before - 3) for twist in twists]
        for rest in _loosenings(posture, group, pairs[1:], columns + added):
            yield {pair: kind} | rest


def structure_formulas(notation: Notation) -> dict[str, str]:
    structure = notation.posture.structure
    moving = Quantity("n", len(structure.order) - 1)
    planar = [Quantity("p_1", len(structure.pairs)), Quantity("p_2", 0)]
    freedoms = [FREEDOMS[kind] for kind in self_aligning(notation.posture).values()]
    p1, p2, p3 = (Quantity(f"p_{count}", freedoms.count(count)) for count in (1, 2, 3))
    mobility = Quantity("W", structure.mobility)
    chain = [" + ".join(rf"\text{{I}}\,({notation.link(FRAME)},\;{link})" for link in structure.inputs)]
    for group in structure.groups:
        chain.append(rf"\text{{{NUMERALS[group.assur_class]}}}\,(" + r",\;".join(map(str, sorted(group.links))) + ")")
    left = structure.redundant_constraints - sum(freedoms) + len(freedoms)
    return {
        "mobility": worked(mobility, 3 * moving - 2 * planar[0] - planar[1]),
        "redundant": worked(Quantity("q", structure.redundant_constraints), mobility - 6 * moving + 5 * planar[0]),
        "aligned": worked(Quantity("q", left), mobility - 6 * moving + 5 * p1 + 4 * p2 + 3 * p3),
        "chain": " → ".join(chain),
    }


def group_formulas(posture: Posture, group: Group) -> dict[str, str]:
    """Its mobility, and its redundant constraints before and after its pairs are replaced."""
    moving, mobility, kinds = Quantity("n", len(group.links)), Quantity("W", 0), self_aligning(posture)
    lower, freedoms = Quantity("p_1", len(group.pairs)), [FREEDOMS[kinds[pair]] for pair in group.pairs]
    p1, p2, p3 = (Quantity(f"p_{count}", freedoms.count(count)) for count in (1, 2, 3))
    before, after = mobility - 6 * moving + 5 * lower, mobility - 6 * moving + 5 * p1 + 4 * p2 + 3 * p3
    return {
        "mobility": worked(mobility, 3 * moving - 2 * lower),
        "redundant": worked(Quantity("q", before.evaluate()), before),
        "aligned": worked(Quantity("q", after.evaluate()), after),
    }
