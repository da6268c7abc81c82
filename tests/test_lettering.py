"""The drafting alphabet, the setting of formulas, and fonts of the user's own."""

import io
import math
import shutil
import string
import subprocess
from itertools import combinations

import numpy as np
import pypdfium2
import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from PIL import Image

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import LANGUAGES, Words
from sheetgen.drafting.frame import fitted
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Page, Text, bounds
from sheetgen.fonts import FONT_FILE, SIGNS_FILE
from sheetgen.fonts.build import font_bytes, read_letters, signs_bytes
from sheetgen.fonts.outlines import centre_line
from sheetgen.fonts.typefaces import NOTE_FACE, SHEET_FACE, Font, Slant, ink_heights
from sheetgen.formula.layout import Rule, Run
from sheetgen.writers.own_fonts import MAX_FONT_MEGABYTES, own_typeface
from sheetgen.writers.pdf import pdf_bytes

TYPE_B = Font(FONT_FILE)
FIRA = NOTE_FACE.upright[1].path
CYRILLIC = "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя"
GREEK = "αβγδεζηθικλμνξοπρσςτυφχψω"
SIGNS = "ϑϕ’′″−–—·×°±≈≠≤≥∞√№«»„“”…²³⌀Ø⊥∥→∠∼∫"
PRINTED = string.printable[:94] + CYRILLIC + CYRILLIC.upper() + GREEK + GREEK.upper() + SIGNS
TAN_15 = math.tan(math.radians(15))
both_faces = pytest.mark.parametrize("face", [SHEET_FACE, NOTE_FACE], ids=["sheet", "note"])


def pdf_of(shapes, width=200, height=20):
    return pdf_bytes([Page(width, height, (("text", tuple(shapes)),))], "lettering")


def text_of(pdf):
    return pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range()


def by_pdfium(pdf, per_mm):
    return pypdfium2.PdfDocument(pdf)[0].render(scale=per_mm * 25.4 / 72).to_pil()


def by_poppler(pdf, per_mm):
    if not shutil.which("pdftoppm"):
        pytest.skip("poppler is not installed")
    command = ["pdftoppm", "-r", str(per_mm * 25.4), "-gray", "-"]
    return Image.open(io.BytesIO(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout))


def ink(picture):
    return np.asarray(picture.convert("L")) < 128


def box_of(markup, face):
    return Scribe(Words("ru"), face).box(markup, 10)


def runs(box):
    return [item for item in box.items if isinstance(item, Run)]


def test_the_committed_font_is_what_the_strokes_compile_to():
    assert FONT_FILE.read_bytes() == font_bytes(), "run `python -m sheetgen.fonts.build`"
    assert SIGNS_FILE.read_bytes() == signs_bytes()


def test_sheets_take_every_usual_character_from_the_alphabet_and_others_from_fira():
    assert {SHEET_FACE.font_for(character, Slant.UPRIGHT) for character in PRINTED + " \xa0"} == {TYPE_B}
    assert SHEET_FACE.font_for("ä", Slant.UPRIGHT).path.name == "FiraSansCondensed-Italic.ttf"


@pytest.mark.parametrize(
    ("characters", "width"),
    [
        ("1", 3),
        ("зс", 4),
        ("ГЕЗСабвгдеиклнопрухчьэя23567890", 5),
        ("БВИЙКЛНОПРТУЧЬЭЯмъыю4", 6),
        ("АДМХЫЮжтфш", 7),
        ("ЖФШЪ", 8),
    ],
)
def test_letters_have_the_widths_of_type_b_and_stand_2d_apart(characters, width):
    for character in characters:
        assert TYPE_B.width(character) == pytest.approx((width + 2) / 10), character


def test_a_stem_is_d_thick_and_leans_at_75_degrees():
    dark = ink(by_pdfium(pdf_of([Text(5 + 5j, "I", 10, TYPE_B)], 20), 40))
    rows = np.nonzero(dark.any(axis=1))[0]
    assert len(rows) / 40 == pytest.approx(10, abs=0.05)
    upper, lower = (np.nonzero(dark[row])[0] for row in (rows[40], rows[360]))
    assert math.degrees(math.atan2(320, upper.mean() - lower.mean())) == pytest.approx(75, abs=0.3)
    assert len(upper) / 40 * math.sin(math.radians(75)) == pytest.approx(1, abs=0.05)


def samples(stroke):
    if len(stroke) == 1:
        return np.array([stroke[0].at])
    t = np.linspace(0, 1, 40)
    curves = ((s[0], s[1] if len(s) == 3 else sum(s) / 2, s[-1]) for s in centre_line(stroke))
    return np.concatenate([(1 - t) ** 2 * a + 2 * t * (1 - t) * b + t**2 * c for a, b, c in curves])


