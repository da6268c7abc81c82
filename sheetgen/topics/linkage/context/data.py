"""What is given, as against what is found: for «Дано» on the first sheet, and for the note's table of data."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from sheetgen.base.units import Unit
from sheetgen.documents.desk import GIVEN_DIGITS, Desk
from sheetgen.formula.calculation import PI, Quantity, worked
from sheetgen.formula.numbers import DIGITS
from sheetgen.note.data import Datum
from sheetgen.topics.linkage.loads import Cause
from sheetgen.topics.linkage.model import Drive
from sheetgen.topics.linkage.steps.assignment import drive_data, frame_sizes, link_sizes, stands_for
from sheetgen.topics.linkage.steps.masses import given_masses
from sheetgen.topics.linkage.steps.readings import readings
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.variant.names import skeleton

_IN_RPM = re.compile(r"об|rpm|min|мин|хв", re.IGNORECASE)
_LETTERS = {
    "∠": "angle",
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "φ": "phi",
    "Δ": "turned",
    "ω": "omega",
    "ε": "epsilon",
}


@dataclass(frozen=True)
class Driving:
    """What the file says of one drive."""

    stated: list[Quantity]
    found: list[Quantity]
    """The rest of its position, speed and acceleration."""
    source: str
    """The topic that finds its speed, if one does."""
    from_rpm: str
    """The worked step from n to ω, if the speed is given so."""


def _names_in(desk: Desk, raw: object) -> set[str]:
    """The names under `[given]` that a part of the file rests on."""
    if isinstance(raw, Mapping | list):
        return {name for part in (raw.values() if isinstance(raw, Mapping) else raw) for name in _names_in(desk, part)}
    words = set(map(skeleton, re.findall(r"\w+", raw))) if isinstance(raw, str) else set()
    names = {name for name in desk.variant.given.values if skeleton(name) in words}
    return names.union(*(_names_in(desk, desk.variant.tables.get("given", {}).get(name)) for name in names))


def _driving(desk: Desk, drive: Drive, table: Mapping[str, object], motion: list[Quantity]) -> Driving:
    root, (place, speed, gain) = desk.variant.root, motion
    law = "motion" if "motion" in root else ""
    law = "flywheel" if "flywheel" in root and root.section("flywheel").flag("true_motion") else law
    typed = bool(table.keys() & {"omega", "rpm", "velocity"})
    turns = Quantity(f"n_{{{drive.link}}}", abs(speed.value) * 30 / math.pi, Unit.RPM, GIVEN_DIGITS)
    values = (desk.variant.given.values[name] for name in _names_in(desk, table.get("omega")))
    by_rpm = "rpm" in table or bool(_IN_RPM.search(str(table.get("omega", ""))))
    by_rpm = not law and bool(speed.value) and (by_rpm or any(math.isclose(abs(v), turns.value) for v in values))
    turned = None if drive.turned is None else Quantity(f"Δφ_{{{drive.link}}}", drive.turned, Unit.DEGREE)
    stated = [turned or place, *([turns] if by_rpm else [speed] if typed and not law else []), *([] if law else [gain])]
    formula = PI * turns / 30
    return Driving(
        stated,
        [quantity for quantity in motion if quantity not in stated],
        law or ("" if typed else "sizing" if "sizing" in root else "machine"),
        worked(speed, formula if speed.value > 0 else -formula) if by_rpm else "",
    )


def drivings(desk: Desk, working: Working) -> list[Driving]:
    mechanism, raw = working.posture.mechanism, desk.variant.tables.get("drive", {})
    drives, motion = [mechanism.cylinder.drive] if mechanism.cylinder else mechanism.drives, drive_data(mechanism)
    return [
        _driving(desk, drive, table, motion[3 * index : 3 * index + 3])
        for index, (drive, table) in enumerate(zip(drives, raw if isinstance(raw, list) else [raw], strict=True))
    ]


def _rows(desk: Desk, kind: str, quantities: list[Quantity], **values: object) -> Iterator[Datum]:
    """Each is named by its kind and its letter, and tied to the value under `[given]` that it is."""
    typed = desk.variant.tables.get("given", {})
    for own in quantities:
        letter, index = own.symbol[0], re.sub(r"^'?_\{(.*)\}$", r"\1", own.symbol[1:])
        name, named = next(
            ((name, q) for name, q in zip(desk.variant.given.values, desk.given, strict=True) if stands_for(q, own)),
            ("", own),
        )
        # The assignment's own order of the two letters of a length is kept.
        symbol = named.symbol if letter == "l" and len(named.symbol) == len(own.symbol) else own.symbol
        value = replace(own, symbol=symbol, digits=named.digits if name in typed else own.digits)
        phrase = "point_mass" if letter == "m" and not index.isdigit() else _LETTERS.get(letter, letter)
        yield Datum(desk.words(f"linkage.datum.{kind}.{phrase}", index=index, **values), value, name)


def _kinematic_rows(desk: Desk, working: Working) -> tuple[list[Datum], list[Datum]]:
    """Of the drives, and of the sizes."""
    mechanism = working.posture.mechanism
    kind = "cylinder" if mechanism.cylinder else "drive"
    drives = [row for own in drivings(desk, working) for row in _rows(desk, kind, own.stated)]
    sizes = [row for k in mechanism.moving for row in _rows(desk, "link", list(link_sizes(k)), link=k.number)]
    return drives, [*sizes, *_rows(desk, "frame", list(frame_sizes(working.notation)))]


def sheet_data(desk: Desk, working: Working) -> list[Quantity | str]:
    """With those of the user's own values that the sizes are worked out from."""
    drives, sizes = _kinematic_rows(desk, working)
    tables = desk.variant.tables
    points = [link.get("points") for link in tables.get("link", {}).values()]
    used = _names_in(desk, [*points, tables.get("frame"), tables.get("slide")]) - {r.given for r in (*drives, *sizes)}
    named = dict(zip(desk.variant.given.values, desk.given, strict=True))
    own = [
        q if name in tables.get("given", {}) else replace(q, digits=DIGITS)
        for name, q in named.items()
        if name in used and q.value
    ]
    listed: list[Quantity | str] = []
    for row in sizes:
        size = row.value
        # The assignment's own letter for an angle or a coordinate stands with it: β = ∠BCD = 90°.
        free = isinstance(size, Quantity) and not row.given and not size.symbol.startswith("l") and size.measure
        twin = next((quantity for quantity in own if quantity.measure == free), None)
        if twin:
            own.remove(twin)
        listed.append(f"{twin.symbol} = {size}" if twin else size)
    return [*(row.value for row in drives), *own, *listed]


def note_data(desk: Desk, working: Working) -> list[Datum]:
    """Sizes that the note's own synthesis finds are no data."""
    mechanism, (rows, sizes) = working.posture.mechanism, _kinematic_rows(desk, working)
    typed = desk.variant.tables.get("given", {})
    own = [row.value for k in mechanism.moving for row in _rows(desk, "link", list(link_sizes(k)), link=k.number)]
    sized = "sizing" in desk.variant.root
    rows += [row for row in sizes if not sized or row.given in typed or (not row.given and row.value in own)]
    for link in mechanism.moving:
        rows += _rows(desk, "link", given_masses(link), link=link.number)
    if working.solution.has_forces:
        read = [
            reading.action
            for reading in readings(working.solution, working.forces.acting)
            if reading.kind == "indicator"
        ]
        for load in working.forces.loads:
            if load.cause in (Cause.GIVEN, Cause.RESISTANCE) and load not in read and (load.rated or load.size.value):
                size = replace(load.size, value=load.rated or load.size.value)
                rows += _rows(desk, "resistance" if load.cause is Cause.RESISTANCE else "load", [size], link=load.link)
    return rows
