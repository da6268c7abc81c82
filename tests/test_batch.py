"""Many sources at once: a class, its answer key, and the workers."""

import csv
import io
import json
import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import ezdxf
import openpyxl
import pypdfium2
import pytest

import sheetgen
from sheetgen.cli import main
from sheetgen.teaching.batch import making
from sheetgen.teaching.batch.jobs import plan
from sheetgen.teaching.batch.workers import in_parallel
from sheetgen.writers.binder import bound_pdf_bytes
from sheetgen.writers.spreadsheet import csv_bytes, xlsx_bytes

from support import ROOT, case, expected

ODD_NAME = r"=1+1 {{7*7}} %%d\P ../x"
SMALL = "[frame]\nA = [0, 0]\n[link.1]\npoints = { A = 0, B = 0.1 }\n[drive]\nangle = 30\nomega = 10\n"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("мой класс")
    (folder / "compressor.toml").write_bytes(case("compressor").read_bytes())
    rows = [
        "Список",
        "ФИО;Группа;Задание;lAB",
        "Иванов;МТ-21;compressor.toml",
        "Петров;МТ-21;12Б;-",
        "Сидоров;;12Б;1 кг",
    ]
    (folder / "группа.csv").write_text("\n".join(rows).replace("Петров", ODD_NAME), encoding="cp1251")
    # A legacy console's code page must not stop the messages.
    environment = os.environ | {"SHEETGEN_LANGUAGE": "en", "PYTHONIOENCODING": "cp437", "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "sheetgen", "build", "группа.csv", "--jobs", "2", "--language", "ru"]
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    return run, folder / "output" / "группа"


def test_bad_row_is_reported_and_the_rest_are_built(built):
    run, folder = built
    assert run.returncode == 2 and "Built 2 of 3." in run.stdout and "[3/3]" in run.stdout + run.stderr
    assert "группа.csv, row 5, Сидоров: 12Б: link.1.points.B: the unit" in run.stderr
    names = {"МТ-21 Иванов", "МТ-21 =1+1 {{7_7}} %%d_P .._x", "answers.csv", "answers.xlsx"}
    assert {path.name for path in folder.glob("[!.]*")} == names


def test_answer_key_has_the_reference_values_and_names_as_text(built):
    header, *rows = openpyxl.load_workbook(built[1] / "answers.xlsx").active.iter_rows()
    first, second, third = ({key.value: cell for key, cell in zip(header, row, strict=True)} for row in rows)
    moment = expected("compressor")["linkage"]["balancing_moment"]
    assert first["Mb, Н·м"].value == pytest.approx(moment, rel=1e-5)
    assert (second["ФИО"].value, second["ФИО"].data_type, second["vB, м/с"].value) == (ODD_NAME, "s", 16 * 0.1)
    assert third["Строка списка"].value == 5 and "lAB" in third["Ошибка"].value and third["Mb, Н·м"].value is None
    text = (built[1] / "answers.csv").read_text(encoding="utf-8-sig")
    first, second, _ = csv.DictReader(io.StringIO(text), delimiter=";")
    assert (first["Mb, Н·м"], second["ФИО"]) == (f"{moment:.4f}".replace(".", ","), "'" + ODD_NAME)


def pages(source):
    return [(page.get_size(), page.get_textpage().get_text_range()) for page in pypdfium2.PdfDocument(source)]


def test_one_pdf_has_the_note_and_every_sheet_with_the_name_as_typed(built):
    (folder,) = built[1].glob("*_x")
    parts = [folder / "note.pdf", *sorted(folder.glob("[0-9]*.pdf"))]
    assert len(parts) >= 3 and pages(folder / "print.pdf") == [page for part in parts for page in pages(part)]
    assert "{{7*7}}" in pages(folder / "print.pdf")[0][1]
    texts = [text.dxf.text for text in ezdxf.readfile(folder / "1-kinematics.dxf").query("TEXT MTEXT ATTRIB")]
    assert texts and not [text for text in texts if "%%d" in text.replace("%%%", "")]
    assert "linkage" in json.loads((folder / "results.json").read_bytes())


def test_same_input_gives_the_same_bytes(built):
    parts = {"a": (built[1] / "МТ-21 Иванов" / "note.pdf").read_bytes()}
    assert bound_pdf_bytes(parts, "т", "а") == bound_pdf_bytes(parts, "т", "а")
    book = openpyxl.load_workbook(io.BytesIO(data := xlsx_bytes([["a\x07"], [1.5]], "t")))
    assert book.properties.modified.year == 2000 and data[10:14] == b"\0\0\x21\0"  # the ZIP date 1980-01-01


@pytest.mark.parametrize("name", ["=A1", "+A1", "-A1", "@A1", "\t=A1", "x;=A1", "x,=A1", "-1+A1"])
def test_no_csv_cell_is_a_formula_with_either_delimiter(name):
    for mark in ",.":
        text = csv_bytes([["a", name]], mark).decode("utf-8-sig")
        for delimiter in ";,":
            (cells,) = csv.reader(io.StringIO(text), delimiter=delimiter)
            assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]


