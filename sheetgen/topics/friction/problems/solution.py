"""Each problem is read into `given`, and solved into `found`. Angles are degrees; what does not exist is None."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.variant.section import Section

GRAVITY = 9.81
INERTIA_SHARES = {"disc": 0.5, "ring": 1.0, "ball": 0.4}
"""The moment of inertia over m·r²."""
_NOISE = 1e-9
Found = dict[str, Any]


@dataclass(frozen=True)
class Problem:
    given: Mapping[str, float]
    """The numbers that the file has, by key."""
    found: Found


@dataclass(frozen=True)
class Problems:
    each: Mapping[str, Problem]

    @property
    def warnings(self) -> tuple[Message, ...]:
        follower = self.each.get("follower")
        if follower and follower.found.get("jams"):
            return (Message("friction_problems.warning.jams", angle=follower.found["jamming_angle"]),)
        return ()

    def results(self) -> dict[str, Any]:
        return {name: problem.found for name, problem in self.each.items()}


def _sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def _cos(degrees: float) -> float:
    return math.sin(math.radians(90 - degrees))


def _given(section: Section, *keys: str) -> dict[str, float]:
    given = {key: section.number(key) for key in keys if key in section}
    if "mass" in section or "weight" in section:
        key = section.which("weight")
        given |= {key: section.number(key), "weight": section.number(key) * (GRAVITY if key == "mass" else 1)}
    return given


def _block(section: Section) -> Problem:
    given = _given(section, "static_coefficient", "groove_angle", "force")
    given |= {key: section.number(key) for key in ("coefficient", "slope", "force_angle")}
    if given.get("static_coefficient", math.inf) < given["coefficient"]:
        raise InputError("friction_problems.error.static", section.place("static_coefficient"))
    wedging = _sin(given.get("groove_angle", 180) / 2)
    sliding, static = given["coefficient"] / wedging, given.get("static_coefficient", given["coefficient"]) / wedging
    angle, slope, pull = math.degrees(math.atan(sliding)), given["slope"], given["force_angle"]
    found: Found = {"reduced_coefficient": sliding, "friction_angle": angle, "locking_angle": 90 - angle}
    found["self_locking"] = slope <= angle + _NOISE
    if weight := given.get("weight", 0.0):
        # The reaction leans back by the angle of friction. A force that leaves it no pressure cannot be steady.
        for name, lean in (("raising_force", angle), ("holding_force", -angle)):
            possible = _cos(pull - lean) > _NOISE and _cos(slope + pull) > _NOISE
            found[name] = weight * _sin(slope + lean) / _cos(pull - lean) if possible else None
        raised = found["raising_force"] and slope
        found["efficiency"] = weight * _sin(slope) / (found["raising_force"] * _cos(pull)) if raised else None
    if "force" in given or weight:
        force = given.get("force", 0.0)
        normal, along = weight * _cos(slope) - force * _sin(pull), force * _cos(pull) - weight * _sin(slope)
        if normal <= _NOISE * force:
            raise InputError("friction_problems.error.lifted", section.place("force"))
        rests = abs(along) < static * normal * (1 - _NOISE) or not along
        excess = 0.0 if rests or abs(along) <= sliding * normal * (1 + _NOISE) else abs(along) - sliding * normal
        found |= {
            "normal_force": normal,
            "shifting_force": along,
            "friction_force": abs(along) if rests else sliding * normal,
            "state": "rest" if rests else "accelerating" if excess else "uniform",
            "acceleration": math.copysign(excess, along) * GRAVITY / weight + 0.0 if weight else None,
        }
    return Problem(given, found)


def _follower(section: Section) -> Problem:
    given = _given(section, "pressure_angle", "load")
    given |= {key: section.number(key) for key in ("coefficient", "guide_length", "overhang")}
    if "load" in given and "pressure_angle" not in given:
        raise InputError("input.missing", section.place("pressure_angle"))
    friction, length, overhang = given["coefficient"], given["guide_length"], given["overhang"]
    reduced = friction * (1 + 2 * overhang / length)
    found: Found = {"reduced_coefficient": reduced, "jamming_angle": math.degrees(math.atan(1 / reduced))}
    found["jamming_arm"] = length / (2 * friction)
    if (angle := given.get("pressure_angle")) is not None:
        efficiency = 1 - reduced * _sin(angle) / _cos(angle)
        longest = length / 2 * (_cos(angle) / (friction * _sin(angle)) - 1)
        found |= {
            "jams": efficiency <= _NOISE,
            "efficiency": max(efficiency, 0.0),
            "longest_overhang": max(longest, 0.0),
        }
        if "load" in given and not found["jams"]:
            force = given["load"] / (efficiency * _cos(angle))
            across = force * _sin(angle)
            found |= {"force": force, "reactions": [across * (1 + overhang / length), across * overhang / length]}
    return Problem(given, found)


def _rolling(section: Section) -> Problem:
    given = _given(section, "radius", "coefficient", "velocity") | {"arm": section.number("arm")}
    arm, radius = given["arm"], given.get("radius")
    if "coefficient" in given and not radius:
        raise InputError("input.missing", section.place("radius"))
    if not given.keys() & {"weight", "velocity", "coefficient"}:
        raise InputError("friction_problems.error.nothing", section.path)
    if radius and arm > radius / 4:
        raise InputError("friction_problems.error.arm", section.place("arm"), most=radius / 4)
    found: Found = {}
    if weight := given.get("weight"):
        found |= {"moment": weight * arm} | ({"force": weight * arm / radius} if radius else {})
    if radius and "coefficient" in given:
        found["rolls"] = arm / radius < given["coefficient"]
    if velocity := given.get("velocity"):
        given["share"] = INERTIA_SHARES[section.choice("body")]
        if radius and given.get("coefficient", math.inf) < arm / radius / (1 + given["share"]):
            raise InputError("friction_problems.error.skids", section.place("coefficient"))
        angle = (1 + given["share"]) * velocity**2 / (2 * GRAVITY * arm)
        found["turns"] = angle / math.tau
        found |= {"distance": angle * radius, "time": 2 * angle * radius / velocity} if radius else {}
    return Problem(given, found)


def _brake(section: Section) -> Problem:
    section.which("weight")
    given = _given(section, "offset") | {"coefficient": section.number("coefficient")}
    given |= zip(("near", "far"), section.numbers("arms"), strict=True)
    if "radii" in section:
        given |= zip(("pulley", "drum"), section.numbers("radii"), strict=True)
    friction = given["weight"] * given.get("drum", 1.0) / given.get("pulley", 1.0)
    normal = friction / given["coefficient"]
    force = (normal * given["near"] - friction * given.get("offset", 0.0)) / (given["near"] + given["far"])
    return Problem(
        given, {"friction_force": friction, "normal_force": normal, "force": force, "self_locking": force <= 0}
    )


def _winch(section: Section) -> Problem:
    section.which("weight")
    given = _given(section, "velocity") | {key: section.number(key) for key in ("diameter", "efficiency")}
    if section.which("ratio") == "ratio":
        ratio = given["ratio"] = section.number("ratio")
    else:
        given |= zip(("pinion", "wheel"), section.numbers("teeth"), strict=True)
        ratio = given["wheel"] / given["pinion"]
    drum = given["weight"] * given["diameter"] / 2
    found: Found = {"ratio": ratio, "drum_moment": drum, "motor_moment": drum / (ratio * given["efficiency"])}
    if velocity := given.get("velocity"):
        found["motor_omega"] = 2 * velocity / given["diameter"] * ratio
        found["power"] = given["weight"] * velocity / given["efficiency"]
    return Problem(given, found)


SOLVERS: Mapping[str, Callable[[Section], Problem]] = {
    "block": _block,
    "follower": _follower,
    "rolling": _rolling,
    "brake": _brake,
    "winch": _winch,
}


def solve_problems(section: Section) -> Problems:
    if other := next((key for key in section if key not in SOLVERS), None):
        raise InputError("friction_problems.error.mixed", section.place(other))
    return Problems({name: solver(section.section(name)) for name, solver in SOLVERS.items() if name in section})
