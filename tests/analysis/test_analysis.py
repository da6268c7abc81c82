"""The contours' formulas against the booklet, and against the solver, with which they share only the assembly."""

import csv
import io
import math

import numpy as np
import pytest

import sheetgen
from sheetgen.catalogue.entries import entry_tables

from random_linkages import random_linkage
from support import case, documents_of, refusal, tables_of, variant_of

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")


def analysed(tables, **keys):
    return variant_of(tables | {"analysis": keys})


def test_the_booklets_example():
    found = sheetgen.solve(analysed(tables_of(case("slotted-rocker-yoke")))).results["analysis"]
    points, rocker = found["points"], found["links"]["3"]
    printed = {
        ("B", "r"): [-0.04226, -0.09063],
        ("D", "r"): [0.3997, -0.11217],
        ("S3", "r"): [0.05012, -0.09513],
        ("D", "v_q"): [0.00239, 0.04904],
        ("D", "a_q"): [-0.01318, -0.07246],
    }
    for (name, kind), values in printed.items():
        assert points[name][kind] == pytest.approx(values, abs=6e-6)
    assert rocker == pytest.approx({"angle": -2.78991, "omega_q": 0.19638, "epsilon_q": -0.29206}, abs=6e-6)


def test_the_chapter_prints_the_booklets_velocities_and_accelerations():
    note = str(documents_of(analysed(tables_of(case("slotted-rocker-yoke")))).note.blocks)
    chapter = note[note.index("Метод замкнутых") :]
    for printed in ("0.5891", "2.357", "10.26", "4.106", "-40.68"):
        assert f"${printed}$" in chapter


def agrees_with_the_solver(tables):
    results = sheetgen.solve(analysed(tables)).results
    found, solver = results["analysis"], results["linkage"]
    assert found["points"].keys() == solver["points"].keys() - tables["frame"].keys()
    for name, point in found["points"].items():
        for kind, values in point.items():
            assert values == pytest.approx(solver["points"][name][kind], rel=1e-7, abs=1e-8), (name, kind)
    for link, own in found["links"].items():
        for kind in own.keys() & {"omega_q", "epsilon_q"}:
            assert own[kind] == pytest.approx(solver["links"][link][kind], rel=1e-7, abs=1e-8), (link, kind)


@pytest.mark.parametrize("first", KINDS)
@pytest.mark.parametrize("second", KINDS)
def test_any_two_dyads_agree_with_the_solver(first, second):
    for seed, inputs in ((1, "R"), (2, "R"), (3, "P")):
        agrees_with_the_solver(random_linkage((first, second), seed, inputs))


@pytest.mark.parametrize("task", range(1, 69))
def test_the_booklets_tasks_agree_with_the_solver(task):
    agrees_with_the_solver(entry_tables(f"{task}.{task % 6 + 1}"))


def test_the_columns_are_derivatives_of_one_another():
    tables = tables_of(case("slotted-rocker-yoke")) | {"language": "en"}
    text = documents_of(analysed(tables)).files["analysis.csv"].decode("utf-8-sig")
    head, *rows = csv.reader(io.StringIO(text))
    columns = dict(zip(head, np.array(rows, float).T, strict=True))
    assert columns["link3.angle [deg]"][245] == pytest.approx(-2.78991, abs=1e-5)
    for function, derivative, unit in (
        ("D.r.y [m]", "D.v_q.y [m]", 1),
        ("D.v_q.y [m]", "D.a_q.y [m]", 1),
        ("link3.angle [deg]", "link3.omega_q [1]", math.radians(1)),
    ):
        slopes = np.gradient(columns[function] * unit, math.radians(1))
        assert slopes[1:-1] == pytest.approx(columns[derivative][1:-1], abs=0.005 * np.abs(slopes).max())


def test_it_adds_no_sheet():
    assert list(documents_of(analysed(entry_tables("12.2"))).sheets) == ["1-kinematics", "2-forces"]


def test_refusals():
    assert "class II" in refusal(entry_tables("screen") | {"analysis": {}})
    assert "no such moving point" in refusal(entry_tables("12.2") | {"analysis": {"point": "A"}})
