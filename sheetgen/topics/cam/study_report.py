"""The parameter studies, as the note shows them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.documents.desk import Desk
from sheetgen.drafting.shapes import Drawing
from sheetgen.drafting.tables import Table
from sheetgen.formula.numbers import headed
from sheetgen.topics.cam.figures.graphs import Series, study_graph
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.notation import indexed
from sheetgen.topics.cam.studies import ANGULAR, Study
from sheetgen.topics.cam.tables import fixed

_PARAMETERS = {
    "rise": indexed("φ", "rise"),
    "height": "y_0",
    "offset": "e",
    "stroke": "h",
    "swing": r"ψ_{\max}",
    "prime_radius": "r_0",
}
_GRAPHS = {
    "pressure": ("θ", Unit.DEGREE, 1.0, {"max_pressure_angle": r"θ_{\max}", "min_pressure_angle": r"θ_{\min}"}),
    "curvature": (r"ρ_{\min}", Unit.MILLIMETRE, 1e3, {"min_curvature_radius": r"ρ_{\min}"}),
    "radii": ("r", Unit.MILLIMETRE, 1e3, {"prime_radius": "r_0", "top_radius": r"r_{\max}"}),
    "efficiency": ("η", Unit.PERCENT, 100.0, {"efficiency": "η"}),
    "power": (indexed("N", "mean"), Unit.WATT, 1.0, {"mean_power": indexed("N", "mean")}),
}
"""The axis, its unit, what the values are multiplied by, and the fields of `Trial` with their symbols."""


@dataclass(frozen=True)
class StudyReport:
    context: dict[str, object]
    figures: dict[str, Callable[[], Drawing]]
    table: Table


def _trend(values: Sequence[float]) -> str:
    known = np.array([value for value in values if math.isfinite(value)])
    steps, noise = np.diff(known), 1e-6 * np.abs(known).max()
    rises, falls = bool((steps > noise).any()), bool((steps < -noise).any())
    return "mixed" if rises and falls else "rises" if rises else "falls" if falls else "level"


def study_report(desk: Desk, kind: Kind, study: Study) -> StudyReport:
    name, angular = study.parameter, study.parameter in ANGULAR
    factor, title = 1.0 if angular else 1e3, headed(_PARAMETERS[name], Unit.DEGREE if angular else Unit.MILLIMETRE)
    xs = [factor * trial.value for trial in study.trials]
    shown = ["curvature" if kind is Kind.FLAT else "pressure", "radii"]
    if sum(trial.efficiency is not None for trial in study.trials) > 1:
        shown += ["efficiency", "power"] if any(trial.mean_power for trial in study.trials) else ["efficiency"]
    columns, figures, trends = {title: xs}, {}, {}
    for graph in shown:
        axis, unit, times, fields = _GRAPHS[graph]
        series = []
        for field, symbol in fields.items():
            values = (times * np.array([getattr(trial, field) for trial in study.trials], dtype=float)).tolist()
            columns[headed(symbol, unit)] = values
            series.append(Series(f"${symbol}$" if len(fields) > 1 else "", values))
        trends[graph] = _trend(series[0].values)
        titles = (title, headed(axis, unit))
        figures[f"{name}_{graph}"] = partial(study_graph, desk, titles, xs, factor * study.present, *series)
    table = Table([list(columns), *zip(*map(fixed, columns.values()), strict=True)])
    context = {"name": name, "symbol": _PARAMETERS[name], "dropped": study.dropped, "trends": trends}
    return StudyReport(context | {"figures": " ".join(figures)}, dict(figures), table)
