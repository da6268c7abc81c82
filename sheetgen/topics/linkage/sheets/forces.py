"""The second sheet: the loads, a row for each group with its force plans, the crank, and Zhukovsky's lever."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk, UsualSheet
from sheetgen.drafting.lettering import NORMAL, SMALL, column
from sheetgen.drafting.sheet import Cluster, Column, Either, Panel, Row, View
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.formula.numbers import cleaned, number
from sheetgen.topics.linkage.context.data import sheet_data
from sheetgen.topics.linkage.figures.bodies import free_body, loaded_mechanism
from sheetgen.topics.linkage.figures.forces import crowded_sides, force_plan
from sheetgen.topics.linkage.figures.lever import lever_figure, lever_span
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.sheets.force_scales import ForceScales, force_scales, spare_scale
from sheetgen.topics.linkage.sheets.force_tables import guide_table, load_table, moment_table, reaction_table
from sheetgen.topics.linkage.sheets.kinematics import found_elsewhere
from sheetgen.topics.linkage.steps.actions import (
    FLYWHEEL,
    Equation,
    EquationSystem,
    Force,
    ForcePolygon,
    MomentEquation,
    as_drawn,
)
from sheetgen.topics.linkage.steps.assignment import DYNAMIC_UNITS, drive_data, merged
from sheetgen.topics.linkage.steps.forces import FreeBody, Isolated
from sheetgen.topics.linkage.steps.masses import given_masses
from sheetgen.topics.linkage.steps.points import Order
from sheetgen.topics.linkage.steps.readings import Reading, readings
from sheetgen.topics.linkage.steps.working import Working

MOST_LOADS = 24
"""More given loads than this cannot be lettered on a sheet."""


def forces_sheets(desk: Desk, working: Working) -> list[UsualSheet]:
    if len(working.posture.mechanism.loads) > MOST_LOADS:
        raise InputError("forces.error.too_many", "load", most=MOST_LOADS)
    scales = force_scales(desk, working)
    letters = chain(desk.words("common.note.letters").upper(), map(str, count(1)))
    project = desk.variant.style.set == "bmstu"
    size = NORMAL if len(working.posture.mechanism.moving) <= 3 and not project else SMALL
    panels = _Panels(desk, working, scales, letters, size, project)
    groups = list(map(panels.body, working.forces.bodies))
    crank = [] if working.forces.bodies[-1].group else groups.pop()
    scheme, data, lever, results = panels.scheme(), panels.data(), panels.lever(), panels.results()
    title, spare = desk.words("linkage.sheet.forces"), panels.spare()
    if project:
        # The set puts the kinematic plans between the data and the groups, and leaves the lever to the note.
        # So it does the single links of a larger group, which needs the room itself.
        kept = [2 if body.triad else None for body in working.forces.bodies]
        whole: Cluster = [
            [scheme, data],
            *(group[:most] for group, most in zip(groups, kept, strict=False)),
            crank,
            results,
        ]
        spare += [lever, *(group[most:] for group, most in zip(groups, kept, strict=False) if most)]
    else:
        whole = _composed(scheme, data, groups, crank, lever, results, scales.crowded)
    return [UsualSheet("forces", title, [whole], scales.ladders), UsualSheet("aside", title, spare, {}, spare=True)]


def _composed(
    scheme: Panel,
    data: list[Cluster],
    groups: list[list[Cluster]],
    crank: list[Cluster],
    lever: Panel,
    results: list[Cluster],
    crowded: bool,
) -> Cluster:
    """The scheme and the data on the left, a column or a row for each group, then the crank, the lever, the tables."""
    if not groups:
        return [scheme, data, crank, lever, results]
    left, rows = Column(scheme, *data), [Either(Row(*group), group) for group in groups]
    in_columns = Row(left, *(Column(first, rest) for first, *rest in groups), [crank, lever, results])
    in_rows = Row(left, Column(*rows, Row(*crank)), Column(lever, *results))
    in_bands = Column(Row(left, Column(*rows)), Row(*crank, lever, Either(Column(*results), results)))
    ways: list[Cluster] = [in_columns, in_rows] if groups[1:] else [in_bands, in_rows]
    free: list[Cluster] = [[scheme, data], *rows, crank, [lever, results]]
    return Either(*ways, in_bands, free) if crowded else Either(*ways)


def _masses(working: Working) -> Iterator[Quantity]:
    mechanism = working.posture.mechanism
    for link in mechanism.moving:
        added = mechanism.flywheel if link.number == working.posture.structure.crank else 0.0
        yield from given_masses(replace(link, inertia=cleaned(link.inertia - added, added)))
    if mechanism.flywheel:
        yield Quantity(f"J_{{{FLYWHEEL}}}", mechanism.flywheel, Unit.INERTIA)


def _read_off(desk: Desk, reading: Reading) -> list[str]:
    return [_listed([*reading.place, reading.share]), *(f"${worked(*line)}$" for line in reading.lines)]


def _accelerations(working: Working) -> Iterator[Quantity]:
    """Those of the kinematic analysis that the inertia loads come from."""
    moving = working.posture.mechanism.moving
    for centre in dict.fromkeys(working.motion.named(link.centre) for link in moving if link.mass):
        if not centre.fixed:
            yield centre.symbol(Order.ACCELERATION).of(abs(centre.acceleration), Unit.ACCELERATION)
    for link in moving:
        if link.inertia and link.number in working.motion.gauges and link.number != working.posture.structure.crank:
            yield Quantity(f"ε_{{{link.number}}}", working.rotation(link.number)[1], Unit.EPSILON)


@dataclass
class _Panels:
    desk: Desk
    working: Working
    scales: ForceScales
    letters: Iterator[str]
    """For the enlarged details, through the whole sheet."""
    size: float
    """Of the equations and tables."""
    project: bool
    """For the sheet of a course project: it has numbers in its equations, and no lever."""

    @property
    def _own(self) -> str:
        return "linkage.slider" if isinstance(self.working.forces.balancing, Force) else "linkage.sheet"

    def scheme(self) -> Panel:
        posture, draw = self.working.posture, partial(loaded_mechanism, self.desk, self.working)
        span = posture.span(posture.structure.order[1:])
        return Panel("loaded", self.desk.words("linkage.sheet.loaded"), draw, (self.scales.of["loaded"],), span=span)

    def data(self) -> list[Cluster]:
        desk, mechanism, steps = self.desk, self.working.posture.mechanism, self.working.forces
        read = readings(self.working.solution, steps.acting)
        derived = [*_masses(self.working), *(datum for reading in read for datum in reading.data)]
        loads = (load for load in steps.loads if load.cause in (Cause.GIVEN, Cause.RESISTANCE))
        fixed = (load for load in loads if all(load != reading.action for reading in read))
        derived += [replace(load.size, value=load.rated or load.size.value) for load in fixed]
        derived += [] if self.project else drive_data(mechanism)
        named = [quantity for quantity in desk.given if quantity.unit in DYNAMIC_UNITS]
        peaks = {(datum.unit, datum.number) for reading in read for datum in reading.data}
        # A link's own mass has a prime where the plain symbol is kept for the link with what it carries.
        peaks |= {(own.unit, own.number) for own in derived if "'" in own.symbol}
        named = [quantity for quantity in named if (quantity.unit, number(quantity.value)) not in peaks]
        given = merged(named, list(dict.fromkeys(derived)))
        reactions = ", ".join(f"${reaction.force.symbol}$" for reaction in steps.reactions)
        wanted = desk.words(f"{self._own}.find_forces", symbols=reactions, moment=steps.balancing.symbol)
        found = [found_elsewhere(desk, self.working)] if self.project else []
        if accelerations := _listed(_accelerations(self.working)):
            found.append(desk.words("forces.sheet.accelerations", values=accelerations))
        listed = [*(sheet_data(desk, self.working) if self.project else ()), *given]
        panels: list[Cluster] = [desk.task_panel("force_task", listed, wanted, "\n".join(filter(None, found)))]
        if read:
            lines = [line for reading in read for line in _read_off(desk, reading)]
            panels.append(Panel("readings", desk.words("forces.sheet.readings"), self._block(lines)))
        if table := load_table(desk, self.working, self.size):
            title = desk.words("linkage.sheet.loads")
            panels.append(desk.table_panel("loads", title, table, table.transposed(), size=self.size))
        return panels

    def body(self, body: FreeBody) -> list[Cluster]:
        """The group with its equations, then the links and the plans in the order that those use them."""
        words = self.desk.words
        title = words("linkage.sheet.group", links=body.group.name) if body.group else words("linkage.sheet.crank")
        lines = [line for equation in body.equations for line in self._lines(body, equation)]
        panels: list[Cluster] = [self._isolated(body, body.whole, title, self._block(lines))]
        for place, equation in enumerate(body.equations):
            if link := body.alone.get(place):
                panels.append(self._isolated(body, link, words("forces.sheet.link", link=link.links[0])))
            if isinstance(equation, ForcePolygon) and equation.is_drawn:
                panels.append(self._plan(equation))
        return panels

    def lever(self) -> Panel:
        lever = self.working.lever(1.0)
        lines = [f"{pair.size.symbol} = {pair.formula.markup()} = {pair.size.measure}" for pair in lever.pairs]
        lines[:0] = [f"{each.markup};$ ${each.force.size}" for each in lever.sums]
        lines += [f"{_headed(lever.equation.markup)};$ ${lever.equation.unknown}"]
        if lever.moment_formula:
            lines += [f"{lever.moment.symbol} = {lever.moment_formula.markup()} = {lever.moment.measure}"]
        title = self.desk.words("linkage.sheet.lever")
        draw = partial(lever_figure, self.desk, self.working, next(self.letters))
        aside = self._block([f"${line}$" for line in lines])
        return Panel("lever", title, draw, ("lever",), aside, lever_span(self.working))

    def results(self) -> list[Cluster]:
        desk, working, size = self.desk, self.working, self.size
        reactions, guides = reaction_table(desk, working), guide_table(desk, working)
        forms, moments = (reactions, reactions.transposed()), moment_table(desk, working, size, lever=not self.project)
        return [
            desk.table_panel("reactions", desk.words("linkage.sheet.reactions"), *forms, size=size),
            *([desk.table_panel("guides", desk.words("forces.sheet.guides"), guides, size=size)] if guides else []),
            desk.table_panel("moments", desk.words(f"{self._own}.moments"), moments, size=size),
        ]

    def spare(self) -> list[Cluster]:
        equations = (equation for body in self.working.forces.bodies for equation in body.equations)
        pairs = [each for each in equations if isinstance(each, ForcePolygon) and each.opposite]
        return [Panel(p.name, self._title(p), partial(force_plan, self.desk, p, spare_scale(p))) for p in pairs]

    def _isolated(self, body: FreeBody, part: Isolated, title: str, aside: Callable[[], View] | None = None) -> Panel:
        draw = partial(free_body, self.desk, self.working, part, body.triad if part is body.whole else None)
        span = self.working.posture.span(part.links, (f.at for f in as_drawn(part.actions) if isinstance(f, Force)))
        return Panel(part.name, title, draw, (self.scales.of[part.name],), aside, span)

    def _title(self, polygon: ForcePolygon) -> str:
        phrase = "linkage.sheet.group_plan" if len(polygon.links) > 1 else "linkage.sheet.link_plan"
        return self.desk.words(phrase, links="–".join(map(str, polygon.links)))

    def _plan(self, polygon: ForcePolygon) -> Panel:
        title, key = self._title(polygon), self.scales.of[polygon.name]
        # Settled ahead of the scale, so that the letters of the details run on through the sheet.
        crowd = crowded_sides(polygon, self.scales.ladders[key][0])
        letter, twins = next(self.letters) if crowd else "", self.working.forces.off_plans
        draw = partial(force_plan, self.desk, polygon, crowd=crowd, letter=letter, twins=twins)
        return Panel(polygon.name, title, draw, (key,))

    def _lines(self, body: FreeBody, equation: Equation) -> Iterator[str]:
        noise = self.working.forces.noise
        if isinstance(equation, EquationSystem):
            yield f"${equation.markup}$"
            yield self.desk.words("linkage.sheet.numerical", links=body.group.name if body.group else "")
        elif isinstance(equation, MomentEquation):
            result = equation.worked(noise) if self.project and equation.known else equation.unknown
            yield f"${_headed(equation.markup)};$ ${result}$"
            if equation.subject and equation.subject.edges:
                sizes = [self.working.forces.block, *(edge.size for edge in equation.subject.edges)]
                yield self.desk.words("forces.sheet.edges", values=_listed(sizes))
        else:
            yield f"${_headed(equation.markup)}$"
            if found := [force.size for force in equation.found if self.project or not force.value]:
                yield _listed(found)

    def _block(self, lines: Sequence[str]) -> Callable[[], View]:
        """An equation is broken only if it is very long; its result may go under it."""
        scribe, size = self.desk.scribe, self.size

        def view() -> View:
            formulas = [line.split("$")[1::2] for line in lines if line[0] == "$"]
            whole = [
                part for first, *results in formulas for part in (first, *(s for r in results for s in r.split(" = ")))
            ]
            longest = max(22 * size, *(scribe.box(f"${part}$", size).width + 3 * size for part in whole))
            widths = dict.fromkeys(
                (min(longest, (50 if self.project else 38) * size), min(longest, 60 * size), 60 * size)
            )
            return View([column((scribe.paragraph(text, size, w) for text in lines), size) for w in widths])

        return view


def _headed(equation: str) -> str:
    """With its sum's sign tied to the first term, so that a long one is not broken between them."""
    return re.sub(r"^(.*? = .*?)(?= [-+] )", r"{\1}", equation)


def _listed(sizes: Iterable[Quantity]) -> str:
    return "; ".join(f"${size}$" for size in sizes)
