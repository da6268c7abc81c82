"""The working zone and the drives: their sheet, their tables and their arithmetic."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.documents.desk import LEAST_PAPER, Desk, UsualSheet
from sheetgen.drafting.sheet import Column, Either, Ladders, Panel, Row, View
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity, signed_sum, worked
from sheetgen.formula.numbers import cleaned, headed, number_cells
from sheetgen.topics.manipulator.chain import Array
from sheetgen.topics.manipulator.dynamics import Dynamics, Loaded
from sheetgen.topics.manipulator.figures.scheme import PAIR_LETTERS
from sheetgen.topics.manipulator.figures.zone import zone_drawing, zone_extent
from sheetgen.topics.manipulator.solution import ManipulatorSolution
from sheetgen.topics.manipulator.steps import effort_of, joint_state, pair_index
from sheetgen.topics.manipulator.zone import ZoneView


def _index(loaded: Loaded) -> str:
    return r"{\word{manipulator.payload}}" if loaded.body.is_payload else str(loaded.body.link)


def _parts(vector: Array) -> list[float]:
    return [cleaned(part, float(abs(vector).max())) for part in vector.tolist()]


def _vector_table(words: Words, vectors: Iterable[tuple[str, str, Array]]) -> Table:
    rows = [[headed(symbol, unit), *number_cells(_parts(vector[0]))] for symbol, unit, vector in vectors]
    return Table([[words("manipulator.sheet.vector"), "$x_0$", "$y_0$", "$z_0$"], *rows], left_columns=1)


def drive_tables(arm: ManipulatorSolution, now: Dynamics, whole: Dynamics, words: Words) -> dict[str, Table]:
    motions, loads, passed = (list[tuple[str, str, Array]]() for _ in range(3))
    for loaded in now.bodies:
        i, point = _index(loaded), "C" if loaded.body.is_payload else f"{{S{loaded.body.link}}}"
        motions += [
            (rf"\vec{{r}}_{point}", Unit.METRE, loaded.centre.position),
            (rf"\vec{{a}}_{point}", Unit.ACCELERATION, loaded.centre.acceleration),
        ]
        loads.append((rf"\vec{{G}}_{i} + \vec{{Φ}}_{i}", Unit.NEWTON, loaded.force))
        if any(loaded.body.inertia):
            motions += [
                (rf"\vec{{ω}}_{i}", Unit.OMEGA, loaded.omega),
                (rf"\vec{{ε}}_{i}", Unit.EPSILON, loaded.epsilon),
            ]
            loads.append((rf"\vec{{M}}_{{Φ{i}}}", Unit.MOMENT, loaded.couple))
    rows = []
    for number, (own, course) in enumerate(zip(now.joints, whole.joints, strict=True), 1):
        i = pair_index(number)
        passed += [(rf"\vec{{R}}_{i}", Unit.NEWTON, own.force), (rf"\vec{{L}}_{i}", Unit.MOMENT, own.moment)]
        passed.append((rf"\vec{{e}}_{number - 1}", Unit.NONE, own.axis))
        effort, most = effort_of(arm.chain.joints[number - 1], number, own.effort[0]), abs(course.effort).max()
        values = (cleaned(effort.value, abs(own.force).max()), most, abs(course.power).max())
        rows.append([f"${PAIR_LETTERS[number - 1]}$", headed(effort.symbol, effort.unit), *number_cells(values)])
    links = [
        [str(body.link), *number_cells((body.mass, *body.centre, *body.inertia), 6)]
        for body in arm.brief.bodies
        if not body.is_payload
    ]
    columns = map(headed, ("m", "x_S", "y_S", "z_S", "J_x", "J_y", "J_z"), ("kg", *"mmm", *["kg_m2"] * 3))
    heading = [words(f"manipulator.sheet.{key}") for key in ("pair", "drive", "now", "most", "most_power")]
    return {
        "links": Table([[words("manipulator.sheet.link"), *columns], *links]),
        "centres": _vector_table(words, motions),
        "loads": _vector_table(words, loads),
        "reactions": _vector_table(words, passed),
        "drives": Table([heading, *rows]),
    }


def drive_context(arm: ManipulatorSolution, now: Dynamics, whole: Dynamics) -> dict[str, Any]:
    steps, powers, peaks = [], [], []
    for number, (joint, own) in enumerate(zip(arm.chain.joints, now.joints, strict=True), 1):
        letter, vector = ("L", own.moment[0]) if joint.revolute else ("R", own.force[0])
        terms = [
            (
                1,
                Quantity(f"{letter}_{{{number}{number - 1}{axis}}}", part)
                * Quantity(f"e_{{{number - 1}{axis}}}", share),
            )
            for axis, part, share in zip("xyz", _parts(vector), _parts(own.axis[0]), strict=True)
            if share
        ]
        among = float(abs(vector).max())
        effort = effort_of(joint, number, cleaned(own.effort[0], among))
        steps.append(worked(effort, signed_sum(terms), among))
        speed = joint_state(joint, number, (0.0, float(arm.joints.velocity[0, number - 1]), 0.0))[1]
        powers.append(
            worked(Quantity(f"P_{pair_index(number)}", effort.value * speed.value, Unit.WATT), effort * speed)
        )
        most = float(abs(whole.joints[number - 1].effort).max())
        peaks.append(Quantity(rf"\abs{{{effort.symbol}}}_{{\max}}", most, effort.unit))
    # The other side of the balance needs no reactions: it is the rate of the bodies' energy.
    gained = -sum(np.vdot(each.force, each.centre.velocity) + np.vdot(each.couple, each.omega) for each in now.bodies)
    among = float(sum(abs(own.power[0]) for own in now.joints))
    return {
        "steps": steps,
        "powers": powers,
        "peaks": peaks,
        "supplied": Quantity("ΣP", cleaned(float(sum(own.power[0] for own in now.joints)), among), Unit.WATT),
        "gained": Quantity("dE/dt", cleaned(float(gained), among), Unit.WATT),
        "has_links": any(not body.is_payload for body in arm.brief.bodies),
    }


def zone_name(view: ZoneView) -> str:
    return "zone_top" if view.axes == "xy" else "zone_section" if "ρ" in view.axes else "zone_side"


def zone_table(views: Sequence[ZoneView], words: Words) -> Table:
    spans = {axis: span for view in views for axis, span in view.spans.items()}
    size = max(abs(end) for span in spans.values() for end in span)
    rows = [
        [
            headed(axis if axis == "ρ" else f"{axis}_0", Unit.METRE),
            *number_cells((round(end / size, 4) and end for end in span), 3),
        ]
        for axis, span in spans.items()
    ]
    return Table([[words(f"manipulator.sheet.{key}") for key in ("coordinate", "from", "to")], *rows])


def limit_table(arm: ManipulatorSolution, words: Words) -> Table:
    rows = []
    for number, joint in enumerate(arm.chain.joints, 1):
        own = joint_state(joint, number)[0]
        rows.append([headed(own.symbol, own.unit), *number_cells(map(joint.shown, joint.limits or (0, math.tau)), 6)])
    return Table([[words(f"manipulator.sheet.{key}") for key in ("coordinate", "from", "to")], *rows])


def zone_area(view: ZoneView) -> Quantity:
    return Quantity("S", view.area, Unit.AREA, 3)


def drive_sheet(
    desk: Desk, arm: ManipulatorSolution, tables: Sequence[Panel], graphs: Sequence[Panel], ladders: Ladders
) -> UsualSheet:
    def zone(view: ZoneView, scale: float) -> View:
        remark = desk.words("manipulator.sheet.area", area=zone_area(view))
        return View([zone_drawing(desk.figure(), arm, view, scale)], f"${desk.scale('l', scale, Unit.METRE)}$", remark)

    views = [
        Panel(
            zone_name(view),
            desk.words(f"manipulator.sheet.{zone_name(view)}"),
            partial(zone, view),
            ("manipulator_zone",),
        )
        for view in arm.zone
    ]
    if views:
        ladders = {"manipulator_zone": desk.ladder(max(map(zone_extent, arm.zone)), 150, 320), **ladders}
    about = Column(*(panel for panel in tables if panel.name in ("limits", "zone")))
    rest = [panel for panel in tables if panel.name not in ("limits", "zone")]
    parts = [
        Either(
            Column(Row(*views, about), Row(*graphs, *rest)),
            Row(Column(Row(*views), Row(*graphs)), Column(*tables)),
            Row(Column(*views), Column(*graphs), Column(*tables)),
        )
    ]
    title = "zone_and_drives" if views and arm.dynamics else "zone_title" if views else "drives"
    return UsualSheet(
        "manipulator-drives" if arm.dynamics else "manipulator-zone",
        desk.words(f"manipulator.sheet.{title}"),
        parts,
        ladders,
        LEAST_PAPER,
    )
