"""What a draughtsman does to a sheet. Each edit is one action on one object, and is checked in the saved file."""

import cmath
import io
import math
import re
from dataclasses import replace
from functools import cache

import ezdxf
import numpy as np
import pytest
from ezdxf.render.dim_base import format_text
from PIL import ImageChops

import sheetgen
from sheetgen import api
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.drafting.arrows import arrow, arrowhead, turning_arrow
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.figure import Figure
from sheetgen.drafting.frame import PAPER, drawing_frame
from sheetgen.drafting.lettering import Align, Scribe
from sheetgen.drafting.shapes import Arrow, Line, Page, Pen, Polyline, Tag
from sheetgen.drafting.symbols import support
from sheetgen.drafting.tables import Table, draw_table
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.writers.dxf import dxf_bytes

from cad_readers import DOTS, dxf_picture
from planted_notes import INSCRIPTION, WORDS
from saved_sheets import contour_points, flat, members, straight_vectors, tagged_vectors, texts_in
from support import case

SCRIBE = Scribe(WORDS, SHEET_FACE)


def opened(*shapes, cad="autocad", size=(150, 100)):
    return ezdxf.read(io.StringIO(dxf_bytes(Page(*size, (("figure", shapes),)), cad).decode()))


def saved_again(document):
    document.write(stream := io.StringIO())
    again = ezdxf.read(io.StringIO(stream.getvalue()))
    auditor = again.audit()
    assert not auditor.errors and not auditor.fixes
    return again


def ink(document):
    """The left, bottom, right and top of what is seen, in millimetres."""
    picture = dxf_picture(saved_again(document))
    left, top, right, bottom = ImageChops.invert(picture).getbbox()
    return np.array([left, picture.height - bottom, right, picture.height - top]) / DOTS


@cache
def _kinematics():
    return api.documents_of(sheetgen.solve(case("six-bar-slotted-coupler"))).sheets["1-kinematics"]


@cache
def _sheet_text(cad):
    return dxf_bytes(_kinematics(), cad).decode()


def sheet(cad="autocad"):
    return ezdxf.read(io.StringIO(_sheet_text(cad)))


@pytest.mark.parametrize(
    ("markup", "mtext"),
    [
        (r"$\vec{a}_{CB}^n$", r"\A1;\Oa\o{\H0.7x;\Sn^ CB;}"),
        (r"$\vec{v}_C = \vec{v}_B$", r"\A1;\Ov\o{\H0.7x;\S^ C;} = \Ov\o{\H0.7x;\S^ B;}"),
        (r"$v_{S_2} = 1.5\;\unit{m_s2}$", r"\A1;v{\H0.7x;\S^ S2;} = 1,5 м/с{\H0.7x;\S2^ ;}"),
        ("$s'_2$, $p'$", r"\A1;s{\H0.7x;\S'^ 2;}, p'"),
        (r"$u = \frac{a + b}{2}$", r"\A1;u = \Sa + b/2;"),
        (r"$\abs{φ}$", "|ϕ|"),
        ("$∠BAD$", r"{\fSegoe UI Symbol|b0|i0;∠}BAD"),
    ],
)
def test_a_label_is_one_mtext(markup, mtext):
    (label,) = opened(SCRIBE.write(markup, 20 + 20j, 5.0)).modelspace()
    assert re.sub(r"\\W[\d.]+;", "", label.text) == mtext


@pytest.mark.parametrize("markup", [r"$\sqrt{a + b}$", r"$\partly{\vec{v}_C}{⊥CD}$", r"$\frac{a_1}{b^2}$"])
def test_a_formula_that_mtext_cannot_hold_is_one_block(markup):
    formula = SCRIBE.write(markup, 20 + 20j, 5.0)
    (block,) = (document := opened(formula)).modelspace()
    assert block.dxftype() == "INSERT"
    assert ink(document) == pytest.approx(ink(opened(formula, cad="plain")), abs=0.3)


def test_the_plain_flavour_has_only_what_librecad_shows():
    kinds = {entity.dxftype() for block in sheet("plain").blocks for entity in block} - {"VIEWPORT"}
    assert kinds <= {"LINE", "LWPOLYLINE", "ARC", "CIRCLE", "SOLID", "HATCH", "TEXT", "DIMENSION"}
    assert set("".join(texts_in(sheet("plain").modelspace()))).isdisjoint("⊥∥→∠∼ϕ")


def test_a_retyped_label_looks_as_if_it_had_been_drawn_so():
    document = opened(SCRIBE.write(r"$\vec{v}_B$", 20 + 20j, 5.0))
    (label,) = document.modelspace()
    label.text = label.text.replace("B", "DE")
    wanted = opened(SCRIBE.write(r"$\vec{v}_{DE}$", 20 + 20j, 5.0), cad="plain")
    assert ink(document) == pytest.approx(ink(wanted), abs=1.6)
    assert ink(document)[2] == pytest.approx(ink(wanted)[2], abs=1.0)


