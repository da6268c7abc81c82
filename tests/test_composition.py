"""Sheets whose rows and columns are stated."""

import pytest

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.documents.plan import _composed
from sheetgen.drafting.easel import Easel
from sheetgen.drafting.frame import PAPER, reserved_areas
from sheetgen.drafting.layout import Layout
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.room import Room
from sheetgen.drafting.shapes import Drawing, Pen, Polyline
from sheetgen.drafting.sheet import Column, Either, Panel, Row, Stack, View, changed
from sheetgen.fonts.typefaces import SHEET_FACE


def box(name, width, height, left=0.0, scales=()):
    def draw(scale=1.0):
        area = Rectangle(left * scale, 0, (left + width) * scale, height * scale)
        return View([Drawing((Polyline(tuple(area.corners), Pen.MAIN),), area)])

    return Panel(name, "", draw, scales)


@pytest.fixture
def laid():
    def lay(cluster, **ladders):
        layout = Layout([(Room(Easel(Scribe(Words("en"), SHEET_FACE)), PAPER["A1"]), [cluster])], ladders)
        pages = [{name: Rectangle.around(shapes[0].points) for name, shapes in s.figures} for s in layout.sheets(0)]
        return pages, layout.scales

    return lay


def test_rows_are_level_and_in_order(laid):
    (at,), _ = laid(Column(Row(box("a", 50, 200), box("b", 50, 30)), Row(box("c", 60, 20), box("d", 60, 90))))
    assert list(at) == ["a", "b", "c", "d"]
    assert at["a"].top == pytest.approx(at["b"].top)
    assert at["c"].top == pytest.approx(at["d"].top)
    assert at["a"].right < at["b"].left
    assert at["c"].top < at["a"].bottom


def test_a_row_runs_down_beside_the_title_block(laid):
    (at,), _ = laid(Column(Row(box("top", 700, 200)), Row(box("tall", 550, 325), box("table", 200, 260))))
    assert not any(figure.meets(area) for figure in at.values() for area in reserved_areas(*PAPER["A1"]))
    assert at["tall"].top == pytest.approx(at["table"].top)


def test_a_stack_has_one_axis(laid):
    (at,), _ = laid(Row(Stack(box("s", 200, 80, left=-10), box("v", 300, 80, left=-45)), box("other", 90, 90)))
    assert at["s"].left + 10 == pytest.approx(at["v"].left + 45)


def test_a_later_composition_is_taken_only_for_a_larger_scale(laid):
    a, b = (box(name, 300, 100, scales=("k",)) for name in "ab")
    (at,), _ = laid(Either(Row(a, b), Column(a, b)), k=(1.0,))
    assert at["a"].right < at["b"].left
    (at,), scales = laid(Either(Row(a, b), Column(a, b)), k=(1.0, 2.0))
    assert scales == {"k": 2.0}
    assert at["b"].top < at["a"].bottom


def test_a_composition_is_given_up_before_a_sheet_is_added(laid):
    assert len(laid(Row(*(box(name, 300, 100) for name in "abc")))[0]) == 1
    pages, _ = laid(Column(*(Row(box(f"{n}a", 350, 300), box(f"{n}b", 350, 300)) for n in "12")))
    assert [list(page) for page in pages] == [["1a", "1b"], ["2a", "2b"]]


def test_a_dropped_figure_leaves_the_rest_composed():
    a, b, c = (box(name, 1, 1) for name in "abc")
    kept = changed(Column(Row(a, b), Row(c)), lambda panel: None if panel is c else panel)
    assert (type(kept), type(kept[0]), kept) == (Column, Row, ((a, b),))


def test_a_set_states_rows_and_columns_by_nesting():
    a, b, c = panels = [box(f"t.{name}", 1, 1) for name in "abc"]
    stated = {"column": [["t.a", ["t.b", "t.absent"]], ["other.*"], {"stack": ["t.*"]}]}
    (found,) = _composed(stated, [], {panel.name: panel for panel in panels})
    assert found == ((a, (b,)), (c,))
    assert [type(each) for each in (found, found[0], found[0][1], found[1])] == [Column, Row, Column, Stack]
