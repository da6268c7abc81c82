"""The solved cam, and its part of results.json."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.cam.advice import flaws
from sheetgen.topics.cam.design import design
from sheetgen.topics.cam.forces import Drive
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.mechanism import Cam, Pose
from sheetgen.topics.cam.model import Brief
from sheetgen.topics.cam.nearest import nearest_working, rounded_towards
from sheetgen.topics.cam.reading import read_brief
from sheetgen.topics.cam.studies import Study, study
from sheetgen.topics.cam.timing import Shaft
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class CamSolution:
    """`cam.at(angles)` gives the mechanism at any angles, and `cam.contour()` its profile."""

    brief: Brief
    cam: Cam
    drive: Drive | None
    studies: tuple[Study, ...]
    warnings: tuple[Message, ...]
    second: "CamSolution | None" = None

    @property
    def positions(self) -> Pose:
        """Those numbered on the sheet."""
        return self.cam.at(self.cam.motion.positions(self.brief.divisions))

    @property
    def face_reach(self) -> float:
        """The farthest that the contact gets from the stem of a flat face."""
        rise, fall = (self.cam.motion.greatest(phase, 1).value for phase in self.cam.motion.phases)
        return max(abs(rise - self.cam.placement), abs(fall + self.cam.placement))

    def results(self) -> dict[str, Any]:
        cam, motion, kind, speed = self.cam, self.cam.motion, self.cam.follower.kind, abs(self.brief.omega)
        timing = self.brief.timing
        found: dict[str, Any] = {"follower": str(kind), "stroke": motion.stroke, "prime_radius": cam.prime_radius}
        found |= {"top_radius": cam.top_radius, "min_curvature_radius": cam.sharpest.value}
        found["omega"] = self.brief.omega or None
        if timing.crank_ratio:
            found |= {"crank_ratio": timing.crank_ratio, "start": math.degrees(timing.start)}
        found["phase_angles"] = [round(math.degrees(span), 9) for span in motion.spans]
        if kind is Kind.ROCKER:
            found |= {"centre_distance": cam.placement, "arm_angle": math.degrees(cam.arm_angle)}
            found["swing"] = math.degrees(motion.stroke / cam.follower.arm)
        else:
            found |= {"offset": cam.placement, "height": cam.height}
        if kind.rolls:
            found["roller"] = cam.roller
        if kind is Kind.FLAT:
            found["face_radius"] = self.face_reach
        for phase in motion.phases:
            found[f"pressure_angle_{phase.name}"] = math.degrees(cam.steepest(phase).value)
        found["phases"] = {
            phase.name: {
                "law": phase.law.name,
                "shock": motion.shock(phase).name.lower(),
                "max_velocity": motion.greatest(phase, 1).value * speed or None,
                "max_acceleration": None
                if phase.law.name == "linear" or not speed
                else motion.greatest(phase, 2).value * speed**2,
            }
            for phase in motion.phases
        }
        if self.drive:
            found["forces"] = _force_results(self.drive)
        found["positions"] = _position_results(cam, self.positions)
        if self.studies:
            found["studies"] = {one.parameter: [asdict(trial) for trial in one.trials] for one in self.studies}
        if self.second:
            found["second"] = self.second.results()
        return found


def _force_results(drive: Drive) -> dict[str, float | None]:
    rise = drive.cam.motion.phases[0]
    peaks = {"max_force": drive.force, "max_moment": drive.moment, "max_power": drive.power}
    totals = {"work": drive.work, "mean_power": drive.mean_power, "efficiency": drive.efficiency}
    found: dict[str, float | None] = {**{name: rise.peak(function).value for name, function in peaks.items()}, **totals}
    if drive.cam.follower.kind in (Kind.ROLLER, Kind.KNIFE):
        found["jam_angle"] = math.degrees(drive.jam_angle)
    return found if drive.omega else found | {"max_power": None, "mean_power": None}


def _position_results(cam: Cam, pose: Pose) -> dict[str, dict[str, Any]]:
    columns = {
        "angle": np.degrees(pose.angles).round(7),
        "s": pose.travel,
        "ds": pose.velocity,
        "d2s": pose.acceleration,
        "pressure_angle": np.degrees(pose.pressure_angle),
        "pitch": np.column_stack([pose.pitch.real, pose.pitch.imag]),
        "profile": np.column_stack([pose.profile.real, pose.profile.imag]),
    }
    for name, points in (("pitch", pose.pitch), ("profile", pose.profile)):
        radii, angles = cam.polar(points)
        columns[f"{name}_polar"] = np.column_stack([radii, np.degrees(angles).round(7) + 0.0])
    return {str(i): {name: column[i].tolist() for name, column in columns.items()} for i in range(len(pose.angles))}


def _checked(drive: Drive) -> Drive:
    cam, load = drive.cam, drive.load
    if cam.roller and load.roller_journal >= cam.roller:
        raise InputError("cam.error.journal", "cam.load.roller_journal", roller=cam.roller)
    if not drive.jams:
        return drive
    frictions = {key: value for key, value in asdict(load).items() if key.endswith("_friction")}

    def runs(share: float) -> bool:
        return not replace(drive, load=replace(load, **{key: share * f for key, f in frictions.items()})).jams

    share = nearest_working(runs, 1.0, 0.0) or 0.0
    key = "journal_friction" if cam.follower.arm else "guide_friction"
    keys = [name for name in (key, "contact_friction") if frictions[name]]
    settings = [f"{name} = {rounded_towards(share * frictions[name], -1):g}" for name in keys]
    angle = drive.worst.angle
    steep = abs(math.degrees(cam.at_one(angle).pressure_angle[0]))
    values = {"angle": round(math.degrees(angle), 1), "steep": steep, "settings": settings}
    if load.guide_length and cam.follower.kind is not Kind.FLAT:
        raise InputError("cam.error.tilted_jam", "cam.load", jam=math.degrees(drive.jam_angle), **values)
    raise InputError("cam.error.jam", "cam.load", **values)


def solve(variant: Variant, solved: Mapping[str, Any]) -> CamSolution:
    section, shaft = variant.root.section("cam"), Shaft(variant, solved)
    first = _solved(read_brief(section, shaft))
    if "second" not in section:
        return first
    brief = read_brief(section.section("second"), shaft, first.brief.timing)
    try:
        second = _solved(brief)
    except InputError as error:
        error.key = error.key.replace("cam.", "cam.second.", 1)
        raise
    said = (Message("cam.warning.second", warning=warning) for warning in second.warnings)
    return replace(first, second=second, warnings=(*first.warnings, *said))


def _solved(brief: Brief) -> CamSolution:
    cam = design(brief)
    drive = _checked(Drive(cam, brief.load, brief.omega)) if brief.load else None
    studies = tuple(study(brief, cam, parameter) for parameter in brief.studies)
    for one in studies:
        if len(one.trials) < 2:
            raise InputError("cam.error.study_empty", f"cam.study.{one.parameter}", present=one.present)
    return CamSolution(brief, cam, drive, studies, tuple(flaws(brief, cam)))