def test_a_retyped_value_stays_in_the_middle_of_its_cell_and_is_not_squeezed():
    table = draw_table(Table([["Угловая скорость"], ["$1.5$"]]), SCRIBE, 5.0)
    document = opened(*table.placed(10 + 80j))
    (value,) = (text for text in document.modelspace().query("MTEXT") if text.text == "1,5")
    value.text = "1234,56"
    for entity in [entity for entity in document.modelspace() if entity is not value]:
        entity.destroy()
    document.groups.clear()
    left, _, right, _ = ink(document)
    assert (left + right) / 2 == pytest.approx(10 + table.bounds.width / 2, abs=1.0)
    # A width includes one gap between letters, which has no ink.
    assert right - left == pytest.approx(SCRIBE.box("1234,56", 5.0).width - 1.0, abs=0.6)


def test_a_paragraph_is_one_text_with_its_lines_where_they_were():
    paragraph = SCRIBE.paragraph("Структурный и кинематический анализ рычажного механизма", 5.0, 80, Align.CENTRE)
    document = opened(*paragraph.placed(10 + 80j))
    assert len(paragraph.shapes) == 3 and len(document.modelspace()) == 1
    # CAD's wider spaces may add up to 2 mm to a line.
    assert (abs(ink(document) - ink(opened(*paragraph.placed(10 + 80j), cad="plain"))) <= (2, 0.3, 2, 0.3)).all()


def test_a_line_of_the_given_data_is_retyped_whole():
    document = sheet()
    task = list(document.groups.get("TASK"))
    assert {entity.dxftype() for entity in task} == {"MTEXT"}
    assert len(task) <= len(dict(_kinematics().groups)["task"])
    (line,) = (entity for entity in task if "ϕ1 = 30°" in flat(entity))
    before = list(texts_in(task))
    line.text = line.text.replace("= 30°", "= 135°")
    after = texts_in(saved_again(document).groups.get("TASK"))
    assert sorted(after) == sorted(text.replace("ϕ1 = 30°", "ϕ1 = 135°") for text in before)


@pytest.mark.parametrize(
    "shapes",
    [
        [SCRIBE.write(r"$\vec{F}_{21}^τ$", 30 + 30j, 5.0)],
        [arrow(20 + 20j, 70 + 50j, tag=Tag("v:B", 10.0))],
        [arrow(20 + 20j, 26 + 22j, Pen.COMPONENT)],
        [turning_arrow(30 + 30j, 15, 1.0, 1)],
        [turning_arrow(30 + 30j, 15, 1.0, -1)],
        [Arrow((Polyline((20 + 20j, 30 + 40j, 48 + 40j, 50 + 40j)), arrowhead(50 + 40j, 1, 4, Pen.THIN)))],
        [Arrow((Line(20 + 20j, 60 + 20j), arrowhead(60 + 20j, 1, 4, Pen.THIN), arrowhead(20 + 20j, -1, 4, Pen.THIN)))],
        support(30 + 30j),
    ],
    ids=["label", "vector", "short vector", "arc", "clockwise arc", "curve", "two heads", "support"],
)
def test_it_moves_as_one_thing(shapes):
    document = opened(*shapes)
    before = ink(document)
    assert before == pytest.approx(ink(opened(*shapes, cad="plain")), abs=1.3)
    (thing,) = document.modelspace().query('*[layer!="MEASURE"]')
    thing.translate(40, 25, 0)
    assert ink(document) == pytest.approx(np.add(before, (40, 25, 40, 25)), abs=0.3)


def test_a_stretched_vector_keeps_its_head_at_the_tip():
    (vector,) = opened(arrow(20 + 20j, 70 + 20j)).modelspace()
    vector.set_vertices([(20, 90), (20, 20)])
    (head,) = (entity for entity in vector.virtual_entities() if entity.dxftype() == "SOLID")
    corners = sorted((round(corner.y, 6), round(corner.x)) for corner in head.vertices())
    assert corners == [(84, 19), (84, 21), (90, 20)]


@pytest.mark.parametrize("towards", [1, -1])
def test_a_leader_belongs_to_its_text(towards):
    figure = Figure(SCRIBE)
    figure.line(70 - 3 * towards + 0j, 70 - 3 * towards + 100j)
    figure.label_part("12", [70 + 50j])
    shapes = figure.finish().shapes[1:]
    text, leader = (document := opened(*shapes)).modelspace()
    assert leader.dxf.annotation_handle == text.dxf.handle and leader.dxf.handle in text.get_reactors()
    assert ink(document) == pytest.approx(ink(opened(*shapes, cad="plain")), abs=0.6)


