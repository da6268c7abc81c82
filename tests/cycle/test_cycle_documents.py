"""The two sheets and their chapters: clean, measurable, and true to their own arithmetic."""

import csv
import io
import math

import numpy as np
import pytest

import sheetgen
from sheetgen import api
from sheetgen.drafting.shapes import Arc, Arrow, Line, Pen, Polyline, Text, primitives

from machines import by_angle, example, four_bar, shaft
from saved_sheets import redo_arithmetic
from support import findings, variant_of

FLYWHEEL = {"flywheel": {"delta": 0.05}}


def composed(tables):
    solution = sheetgen.solve(variant_of(tables))
    return solution.results, api.documents_of(solution)


def own_findings(documents):
    return [finding for finding in findings(documents) if "cycle" in finding[0] or "flywheel" in finding[0]]


@pytest.mark.parametrize("name", ["press", "engine"])
def test_examples(name):
    _, documents = composed(example(name))
    assert list(documents.sheets) == ["1-kinematics", "2-forces", "3-cycle", "4-flywheel"]
    assert not findings(documents) and not documents.warnings
    assert redo_arithmetic(documents.note) > 60


@pytest.mark.parametrize(
    "tables",
    [
        four_bar(0.1, 0.3, 0.1, 0.3, 30) | FLYWHEEL | {"language": "ru"},
        four_bar(0.3, 0.2, 0.25, 0.4) | {"language": "uk", "cycle": {"positions": 8, "output": "S2"}},
        shaft(80, 0.2, by_angle(lambda phi: 500 * math.sin(phi))) | {"language": "en"},
        shaft(1, 0.05) | {"cycle": {"positions": 30}, "style": {"paper": "A3"}},
    ],
    ids=["parallelogram", "rocking", "shaft", "idle-on-A3"],
)
def test_awkward_machines(tables):
    _, documents = composed(tables)
    assert not own_findings(documents)
    assert redo_arithmetic(documents.note) > 10


@pytest.fixture(scope="module")
def shaper():
    scales = {"plans": 40, "diagram_travel": 200, "diagram_angle": 0.5, "energy": 0.2, "reduced_inertia": 20}
    return composed(example("shaper") | {"style": {"scales": scales}})


def figure(documents, sheet, name):
    return dict(documents.sheets[sheet].groups)[name]


def test_shaper(shaper):
    assert not findings(shaper[1]) and redo_arithmetic(shaper[1].note) > 60


def test_the_sheets_state_their_task_and_what_can_be_measured(shaper):
    found, documents = shaper

    def text(sheet, name):
        runs = primitives(figure(documents, sheet, name))
        return "".join(run.text for run in runs if isinstance(run, Text)).replace(" ", "").replace(",", ".")

    assert "Дано" in text("3-cycle", "task") and "δ=0.05" in text("4-flywheel", "task")
    assert f"K={found['cycle']['time_ratio']:.4g}" in text("3-cycle", "positions")
    upper, lower = [
        s for s in figure(documents, "4-flywheel", "diagrams") if isinstance(s, Line) and s.pen is Pen.COMPONENT
    ]
    assert f"ab={(upper.start - lower.start).imag:.4g}" in text("4-flywheel", "diagrams")


def test_each_plan_measures_the_velocity_of_the_ram(shaper):
    found, documents = shaper
    arrows = [shape.parts[0] for shape in figure(documents, "3-cycle", "plans_1") if isinstance(shape, Arrow)]
    level = [(line.end - line.start).real / 40 for line in arrows if abs((line.end - line.start).imag) < 1e-6]
    assert level == pytest.approx([p["v"] for p in found["cycle"]["positions"] if abs(p["v"]) > 1e-6])


def test_each_chord_has_a_parallel_ray_that_leads_to_its_circle(shaper):
    shapes = figure(shaper[1], "3-cycle", "diagrams")
    chords = [np.array(s.points) for s in shapes if isinstance(s, Polyline) and s.pen is Pen.THIN]
    circles = np.array([s.centre for s in shapes if isinstance(s, Arc) and s.radius == 0.9]).reshape(2, 12)
    slanting = [s for s in shapes if isinstance(s, Line) and s.pen is Pen.THIN and s.start.real < chords[0][0].real - 8]
    poles = sorted({s.start for s in slanting if sum(o.start == s.start for o in slanting) > 6}, key=lambda p: -p.imag)
    for corners, centres, pole in zip(chords, circles, poles, strict=True):
        heights = np.interp(corners[0].real + 15 * np.arange(13), corners.real, corners.imag)
        rises = np.diff(heights) / 15 * (corners[0].real - pole.real)
        assert centres.imag - pole.imag == pytest.approx(rises, abs=0.1)


def test_the_tangents_touch_the_loop_and_measure_the_flywheel(shaper):
    found, documents = shaper
    shapes = figure(documents, "4-flywheel", "diagrams")
    upper, lower = [s for s in shapes if isinstance(s, Line) and s.pen is Pen.COMPONENT]
    loops = [np.array(s.points) for s in shapes if isinstance(s, Polyline) and abs(s.points[0] - s.points[-1]) < 0.01]
    (loop,), mean = loops, 72 * math.pi / 30
    for line, side in ((upper, 1), (lower, -1)):
        way = line.end - line.start
        assert way.imag / way.real == pytest.approx(0.2 / 20 * (mean * (1 + side * 0.025)) ** 2 / 2)
        assert (side * ((loop - line.start) / way * abs(way)).imag).max() == pytest.approx(0, abs=0.03)
    measured = (upper.start - lower.start).imag / 0.2 / (0.05 * mean**2) - 1.2
    assert measured == pytest.approx(found["flywheel"]["inertia"])


def test_the_spreadsheet_suits_a_russian_excel(shaper):
    text = shaper[1].files["cycle.csv"].decode()
    rows = list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff")), delimiter=";"))
    assert text.startswith("\ufeff") and len(rows) == 361
    assert float(rows[-1]["t [s]"].replace(",", ".")) == pytest.approx(60 / 72)
    assert {row["load1.x [N]"] for row in rows} == {"0", "-3500"}
