"""How the cam changes when one of its parameters does and the others stay."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sheetgen.topics.cam.feasibility import can_follow
from sheetgen.topics.cam.forces import Drive
from sheetgen.topics.cam.mechanism import Cam
from sheetgen.topics.cam.model import Brief

ANGULAR = ("rise", "swing")
_POINTS = 13


@dataclass(frozen=True)
class Trial:
    """Angles are degrees. Efficiency and power are None with no load, and where the follower jams."""

    value: float
    prime_radius: float
    top_radius: float
    max_pressure_angle: float
    min_pressure_angle: float
    min_curvature_radius: float
    efficiency: float | None
    mean_power: float | None


@dataclass(frozen=True)
class Study:
    parameter: str
    present: float
    trials: tuple[Trial, ...]
    """Only those for which a profile exists."""
    dropped: int


def _present(cam: Cam, parameter: str) -> float:
    match parameter:
        case "rise":
            return math.degrees(cam.motion.rise)
        case "swing":
            return math.degrees(cam.motion.stroke / cam.follower.arm)
        case "height":
            return cam.height
    return {"offset": cam.placement, "stroke": cam.motion.stroke, "prime_radius": cam.prime_radius}[parameter]


def _usual_range(cam: Cam, parameter: str) -> tuple[float, float]:
    present = _present(cam, parameter)
    if parameter == "offset":
        return present - 0.3 * cam.prime_radius, present + 0.3 * cam.prime_radius
    if parameter == "rise":
        return 0.7 * present, min(1.3 * present, 360 - math.degrees(cam.motion.fall))
    return 0.7 * present, 1.3 * present


def _varied(cam: Cam, parameter: str, value: float) -> Cam:
    motion = cam.motion
    match parameter:
        case "rise":
            # The far dwell gives way first, and then the near one.
            far_dwell = max(motion.rise + motion.far_dwell - math.radians(value), 0.0)
            return replace(cam, motion=replace(motion, rise=math.radians(value), far_dwell=far_dwell))
        case "height":
            return replace(cam, prime_radius=math.hypot(value, cam.placement))
        case "offset":
            return replace(cam, prime_radius=math.hypot(cam.height, value), placement=value)
        case "prime_radius":
            return replace(cam, prime_radius=value)
    stroke = math.radians(value) * cam.follower.arm if parameter == "swing" else value
    return replace(cam, motion=replace(motion, stroke=stroke))


def _trial(brief: Brief, cam: Cam, value: float) -> Trial:
    def extreme(sign: int) -> float:
        peaks = (phase.peak(lambda angles: sign * cam.at(angles).pressure_angle) for phase in cam.motion.phases)
        return sign * math.degrees(max(peaks).value) + 0.0

    drive = Drive(cam, brief.load, brief.omega) if brief.load else None
    output = (drive.efficiency, drive.mean_power or None) if drive and not drive.jams else (None, None)
    return Trial(value, cam.prime_radius, cam.top_radius, extreme(1), extreme(-1), cam.sharpest.value, *output)


def study(brief: Brief, cam: Cam, parameter: str) -> Study:
    values = np.linspace(*(brief.studies[parameter] or _usual_range(cam, parameter)), _POINTS).tolist()
    varied = [(_varied(cam, parameter, value), value) for value in values]
    trials = tuple(_trial(brief, other, value) for other, value in varied if can_follow(other, cam.roller))
    return Study(parameter, _present(cam, parameter), trials, _POINTS - len(trials))
