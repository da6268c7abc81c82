"""The worked arithmetic of the note, by the textbook's formulas. `worked` holds each to the solution's value."""

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import PI, Expression, Quantity, call, worked
from sheetgen.topics.gears.limits import reached_rolls
from sheetgen.topics.gears.pair import Pair
from sheetgen.topics.gears.quantities import Quantities, WheelQuantities, factor, size

Lines = list[str]


class Steps:
    """Each method is one step of templates/<language>/gears.j2."""

    def __init__(self, pair: Pair, values: Quantities) -> None:
        self._pair, self._values = pair, values
        self._pinion, self._wheel = values.wheels
        self._external = [wheel for wheel in values.wheels if not wheel.is_ring]
        self._tooth_sum = self._sum(self._wheel.teeth, self._pinion.teeth)

    def _sum(self, first: Expression, second: Expression) -> Expression:
        return first - second if self._pair.design.internal else first + second

    def ratio(self) -> Lines:
        quotient = self._wheel.teeth / self._pinion.teeth
        return [worked(self._values.ratio, quotient if self._wheel.is_ring else -quotient)]

    def least_shifts(self) -> Lines:
        v = self._values
        sine, depths, shifts = call("sin", v.face_angle), [], []
        for w in self._external:
            depth = self._mate(w).addendum + v.clearance - w.rounding * (1 - call("sin", v.angle))
            depths.append(worked(w.straight_depth, depth))
            below = 2 * call("cos", v.helix) if v.helix.value else 2
            shifts.append(worked(w.least_shift, w.straight_depth - w.teeth * sine**2 / below))
        return [*dict.fromkeys(depths), *shifts]

    def _mate(self, wheel: WheelQuantities) -> WheelQuantities:
        return self._values.wheels[2 - wheel.number]

    def transverse(self) -> Lines:
        v, cosine = self._values, call("cos", self._values.helix)
        return [
            worked(v.face_module, v.module / cosine),
            worked(v.face_angle, call("arctan", call("tan", v.angle) / cosine)),
        ]

    def overlap(self) -> Lines:
        v = self._values
        total = factor("ε_γ", v.contact_ratio.value + v.overlap_ratio.value)
        return [
            worked(v.overlap_ratio, v.width * call("sin", v.helix) / (PI * v.module)),
            worked(total, v.contact_ratio + v.overlap_ratio),
        ]

    def action_angles(self) -> Lines:
        v = self._values
        return [
            worked(w.action_angle, v.contact_ratio * Quantity("360°", 360, Unit.DEGREE) / w.teeth) for w in v.wheels
        ]

    def first_shift(self) -> Lines:
        total, second = self._values.shift_sum, self._wheel.shift
        return [worked(self._pinion.shift, second - total if self._wheel.is_ring else total - second)]

    def reference_distance(self) -> Lines:
        v = self._values
        return [worked(v.reference_distance, v.face_module * self._tooth_sum / 2)]

    def fitting(self) -> Lines:
        v = self._values
        gain = call("inv", v.working_angle) - call("inv", v.face_angle)
        return [
            worked(v.working_angle, call("arccos", v.reference_distance * call("cos", v.face_angle) / v.distance)),
            worked(v.shift_sum, self._tooth_sum * gain / (2 * call("tan", v.angle))),
        ]

    def second_shift(self) -> Lines:
        total, first = self._values.shift_sum, self._pinion.shift
        return [worked(self._wheel.shift, total + first if self._wheel.is_ring else total - first)]

    def working_angle(self) -> Lines:
        v = self._values
        return [
            worked(v.shift_sum, self._sum(self._wheel.shift, self._pinion.shift)),
            worked(
                v.working_involute, call("inv", v.face_angle) + 2 * v.shift_sum * call("tan", v.angle) / self._tooth_sum
            ),
        ]

    def distance(self) -> Lines:
        v = self._values
        return [worked(v.distance, v.reference_distance * call("cos", v.face_angle) / call("cos", v.working_angle))]

    def spread(self) -> Lines:
        v = self._values
        spread = worked(v.spread, (v.distance - v.reference_distance) / v.module)
        return [spread] if self._wheel.is_ring else [spread, worked(v.shortening, v.shift_sum - v.spread)]

    def reference_circles(self) -> Lines:
        v = self._values
        lines = [worked(w.radius, v.face_module * w.teeth / 2) for w in v.wheels]
        return lines + [worked(w.base, w.radius * call("cos", v.face_angle)) for w in v.wheels]

    def working_circles(self) -> Lines:
        return [worked(w.working, w.base / call("cos", self._values.working_angle)) for w in self._values.wheels]

    def root_circles(self) -> Lines:
        v = self._values
        return [
            worked(w.root, w.radius + v.module * (self._mate(w).addendum + v.clearance + w.shift))
            if w.is_ring
            else worked(w.root, w.radius - v.module * (self._mate(w).addendum + v.clearance - w.shift))
            for w in v.wheels
        ]

    def tip_circles(self) -> Lines:
        return [worked(wheel.tip, self._tip(wheel)) for wheel in self._values.wheels]

    def _tip(self, wheel: WheelQuantities) -> Expression:
        v = self._values
        if wheel.is_ring:
            nominal = wheel.radius - v.module * (wheel.addendum - wheel.shift)
            return nominal + v.ring_trim if v.ring_trim.value else nominal
        height = wheel.addendum + wheel.shift
        return wheel.radius + v.module * (height if self._wheel.is_ring else height - v.shortening)

    def pitches(self) -> Lines:
        v = self._values
        return [worked(v.pitch, PI * v.face_module), worked(v.base_pitch, v.pitch * call("cos", v.face_angle))]

    def thicknesses(self) -> Lines:
        v, lines = self._values, []
        for wheel in v.wheels:
            gain = 2 * wheel.shift * call("tan", v.angle)
            lines.append(worked(wheel.thickness, v.face_module * (PI / 2 - gain if wheel.is_ring else PI / 2 + gain)))
        return lines

    def tip_angles(self) -> Lines:
        return [worked(w.tip_angle, call("arccos", w.base / w.tip)) for w in self._values.wheels]

    def tip_thicknesses(self) -> Lines:
        v, lines = self._values, []
        for w in v.wheels:
            half, at_pitch, at_tip = w.thickness / (2 * w.radius), call("inv", v.face_angle), call("inv", w.tip_angle)
            angle = half - at_pitch + at_tip if w.is_ring else half + at_pitch - at_tip
            lines.append(worked(w.tip_thickness, 2 * w.tip * angle))
        return lines + [worked(w.relative_tip, w.tip_thickness / v.face_module) for w in v.wheels]

    def line(self) -> Lines:
        v = self._values
        return [worked(v.line, v.distance * call("sin", v.working_angle))]

    def _reached(self) -> list[Quantity]:
        return [size(f"ρ_{{p{number}}}", roll, 4) for number, roll in enumerate(reached_rolls(self._pair), 1)]

    def reached_points(self) -> Lines:
        line = self._values.line
        first, second = (w.base * call("tan", w.tip_angle) for w in self._values.wheels)
        formulas = (second - line, line + first) if self._wheel.is_ring else (line - second, line - first)
        return [worked(result, formula) for result, formula in zip(self._reached(), formulas, strict=True)]

    def limit_points(self) -> Lines:
        v = self._values
        sine = call("sin", v.face_angle)
        return [
            worked(
                size(f"ρ_{{l{w.number}}}", self._pair.wheels[w.number - 1].limit_roll, 4),
                w.radius * sine - v.module * (w.straight_depth - w.shift) / sine,
            )
            for w in self._external
        ]

    def contact_ratio(self, is_cut_short: bool) -> Lines:
        v = self._values
        if is_cut_short:
            return [
                worked(v.active, v.end.rolls[0] - v.start.rolls[0]),
                worked(v.contact_ratio, v.active / v.base_pitch),
            ]
        first, second = (
            w.teeth / (2 * PI) * (call("tan", w.tip_angle) - call("tan", v.working_angle)) for w in v.wheels
        )
        return [worked(v.contact_ratio, self._sum(first, second)), worked(v.active, v.contact_ratio * v.base_pitch)]

    def root_sliding(self) -> Lines:
        start, end, first, second = self._values.start.rolls, self._values.end.rolls, self._pinion, self._wheel
        return [
            worked(first.root_sliding, 1 - start[1] * first.teeth / (start[0] * second.teeth)),
            worked(second.root_sliding, 1 - end[0] * second.teeth / (end[1] * first.teeth)),
        ]

    def reduced_sliding(self) -> Lines:
        sliding = self._wheel.root_sliding
        reduced = factor(r"λ'_{2\max}", sliding.value / self._pair.ratio)
        return [worked(reduced, sliding * self._pinion.teeth / self._wheel.teeth)]

    def pole_pressure(self) -> Lines:
        v = self._values
        below = self._pinion.teeth * self._wheel.teeth * call("cos", v.face_angle) * call("tan", v.working_angle)
        return [worked(v.pole.pressure, 2 * self._tooth_sum / below)]
