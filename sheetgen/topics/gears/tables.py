"""The tables of the sheet and of the note."""

import numpy as np

from sheetgen.base.words import Words
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import number
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities, station
from sheetgen.topics.gears.sweep import Sweep

_WHEEL_ROWS = {
    "teeth": "z",
    "shift": "x",
    "radius": "r",
    "base": "r_b",
    "working": "r_w",
    "tip": "r_a",
    "root": "r_f",
    "height": "h",
    "thickness": "s",
    "tip_thickness": "s_a",
    "root_sliding": r"λ_{\max}",
}
_PAIR_ROWS = ("module", "angle", "addendum", "clearance", "ratio", "working_angle", "distance", "spread")
_STATIONS = 7


def _name(words: Words, key: str, quantity: Quantity) -> str:
    name = words(f"gears.table.{key}")
    return rf"{name}, $\unit{{{quantity.unit}}}$" if quantity.unit else name


def wheel_table(words: Words, values: Quantities) -> Table:
    rows = [[words(f"gears.table.{key}") for key in ("parameter", "symbol", "first", "second")]]
    for key, symbol in _WHEEL_ROWS.items():
        first, second = (getattr(wheel, key) for wheel in values.wheels)
        rows.append([_name(words, key, first), f"${symbol}$", f"${first.number}$", f"${second.number}$"])
    return Table(rows, left_columns=1)


def pair_table(words: Words, values: Quantities) -> Table:
    keys = [*_PAIR_ROWS, *(() if values.wheels[1].is_ring else ("shortening",)), "pitch", "contact_ratio"]
    if values.helix.value:
        keys += ["helix", "face_module", "face_angle", *(["overlap_ratio"] if values.width.value else [])]
    listed = {key: getattr(values, key) for key in keys} | {"pressure": values.pole.pressure}
    if len(values.addenda) > 1:
        del listed["addendum"]
    rows = [[_name(words, key, value), f"${value.symbol}$", f"${value.number}$"] for key, value in listed.items()]
    return Table([[words(f"gears.table.{key}") for key in ("parameter", "symbol", "value")], *rows], left_columns=1)


def line_table(words: Words, pair: Pair, values: Quantities) -> Table:
    """Sliding and pressure at even steps from A to B, and at the pole."""
    between = [station(pair, str(i), roll) for i, roll in enumerate(np.linspace(*pair.active, _STATIONS)[1:-1], 1)]
    stations = sorted([values.start, *between, values.end, values.pole], key=lambda place: place.rolls[0].value)
    heading = [words("gears.table.point"), r"$ρ_1$, $\unit{mm}$", r"$ρ_2$, $\unit{mm}$", "$λ_1$", "$λ_2$", "$θ$"]
    rows = [[f"${s.name}$", *(f"${q.number}$" for q in (*s.rolls, *s.sliding, s.pressure))] for s in stations]
    return Table([heading, *rows])


def sweep_table(sweep: Sweep) -> Table:
    shifts = sweep.ticks
    curves = sweep.curves(shifts)
    columns = [
        [f"${value:.2f}$" if np.isfinite(value) else "–" for value in values.round(2) + 0.0]
        for values in curves.values()
    ]
    rows = [[f"${number(shift)}$", *cells] for shift, *cells in zip(shifts.tolist(), *columns, strict=True)]
    kept = [row for row, works in zip(rows, sweep.meshes(shifts), strict=True) if works]
    return Table([[f"${sweep.symbol}$", *(f"${symbol}$" for symbol in curves)], *kept])