@pytest.mark.parametrize("cad", ["autocad", "plain"])
def test_a_figure_moves_by_its_group_and_still_measures_true(cad):
    document = sheet(cad)
    assert sorted(e.dxf.handle for _, group in document.groups for e in group) == sorted(
        entity.dxf.handle for entity in document.modelspace()
    )
    measured = dict(tagged_vectors(document))

    def vectors(document):
        return list(straight_vectors(members(document.groups.get("VELOCITY"))))

    before = vectors(document)
    for entity in document.groups.get("VELOCITY"):
        entity.translate(7, -9, 0)
    document = saved_again(document)
    after = vectors(document)
    assert len(before) > 5 and np.array(after) == pytest.approx(np.array(before) + (7 - 9j))
    assert dict(tagged_vectors(document)) == pytest.approx(measured) == dict(tagged_vectors(sheet("plain")))


@pytest.mark.parametrize("cad", ["autocad", "plain"])
def test_only_arrows_go_when_the_vectors_are_turned_off(cad):
    mechanism = list(sheet(cad).groups.get("MECHANISM"))
    # The arcs of ω and ε are all the vectors that a mechanism has.
    gone = [entity for entity in mechanism if entity.dxf.layer in ("VECTOR", "COMPONENT")]
    assert gone and all(e.dxftype() in ("ARC", "SOLID") or (e.has_arc and e.has_width) for e in gone)
    symbols = [entity for entity in mechanism if entity.dxf.layer == "SYMBOL"]
    if cad == "autocad":
        assert {"HINGE", "SUPPORT"} <= {e.dxf.name.split("_")[0] for e in symbols if e.dxftype() == "INSERT"}
    else:
        assert sum(entity.dxftype() == "CIRCLE" for entity in symbols) >= 4


def framed(inscription, words=WORDS):
    return opened(*drawing_frame(Scribe(words, SHEET_FACE), *PAPER["A3"], inscription), size=PAPER["A3"])


def test_an_empty_cell_of_the_title_block_is_filled_in():
    document = framed(INSCRIPTION)
    (block,) = document.modelspace().query('INSERT[name=="TITLE_BLOCK"]')
    values = {attribute.dxf.tag: attribute.dxf.text for attribute in block.attribs}
    assert list(values) == [definition.dxf.tag for definition in block.block().attdefs()]
    assert [values[tag] for tag in ("DRAWN", "CODE", "SHEET", "LETTER1")] == ["Иванов", "ТММ.01", "1", "У"]
    # ГОСТ 2.104, form 1: four rows of changes, six of signatures, and eleven cells on the right.
    assert len(values) == 4 * 5 + 6 * 3 + 1 + 11
    before = dxf_picture(document)
    for tag, cell in (("CHECKED", (247, 25, 270, 30)), ("SCALE", (397, 25, 415, 40))):
        assert values[tag] == ""
        block.get_attrib(tag).dxf.text = "1:2"
        after = dxf_picture(saved_again(document))
        left, top, right, bottom = np.array(ImageChops.difference(before, after).getbbox()) / DOTS
        assert cell[0] < left < right < cell[2] and cell[1] < 297 - bottom < 297 - top < cell[3]
        before = after


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_additional_boxes_can_be_turned_off(language):
    words = Words(language)
    boxed, bare = (framed(replace(INSCRIPTION, margin_boxes=on), words) for on in (True, False))
    added = set(texts_in(boxed.modelspace())) - set(texts_in(bare.modelspace()))
    assert len(added) == 8 and words("frame.format", paper="A3") in added
    (boxes,) = (entity for entity in boxed.modelspace().query("INSERT") if entity.dxf.name.startswith("MARGIN"))
    lines = [line.dxf for line in boxes.virtual_entities() if line.dxftype() == "LINE"]
    assert sorted(line.start.y for line in lines if line.start.y == line.end.y) == [
        5,
        30,
        65,
        90,
        115,
        150,
        172,
        232,
        292,
    ]
    assert {line.start.x for line in lines} == {8, 13}


def reading(dimension):
    """What CAD writes when it draws the dimension anew, by the rules of its DIM variables."""
    style = dimension.override()
    if dimension.dimtype in (2, 5):
        size = format_text(dimension.get_measurement(), None, style["dimadec"], 4 * style["dimazin"], ",") + "°"
    else:
        prefix = style.get("dimpost") or {3: "⌀<>", 4: "R<>"}.get(dimension.dimtype, "<>")
        measured = dimension.get_measurement() * style["dimlfac"]
        size = format_text(measured, None, style["dimdec"], style["dimzin"], chr(style["dimdsep"]))
        size = prefix.replace("<>", size)
    return dimension.dxf.text.replace("<>", size).removeprefix(r"\A1;")


