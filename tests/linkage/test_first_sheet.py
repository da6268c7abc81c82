"""The sheet of structure and kinematics, and the order of its working in the note."""

import math
import re
from functools import cache

import pytest

import sheetgen
from sheetgen import api
from sheetgen.documents.plan import planned
from sheetgen.drafting.inspector import figure_faults
from sheetgen.drafting.scales import fine_scales
from sheetgen.drafting.shapes import Arc, Arrow, Dimension, Lettering, Line, Measured, Pen, Text, bounds, primitives
from sheetgen.note.blocks import Formula, Paragraph
from sheetgen.topics.linkage.figures.plotting import find_knot

from support import case, documents_of, example_tables, tables_of, variant_of


@cache
def slotted():
    """The booklet's worked example, with no loads."""
    tables = tables_of(case("six-bar-slotted-coupler"))
    links = {number: {"points": link["points"]} for number, link in tables["link"].items()}
    return documents_of(variant_of(tables | {"link": links, "load": [], "language": "en"}))


def drawn(source, name, *scales):
    desk, reports = api.reports_of(sheetgen.solve(source))
    return planned(desk, reports).figures[f"linkage.{name}"].draw(*scales).forms[0].shapes


def texts(shapes):
    return [
        "".join(run.text for run in primitives([s]) if isinstance(run, Text))
        for s in shapes
        if isinstance(s, Lettering)
    ]


def letters(shapes):
    return "".join(run.text for run in primitives(shapes) if isinstance(run, Text)).replace(" ", "")


def prose(documents):
    blocks = [block for block in documents.note.blocks if isinstance(block, Formula | Paragraph)]
    return " ".join(block.markup if isinstance(block, Formula) else block.text for block in blocks)


def test_the_sheet_reads_in_the_order_of_the_solution():
    (page,) = slotted().sheets.values()
    at = {name: bounds(shapes) for name, shapes in page.groups if name != "frame"}
    assert next(iter(at)) == "mechanism"
    upper = ("mechanism", "task", "structure", "part_0", "part_1", "part_2", "self_aligning")
    assert min(at[name].bottom for name in upper) > max(at[name].top for name in at if name not in upper)
    assert at["velocity"].right < at["acceleration"].left < at["acceleration"].right < at["links"].left
    assert at["velocity"].top == pytest.approx(at["acceleration"].top, abs=2)


def test_each_group_has_its_counts_and_the_signs_of_its_new_pairs():
    shapes = dict(slotted().sheets["1-kinematics"].groups)["part_1"]
    assert all(count in letters(shapes) for count in ("3·2−2·3=0", "5·3=3", "+3·1=0"))
    sockets = [shape for shape in shapes if isinstance(shape, Arc) and shape.end - shape.start < math.tau - 0.5]
    assert len(sockets) == 1


def test_every_vector_of_a_plan_is_named():
    shapes = drawn("35В", "acceleration", 20.0)
    arrows = [shape for shape in shapes if isinstance(shape, Arrow)]
    names = [text for text in texts(shapes) if re.match("a[A-Znτкr]", text)]
    # Six points; two parts each of a_B, a_C, a_CB, a_E and a_EE3; and the whole of a_CB.
    assert len(set(names)) == len(arrows) == 6 + 2 * 5 + 1
    assert "aCB" in names


def test_a_crowd_is_enlarged_and_scattered_points_are_not():
    crowd = [complex(3 * step, step % 2) for step in range(5)]
    detail = find_knot([*crowd, 150, 90j], "I")
    assert detail.holds(*crowd) and not detail.holds(150) and detail.factor >= 4
    assert find_knot([0j, 30, 60, 30j, 30 + 30j], "I") is None


def test_the_mechanism_has_its_coincident_point_and_its_dimensions_outside():
    shapes = drawn("35В", "mechanism", 300.0)
    assert "E,E3" in [text.replace(" ", "") for text in texts(shapes)]
    links = bounds([shape for shape in shapes if isinstance(shape, Line) and shape.pen is Pen.MAIN])
    lines = [shape.points[2:] for shape in shapes if isinstance(shape, Dimension) and shape.kind is Measured.LENGTH]
    assert len(lines) == 4
    assert all(links.distance((start + end) / 2) > 5 for start, end in lines)


def test_nothing_is_used_before_it_is_found():
    text = prose(slotted())
    for symbol in ("ω_{2}", "ε_{2}", "ω_{3}", "a_{CB}"):
        assert text[text.index(symbol) :].startswith(f"{symbol} = ")


@pytest.mark.parametrize("drive", [{"rpm": 900}, {"omega": "900 об/мин"}, {"omega": "omega1"}])
def test_a_speed_in_revolutions_is_given_once_and_converted(drive):
    tables = tables_of(case("compressor"))
    given = {"omega1": "900 об/мин"} if drive == {"omega": "omega1"} else {}
    variant = variant_of(tables | {"given": given, "drive": {"angle": 30, **drive}, "language": "en"})
    stated = letters(drawn(variant, "task")).partition("Find")[0]
    assert (stated.count("n1=900"), stated.count("ω1")) == (1, 0)
    desk, reports = api.reports_of(sheetgen.solve(variant))
    assert "94.25" in letters(planned(desk, reports).figures["linkage.velocity"].aside().forms[0].shapes)


def test_a_speed_from_the_law_of_motion_is_not_given():
    tables = example_tables("press")
    tables = {key: table for key, table in tables.items() if key not in ("cam", "gears")}
    variant = variant_of(tables | {"flywheel": tables["flywheel"] | {"true_motion": True}, "language": "en"})
    given, _, found = letters(drawn(variant, "task")).partition("Fromthelawofmotion")
    assert "ε1" not in given
    assert re.match(r":ω1=.*ε1=", found)


def test_a_figure_too_large_for_the_largest_sheet_is_not_sent_to_a_larger():
    with pytest.raises(sheetgen.InputError) as caught:
        documents_of(sheetgen.load("12Б", {"style.scales.length": 9000}))
    assert "even on an A1" in caught.value.text("en")


def test_scales_are_round_as_each_notation_writes_them():
    assert fine_scales(1.0, 90, 420, reciprocal=False) == (100, 150, 200, 250, 300, 400)
    written = [1 / scale for scale in fine_scales(1.0, 90, 420, reciprocal=True)]
    assert written == pytest.approx([0.01, 0.005, 0.004, 0.003, 0.0025])


def test_a_misspelt_scale_is_refused_before_any_figure_is_drawn(monkeypatch):
    monkeypatch.setattr("sheetgen.drafting.easel.Easel.view", None)
    with pytest.raises(sheetgen.InputError, match="velocity"):
        documents_of(sheetgen.load("12Б", {"style.scales.velocty": 50}))


def test_hinges_that_nearly_coincide_do_not_overlap():
    """In 17Д the hinges C and K are 4 mm apart."""
    for figure in (("mechanism", 500.0), ("self_aligning", 400.0)):
        assert list(figure_faults(figure[0], drawn("17Д", *figure))) == []
