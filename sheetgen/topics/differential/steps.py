"""The worked arithmetic of a differential, by section of the note."""

from dataclasses import dataclass

from sheetgen.base.units import Unit, rpm_of
from sheetgen.formula.calculation import PI, Quantity, call, worked
from sheetgen.topics.differential.solution import DifferentialSolution


@dataclass(frozen=True)
class Working:
    given: list[Quantity]
    drive: list[str]
    turn: list[str]
    wheels: list[str]
    velocities: list[str]
    check: str
    planet: str
    bend: list[Quantity]
    """What the plan of the turn shows; empty on a straight road."""
    inner: Quantity
    outer: Quantity


def work_through(car: DifferentialSolution) -> Working:
    base, track = Quantity("L", car.base, Unit.METRE), Quantity("d", car.track, Unit.METRE)
    tyre, steering = Quantity("r", car.wheel_radius, Unit.METRE), Quantity("β", car.steering, Unit.DEGREE)
    case = Quantity("ω_2", car.case, Unit.OMEGA)
    inner, outer = (Quantity(f"ω_{n}", w, Unit.OMEGA) for n, w in zip("78", car.wheels(car.steering), strict=True))
    teeth = {
        n: Quantity(f"z_{n}", z)
        for n, z in (*zip("12", car.final_drive, strict=False), *zip("35", car.bevels, strict=False))
    }
    speed, drive = _drive(car, case, tyre, teeth)
    bend, turn, found = steering, [], []
    if car.inner_radius:
        near, middle = (
            Quantity("ρ", car.inner_radius, Unit.METRE),
            Quantity("R", car.inner_radius + car.track / 2, Unit.METRE),
        )
        if car.turn_key == "radius":
            bend, turn = middle, [worked(near, middle - track / 2), worked(steering, call("arctan", base / near))]
        else:
            turn = [worked(near, base / call("tan", steering)), worked(middle, near + track / 2)]
        other = Quantity("β_{10}", car.outer_steering, Unit.DEGREE)
        turn.append(worked(other, call("arctan", base / (near + track))))
        found = [near, steering, other]
    spread = track * call("tan", steering)
    planet = ""
    if car.planet is not None:
        planet = worked(Quantity("ω_{32}", car.planet, Unit.OMEGA), (outer - case) * teeth["5"] / teeth["3"])
    return Working(
        given=[base, track, tyre, bend, speed, *teeth.values()],
        drive=drive,
        turn=turn,
        wheels=[
            worked(inner, 2 * base * case / (2 * base + spread)),
            worked(outer, 2 * (base + spread) * case / (2 * base + spread)),
        ],
        velocities=[
            worked(Quantity(f"v_{name}", omega.value * car.wheel_radius, Unit.VELOCITY), omega * tyre)
            for name, omega in (("7", inner), ("8", outer))
        ],
        check=worked(case, (inner + outer) / 2),
        planet=planet,
        bend=found,
        inner=inner,
        outer=outer,
    )


def _drive(
    car: DifferentialSolution, case: Quantity, tyre: Quantity, teeth: dict[str, Quantity]
) -> tuple[Quantity, list[str]]:
    """The speed that was given, and the steps between it and the case."""
    shaft = case if car.pinion is None else Quantity("ω_1", car.pinion, Unit.OMEGA)
    if car.drive_key == "velocity":
        velocity = Quantity("v", car.case * car.wheel_radius, Unit.VELOCITY)
        back = [worked(shaft, case * teeth["2"] / teeth["1"])] if car.final_drive else []
        return velocity, [worked(case, velocity / tyre), *back]
    onward = [worked(case, shaft * teeth["1"] / teeth["2"])] if car.final_drive else []
    if car.drive_key == "omega":
        return shaft, onward
    rpm = Quantity("n" + shaft.symbol[1:], rpm_of(shaft.value), Unit.RPM)
    return rpm, [worked(shaft, PI * rpm / 30), *onward]
