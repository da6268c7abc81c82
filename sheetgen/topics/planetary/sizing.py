"""From what the file gives to stages with every tooth number known, or to the reason why there are none."""

import math
from dataclasses import dataclass, replace
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.planetary import conditions
from sheetgen.topics.planetary.keys import MOST_PLANETS
from sheetgen.topics.planetary.model import Stage
from sheetgen.topics.planetary.reading import Brief, StageBrief
from sheetgen.topics.planetary.selection import MOST_UNKNOWN, Search, coaxial_teeth

_PLANET_COUNTS = (3, 4, 2, 1)
"""In order of preference, when the file does not say."""
_ANY_TEETH, _MOST_TEETH, _USEFUL_TOLERANCE = (5, 5, 5), 300, 0.2
_MOST_BY_SHIFTS = 1.0
"""In modules: centre distances that differ by no more are made equal by shifts."""


@dataclass(frozen=True)
class Sized:
    stage: Stage
    z: tuple[int, ...]
    found: tuple[int, ...]
    """The wheels whose teeth the file did not give."""
    wanted: float | None
    """The ratio they were chosen for; None if they follow from coaxiality."""
    key: str
    held_omega: float = 0.0

    @property
    def ratio(self) -> float:
        return float(self.stage.ratio(self.z))

    @property
    def verdicts(self) -> dict[str, bool]:
        return {
            name: bool(holds) for name, holds in conditions.verdicts(self.stage, self.z, range(len(self.z))).items()
        }

    @property
    def planet_counts(self) -> list[int]:
        """Every number of planets that fits and assembles."""
        stages = (replace(self.stage, planets=count) for count in range(1, MOST_PLANETS + 1))
        return [s.planets for s in stages if conditions.planets_clear(s, self.z) and conditions.assembles(s, self.z)]


def size_stages(brief: Brief) -> list[Sized]:
    """One stage may be left open: it then gets what remains of the train's ratio."""
    sized = [None if _is_open(own) else _sized(own, brief) for own in brief.stages]
    open_stages = [own for own in brief.stages if _is_open(own)]
    if len(open_stages) > 1 or (open_stages and brief.ratio is None):
        raise InputError("planetary.error.no_ratio", open_stages[-1].section.place("ratio"))
    known = math.prod(stage.ratio for stage in sized if stage)
    known *= math.prod(end.ratio for end in (brief.before, brief.after) if end)
    key = brief.section.place("ratio")
    return [
        replace(stage or _chosen(own, brief, brief.ratio or 1.0, known, key), held_omega=own.held_omega)
        for stage, own in zip(sized, brief.stages, strict=True)
    ]


def _follows_from_coaxiality(own: StageBrief) -> bool:
    return own.stage.aligned and own.teeth.count(None) == 1


def _is_open(own: StageBrief) -> bool:
    return None in own.teeth and own.ratio is None and not _follows_from_coaxiality(own)


def _sized(own: StageBrief, brief: Brief) -> Sized:
    if own.ratio is not None and None in own.teeth and not _follows_from_coaxiality(own):
        return _chosen(own, brief, own.ratio, 1.0, own.section.place("ratio"))
    stage, key = own.stage, own.section.place("z")
    z, found = [teeth or 0 for teeth in own.teeth], tuple(i for i, teeth in enumerate(own.teeth) if teeth is None)
    for wheel in found:
        exact = float(coaxial_teeth(stage, z, wheel))
        if exact < 1 or abs(exact - round(exact)) > 1e-9:
            raise InputError("planetary.error.no_whole", f"{key}.{wheel + 1}", teeth=exact)
        z[wheel] = round(exact)
    if stage.aligned and abs(conditions.misalignment(stage, z)) > _MOST_BY_SHIFTS * min(stage.modules) + 1e-9:
        first, second = (float(stage.centre_distance(z, mesh)) for mesh in stage.meshes)
        raise InputError("planetary.error.not_coaxial", key, first=first, second=second)
    if not conditions.rings_enclose(stage, z):
        raise InputError("planetary.error.small_ring", key)
    if 0 in stage.fraction(z):
        raise InputError("planetary.error.locked", key)
    sized = Sized(stage, tuple(z), found, None, key)
    if stage.planetary and not own.planets_given:
        count = next(count for count in _PLANET_COUNTS if count in sized.planet_counts)
        return replace(sized, stage=replace(stage, planets=count))
    return sized