def test_every_student_gets_a_folder_of_their_own_inside_the_output(tmp_path):
    names = ["Иванов", "ИВАНОВ", "Иванов (2)", "Иванов.", "..", "../../x", "C:\\x", "con", "answers.csv", "𝒜" * 300]
    (tmp_path / "a.csv").write_text("name;task\n" + "".join(f"{name};1А\n" for name in names), encoding="utf-8")
    folders = [job.folder for job in plan([str(tmp_path / "a.csv")], tmp_path, {}).jobs]
    assert len({folder.name.casefold() for folder in folders} - {"answers.csv"}) == len(names)
    for folder in folders:
        folder.mkdir(parents=True)
        assert folder.resolve().parent == (tmp_path / "a").resolve()


def test_sources_are_expanded_once_each(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.toml", "b.toml", "7", "A.txt"):
        Path(name).touch()
    jobs = plan(["12", "12-б", "*.toml", "./a.toml", "7", "A.txt", "12B"], Path("out"), {}).jobs
    assert [job.source for job in jobs if not job.error] == [*(f"12{x}" for x in "АБВГДЕ"), "a.toml", "b.toml", "7"]
    assert [job.source for job in jobs if job.error] == ["A.txt", "12B"]


def test_a_row_overrides_the_command_line_and_flips_add_up(tmp_path):
    (tmp_path / "a.csv").write_text("name;task;angle;flip\nА;12А;10;rotation\nБ;12А", encoding="utf-8")
    jobs = plan([str(tmp_path / "a.csv")], tmp_path, {"drive.angle": 75, "flip": ["load"]}).jobs
    loaded = [sheetgen.load(job.source, job.overrides).tables for job in jobs]
    found = [(tables["given"]["phi1"], tables["source"]["flipped"]) for tables in loaded]
    assert found == [(10, ["rotation", "load:5"]), (75, ["load:5"])]


def test_a_fault_of_the_program_costs_one_variant(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(making, "rendered", lambda *_: 1 / 0)
    assert main(["build", "12А", "12Б", "-j", "1", "-o", str(tmp_path)]) == 1
    assert capsys.readouterr().err.count("the program itself failed (ZeroDivisionError") == 2


def test_a_worker_that_dies_costs_one_task():
    signals = [signal.SIGINT, signal.SIGTERM, signal.SIGINT, signal.SIGINT]
    assert dict(in_parallel(signal.raise_signal, signals, 2, "lost")) == {0: None, 1: "lost", 2: None, 3: None}
    assert multiprocessing.active_children() == []


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
def test_ctrl_c_leaves_whole_folders_and_no_traceback(tmp_path):
    for number in range(30):
        (tmp_path / f"{number}.toml").write_text(SMALL)
    command = [sys.executable, "-m", "sheetgen", "build", str(tmp_path / "*.toml"), "-j2", "-o", str(tmp_path / "out")]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    # A shell starts background jobs deaf to Ctrl+C, and the test may be run from one.
    listening = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), "start_new_session": True}
    with subprocess.Popen(command, cwd=ROOT, **pipes, **listening) as run:
        assert run.stdout.readline().startswith("[1/30]")
        os.killpg(run.pid, signal.SIGINT)
        _, err = run.communicate()  # returns only when no worker holds the pipes
    assert run.returncode == 130 and "Interrupted" in err and "Traceback" not in err
    contents = {frozenset(path.name for path in folder.glob("[!.]*")) for folder in (tmp_path / "out").iterdir()}
    assert len(contents - {frozenset()}) == 1 and not list(tmp_path.glob("out/*/.sheetgen-*"))
