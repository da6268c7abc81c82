"""Ordinary input that once gave a wrong number or a needless refusal. A file's first line says what is right."""

import cmath
import json
import math
import os
import re
import subprocess
import sys
import threading
from collections import ChainMap

import openpyxl
import pytest

import sheetgen
from sheetgen.api import variant_from_text
from sheetgen.base.units import Unit
from sheetgen.cli import main
from sheetgen.documents.output import write_folder
from sheetgen.teaching.batch.jobs import plan
from sheetgen.teaching.roster.reading import read_roster
from sheetgen.variant.given import Given

from support import DATA, ROOT, documents_of, tables_of, variant_of

FAULTS = DATA / "faults"
KGF = 9.80665


def solved(name, overrides=None):
    path = FAULTS / f"{name}.toml"
    return sheetgen.solve(sheetgen.load(path if path.exists() else name, overrides))


def place(solution, point):
    return complex(*solution.results["linkage"]["points"][point]["r"])


def phrases(solution):
    return [warning.phrase for warning in solution.doubts]


def edited(name, *changes):
    text = (FAULTS / f"{name}.toml").read_text(encoding="utf-8").partition("\n")[2]
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return sheetgen.solve(variant_from_text(text, name))


def roster(tmp_path, text):
    (tmp_path / "группа.csv").write_text(text, encoding="utf-8")
    return read_roster(tmp_path / "группа.csv")


def loaded(student):
    assert student.error is None
    return sheetgen.load(student.source, student.overrides)


DRAG_LINK = "angle-option-mirrors-assembly"


def test_a_hint_holds_at_the_angle_it_was_written_for():
    solution = solved(DRAG_LINK, {"drive.angle": 200})
    assert place(solution, "C") == pytest.approx(-0.0997 + 0.1962j, abs=1e-4) and solution.warnings == ()


def test_an_angle_set_through_its_name_keeps_the_assembly_too():
    text = (FAULTS / f"{DRAG_LINK}.toml").read_text(encoding="utf-8").replace("angle = 0", 'angle = "φ + 10"')
    solution = sheetgen.solve(variant_from_text(text + "[given]\n'φ' = -10", "", {"phi": 190}))
    assert place(solution, "C") == pytest.approx(-0.0997 + 0.1962j, abs=1e-4)


@pytest.mark.parametrize("hint", [{"near.C": [0.3, -0.2]}, {"assembly.3": -1}, {"flip": "assembly:2"}])
def test_a_hint_given_with_the_angle_is_for_the_new_angle(hint):
    b, d, usual = complex(math.cos(math.radians(200)), math.sin(math.radians(200))) * 0.3, 0.1, -0.0997 + 0.1962j
    mirrored = b + (d - b) * ((usual - b) / (d - b)).conjugate()
    assert place(solved(DRAG_LINK, hint | {"drive.angle": 200}), "C") == pytest.approx(mirrored, abs=2e-4)


def test_a_larger_group_is_carried_without_a_warning():
    example = ROOT / "variants" / "examples" / "class-three.toml"
    assert sheetgen.solve(sheetgen.load(example, {"drive.angle": 0})).warnings == ()
    own = sheetgen.solve(variant_from_text('task = "screen"\n[drive]\nangle = 290', ""))
    assert own.results["linkage"] == solved("screen", {"drive.angle": 290}).results["linkage"]


def test_a_position_given_as_a_turn_from_position_0_keeps_the_assembly():
    example = ROOT / "variants" / "examples" / "six-bar.toml"
    rows = sheetgen.solve(sheetgen.load(example, {"cycle.positions": 12})).results["cycle"]["positions"]
    start = sheetgen.load(example, {"drive.turned": 30})
    moved = sheetgen.solve(sheetgen.load(start, {"drive.turned": 210}))
    same = sheetgen.solve(sheetgen.load(example, {"drive.angle": next(r["angle"] for r in rows if r["name"] == "7")}))
    assert moved.warnings == same.warnings and place(moved, "C") == pytest.approx(place(same, "C"))