def _chosen(own: StageBrief, brief: Brief, ratio: float, others: float, key: str) -> Sized:
    """`ratio` is that of this stage together with stages whose ratio is `others`."""
    stage, wanted = own.stage, ratio / others
    if own.teeth.count(None) > MOST_UNKNOWN:
        raise InputError("planetary.error.many_unknown", own.section.place("z"), most=MOST_UNKNOWN)
    if not stage.reversible and wanted * (1 if stage.planetary else stage.sign) < 0:
        # Assignments give the size of a ratio whose sign the scheme settles.
        if ratio < 0:
            raise InputError("planetary.error.sign", key)
        wanted = -wanted
    counts = (stage.planets,) if own.planets_given or not stage.planetary else _PLANET_COUNTS
    for count in counts:
        search = Search(replace(stage, planets=count), own.teeth, wanted, brief.most_teeth)
        if z := search.best(brief.tolerance):
            return Sized(search.stage, z, tuple(search.unknown), wanted, own.section.place("z"))
    # Where coaxiality and the ratio leave no choice, small wheels are taken, with their warning.
    forced = stage.in_line and len(search.unknown) == 2
    if forced and (z := replace(search, stage=replace(stage, least=_ANY_TEETH)).best(brief.tolerance)):
        return Sized(stage, z, tuple(search.unknown), wanted, own.section.place("z"))
    values = {"ratio": wanted, "percent": 100 * brief.tolerance, "most": brief.most_teeth}
    raise InputError("planetary.error.no_teeth", key, hint=_obstacle(search, brief.tolerance), **values)


def _obstacle(search: Search, tolerance: float) -> Message:
    """The rule that stopped the search, found by easing one at a time, with a setting that has been tried."""
    stage = search.stage

    def eased(**changes: Any) -> tuple[int, ...] | None:
        return replace(search, stage=replace(stage, **changes)).best(tolerance)

    def smaller(least: tuple[int, ...]) -> Message | None:
        if least == stage.least or not (z := eased(least=least)):
            return None
        needed = list(stage.least)
        for wheel in search.unknown:
            kinds = [2] if stage.rings[wheel] else [int(stage.internal(m)) for m in stage.meshes if wheel in m]
            for kind in kinds:
                needed[kind] = min(needed[kind], z[wheel])
        named = dict(zip(("external", "pinion", "ring"), stage.least, strict=True))
        return Message("planetary.error.least_teeth", teeth=z, needed=needed, **named)

    for count in range(stage.planets - 1, 0, -1):
        if z := eased(planets=count):
            rule = "assembly" if conditions.planets_clear(stage, z) else "neighbouring"
            return Message(f"planetary.error.by_{rule}", planets=count)
    if found := smaller((min(stage.least),) * 3):
        return found
    if search.most_teeth < _MOST_TEETH and (z := replace(search, most_teeth=_MOST_TEETH).best(tolerance)):
        return Message("planetary.error.most_teeth", most=max(z))
    nearest = search.nearest_ratio()
    error = math.inf if nearest is None else math.ceil(1000 * abs(nearest / search.ratio - 1)) / 1000
    if error <= _USEFUL_TOLERANCE:
        return Message("planetary.error.wider", ratio=nearest, tolerance=f"{error:g}")
    if any(search.known) and (found := smaller(_ANY_TEETH)):
        return found
    if conditions.may_jam(stage) and eased(carrier_drives=True):
        return Message("planetary.error.by_input")
    return Message("planetary.error.none_admissible" if nearest is None else "planetary.error.nearest", ratio=nearest)
