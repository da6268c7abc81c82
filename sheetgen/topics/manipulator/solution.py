"""A manipulator solved: its structure, the gripper's motion, and the joint coordinates that reach a target."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.manipulator.chain import Array, Chain, Motion
from sheetgen.topics.manipulator.dynamics import Dynamics, solve_dynamics
from sheetgen.topics.manipulator.inverse import Inverse, solve_inverse
from sheetgen.topics.manipulator.reading import Brief, Law, read_brief
from sheetgen.topics.manipulator.zone import ZoneView, zone_views
from sheetgen.variant.model import Variant

TABULATED = 8
"""The tables and the marks on the path divide the duration into this many steps."""
SAMPLES_PER_STEP = 45


@dataclass(frozen=True)
class ManipulatorSolution:
    brief: Brief
    joints: Motion
    """At `brief.time`, as is `relative`."""
    relative: Sequence[Motion]
    times: Array
    path: Motion
    inverse: Inverse | None
    warnings: tuple[Message, ...]
    dynamics: tuple[Dynamics, Dynamics] | None = None
    """At `brief.time`, and at each of `times`."""
    zone: Sequence[ZoneView] = ()

    @property
    def chain(self) -> Chain:
        return self.brief.chain

    @property
    def frames(self) -> list[Array]:
        return [frame[0] for frame in self.chain.frames(self.joints.position)]

    @property
    def moves(self) -> bool:
        return bool(np.ptp(self.path.position, axis=0).max() > 1e-6 * self.chain.size)

    def shown(self, coordinates: Array) -> list[float]:
        return [joint.shown(value) for joint, value in zip(self.chain.joints, coordinates.tolist(), strict=True)]

    def results(self) -> dict[str, Any]:
        count = len(self.chain.joints)
        results: dict[str, Any] = {
            "mobility": count,
            "manoeuvrability": count - self.chain.freedoms(6),
            "centre_manoeuvrability": count - self.chain.freedoms(3),
            "joints": self.shown(self.joints.position[0]),
            "gripper": _state(self.relative[0], 0),
            "transform": self.frames[-1].tolist(),
            "path": [
                {"time": float(self.times[i]), **_state(self.path, i)}
                for i in range(0, len(self.times), SAMPLES_PER_STEP)
            ],
        }
        if inverse := self.inverse:
            rates = {"speeds": inverse.speeds, "accelerations": inverse.accelerations}
            results["inverse"] = {
                "solutions": [self.shown(solution) for solution in inverse.solutions],
                "isolated": inverse.isolated,
                "miss": inverse.miss,
            } | {name: values.tolist() for name, values in rates.items() if values is not None}
        if self.dynamics:
            results["drives"] = [
                {
                    "effort": float(now.effort[0]),
                    "power": float(now.power[0]),
                    "force": now.force[0].tolist(),
                    "moment": now.moment[0].tolist(),
                    "max_effort": float(abs(whole.effort).max()),
                    "max_power": float(abs(whole.power).max()),
                    "efforts": whole.effort[::SAMPLES_PER_STEP].tolist(),
                }
                for now, whole in zip(*(dynamics.joints for dynamics in self.dynamics), strict=True)
            ]
        if self.zone:
            results["zone"] = [
                {"axes": list(view.axes.replace("ρ", "r")), "area": view.area, "spans": list(view.spans.values())}
                for view in self.zone
            ]
        return results


def _state(motion: Motion, index: int) -> dict[str, list[float]]:
    vectors = (motion.position, motion.velocity, motion.acceleration)
    return {name: vector[index].tolist() for name, vector in zip("rva", vectors, strict=True)}


def _joint_motion(laws: Sequence[Law], times: Array) -> Motion:
    return Motion(*np.array([law.at(times) for law in laws]).transpose(1, 2, 0))


def solve(variant: Variant, solved: Mapping[str, Any]) -> ManipulatorSolution:
    brief = read_brief(variant.root.section("manipulator"))
    chain, times = brief.chain, np.linspace(0, brief.duration, TABULATED * SAMPLES_PER_STEP + 1)
    now, whole = _joint_motion(brief.laws, np.array([brief.time])), _joint_motion(brief.laws, times)
    warnings = []
    for number, (joint, values) in enumerate(zip(chain.joints, whole.position.T, strict=True), 1):
        if joint.limits and (outside := (values < joint.limits[0] - 1e-9) | (values > joint.limits[1] + 1e-9)).any():
            warnings.append(Message("manipulator.warning.limits", number=number, time=float(times[outside.argmax()])))
    inverse = (
        solve_inverse(chain, brief.target, now.position[0], brief.section.section("target")) if brief.target else None
    )
    dynamics = None
    if brief.bodies:
        dynamics = solve_dynamics(chain, brief.bodies, now), solve_dynamics(chain, brief.bodies, whole)
    if not (zone := zone_views(chain) if brief.section.flag("zone") else []) and brief.section.flag("zone"):
        raise InputError("manipulator.error.no_zone", brief.section.place("zone"))
    path = chain.carry(whole)[0]
    return ManipulatorSolution(brief, now, chain.carry(now), times, path, inverse, tuple(warnings), dynamics, zone)
