"""The first stage of the machine: its shafts' speeds and the ratio left out, which the other topics then read."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from sheetgen.base.errors import InputError, Message
from sheetgen.base.units import rpm_of
from sheetgen.topics.machine.keys import GEARINGS
from sheetgen.topics.planetary.reading import read_brief
from sheetgen.variant.model import Variant
from sheetgen.variant.section import Section

TOLERANCE = 0.01
"""Of two speeds that should agree, unless a planetary train between them has its own."""


@dataclass(frozen=True)
class Speed:
    """One that the file states."""

    part: str
    rpm: float
    key: str


@dataclass(frozen=True)
class Shaft:
    stations: tuple[str, ...]
    stated: tuple[Speed, ...]
    rpm: float | None = None
    source: int = 0
    """Where its speed comes from: −1 the shaft before it, 1 the shaft after it, 0 the file."""


@dataclass(frozen=True)
class Gearing:
    name: str
    ratio: float | None
    """Unsigned, as the file gives it."""
    sizes: tuple[float, ...] = ()
    """Teeth or radii of the driving and the driven wheel, if the ratio is theirs."""
    needed: float | None = None
    """What the speeds on both sides ask of it."""

    @property
    def nominal(self) -> float:
        ratio = self.needed or self.ratio
        assert ratio
        return ratio


@dataclass(frozen=True)
class Chain:
    """Gearing i leads from shaft i to shaft i + 1."""

    members: tuple[str, ...]
    shafts: tuple[Shaft, ...]
    gearings: tuple[Gearing, ...]
    warnings: tuple[Message, ...]
    expanded: Variant

    def shaft_of(self, station: str) -> int | None:
        return next((index for index, shaft in enumerate(self.shafts) if station in shaft.stations), None)

    @property
    def spans(self) -> list[tuple[int, int]]:
        """Each shaft of a stated speed, with the next such."""
        return _spans(self.shafts)


def solve(variant: Variant, solved: Mapping[str, Any]) -> Chain:
    root, section = variant.root, variant.root.section("machine")
    members = _members(section, root)
    gearings = [_gearing(name, root) for name in members if name in GEARINGS]
    shafts = list(_shafts(members, root)) if members else []
    warnings = [
        _contradiction(shaft.stated[0], other, shaft.stated[0].rpm)
        for shaft in shafts
        for other in shaft.stated[1:]
        if abs(shaft.stated[0].rpm / other.rpm - 1) > TOLERANCE
    ]
    unknown = [gearing.name for gearing in gearings if gearing.ratio is None]
    for first, last in _spans(shafts):
        warnings += _fit(gearings, shafts, first, last, root)
    if stranded := [gearing.name for gearing in gearings if gearing.ratio is None and gearing.needed is None]:
        if len(unknown) > 1:
            raise InputError("machine.error.two_unknown", section.place("chain"), names=unknown)
        raise InputError("machine.error.no_speeds", section.place("chain"), name=stranded[0])
    _spread(shafts, gearings)
    chain = Chain(members, tuple(shafts), tuple(gearings), tuple(warnings), variant)
    return replace(chain, expanded=_expanded(chain, variant))


def _members(section: Section, root: Section) -> tuple[str, ...]:
    members = tuple(holder.choice(index) for holder, index in section.each("chain")) if "chain" in section else ()
    key = section.place("chain")
    if "chain" in section and len(members) < 2:
        raise InputError("machine.error.short", key)
    for place, name in enumerate(members):
        if name in members[:place]:
            raise InputError("machine.error.twice", key, name=name)
        if (name == "motor" and place) or (name == "load" and place < len(members) - 1):
            raise InputError("machine.error.ends", key)
        if name == "cam" and "cam" not in root:
            raise InputError("machine.error.absent", key, name=name, section="cam")
    if "crank" in members:
        if not any(name in root for name in ("link", "sizing")):
            raise InputError("machine.error.absent", key, name="crank", section="link")
        if "position" in _drive(root):
            raise InputError("machine.error.no_crank", key)
    for name in ("motor", "load"):
        if f"{name}_rpm" in section and name not in members:
            raise InputError("machine.error.unchained", section.place(f"{name}_rpm"), name=name)
    for name in (ratios := section.section("ratios")):
        if name in root or name not in members:
            raise InputError("machine.error.idle_ratio", ratios.place(name), name=name)
    if "crank_turns" in section and ("crank" not in members or _has_speed(_drive(root))):
        raise InputError("machine.error.own_sense", section.place("crank_turns"))
    return members


def _drive(root: Section) -> Section:
    return (root.sections("drive") or [root.section("drive")])[0]


def _has_speed(section: Section) -> bool:
    return "omega" in section or "rpm" in section


def _gearing(name: str, root: Section) -> Gearing:
    if name not in root:
        return Gearing(name, root.section("machine").section("ratios").optional(name))
    section = root.section(name)
    if name == "planetary":
        return Gearing(name, _train_ratio(section))
    driving, driven = section.numbers("z" if name == "gears" else "radii")
    return Gearing(name, driven / driving, (driving, driven))


def _train_ratio(section: Section) -> float | None:
    brief = read_brief(section)
    if any(own.held_omega or own.stage.is_open for own in brief.stages):
        raise InputError("machine.error.differential", section.path)
    ratios = [own.ratio if None in own.teeth else own.stage.fraction(own.teeth) for own in brief.stages]
    if any(isinstance(ratio, tuple) and 0 in ratio for ratio in ratios):
        raise InputError("machine.error.locked", section.path)
    known = [ratio[0] / ratio[1] if isinstance(ratio, tuple) else ratio for ratio in ratios if ratio is not None]
    if brief.ratio and any(None in own.teeth for own in brief.stages):
        return abs(brief.ratio)
    crossed = [own.ratio for own in (brief.before, brief.after) if own]
    return abs(math.prod([*known, *crossed])) if len(known) == len(ratios) else None


def _shafts(members: Sequence[str], root: Section) -> Iterator[Shaft]:
    stations: list[str] = []
    for name in (*members, ""):
        if name and name not in GEARINGS:
            stations.append(name)
            continue
        stated = tuple(speed for part in (*stations, name) if (speed := _stated(part, root)))
        yield Shaft(tuple(stations), stated, stated[0].rpm if stated else None)
        stations = []


def _stated(part: str, root: Section) -> Speed | None:
    machine, motor = root.section("machine"), _induction_motor(root)
    if part in ("motor", "load") and f"{part}_rpm" in machine:
        return Speed(part, machine.number(f"{part}_rpm"), machine.place(f"{part}_rpm"))
    if motor and part in ("motor", "crank"):
        # The crank's speed varies, so the chain is worked at the motor's own speed.
        rpm = machine.number("motor_rpm", motor.number("idle_rpm"))
        key = "idle_rpm" if part == "motor" else "ratio"
        return Speed(part, rpm if part == "motor" else rpm / motor.number("ratio"), motor.place(key))
    if part == "crank":
        return None if "motion" in root else _own_speed(part, _drive(root))
    if part in ("", "motor", "load", "gears") or part not in root:
        return None
    section = root.section(part)
    if part == "cam" and "crank_ratio" in section and (crank := _stated("crank", root)):
        return _turning(Speed(part, abs(crank.rpm * section.number("crank_ratio")), section.place("crank_ratio")))
    return _own_speed(part, section)


def _induction_motor(root: Section) -> Section | None:
    if "motion" in root and "motor" in (motion := root.section("motion")):
        return motion.section("motor")
    return None


def _own_speed(part: str, section: Section) -> Speed | None:
    if not _has_speed(section):
        return None
    return _turning(Speed(part, abs(rpm_of(section.speed())), section.place(section.one_of("omega", "rpm"))))


def _turning(speed: Speed) -> Speed:
    if not speed.rpm:
        raise InputError("machine.error.still", speed.key)
    return speed


def _spans(shafts: Sequence[Shaft]) -> list[tuple[int, int]]:
    return list(pairwise(index for index, shaft in enumerate(shafts) if shaft.stated))


def _fit(gearings: list[Gearing], shafts: Sequence[Shaft], first: int, last: int, root: Section) -> list[Message]:
    """Between two stated speeds, one gearing takes what the others leave: the unknown one, or else the reducer."""
    between = range(first, last)
    if len(unknown := [gearings[i].name for i in between if gearings[i].ratio is None]) > 1:
        raise InputError("machine.error.two_unknown", "machine.chain", names=unknown)
    index = max(between, key=lambda i: (gearings[i].ratio is None, gearings[i].name == "planetary"))
    start, end, own = shafts[first].stated[0], shafts[last].stated[0], gearings[index]
    needed = start.rpm / end.rpm / math.prod(gearings[i].nominal for i in between if i != index)
    gearings[index] = replace(own, needed=needed)
    allowed = root.section("planetary").number("tolerance") if own.name == "planetary" else TOLERANCE
    if own.ratio and abs(own.ratio / needed - 1) > allowed + 1e-9:
        return [_contradiction(start, end, end.rpm * needed / own.ratio)]
    return []


def _contradiction(first: Speed, second: Speed, follows: float) -> Message:
    return Message("machine.warning.speeds", first=first.key, second=second.key, follows=follows, stated=second.rpm)


def _spread(shafts: list[Shaft], gearings: Sequence[Gearing]) -> None:
    """Outwards from the stated speeds, and never across a gearing that takes up the difference between two."""
    free = [index for index, gearing in enumerate(gearings) if gearing.needed is None]
    for index in free:
        if (rpm := shafts[index].rpm) and not shafts[index + 1].rpm:
            shafts[index + 1] = replace(shafts[index + 1], rpm=rpm / gearings[index].nominal, source=-1)
    for index in reversed(free):
        if (rpm := shafts[index + 1].rpm) and not shafts[index].rpm:
            shafts[index] = replace(shafts[index], rpm=rpm * gearings[index].nominal, source=1)


def _expanded(chain: Chain, variant: Variant) -> Variant:
    """With what was left out written in, as a user would write it."""
    root, added = variant.root, dict[str, dict[str, float]]()
    for gearing, shaft in zip(chain.gearings, chain.shafts, strict=False):
        if gearing.name in root and gearing.name != "gears":
            own = added.setdefault(gearing.name, {})
            if shaft.rpm and not _has_speed(root.section(gearing.name)):
                own["rpm"] = shaft.rpm
            if gearing.ratio is None:
                own["ratio"] = gearing.nominal
    speeds = {station: shaft.rpm for shaft in chain.shafts for station in shaft.stations}
    if (crank := speeds.get("crank")) and "motion" not in root and not _has_speed(_drive(root)):
        added["drive"] = {"rpm": -crank if root.section("machine").choice("crank_turns") == "clockwise" else crank}
    if (cam := speeds.get("cam")) and not (_has_speed(section := root.section("cam")) or "crank_ratio" in section):
        added["cam"] = {"crank_ratio": cam / crank} if crank and "motion" not in root else {"rpm": cam}
    tables = {name: _with(variant.tables.get(name, {}), values) for name, values in added.items() if values}
    if not tables:
        return variant
    # The values of `[given]` are the same, and keep the units that they have learnt by being read.
    whole = {**variant.tables, **tables}
    return replace(variant, tables=whole, root=Section(whole, "", variant.given, root.declared))


def _with(table: Any, values: Mapping[str, float]) -> Any:
    """Of several, such as `[[drive]]`, the first takes the values."""
    return [{**table[0], **values}, *table[1:]] if isinstance(table, list) else {**table, **values}
