"""The tables of the force analysis, the same on the sheet and in the note."""

import math
from collections.abc import Sequence

from sheetgen.base.geometry import protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.tables import Cell, Table
from sheetgen.formula.numbers import cleaned, even_cells, headed, number, number_cells, rounded
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.steps.actions import Action, Couple, Force
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.tables import NOT_APPLICABLE, _turning


def _column(values: Sequence[float]) -> list[str]:
    """To one decimal place throughout, unless that would cost the least value its third digit."""
    least, greatest = min(filter(None, values), default=1.0), max(values, default=0.0) or 1.0
    decades = math.floor(math.log10(greatest)) - math.floor(math.log10(least))
    return even_cells(map(rounded, values)) if decades < 2 else number_cells(values)


def _row(desk: Desk, load: Action) -> str:
    return desk.words("forces.table.flywheel") if isinstance(load, Couple) and load.of_flywheel else str(load.link)


def load_table(desk: Desk, working: Working, size: float | None = None) -> Table | None:
    """Without the links and the kinds of load that are all zero; None if nothing is left."""
    notation, acting = working.notation, working.forces.acting
    kinds = {
        (Force, Cause.WEIGHT): headed("G_i", Unit.NEWTON),
        (Force, Cause.INERTIA): headed(notation.inertia_force("i"), Unit.NEWTON),
        (Couple, Cause.INERTIA): headed(notation.inertia_moment("i"), Unit.MOMENT),
    }
    loads = {(_row(desk, load), type(load), load.cause): load for load in acting if (type(load), load.cause) in kinds}
    columns = [kind for kind in kinds if any(key[1:] == kind for key in loads)]
    rows: list[list[Cell]] = [[desk.words("linkage.table.link"), *(kinds[kind] for kind in columns)]]
    for link in dict.fromkeys(key[0] for key in loads):
        own = [loads.get((link, *kind)) for kind in columns]
        absent = "$0$" if link.isdigit() else NOT_APPLICABLE
        cells = [
            _turning(desk, load.value, size)
            if isinstance(load, Couple)
            else f"${load.size.number}$"
            if load
            else absent
            for load in own
        ]
        rows.append([link, *cells])
    return Table(rows) if loads else None


def reaction_table(desk: Desk, working: Working) -> Table:
    words = desk.words
    rows = [[words(f"linkage.table.{key}") for key in ("reaction", "pair", "size", "angle")]]
    reactions = working.forces.reactions
    for reaction, size in zip(reactions, _column([abs(each.force.value) for each in reactions]), strict=True):
        force, place = reaction.force, f"${name_markup(reaction.pair.point)}$"
        if isinstance(reaction.pair, Slide):
            links = sorted(map(working.notation.link, reaction.pair.links), key=int)
            place = words("forces.table.slide", links="–".join(links))
        angle = f"${protractor(force.value):.1f}$" if force.value else NOT_APPLICABLE
        rows.append([f"${force.symbol}$", place, size, angle])
    return Table(rows)


def guide_table(desk: Desk, working: Working) -> Table | None:
    """Where the guides' reactions act; None if each passes through the point that its equation is about."""
    equations = (each for body in working.forces.bodies for each in body.moments)
    rows = [[desk.words("linkage.table.reaction"), *(desk.words(f"forces.table.{key}") for key in ("arm", "about"))]]
    placed = [(each.subject, each) for each in equations if each.places_guide and each.subject]
    for (force, each), arm in zip(placed, _column([each.unknown.value for _, each in placed]), strict=True):
        rows.append([f"${force.symbol}$", arm, f"${each.centre}$"])
    return Table(rows) if rows[1:] else None


def moment_table(desk: Desk, working: Working, size: float | None = None, *, lever: bool = True) -> Table:
    """The balancing moment or force by each method. The `lever` is left out only where the dynamics checks it."""
    steps, words, driving = working.forces, desk.words, working.posture.mechanism.driving
    size = size if isinstance(steps.balancing, Couple) else None
    values = {} if steps.lever_first else {"linkage.table.by_plans": steps.effort}
    values |= {"linkage.table.by_lever": steps.by_lever} if lever or driving is None or steps.lever_first else {}
    values |= {} if driving is None else {"forces.table.by_dynamics": cleaned(driving, 1e9 * steps.noise)}
    rows: list[list[Cell]] = [
        [words("linkage.table.method"), headed(str(steps.balancing.symbol), steps.balancing.size.unit)],
        *([words(method), _turning(desk, value, size)] for method, value in values.items()),
    ]
    printed = [rounded(value) for value in values.values()]
    rows += [[words("forces.table.difference"), f"${number(max(printed) - min(printed))}$"]] if printed[1:] else []
    return Table(rows, left_columns=1)
