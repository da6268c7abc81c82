"""The worked arithmetic of the cam's chapter. Each formula is the textbook's, and is checked against the solver."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import HALF_TURN, PI, Expression, Quantity, call, signed_sum, worked
from sheetgen.topics.cam.feasibility import CURVATURE_SHARE, RADIUS_SHARE, advised_roller
from sheetgen.topics.cam.forces import Drive
from sheetgen.topics.cam.keys import Kind
from sheetgen.topics.cam.motion import Phase
from sheetgen.topics.cam.notation import Notation, angle, indexed, length
from sheetgen.topics.cam.sizing import hollowness, least_size, needed_height

Context = dict[str, Any]

_FORMULAS = {
    "cosine": r"f(k) = \frac{1 - \cos πk}{2}",
    "sine": r"f(k) = k - \frac{\sin 2πk}{2π}",
    "parabolic": r"f(k) = 2k^2\;(k ≤ 0.5);\quad f(k) = 1 - 2(1 - k)^2\;(k > 0.5)",
    "linear": "f(k) = k",
    "polynomial": "f(k) = 10k^3 - 15k^4 + 6k^5",
}
_FIRST_PART, _SECOND_PART = r"\;(k ≤ k_1);\quad ", r"\;(k > k_1)"
_UNEQUAL_FORMULAS = {
    name: f"f(k) = {first}{_FIRST_PART}f(k) = {second}{_SECOND_PART}"
    for name, first, second in (
        ("cosine", r"k_1(1 - \cos \frac{πk}{2k_1})", r"k_1 + (1 - k_1)\,\sin \frac{π(k - k_1)}{2(1 - k_1)}"),
        ("sine", r"k - \frac{k_1}{π}\,\sin \frac{πk}{k_1}", r"k + \frac{1 - k_1}{π}\,\sin \frac{π(k - k_1)}{1 - k_1}"),
        ("parabolic", r"\frac{k^2}{k_1}", r"1 - \frac{(1 - k)^2}{1 - k_1}"),
    )
}
_PER_METRE = Quantity("10^{-3}", 1e-3)


def _sum(*terms: tuple[float, Expression]) -> Expression:
    """A signed sum that leaves out the terms whose sign is 0."""
    return signed_sum(term for term in terms if term[0])


def _listing(quantities: Iterable[Quantity]) -> str:
    return "; ".join(f"${quantity}$" for quantity in quantities)


class _Position:
    """The mechanism at one angle, as quantities."""

    def __init__(self, notation: Notation, at: float) -> None:
        self.notation, self.cam = notation, notation.solution.cam
        self.pose = pose = self.cam.at_one(at)
        self.phi = Quantity("φ", round(math.degrees(at), 7), Unit.DEGREE)
        self.s = self.size("s", pose.travel[0])
        self.ds = replace(self.size("s'", pose.velocity[0]), unit="cam.mm_rad")
        self.d2s = replace(self.size("s''", pose.acceleration[0]), unit="cam.mm_rad2")
        self.theta = angle("θ", round(pose.pressure_angle[0], 9))
        # 1 for a rocker that turns with the cam on the rise, and −1 for one that turns against it.
        self.together = self.cam.sense * self.cam.follower.turn
        if arm := self.cam.follower.arm:
            self.gamma = angle("γ", self.cam.arm_angle + pose.travel[0] / arm)

    def size(self, symbol: str, metres: float) -> Quantity:
        return length(symbol, float(metres) if abs(metres) > 1e-7 * self.cam.motion.stroke else 0.0)

    def state(self, *more: Quantity) -> str:
        return _listing([self.phi, self.s, self.ds, *([self.gamma] if self.together else []), *more])

    @property
    def legs(self) -> tuple[Expression, Expression]:
        """Along and across the follower's path: the legs of the triangle that holds the pressure angle."""
        n = self.notation
        if self.together:
            aside = n.placement * call("cos", self.gamma)
            return n.placement * call("sin", self.gamma), _sum(
                (1, self.ds), (self.together, aside), (-self.together, n.arm)
            )
        return n.height + self.s, self.ds - n.placement if self.cam.placement else self.ds

    def pressure_line(self) -> str:
        along, across = self.legs
        return worked(self.theta, call("arctan", across / along))

    def curvature_lines(self) -> list[str]:
        p, q = (Quantity(name, leg.evaluate(), Unit.MILLIMETRE) for name, leg in zip("pq", self.legs, strict=True))
        terms = [(1.0, p**2), (1.0, q * (q + self.ds)), (-1.0, p * self.d2s)]
        if self.together:
            terms.append((-self.together, q * replace(self.ds, symbol="(s')") ** 2 / self.notation.arm))
        lines = [worked(*pair) for pair in zip((p, q), self.legs, strict=True)]
        return [*lines, worked(self.notation.sharpest, (p**2 + q**2) ** 1.5 / signed_sum(terms))]

    def profile_lines(self) -> list[str]:
        n, pose, sense, kind = self.notation, self.pose, self.cam.sense, self.cam.follower.kind
        x, y = self.size("x_K", pose.contact[0].real), self.size("y_K", pose.contact[0].imag)
        offset = sense * bool(self.cam.placement)
        if kind is Kind.FLAT:
            fixed = _sum((sense, self.ds)), n.height + self.s
        elif kind is Kind.ROCKER:
            turn, tilt = self.cam.follower.turn, _sum((1, self.gamma), (self.together, self.theta))
            fixed = (
                _sum((turn, n.arm * call("sin", self.gamma)), (-turn, n.roller * call("cos", tilt))),
                n.placement - n.arm * call("cos", self.gamma) - n.roller * call("sin", tilt),
            )
        else:
            fixed = (
                _sum((offset, n.placement), (sense * kind.rolls, n.roller * call("sin", self.theta))),
                _sum((1, n.height), (1, self.s), (-kind.rolls, n.roller * call("cos", self.theta))),
            )
        cos, sin = call("cos", self.phi), call("sin", self.phi)
        return [
            worked(x, fixed[0]),
            worked(y, fixed[1]),
            worked(self.size("x", pose.profile[0].real), _sum((1, x * cos), (sense, y * sin))),
            worked(self.size("y", pose.profile[0].imag), _sum((1, y * cos), (-sense, x * sin))),
        ]


