import argparse
import json
import math
import subprocess
import sys

import pytest

import sheetgen
from sheetgen.base.words import Words
from sheetgen.cli import build, main
from sheetgen.cli.options import overrides_of

from support import case


def test_build_writes_the_contracted_files_and_a_bad_file_changes_none(tmp_path, capsys):
    source = tmp_path / "мой вариант.toml"
    source.write_bytes(case("compressor").read_bytes())
    assert main(["build", str(source), "-o", str(tmp_path / "out")]) == 0
    folder = tmp_path / "out" / "мой вариант"
    sheets = {f"{name}.{kind}" for name in ("1-kinematics", "2-forces") for kind in ("dxf", "pdf", "png")}
    before = {path.name: path.read_bytes() for path in folder.glob("[!.]*")}
    assert before.keys() == sheets | {"note.pdf", "note.docx", "results.json"}
    capsys.readouterr()
    source.write_bytes(source.read_bytes().replace(b"mass = 2.5", b"mass = -1"))
    assert main(["build", str(source), "-o", str(tmp_path / "out")]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"{source}: link.2.mass: ")
    assert before == {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


def test_solve_prints_a_table_or_json(capsys):
    assert main(["solve", str(case("compressor"))]) == 0
    assert "-73.8235" in capsys.readouterr().out
    assert main(["solve", str(case("compressor")), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["linkage"]["balancing_moment"] == pytest.approx(-73.82347202)


@pytest.mark.parametrize("content", [b"", b"title = ", b"\x00\xff\x00", b"a = " + b"[" * 5000, b"link = 3"])
def test_unreadable_file_is_one_line_and_status_2(tmp_path, capsys, content):
    (tmp_path / "bad.toml").write_bytes(content)
    assert main(["solve", str(tmp_path / "bad.toml")]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_missing_file(tmp_path, capsys):
    assert main(["build", str(tmp_path / "none.toml")]) == 2
    assert "none.toml" in capsys.readouterr().err


@pytest.mark.parametrize(("arguments", "heavy"), [(["--help"], "numpy"), (["solve", str(case("compressor"))], "ezdxf")])
def test_module_runs_and_loads_only_what_it_needs(arguments, heavy):
    command = [sys.executable, "-X", "importtime", "-m", "sheetgen", *arguments]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    loaded = {line.rpartition("|")[2].strip().partition(".")[0] for line in run.stderr.splitlines()}
    assert "sheetgen" in loaded and not loaded & {heavy, "reportlab", "jinja2", "scipy", "fontTools"}


def solved(capsys, *arguments):
    assert main(["solve", *arguments, "--json"]) == 0
    return json.loads(capsys.readouterr().out)["linkage"]


@pytest.mark.parametrize("source", ["12Б", "12б", "12-Б", "12.2"])
def test_catalogue_entry_is_a_source(capsys, source):
    assert solved(capsys, source)["links"]["1"]["angle"] == pytest.approx(120)


def test_options_change_the_variant(capsys):
    linkage = solved(
        capsys, "12Б", "--set", "lAB=120 мм", "--set", "omega1 = 12,5", "--angle", "90°", "--flip", "rotation"
    )
    assert linkage["points"]["B"]["v"] == pytest.approx([0.12 * 12.5, 0])


def test_file_that_starts_from_an_entry_is_read_as_typed(tmp_path):
    (tmp_path / "a.toml").write_text("Task = 12\nVariant = б\n[Given]\nlАВ = 0,12\n[Drive]\nRPM = 30\n", "cp1251")
    solution = sheetgen.solve(tmp_path / "a.toml")
    assert math.hypot(*solution.results["linkage"]["points"]["B"]["v"]) == pytest.approx(0.12 * math.pi)
    assert "omega1" not in solution.variant.given.values


def test_given_values_stay_true_under_overrides():
    given = sheetgen.load("12Б", {"drive.angle": 75, "drive.rpm": 100, "link.3.points.D": -0.3}).given.values
    assert given["phi1"] == 75 and not given.keys() & {"omega1", "lCD"} and given["lAB"] == 0.1


def test_style_options_reach_the_variant():
    parser = argparse.ArgumentParser()
    build.add_arguments(parser, Words("en"))
    arguments = parser.parse_args(["12Б", "--paper", "а3", "--svg", "--tiles", "--questions", "--language", "UK"])
    variant = sheetgen.load("12Б", overrides_of(arguments))
    style = variant.style
    assert (variant.language, style.paper, style.svg, style.tiles, style.questions) == ("uk", "A3", True, True, True)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["solve", "12Б", "--set", "lAb=1"], "Did you mean “lAB”"),
        (["solve", "12Б", "--set", "lAB"], "equals sign"),
        (["solve", "12Б", "--set", "frame.A=[0,15, 0]"], "A list is written"),
        (["solve", "12"], "12Б"),
        (["solve", "class.xlsx"], "this is a roster"),
        (["solve", "."], "this is a folder"),
        (["build", "12Б", "--jobs", "0"], "--jobs"),
        (["build", "12Б", "--templates", "none"], "none"),
    ],
)
def test_bad_command_line(capsys, arguments, said):
    assert main(arguments) == 2
    assert said in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["build"], "не указано обязательное: SOURCE"),
        (["biuld"], "не подходит 'biuld'"),
        (["solve", "my", "file.toml"], "с пробелами"),
        (["solve", "12Б", "--angle"], "после --angle нужно значение"),
        (["build", "12Б", "-j", "x"], "не подходит значение 'x'"),
    ],
)
def test_misuse_is_explained_in_the_users_language(capsys, monkeypatch, arguments, said):
    monkeypatch.setenv("SHEETGEN_LANGUAGE", "ru")
    with pytest.raises(SystemExit) as caught:
        main(arguments)
    assert caught.value.code == 2 and said in capsys.readouterr().err


def test_options_may_stand_between_arguments():
    assert main(["check", "12Б", "--set", "omega1=10", "vB=1", "--tolerance", "0.1", "omega1=10"]) == 0
