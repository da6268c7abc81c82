"""The `[cam]` section."""

import math

from sheetgen.base.errors import InputError
from sheetgen.topics.cam.keys import LEAST_PHASE, SMALLEST, WIDEST_SWING, Kind
from sheetgen.topics.cam.law_reading import read_laws
from sheetgen.topics.cam.model import Brief, Follower, Load, Timing
from sheetgen.topics.cam.motion import Motion
from sheetgen.topics.cam.timing import Shaft
from sheetgen.variant.section import Section


def read_brief(cam: Section, shaft: Shaft, first: Timing | None = None) -> Brief:
    kind, timing = Kind(cam.choice("follower")), shaft.timing(cam, first)
    follower = _follower(cam, kind, timing.sense)
    if "radius_step" in cam:
        cam.which("radius_step")
    if kind is not Kind.FLAT and "prime_radius" not in cam and "max_pressure_angle" not in cam:
        raise InputError("cam.error.size_missing", cam.path)
    motion = Motion(_stroke(cam, follower), *_phases(cam, shaft, timing), read_laws(cam, shaft.variant.given))
    return Brief(
        follower=follower,
        motion=motion,
        timing=timing,
        placement=_placement(cam, kind),
        prime_radius=cam.optional("prime_radius"),
        radius_step=cam.number("radius_step"),
        radius_series=cam.choice("radius_series") if "radius_series" in cam else "",
        roller=cam.optional("roller"),
        limits=_limits(cam, kind),
        limits_given="max_pressure_angle" in cam,
        least_curvature_radius=cam.number("min_curvature_radius"),
        divisions=cam.integer("divisions"),
        load=_load(cam.section("load"), follower, motion) if "load" in cam else None,
        studies=_studies(cam, motion) if "study" in cam else {},
    )


def _follower(cam: Section, kind: Kind, sense: int) -> Follower:
    if kind is not Kind.ROCKER:
        return Follower(kind)
    together = cam.choice("rocker_turns") == "with"
    return Follower(kind, cam.number("arm"), 1 if together == (sense > 0) else -1)


def _stroke(cam: Section, follower: Follower) -> float:
    if follower.arm and cam.which("swing") == "swing":
        return follower.arm * math.radians(cam.number("swing"))
    most = follower.arm * math.radians(WIDEST_SWING)
    if follower.arm and cam.number("stroke", within=(-math.inf, math.inf)) > most:
        raise InputError("cam.error.long_arc", cam.place("stroke"), most=most)
    return cam.number("stroke")


def _phases(cam: Section, shaft: Shaft, timing: Timing) -> tuple[float, float, float]:
    """The near dwell is what is left of the turn; it may be written too."""
    if len(two := cam.items("phases")) == 2:
        rise, fall = (shaft.angle(two, key, timing.crank_ratio) for key in two)
        raise InputError("cam.error.two_phases", two.path, fitted=_fitted(rise, 0.0, fall))
    listed = cam.items("phases", 4 if len(cam.items("phases")) == 4 else 3)
    angles = [shaft.angle(listed, key, timing.crank_ratio) for key in listed]
    rise, dwell, fall = angles[:3]
    if min(rise, fall) < LEAST_PHASE:
        raise InputError("cam.error.short_phase", listed.path, least=LEAST_PHASE)
    if (total := rise + dwell + fall) > 360 + 1e-9:
        raise InputError("cam.error.phases", listed.path, total=total, fitted=_fitted(rise, dwell, fall))
    if len(angles) == 4 and abs(sum(angles) - 360) > 1e-6:
        raise InputError("cam.error.near_dwell", listed.path, total=sum(angles), rest=360 - total)
    return math.radians(rise), math.radians(dwell), math.radians(fall)


def _fitted(rise: float, dwell: float, fall: float) -> str:
    """The nearest phases that a turn holds, as they are typed."""
    shrink = min(360 / max(rise + fall, 1.0), 1.0)
    rise, fall = (max(math.floor(angle * shrink * 100 + 1e-6) / 100, LEAST_PHASE) for angle in (rise, fall))
    rise, fall = min(rise, 360 - LEAST_PHASE), min(fall, 360 - LEAST_PHASE)
    return ", ".join(f"{angle:g}" for angle in (rise, min(dwell, round(360 - rise - fall, 2) + 0.0), fall))


def _placement(cam: Section, kind: Kind) -> float | None:
    if kind is Kind.ROCKER:
        return cam.number("centre_distance") if "centre_distance" in cam or "prime_radius" in cam else None
    if "offset" not in cam or cam.raw("offset") != "auto":
        return cam.number("offset")
    if "prime_radius" in cam or kind is Kind.FLAT:
        raise InputError("cam.error.auto_offset", cam.place("offset"))
    return None


def _limits(cam: Section, kind: Kind) -> tuple[float, float]:
    """With none given, the customary ones: a spring drives the return, so it may be much steeper."""
    rise, fall = 45.0 if kind is Kind.ROCKER else 30.0, 60.0
    if "max_pressure_angle" in cam:
        rise, fall = cam.numbers("max_pressure_angle")
    return math.radians(rise), math.radians(fall)


def _load(load: Section, follower: Follower, motion: Motion) -> Load:
    moment = 0.0
    if follower.arm and load.which("force") == "moment":
        moment = load.number("moment")
    force = moment / follower.arm if moment else load.number("force")
    frictions = {key: load.number(key) for key in load if key.endswith("_friction")}
    journals = {key: load.number(key) for key in load if key.endswith("_journal")}
    if frictions.get("journal_friction") and not journals:
        raise InputError("input.missing", load.place("cam_journal"))
    if journals and "journal_friction" not in frictions:
        raise InputError("input.missing", load.place("journal_friction"))
    guide = {}
    if "overhang" in load or "guide_length" in load:
        guide = {key: load.number(key) for key in ("overhang", "guide_length")}
        if guide["overhang"] < motion.stroke:
            raise InputError("cam.error.overhang", load.place("overhang"), least=f"{motion.stroke:g}")
    return Load(force, moment, **frictions, **journals, **guide)


def _studies(cam: Section, motion: Motion) -> dict[str, tuple[float, float] | None]:
    """`study = true` for all of them, or a table of ranges in which `true` stands for the usual one."""
    if not isinstance(cam.raw("study"), dict):
        own = [key.name for key in cam.key("study").keys if key.applies([{"follower": cam.raw("follower")}])]
        return dict.fromkeys(own if cam.flag("study") else ())
    table, rises = cam.section("study"), (LEAST_PHASE, round(360 - math.degrees(motion.fall), 9))
    ranges: dict[str, tuple[float, float] | None] = {}
    for name in table:
        if isinstance(table.raw(name), bool):
            ranges |= {name: None} if table.flag(name) else {}
            continue
        ends = table.items(name, 2)
        low, high = sorted(ends.number(key, within=rises if name == "rise" else None) for key in ends)
        if high - low < SMALLEST:
            raise InputError("cam.error.study_range", ends.path)
        ranges[name] = (low, high)
    return ranges