def _phase(notation: Notation, phase: Phase) -> Context:
    motion, law, word = notation.solution.cam.motion, phase.law, rf"\word{{cam.{phase.name}}}"
    degrees = notation.spans[1 - phase.direction]
    span, omega = Quantity(degrees.symbol, phase.span, Unit.RADIAN), notation.omega
    peaks, lines, real_lines = [], [], []
    for order, unit, letter, real_unit in (
        (1, "cam.mm_rad", "v", Unit.VELOCITY),
        (2, "cam.mm_rad2", "a", Unit.ACCELERATION),
    ):
        if value := motion.greatest(phase, order).value:
            primes = "'" * order
            factor = Quantity(rf"f{primes}_{{\max}}", value * phase.span**order / motion.stroke)
            peak = Quantity(rf"s{primes}_{{{word}\,\max}}", 1e3 * value, unit)
            in_metres = Quantity(peak.symbol, value)
            real = Quantity(rf"{letter}_{{{word}\,\max}}", value * abs(omega.value) ** order, real_unit)
            lines.append(worked(peak, factor * notation.stroke / (span if order == 1 else span**2)))
            if omega.value:
                speed = call("abs", omega) if omega.value < 0 else omega
                real_lines.append(worked(real, in_metres * (speed if order == 1 else omega**2)))
            peaks.append(factor)
    shock = motion.shock(phase)
    jumps = [joint.angle for joint in motion.joints if phase.start <= joint.angle <= phase.end and joint.shock == shock]
    share = Quantity("k_1", 1 / (1 + law.ratio))
    shares = np.linspace(0, 1, notation.solution.brief.divisions + 1)
    knots = [*(piece.start for piece in law.pieces), 1.0]
    return {
        "name": phase.name,
        "law": law.name,
        "repeated": phase.direction < 0 and law == motion.laws[0],
        "formula": (_FORMULAS if law.ratio == 1 else _UNEQUAL_FORMULAS).get(law.name),
        "pieces": [
            (start, end, *piece.derivative(np.array([start, end]), 2).round(9).tolist())
            for piece, (start, end) in zip(law.pieces, pairwise(knots), strict=True)
        ],
        "span": span,
        "peaks": _listing(peaks),
        "lines": lines + real_lines,
        "analogues": lines,
        "real": real_lines,
        "mirrors": phase.direction < 0 and law == motion.laws[0] and math.isclose(phase.span, motion.rise),
        "balance": law.balance if abs(law.balance - 1) > 1e-3 else None,
        "ratio": Quantity("ν", law.ratio) if law.ratio != 1 else None,
        "share": worked(share, 1 / (1 + Quantity("ν", law.ratio))),
        "samples": np.vstack([shares, law.at(shares)]).round(6).T.tolist(),
        "shock": shock.name.lower(),
        "jumps": [f"${angle('', at).measure}$" for at in dict.fromkeys(jumps)],
    }