def test_a_parallelogram_is_carried_through_its_change_point():
    sizes = {"frame.D": [0.35, 0], "link.3.points.C": 0.3, "drive.angle": 60, "near.C": [0.5, 0.26]}
    solution = sheetgen.solve(sheetgen.load(sheetgen.load(FAULTS / f"{DRAG_LINK}.toml", sizes), {"drive.angle": 250}))
    assert place(solution, "C") - place(solution, "B") == pytest.approx(0.35)


def test_misread_numbers():
    assert solved("superscript-zero-degree").results["linkage"]["links"]["1"]["angle"] == pytest.approx(50)
    for name in ("unit-after-fraction", "tg-function"):
        assert abs(place(solved(name), "B")) == pytest.approx(0.1) and solved(name).warnings == ()
    assert abs(place(solved("double-prime-sign"), "B''")) == pytest.approx(0.1)
    assert abs(place(edited("double-prime-sign", "B″", "B*"), "B*")) == pytest.approx(0.1)
    assert solved("thirty-brackets").results == edited("superscript-zero-degree", "⁰", "").results
    assert phrases(solved("sin-of-radians")) == ["input.slip.radians"]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *((text, Unit.DEGREE, 50) for text in ("50⁰", "50 ⁰", "50^0", "50ᵒ", "100/2°", "(20 + 30)°")),
        ("30⁰15,6'", Unit.DEGREE, 30.26),
        ("10⁰", Unit.DEGREE, 10),
        ("pi/6 рад", Unit.DEGREE, 30),
        ("1/4 об", Unit.DEGREE, 90),
        ("arctg(1) + arcsin(0,5)", Unit.DEGREE, 75),
        ("2·10⁰", Unit.NONE, 2),
        ("2 x 3 ÷ 4", Unit.NONE, 1.5),
        ("ctg(45) + sin 30° + cos60° + √4", Unit.NONE, 4),
        ("1/2 м", Unit.METRE, 0.5),
        ("bare/2 мм", Unit.METRE, 0.1),
        ("(200 + 50)/2 мм", Unit.METRE, 0.125),
        ("sqrt(4) см", Unit.METRE, 0.02),
        ("10^3 Н", Unit.NEWTON, 1000),
        ("2*pi/0.5 с", Unit.OMEGA, 4 * math.pi),
        ("1,5 МН", Unit.NEWTON, 1.5e6),
        ("15 мН", Unit.NEWTON, 0.015),
        ("20 кГ", Unit.NEWTON, 20 * KGF),
        ("20 кГ", Unit.KILOGRAM, 20),
        ("2 тс", Unit.NEWTON, 2000 * KGF),
        ("3 кГм", Unit.MOMENT, 3 * KGF),
        ("3 кГ·м·с²", Unit.INERTIA, 3 * KGF),
        ("3 кГм2", Unit.INERTIA, 3),
        ("4 кГ/см2", Unit.PASCAL, 4e4 * KGF),
        ("2 л. с.", Unit.WATT, 150 * KGF),
        *((text, Unit.RPM, 90) for text in ("90 об./мин", "90 об./мин.", "90 об. / хв", "1,5 об/сек")),
        ("7800 кг/м3", Unit.DENSITY, 7800),
        ("7,8 г/см³", Unit.DENSITY, 7800),
    ],
)
def test_ordinary_spellings_of_numbers(text, unit, value):
    given = Given({"bare": 200, "m3": 1})
    assert given.number(text, "key", unit) == pytest.approx(value) and given.slips.warnings == ()


