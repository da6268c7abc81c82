"""The structural analysis on the first sheet."""

from dataclasses import replace
from functools import partial

from sheetgen.base.geometry import Rectangle
from sheetgen.documents.desk import Desk, Illustrations
from sheetgen.drafting.lettering import SMALL, Align, column, row
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.sheet import Cluster, Column, Either, Lesser, Panel, Row, View
from sheetgen.topics.linkage.figures import structure
from sheetgen.topics.linkage.sheets.panels import whole_span
from sheetgen.topics.linkage.steps.constraints import group_formulas, structure_formulas
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.structure import Group

_GROWTH = (1.0, 1.25, 1.55)


def structure_ladder(working: Working) -> tuple[float, ...]:
    """For the self-aligning scheme: from a size at which its pairs stand apart."""
    posture = working.posture
    extent = posture.extent(posture.structure.order)
    least = min(max(structure.spacing_scale(posture, posture.structure.pairs) * extent, 85.0), 135.0)
    return Lesser(least * growth / extent for growth in _GROWTH if least * growth <= 175)


def as_shown(working: Working) -> Working:
    """With the mechanism in the position that shows its structure best."""
    return replace(working, notation=structure.clearest(working))


def _group_span(working: Working, group: Group) -> complex:
    return Rectangle.around(working.posture.point(pair.point) for pair in group.pairs).diagonal


def group_scale(working: Working, group: Group) -> float:
    """Larger where its pairs would run into each other."""
    posture, span = working.posture, _group_span(working, group)
    extent = max(span.real, span.imag) or posture.mechanism.size
    usual = 28.0 + 12.0 * len(group.links)
    return min(max(structure.spacing_scale(posture, group.pairs), usual / extent), 1.5 * usual / extent)


def _numbers_only(line: str) -> str:
    symbol, _, *rest = line.split(" = ")
    return "$" + " = ".join([symbol, *rest]) + "$"


def _group(desk: Desk, working: Working, group: Group) -> View:
    """As it is, and with its pairs replaced, each over its counts."""
    formulas = group_formulas(working.posture, group)
    own = group_scale(working, group)

    def half(*keys: str) -> Drawing:
        scheme = structure.assur_group(desk, working.notation, group, own, replaced="aligned" in keys)
        counts = "\n".join(_numbers_only(formulas[key]) for key in keys)
        return column([scheme, desk.scribe.paragraph(counts, SMALL, 1e6, Align.CENTRE)], 3.0, Align.CENTRE)

    halves = [half("mobility", "redundant"), half("aligned")]
    return View([column(halves, 7.0, Align.CENTRE), row(halves, 8.0)])


def structure_panels(desk: Desk, working: Working) -> tuple[list[Panel], Cluster, Panel]:
    """The formulas and the primary mechanisms; the groups; the self-aligning mechanism."""
    words, notation, parts = desk.words, working.notation, working.posture.structure
    primary = [
        Panel(
            f"part_{number}",
            words("linkage.sheet.primary"),
            partial(lambda link: View([structure.primary_mechanism(desk, notation, link)]), link),
        )
        for number, link in enumerate(parts.inputs)
    ]
    groups = [
        Panel(
            f"part_{number}",
            words("linkage.sheet.group", links=group.name),
            partial(_group, desk, working, group),
        )
        for number, group in enumerate(parts.groups, len(primary))
    ]
    aligned = Panel(
        "self_aligning",
        words("linkage.sheet.self_aligning"),
        lambda scale: View([structure.self_aligning_scheme(desk, notation, scale)]),
        ("structure",),
        span=whole_span(working),
    )
    text = words("linkage.sheet.structure", **structure_formulas(notation))
    formulas = desk.text_panel("structure", words("linkage.sheet.structure_title"), text, (112.0, 150.0, 200.0))
    return [formulas, *primary], Either(Row(*groups), Column(*groups)), aligned


def note_schemes(desk: Desk, working: Working) -> Illustrations:
    """The note has each group apart from its replaced pairs, and the counts in its text."""
    working = as_shown(working)
    parts = working.posture.structure
    return {
        f"{name}_{number}": partial(
            structure.assur_group, desk, working.notation, group, 1.15 * group_scale(working, group), replaced=replaced
        )
        for number, group in enumerate(parts.groups, len(parts.inputs))
        for name, replaced in (("part", False), ("replaced", True))
    }
