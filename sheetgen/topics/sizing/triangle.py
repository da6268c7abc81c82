"""The triangle AC₁C₂ of the crank's pivot and the two extreme places of the rod's far end.

Its sides are l + r, l − r and the stroke H, its angle at A is θ, and its height over C₁C₂ is e.
The slider-crank and the crank-rocker are both sized by it.
"""

from sheetgen.base.geometry import circumcentre, cross, unit
from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Quantity, call
from sheetgen.topics.sizing.design import Places
from sheetgen.topics.sizing.steps import Derivation

CRANK, ROD = "l_{AB}", "l_{BC}"
Lengths = tuple[Quantity, Quantity]


def by_ratio(work: Derivation, stroke: Quantity, overlap: Quantity, ratio: Quantity) -> Lengths:
    work.because("cosine_rule")
    root = call("sqrt", (ratio * call("sin", overlap / 2)) ** 2 + call("cos", overlap / 2) ** 2)
    crank = work.find(CRANK, stroke / (2 * root))
    return crank, work.find(ROD, ratio * crank)


def by_rod(work: Derivation, stroke: Quantity, overlap: Quantity, rod: Quantity) -> Lengths:
    work.because("cosine_rule")
    root = call("sqrt", stroke**2 - (2 * rod * call("sin", overlap / 2)) ** 2)
    return work.find(CRANK, root / (2 * call("cos", overlap / 2))), rod


def by_crank(work: Derivation, stroke: Quantity, overlap: Quantity, crank: Quantity) -> Lengths:
    work.because("cosine_rule")
    root = call("sqrt", stroke**2 - (2 * crank * call("cos", overlap / 2)) ** 2)
    return crank, work.find(ROD, root / (2 * call("sin", overlap / 2)))


def by_height(work: Derivation, stroke: Quantity, overlap: Quantity, height: Quantity) -> Lengths:
    work.because("cosine_and_area")
    tangent = call("tan", overlap / 2)
    crank = work.find(CRANK, call("sqrt", stroke**2 - 2 * stroke * height * tangent) / 2)
    return crank, work.find(ROD, call("sqrt", stroke**2 + 2 * stroke * height / tangent) / 2)


def height_of(work: Derivation, stroke: Quantity, overlap: Quantity, lengths: Lengths) -> Quantity:
    crank, rod = lengths
    work.because("area")
    return work.find("e", (rod**2 - crank**2) * call("sin", overlap) / stroke)


def overlap_of(work: Derivation, stroke: Quantity, lengths: Lengths) -> Quantity:
    crank, rod = lengths
    sine = call("sqrt", call("abs", stroke**2 - 4 * crank**2) / (4 * (rod**2 - crank**2)))
    return work.find("θ", 2 * call("arcsin", sine), Unit.DEGREE)


def extremes(far: complex, near: complex, crank: float) -> tuple[Places, Places]:
    """With A at the origin: the crank and the rod stretched out, and folded."""
    return {"B": crank * unit(far), "C": far}, {"B": -crank * unit(near), "C": near}


def locus(far: complex, near: complex) -> complex | None:
    """The centre of the circle through A, C₁ and C₂; None where they lie on one line."""
    is_flat = abs(cross(far, near)) < 1e-9 * abs(far) * abs(near)
    return None if is_flat else circumcentre(0j, far, near)
