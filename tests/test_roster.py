"""Rosters as spreadsheets save them. Every form here must go on opening."""

import datetime

import openpyxl
import pytest

from sheetgen import InputError
from sheetgen.teaching.roster.reading import read_roster
from sheetgen.variant.given import Given

CLEAN = "name,group,task,variant,lAB\nИванов Иван,МТ-21,12,Б,0.125\nЇжак Євген,МТ-21,3,А,\n"
EXCEL = "Список группы;;;;;\r\n;;;;;\r\n№ п/п;Ф.И.О.;Группа;№ задания;Вариант;lАВ\r\n1;Иванов Иван;МТ-21;12;б;0,125\r\n"
EXCEL += ";;;;;\r\n2; Їжак\u00a0 Євген ;МТ-21;3;1;–\r\n3;;;;;\r\n"
STUDENTS = [
    ("12Б", {"stamp.student": "Иванов Иван", "stamp.group": "МТ-21"}, [0.125]),
    ("3А", {"stamp.student": "Їжак Євген", "stamp.group": "МТ-21"}, []),
]


def roster(tmp_path, content, name="группа 1.csv"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_roster(tmp_path / name)


def workbook(tmp_path, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(tmp_path / "группа.xlsx")
    return read_roster(tmp_path / "группа.xlsx")


def read(found):
    assert [student.error for student in found.students if student.error] == found.warnings == []
    return [
        (
            student.source,
            {key: value for key, value in student.overrides.items() if "." in key},
            [Given({}).number(value, key) for key, value in student.overrides.items() if "." not in key],
        )
        for student in found.students
    ]


FORMS = {
    "clean": CLEAN,
    "Excel in Windows-1251": EXCEL.encode("cp1251"),
    "Excel in UTF-8": EXCEL.encode("utf-8-sig"),
    "Excel's Unicode text": EXCEL.replace(";", "\t").encode("utf-16"),
    "separator line": "sep=;\n" + EXCEL,
    "all quoted": "\n".join('"' + line.replace(",", '", "') + '"' for line in CLEAN.splitlines()),
    "Ukrainian": CLEAN.replace("name,group,task,variant", "ПІБ,ГРУПА,Завдання,Варіант"),
    "name in parts": "Фамилия;Имя;Группа;Задание;lAB\nИванов;Иван;МТ-21;12-Б;0,125\nЇжак;Євген;МТ-21;3.1\n",
    "entry as the variant": "Вариант;Студент;Гр.;lAB\n12Б;Иванов Иван;МТ-21;0,125\n3а;Їжак Євген;МТ-21\n",
    "numeric formats": CLEAN.replace("12,Б", "12.0,2.0"),
    "a total below": CLEAN + "Итого:,,15,,\n",
    "header repeated": CLEAN.replace("Їжак", "name,group,task,variant\nЇжак"),
    "the teacher's own columns": CLEAN.replace("lAB\n", "lAB,E-mail,Оценка,#староста\n").replace("5\n", "5,a@b,5,да\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_csv(tmp_path, form):
    assert read(roster(tmp_path, FORMS[form])) == STUDENTS


def test_xlsx_with_a_title_a_merged_group_and_other_sheets(tmp_path):
    def change(sheet):
        sheet.merge_cells("C4:C5")
        sheet["XFD1000000"].number_format = "0.00"
        sheet.parent.create_sheet("Заметки", 0).append(["не список"])
        old = sheet.parent.copy_worksheet(sheet.parent["Заметки"])
        old.append(["ФИО", "Задание"])
        old.append(["Выбыл", "1А"])
        old.sheet_state = "hidden"

    header = [None, "ФИО", "Группа", "Задание", "Вариант", "lAB"]
    rows = [["Список"], [], header, [None, "Иванов Иван", "МТ-21", 12, "Б", 0.125], [None, "Їжак Євген", None, 3.0, 1]]
    found = workbook(tmp_path, rows, change)
    assert read(found) == STUDENTS and [student.row for student in found.students] == [4, 5]


def test_each_sheet_with_a_header_is_read(tmp_path):
    found = workbook(tmp_path, [["ФИО", "Задание"], ["А", "1А"]], lambda sheet: sheet.parent.copy_worksheet(sheet))
    assert [student.place.text() for student in found.students] == ["sheet “Sheet”, row 2", "sheet “Sheet Copy”, row 2"]


def test_columns_of_overrides(tmp_path):
    (tmp_path / "свой.toml").touch()
    header = "ФИО;Задание;lAB, мм;F5 (кН);Угол, град;drive.rpm;frame.C;Преподаватель;Дата;flip;Староста\n"
    found = roster(tmp_path, header + 'А;свой.toml;120;1,500;75;–90;"[0,1; 0]";Петров;1.09.25;rotation;да')
    (student,) = found.students
    assert student.source == str(tmp_path / "свой.toml")
    assert student.overrides == {
        "stamp.student": "А",
        "lAB": "120 мм",
        "F5": "1.500 кН",
        "drive.angle": "75 град",
        "drive.rpm": "–90",
        "frame.C": ["0,1", 0],
        "stamp.teacher": "Петров",
        "stamp.date": "1.09.25",
        "flip": "rotation",
    }
    assert ["Староста" in warning.text() for warning in found.warnings] == [True]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("Б,1,99,А,", "99"),
        ("Б,1,12,B,", "12Б"),
        ("Б,1,12,,", "12"),
        ("Б,1,,,", "the task and the variant are missing"),
        (",1,12,А,", "name is missing"),
        ("Б,1,none.toml,,", "neither a catalogue entry nor a file"),
        ("Б,1,12,А,0,15", "A comma may have split a number"),
    ],
)
def test_bad_row_keeps_its_number_and_spares_the_others(tmp_path, row, said):
    first, bad, last = roster(tmp_path, CLEAN.replace("Їжак", f"\n{row}\nЇжак")).students
    assert (first.error, bad.row, last.error) == (None, 4, None) and said in str(bad.error)


@pytest.mark.parametrize(("cell", "said"), [(datetime.date(2025, 2, 12), "into the date"), ("=6*2", "no calculated")])
def test_cell_that_has_lost_its_value(tmp_path, cell, said):
    (student,) = workbook(tmp_path, [["ФИО", "Задание", "lAB"], ["А", "12Б", cell]]).students
    assert said in str(student.error)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "no header"),
        ("Иванов;12;Б", "no header"),
        ("ФИО;Задание\n", "no students"),
        ("ФИО;Студент;Задание\nА;Б;1А", "ФИО, Студент"),
        ('ФИО;Задание\n"А;1А\nБ;2А\n', "row 2 has a quote"),
        ("ФИО;Задание\n" + "А;1А\n" * 5001, "5000 rows"),
        (b"\xd0\xcf\x11\xe0 old Excel", "Save it as XLSX"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_refused(tmp_path, content, said):
    with pytest.raises(InputError, match=said):
        roster(tmp_path, content)


def test_task_too_long_for_a_file_name_is_a_bad_row(tmp_path):
    (student,) = roster(tmp_path, f"ФИО;Задание\nА;{'я' * 190}\n").students
    assert student.error is not None
