"""The `[planetary]` section."""

from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.topics.planetary.keys import STAGE_KEYS
from sheetgen.topics.planetary.model import PLANETARY_RINGS, Scheme, Stage, rows_of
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


@dataclass(frozen=True)
class Brief:
    stages: tuple[StageBrief, ...]
    omega: float
    ratio: float | None
    tolerance: float
    most_teeth: int
    section: Section


def read_brief(section: Section) -> Brief:
    if chained := "stage" in section:
        of_stage = [key.name for key in STAGE_KEYS]
        section.allow(*(key.name for key in section.declared.keys if key.name not in of_stage))
    tables = section.sections("stage") if chained else [section]
    stages = tuple(_stage(table, section) for table in tables)
    if not 1 <= sum(len(brief.stage.meshes) for brief in stages) <= MOST_MESHES:
        raise InputError("planetary.error.meshes", section.place("stage"), most=MOST_MESHES)
    omega = section.speed()
    if not _SPEEDS[0] <= abs(omega) <= _SPEEDS[1]:
        key = section.place(section.one_of("omega", "rpm"))
        raise InputError("planetary.error.speed", key, least=_SPEEDS[0], most=_SPEEDS[1])
    return Brief(stages, omega, _ratio(section), section.number("tolerance"), section.integer("max_teeth"), section)


def _ratio(section: Section) -> float | None:
    if "ratio" not in section:
        return None
    if not (ratio := section.number("ratio")):
        raise InputError("planetary.error.zero_ratio", section.place("ratio"))
    return ratio


def _stage(section: Section, train: Section) -> StageBrief:
    scheme = Scheme(section.choice("scheme"))
    planetary = scheme in PLANETARY_RINGS
    teeth = _teeth(section, scheme)
    rows = rows_of(scheme, len(teeth))
    stage = Stage(
        scheme,
        PLANETARY_RINGS[scheme] if planetary else _rings(section, rows),
        _modules(section if "module" in section else train, rows),
        section.integer("planets", default=3 if planetary else 1),
        section.choice("input") == "carrier",
        section.choice("fixed") == "first",
    )
    return StageBrief(stage, teeth, None if section is train else _ratio(section), "planets" in section, section)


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
    by_row = section.numbers("module", len(rows))
    return tuple(module for module, row in zip(by_row, rows, strict=True) for _ in row)