@pytest.mark.parametrize(
    ("text", "unit", "kind", "advised", "value"),
    [
        ("cos(pi/5)", Unit.NONE, "radians", "cos(pi/5 рад)", 0.809017),
        ("sin(0.5236)", Unit.NONE, "radians", "sin(0.5236 рад)", 0.5),
        ("sin(40*pi/180)", Unit.NONE, "radians", "sin(40)", 0.642788),
        ("2*pi/5", Unit.DEGREE, "radians", "2*pi/5 рад", 72),
        ("atan(1)*180/pi", Unit.DEGREE, "degrees_twice", "atan(1)", 45),
        ("pi*60/30", Unit.RPM, "rpm", "6.28319 рад/с", 60),
        ("2 + 3 кН", Unit.NEWTON, "shared_unit", "(2 + 3) кН", 5000),
        ("30–45", Unit.DEGREE, "range", "30 – 45", -15),
    ],
)
def test_a_doubtful_number_is_warned_of_until_the_advice_is_taken(text, unit, kind, advised, value):
    doubtful, mended = Given({}), Given({})
    doubtful.number(text, "key", unit)
    assert [warning.phrase for warning in doubtful.slips.warnings] == [f"input.slip.{kind}"]
    assert mended.number(advised, "key", unit) == pytest.approx(value, rel=1e-5) and mended.slips.warnings == ()


@pytest.mark.parametrize(
    "changes",
    [
        ("[link.1]", "[link 1]", "[link.2]", "[Link2]", "[link.3]", "[link_3]"),
        ("[[slide]]", "[slide 1]"),
        ("[[slide]]", "[slide.1]"),
        ("{ B = 0, C = 0.4 }", "{\n  B = 0,  # the pin\n  C = 0,4\n}"),
        ("{ B = 0, C = 0.4 }", "{ B = 0\n  C = 0.4, }"),
        ("{ B = 0, C = 0.4 }", "{ B = 0, C = 400 } мм"),
        ("C = 0.4 }", "C = [2*20, 0] см }"),
        ("C = 0.4 }", "C = { r = 400, angle = 0 } mm }"),
    ],
)
def test_ordinary_spellings_of_tables(changes):
    solution = edited("tg-function", *changes)
    assert solution.results == solved("tg-function").results and solution.warnings == ()


def test_lines_keep_their_numbers_after_braces_over_several_lines():
    with pytest.raises(sheetgen.InputError, match="line 5"):
        variant_from_text("a = {\nb = 1\n}\nc = 2\nc = 3", "")
    with pytest.raises(sheetgen.InputError, match="after each number"):
        edited("tg-function", "A = [0, 0]", "A = [0, e] мм")


def test_a_given_value_that_nothing_uses_is_warned_of_until_the_advice_is_taken():
    (warning,) = solved("given-never-used", {"omega1": 5}).warnings
    assert "omega1, m3, gravity" in warning.text()
    advised = dict(line.replace('"', "").split(" = ") for line in warning.values["advice"].values["lines"])
    solution = solved("given-never-used", advised)
    assert solution.warnings == () and solution.results["linkage"]["links"]["1"]["omega"] == 30


def test_a_value_used_only_by_an_unused_one_is_unused():
    (warning,) = edited("tg-function", "[given]", "[given]\na = 1\nb = 2*a\nC = 3").warnings
    assert warning.values["names"] == ["a", "b", "C"]


@pytest.mark.parametrize(
    "overrides",
    [
        {"drive.angle": 75, "phi1": 30},
        {"F5": 50, "load.1.resisting_force": 3},
        {"drive.rpm": 9, "drive.omega": 3},
        {"m1": 1, "m₁": 2},
    ],
)
def test_a_value_given_twice_is_refused(overrides):
    for order in (overrides, dict(reversed(overrides.items()))):
        with pytest.raises(sheetgen.InputError, match="given twice"):
            sheetgen.load("shaper", order)


def test_options_that_clash_are_refused_and_a_cell_wins_over_an_option(capsys):
    assert main(["solve", "12Б", "--angle", "10", "--set", "drive.angle=20"]) == 2
    assert "given twice" in capsys.readouterr().err
    for overrides in (ChainMap({"phi1": 30}, {"drive.angle": 75}), {"phi1": 20, "drive.angle": "phi1 + 10"}):
        assert solved("12Б", overrides).results["linkage"]["links"]["1"]["angle"] == pytest.approx(30)


def test_a_key_takes_the_place_of_its_rival():
    arc, swing = (
        solved("shaper", {"cam.arm": 0.1, key: value})
        for key, value in (("cam.stroke", 0.03), ("cam.swing", "0.3 рад"))
    )
    assert arc.results["cam"]["prime_radius"] == pytest.approx(swing.results["cam"]["prime_radius"])


