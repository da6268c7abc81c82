import math

import pytest

from sheetgen import InputError
from sheetgen.variant.given import Given

GIVEN = {"lAB": 0.1, "xE": 0.35, "lCD": "2.5 * lAB"}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("lAB", 0.1),
        ("-xE + 0.5*lCD", -0.225),
        ("2^3^2", 512),
        ("-2**2", -4),
        ("2^-1", 0.5),
        ("8 / 4 / 2 - 1 - 1", -1),
        ("(1 + 2) * 3e-1", 0.9),
        ("sqrt(9) * sin(30) + cos(60)", 2),
        ("pi", math.pi),
    ],
)
def test_value(text, value):
    assert Given(GIVEN).number(text, "key") == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("lAb", "“lAB”"),
        ("1 / 0", "no value"),
        ("sqrt(-1)", "no value"),
        ("(-8)^0.5", "no value"),
        ("9^9^9^9", "no value"),
        ("1e999", "no value"),
        ("2 +", "ends too early"),
        ("", "ends too early"),
        ("2 lAB", "out of place"),
        ("__import__('os')", "no function"),
        ("lAB.real", "out of place"),
        ("(" * 100 + "1" + ")" * 100, "levels"),
        ("1+" * 1000 + "1", "characters"),
    ],
)
def test_refused(text, said):
    with pytest.raises(InputError) as caught:
        Given(GIVEN).number(text, "key")
    assert str(caught.value).startswith("key: ") and said in str(caught.value)


def test_circular_names():
    with pytest.raises(InputError, match="a → b → a"):
        Given({"a": "b", "b": "a + 1"})
