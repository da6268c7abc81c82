"""A file as people type and save it gives the result of the clean file, or a message that names the cause."""

import codecs
import tomllib
import unicodedata

import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.variant.decoding import parse_tables

from support import DATA, ROOT, refusal

CLEAN = """title = "Кривошипно-ползунный механизм"
[stamp]
student = "Їжак Євген Йосипович"
[given]
lAB = 0.15
F3 = 1500
[frame]
A = [0, 0]
[link.1]
points = { A = 0, B = "lAB" }
[link.2]
points = { B = 0, C = 0.6, K = [0.2, -0.05] }
mass = 2.5
inertia = 0.08
centre = "K"
[link.3]
points = { C = 0 }
[[slide]]
link = 3
point = "C"
on = 0
through = "A"
[drive]
angle = 30
rpm = -765
[near]
C = [0.7, 0]
[[load]]
link = 3
point = "C"
resisting_force = "F3"
moment = 6000
[style]
paper = "A2"
svg = true
"""


def outcome(variant):
    solution = sheetgen.solve(variant)
    return solution.results, solution.warnings, variant.title, variant.stamp, variant.style


def typed(*changes):
    text = CLEAN
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return variant_from_text(text, "typed")


def refused(*changes):
    with pytest.raises(sheetgen.InputError) as caught:
        sheetgen.solve(typed(*changes))
    return str(caught.value)


SAVED = {
    "UTF-8 with BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "UTF-16 without BOM": CLEAN.encode("utf-16-le"),
    "UTF-16 big-endian without BOM": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1251 with CRLF": CLEAN.replace("\n", "\r\n").encode("cp1251"),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "end-of-file mark": CLEAN.encode() + b"\x1a",
    "decomposed letters": unicodedata.normalize("NFD", CLEAN).encode(),
    "no-break spaces": CLEAN.replace(" = ", "\u00a0=\u00a0").encode(),
    "zero-width spaces": CLEAN.replace("=", "=\u200b").encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_form(tmp_path, form):
    path = tmp_path / "мои файлы" / "вариант 1.toml"
    path.parent.mkdir()
    path.write_bytes(SAVED[form])
    assert outcome(sheetgen.load(path)) == outcome(typed())


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ('\ntitle = "Рычажный механизм"'.encode("cp866"), "line 2 is neither"),
        ('\ntitle = "Рычажный механизм"'.encode("koi8-r"), "line 2 is neither"),
        ('\ntitle = "Рычажный механизм"'.encode("mac-cyrillic"), "line 2 is neither"),
        ('title = "José Müller"'.encode("cp1252"), "line 1 is neither"),
        ('title = "Рычажный механизм"'.encode() + b"\n#\xff", "line 2 is neither"),
        (CLEAN.encode() + b"\0 ", "line 36 is neither"),
        (b"PK\x03\x04 a Word file", "not plain text"),
        (b"#" * 1_000_001, "larger than 1000 kB"),
    ],
    ids=["DOS", "KOI8", "Mac", "Western", "damaged", "NUL", "document", "huge"],
)
def test_other_bytes_are_refused_not_garbled(tmp_path, data, said):
    (tmp_path / "a.toml").write_bytes(data)
    assert said in refusal(tmp_path / "a.toml")