@pytest.mark.parametrize("render", [by_pdfium, by_poppler])
def test_ink_lies_along_the_centre_lines_with_no_holes_where_strokes_overlap(render):
    letters, per_mm, height = read_letters(), 8, 340
    places = {c: complex(5 + index % 20 * 16, 8 + index // 20 * 20) for index, c in enumerate(dict.fromkeys(PRINTED))}
    dark = ink(render(pdf_of([Text(at, c, 10, TYPE_B) for c, at in places.items()], 330, height), per_mm))

    def pixels(points, radius):
        around = np.linspace(0, radius, 14)[:, None] * np.exp(1j * np.linspace(0, math.tau, 64))
        covered = (points[:, None] + around.ravel()) * per_mm
        return (height * per_mm - covered.imag).astype(int), covered.real.astype(int)

    stray = dark.copy()
    for character, at in places.items():
        points = np.concatenate([samples(stroke) for stroke in letters[character].strokes]) + (1.5 + 0.5j)
        points += at + (points.imag - 4) * TAN_15
        assert dark[pixels(points, 0.25)].all(), character
        stray[pixels(points, 0.9)] = False
    assert not stray.any()


@pytest.mark.parametrize("alike", ["pρ", "vνυu", "aα", "l1I", "ΦФ", "3З", "O0", "б6δ", "φϕф", "kκк", "εє"])
def test_letters_that_name_different_things_look_different(alike):
    pictures = {c: ink(by_pdfium(pdf_of([Text(5 + 5j, c, 10, TYPE_B)], 20), 8)) for c in alike}
    for first, second in combinations(alike, 2):
        differing = (pictures[first] ^ pictures[second]).sum()
        assert differing > 0.15 * pictures[first].sum(), (first, second)


def test_the_pdf_keeps_the_text():
    line = "Ґрунт, об’єкт № 3: Φ ≠ Ф, ω ≈ 12,5"
    assert text_of(pdf_of([Scribe(Words("uk"), SHEET_FACE).write(line, 5 + 5j)])) == line


@pytest.mark.parametrize("font", [TYPE_B, NOTE_FACE.upright[0], NOTE_FACE.italic[0]], ids=lambda font: font.path.stem)
def test_ink_heights_are_those_of_the_outlines(font):
    with TTFont(font.path) as tables:
        glyphs, names, capital = tables.getGlyphSet(), tables.getBestCmap(), tables["OS/2"].sCapHeight
        for character in filter(font.has, PRINTED):
            pen = BoundsPen(glyphs)
            glyphs[names[ord(character)]].draw(pen)
            wanted = max(pen.bounds[3] / capital, 0.7), max(-pen.bounds[1] / capital, 0)
            assert ink_heights(character, font) == pytest.approx(wanted, abs=0.03), character


def test_lower_case_is_7d_high_and_descends_3d():
    assert ink_heights("ac") == pytest.approx((0.7, 0), abs=0.005)
    assert ink_heights("ap b") == pytest.approx((1, 0.3), abs=0.005)


@both_faces
@pytest.mark.parametrize("letter", "vaFGlΦ")
def test_a_vector_bar_is_clear_of_its_letter_and_over_its_top(face, letter):
    run, bar = box_of(rf"$\vec{{{letter}}}$", face).items
    glyph, (start, end) = run.font.glyph(letter), bar.points
    assert 1.5 < start.imag - 10 * glyph.top < 3
    dark = ink(by_pdfium(pdf_of([Text(5 + 5j, letter, 10, run.font)], 20), 10))
    top = np.nonzero(dark.any(axis=1))[0][0]
    crown = np.nonzero(dark[top : top + 15].any(axis=0))[0] / 10 - 5 + run.at.real
    assert start.real < (crown[0] + crown[-1]) / 2 < end.real


@both_faces
@pytest.mark.parametrize("markup", ["f'", "F^n", "V^2", r"\vec{F}^n", r"\vec{a}^τ"])
def test_a_power_or_prime_starts_beyond_the_ink_of_its_letter(face, markup):
    box = box_of(f"${markup}$", face)
    base, mark = runs(box)[0], runs(box)[-1]
    pen = mark.at.real + mark.font.width(mark.text[:-1]) * mark.size
    bars = [point.real for item in box.items if isinstance(item, Rule) for point in item.points]
    edge = max([base.at.real + base.font.glyph(base.text[0]).right * 10, *bars])
    assert pen + mark.font.glyph(mark.text[-1]).left * mark.size > edge


@both_faces
@pytest.mark.parametrize("index", "qHf2")
def test_a_comma_stands_clear_of_the_index_before_it(face, index):
    _, lower, comma = runs(box_of(f"$v_{index}$,", face))
    edge = lower.at.real + lower.font.glyph(index).right * lower.size
    assert comma.at.real + comma.font.glyph(",").left * comma.size > edge + 0.3


def test_an_italic_letter_does_not_lean_on_a_bracket():
    _, letter, bracket = runs(box_of("$(f)$", NOTE_FACE))
    assert bracket.at.real >= letter.at.real + letter.font.glyph("f").right * 10 - 1e-9


def test_a_formula_without_indices_stays_one_text_on_a_sheet():
    assert [run.text for run in runs(box_of("$f(φ) = 2p$", SHEET_FACE))] == ["f(φ) = 2p"]


@both_faces
def test_phi_is_the_looped_one_with_no_stem_above(face):
    (run,) = runs(box_of("$φ$", face))
    assert run.font.glyph("φ").top < 0.8


@both_faces
def test_a_sum_is_large_with_its_range_beneath_but_an_index_is_not(face):
    sign, span, letter, index = runs(box_of(r"$\under{Σ}{2,3} J_Σ$", face))
    assert sign.size > letter.size > index.size == span.size
    assert span.at.imag + span.size < sign.at.imag
    middles = [run.at.real + run.font.width(run.text) * run.size / 2 for run in (sign, span)]
    assert middles[0] == pytest.approx(middles[1], abs=0.5)


def altered(path, change):
    with TTFont(FONT_FILE) as tables:
        change(tables)
        tables["name"].setName(path.stem, 6, 3, 1, 0x409)
        tables.save(path)
    return path


def keep_only(characters):
    def change(tables):
        for table in tables["cmap"].tables:
            table.cmap = {code: name for code, name in table.cmap.items() if chr(code) in characters}

    return change


@both_faces
def test_an_own_font_is_used_first_and_ours_supply_what_it_lacks(face, tmp_path):
    path = altered(tmp_path / "Latin.ttf", keep_only(string.ascii_letters)).rename(tmp_path / "мій шрифт.ttf")
    lettered = Scribe(Words("ru"), own_typeface(path, face)).write("AbЖ漢", 5 + 5j)
    assert [part.font for part in lettered.parts[:2]] == [Font(path.resolve()), face.upright[0]]
    assert text_of(pdf_of([lettered])) == "AbЖ?"


@pytest.mark.parametrize(("regular", "italic"), [("times", "timesi"), ("Own-Regular", "Own-Italic")])
def test_variables_of_the_note_take_the_italic_that_lies_beside_the_font(regular, italic, tmp_path):
    path = shutil.copy(FIRA, tmp_path / f"{regular}.ttf")
    assert own_typeface(path, NOTE_FACE).font_for("v", Slant.ITALIC) == NOTE_FACE.italic[0]
    beside = shutil.copy(FONT_FILE, tmp_path / f"{italic}.ttf")
    assert own_typeface(path, NOTE_FACE).font_for("v", Slant.ITALIC) == Font(beside.resolve())


def test_an_own_font_is_sized_by_its_real_capitals(tmp_path):
    path = altered(tmp_path / "Misstated.ttf", lambda tables: setattr(tables["OS/2"], "sCapHeight", 500))
    assert own_typeface(path, SHEET_FACE).upright[0].glyph("H").top == pytest.approx(1)


def oversized(path):
    with path.open("wb") as file:
        file.truncate(MAX_FONT_MEGABYTES * 2**20 + 1)


def with_broken_outlines(path):
    with TTFont(FONT_FILE) as tables:
        entry = tables.reader.tables["glyf"]
    content = bytearray(FONT_FILE.read_bytes())
    content[entry.offset : entry.offset + entry.length] = b"\x7f" * entry.length
    path.write_bytes(content)


@pytest.mark.parametrize(
    ("make", "phrase"),
    [
        (lambda path: None, "missing"),
        (lambda path: path.mkdir(), "missing"),
        (oversized, "too_large"),
        (lambda path: path.write_bytes(b""), "damaged"),
        (lambda path: path.write_text("not a font at all"), "damaged"),
        (lambda path: path.write_bytes(FONT_FILE.read_bytes()[:9000]), "damaged"),
        (with_broken_outlines, "damaged"),
        (lambda path: path.write_bytes(b"OTTO" + FONT_FILE.read_bytes()[4:]), "not_truetype"),
        (lambda path: path.write_bytes(FONT_FILE.read_bytes().replace(b"glyf", b"CFF ", 1)), "not_truetype"),
        (lambda path: altered(path, lambda tables: setattr(tables["OS/2"], "fsType", 2)), "not_embeddable"),
        (lambda path: altered(path, keep_only("+-")), "no_letters"),
    ],
)
def test_an_unusable_font_is_refused_with_its_key_and_file(make, phrase, tmp_path):
    make(path := tmp_path / "own.ttf")
    with pytest.raises(InputError) as caught:
        own_typeface(path, SHEET_FACE, "style.sheet_font")
    assert caught.value.message.phrase == f"fonts.{phrase}"
    messages = {caught.value.text(language) for language in LANGUAGES}
    assert len(messages) == len(LANGUAGES)
    assert all(text.startswith("style.sheet_font: ") and str(path) in text and "{" not in text for text in messages)


@pytest.mark.parametrize("text", ["Рычажный механизм. Задание 40, вариант А", "Грохот", "Двухцилиндровый двигатель"])
def test_a_title_keeps_clear_of_the_lines_of_its_cell(text):
    cell = Rectangle(0, 0, 70, 25)
    ink = bounds(fitted(Scribe(Words("ru"), SHEET_FACE), text, cell, 7.0))
    assert ink.bottom >= 0.7 and ink.top <= 24.3