def test_the_stored_rosters():
    (greek,) = read_roster(FAULTS / "roster-greek-heading.csv").students
    assert (
        loaded(greek).tables["given"].items()
        >= sheetgen.load("12Б", {"phi1": "75 град", "omega1": "20 рад/с"}).tables["given"].items()
    )
    for name in ("roster-headings.csv", "roster-numbering-row.csv"):
        assert [(each.name, each.source) for each in read_roster(FAULTS / name).students] == [("Первый", "12Б")]
    assert [loaded(each).given.values["F5"] for each in read_roster(FAULTS / "roster-unit-dropped.csv").students] == [
        3000
    ] * 2
    with pytest.raises(sheetgen.InputError, match="given twice"):
        loaded(read_roster(FAULTS / "roster-two-angles.csv").students[0])
    assert len(read_roster(FAULTS / "roster-merged-columns.xlsx").students) == 1


@pytest.mark.parametrize(
    "header",
    [
        "Ф.И.О. студента (полностью);№ задания;Номер варианта;Угол поворота кривошипа;lAB мм",
        "ПІБ здобувача освіти;Завдання на курсовий проект;Варіант №;Кут повороту кривошипа, град;lAB (у мм)",
        "Student's name;Task No.;Variant number;Crank angle (deg);l_AB [mm]",
        "ФИО;Задание;Вариант;Угол φ1, °;Длина кривошипа lAB, мм",
        "ФИО;Задание;Вариант;Угол;lAB\n;;;град;мм\n1;2;3;4;5",
        "ФИО;Задание;Вариант;Исходные данные;\n;;;φ₁;lAB, мм",
    ],
)
def test_ordinary_headings(tmp_path, header):
    found = roster(tmp_path, f"{header}\nПервый;12;2;75;220/2\n")
    (student,) = found.students
    pin = place(sheetgen.solve(loaded(student)), "B")
    assert (student.source, pin, found.warnings) == ("12Б", pytest.approx(cmath.rect(0.11, math.radians(75))), [])


def test_a_headings_unit_reaches_a_list_and_never_half_a_sum(tmp_path):
    text = 'ФИО;Задание;frame.A, мм;lAB, мм\nА;12Б;"[10; 2,5]";\nБ;12Б;;lCD + 5\nВ;12Б;;lCD - 5 см\n'
    first, second, third = roster(tmp_path, text).students
    assert place(sheetgen.solve(loaded(first)), "A") == pytest.approx(0.01 + 0.0025j)
    assert "after each number" in str(second.error) and third.error is None


@pytest.mark.parametrize(("header", "said"), [("ФИО;Номер схемы", "for the task"), ("Кто;Вариант", "student’s name")])
def test_a_header_is_told_which_column_it_lacks(tmp_path, header, said):
    with pytest.raises(sheetgen.InputError, match=f"row 2 .*{said}"):
        roster(tmp_path, f"Список\n{header}\nПервый;12\n")


def test_a_point_among_decimal_commas_may_part_thousands(tmp_path):
    (student,) = roster(tmp_path, "ФИО;Задание;lAB;F5\nА;12Б;0,11;2.500\n").students
    assert "2,500 or 2500" in str(student.error)


