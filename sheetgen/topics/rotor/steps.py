"""The polygons and the worked arithmetic of balancing, which the sheet and the note both read."""

from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.base.units import Unit, rpm_of
from sheetgen.base.words import Words
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import PI, Expression, Quantity, call, segment, signed_sum, worked
from sheetgen.formula.symbols import Symbol
from sheetgen.note.data import Datum
from sheetgen.topics.drives.steps import Working
from sheetgen.topics.rotor.permitted import Permitted
from sheetgen.topics.rotor.solution import Mass, RotorSolution, moment, resultant

UNBALANCE, MOMENT = "rotor.kg_m", Unit.INERTIA
GRAM, FINE_UNBALANCE = "rotor.g", "rotor.g_mm"


@dataclass(frozen=True)
class Polygon:
    """Vectors laid head to tail; the last one closes the figure."""

    name: str
    unit: str
    sides: tuple[tuple[Symbol, complex], ...]

    @property
    def reach(self) -> float:
        return max(abs(vector) for _, vector in self.sides)

    @property
    def equation(self) -> str:
        return " + ".join(symbol.vector for symbol, _ in self.sides) + " = 0"

    @property
    def letter(self) -> str:
        return self.sides[0][0].letter

    def closing(self, scale: Scale) -> list[str]:
        """The closing side's length on the sheet, and the value that it stands for."""
        symbol, vector = self.sides[-1]
        length = segment(f"[{symbol}]", abs(vector) * scale.factor)
        return [str(length), worked(symbol.of(abs(vector), self.unit), scale.from_paper(length))]


def polygons(rotor: RotorSolution) -> dict[str, Polygon]:
    """Those that have anything to draw."""
    unbalances = [(Symbol("D", mass.name), mass.unbalance) for mass in rotor.masses]
    found = [Polygon("static", UNBALANCE, (*unbalances, (Symbol("D", "k"), -resultant(rotor.masses))))]
    if len(rotor.counterweights) == 2:
        first, second = rotor.counterweights
        weights = [(Symbol("D", mass.name), mass.unbalance) for mass in (second, first)]
        found += [
            _moments("moments", "", (*rotor.masses, second), first.z),
            Polygon("unbalances", UNBALANCE, (*unbalances, *weights)),
            _moments("check", "'", (*rotor.masses, first), second.z),
        ]
    return {polygon.name: polygon for polygon in found if polygon.reach > 1e-9}


def _moments(name: str, mark: str, masses: Sequence[Mass], about: float) -> Polygon:
    return Polygon(name, MOMENT, tuple((Symbol("M", m.name, mark), (m.z - about) * m.unbalance) for m in masses))


def data(mass: Mass) -> dict[str, Quantity]:
    values = (("m", mass.mass, Unit.KILOGRAM), ("e", mass.radius, Unit.METRE), ("φ", mass.angle, Unit.DEGREE))
    derived = (("z", mass.z, Unit.METRE), ("D", mass.mass * mass.radius, UNBALANCE))
    return {letter: Symbol(letter, mass.name).of(value, unit) for letter, value, unit in (*values, *derived)}


def unbalance_steps(rotor: RotorSolution) -> list[str]:
    return [worked(own["D"], own["m"] * own["e"]) for own in map(data, rotor.masses)]


def _arm_moment(mass: Mass, about: Quantity) -> tuple[Quantity, Expression]:
    own = data(mass)
    product = own["D"] * (own["z"] - about)
    return Symbol("M", mass.name).of(product.evaluate(), MOMENT), product


def moment_steps(rotor: RotorSolution) -> list[str]:
    return [worked(*_arm_moment(mass, data(rotor.counterweights[0])["z"])) for mass in rotor.masses]


def _projected(sizes: Sequence[Expression], masses: Sequence[Mass]) -> list[Expression]:
    pairs = list(zip(sizes, masses, strict=True))
    return [signed_sum((1, size * call(f, data(mass)["φ"])) for size, mass in pairs) for f in ("cos", "sin")]


def _components(symbol: Symbol, vector: complex, unit: str) -> list[Quantity]:
    return [Symbol(symbol.letter, symbol.lower + a).of(v, unit) for a, v in (("x", vector.real), ("y", vector.imag))]


def _vector_steps(symbol: Symbol, vector: complex, unit: str, formulas: Sequence[Expression]) -> list[str]:
    x, y = _components(symbol, vector, unit)
    size = worked(symbol.of(abs(vector), unit), call("sqrt", x**2 + y**2))
    return [worked(x, formulas[0]), worked(y, formulas[1]), size]


def resultant_steps(rotor: RotorSolution) -> list[str]:
    formulas = _projected([data(mass)["D"] for mass in rotor.masses], rotor.masses)
    return _vector_steps(Symbol("D"), resultant(rotor.masses), UNBALANCE, formulas)


def main_moment_steps(rotor: RotorSolution) -> list[str]:
    sizes = [_arm_moment(mass, data(rotor.counterweights[0])["z"])[0] for mass in rotor.masses]
    return _vector_steps(Symbol("M"), moment(rotor.masses, rotor.plane), MOMENT, _projected(sizes, rotor.masses))


