"""SVG, tiles and DXF, against the page that they were made from."""

import base64
import cmath
import io
import math
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageFilter
from pypdf import PdfReader

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.frame import PAPER, drawing_frame
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Arc, Drawing, Fill, Hatch, Line, Page, Pen
from sheetgen.fonts.typefaces import NOTE_FACE, SHEET_FACE
from sheetgen.writers.dxf import dxf_bytes
from sheetgen.writers.pdf import pdf_bytes
from sheetgen.writers.svg import svg_bytes
from sheetgen.writers.tiles import tiled_pdf_bytes, tiles_of

from planted_notes import INSCRIPTION, WORDS, page_texts
from saved_sheets import audited
from support import ROOT, case

SCRIBE = Scribe(WORDS, SHEET_FACE)
SHAPES = (
    Line(30 + 280j, 400 + 70j, Pen.MAIN),
    Arc(200 + 150j, 90.0, Pen.AXIS),
    Arc(200 + 150j, 60.0, Pen.MAIN, 0.5, 4.5),
    Fill((50 + 50j, 70 + 50j, 60 + 80j)),
    Hatch((300 + 200j, 380 + 200j, 340 + 270j)),
    SCRIBE.write(r"План $\vec{v}_{CB}$ скоростей", 120 + 250j, 14.0, angle=0.2),
    Scribe(WORDS, NOTE_FACE).write("Йод, їжак", 90 + 30j, 14.0),
)
SHEET = Page(*PAPER["A3"], (("frame", tuple(drawing_frame(SCRIBE, *PAPER["A3"], INSCRIPTION))), ("plan", SHAPES)))
DOTS = 4
"""To the millimetre."""


def rendered(pdf, index=0):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[index].render(scale=DOTS * 25.4 / 72).to_pil().convert("L")


def stray_ink(picture, model):
    """The share of the picture's ink that is over half a millimetre from any of the model's."""
    near = np.asarray(model.filter(ImageFilter.MinFilter(5))) < 220
    ink = np.asarray(picture.crop((0, 0, *model.size))) < 128
    return (ink & ~near).sum() / ink.sum()


