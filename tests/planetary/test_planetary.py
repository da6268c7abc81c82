"""Gear trains against the textbook, a published table, tooth forces, and planets fitted tooth by tooth."""

import cmath
import itertools
import math
import random
from fractions import Fraction

import pytest

import sheetgen
from sheetgen.drafting.shapes import Line, primitives

from saved_sheets import redo_arithmetic
from support import ROOT, assert_published, documents_of, findings, published, refusal, tables_of, variant_of

EXAMPLE = ROOT / "variants" / "examples" / "planetary.toml"
# For each mesh, +1 if it is external and -1 if the central wheel is a ring.
KINDS = {
    "single_row": (1, -1),
    "external_internal": (1, -1),
    "external_external": (1, 1),
    "internal_internal": (-1, -1),
}
CHAIN = [
    {"scheme": "ordinary", "z": [20, 30, 100], "internal": [3]},
    {"scheme": "single_row", "z": [40, 30, "?"], "fixed": "first"},
    {"scheme": "external_external", "input": "carrier", "ratio": -8},
    {"scheme": "stepped", "z": [90, 30, 40, 20], "internal": [1], "module": [2, 3]},
]


def tables(**keys):
    return {"planetary": {"omega": 100, "module": 2} | keys}


def solution(**keys):
    return sheetgen.solve(variant_of(tables(**keys)))


def solved(**keys):
    return solution(**keys).results["planetary"]


def four(z):
    return (z[0], z[1], z[-2], z[-1])


def random_teeth(scheme, chance):
    first, second = KINDS[scheme]
    orbit, z2, z3 = chance.randint(55, 90), chance.randint(12, 45), chance.randint(12, 45)
    if scheme == "single_row":
        return [orbit - z2, z2, orbit + z2]
    return [orbit - first * z2, z2, z3 + (z2 == z3), orbit - second * (z3 + (z2 == z3))]


def planets_mesh(scheme, z, count):
    """With both central wheels held, some turn of a copy of the first planet must put teeth in gaps in both meshes."""
    (z1, z2, z3, z4), (first, second) = four(z), KINDS[scheme]
    for place in (Fraction(i, count) for i in range(1, count)):
        turns = (first * (z1 * place + tooth) / z2 for tooth in range(z2))
        if not any((second * z3 * turn - z4 * place).denominator == 1 for turn in turns):
            return False
    return True


def planets_apart(scheme, z, count):
    centres = [cmath.rect(z[0] + KINDS[scheme][0] * z[1], math.tau * i / count) for i in range(count)]
    return all(abs(a - b) > 2 * (max(z[1:-1]) + 2) + 1e-9 for a, b in itertools.combinations(centres, 2))


def test_published_two_row_trains():
    example, found = published("planetary-two-row"), {}
    for z in example["inputs"]["tooth_sets"]:
        stage = solved(scheme="external_internal", z=z, planets=example["inputs"]["planets"])["stages"][0]
        name = "_".join(map(str, z))
        found[f"ratio_{name}"] = stage["ratio"]
        found[f"admissible_{name}"] = int(stage["coaxial"] and stage["neighbouring"] and stage["assembly"])
    assert_published(example, found)


def test_choice_for_the_published_ratio_is_no_larger_than_the_published_sets():
    inputs = published("planetary-two-row")["inputs"]
    found = solved(scheme="external_internal", ratio=inputs["target_ratio"], tolerance=0.05, planets=3)
    z = found["stages"][0]["z"]
    assert found["ratio"] == pytest.approx(inputs["target_ratio"], rel=0.05)
    assert z[0] + 2 * z[1] <= min(other[0] + 2 * other[1] for other in inputs["tooth_sets"])


def test_textbook_row_of_three_wheels():
    """§4.4.4: radii 200, 120 and 100 mm at 100 rad/s; A and B both move at 20 m/s."""
    documents = documents_of(variant_of(tables(scheme="ordinary", z=[100, 60, 50], module=4)))
    lines = [s for s in primitives(documents.sheets["1-planetary"].shapes) if isinstance(s, Line) and s.tag]
    assert {s.tag.name: (s.end - s.start) / s.tag.scale for s in lines} == pytest.approx({"v:A": -20, "v:B": 20})


def test_textbook_structure_example():
    """§4.5: two pairs and a planetary stage; W = 1, and the ratio is the product of step 11."""
    stages = [{"scheme": "stepped", "z": [20, 40, 18, 54]}, {"scheme": "external_internal", "z": [20, 50, 25, 95]}]
    found = solved(stage=stages)
    assert (found["mobility"], found["ratio"]) == (1, pytest.approx(2 * 3 * (1 + 50 * 95 / (20 * 25))))


