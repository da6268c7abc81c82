"""The named values of a pair. The sheet and the note both print these, so they cannot disagree."""

import math
from dataclasses import dataclass

from sheetgen.base.units import Unit
from sheetgen.documents.desk import GIVEN_DIGITS
from sheetgen.formula.calculation import Quantity
from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.pair import Pair

SIZE_DIGITS = 5


def size(symbol: str, value: Values, digits: int = SIZE_DIGITS) -> Quantity:
    return Quantity(symbol, float(value), Unit.MILLIMETRE, digits)


def angle(symbol: str, radians: Values, digits: int = SIZE_DIGITS) -> Quantity:
    return Quantity(symbol, math.degrees(radians), Unit.DEGREE, digits)


def factor(symbol: str, value: Values) -> Quantity:
    return Quantity(symbol, float(value))


class WheelQuantities:
    def __init__(self, pair: Pair, number: int) -> None:
        wheel, module = pair.wheels[number - 1], pair.design.face_module
        self.number, self.is_ring = number, wheel.is_ring
        design, own = pair.design, str(number) if pair.design.addenda else ""
        self.addendum = factor(f"h_{{a{own}}}^*" if own else "h_a^*", design.addendum(number - 1))
        self.straight_depth = factor(f"h_{{l{own}}}^*" if own else "h_l^*", wheel.rack.straight_depth)
        self.rounding = factor("ρ_f^*", wheel.rack.tip_radius)
        self.action_angle = angle(f"φ_{{α{number}}}", (pair.active[1] - pair.active[0]) / wheel.base_radius, 4)
        self.pitch_angle = angle(f"τ_{number}", wheel.pitch_angle, 4)
        self.teeth = factor(f"z_{number}", wheel.teeth)
        self.shift = factor(f"x_{number}", wheel.shift)
        self.least_shift = factor(rf"x_{{{number}\min}}", wheel.least_shift)
        self.radius = size(f"r_{number}", wheel.radius)
        self.base = size(f"r_{{b{number}}}", wheel.base_radius)
        self.working = size(f"r_{{w{number}}}", wheel.working_radius)
        self.tip = size(f"r_{{a{number}}}", wheel.tip_radius)
        self.root = size(f"r_{{f{number}}}", wheel.root_radius)
        self.height = size(f"h_{number}", abs(wheel.tip_radius - wheel.root_radius), 4)
        self.tip_angle = angle(f"α_{{a{number}}}", wheel.profile_angle(wheel.tip_radius))
        self.thickness = size(f"s_{number}", wheel.thickness(wheel.radius), 4)
        self.tip_thickness = size(f"s_{{a{number}}}", wheel.tip_thickness, 4)
        self.relative_tip = factor(f"s_{{a{number}}}^*", wheel.tip_thickness / module)
        self.root_sliding = factor(rf"λ_{{{number}\max}}", pair.root_sliding[number - 1])


@dataclass(frozen=True)
class Station:
    """A place on the line of action."""

    name: str
    rolls: tuple[Quantity, Quantity]
    sliding: tuple[Quantity, Quantity]
    pressure: Quantity


def station(pair: Pair, name: str, roll: Values) -> Station:
    first, second = pair.sliding(roll)
    return Station(
        name,
        (size(f"ρ_{{1{name}}}", roll, 4), size(f"ρ_{{2{name}}}", pair.mate_roll(roll), 4)),
        (factor(f"λ_{{1{name}}}", first), factor(f"λ_{{2{name}}}", second)),
        factor(f"θ_{{{name}}}", pair.pressure(roll)),
    )


class Quantities:
    def __init__(self, pair: Pair) -> None:
        design, rack = pair.design, pair.design.rack
        self.wheels = (WheelQuantities(pair, 1), WheelQuantities(pair, 2))
        self.module = size("m", design.module, GIVEN_DIGITS)
        self.angle = angle("α", rack.angle)
        self.helix = angle("β", rack.helix)
        self.face_module = size("m_t", design.face_module) if rack.helix else self.module
        self.face_angle = angle("α_t", rack.face_angle) if rack.helix else self.angle
        self.width = size("b", design.width)
        self.overlap_ratio = factor("ε_β", design.overlap_ratio)
        self.addenda = [wheel.addendum for wheel in self.wheels[: 2 if design.addenda else 1]]
        self.addendum = factor("h_a^*", rack.addendum)
        self.clearance = factor("c^*", rack.clearance)
        self.rounding = factor("ρ_f^*", rack.tip_radius)
        self.straight_depth = factor("h_l^*", rack.straight_depth)
        self.ratio = factor("u_{12}", -design.sign * pair.ratio)
        self.shift_sum = factor("x_d" if design.internal else "x_Σ", pair.shift_sum)
        self.reference_distance = size("a", design.reference_distance)
        self.working_involute = Quantity(r"\inv α_w", float(pair.working_involute), digits=SIZE_DIGITS)
        self.working_angle = angle("α_w", pair.working_angle)
        self.distance = size("a_w", pair.centre_distance)
        self.spread = factor("y", pair.spread)
        self.shortening = factor("Δy", pair.shortening)
        self.ring_trim = size("Δr", pair.ring_trim, 4)
        self.pitch = size("p", math.pi * design.face_module)
        self.base_pitch = size("p_b", pair.base_pitch, 4)
        self.line = size("g", pair.line_length)
        self.active = size("g_α", pair.active[1] - pair.active[0], 4)
        self.contact_ratio = factor("ε_α", pair.contact_ratio)
        self.start = station(pair, "A", pair.active[0])
        self.pole = station(pair, "P", pair.pole_roll)
        self.end = station(pair, "B", pair.active[1])