def counterweight_steps(rotor: RotorSolution, index: int) -> list[str]:
    """A counterweight that is not needed has only the steps that show it."""
    weight, last = rotor.counterweights[index], rotor.counterweights[-1]
    own, symbol = data(weight), Symbol("D", weight.name)
    totals = _components(Symbol("D"), resultant(rotor.masses), UNBALANCE)
    if index:
        span = own["z"] - data(rotor.counterweights[0])["z"]
        formulas = [-(part / span) for part in _components(Symbol("M"), moment(rotor.masses, rotor.plane), MOMENT)]
    elif weight is last:
        formulas = [-total for total in totals]
    else:
        others = _components(Symbol("D", last.name), resultant([last]), UNBALANCE)
        formulas = [-(total + other) for total, other in zip(totals, others, strict=True)]
    steps = _vector_steps(symbol, resultant([weight]), UNBALANCE, formulas)
    if not weight.unbalance:
        return steps
    sought, known = "me" if rotor.radius_given[index] else "em"
    angle = _angle(weight.angle, *_components(symbol, resultant([weight]), UNBALANCE))
    return [*steps, worked(own["φ"], angle), worked(own[sought], own["D"] / own[known])]


def _angle(degrees: float, x: Quantity, y: Quantity) -> Expression:
    """Measured from the nearest axis, where the tangent is small."""
    nearest = 90 * round(degrees / 90)
    axis = Quantity(f"{nearest}°", nearest, Unit.DEGREE)
    if nearest % 180:
        return axis - call("arctan", x / y)
    return axis + call("arctan", y / x) if nearest else call("arctan", y / x)


def force_steps(rotor: RotorSolution) -> list[str]:
    if rotor.omega is None:
        return []
    omega = Quantity("ω", rotor.omega, Unit.OMEGA)
    force = omega**2 * Quantity("D", abs(resultant(rotor.masses)))
    couple = omega**2 * Quantity("M", abs(moment(rotor.masses, rotor.plane)))
    return [
        worked(omega, PI * Quantity("n", rpm_of(rotor.omega)) / 30),
        worked(Quantity(r"F_{\word{rotor.inertia}}", force.evaluate(), Unit.NEWTON), force),
        worked(Quantity(r"M_{\word{rotor.inertia}}", couple.evaluate(), Unit.MOMENT), couple),
    ]


def bearing_steps(rotor: RotorSolution) -> list[str]:
    """The main vector and moment, known about the first plane, shared between the bearings."""
    if rotor.omega is None or not rotor.bearings:
        return []
    omega, plane = Quantity("ω", rotor.omega), data(rotor.counterweights[0])["z"]
    unbalance = _components(Symbol("D"), resultant(rotor.masses), UNBALANCE)
    couple = _components(Symbol("M"), moment(rotor.masses, rotor.plane), MOMENT)
    a, b = (Quantity(f"z_{name}", z) for name, z in zip("AB", rotor.bearings, strict=True))
    steps = []
    for name, own, other, force in zip("AB", (a, b), (b, a), rotor.bearing_forces(rotor.masses), strict=True):
        shares = [
            omega**2 * ((m + d * (plane - other)) / (own - other)) for m, d in zip(couple, unbalance, strict=True)
        ]
        steps += _vector_steps(Symbol("F", name), force, Unit.NEWTON, shares)
    return steps


def permitted_working(words: Words, permitted: Permitted | None, planes: int) -> tuple[Working, list[Datum]]:
    """With the data that it starts from. Kilograms times micrometres are gram-millimetres."""
    work = Working()
    if permitted is None:
        return work, []
    work.begin("permitted")
    given = {"rotor_mass": work.state("mass", "m", permitted.mass, Unit.KILOGRAM, 6)}
    shift = work.state("shift", "[e]", 1e6 * permitted.eccentricity, "rotor.um")
    if permitted.grade and permitted.omega:
        given["grade"] = Quantity("G", permitted.grade, "mm_per_s")
        given["rpm"] = Quantity("n", rpm_of(permitted.omega), Unit.RPM, 6)
        omega = work.derive("omega", "ω", permitted.omega, Unit.OMEGA, PI * given["rpm"] / 30)
        work.show("shift", 1000 * given["grade"] / omega)
    else:
        given["eccentricity"] = shift
    whole = work.derive("whole", "[D]", 1e6 * permitted.unbalance, FINE_UNBALANCE, work["mass"] * shift)
    work.values["share"] = work.derive("share", "[D]_1", None, FINE_UNBALANCE, whole / 2) if planes == 2 else whole
    return work, [Datum(words(f"rotor.given.{name}"), value) for name, value in given.items()]


def tolerance_steps(rotor: RotorSolution, norm: Working) -> list[str]:
    """By how much each counterweight's mass may be out before it leaves more than its plane is permitted."""
    steps = []
    for weight in (weight for weight in rotor.counterweights if weight.unbalance and rotor.permitted):
        error = norm["share"] / Quantity(f"e_{{{weight.name}}}", 1e3 * weight.radius, Unit.MILLIMETRE)
        steps.append(worked(Quantity(f"Δm_{{{weight.name}}}", error.evaluate(), GRAM), error))
    return steps