def test_textbook_questions():
    """§14.4, questions 27 and 32 to 34."""
    assert solved(scheme="single_row", z=[30, 30, 90])["ratio"] == 1 + 90 / 30
    wheels = solved(scheme="stepped", z=[17, 51, 24, 44], omega=-990 * math.pi / 30)["wheels"]
    assert [wheels[name]["rpm"] for name in "234"] == pytest.approx([330, 330, -180])
    reducer = solved(scheme="stepped", z=[15, "?", 30, 60], ratio=10)["stages"][0]
    assert reducer["z"] == [15, 75, 30, 60] and len(set(reducer["centre_distances"])) == 1
    # The figure is lost; of the ways to join these five wheels, this one has the printed answer.
    stages = [{"scheme": "ordinary", "z": [18, 34, 24]}, {"scheme": "ordinary", "z": [16, 32]}]
    assert sum(a for stage in solved(stage=stages, module=4)["stages"] for a in stage["centre_distances"]) == 316


@pytest.mark.parametrize("scheme", KINDS)
@pytest.mark.parametrize("source", ["wheel", "carrier"])
@pytest.mark.parametrize("fixed", ["first", "last"])
def test_ratio_balances_power(scheme, source, fixed):
    chance = random.Random(1)
    for _ in range(10):
        z = random_teeth(scheme, chance)
        found = solved(scheme=scheme, z=z, input=source, fixed=fixed)
        # The planet is a lever about its contact with the fixed wheel, between the free wheel and the carrier's pin.
        free, held = (z[0], z[-1]) if fixed == "last" else (z[-1], z[0])
        pin = z[0] + KINDS[scheme][0] * z[1]
        wheel_moment, carrier_moment = free / (free - held), -pin / (pin - held)
        wheel = found["wheels"]["1" if fixed == "last" else str(len(z))]["omega"]
        carrier = found["carriers"]["H"]["omega"]
        assert wheel_moment * wheel == pytest.approx(-carrier_moment * carrier)
        assert (wheel, carrier)[:: 1 if source == "wheel" else -1] == pytest.approx((100, 100 / found["ratio"]))
        assert found["graphical_ratio"] == pytest.approx(found["ratio"])


def test_triangles_give_every_speed_of_a_chain():
    train = solution(stage=CHAIN).topics["planetary"]
    drawn = {member: ray.omega for ray in train.rays for member in ray.members}
    assert drawn == pytest.approx({name: omega for name, omega in train.speeds.items() if omega})


@pytest.mark.parametrize("scheme", KINDS)
def test_conditions_agree_with_fitting_the_planets(scheme):
    chance, seen = random.Random(2), set()
    for _ in range(120):
        z, count = random_teeth(scheme, chance), chance.randint(2, 7)
        stage = solved(scheme=scheme, z=z, planets=count)["stages"][0]
        seen.add(verdict := (stage["assembly"], stage["neighbouring"]))
        assert verdict == (planets_mesh(scheme, z, count), planets_apart(scheme, z, count)), (z, count)
    assert len(seen) == 4


@pytest.mark.parametrize(
    "keys",
    [
        {"scheme": "single_row", "ratio": 5.3, "planets": 4},
        {"scheme": "single_row", "ratio": 0.7, "fixed": "first", "input": "carrier"},
        {"scheme": "external_internal", "ratio": 13, "tolerance": 0},
        {"scheme": "external_external", "ratio": -24, "input": "carrier"},
        {"scheme": "external_external", "ratio": -3},
        {"scheme": "internal_internal", "ratio": 55, "input": "carrier"},
    ],
)
def test_chosen_teeth_meet_every_condition(keys):
    result = solution(**keys)
    stage = result.results["planetary"]["stages"][0]
    z, (first, second) = stage["z"], KINDS[keys["scheme"]]
    assert stage["ratio"] == pytest.approx(keys["ratio"], rel=keys.get("tolerance", 0.01) + 1e-12)
    assert z[0] + first * z[1] == z[-1] + second * z[-2]
    assert planets_mesh(keys["scheme"], z, stage["planets"]) and planets_apart(keys["scheme"], z, stage["planets"])
    for central, planet, kind in ((z[0], z[1], first), (z[-1], z[-2], second)):
        assert min(central, planet) >= 17 if kind > 0 else central >= max(85, planet + 8) and planet >= 20
    assert result.warnings == ()