def test_svg_has_real_text_and_just_its_glyphs():
    svg = svg_bytes(Drawing.of([SCRIBE.write("План", 0j)]))
    assert [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")] == ["План"]
    (font,) = re.findall(rb"base64,([^)]+)", svg)
    assert set(map(chr, TTFont(io.BytesIO(base64.b64decode(font))).getBestCmap())) == set("План")


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_chromium_draws_the_svg_as_the_pdf_shows_it(tmp_path):
    model = rendered(pdf_bytes([SHEET], ""))
    width, height = model.size
    (tmp_path / "text.svg").write_bytes(svg_bytes(SHEET))
    (tmp_path / "curves.svg").write_bytes(svg_bytes(SHEET, outlined=True))
    images = (
        f'<img src="{name}.svg" width={width} height={height} style="display:block">' for name in ("text", "curves")
    )
    (page := tmp_path / "page.html").write_text(f'<body style="margin:0">{"".join(images)}', encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-background-networking", f"--user-data-dir={tmp_path}/profile"]
    shot = [f"--window-size={width + 50},{2 * height + 300}", f"--screenshot={tmp_path}/shot.png", page.as_uri()]
    subprocess.run(["chromium", *options, *shot], timeout=180, check=True, capture_output=True)
    for top in (0, height):
        picture = Image.open(tmp_path / "shot.png").convert("L").crop((0, top, width, top + height))
        assert stray_ink(picture, model) < 0.01 and stray_ink(model, picture) < 0.01


def test_tiles_glued_with_their_overlap_give_the_sheet_at_true_size():
    pdf, model = tiled_pdf_bytes(SHEET, WORDS), rendered(pdf_bytes([SHEET], ""))
    glued = Image.new("L", model.size, 255)
    for index, text in enumerate(page_texts(pdf)[1:], 1):
        page = rendered(pdf, index)
        assert sorted(round(side / DOTS) for side in page.size) == [210, 297]
        row, column = re.search(r"Часть ([A-Z])(\d)", text).groups()
        tile = page.crop((10 * DOTS, 10 * DOTS, page.width - 10 * DOTS, page.height - 10 * DOTS))
        across, down = (round(side / DOTS - 10) * DOTS for side in tile.size)
        glued.paste(tile, ((int(column) - 1) * across, (ord(row) - ord("A")) * down))
    # The crosses are all that is added.
    assert stray_ink(model, glued) == 0 and 0 < stray_ink(glued, model) < 0.02


@pytest.mark.parametrize(("paper", "count"), [("A1", 15), ("A2", 8), ("A3", 4)])
def test_tiles_lie_the_way_that_takes_fewer_pages(paper, count):
    assert len(tiles_of(Page(*PAPER[paper], ()))) == count


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_key_names_every_tile(language):
    key = page_texts(tiled_pdf_bytes(SHEET, Words(language)))[0]
    assert all(name in key for name in ("A1", "A2", "B1", "B2", "100")) and "{" not in key


def test_a_pdf_has_its_language_its_links_and_only_embedded_fonts():
    signs = [Scribe(WORDS, face).write("$⊥AB ∥ ∠ → ∼$", 10 + 10j) for face in (SHEET_FACE, NOTE_FACE)]
    first = Page(100, 100, (("text", tuple(signs)),), ((0, "Contents", 90),), ((Rectangle(10, 10, 90, 20), 1),))
    pdf = pdf_bytes([first, Page(100, 100, (), ((0, "Chapter", 50),))], "", language="uk")
    reader = PdfReader(io.BytesIO(pdf))
    fonts = [font.get_object() for page in reader.pages for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    assert reader.root_object["/Lang"] == "uk"
    (link,) = reader.pages[0]["/Annots"]
    assert link.get_object()["/Dest"][0].get_object() == reader.pages[1]
    assert [reader.pages[0].extract_text().count(sign) for sign in "⊥∥∠→∼"] == [2] * 5


def test_main_lines_have_one_thickness_and_thin_ones_a_third_to_a_half_of_it():
    main = Pen.MAIN.weight
    assert 0.5 <= main <= 1.4 and all(pen.weight == main or main / 3 <= pen.weight <= main / 2 for pen in Pen)


def saved(page, folder, cad="autocad"):
    (folder / "sheet.dxf").write_bytes(dxf_bytes(page, cad))
    return audited(folder / "sheet.dxf")


def test_dxf_has_a_group_for_each_figure_and_a_layout_at_true_size(tmp_path):
    document = saved(Page(SHEET.width, SHEET.height, (*SHEET.groups, ("empty", ()))), tmp_path)
    assert sum(len(group) for _, group in document.groups) == len(document.modelspace())
    assert "HATCH" in {entity.dxftype() for entity in document.groups.get("PLAN")}
    layout = document.paperspace("Sheet")
    view = layout.viewports()[-1].dxf
    assert layout.dxf.paper_size == "ISO_full_bleed_A3_(420.00_x_297.00_MM)"
    assert (view.width, view.height, view.view_height) == (420, 297, 297)
    assert view.flags & ezdxf.const.VSF_LOCK_ZOOM


@pytest.mark.parametrize("degrees", [30, 150, 180, 250])
def test_a_plain_angle_is_a_dimension_only_where_every_program_reads_it_alike(degrees, tmp_path):
    angle = Dimensioner(SCRIBE).angle("$φ$", 50 + 50j, 1.0, 1.0 + math.radians(degrees), 30.0)
    model = saved(Page(100, 100, (("angle", (angle,)),)), tmp_path, "plain").modelspace()
    if degrees < 180:
        points = model.query("DIMENSION")[0].dxf
        first, second = points.defpoint3 - points.defpoint2, points.defpoint - points.defpoint4
        swept = cmath.phase(complex(*second.vec2) / complex(*first.vec2))
    else:
        arc = model.query("ARC")[0].dxf
        swept = math.radians((arc.end_angle - arc.start_angle) % 360)
    assert math.degrees(swept) == pytest.approx(degrees)


def test_other_processes_write_the_same_bytes():
    script = (
        "import hashlib, sys, sheetgen\n"
        "from sheetgen import api\n"
        "from sheetgen.documents.rendering import render\n"
        "from sheetgen.writers.svg import svg_bytes\n"
        "solution = sheetgen.solve(sys.argv[1])\n"
        "documents = api.documents_of(solution)\n"
        "files = render(documents) | {name: svg_bytes(page) for name, page in documents.sheets.items()}\n"
        "print({name: hashlib.sha256(data).hexdigest() for name, data in files.items()})"
    )
    command = [sys.executable, "-c", script, case("five-rods")]
    first, second = (
        subprocess.check_output(command, cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert first == second and b"note.docx" in first and b".dxf" in first
