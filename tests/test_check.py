"""`sheetgen check`. The student's numbers are made from the reference values of the independent solver."""

import math

import pytest

import sheetgen
from sheetgen.cli import main
from sheetgen.teaching.checking.answers import answers_of

from support import ROOT, case, expected

SHAPER = "shaper-offset-slot"


def check(capsys, name, *arguments):
    status = main(["check", str(case(name)), *map(str, arguments)])
    captured = capsys.readouterr()
    return status, captured.out, captured.err


def reference(name):
    linkage, numbers = expected(name)["linkage"], {}
    for point, values in linkage["points"].items():
        numbers |= {letter + point: math.hypot(*values[letter]) for letter in "va" if any(values["a"])}
    for link, values in linkage["links"].items():
        numbers |= {key + link: values[key] for key in ("omega", "epsilon") if values["omega"]}
    numbers |= {f"R{pair['on']}{pair['from']}": math.hypot(*pair["force"]) for pair in linkage["reactions"]}
    return numbers | {"Mb": linkage["balancing_moment"]}


def typed(numbers):
    return [f"{name}={value:.8f}" for name, value in numbers.items()]


@pytest.mark.parametrize("name", ["compressor", SHAPER, "slotted-rocker-yoke", "six-bar-slotted-coupler"])
def test_reference_values_agree(capsys, name):
    status, out, _ = check(capsys, name, *typed(reference(name)), "--tolerance", "0,001")
    assert status == 0 and f"Every number ({len(reference(name))})" in out


def test_terms_of_the_vector_equations(capsys):
    """Each from its textbook formula, on the reference motion of the slotted lever 3 about C and its rod DE."""
    linkage = expected(SHAPER)["linkage"]
    at = {name: {key: complex(*pair) for key, pair in point.items()} for name, point in linkage["points"].items()}
    lever, rod, arm = linkage["links"]["3"], linkage["links"]["4"], at["B"]["r"] - at["C"]["r"]
    under = 1j * lever["omega"] * arm
    sliding, length = at["B"]["v"] - under, abs(at["E"]["r"] - at["D"]["r"])
    coriolis, carried = 2j * lever["omega"] * sliding, (1j * lever["epsilon"] - lever["omega"] ** 2) * arm
    mass = sheetgen.load(case(SHAPER)).tables["link"]["5"]["mass"]
    numbers = {
        "v_B3": abs(under),
        "v_B2B3": abs(sliding),
        "vDE": abs(at["E"]["v"] - at["D"]["v"]),
        "a^k_B3B2": abs(coriolis),
        "a_B3B2^r": abs(at["B"]["a"] - carried - coriolis),
        "aB3": abs(carried),
        "a^n_B3": lever["omega"] ** 2 * abs(arm),
        "a^τ_B3C": abs(lever["epsilon"] * arm),
        "F16": next(math.hypot(*r["force"]) for r in linkage["reactions"] if {r["on"], r["from"]} == {0, 1}),
        "anED": rod["omega"] ** 2 * length,
        "aτЕD": abs(rod["epsilon"]) * length,
        "ω3": abs(lever["omega"]),
        "φ3": lever["angle"] - 360,
        "xD": at["D"]["r"].real,
        "Ф5": mass * abs(at["E"]["a"]),
    }
    assert check(capsys, SHAPER, *typed(numbers), "--tolerance", "0.001")[0] == 0


@pytest.mark.parametrize(
    ("spoilt", "first"),
    [
        (("Mb", "aE", "omega4", "omega3"), "omega3 (velocity plan, group 2–3)"),
        (("aB", "vE"), "vE (velocity plan, group 4–5)"),
        (("R21", "R54", "R12", "R45", "Mb"), "F54 (reactions, group 4–5)"),
    ],
)
def test_first_wrong_step_follows_the_solution_and_not_the_file(capsys, spoilt, first):
    numbers = {name: value * (1.3 if name in spoilt else 1.03) for name, value in reversed(reference(SHAPER).items())}
    status, out, _ = check(capsys, SHAPER, *typed(numbers))
    assert status == 3 and f"The first to go wrong is {first}" in out


@pytest.mark.parametrize(
    ("answer", "status", "said"),
    [
        ("Mур=73,8", 0, "right"),
        ("Mb=-77.4", 0, "right"),
        ("Mb=-77.6", 3, "Start from this step"),
        ("Mb=–0,0738 кН·м", 0, "right"),
        ("Mb=-148", 3, "factor of 2"),
        ("Mb=73800", 3, "factor of 1000"),
        ("Mb=73 кг", 2, ""),
    ],
)
def test_tolerance_units_and_hints(capsys, answer, status, said):
    found, out, _ = check(capsys, "compressor", answer)
    assert found == status and said in out


def test_a_minus_is_checked(capsys):
    status, out, _ = check(capsys, "compressor", *typed({"vB": -reference("compressor")["vB"]}))
    assert status == 3 and "the sign is not" in out


def test_blank_form_is_filled_in_and_read_back(capsys, tmp_path, monkeypatch):
    monkeypatch.setenv("SHEETGEN_LANGUAGE", "uk")
    _, form, _ = check(capsys, "compressor")
    path = tmp_path / "мої відповіді.txt"
    path.write_text(form.replace("Mb =", "Mb = -74,1"), encoding="utf-16")
    status, out, _ = check(capsys, "compressor", path)
    assert status == 0 and "Усі числа (1)" in out


def test_other_topics_go_by_their_names_in_the_results(capsys):
    gears = expected("gears-shifted")["gears"]
    numbers = [f"ra2={gears['r_a'][1] / 1000} м", f"gears.a_w={gears['a_w']}"]
    assert check(capsys, "gears-shifted", *numbers, f"αw={gears['alpha_w']}°")[0] == 0
    assert "is gears.alpha_w (" in check(capsys, "gears-shifted", "a_w=1", "alpha_w=1")[1]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["omeg2=1"], "Did you mean “omega2”"),
        (["F21=1", "R12=1"], "given twice"),
        (["vB="], "nothing to check"),
        (["vB=1=2"], "cannot be read"),
        (["none.txt"], "none.txt: no such file"),
        (["vB=1", "--tolerance", "0"], "--tolerance"),
    ],
)
def test_refused(capsys, arguments, said):
    status, _, err = check(capsys, "compressor", *arguments)
    assert status == 2 and said in err


@pytest.mark.parametrize("entry", [f"{task}А" for task in range(1, 69, 6)] + ["shaper"])
def test_names_are_distinct(entry):
    answers = answers_of(sheetgen.solve(entry))
    assert len({answer.name for answer in answers}) == len(answers)
    assert all(answer.step.text("uk") for answer in answers if answer.on_form)


def test_a_driving_slider_is_checked_by_a_force_and_two_drives_by_motion_alone():
    slider, double = (
        {answer.name: answer for answer in answers_of(sheetgen.solve(ROOT / "variants" / "examples" / f"{name}.toml"))}
        for name in ("driving-slider", "two-drives")
    )
    assert slider["Fb"].unit == "N" and "Mb" not in slider
    assert not any(answer.unit in ("N", "N_m") for answer in double.values())


def test_the_law_of_motion_a_cylinder_and_the_machine_are_checked(capsys):
    """The numbers are those of the assignments' authors."""
    for entry, right, wrong in (
        ("pneumatic-lift", ["Fb=378,7", "motion.max_speed=0,588"], "Fb=944"),
        ("feeder", ["machine.ratios.planetary.wanted=18,5"], "machine.ratio=18,5"),
    ):
        assert main(["check", entry, *right, "--tolerance", "0.5"]) == 0
        assert main(["check", entry, wrong]) == 3
