"""The cycle's tables: a row for each position."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.sheet import Panel
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import even_cells, headed, number
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.forces import forces_at, pressure_angles
from sheetgen.topics.cycle.naming import balancing_of, coordinate_of, load_symbols, notation_of, output_symbols
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.cycle.turn import Sample, Turn
from sheetgen.topics.linkage.loads import AppliedForce
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.poses import Scalars

_SHEET_ROWS = 25
_NOTE_COLUMNS = 7
_FORCE_COLUMNS = 9
"""Forces are written with fewer digits."""

Column = tuple[str, Scalars]


def tabulated(desk: Desk, names: Iterable[object], columns: Sequence[Column], first: str = "position") -> Table:
    """A column has one decimal place throughout, and what is not known is a dash."""

    def cells(values: Scalars) -> list[str]:
        known = np.isfinite(values)
        even = iter(even_cells(values[known] * (np.abs(values[known]) > 1e-9), 5 if _is_steady(values[known]) else 4))
        return [next(even) if is_known else "–" for is_known in known]

    body = zip((f"${name}$" for name in names), *(cells(values) for _, values in columns), strict=True)
    return Table([[desk.words(f"cycle.table.{first}"), *(title for title, _ in columns)], *body])


def _is_steady(values: Scalars) -> bool:
    """Such as the speed of a crank with a flywheel, whose changes would be lost in four digits."""
    return bool(len(values) and np.ptp(values) < 0.2 * np.abs(values).max())


def coordinate_heading(turn: Turn) -> str:
    return headed(coordinate_of(turn), Unit.METRE if turn.sliding else Unit.DEGREE)


def split(
    desk: Desk, name: str, names: Sequence[object], columns: Sequence[Column], most: int = _NOTE_COLUMNS
) -> dict[str, Table]:
    """As many tables as it takes to fit the page."""
    parts = np.array_split(np.arange(len(columns)), math.ceil(len(columns) / most)) if columns else []
    return {f"{name}_{i}": tabulated(desk, names, [columns[k] for k in part]) for i, part in enumerate(parts, 1)}


def table_panels(desk: Desk, name: str, title: str, table: Table) -> list[Panel]:
    """For a sheet, in as many parts as its length asks for."""
    heading, *rows = table.rows
    size = math.ceil(len(rows) / math.ceil(len(rows) / _SHEET_ROWS))
    parts = [Table([heading, *rows[first : first + size]]) for first in range(0, len(rows), size)]
    return [desk.table_panel(f"{name}_{n}", title, part, part.transposed()) for n, part in enumerate(parts, 1)]


def output_columns(sample: Sample) -> Iterator[Column]:
    yield coordinate_heading(sample.turn), sample.degrees
    for (symbol, unit), values in zip(output_symbols(sample.turn), sample.output, strict=True):
        yield headed(symbol, unit), values


def pressure_symbol(links: Sequence[int]) -> Symbol:
    return Symbol("θ", ("," if max(links) > 9 else "").join(map(str, links)))


def _speed_columns(sample: Sample) -> Iterator[Column]:
    for name, (link, *_) in sample.turn.mechanism.carriers.items():
        if link != FRAME:
            speed = np.abs(sample.motion.velocity(link, sample.motion.position(link, name)))
            yield headed(Symbol("v", name_markup(name)), Unit.VELOCITY), speed


def link_columns(sample: Sample) -> Iterator[Column]:
    structure, motion = sample.motion.structure, sample.motion
    for link in sorted(set(structure.order) - structure.translating - {sample.turn.mechanism.drive.link}):
        yield headed(Symbol("ω", str(link)), Unit.OMEGA), motion.omega(link)
        yield headed(Symbol("ε", str(link)), Unit.EPSILON), motion.epsilon(link)


def force_columns(desk: Desk, sample: Sample) -> Iterator[Column]:
    notation, forces = notation_of(sample.turn, classic=desk.classic), forces_at(sample)
    for listed, symbols, variation in zip(
        sample.given, load_symbols(sample.turn, notation), sample.turn.variations, strict=True
    ):
        for load, symbol in zip(listed, symbols, strict=True) if variation else ():
            if isinstance(load, AppliedForce):
                yield headed(symbol, Unit.NEWTON), np.abs(load.value)
            else:
                yield headed(symbol, Unit.MOMENT), load.value
    for reaction, size in zip(forces.reactions, forces.sizes, strict=True):
        yield headed(notation.reaction(reaction.on, reaction.source), Unit.NEWTON), size
    yield headed(*balancing_of(sample.turn, notation)), forces.balancing


def sheet_table(desk: Desk, turn: Turn) -> Table:
    return tabulated(desk, (position.name for position in turn.positions), list(output_columns(turn.drawn)))


def peak_table(desk: Desk, solution: CycleSolution) -> Table:
    assert solution.forces
    notation, words = notation_of(solution.turn, classic=desk.classic), desk.words
    rows = [[words("cycle.table.reaction"), words("cycle.table.peak"), coordinate_heading(solution.turn)]]
    for reaction, peak in zip(solution.forces.reactions, solution.reaction_peaks, strict=True):
        values = (
            [
                f"${number(peak.value)}$",
                f"${number(round(float(solution.turn.shown(peak.turned)), 4 if solution.turn.sliding else 1))}$",
            ]
            if peak
            else ["–", "–"]
        )
        rows.append([f"${notation.reaction(reaction.on, reaction.source)}$", *values])
    return Table(rows)


def chord_table(desk: Desk, solution: CycleSolution) -> Table:
    columns: list[Column] = []
    for chords, (symbol, unit) in zip(solution.chords, output_symbols(solution.turn)[1:], strict=True):
        columns += [
            (f"{headed(symbol, unit)}, {desk.words('cycle.table.by_chords')}", chords.slopes),
            (f"{headed(symbol, unit)}, {desk.words('cycle.table.exact')}", chords.exact),
            (headed(f"Δ_{{{symbol.letter}}}", Unit.PERCENT), np.round(chords.errors, 2)),
        ]
    return tabulated(desk, (f"{i}–{i + 1}" for i in range(len(columns[0][1]))), columns, "interval")


def note_tables(desk: Desk, solution: CycleSolution) -> dict[str, Table]:
    turn = solution.turn

    def sampled(span: float) -> tuple[list[str], Sample]:
        turned = turn.divisions(span)[: None if turn.rocks else -1]
        return list(map(str, range(len(turned)))), turn.at(turned)

    names, sample = sampled(turn.period)
    angles = [(headed(pressure_symbol(k), Unit.DEGREE), v) for k, v in pressure_angles(sample.motion).items()]
    time = (headed("t", Unit.SECOND), sample.turned / turn.speed)
    angle, *output = output_columns(sample)
    tables = {"chords": chord_table(desk, solution)}
    tables |= split(desk, "speeds", [position.name for position in turn.positions], list(_speed_columns(turn.drawn)))
    tables |= split(desk, "output", names, [angle, time, *output, *angles])
    tables |= split(desk, "links", names, list(link_columns(sample)))
    if solution.forces:
        names, sample = sampled(turn.span)
        tables |= split(desk, "forces", names, list(force_columns(desk, sample)), _FORCE_COLUMNS)
        tables["peaks"] = peak_table(desk, solution)
    return tables
