"""Values with units: converted for the key that reads them, and listed under «Дано» with a unit."""

import math

import pytest

import sheetgen
from sheetgen.base.units import Unit
from sheetgen.variant.given import Given
from sheetgen.variant.unit_names import MEASURES

from support import case, documents_of

GIVEN = {"l": "150 мм", "bare": 0.05, "m2": "9 кг", "n": "765 об/мин", "phi": "30°", "twice": "2*l", "m": "3 мм"}


def test_every_unit_can_be_read():
    assert MEASURES.keys() == set(Unit)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("150 мм", Unit.MILLIMETRE, 150),
        ("0,15 м", Unit.MILLIMETRE, 150),
        ("0.15 m", Unit.METRE, 0.15),
        ("1 200 MM", Unit.METRE, 1.2),
        ("2 т", Unit.KILOGRAM, 2000),
        ("1,5 кH", Unit.NEWTON, 1500),
        ("100 кгс", Unit.NEWTON, 980.665),
        ("1,2·10^3 Н", Unit.NEWTON, 1200),
        ("5 Нм", Unit.MOMENT, 5),
        ("5 N m", Unit.MOMENT, 5),
        ("5 Н.м", Unit.MOMENT, 5),
        ("0,4 кгм2", Unit.INERTIA, 0.4),
        ("0.4 kg*m2", Unit.INERTIA, 0.4),
        ("400 кг·см²", Unit.INERTIA, 0.04),
        ("0,1 кгс·м·с²", Unit.INERTIA, 0.980665),
        ("0,5 МПа", Unit.PASCAL, 5e5),
        ("210 ГПа", Unit.PASCAL, 2.1e11),
        ("2.1 GPa", Unit.PASCAL, 2.1e9),
        ("2 Н/мм2", Unit.PASCAL, 2e6),
        ("3 кВт", Unit.WATT, 3000),
        ("30 м/мин", Unit.VELOCITY, 0.5),
        ("9,81 м/с²", Unit.ACCELERATION, 9.81),
        ("60 об/мин.", Unit.OMEGA, 2 * math.pi),
        ("60 мин⁻¹", Unit.OMEGA, 2 * math.pi),
        ("60 1/мин", Unit.RPM, 60),
        ("2 об/с", Unit.RPM, 120),
        ("16 с^-1", Unit.OMEGA, 16),
        ("16 1/c", Unit.OMEGA, 16),
        ("10 rad/s", Unit.RPM, 300 / math.pi),
        ("70 рад/с2", Unit.EPSILON, 70),
        ("1 рад", Unit.DEGREE, 180 / math.pi),
        ("–30°15′", Unit.DEGREE, -30.25),
        ("5 %", Unit.NONE, 0.05),
        ("5%", Unit.PERCENT, 5),
        ("l", Unit.METRE, 0.15),
        ("l", Unit.MILLIMETRE, 150),
        ("twice", Unit.MILLIMETRE, 300),
        ("l + bare", Unit.METRE, 0.2),
        ("l + 5", Unit.MILLIMETRE, 155),
        ("l - 20 мм", Unit.METRE, 0.13),
        ("100 мм/2", Unit.METRE, 0.05),
        ("sqrt(l^2 + 200^2)", Unit.MILLIMETRE, 250),
        ("sqrt(l² + 0.2²)", Unit.METRE, 0.25),
        ("l * sin(phi)", Unit.METRE, 0.075),
        ("l * cos(phi + 30)", Unit.METRE, 0.075),
        ("180 - phi", Unit.DEGREE, 150),
        ("asin(l / twice)", Unit.DEGREE, 30),
        ("m * (12 + 24) / 2", Unit.MILLIMETRE, 54),
        ("m2 * l^2 / 12", Unit.INERTIA, 0.016875),
        ("m2 * bare^2", Unit.INERTIA, 0.0225),
        ("20 кг/м * l", Unit.KILOGRAM, 3),
        ("2 МПа * pi * l^2 / 4", Unit.NEWTON, 11250 * math.pi),
        ("-n", Unit.OMEGA, -25.5 * math.pi),
        ("n + 35", Unit.RPM, 800),
        ("l * (1 + 10 %)", Unit.METRE, 0.165),
    ],
)
def test_value(text, unit, value):
    given = Given(GIVEN)
    assert given.number(text, "key", unit) == pytest.approx(value, rel=1e-12)
    assert given.slips.warnings == ()


@pytest.mark.parametrize(
    ("text", "unit", "said"),
    [
        ("5 кг", Unit.NEWTON, "expressed in N"),
        ("l", Unit.DEGREE, "does not suit"),
        ("30°", Unit.METRE, "does not suit"),
        ("30°", Unit.NONE, "no unit"),
        ("5 Н", Unit.MOMENT, "does not suit"),
        ("25 с^-1", Unit.RPM, "does not suit"),
        ("l + m2", Unit.METRE, "do not agree"),
        ("sin(l)", Unit.NONE, "do not agree"),
        ("pi * n / 30", Unit.OMEGA, "converted automatically"),
        ("phi * pi / 180", Unit.DEGREE, "converted automatically"),
        ("2m", Unit.MILLIMETRE, "2*lAB"),
    ],
)
def test_refused(text, unit, said):
    with pytest.raises(sheetgen.InputError) as caught:
        Given(GIVEN).number(text, "key", unit)
    assert said in str(caught.value)


def test_each_given_value_is_listed_with_a_unit_that_makes_it_true():
    given = Given(GIVEN | {"q": "20 кг/м", "F": "1,5 кН"})
    for text, unit in (("l", Unit.METRE), ("m", Unit.MILLIMETRE), ("n", Unit.OMEGA), ("-bare", Unit.METRE)):
        given.number(text, "key", unit)
    assert {name: (value, given.unit_of(name)) for name, value in given.values.items()} == {
        "l": (0.15, Unit.METRE),
        "bare": (0.05, Unit.METRE),
        "m2": (9, Unit.KILOGRAM),
        "n": (765, Unit.RPM),
        "phi": (30, Unit.DEGREE),
        "twice": (300, Unit.MILLIMETRE),
        "m": (3, Unit.MILLIMETRE),
        "q": (20, Unit.LINEAR_DENSITY),
        "F": (1500, Unit.NEWTON),
    }


def test_bare_name_read_in_metres_and_in_millimetres_is_warned_of():
    given = Given({"a": 3})
    assert given.number("a", "one", Unit.METRE) == given.number("a", "other", Unit.MILLIMETRE) == 3
    assert ["different units" in warning.text() for warning in given.slips.warnings] == [True]


def test_units_reach_the_gears_and_the_note(tmp_path):
    source = tmp_path / "gears.toml"
    text = case("gears-shifted").read_text(encoding="utf-8").replace("module = 3", 'module = "m"')
    source.write_text(text + "[given]\nm = 0,003 м\nq = 20 кг/м\n", encoding="utf-8")
    assert sheetgen.solve(source).results == sheetgen.solve(case("gears-shifted")).results
    note = repr(documents_of(source).note)
    assert r"'$m$', '$3$', '$\\unit{mm}$'" in note and r"'$q$', '$20$', '$\\unit{input.kg_m}$'" in note
