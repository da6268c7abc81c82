"""The inverse problem, by damped Newton steps from many starting positions at once."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.base.errors import InputError
from sheetgen.topics.manipulator.chain import RANK_TOLERANCE, Array, Chain, Joint, Motion
from sheetgen.topics.manipulator.reading import Target
from sheetgen.variant.section import Section

REACHED = 1e-4
"""A miss of this share of the arm's size still counts: a target is typed with few digits."""
_STARTS, _ITERATIONS = 300, 80
_SAME, _SINGULAR = 5e-3, 1e-4


@dataclass(frozen=True)
class Inverse:
    solutions: Array
    """The nearest to the current position first."""
    isolated: bool
    """False where there are infinitely many solutions, or two merge; only the nearest such one is kept."""
    miss: float
    """Of the first solution, in metres."""
    speeds: Array | None
    accelerations: Array | None


def rotation(degrees: tuple[float, ...]) -> Array:
    """About the fixed x, then y, then z."""
    about_x, about_y, about_z = map(math.radians, degrees)
    cos, sin = math.cos(about_y), math.sin(about_y)
    yaw, roll = (
        Joint(True, 0, 0, 0, twist).transform(np.array([z]))[0, :3, :3] for z, twist in ((about_z, 0.0), (0.0, about_x))
    )
    matrix: Array = yaw @ np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]]) @ roll
    return matrix


def solve_inverse(chain: Chain, target: Target, current: Array, section: Section) -> Inverse:
    found, misses = _descend(chain, target, np.vstack([current, chain.scattered(_STARTS)]))
    if misses.min() > REACHED:
        raise _unreachable(chain, target, found[misses.argmin()], section)
    found = found[misses <= max(2 * misses.min(), 1e-9)]
    found = _wrapped(chain, found, current)
    found = found[np.argsort(np.linalg.norm((found - current) / chain.steps, axis=1).round(6), kind="stable")]
    rows = 6 if target.orientation else 3
    regular = np.linalg.matrix_rank(chain.jacobian(chain.frames(found))[:, :rows], tol=_SINGULAR) == len(chain.joints)
    kept: list[int] = []
    for index, solution in enumerate(found):
        gaps = (_wrapped(_unlimited(chain), found[kept], solution) - solution) / chain.steps
        if (abs(gaps).max(axis=1) > _SAME).all() and (regular[index] or regular[kept].all()):
            kept.append(index)
    best = found[kept[:1]]
    miss = math.dist(chain.centre(chain.frames(best)[-1])[0], target.position)
    return Inverse(found[kept], bool(regular[kept].all()), miss, *_rates(chain, target, best, section))


def _unlimited(chain: Chain) -> Chain:
    return Chain(tuple(replace(joint, limits=None) for joint in chain.joints), chain.gripper)


def _wrapped(chain: Chain, positions: Array, near: Array) -> Array:
    """Whole turns taken out, to bring each angle closest to `near` that its limits allow."""
    wrapped = positions.copy()
    for index, joint in enumerate(chain.joints):
        low, high = joint.limits or (-np.inf, np.inf)
        if joint.revolute:
            aim = (low + high) / 2 if high - low < math.tau else np.clip(near[index], low + math.pi, high - math.pi)
            wrapped[:, index] = aim + (wrapped[:, index] - aim + math.pi) % math.tau - math.pi
        wrapped[:, index] = wrapped[:, index].clip(low, high)
    return wrapped


def _errors(chain: Chain, target: Target, positions: Array) -> tuple[Array, Array]:
    """What is left to go, and its derivatives. An orientation is matched axis by axis."""
    frames = chain.frames(positions)
    jacobian = chain.jacobian(frames)
    errors, slopes = [(target.position - chain.centre(frames[-1])) / chain.size], [jacobian[:, :3]]
    for column, wanted in enumerate(rotation(target.orientation).T if target.orientation else ()):
        axis = frames[-1][:, :3, column]
        errors.append(wanted - axis)
        slopes.append(np.cross(jacobian[:, 3:], axis[:, :, None], axis=1))
    return np.hstack(errors), np.concatenate(slopes, axis=1)


