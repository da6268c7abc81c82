"""For the assignment, the structural analysis and the mechanism plan."""

from collections.abc import Iterable, Mapping

from sheetgen.base.geometry import bearing, cross
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.formula.markup import literal
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.context.data import drivings
from sheetgen.topics.linkage.context.motion import sense_of
from sheetgen.topics.linkage.figures.cylinders import engine_bore
from sheetgen.topics.linkage.higher_groups import NUMERALS
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Pair, Slide
from sheetgen.topics.linkage.steps.assignment import (
    dynamic_data,
    frame_sizes,
    given_motion,
    inertia_of,
    link_sizes,
    mass_of,
    merged,
)
from sheetgen.topics.linkage.steps.constraints import group_formulas, self_aligning, structure_formulas
from sheetgen.topics.linkage.steps.cylinder import cylinder_context
from sheetgen.topics.linkage.steps.unusual import unusual_formulas
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.structure import Group


def _role(working: Working, link: int) -> str:
    structure, pairs = working.posture.structure, working.posture.pairs_of(link)
    slides = [pair for pair in pairs if isinstance(pair, Slide)]
    pivoted = any(isinstance(pair, Hinge) and FRAME in pair.links for pair in pairs)
    if isinstance(structure.inputs.get(link), Hinge):
        return "crank"
    if any(link in stage.links and not stage.steps for stage in working.motion.stages):
        return "still"
    if any(FRAME in slide.links for slide in slides):
        return "slider"
    if any(slide.link == link for slide in slides):
        return "rocking_block" if pivoted else "block"
    if pivoted:
        return "slotted_lever" if slides else "rocker"
    return "coupler"


def _part(working: Working, link: int) -> str:
    """Its part in a cylinder, if it has one."""
    posture = working.posture
    if (piston := posture.mechanism.cylinder) and link in piston.slide.links:
        return "rod" if link == piston.slide.link else "barrel"
    if piston and isinstance(posture.structure.inputs.get(link), Hinge):
        return "lever"
    return "piston" if any(s.link == link and engine_bore(posture, s) for s in posture.mechanism.slides) else ""


def _track(working: Working, slide: Slide, hinge: str) -> dict[str, object]:
    """The line that a hinge of the block runs along, in words that do not rest on that hinge."""
    posture = working.posture
    origin, along = posture.point(slide.point), posture.along(slide)
    own = posture.mechanism.links[slide.on].points
    marks = [name_markup(name) for name in own if posture.same(cross(along, posture.point(name) - origin), 0)]
    return {
        "line": "".join(marks[:2]) if len(marks) > 1 else "",
        "name": working.notation.guides[slide].name if working.notation.guides[slide].axis_letter else "",
        "link": slide.on,
        "offset": not posture.same(cross(along, posture.point(hinge) - origin), 0),
    }


def _further_hinges(working: Working, group: Group) -> list[str]:
    """Those of its links that later groups hang on."""
    own = {pair.point for pair in group.pairs if isinstance(pair, Hinge)}
    pins = [pair.point for link in group.links for pair in working.posture.pairs_of(link) if isinstance(pair, Hinge)]
    return [name_markup(name) for name in dict.fromkeys(pins) if name not in own]


def _on_paper(scale: Scale, size: Quantity) -> str:
    """A coordinate keeps its sign; the segment is written in brackets, since it has no letters of its own."""
    name = size.symbol[3:-1] if size.symbol.startswith("l") else f"[{size.symbol}]"
    return worked(scale.segment(name, size.value), scale.to_paper(size))


def _pair(working: Working, pair: Pair, aligned: Mapping[Pair, str]) -> dict[str, object]:
    notation = working.notation
    return {
        "hinge": isinstance(pair, Hinge),
        "point": name_markup(pair.point),
        "guide": notation.guides[pair].name if isinstance(pair, Slide) else "",
        "links": sorted((notation.link(link) for link in pair.links), key=int),
        "aligned": aligned[pair],
    }


def _unsaid(desk: Desk, quantities: Iterable[Quantity]) -> list[Quantity]:
    """Those that the note's opening list of given values lacks, or has with the other sign."""
    given, found = desk.given, []
    for quantity in quantities:
        alike = [named for named in given if named.value * quantity.value >= 0]
        found += merged(alike, [quantity])[len(alike) :]
    return found