def motion_steps(notation: Notation) -> Context:
    rise, far, fall, near = notation.spans
    lines = [worked(near, Quantity("360°", 360, Unit.DEGREE) - rise - far - fall)]
    if notation.solution.cam.follower.arm:
        lines.append(worked(notation.stroke, PI * notation.arm * notation.swing / HALF_TURN))
    timing, phases = notation.solution.brief.timing, notation.solution.cam.motion.phases
    return {
        "opening": lines,
        "phases": [_phase(notation, phase) for phase in phases],
        "crank_ratio": timing.crank_ratio if timing.follows_crank else 0,
        "strokes": {name: angle(indexed("φ", name), span) for name, span in timing.strokes.items()},
    }


def size_steps(notation: Notation) -> Context:
    brief, cam, n = notation.solution.brief, notation.solution.cam, notation
    least = None if brief.prime_radius else least_size(brief)
    exact = length("r_0", least[0]) if least else n.prime_radius
    found: Context = {"rounded": abs(exact.value - n.prime_radius.value) > 1e-6, "least": exact, "needs": []}
    if cam.follower.kind is Kind.FLAT:
        hollow = hollowness(cam.motion)
        at = _Position(n, hollow.angle)
        found |= {
            "state": _listing([at.phi, at.s, at.d2s]),
            "check": worked(n.sharpest, n.prime_radius + at.s + at.d2s),
        }
        found["convex"] = n.sharpest.value >= n.allowed_curvature.value * (1 - 1e-6)
        found["sizing"] = worked(exact, n.allowed_curvature - at.s - at.d2s) if least and hollow.value >= 0 else ""
        return found | {"closing": [worked(n.top_radius, n.prime_radius + n.stroke)]}
    a, r0 = n.placement, n.prime_radius
    if cam.follower.arm:
        top = call("sqrt", a**2 + n.arm**2 - 2 * a * n.arm * call("cos", n.arm_angle + n.swing))
        start = call("arccos", (a**2 + n.arm**2 - r0**2) / (2 * a * n.arm))
        return found | {"closing": [worked(n.arm_angle, start), worked(n.top_radius, top)]}
    if least:
        heights = []
        for phase, limit in zip(cam.motion.phases, brief.limits, strict=True):
            need = needed_height(brief, cam.placement, phase, limit)
            at, height = _Position(n, need.angle), length(rf"y_{{0\,\word{{cam.{phase.name}}}}}", need.value)
            line = worked(height, call("abs", at.legs[1]) / call("tan", n.limit(phase)) - at.s)
            found["needs"].append({"name": phase.name, "state": at.state(), "line": line})
            heights.append(height)
        height = max(heights, key=lambda one: one.value)
        found["sizing"] = worked(exact, call("sqrt", height**2 + a**2) if cam.placement else height)
    lines = [worked(n.height, call("sqrt", r0**2 - a**2) if cam.placement else r0)]
    top = call("sqrt", (n.height + n.stroke) ** 2 + a**2) if cam.placement else n.height + n.stroke
    return found | {"closing": [*lines, worked(n.top_radius, top)]}


def pressure_steps(notation: Notation) -> list[Context]:
    cam, found = notation.solution.cam, []
    for phase in cam.motion.phases:
        at, limit = _Position(notation, cam.steepest(phase).angle), notation.limit(phase)
        steepest = notation.steepest(phase)
        found.append(
            {
                "name": phase.name,
                "state": at.state(),
                "line": at.pressure_line(),
                "steepest": steepest,
                "limit": limit,
                "kept": steepest.value <= limit.value + 0.005,
            }
        )
    return found


def roller_steps(notation: Notation) -> Context:
    cam = notation.solution.cam
    at = _Position(notation, cam.sharpest.angle)
    shares = ((CURVATURE_SHARE, notation.sharpest), (RADIUS_SHARE, notation.prime_radius))
    bounds = [
        worked(Quantity(rf"[{notation.roller.symbol}]_{index}", share * size.value, Unit.MILLIMETRE), share * size)
        for index, (share, size) in enumerate(shares, 1)
    ]
    return {
        "state": at.state(at.d2s),
        "curvature": at.curvature_lines(),
        "bounds": bounds,
        "advised": cam.roller <= advised_roller(cam) * (1 + 1e-6),
        "base": worked(notation.base_radius, notation.prime_radius - notation.roller),
    }


