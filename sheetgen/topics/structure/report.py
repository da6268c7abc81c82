"""The sheet of a structural analysis, and its chapter of the note."""

from collections.abc import Collection, Sequence
from functools import partial

from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.higher_groups import NUMERALS
from sheetgen.topics.linkage.structure import Group
from sheetgen.topics.structure.chain import FRAME, HIGHER, Chain
from sheetgen.topics.structure.figures import scheme
from sheetgen.topics.structure.keys import FREEDOMS
from sheetgen.topics.structure.placing import Places, placed, replaced_places
from sheetgen.topics.structure.solution import StructureSolution
from sheetgen.topics.structure.steps import formulas

_LENGTHS = (40.0, 46.0, 52.0, 60.0, 70.0)
"""Millimetres for an ordinary link."""


def report(solution: StructureSolution, desk: Desk) -> Report:
    words, chain, replacing, structure = desk.words, solution.chain, solution.replacing, solution.groups
    lines, table, places = formulas(solution), _pair_table(desk, solution), placed(chain)

    def panel(name: str, title: str, own: Chain, links: Collection[int], drives: Sequence[int] = ()) -> Panel:
        draw = partial(_view, desk, own, places, links, drives)
        return Panel(name, title, draw, ("structural_scheme",))

    panels = [
        panel("scheme", words("structure.sheet.scheme"), chain, [FRAME, *chain.moving], solution.drives),
        desk.table_panel("pairs", words("structure.sheet.pairs"), table),
    ]
    text = "\n".join(f"{words(f'structure.line.{key}')}\n${line}$" for key, line in lines.items() if line)
    panels.append(desk.text_panel("formulas", words("structure.sheet.formulas"), text, (125.0, 170.0)))
    below = []
    if replacing and replacing != chain:
        ends = {each.joint.name: each.ends for each in solution.replacements}
        places, links = replaced_places(chain, places, replacing, ends), [FRAME, *replacing.moving]
        below.append(panel("replacing", words("structure.sheet.replacing"), replacing, links, solution.drives))
    parts = []
    if replacing and structure:
        primary = words("linkage.sheet.primary")
        parts = [panel(f"primary_{link}", primary, replacing, [FRAME, link], [link]) for link in structure.inputs]
        for number, group in enumerate(structure.groups, 1):
            parts.append(
                panel(f"group_{number}", words("linkage.sheet.group", links=group.name), replacing, group.links)
            )
    title = words("structure.sheet.title")
    figures: list[Cluster] = [*panels, *below, *parts]
    if len(parts) > 1:
        figures = [Either(Column(Row(*panels), Row(*below, *parts)), figures)]
    sheet = UsualSheet(
        "structure",
        title,
        figures,
        {"structural_scheme": _LENGTHS},
        LEAST_PAPER,
    )
    return Report([sheet], Chapter(_context(solution, lines, parts), tables={"pairs": table}, data=[]))


def _view(
    desk: Desk, chain: Chain, places: Places, links: Collection[int], drives: Sequence[int], length: float
) -> View:
    return View([scheme(desk, chain, places, length, links, drives)])


def _pair_table(desk: Desk, solution: StructureSolution) -> Table:
    rows = [[desk.words(f"structure.table.{key}") for key in ("pair", "links", "kind", "freedoms", "class")]]
    for joint in solution.chain.joints:
        freedoms = min(FREEDOMS[joint.kind], 2) if solution.is_plane else FREEDOMS[joint.kind]
        rank = 6 - freedoms
        kind = desk.words(f"structure.kind.{joint.kind}")
        for other in joint.links[1:]:
            rows.append(
                [f"${name_markup(joint.name)}$", f"{joint.links[0]}, {other}", kind, str(freedoms), NUMERALS[rank]]
            )
    return Table(rows)


def _group(group: Group) -> dict[str, object]:
    return {
        "name": group.name,
        "numeral": NUMERALS[group.assur_class],
        "order": len(group.outer),
        "kind": group.kind if group.assur_class == 2 else "",
        "outer": [name_markup(pair.point) for pair, _ in group.outer],
    }


def _context(solution: StructureSolution, lines: dict[str, str], parts: Sequence[Panel]) -> dict[str, object]:
    chain, groups = solution.chain, solution.groups.groups if solution.groups else ()
    in_space = chain.counts()
    return {
        "moving": len(chain.moving),
        "counts": [f"p_{k} = {n}" for k, n in sorted(chain.counts(in_plane=solution.is_plane).items())],
        "space_counts": [f"p_{k} = {n}" for k, n in sorted(in_space.items())],
        "has_higher": any(joint.kind in HIGHER for joint in chain.joints),
        "multiple": [name_markup(joint.name) for joint in chain.joints if joint.count > 1],
        "contours": chain.contours,
        "family": solution.family,
        "is_plane": solution.is_plane,
        "passive": solution.passive,
        "local": solution.local,
        "drives": solution.drives,
        "mobility": solution.mobility,
        "main": solution.mobility - len(solution.local),
        "assumed": not solution.family and solution.mobility > chain.without(solution.passive).mobility(0),
        "redundant": solution.redundant,
        "formulas": lines,
        "is_replaced": bool(solution.replacing and solution.replacing != chain),
        "replacements": [
            {"pair": name_markup(each.joint.name), "link": each.link, "ends": list(map(name_markup, each.ends))}
            for each in solution.replacements
        ],
        "groups": list(map(_group, groups)),
        "parts": " ".join(part.name for part in parts),
        "first_part": parts[0].name if parts else "",
        "numeral": NUMERALS[max((group.assur_class for group in groups), default=1)],
    }
