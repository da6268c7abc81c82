import math

import numpy as np
import pytest

from sheetgen.base.words import Words
from sheetgen.drafting.charts import Axis, Chart, simplified
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Polyline, Text, primitives
from sheetgen.fonts.typefaces import SHEET_FACE


def chart_of(x, y):
    return Chart(Figure(Scribe(Words("en"), SHEET_FACE)), x, y)


def texts(chart):
    return [shape.text for shape in primitives(chart.figure.finish().shapes) if isinstance(shape, Text)]


@pytest.mark.parametrize("spacing", [2.0, 6.0, 15.0])
def test_numbers_never_collide_however_close_the_ticks(spacing):
    chart = chart_of(Axis("x", spacing, 0, 24, [(i, str(i)) for i in range(25)]), Axis("y", 30, -1, 1))
    xs = np.linspace(0, 24, 400)
    chart.curve(xs, np.sin(xs * math.tau / 24))
    for i in range(25):
        chart.ordinate(i, math.sin(i * math.tau / 24))
    chart.level(1.0, "limit")
    chart.axes()
    page = Page(841, 594, (("chart", chart.figure.finish().placed(100 + 400j)),))
    assert {finding.fault for finding in inspect(page)} <= {Fault.EMPTY_QUARTER}
    assert texts(chart).count("0") == 1
    assert spacing < 15 or set(texts(chart)) >= {str(i) for i in range(25)}


def test_an_axis_is_numbered_all_the_way_to_the_crossing():
    assert [value for value, _ in Axis("y", 1, 70, 100).marks(12)] == [0, 20, 40, 60, 80, 100]


def test_a_short_axis_still_has_a_number_besides_zero():
    assert [value for value, _ in Axis("y", 1, 0, 18).marks(12)] == [0, 10]


def test_a_missing_value_leaves_a_gap():
    chart = chart_of(Axis("x", 10, 0, 4), Axis("y", 10, 0, 4))
    chart.curve(range(5), [0, 1, math.nan, 3, 4])
    assert chart.figure.shapes == [
        Polyline(run, chart.figure.shapes[0].pen) for run in ((0, 10 + 10j), (30 + 30j, 40 + 40j))
    ]


def test_a_simplified_circle_keeps_within_the_tolerance():
    corners = np.array(simplified(list(100 * np.exp(1j * np.linspace(0, math.tau, 5000))), 0.02))
    assert len(corners) < 300
    assert np.abs((corners[1:] + corners[:-1]) / 2).min() >= 100 - 0.0201