def _assignment(desk: Desk, working: Working) -> dict[str, object]:
    mechanism = working.posture.mechanism
    dynamic = dynamic_data(mechanism, working.forces.loads) if working.solution.has_forces else []
    loads = [size for size in dynamic if size.unit in (Unit.NEWTON, Unit.MOMENT)]
    sizes = [size for link in mechanism.moving for size in link_sizes(link)]
    sizes += [size for size in dynamic if size not in loads]
    frame, links = _unsaid(desk, frame_sizes(working.notation)), _unsaid(desk, sizes)
    return {
        "frame": frame,
        "letters": {size.symbol[0] for size in frame},
        "links": links,
        "table": 2 * len(links) > len(sizes),
        "loads": _unsaid(desk, loads),
    }


def structure_context(desk: Desk, working: Working, scales: Mapping[str, float]) -> dict[str, object]:
    posture, notation = working.posture, working.notation
    mechanism, structure = posture.mechanism, posture.structure
    scale, cranks = (
        desk.scale("l", scales["length"], Unit.METRE),
        [r.length for r in working.motion.inputs if not r.guide],
    )
    lengths = [size for link in mechanism.moving for size in link_sizes(link) if size.unit == Unit.METRE]
    drawn = [(scale.segment(size.symbol[3:-1], size.value), size) for size in merged(cranks, lengths)]
    aligned = self_aligning(posture)
    pairs = {pair: _pair(working, pair, aligned) for pair in structure.pairs}
    drives = [
        dict(zip(("angle", "omega", "epsilon"), given_motion(drive), strict=True))
        | {"link": drive.link, "sliding": drive.sliding, "sense": sense_of(drive.speed), "pair": pairs[pair]}
        | {"epsilon_sense": sense_of(drive.acceleration), "unsaid": _unsaid(desk, given_motion(drive))}
        | ({"heading": bearing(posture.along(pair))} if isinstance(pair, Slide) else {})
        | {"source": own.source, "from_rpm": own.from_rpm, "turned": own.stated[0] if drive.turned is not None else ""}
        for drive, pair, own in zip(mechanism.drives, structure.inputs.values(), drivings(desk, working), strict=True)
    ]
    frame = [size for size in frame_sizes(notation) if size.unit == Unit.METRE and size.value]
    shared = {name: links for name, links in mechanism.carriers.items() if len(links) > 2}
    return {
        "cylinder": cylinder_context(posture),
        "on_paper": [_on_paper(scale, size) for size in (*merged(cranks, lengths), *frame)],
        "shared_pins": [
            {"point": name_markup(name), "links": sorted(map(notation.link, links), key=int), "pairs": len(links) - 1}
            for name, links in shared.items()
        ],
        "assur_class": NUMERALS[max((group.assur_class for group in structure.groups), default=1)],
        "frame": notation.link(FRAME),
        "crank": structure.crank,
        "pivot": name_markup(structure.pivot.point),
        "drive": drives[0],
        "drives": drives,
        "unsaid": _assignment(desk, working),
        "moving_guides": any(FRAME not in slide.links for slide in mechanism.slides),
        "fixed_guides": any(FRAME in slide.links for slide in mechanism.slides),
        "links": [
            {
                "number": link.number,
                "role": _role(working, link.number),
                "part": _part(working, link.number),
                "name": literal(link.name),
                "sizes": list(link_sizes(link)),
                "mass": mass_of(link),
                "inertia": inertia_of(link),
                "centre": name_markup(link.centre),
            }
            for link in mechanism.moving
        ],
        "pairs": list(pairs.values()),
        "groups": [
            {
                "name": group.name,
                "kind": group.kind,
                "links": group.links,
                "pairs": [pairs[pair] for pair in group.pairs],
                "formulas": group_formulas(posture, group),
                "tracks": [
                    _track(working, pair, group.pairs[1].point) for pair in group.pairs if isinstance(pair, Slide)
                ],
                "further": _further_hinges(working, group),
                "larger": group.assur_class > 2,
                "order": len(group.outer),
                "contour": group.assur_class if group.assur_class > 3 else 0,
                "base_links": [n for n in group.links if sum(n in pair.links for pair in group.pairs) > 2],
            }
            for group in structure.groups
            if group not in structure.singles
        ],
        "formulas": (unusual_formulas if structure.is_unusual else structure_formulas)(notation),
        "redundant": structure.redundant_constraints,
        "length_scale": {
            "segment": drawn[0][0],
            "definition": worked(scale.quantity, scale.definition(*drawn[0])),
            "others": [worked(segment, scale.to_paper(size)) for segment, size in drawn[1:]],
            "scale": scale,
        }
        if drawn
        else {"definition": "", "scale": scale},
    }