SIZES = Dimensioner(SCRIBE, factor=4.0)
INDEX = r"{\H0.71x;\S^ a1;}"


@pytest.mark.parametrize(
    ("dimension", "point", "to", "before", "after"),
    [
        (SIZES.length("$l_{a1} = 200$", 0j, 50, 10j), 3, 60.1, f"l{INDEX} = 200", f"l{INDEX} = 240,4"),
        (SIZES.length(r"$0.2\;\unit{m}$", 0j, 50, 10j), 3, 75, "0,2 м", "0,3 м"),
        (SIZES.length("$⌀120$", 0j, 30j, 10), 3, 35j, "⌀120", "⌀140"),
        (SIZES.length("⌀120H7", 0j, 30j, 10), 3, 35j, "⌀120H7", "⌀140H7"),
        (SIZES.length("$β = 100°$", 0j, 25, 10j), 3, 30, "β = 100°", "β = 120°"),
        (SIZES.length("$h_{a1}$", 0j, 50, 10j), 3, 60, f"h{INDEX}", f"h{INDEX}"),
        (SIZES.radius("$r_{a1} = 162.5$", 0j, 40.625, 0, 20), 4, 41.625, f"r{INDEX} = 162,5", f"r{INDEX} = 166,5"),
        (SIZES.radius("R160", 0j, 40, 0), 4, 50, "R160", "R200"),
        (SIZES.diameter("$⌀160$", 0j, 20, 0), 4, 25, "⌀160", "⌀180"),
        (SIZES.angle("$α = 30°$", 0j, 0, math.pi / 6, 40), "", 40j + 40, "α = 30°", "α = 45°"),
        (SIZES.angle("$250°$", 0j, 0, math.radians(250), 40), 3, -40j, "250°", "270°"),
    ],
)
def test_a_stretched_dimension_reads_its_true_size(dimension, point, to, before, after):
    document = opened(dimension)
    (entity,) = document.modelspace()
    assert reading(entity) == before
    entity.dxf.set(f"defpoint{point}", (to.real, to.imag))
    assert reading(saved_again(document).modelspace()[0]) == after


@pytest.mark.parametrize("cad", ["autocad", "plain"])
def test_what_is_added_gets_our_style(cad):
    document = opened(SCRIBE.write("А", 0j), cad=cad)
    header, model = document.header, document.modelspace()
    style = document.styles.get(header["$TEXTSTYLE"]).dxf
    assert (style.font, style.oblique, header["$MIRRTEXT"]) == ("isocpeur.ttf", 15, 0)
    added = model.add_linear_dim((0, 10), (0, 0), (42.5, 0), dimstyle=header["$DIMSTYLE"]).render().dimension
    (text,) = added.get_geometry_block().query("MTEXT")
    assert (text.text, text.dxf.style, text.dxf.char_height) == ("42,5", style.name, 3.5)
    for name, value in document.dimstyles.get(header["$DIMSTYLE"]).dxfattribs().items():
        if name in ("dimtxt", "dimasz", "dimtad", "dimdec", "dimzin", "dimdsep", "dimexo", "dimgap"):
            assert header[f"${name.upper()}"] == value


def test_a_contour_has_arcs_where_its_points_lie_on_one_and_a_centre_mark():
    half_circle = [cmath.rect(40, math.pi * step / 300) for step in range(301)]
    ellipse = [complex(-40 * math.cos(t), -25 * math.sin(t)) for t in np.linspace(0, math.pi / 2, 200)[1:]]
    document = opened(Polyline((*half_circle, *ellipse, 40 - 25j), Pen.MAIN, closed=True))
    contour, *mark = document.modelspace()
    assert len(contour) < 50 and [line.dxf.start + line.dxf.end for line in mark] == [(0, 0, 0)] * 2
    points = contour_points(document)
    assert abs(points[points.imag > 1e-6]) == pytest.approx(40, abs=1e-9)
    lower = points[(points.imag < 0) & (points.real < 0)]
    assert np.hypot(lower.real / 40, lower.imag / 25) == pytest.approx(1, abs=2e-5)
    assert list(points[(points.imag < -1e-6) & (points.real > 1e-6)]) == [40 - 25j]


def test_a_polygon_keeps_its_sides():
    corners = tuple(cmath.rect(40, math.tau * step / 24) for step in range(24))
    assert contour_points(opened(Polyline(corners, Pen.MAIN, closed=True))) == pytest.approx(np.array(corners))
