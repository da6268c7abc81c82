"""Sheets built round a main figure, shown with plain rectangles on the 802 × 560 mm inside the margins of A1."""

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.documents.arranging import arranged
from sheetgen.documents.desk import Chapter, Desk, Loose, Report, UsualSheet
from sheetgen.documents.plan import planned
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Drawing, Polyline, Text, bounds, primitives
from sheetgen.drafting.sheet import Panel, View
from sheetgen.drafting.tables import Table
from sheetgen.fonts.typefaces import SHEET_FACE

from support import variant_of


def desk(**style):
    return Desk(variant_of({"gears": {"z": [20, 40], "module": 2}, "style": style}), Scribe(Words("en"), SHEET_FACE))


def box(name, width, height, *scales):
    def draw(scale=1):
        return View([Drawing.of([Polyline(Rectangle(0, 0, width * scale, height * scale).corners, closed=True)])])

    return Panel(name, "", draw, scales)


def laid_out(desk, parts, ladders, first):
    report = Report([UsualSheet("sheet", "", parts, ladders, first=[first])], Chapter({}))
    return arranged(desk, planned(desk, {"t": report}))


def scales(first, **style):
    parts = [box("task", 100, 20), box("a", 100, 100, "a"), box("b", 100, 100, "b")]
    return laid_out(desk(**style), parts, {"a": (2, 4), "b": (2, 4)}, {first: 4}).scales


def test_the_scale_named_first_gets_the_room():
    assert scales("a") == {"a": 4, "b": 2}
    assert scales("b") == {"a": 2, "b": 4}


def test_a_scale_set_by_hand_is_kept_and_allowed_for():
    assert scales("a", scales={"b": 4.5}) == {"a": 2, "b": 4.5}


def test_a_loose_figure_moves_to_save_a_sheet():
    def composed(last):
        parts = [box("task", 100, 10), box("main", 400, 400), box("tall", 380, 480), last]
        return laid_out(desk(), parts, {}, {}).sheets[0]

    assert len(composed(box("wide", 400, 110))) == 2
    (sheet,) = composed(Loose(box("wide", 400, 110)))
    areas = {name: bounds(shapes) for name, shapes in sheet.figures}
    assert areas["t.wide"].top < areas["t.main"].bottom and areas["t.wide"].right < areas["t.tall"].left


def test_a_table_is_lettered_larger_only_where_there_is_room():
    def lettering(rows):
        own = desk()
        parts = [box("task", 100, 20), own.loose_table("table", "", Table([["value"]] * rows))]
        (sheet,) = laid_out(own, parts, {}, {}).sheets[0]
        return {shape.size for shape in primitives(dict(sheet.figures)["t.table"]) if isinstance(shape, Text)}

    assert lettering(10) == {5}
    assert lettering(55) == {3.5}