def _descend(chain: Chain, target: Target, positions: Array) -> tuple[Array, Array]:
    """Levenberg and Marquardt: a step that does not help is refused, and the next one damped more."""
    current = positions[0]
    positions, damping = _wrapped(chain, positions, current), np.full(len(positions), 0.1)
    low, high = np.array([joint.limits or (-np.inf, np.inf) for joint in chain.joints]).T
    errors, slopes = _errors(chain, target, positions)
    for _ in range(_ITERATIONS):
        pull = np.einsum("nri,nr->ni", slopes, errors)
        # A joint pressed against a limit is left out, so that the others make the whole step.
        free = ~(((positions <= low) & (pull < 0)) | ((positions >= high) & (pull > 0)))
        usable = slopes * free[:, None]
        normal = usable.transpose(0, 2, 1) @ usable + damping[:, None, None] * np.eye(len(chain.joints))
        step = np.linalg.solve(normal, (pull * free)[..., None])[..., 0]
        trial = _wrapped(chain, positions + step * chain.steps, current)
        new_errors, new_slopes = _errors(chain, target, trial)
        better = np.linalg.norm(new_errors, axis=1) < np.linalg.norm(errors, axis=1)
        positions[better], errors[better], slopes[better] = trial[better], new_errors[better], new_slopes[better]
        least = 1e-12 * (1 + (slopes**2).sum(axis=(1, 2)))
        damping = np.maximum(damping * np.where(better, 0.25, 5.0), least)
    return positions, np.linalg.norm(errors, axis=1)


def _unreachable(chain: Chain, target: Target, nearest: Array, section: Section) -> InputError:
    if target.orientation:
        found, misses = _descend(chain, Target(target.position, None, None, None), chain.scattered(_STARTS))
        if misses.min() <= REACHED:
            return InputError("manipulator.error.orientation", section.place("orientation"))
        nearest = found[misses.argmin()]
    point = chain.centre(chain.frames(nearest[None])[-1])[0]
    x, y, z = (round(value, 9) + 0.0 for value in point.tolist())
    miss = math.dist(point, target.position)
    return InputError(
        "manipulator.error.unreachable", section.place("position"), miss=miss, near_x=x, near_y=y, near_z=z
    )


def _rates(chain: Chain, target: Target, position: Array, section: Section) -> tuple[Array | None, Array | None]:
    """The least joint rates that give the centre its velocity and acceleration; a set orientation is held."""
    if not target.velocity:
        return None, None
    rows = 6 if target.orientation else 3

    def jacobian(at: Array) -> Array:
        matrix: Array = chain.jacobian(chain.frames(at))[0, :rows]
        return matrix

    def solved(key: str, wanted: Array) -> Array:
        rates = np.linalg.pinv(jacobian(position), rcond=_SINGULAR) @ wanted
        if np.linalg.norm(jacobian(position) @ rates - wanted) > REACHED * np.linalg.norm(wanted) + RANK_TOLERANCE**2:
            raise InputError("manipulator.error.rate", section.place(key))
        scaled: Array = rates * chain.steps
        return scaled

    speeds = solved("velocity", np.pad(np.array(target.velocity) / chain.size, (0, rows - 3)))
    if not target.acceleration:
        return speeds, None
    coasting = chain.carry(Motion(position, speeds[None], 0 * position))[0].acceleration[0]
    wanted = np.concatenate([(target.acceleration - coasting) / chain.size, -_coasting_spin(chain, position, speeds)])
    return speeds, solved("acceleration", wanted[:rows])


def _coasting_spin(chain: Chain, position: Array, speeds: Array) -> Array:
    """The gripper's angular acceleration at steady joint speeds: each axis is carried round by those before."""
    omega, epsilon = np.zeros(3), np.zeros(3)
    for spin in (chain.jacobian(chain.frames(position))[0, 3:] * speeds).T:
        omega, epsilon = omega + spin, epsilon + np.cross(omega, spin)
    return epsilon