def profile_steps(notation: Notation) -> Context:
    at = _Position(notation, float(notation.solution.positions.angles[notation.example]))
    flat = notation.solution.cam.follower.kind is Kind.FLAT
    return {"position": notation.example, "state": at.state(*([] if flat else [at.theta])), "lines": at.profile_lines()}


def _jam_line(notation: Notation, drive: Drive) -> str:
    loads = notation.loads
    if not (drive.load.guide_length and drive.load.guide_friction) or drive.cam.follower.kind is Kind.FLAT:
        return ""
    steepest = call("arctan", 1 / (loads["guide_friction"] * (1 + 2 * loads["overhang"] / loads["guide_length"])))
    contact = loads["contact_friction"]
    return worked(
        angle(indexed("θ", "jam"), drive.jam_angle), _sum((1, steepest), (-contact.value, call("arctan", contact)))
    )


def force_steps(notation: Notation, drive: Drive) -> Context:
    n, loads, rise, kind = notation, notation.loads, drive.cam.motion.phases[0], drive.cam.follower.kind
    peak = rise.peak(drive.moment)
    at, angles = _Position(n, peak.angle), np.array([peak.angle])
    cos, sin = call("cos", at.theta), call("sin", at.theta)
    guide, contact, journal = (loads[f"{pair}_friction"] for pair in ("guide", "contact", "journal"))
    if kind is Kind.ROCKER:
        share = _sum((1, cos), (-loads["rocker_journal"].value, journal * loads["rocker_journal"] / n.arm))
    elif kind is Kind.FLAT:
        pressed: Expression = contact
        if drive.load.guide_length:
            aside = at.ds - n.placement if drive.cam.placement else at.ds
            far = (contact * (loads["overhang"] - at.s) - aside) / loads["guide_length"]
            pressed = call("abs", far) + call("abs", contact + far)
        share = 1 - guide * pressed
    else:
        pressed = call("abs", _sum((1, sin), (contact.value, contact * cos)))
        if drive.load.guide_length:
            pressed = (1 + 2 * (loads["overhang"] - at.s) / loads["guide_length"]) * pressed
        share = _sum((1, cos), (-contact.value, contact * sin), (-guide.value, guide * pressed))
    force = Quantity("R", float(drive.force(angles)[0]), Unit.NEWTON)
    normal, tangential = (at.size(name, arm[0]) for name, arm in zip(("h_n", "h_t"), drive.arms(at.pose), strict=True))
    along = at.legs[0]
    arms: tuple[Expression, Expression]
    if kind is Kind.FLAT:
        arms = at.ds, along
    else:
        arms = at.ds * cos, _sum((1, along / cos), (-1, at.ds * sin), (-kind.rolls, n.roller))
    drag = journal * loads["roller_journal"] / n.roller if kind.rolls else contact
    bearing = journal * loads["cam_journal"]
    if contact.value:
        bearing = bearing * call("sqrt", 1 + contact**2)
    lever = _sum((1, normal), (drive.drag, drag * tangential), (bearing.evaluate(), bearing))
    moment = Quantity(r"M_{\max}", peak.value, Unit.MOMENT)
    power = Quantity(r"N_{\max}", peak.value * abs(drive.omega), Unit.WATT)
    work, speed = Quantity("A", drive.work, Unit.JOULE), call("abs", n.omega) if drive.omega < 0 else n.omega
    span = Quantity(indexed("φ", "rise"), rise.span, Unit.RADIAN)
    efficiency = Quantity("η", drive.efficiency)
    return {
        "state": at.state(at.theta),
        "load": worked(loads["force"], loads["moment"] / (n.arm * _PER_METRE)) if drive.load.moment else "",
        "force": worked(force, loads["force"] / share),
        "arms": [worked(normal, arms[0]), worked(tangential, arms[1])],
        "moment": [worked(moment, force * lever * _PER_METRE), worked(power, moment * speed)][: 1 + bool(drive.omega)],
        "tilts": bool(drive.load.guide_length),
        "jam": _jam_line(notation, drive),
        "work": work,
        "totals": [
            worked(Quantity(indexed("N", "mean"), drive.mean_power, Unit.WATT), work * speed / span),
            worked(efficiency, loads["force"] * n.stroke * _PER_METRE / work),
        ][not drive.omega :],
        "peak": moment,
        "efficiency": efficiency,
    }
