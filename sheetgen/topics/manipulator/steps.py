"""The worked arithmetic of a manipulator: joint laws, and the recurrence from the gripper to the base."""

import math
from collections.abc import Sequence

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, PI, Expression, Quantity, call, signed_sum, worked
from sheetgen.topics.manipulator.chain import Array, Joint, Motion
from sheetgen.topics.manipulator.solution import ManipulatorSolution

_KINDS = (
    ("{axis}_{{C{frame}}}", Unit.METRE),
    ("v_{{{axis}{frame}}}", Unit.VELOCITY),
    ("a_{{{axis}{frame}}}", Unit.ACCELERATION),
)
_NOISE = 1e-12


def pair_index(number: int) -> str:
    return f"{{{number}{number - 1}}}"


def joint_state(joint: Joint, number: int, values: Sequence[float] = (0.0, 0.0, 0.0)) -> list[Quantity]:
    """The coordinate, speed and acceleration of joint `number`."""
    letters = "φωε" if joint.revolute else "dva"
    units = (Unit.DEGREE, Unit.OMEGA, Unit.EPSILON) if joint.revolute else [unit for _, unit in _KINDS]
    shown = (joint.shown(values[0]), *values[1:])
    return [
        Quantity(f"{letter}_{pair_index(number)}", v, unit)
        for letter, v, unit in zip(letters, shown, units, strict=True)
    ]


def effort_of(joint: Joint, number: int, value: float = 0.0) -> Quantity:
    """What the drive of joint `number` supplies."""
    letter, unit = ("M", Unit.MOMENT) if joint.revolute else ("F", Unit.NEWTON)
    return Quantity(f"{letter}_{pair_index(number)}", float(value), unit)


def _now(arm: ManipulatorSolution, number: int) -> list[Quantity]:
    values = (arm.joints.position, arm.joints.velocity, arm.joints.acceleration)
    return joint_state(arm.chain.joints[number - 1], number, [float(value[0, number - 1]) for value in values])


def law_steps(arm: ManipulatorSolution, number: int) -> list[str]:
    joint, law = arm.chain.joints[number - 1], arm.brief.laws[number - 1]
    position, speed, gain = _now(arm, number)
    time, duration = Quantity("t", arm.brief.time), Quantity("T", law.duration)
    first, first_speed, _ = (
        Quantity(q.symbol + "^0", q.value, q.unit) for q in joint_state(joint, number, (law.start, law.speed, 0))
    )
    if law.travel is None:
        if not law.speed and not law.acceleration:
            return [rf"{position};\quad {speed};\quad {gain}"]
        covered = first_speed * time + gain * time**2 / 2 if law.acceleration else speed * time
        moved = worked(position, first + (covered * (HALF_TURN / PI) if joint.revolute else covered))
        now = worked(speed, first_speed + gain * time) if law.acceleration else speed
        return [moved, rf"{now};\quad {gain}"]
    travel = Quantity("Δ" + position.symbol, joint.shown(law.travel), position.unit)
    phase = Quantity("ψ", 360 * time.value / law.duration, Unit.DEGREE)
    stroke = travel * PI / HALF_TURN if joint.revolute else travel
    return [
        worked(position, first + travel * (time / duration - call("sin", phase) / (2 * PI))),
        worked(speed, stroke * ((1 - call("cos", phase)) / duration)),
        worked(gain, stroke * (2 * PI * call("sin", phase) / duration**2)),
    ]


def components(motion: Motion, frame: int) -> list[list[Quantity]]:
    """Position, velocity and acceleration, each by x, y and z."""
    vectors = (motion.position[0], motion.velocity[0], motion.acceleration[0])
    return [
        [
            Quantity(name.format(axis=axis, frame=frame), value, unit)
            for axis, value in zip("xyz", cleaned(vector), strict=True)
        ]
        for (name, unit), vector in zip(_KINDS, vectors, strict=True)
    ]


def cleaned(vector: Array) -> list[float]:
    """Without the rounding noise of sines of right angles."""
    values: list[float] = np.where(abs(vector) > _NOISE * abs(vector).max(), vector, 0.0).tolist()
    return values


Terms = list[tuple[float, Expression]]


def _no_terms() -> list[Terms]:
    return [[], [], []]


def _turned(vector: Sequence[Expression], angle: Quantity, twist: Quantity) -> list[Terms]:
    """About x by the twist, then about z by the angle."""
    x, y, z = vector
    if twist.value:
        cos, sin = call("cos", twist), call("sin", twist)
        y, z = y * cos - z * sin, y * sin + z * cos
    cos, sin = call("cos", angle), call("sin", angle)
    return [[(1, x * cos), (-1, y * sin)], [(1, x * sin), (1, y * cos)], [(1, z)]]


def transform_steps(arm: ManipulatorSolution, number: int) -> list[list[str]]:
    """From frame `number` to the one before: the steps for position, velocity and acceleration."""
    joint, index = arm.chain.joints[number - 1], pair_index(number)
    position, rate, gain = _now(arm, number)
    angle = position if joint.revolute else Quantity(f"φ_{index}", math.degrees(joint.angle), Unit.DEGREE)
    offset = Quantity(f"d_{index}", joint.offset) if joint.revolute else position
    twist = Quantity(f"θ_{index}", math.degrees(joint.twist), Unit.DEGREE)
    own, results = components(arm.relative[number], number), components(arm.relative[number - 1], number - 1)
    shifted = [Quantity(f"l_{index}", joint.length) + own[0][0] if joint.length else own[0][0], *own[0][1:]]
    r = _turned(shifted, angle, twist)
    v, a = (_turned(vector, angle, twist) if any(q.value for q in vector) else _no_terms() for vector in own[1:])
    r[2].append((1, offset))
    (x, y, _), (vx, vy, _), _ = results
    if joint.revolute:
        v[0].append((-1, rate * y))
        v[1].append((1, rate * x))
        a[0] += [(-1, gain * y), (-1, 2 * rate * vy), (1, rate**2 * x)]
        a[1] += [(1, gain * x), (1, 2 * rate * vx), (1, rate**2 * y)]
    else:
        v[2].append((1, rate))
        a[2].append((1, gain))
    return [_summed(found, sums) for found, sums in zip(results, (r, v, a), strict=True)]


def _summed(results: Sequence[Quantity], sums: Sequence[Terms]) -> list[str]:
    """Components with no terms are zero, and share a line."""
    pairs = list(zip(results, sums, strict=True))
    zeros = [result.symbol for result, terms in pairs if not terms]
    steps = [worked(result, signed_sum(terms)) for result, terms in pairs if terms]
    return [*steps, " = ".join([*zeros, "0"])] if zeros else steps


def magnitudes(arm: ManipulatorSolution) -> list[tuple[Quantity, Expression]]:
    """The gripper's speed and the size of its acceleration."""
    found = []
    for letter, (x, y, z) in zip("va", components(arm.relative[0], 0)[1:], strict=True):
        size = call("sqrt", x**2 + y**2 + z**2)
        found.append((Quantity(f"{letter}_C", size.evaluate(), x.unit), size))
    return found


def structure_formula(joints: Sequence[Joint]) -> str:
    """As the course writes it: each relative motion, with the links and the gripper that share it."""
    terms = []
    for number, joint in enumerate(joints, 1):
        carried = [*map(str, range(number + 1, len(joints) + 1)), "C"]
        terms.append(f"[{joint_state(joint, number)[0].symbol} + " + r",\,".join(carried) + "]")
    return "W = " + " + ".join(terms)