def test_a_date_that_lost_its_format(tmp_path):
    book = openpyxl.Workbook()
    for row in (["ФИО", "Задание", "Дата"], ["Первый", "12Б", 46093], ["Второй", 46065, ""]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    first, second = read_roster(tmp_path / "a.xlsx").students
    assert loaded(first).stamp.date == "12.03.2026" and "date" in str(second.error)


def test_files_that_notepad_and_excel_saved_as_txt(tmp_path):
    (tmp_path / "b.toml.txt").write_bytes((FAULTS / "tg-function.toml").read_bytes())
    (tmp_path / "список.txt").write_text("ФИО\tЗадание\nПервый\tb.toml\n", encoding="utf-16")
    assert [sheetgen.load(tmp_path / name).name for name in ("b", "b.toml", "b.toml.txt")] == ["b"] * 3
    variant, student = plan([str(tmp_path / "b.toml.txt"), str(tmp_path / "список.txt")], tmp_path, {}).jobs
    assert variant.student is None and sheetgen.load(student.source, student.overrides).stamp.student == "Первый"


def test_a_forgotten_centre_is_warned_of_until_the_advice_is_taken():
    (warning,) = solved("centre-forgotten").warnings
    assert 'centre = "S2"' in warning.text()
    solution = solved("centre-forgotten", {"link.2.centre": "S2"})
    assert solution.warnings == () and solution.results["linkage"]["balancing_moment"] == pytest.approx(667.1, abs=0.05)


def test_the_stroke_of_a_rocking_peaucellier_linkage():
    assert solved("peaucellier-stroke").results["cycle"]["stroke"] == pytest.approx(
        1.1 * math.sqrt(1 - 0.75**2), rel=1e-5
    )


def test_the_shifts_that_a_gear_warning_advises_make_it_go_away():
    (advised,) = {
        found
        for each in solved("gear-advice-backwards").warnings
        for found in re.findall(r"x = (\[.*?\])", each.text())
    }
    shifts = json.loads(advised)
    assert shifts[0] < 1.5 and solved("gear-advice-backwards", {"gears.x": shifts}).warnings == ()


def test_a_stiff_motor_holds_the_speed():
    assert solved("stiff-motor-slow").results["flywheel"]["needed"] is False


@pytest.mark.parametrize("name", ["crash-massless-rod-load", "crash-massless-rod-mm"])
def test_a_massless_rod_builds(name):
    assert documents_of(FAULTS / f"{name}.toml").note_pages
    assert ("input.slip.metres" in phrases(solved(name))) == name.endswith("mm")


def test_what_cannot_be_drawn_is_solved_and_refused_before_drawing(monkeypatch):
    monkeypatch.setattr("sheetgen.documents.set.arranged", None)
    tables = tables_of(FAULTS / "centre-forgotten.toml")
    marks = {f"K{number}": number / 100 for number in range(25)}
    crowded = {
        link: {"points": own["points"] | {f"{name}_{link}": at for name, at in marks.items()}}
        for link, own in tables["link"].items()
    }
    sources = [variant_of(tables | more) for more in ({"given": {f"a{n}": n for n in range(1000)}}, {"link": crowded})]
    for source in (*sources, FAULTS / "two-hundred-loads.toml"):
        assert "linkage" in sheetgen.solve(source).results
        with pytest.raises(sheetgen.InputError):
            documents_of(source)


def test_a_killed_builds_folders_are_cleared_and_racing_builds_leave_one_whole_set(tmp_path):
    for name in (".sheetgen-0123abcd-new", ".sheetgen-0123abcd-old", ".sheetgen-mine"):
        (tmp_path / name).mkdir()
    errors = []

    def build(number):
        for _ in range(10):
            try:
                write_folder(tmp_path, {name: bytes([number]) for name in "abcd"})
            except sheetgen.InputError as error:
                errors.append(error)

    racing = [threading.Thread(target=build, args=(number,)) for number in range(3)]
    for step in ("start", "join"):
        for thread in racing:
            getattr(thread, step)()
    assert errors == [] and len({(tmp_path / name).read_bytes() for name in "abcd"}) == 1
    assert [path.name for path in tmp_path.iterdir() if path.is_dir()] == [".sheetgen-mine"]


def test_nothing_slow_is_imported_before_ctrl_c_is_caught():
    script = "import sys, sheetgen.cli; print([name for name in sys.modules if name.startswith('sheetgen.')])"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True) == "['sheetgen.cli']\n"


@pytest.mark.skipif(os.name != "posix", reason="only there does the locale decide how names are encoded")
def test_cyrillic_names_under_an_ascii_locale(tmp_path):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    command = [sys.executable, "-m", "sheetgen", "new", "12Б", "-o", tmp_path / "мой.toml"]
    subprocess.run(command, cwd=ROOT, env=ascii_only, check=True, capture_output=True)
    assert sheetgen.load(tmp_path / "мой.toml").tables["source"]["variant"] == "Б"
