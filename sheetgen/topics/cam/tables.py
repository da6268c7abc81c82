"""The tables of the cam sheet and of its chapter."""

from collections.abc import Iterable

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.drafting.tables import Table
from sheetgen.formula.calculation import Quantity
from sheetgen.formula.numbers import headed
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.laws import Reals
from sheetgen.topics.cam.notation import Notation, indexed, length


def fixed(values: Iterable[float], places: int = 2) -> list[str]:
    """To one decimal place all down a column; a missing value is a dash."""
    return [f"${round(round(value, 6), places) + 0.0:.{places}f}$" if np.isfinite(value) else "–" for value in values]


def _by_position(words: Words, columns: dict[str, Reals]) -> Table:
    cells = [fixed(values.tolist(), 2 if np.abs(values).max() < 1000 else 0) for values in columns.values()]
    rows = [[f"${index}$", *row] for index, row in enumerate(zip(*cells, strict=True))]
    return Table([[words("cam.sheet.position"), *columns], *rows])


def _motion_columns(notation: Notation) -> dict[str, Reals]:
    pose, arm = notation.solution.positions, notation.solution.cam.follower.arm
    columns = {headed("φ", Unit.DEGREE): np.degrees(pose.angles)}
    if arm:
        columns[headed("ψ", Unit.DEGREE)] = np.degrees(pose.travel / arm)
    return columns | {
        headed("s", Unit.MILLIMETRE): 1e3 * pose.travel,
        headed("s'", "cam.mm_rad"): 1e3 * pose.velocity,
        headed("s''", "cam.mm_rad2"): 1e3 * pose.acceleration,
    }


def _profile_columns(notation: Notation) -> dict[str, Reals]:
    pose = notation.solution.positions
    if notation.solution.cam.follower.kind is Kind.FLAT:
        first = {headed("ρ", Unit.MILLIMETRE): 1e3 / pose.curvature}
    else:
        first = {headed("θ", Unit.DEGREE): np.degrees(pose.pressure_angle)}
    sizes = {"OB": np.abs(pose.tracer), "x": pose.profile.real, "y": pose.profile.imag}
    return first | {headed(symbol, Unit.MILLIMETRE): 1e3 * values for symbol, values in sizes.items()}


def motion_table(words: Words, notation: Notation) -> Table:
    return _by_position(words, _motion_columns(notation))


def profile_table(words: Words, notation: Notation) -> Table:
    radii, angles = notation.solution.cam.polar(notation.solution.positions.profile)
    polar = {headed("r_K", Unit.MILLIMETRE): 1e3 * radii, headed("β_K", Unit.DEGREE): np.degrees(angles)}
    return _by_position(words, _profile_columns(notation) | polar)


def position_table(words: Words, notation: Notation) -> Table:
    return _by_position(words, _motion_columns(notation) | _profile_columns(notation))


def force_table(words: Words, notation: Notation) -> Table:
    drive = notation.solution.drive
    assert drive is not None
    angles = notation.solution.positions.angles[: notation.solution.brief.divisions + 1]
    columns = [
        (headed("R", Unit.NEWTON), drive.force(angles)),
        (headed("M", Unit.MOMENT), drive.moment(angles)),
        (headed("N", Unit.WATT), drive.power(angles)),
    ][: 3 if drive.omega else 2]
    cells = [[title, *fixed(values, max(0, 3 - int(np.floor(np.log10(values.max())))))] for title, values in columns]
    numbers = [words("cam.sheet.position"), *(f"${index}$" for index in range(len(angles)))]
    turned = [headed("φ", Unit.DEGREE), *fixed(np.degrees(angles))]
    return Table(list(zip(numbers, turned, *cells, strict=True)))


def result_table(words: Words, notation: Notation) -> Table:
    solution, cam = notation.solution, notation.solution.cam
    kind = cam.follower.kind
    sizes = {"prime_radius": notation.prime_radius, "top_radius": notation.top_radius}
    if kind is Kind.ROCKER:
        sizes |= {"centre_distance": notation.placement, "arm_angle": notation.arm_angle}
    else:
        sizes["offset"] = notation.placement
    if kind.rolls:
        sizes |= {"roller": notation.roller, "base_radius": notation.base_radius}
    sizes["sharpest"] = notation.sharpest
    if kind is Kind.FLAT:
        sizes["face"] = length(indexed("r", "face"), solution.face_reach)
    else:
        sizes |= {f"steepest_{phase.name}": notation.steepest(phase) for phase in cam.motion.phases}
    if drive := solution.drive:
        if drive.omega:
            sizes["mean_power"] = Quantity(indexed("N", "mean"), drive.mean_power, Unit.WATT)
        sizes["efficiency"] = Quantity("η", drive.efficiency)
    rows = [[words(f"cam.result.{name}"), f"${size}$"] for name, size in sizes.items()]
    for phase in cam.motion.phases:
        shock = cam.motion.shock(phase).name.lower()
        rows.append([words(f"cam.result.shock_{phase.name}"), words(f"cam.shock.{shock}")])
    return Table([[words("cam.result.quantity"), words("cam.result.value")], *rows], left_columns=1)
