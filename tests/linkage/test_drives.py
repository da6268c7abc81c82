"""A driving slider, and two drives."""

import math
import re

import pytest

import sheetgen

from support import case, example_tables, expected, refusal, tables_of, variant_of


def solved(tables):
    return sheetgen.solve(variant_of(tables)).results["linkage"]


def engine(**drive):
    """The compressor, driven from its piston with the motion that the reference solution gives it."""
    tables = tables_of(case("compressor"))
    points = expected("compressor")["linkage"]["points"]
    given = {
        name: points["B"][key][0] for name, key in zip(("position", "velocity", "acceleration"), "rva", strict=True)
    }
    return tables | {"drive": {"link": 3} | given | drive, "near": {"A": points["A"]["r"]}}


def test_piston_drives_the_crank_as_the_crank_drove_it():
    wanted, found = expected("compressor")["linkage"], solved(engine())
    for number, link in wanted["links"].items():
        assert {key: found["links"][number][key] for key in link} == pytest.approx(link, rel=1e-6, abs=1e-4)
    power = wanted["balancing_moment"] * wanted["links"]["1"]["omega"]
    for key in ("balancing_force", "lever_force"):
        assert found[key] == pytest.approx(power / wanted["points"]["B"]["v"][0], rel=1e-6)
    assert "balancing_moment" not in found


def test_slider_that_carries_the_guide():
    """A rod in a fixed sleeve moves as a block on a fixed guide does."""
    tables = example_tables("driving-slider")
    wanted = solved(tables)
    tables["frame"]["O"] = [0, 0]
    found = solved(tables | {"slide": [{"link": 0, "point": "O", "on": 1, "through": "B"}]})
    assert found["balancing_force"] == pytest.approx(wanted["balancing_force"])
    assert found["points"]["E"]["a"] == pytest.approx(wanted["points"]["E"]["a"])


def test_slider_out_of_reach_is_told_its_range():
    message = refusal(engine(position=0.2))
    assert "drive.position" in message and "20 mm" in message
    ends = [float(end) for span in re.findall(r"from (\S+) to (\S+) m", message) for end in span]
    assert ends == pytest.approx([-0.18, -0.08, 0.08, 0.18])


def test_five_bar_matches_its_two_rod_equations():
    found = solved(example_tables("two-drives"))
    assert found["structure"]["mobility"] == 2 and found["structure"]["redundant_constraints"] == 3
    assert [group["links"] for group in found["structure"]["groups"]] == [[2, 3]]
    joint = {key: complex(*value) for key, value in found["points"]["C"].items()}
    for pivot, radius, angle, omega, rod in ((0, 0.1, 120, 10, 0.34), (0.36, 0.12, 50, -6, 0.3)):
        arm = radius * complex(math.cos(math.radians(angle)), math.sin(math.radians(angle)))
        span = joint["r"] - pivot - arm
        assert abs(span) == pytest.approx(rod)
        assert ((joint["v"] - 1j * omega * arm) / span).real == pytest.approx(0, abs=1e-9)
    assert joint.keys() == {"r", "v", "a"} and "reactions" not in found


def test_loads_with_two_drives_are_said_to_be_unused():
    tables = example_tables("two-drives") | {"load": [{"link": 2, "moment": 5}]}
    assert ["not used" in warning.text() for warning in sheetgen.solve(variant_of(tables)).warnings] == [True]


FIVE_BAR, SLIDER = example_tables("two-drives"), example_tables("driving-slider")
FIRST, SECOND = FIVE_BAR["drive"]


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (FIVE_BAR | {"drive": FIRST}, ["W = 3·4 − 2·5 = 2", "one crank needs W = 1", "two [[drive]]"]),
        (FIVE_BAR | {"drive": [FIRST, FIRST]}, ["drive.2.link", "twice"]),
        (FIVE_BAR | {"drive": [FIRST, SECOND, SECOND]}, ["at most 2"]),
        (FIVE_BAR | {"drive": []}, ["drive"]),
        (FIVE_BAR | {"drive": [FIRST, SECOND | {"link": 2}]}, ["drive.2.link", "not hinged to the frame"]),
        (FIVE_BAR | {"cycle": {}}, ["cycle", "one drive"]),
        (SLIDER | {"drive": [SLIDER["drive"], FIRST | {"link": 3}]}, ["= 1", "two drives need W = 2"]),
        (SLIDER | {"drive": FIRST}, ["drive.link", "position and velocity"]),
        (SLIDER | {"drive": SLIDER["drive"] | {"link": 3}}, ["drive.link", "does not slide"]),
        (SLIDER | {"drive": SLIDER["drive"] | {"omega": 3}}, ["drive.omega", "one set"]),
        (SLIDER | {"drive": {"position": 0.1}}, ["drive.velocity"]),
        (SLIDER | {"flywheel": {"delta": 0.1}}, ["flywheel", "one crank"]),
        (engine(position=0.18), ["drive.position", "dead point", "0.18 m"]),
    ],
)
def test_refused(tables, said):
    message = refusal(tables)
    assert all(part in message for part in said), message
