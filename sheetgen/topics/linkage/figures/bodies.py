"""The mechanism, its groups and its links, each with the forces on it."""

import cmath
from collections.abc import Collection, Sequence

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.arrows import dot_mark
from sheetgen.drafting.gaps import with_clear_lettering
from sheetgen.drafting.shapes import Pen
from sheetgen.drafting.sheet import View
from sheetgen.drafting.turning import turning
from sheetgen.formula.markup import literal
from sheetgen.topics.linkage.figures.forces import unseen
from sheetgen.topics.linkage.figures.marks import arm_dimensions, force_arrows
from sheetgen.topics.linkage.figures.mechanism import whole_scheme
from sheetgen.topics.linkage.figures.scheme import Scheme
from sheetgen.topics.linkage.figures.special import mark_special_point
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.steps.actions import Action, Arm, Couple, Force, as_drawn
from sheetgen.topics.linkage.steps.forces import Isolated
from sheetgen.topics.linkage.steps.triad import Triad
from sheetgen.topics.linkage.steps.working import Working

_LONGEST_NAME = 40


def _load(
    scheme: Scheme,
    actions: Sequence[Action],
    arms: Sequence[Arm] = (),
    measured: Collection[Force] = (),
    edges: Sequence[Force] = (),
) -> list[str]:
    """Returns the arms too short to dimension. Couples come after the forces: they have more places to choose from."""
    figure = scheme.figure
    forces = [action for action in actions if isinstance(action, Force)]
    for force in forces:
        # A guide's reaction may act beyond its block; a thin line leads there along the guide.
        if force.point and abs(force.at * scheme.scale - scheme.at(force.point)) > 1:
            figure.line(scheme.at(force.point), force.at * scheme.scale)
            figure.add(dot_mark(force.at * scheme.scale))
    force_arrows(figure, forces, scheme.scale, measured=measured)
    force_arrows(figure, edges, scheme.scale, Pen.COMPONENT)
    if scheme.grounded:
        scheme.name_guides()
    short = arm_dimensions(figure, arms, scheme.scale, 1000 / scheme.scale)
    for couple in actions:
        if isinstance(couple, Couple):
            link = scheme.posture.mechanism.links[couple.link]
            pivots = [name for name in link.points if FRAME in scheme.posture.mechanism.carriers[name]]
            centre, middle = scheme.at(pivots[0] if pivots else link.centre), scheme.middle(couple.link)
            slides = [slide for slide in scheme.blocks if slide.link == couple.link]
            if slides and not pivots and couple.cause is None:
                # The moment of a guide's reaction belongs at its block.
                centre = scheme.seat(slides[0])
            towards = cmath.phase(middle - centre if abs(middle - centre) > 1 else scheme.posture.axis(couple.link))
            arm = scheme.arm(couple.link, centre)
            turning(figure, f"${couple.symbol}$", centre, couple.value, (15, 20, 26), towards, Pen.VECTOR, arm)
    scheme.clear_pins()
    return short


def loaded_mechanism(desk: Desk, working: Working, scale: float) -> View:
    figure = desk.figure()
    scheme = whole_scheme(figure, working.notation, scale)
    steps = working.forces
    driving = [load for load in steps.loads if load.cause is Cause.DRIVE] or [steps.balancing]
    _load(scheme, [*steps.acting, *(driving if steps.effort else [])])
    scheme.label_points()
    scheme.number_links()
    return View([with_clear_lettering(figure)], f"${desk.scale('l', scale, Unit.METRE)}$")


def free_body(desk: Desk, working: Working, body: Isolated, triad: Triad | None, scale: float) -> View:
    figure = desk.figure()
    scheme = Scheme(figure, working.notation, scale, body.links, body.pairs, grounded=False)
    if triad:
        mark_special_point(scheme, triad)
    short = _load(scheme, as_drawn(body.actions), body.arms, working.forces.without_plan, body.edges)
    scheme.label_points()
    scheme.number_links()
    caption = f"${desk.scale('l', scale, Unit.METRE)}$"
    name = literal(working.posture.mechanism.links[body.links[0]].name).strip()
    caption = f"{name}\n{caption}" if len(body.links) == 1 and 0 < len(name) <= _LONGEST_NAME else caption
    return View([with_clear_lettering(figure)], caption, unseen(desk, "arm", short))