@pytest.mark.parametrize(("ratio", "exact"), [(5, True), (4.37, False)])
def test_choice_is_the_smallest_of_a_plain_enumeration(ratio, exact):
    sets = [[sun, planet, sun + 2 * planet] for sun in range(17, 60) for planet in range(20, 60)]
    close = [z for z in sets if z[2] >= 85 and abs((1 + z[2] / z[0]) / ratio - 1) <= (0 if exact else 0.01)]
    fitting = [z for z in close if planets_mesh("single_row", z, 3) and planets_apart("single_row", z, 3)]
    assert solved(scheme="single_row", ratio=ratio)["stages"][0]["z"] == min(fitting, key=lambda z: z[2])


def test_set_that_the_textbook_passes_does_not_assemble():
    assert (20 * 30 + 30 * 80) % 3 == 0 and not planets_mesh("single_row", [20, 30, 80], 3)
    assert not solved(scheme="single_row", z=[20, 30, 80], planets=3)["stages"][0]["assembly"]


def test_two_modules_are_coaxial_in_millimetres():
    stage = solved(scheme="external_internal", z=[20, 40, 20, "?"], module=[3, 2])["stages"][0]
    assert (stage["z"][3], stage["centre_distances"]) == (110, [90, 90])


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (
            {"scheme": "single_row", "z": [18, 72, 162], "planets": 4},
            "touch one another. The numbers of planets that fit are: 1, 2, 3.",
        ),
        ({"scheme": "single_row", "z": [20, 35, 90], "planets": 3}, "cannot be evenly spaced"),
        ({"scheme": "ordinary", "z": [12, 40]}, "wheels: 1."),
        ({"scheme": "external_external", "z": [50, 49, 50, 49]}, "may jam"),
        ({"scheme": "ordinary", "z": [20, 40], "ratio": 3}, "give -2"),
    ],
)
def test_warnings(keys, said):
    assert [warning for warning in solution(**keys).warnings if said in warning.text()]


@pytest.mark.parametrize(
    ("keys", "key", "said"),
    [
        ({"scheme": "single_row", "z": [20, 30, 84]}, "z", "50 and 54 mm"),
        ({"scheme": "single_row", "z": [20, "?", 81]}, "z.2", "30.5"),
        ({"scheme": "single_row"}, "ratio", "needs a ratio"),
        ({"scheme": "single_row", "ratio": 40}, "ratio", "nearest possible is 12.71"),
        ({"scheme": "single_row", "ratio": 9, "planets": 5}, "ratio", "fewer planets"),
        ({"scheme": "single_row", "ratio": -5}, "ratio", "same way"),
        ({"scheme": "external_external", "z": [30, 20, 20, 30]}, "z", "no motion"),
        ({"scheme": "internal_internal", "z": [20, 30, 35, 25]}, "z", "more teeth"),
        ({"scheme": "stepped", "z": [20, 30, 40]}, "z", "even number"),
        ({"scheme": "stepped", "z": ["?"] * 6, "ratio": 30}, "z", "at most 4"),
        ({"scheme": "ordinary", "z": [20, 90, 30], "internal": [2]}, "internal", "first or the last"),
        ({"scheme": "ordinary", "z": [20, 30], "planets": 3}, "planets", 'scheme = "ordinary" does not use this key'),
        ({"scheme": "ordinary", "z": [20, 30], "module": 0.004}, "module", "millimetres"),
        ({"scheme": "ordinary", "z": [20, 30], "omega": 0}, "omega", "remove the key"),
        ({"scheme": "ordinary", "ratio": 2, "tolerance": 4}, "tolerance", "0.04"),
        ({"stage": []}, "stage", "from 1 to 12"),
    ],
)
def test_refusals(keys, key, said):
    message = refusal(tables(**keys))
    assert message.startswith(f"planetary.{key}: ") and said in message


@pytest.mark.parametrize(("language", "notation"), [("ru", "bmstu"), ("uk", "classic"), ("en", "bmstu")])
@pytest.mark.parametrize(
    "source",
    [
        tables_of(EXAMPLE),
        tables(stage=CHAIN),
        tables(scheme="external_external", z=[100, 99, 100, 99], planets=1),
    ],
)
def test_documents(source, language, notation):
    documents = documents_of(variant_of(source | {"language": language, "style": {"notation": notation}}))
    assert [(page.width, page.height) for page in documents.sheets.values()] == [(841, 594)]
    assert findings(documents) == []
    assert redo_arithmetic(documents.note) >= 8
