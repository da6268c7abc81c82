"""The sizing's chapter. Its figure is on no sheet unless one names it, so that later sheets keep their numbers."""

from collections.abc import Iterator
from dataclasses import replace

from sheetgen.base.geometry import bearing, cross
from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.sheet import Panel, View
from sheetgen.formula.calculation import Quantity, worked
from sheetgen.note.data import Datum
from sheetgen.topics.sizing.design import Design
from sheetgen.topics.sizing.figures import construction
from sheetgen.topics.sizing.reading import Brief
from sheetgen.topics.sizing.solution import LEAST_TRANSMISSION, SizingSolution

_RATIOS = {
    "rod_ratio": "l_{BC}/l_{AB}",
    "offset_ratio": "e/l_{AB}",
    "centres_ratio": "l_{AC}/l_{CD}",
}
_OWN_WORDS = {
    ("cylinder", "stroke"),
    ("cylinder", "lever"),
    ("cylinder", "rod"),
    ("cylinder", "rod_ratio"),
    ("four-bar", "rocker_angles"),
}
_OWN_RATIOS = {"shaper": "l_{DE}/l_{CD}", "whitworth": "l_{DE}/l_{CD}", "cylinder": "l_{BD}/H"}
_USUAL_PRESSURE = {True: 30.0, False: 45.0}
"""Degrees that are commonly allowed on the loaded stroke, by whether the driven link slides."""


def report(solution: SizingSolution, desk: Desk) -> Report:
    design, brief = solution.design, solution.brief
    ratios = _RATIOS | ({"rod_ratio": _OWN_RATIOS[brief.kind]} if brief.kind in _OWN_RATIOS else {})
    stated = {quantity.symbol for quantity in brief.data.values()}
    first, second = design.cranks[:2]
    is_uneven = "time_ratio" in design.traits and design.traits["time_ratio"].value > 1 + 1e-6
    context = {
        "kind": brief.kind,
        "data": [
            (key.partition(".")[0], f"{q.symbol} = {ratios[key]} = {q.measure}" if key in ratios else str(q))
            for key, q in brief.data.items()
        ],
        "steps": [(step.why, [worked(*result) for result in step.results]) for step in solution.steps],
        "found": [length for length in design.lengths.values() if length.symbol not in stated],
        "lengths": list(design.lengths.values()),
        "traits": design.traits,
        "has_locus": design.locus is not None,
        "extremes": [Quantity(f"φ_{{1}}^{{({i})}}", bearing(c), Unit.DEGREE) for i, c in enumerate(design.cranks, 1)],
        "slow": rotation_word(cross(second, first)) if is_uneven else "",
        "middle": brief.data.get("middle"),
        "verdict": _verdict(design),
        "lettered": lambda caller: brief.lettering.prose(caller()),
    }
    title = desk.words("sizing.three_positions" if brief.kind == "four-bar" else "sizing.figure")
    figure = Panel("construction", title, lambda: View([construction(desk, design, brief.lettering)]))
    chapter = Chapter(context, data=list(_data(desk, brief, design, ratios)))
    return Report([UsualSheet("sizing", title, [figure], {}, spare=True)], chapter)


def _verdict(design: Design) -> dict[str, object] | None:
    traits = design.traits
    if "max_pressure_angle" in traits:
        pressure = traits["max_pressure_angle"]
    elif "min_transmission_angle" in traits:
        pressure = Quantity(r"ϑ_{\max} = 90° - μ_{\min}", 90 - traits["min_transmission_angle"].value, Unit.DEGREE)
    else:
        return None
    usual = _USUAL_PRESSURE[bool(design.guide)]
    grade = "good" if pressure.value < usual + 1e-6 else "fair" if pressure.value <= 90 - LEAST_TRANSMISSION else "bad"
    return {"pressure": pressure, "usual": Quantity("[ϑ]", usual, Unit.DEGREE), "grade": grade}


def _data(desk: Desk, brief: Brief, design: Design, ratios: dict[str, str]) -> Iterator[Datum]:
    section, given = desk.variant.root.section("sizing"), desk.variant.given.values
    joined = {length.symbol: brief.lettering.plain(name) for name, length in design.lengths.items()}
    for name, value in brief.data.items():
        key = name.partition(".")[0]
        if key == "rpm":
            continue  # It is the drive's.
        phrase = key if (brief.kind, key) not in _OWN_WORDS else f"{brief.kind.replace('-', '_')}_{key}"
        title = desk.words(f"sizing.datum.{phrase}") + (f" ${ratios[key]}$" if key in ratios else "")
        own = raw if isinstance(raw := section.raw(key), str) and raw in given else joined.get(value.symbol, "")
        symbol = brief.lettering.markup(value.symbol)
        yield Datum(brief.lettering.prose(title[0].upper() + title[1:]), replace(value, symbol=symbol), own)
        if own == joined.get(value.symbol):
            del joined[value.symbol]
    # The lengths have joined `[given]`, but are no data: a row with no name hides each.
    yield from (Datum("", "", name) for name in joined.values())
