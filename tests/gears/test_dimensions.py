"""Radius and diameter dimensions, as CAD measures them and as a checker reads them."""

import io
import math

import ezdxf
import pytest

from sheetgen.base.words import Words
from sheetgen.drafting.dimensions import Dimensioner
from sheetgen.drafting.inspector import Fault, inspect
from sheetgen.drafting.lettering import Scribe
from sheetgen.drafting.shapes import Arc, Page
from sheetgen.fonts.typefaces import SHEET_FACE
from sheetgen.writers.dxf import dxf_bytes

DIMENSIONER = Dimensioner(Scribe(Words("ru"), SHEET_FACE), factor=0.25)
CENTRE = 300 + 300j
TEXT = r"$r_{b1} = 12.5\;\unit{mm}$"
STYLES = [{}, {"reach": 10}, {"reach": 500}, {"reach": -20}, {"at": 1.0}, {"shelf": True}]


def page_of(radius, dimension):
    return Page(841, 594, (("figure", (Arc(CENTRE, radius), dimension)),))


@pytest.mark.parametrize("radius", [2, 12, 35, 90])
def test_text_is_upright_and_no_line_crosses_it(radius):
    for angle in map(math.radians, range(0, 360, 45)):
        radii = [DIMENSIONER.radius(TEXT, CENTRE, radius, angle, **style) for style in STYLES]
        for dimension in [*radii, DIMENSIONER.diameter(TEXT, CENTRE, radius, angle)]:
            assert not [f for f in inspect(page_of(radius, dimension)) if f.fault is Fault.TEXT_CROSSED]
            assert -math.pi / 2 < dimension.parts[-1].parts[0].angle <= math.pi / 2 + 1e-9


@pytest.mark.parametrize(("kind", "size"), [("radius", 12.5), ("diameter", 25)])
def test_cad_measures_the_true_size(kind, size):
    page = page_of(50, getattr(DIMENSIONER, kind)(TEXT, CENTRE, 50, 2.0))
    (saved,) = ezdxf.read(io.StringIO(dxf_bytes(page, "plain").decode())).modelspace().query("DIMENSION")
    assert saved.dxf.defpoint.distance(saved.dxf.defpoint4) * saved.override()["dimlfac"] == pytest.approx(size)
    assert saved.dxf.text == "rb1 = 12,5 мм"
