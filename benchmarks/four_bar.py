"""One four-bar through a turn, by sheetgen and by two other libraries. Each builds its model anew at every call."""

import contextlib
import io
import math
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measuring import Figure, NotMeasured, best_times, milliseconds
from benchmarks.sweep import POSITIONS, forces, point_motions, turn
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.model import Drive, Link, Mechanism
from sheetgen.topics.linkage.poses import crosses, dots

CRANK, COUPLER, ROCKER, PIVOT, NEAR = 0.1, 0.3, 0.15, 0.3 - 0.07j, 0.37 + 0.06j
HINGES = "ADBC"
OMEGA, GRAVITY, MOMENT = 20.0, 9.81, -40.0
BODIES = ((2.0, 0.004, CRANK / 2), (6.0, 0.05, COUPLER / 2), (3.0, 0.008, ROCKER / 2))
"""Each moving link's mass, its moment of inertia, and how far along it the centre of mass is."""


def _mechanism(*, loaded: bool) -> Mechanism:
    points = [{"A": 0j, "B": CRANK + 0j}, {"B": 0j, "C": COUPLER + 0j}, {"D": 0j, "C": ROCKER + 0j}]
    links = {0: Link(0, {"A": 0j, "D": PIVOT})}
    for n, (own, (mass, inertia, centre)) in enumerate(zip(points, BODIES, strict=True), 1):
        links[n] = Link(n, own | {f"S{n}": centre + 0j}, mass, inertia, f"S{n}") if loaded else Link(n, own)
    loads = (Load(3, "D", moment=MOMENT),) if loaded else ()
    return Mechanism(links, (), Drive(1, 0.0, OMEGA), loads, GRAVITY, near={"C": NEAR})


def _pylinkage() -> Any:
    from pylinkage import Crank, Ground, Linkage, RRRDyad

    step = math.tau / POSITIONS
    a, d = Ground(0, 0), Ground(PIVOT.real, PIVOT.imag)
    b = Crank(a, CRANK, angular_velocity=step, initial_angle=-step)  # It steps before it records.
    linkage = Linkage([a, d, b, RRRDyad(b.output, d, COUPLER, ROCKER, NEAR.real, NEAR.imag)])
    linkage.set_input_velocity(b, OMEGA)
    return linkage.step_fast_with_kinematics(POSITIONS)


def _bare_numpy() -> Any:
    """The floor: formulas for this four-bar alone, with no model, no choice of assembly and no checks."""
    b: Any = CRANK * np.exp(1j * np.arange(POSITIONS) * (math.tau / POSITIONS))
    span = PIVOT - b
    distance = np.abs(span)
    along = (distance**2 + COUPLER**2 - ROCKER**2) / (2 * distance)
    coupler = span / distance * (along + 1j * np.sqrt(COUPLER**2 - along**2))
    rocker, v_b, a_b = coupler - span, 1j * OMEGA * b, -(OMEGA**2) * b
    scale = -1 / crosses(coupler, rocker)
    omega_2, omega_3 = dots(v_b, rocker) * scale, dots(v_b, coupler) * scale
    epsilon_3 = dots(a_b - omega_2**2 * coupler + omega_3**2 * rocker, coupler) * scale
    return b + coupler, 1j * omega_3 * rocker, (1j * epsilon_3 - omega_3**2) * rocker


def _kinepy() -> Any:
    from kinepy import System, units

    units.set_unit_system(units.SI)
    system = System()
    crank, coupler, rocker = (system.add_solid("", mass, inertia, (centre, 0.0)) for mass, inertia, centre in BODIES)
    hinges = {
        "A": system.add_revolute(system.ground, crank),
        "B": system.add_revolute(crank, coupler, (CRANK, 0.0)),
        "C": system.add_revolute(coupler, rocker, (COUPLER, 0.0), (ROCKER, 0.0)),
        "D": system.add_revolute(system.ground, rocker, (PIVOT.real, PIVOT.imag)),
    }
    system.add_gravity((0.0, -GRAVITY))
    rocker.add_torque(MOMENT)
    with contextlib.redirect_stdout(io.StringIO()):
        system.pilot(hinges["A"])
        system.compile()
    system.change_signs([-1])
    system.solve_dynamics(np.arange(POSITIONS) * (math.tau / POSITIONS), math.tau / OMEGA)
    return hinges


def _need(*libraries: str) -> None:
    if missing := [name for name in libraries if not find_spec(name)]:
        raise NotMeasured(f"{', '.join(missing)} not installed: pip install -e '.[bench]'")


def _agreement(pairs: list[tuple[Any, Any]], tolerance: float) -> str:
    """The worst difference, as a share of its quantity's peak. A race between different jobs would mean nothing."""
    worst = np.max([np.abs(ours - theirs).max() / np.abs(ours).max() for ours, theirs in pairs])
    if not worst <= tolerance:
        raise NotMeasured(f"the two results differ by {worst:.1e} of their size")
    return f"agree to {worst:.0e}"


def kinematics(scratch: Path, quick: bool) -> Iterator[Figure]:
    _need("pylinkage", "numba")

    def ours() -> Any:
        return point_motions(turn(_mechanism(loaded=False)), HINGES)

    found = ours()
    pairs = [
        (np.column_stack([found[name][order] for name in HINGES]), theirs @ [1, 1j])
        for order, theirs in enumerate(_pylinkage())
    ]
    agreement = _agreement([*pairs, *zip(found["C"], _bare_numpy(), strict=True)], 1e-9)
    # The usual rounds would take a tenth of a second, which one busy moment can cover.
    peer, own, floor = best_times(_pylinkage, ours, _bare_numpy, rounds=400)
    yield Figure(f"pylinkage / sheetgen, {agreement}", milliseconds(peer, own), peer / own, least=3)
    yield Figure("pylinkage / bare NumPy", milliseconds(peer, floor), peer / floor)


def reactions(scratch: Path, quick: bool) -> Iterator[Figure]:
    _need("kinepy")

    def ours() -> Any:
        motion = turn(_mechanism(loaded=True))
        return point_motions(motion, HINGES), forces(motion)

    equilibrium, hinges = ours()[1], _kinepy()
    pairs = [(equilibrium.balancing_moment, -hinges["A"].torque)]
    for reaction in equilibrium.reactions:
        # kinepy gives the force on the earlier link of a hinge.
        force = np.array([1, 1j]) @ hinges[reaction.pair.point].force
        pairs.append((reaction.force, force if reaction.on < reaction.source else -force))
    # Its accelerations are central differences: they have an error of their own, and no first or last value.
    agreement = _agreement([(own[1:-1], theirs[1:-1]) for own, theirs in pairs], 1e-4)
    peer, own = best_times(_kinepy, ours)
    yield Figure(f"kinepy / sheetgen, {agreement}", milliseconds(peer, own), peer / own, least=20)