@pytest.mark.parametrize(
    "changes",
    [
        ("[drive]\nangle", "[Drive]\nANGLE", "[[load]]", "[[LOAD]]", "[link.2]\npoints", "[LINK.2]\nPoints"),
        ("[style]", "[[Load]]\nlink = 3\nmoment = 0\n[style]"),
        ("[given]", "[GIVEN]", "title", "Title", "mass", "Mass", "resisting_force", "Resisting-Force"),
        ('"A2"', '"a2"', "true", "True"),
        ('"A2"', "А2", "true", "да"),
        ("0.15", "0,15"),
        ("0.15", '"0,15"'),
        ("0.15", "0,15  # кривошип"),
        ("0.15", ".15"),
        ("C = 0.6,", "C = 0,6,"),
        ("[0.2, -0.05]", "[0,2; -0,05]"),
        ("[0.2, -0.05]", '["0,2", "-0,05"]'),
        ("[0.2, -0.05]", "[0.2,-0.05]", "[0, 0]", "[0,0]"),
        ("[0.7, 0]", "[\n  0.7,  # x; y\n  0,\n]"),
        ("6000", '"6 000"'),
        ("6000", "6\u00a0000"),
        ("6000", "6\u202f000,0"),
        ("6000", "6·10³ Н·м"),
        ("6000", "6,0E+03"),
        ("6000", "6,000.0", "1500", "1.500,0"),
        ("angle = 30", "angle = 030"),
        ("-765", "–765", "-0.05", "−0.05"),
        ("-765", '"—765"'),
        ('"K"', "“K”", '"lAB"', "«lAB»", '"F3"', "„F3“", '"A"', "‘A’", '"C"', '"C”'),
        ('"Кривошипно-ползунный механизм"', "«Кривошипно-ползунный механизм»"),
        ('"Кривошипно-ползунный механизм"', "Кривошипно-ползунный механизм", '"lAB"', "lAB", '"K"', "K"),
        ("0.15", '"150 мм"', "1500", '"1,5 кН"', "-765", '"-765 об/мин"', "angle = 30", 'angle = "30°"'),
        ("0.15", '"15 cm"', "1500", '"1.5kN"', "-765", '"-765 rpm"', "angle = 30", 'angle = "30 deg"'),
        ("0.15", "150 мм", "-765", "-765 об/хв", "2.5", "2500 г", "0.08", "0,08 кг·м²", "6000", "6 кН·м"),
        ("[0.2, -0.05]", "[200 мм, -50 мм]", "C = 0.6", "C = 600мм"),
        ("A = [0, 0]", "А = [0, 0]", "B = 0,", "В = 0,", 'centre = "K"', 'centre = "К"', "C = [0.7", "С = [0.7"),
        ('point = "C"', 'point = "С"', 'through = "A"', 'through = "А"', "C = 0 }", '"С" = 0 }'),
        ("lAB =", "lАВ ="),
        ('"lAB"', '"lАВ"'),
        ("centre", "сentre", '"K"', '" K "'),
    ],
    ids=lambda changes: " ".join(changes[1::2]),
)
def test_typed_form(changes):
    assert outcome(typed(*changes)) == outcome(typed())


def test_every_look_alike_is_one_point_with_its_latin_twin():
    tables = variant_from_text("[frame]\n" + "".join(f"{name}1 = [0, 0]\n" for name in "АВСЕНКОМРТХД"), "").tables
    assert list(tables["frame"]) == [f"{name}1" for name in "ABCEHKOMPTXД"]


def test_a_point_keeps_its_name_in_the_tables_of_other_topics():
    tables = variant_from_text("[Friction.Pin.О_1]\nRadius = 1", "").tables
    assert tables == {"friction": {"pin": {"O_1": {"radius": 1}}}}


def test_names_keep_their_case_and_text_its_alphabet():
    variant = typed(
        "F3 = 1500", "F3 = 1500\nf3 = 2", "K = [", "b = 0.1, K = [", "Кривошипно-ползунный механизм", "НАСОС"
    )
    assert variant.given.values == {"lAB": 0.15, "F3": 1500, "f3": 2} and variant.title == "НАСОС"
    assert {"B", "b"} <= sheetgen.solve(variant).results["linkage"]["points"].keys()


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("a = «Станок «Луч»»", "Станок «Луч»"),
        ('a = "Станок "Луч""', 'Станок "Луч"'),
        ('a = "«Луч» – 0,5 # 1"', "«Луч» – 0,5 # 1"),
        ("a = Дем’янюк", "Дем’янюк"),
        ("a = 12.05.2025", "12.05.2025"),
        (r'a = "C:\fonts\new.ttf"', r"C:\fonts\new.ttf"),
    ],
)
def test_text_stays_as_typed(line, value):
    assert parse_tables(line) == {"a": value}


