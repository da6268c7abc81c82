"""One `[[load]]` table, checked."""

import math
from copy import copy
from dataclasses import replace
from itertools import pairwise

from sheetgen.base.errors import InputError
from sheetgen.base.units import Unit
from sheetgen.topics.linkage.keys import MAX_TURNS
from sheetgen.topics.linkage.load_model import (
    PISTON_STROKES,
    AngleLaw,
    Curve,
    Indicator,
    Load,
    Smooth,
    StrokeLaw,
)
from sheetgen.topics.linkage.model import FRAME, Link
from sheetgen.topics.linkage.pairs import Slide
from sheetgen.topics.linkage.references import Links, link_of, point_of
from sheetgen.variant.keys import Sign
from sheetgen.variant.section import Section

MAX_ROWS = 1441
_PERIODS = range(360, 360 * MAX_TURNS + 1, 360)
_LOAD_KINDS = ("force", "moment", "resisting_force", "resisting_moment")
_STROKE_KEYS = ("stroke", "run_in", "run_out", "by_stroke")
_PISTON_KEYS = ("indicator", "bore", "pressure", "head")


def read_load(section: Section, links: Links, slides: tuple[Slide, ...]) -> Load:
    link = link_of(section, "link", links)
    if any(key in section for key in _PISTON_KEYS):
        return _gas_load(section, link, slides)
    if not any(kind in section for kind in _LOAD_KINDS):
        raise InputError("linkage.error.empty_load", section.path, keys=(*_LOAD_KINDS, "indicator"))
    guide = None
    if section.choice("along") == "guide":
        guides = [s for s in slides if s.link == link.number] or [s for s in slides if s.on == link.number]
        if len(guides) != 1 or "resisting_force" not in section:
            raise InputError("linkage.error.no_guide", section.place("along"), link=link.number)
        guide = guides[0]
    needs_point = "force" in section or "resisting_force" in section
    return Load(
        link=link.number,
        point=point_of(section, "point", link, None if needs_point else link.centre),
        force=section.vector("force") if "force" in section else 0j,
        moment=section.number("moment"),
        resisting_force=section.number("resisting_force"),
        resisting_moment=section.number("resisting_moment"),
        guide=guide,
        law=_law(section),
        key=section.path,
    )


def _law(section: Section) -> StrokeLaw | AngleLaw | None:
    if "start" in section and "by_angle" not in section:
        raise InputError("loads.error.stray_start", section.place("start"))
    if section.flag("smooth") and "by_angle" not in section and "by_stroke" not in section:
        raise InputError("loads.error.stray_smooth", section.place("smooth"))
    if not any(key in section for key in ("by_angle", *_STROKE_KEYS)):
        return None
    kind = section.one_of(*_LOAD_KINDS)
    sign = Sign.NOT_NEGATIVE if kind.startswith("resisting") else Sign.ANY
    if "by_angle" in section:
        _refuse(section, _STROKE_KEYS, "by_angle")
        return AngleLaw(_joined(section, _by_angle(section, sign)), math.radians(section.number("start", default=0.0)))
    run_in, run_out = section.number("run_in"), section.number("run_out")
    if run_in + run_out >= 1:
        raise InputError("loads.error.no_stroke_left", section.place("run_in" if run_in else "run_out"))
    curve = _by_stroke(section, "by_stroke", sign) if "by_stroke" in section else ((0.0, 1.0), (1.0, 1.0))
    return StrokeLaw(section.choice("stroke"), _joined(section, curve), run_in, run_out)


def _joined(load: Section, rows: Curve) -> Curve:
    return Smooth(rows) if load.flag("smooth") else rows


def _refuse(section: Section, keys: tuple[str, ...], other: str) -> None:
    for key in keys:
        if key in section:
            raise InputError("loads.error.mixed", section.place(key), other=other)


def _unit_of_rows(section: Section) -> Unit:
    """With a load of size 1, the rows are the load itself."""
    for kind in (kind for kind in _LOAD_KINDS if kind in section):
        if math.isclose(abs(section.vector(kind) if kind == "force" else section.number(kind)), 1):
            return section.key(kind).unit
    return Unit.NONE


def _factor(row: Section, sign: Sign, unit: Unit) -> float:
    row = copy(row)
    if isinstance(row.raw("2"), str):
        row.declared = replace(row.declared, unit=unit)
    return row.number("2", sign=sign)


def _rows(section: Section, key: str, sign: Sign) -> Curve:
    items = section.items(key)
    if not 2 <= len(items) <= MAX_ROWS:
        raise InputError("loads.error.rows", items.path, most=MAX_ROWS)
    pairs = [items.items(index, 2) for index in items]
    rows = tuple((pair.number("1"), _factor(pair, sign, _unit_of_rows(section))) for pair in pairs)
    for pair, (before, row) in zip(pairs[1:], pairwise(rows), strict=True):
        if row[0] < before[0]:
            raise InputError("loads.error.order", pair.path, value=row[0], before=before[0])
    return rows


def _by_stroke(section: Section, key: str, sign: Sign) -> Curve:
    rows = _rows(section, key, sign)
    if abs(rows[0][0]) > 1e-9 or abs(rows[-1][0] - 1) > 1e-9:
        raise InputError("loads.error.shares", section.place(key), first=rows[0][0], last=rows[-1][0])
    return rows


def _by_angle(section: Section, sign: Sign) -> Curve:
    rows = _rows(section, "by_angle", sign)
    if abs(rows[0][0]) > 1e-9 or min(abs(rows[-1][0] - period) for period in _PERIODS) > 1e-9:
        raise InputError("loads.error.degrees", section.place("by_angle"), first=rows[0][0], last=rows[-1][0])
    return rows


def _gas_load(section: Section, link: Link, slides: tuple[Slide, ...]) -> Load:
    _refuse(section, ("along", "by_angle", *_LOAD_KINDS, *_STROKE_KEYS), "indicator")
    guide = next((slide for slide in slides if set(slide.links) == {link.number, FRAME}), None)
    if guide is None:
        raise InputError("loads.error.no_piston", section.place("link"), link=link.number)
    section.raw("indicator")
    table = section.section("indicator")
    away, back = ([name for name in PISTON_STROKES[first::2] if name in table] for first in (0, 1))
    if not away or len(away) != len(back):
        raise InputError("loads.error.piston_strokes", table.path)
    curves: dict[str, Curve] = {}
    for name in (name for pair in zip(away, back, strict=True) for name in pair):
        if isinstance(table.raw(name), list):
            curves[name] = _joined(section, _by_stroke(table, name, Sign.ANY))
        else:
            curves[name] = ((0.0, table.number(name)), (1.0, table.number(name)))
        if (largest := max(abs(share) for _, share in curves[name])) > 1 + 1e-9:
            raise InputError("loads.error.over_peak", table.place(name), value=largest)
    indicator = Indicator(
        bore=section.number("bore"),
        pressure=section.number("pressure"),
        curves=curves,
        guide=guide,
        head=section.choice("head") if "head" in section else "",
        start=math.radians(section.number("start")) if "start" in section else None,
    )
    point = point_of(section, "point", link, guide.point if guide.link == link.number else link.centre)
    return Load(link.number, point, law=indicator, key=section.path)
