"""The `[planetary]` section."""

import math
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.topics.planetary.keys import STAGE_KEYS
from sheetgen.topics.planetary.model import CROSSED, PLANETARY_RINGS, USUAL_LEAST, Crossed, Scheme, Stage, rows_of
from sheetgen.variant.section import Section

UNKNOWN = "?"
MOST_MESHES = 12
_SPEEDS = (1e-3, 1e6)


@dataclass(frozen=True)
class StageBrief:
    stage: Stage
    teeth: tuple[int | None, ...]
    ratio: float | None
    planets_given: bool
    section: Section
    held_omega: float = 0.0
    """The speed of the wheel that is otherwise held."""
    efficiency: float | None = None
    """Of one mesh."""


@dataclass(frozen=True)
class Brief:
    stages: tuple[StageBrief, ...]
    """Those with parallel axes."""
    omega: float
    """1 for a train with no speed, whose speeds are then relative to the input's."""
    ratio: float | None
    tolerance: float
    most_teeth: int
    section: Section
    has_speed: bool
    has_module: bool
    """Without one, the wheels have a module of 1, and so their sizes are in modules."""
    before: Crossed | None
    after: Crossed | None


def read_brief(section: Section) -> Brief:
    if chained := "stage" in section:
        of_stage = [key.name for key in STAGE_KEYS if key.name != "mesh_efficiency"]
        section.allow(*(key.name for key in section.declared.keys if key.name not in of_stage))
    tables = section.sections("stage") if chained else [section]
    crossed = [_crossed(table, section) for table in tables]
    parallel = [table for table, own in zip(tables, crossed, strict=True) if not own]
    if any(crossed[1:-1]) or (tables and not parallel):
        raise InputError("planetary.error.crossed_place", section.place("stage" if chained else "scheme"))
    has_module = any("module" in table for table in (section, *parallel))
    stages = tuple(_stage(table, section, has_module) for table in parallel)
    if not 1 <= sum(len(brief.stage.meshes) for brief in stages) <= MOST_MESHES:
        raise InputError("planetary.error.meshes", section.place("stage"), most=MOST_MESHES)
    has_speed = "omega" in section or "rpm" in section
    omega = section.speed() if has_speed else 1.0
    if not _SPEEDS[0] <= abs(omega) <= _SPEEDS[1]:
        key = section.place(section.one_of("omega", "rpm"))
        raise InputError("planetary.error.speed", key, least=_SPEEDS[0], most=_SPEEDS[1])
    for own in stages:
        if own.stage.is_open and own.section is not tables[-1]:
            raise InputError("planetary.error.open_stage", own.section.place("scheme"))
        if own.held_omega and not has_speed:
            raise InputError("input.missing", section.place("rpm"))
    efficiencies = [own.efficiency for own in (*stages, *crossed) if own]
    if any(efficiencies) and not all(efficiencies):
        raise InputError("input.missing", section.place("mesh_efficiency"))
    if any(efficiencies) and any(own.held_omega for own in stages):
        raise InputError("planetary.error.two_inputs", section.place("mesh_efficiency"))
    tolerance, most = section.number("tolerance"), section.integer("max_teeth")
    return Brief(
        stages, omega, _ratio(section), tolerance, most, section, has_speed, has_module, crossed[0], crossed[-1]
    )


def _efficiency(section: Section, train: Section) -> float | None:
    return section.optional("mesh_efficiency") or train.optional("mesh_efficiency")


def _crossed(section: Section, train: Section) -> Crossed | None:
    if (scheme := Scheme(section.choice("scheme"))) not in CROSSED:
        return None
    if section is not train:
        section.allow("scheme", "z", "mesh_efficiency")
    items = section.items("z", 2)
    first, second = (items.integer(i, within=(1 if scheme is Scheme.WORM else 5, 2000)) for i in items)
    return Crossed(scheme, (first, second), _efficiency(section, train))


def _least(train: Section) -> tuple[int, ...]:
    given = tuple(map(int, train.numbers("min_teeth"))) if "min_teeth" in train else ()
    if len(given) > len(USUAL_LEAST):
        raise InputError("planetary.error.min_teeth", train.place("min_teeth"))
    return given + USUAL_LEAST[len(given) :]


def _ratio(section: Section) -> float | None:
    if "ratio" not in section:
        return None
    if not (ratio := section.number("ratio")):
        raise InputError("planetary.error.zero_ratio", section.place("ratio"))
    return ratio


def _stage(section: Section, train: Section, has_module: bool) -> StageBrief:
    scheme = Scheme(section.choice("scheme"))
    if scheme is Scheme.SINGLE_ROW and "z" in section and len(section.items("z")) == 2 and "fixed" in section:
        scheme = Scheme.SUN_PLANET
    planetary, is_open = scheme in PLANETARY_RINGS, scheme is Scheme.SUN_PLANET
    for key, only in (("input", "carrier"), ("fixed", "first")) if is_open else ():
        if key in section and section.choice(key) != only:
            raise InputError("planetary.error.open_stage", section.place(key))
    if is_open and section.integer("planets", default=1) != 1:
        raise InputError("planetary.error.open_stage", section.place("planets"))
    teeth = _teeth(section, scheme)
    rows = rows_of(scheme, len(teeth))
    stage = Stage(
        scheme,
        PLANETARY_RINGS[scheme] if planetary else _rings(section, rows),
        _modules(section if "module" in section else train, rows) if has_module else (1.0,) * len(teeth),
        section.integer("planets", default=3 if planetary and not is_open else 1),
        is_open or section.choice("input") == "carrier",
        is_open or section.choice("fixed") == "first",
        _least(train),
        section.flag("coaxial"),
    )
    if stage.in_line and len(rows) != 2:
        raise InputError("planetary.error.in_line", section.place("coaxial"))
    held = 0.0
    if "fixed_rpm" in section or "fixed_omega" in section:
        key = section.which("fixed_rpm")
        held = section.number(key) * (math.pi / 30 if key == "fixed_rpm" else 1)
    ratio = None if section is train else _ratio(section)
    if held and None in teeth and (ratio or "ratio" in train):
        raise InputError("planetary.error.two_inputs", section.place("z"))
    return StageBrief(stage, teeth, ratio, "planets" in section or is_open, section, held, _efficiency(section, train))


def _teeth(section: Section, scheme: Scheme) -> tuple[int | None, ...]:
    count = len(PLANETARY_RINGS[scheme]) if scheme in PLANETARY_RINGS else None
    if "z" not in section:
        return (None,) * (count or (2 if scheme is Scheme.ORDINARY else 4))
    items = section.items("z", count)
    if len(items) < 2 or (scheme is Scheme.STEPPED and len(items) % 2):
        raise InputError("planetary.error.wheel_count", items.path)
    return tuple(None if items.raw(i) == UNKNOWN else items.integer(i) for i in items)


def _rings(section: Section, rows: list[range]) -> tuple[bool, ...]:
    count, places = rows[-1].stop, set()
    if "internal" in section:
        items = section.items("internal")
        places = {items.integer(i, within=(1, count)) - 1 for i in items}
    if any(places & set(row[1:-1]) or {row[0], row[-1]} <= places for row in rows):
        raise InputError("planetary.error.ring_place", section.place("internal"))
    return tuple(wheel in places for wheel in range(count))


def _modules(section: Section, rows: list[range]) -> tuple[float, ...]:
    if "module" not in section:
        raise InputError("input.missing", section.place("module"))
    by_row = section.numbers("module", len(rows))
    return tuple(module for module, row in zip(by_row, rows, strict=True) for _ in row)