def test_strict_toml_keeps_its_meaning():
    files = [*(DATA / "cases").glob("*.toml"), *(ROOT / "templates" / "uk").glob("*.toml"), ROOT / "pyproject.toml"]
    corners = """a . "b.c" = '''x\n"y"''''\nd = 2025-05-12\ne = [[1,2], [3,4]]\nf = {2=1,4=-1}\ng = 1_000\nh = ''\n"""
    for text in (corners, *(file.read_text(encoding="utf-8") for file in files)):
        assert parse_tables(text) == tomllib.loads(text)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (("[0, 0]", "[0,15, 0]"), "line 8: A = [0,15, 0] — it is unclear which commas"),
        (("[0, 0]", "[0, 0,15]"), "line 8: "),
        (("[0, 0]", "[0,05]"), "line 8: "),
        (("[0.2, -0.05]", "[0,2, -0,05]"), "line 12: "),
        (("[0, 0]", "[0,15,0]"), "frame.A: needs 2 values, but has 3. A decimal is written with a point"),
        (("6000", "6,000"), "line 32: moment = 6,000 — the comma may be decimal or may part the thousands"),
        (("1500", '"1,500 кН"'), "Write 1.500 or 1500"),
        (("1500", '"2 * 1,500"'), "given.F3: the comma in 1,500"),
        (("1500", '"15 00"'), "given.F3: cannot read"),
        (("mass = 2.5", "mass = 2.5\nmass = 3"), "line 14: mass = 3 — this key or section is already given"),
        (("mass = 2.5", "mass = 2.5\nMass = 3"), "link.2.mass: given twice"),
        (("A = [0, 0]", "A = [0, 0]\nА = [1, 0]"), "frame.A: given twice"),
        (("mass = 2.5", "mass = 2.5 inertia = 1"), "line 13 cannot be read"),
        (("mass = 2.5", "mass: 2.5"), "line 13 cannot be read"),
        (("mass = 2.5", "mass ="), "line 13 cannot be read"),
        (("[0, 0]", "[0, 0"), "line 8 cannot be read"),
        (('"K"', '"K'), "line 15 cannot be read"),
        (("0.15", '"150 кг"'), "link.1.points.B: the unit of “lAB = 150 кг” does not suit"),
        (("0.15", '"150 аршин"'), "“аршин” is an unknown unit"),
        (("[0, 0]", "[" * 21 + "]" * 21), "more than 20 levels"),
        (("[frame]", "[" + "a." * 21 + "a]"), "more than 20 levels"),
        (("[0, 0]", "[" + "0, " * 5001 + "]"), "at most 5000 values"),
        (("[0, 0]", "[" + "[0], " * 100_000 + "]"), "at most 30000 values"),
        (("F3 = 1500", "".join(f"a{i} = 1\n" for i in range(1000))), "at most 1000 values"),
        (("[link.3]", "[link.100]"), "99"),
    ],
    ids=lambda value: value[1][:30] if isinstance(value, tuple) else "",
)
def test_refused(changes, said):
    assert said in refused(*changes)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (("0.15", "150", "0.6", "600", "0.7", "700"), "link.1.points.B, link.2.points.C, near.C.1: 150 m is very long"),
        (("rpm", "omega"), '"-765 rpm"'),
        (("angle = 30", "angle = 1.57"), '"1.57 rad"'),
        (("angle = 30", 'angle = "pi / 6"'), "radians"),
        (("title", "gravity = 981\ntitle"), "gravity"),
        (("0.15", "150 мм", "2.5", '"20 * lAB"'), "SI units, which gives 3"),
    ],
)
def test_likely_slip_is_one_warning(changes, said):
    (warning,) = sheetgen.solve(typed(*changes)).warnings
    assert said in warning.text() and len({warning.text(language) for language in ("ru", "uk", "en")}) == 3


def test_a_written_unit_is_no_slip():
    assert sheetgen.solve(typed("0.6", "60 м", "0.7", "60 м")).warnings == ()


def test_a_slip_that_stops_the_solving_is_named_in_the_refusal():
    assert 'write "150 mm"' in refused("0.15", "150")


@pytest.mark.parametrize(
    ("overrides", "changes"),
    [
        ({"lAB": 0.12}, ("0.15", "0.12")),
        ({"lАВ": "120 мм"}, ("0.15", "0.12")),
        ({"Drive.Angle": 75, "style.paper": "A3"}, ("angle = 30", "angle = 75", "A2", "A3")),
        ({"drive.omega": 10}, ("rpm = -765", "omega = 10")),
        ({"load.1.resisting_force": 7}, ("F3 = 1500", "F3 = 7")),
        ({"link.2.points.К": (0.1, 0), "frame.A.2": 0.01}, ("[0.2, -0.05]", "[0.1, 0]", "[0, 0]", "[0, 0.01]")),
        ({"gravity": 0}, ("title", "gravity = 0\ntitle")),
    ],
)
def test_override_is_the_same_as_editing_the_file(overrides, changes):
    original = typed()
    assert outcome(sheetgen.load(original, overrides)) == outcome(typed(*changes))
    assert outcome(original) == outcome(typed())


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("lab", "Did you mean “lAB”"),
        ("given.lBA", "not in [given]"),
        ("load.2.moment", "load.2: unknown key"),
        ("drive.angel", "Did you mean “angle”"),
        ("drive.angle.x", "drive.angle: must be a table"),
    ],
)
def test_override_of_nothing_is_refused(key, said):
    with pytest.raises(sheetgen.InputError) as caught:
        sheetgen.solve(sheetgen.load(typed(), {key: 1}))
    assert said in str(caught.value)
