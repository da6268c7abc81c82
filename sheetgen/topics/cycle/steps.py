"""For the chapter on the cycle, and the passages on positions and loads that the flywheel's chapter shares."""

import math
from collections.abc import Mapping

import numpy as np

from sheetgen.base.units import Unit, rpm_of
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import PI, Quantity, call, worked
from sheetgen.formula.numbers import measure, number
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.figures.graphs import angle_scale
from sheetgen.topics.cycle.figures.motion import MotionScales
from sheetgen.topics.cycle.forces import Peak
from sheetgen.topics.cycle.naming import (
    balancing_of,
    coordinate_of,
    drive_speed,
    given_corners,
    given_position,
    load_symbols,
    notation_of,
    output_symbols,
    positive_sense,
)
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.cycle.tables import pressure_symbol
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.load_laws import ByAngle, ByIndicator, Variation
from sheetgen.topics.linkage.load_model import Indicator, Load
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Hinge, Slide, mate
from sheetgen.topics.linkage.poses import crosses, dots
from sheetgen.topics.linkage.strokes import Path


def degrees(radians: float) -> str:
    """To a tenth of a degree."""
    return f"{number(round(math.degrees(radians), 1))}°"


def place(turn: Turn, turned: float) -> str:
    """A value of the drive's coordinate, with its unit."""
    return measure(turned, Unit.METRE) if turn.sliding else degrees(turned)


def _bearing(turn: Turn, angle: float) -> str:
    return place(turn, angle if turn.sliding or turn.travel else (angle + 1e-9) % (turn.turns * math.tau))


def _extreme_rule(turn: Turn) -> Context:
    """How the extreme positions are constructed: the crank is in line with its rod, or square to a slot."""
    mechanism, structure = turn.mechanism, turn.course.structure
    if not turn.far_extreme:
        return {"kind": ""}
    motion, crank, centre = (
        turn.at(np.array([0.0, turn.far_extreme.turned])).motion,
        structure.crank,
        structure.pivot.point,
    )
    for pin in (p for p in structure.pairs if isinstance(p, Hinge) and crank in p.links and FRAME not in p.links):
        rod, at = mate(pin, crank), motion.position(crank, pin.point)
        arm = at - motion.position(crank, centre)
        names = {"centre": name_markup(centre), "pin": name_markup(pin.point), "rod": rod}
        for pair in (pair for pair in structure.pairs if rod in pair.links and pair != pin):
            if isinstance(pair, Slide):
                if np.abs(dots(arm, motion.links[pair.link].pose.axis)).max() < 1e-6 * mechanism.size:
                    return names | {"kind": "square", "slot": mate(pair, rod)}
            elif np.abs(span := motion.position(rod, pair.point) - at).min() > 1e-9:
                straight = np.abs(crosses(arm, span)).max() < 1e-6 * mechanism.size**2
                if straight and np.prod(dots(arm, span)) < 0:
                    return names | {
                        "kind": "line",
                        "end": name_markup(pair.point),
                        "lines": _in_line(names, pair.point, arm, span),
                    }
    return {"kind": "other"}


def _in_line(names: Context, end: str, arm: np.ndarray, span: np.ndarray) -> list[str]:
    centre, pin, far = names["centre"], names["pin"], name_markup(end)
    crank = Quantity(f"l_{{{centre}{pin}}}", float(abs(arm[0])), Unit.METRE)
    rod = Quantity(f"l_{{{pin}{far}}}", float(abs(span[0])), Unit.METRE)
    sums = (rod + crank, rod - crank if rod.value > crank.value else crank - rod)
    return [worked(Quantity(f"R_{{{n}}}", each.evaluate(), Unit.METRE), each) for n, each in enumerate(sums, 1)]


def turn_context(desk: Desk, turn: Turn) -> Context:
    coordinate, course = turn.output.coordinate, turn.course
    symbols = load_symbols(turn, notation_of(turn, classic=desk.classic))
    listed = enumerate(zip(turn.mechanism.loads, turn.variations, symbols, strict=True))
    return {
        "crank": turn.mechanism.drive.link,
        "q": coordinate_of(turn),
        "sliding": turn.sliding,
        "speed_line": _speed_line(desk, turn),
        "bounded": course.bounded,
        "end": place(turn, turn.start + course.sense * turn.span),
        "given": given_position(turn),
        "extreme": _extreme_rule(turn),
        "sense": rotation_word(course.sense),
        "count": turn.count,
        "step": place(turn, float(turn.divisions(turn.period)[1])),
        "start": _bearing(turn, turn.start),
        "turns": turn.turns,
        "motion_turns": course.turns,
        "has_extremes": turn.has_extremes,
        "limits": [place(turn, limit) for limit in course.limits or ()],
        "margin": place(turn, course.reach[0] - course.limits[0]) if course.limits else "",
        "path": str(coordinate.path),
        "point": name_markup(coordinate.point),
        "link": coordinate.link,
        "axis": "x" if coordinate.direction.real else "y",
        "change_points": []
        if turn.sliding
        else list(dict.fromkeys(degrees((p.angle + 1e-7) % math.tau) for p in course.change_points)),
        "given_turned": place(turn, turn.turned_to(turn.mechanism.drive.coordinate)),
        "loads": [
            _load(turn, index, load, variation, named[0])
            for index, (load, variation, named) in listed
            if variation and named
        ],
    }


def _same_gas(load: Load, law: Indicator) -> bool:
    own = load.law
    return isinstance(own, Indicator) and (own.bore, own.pressure, own.curves) == (law.bore, law.pressure, law.curves)


def _speed_line(desk: Desk, turn: Turn) -> str:
    """If the speed is given in revolutions a minute."""
    if not turn.mechanism.drive.timed or "rpm" not in desk.variant.root.sections("drive")[0]:
        return ""
    speed = drive_speed(turn)
    return worked(speed, PI * Quantity(f"n_{{{turn.mechanism.drive.link}}}", rpm_of(speed.value)) / 30)


def _load(turn: Turn, index: int, load: Load, variation: Variation, symbol: Symbol) -> Context:
    unit = Unit.MOMENT if load.moment or load.resisting_moment else Unit.NEWTON
    here = turn.given.given[index][0].value[0]
    peak = Symbol(symbol.letter, symbol.lower + r"\,\text{max}", symbol.upper)
    context: Context = {
        "figure": f"load_{index + 1}",
        "table": f"ordinates_{index + 1}" if given_corners(variation) else "",
        "symbol": symbol,
        "like": None,
        "link": load.link,
        "here": symbol.of(float(abs(here)), unit),
    }
    if isinstance(variation, ByIndicator):
        law = variation.law
        pressure, bore = Quantity(r"p_{\text{max}}", law.pressure, Unit.PASCAL), Quantity("d", law.bore, Unit.METRE)
        given, stroke = turn.given, variation.stroke
        gone = float(stroke.share(variation.way, stroke.measured(given.motion, given.angles)[0])[0]) * stroke.length
        now = Quantity("p", law.pressure * float(variation.factor(given.motion, given.angles)[0]), Unit.PASCAL)
        return context | {
            "kind": "indicator",
            "like": next((each.link for each in turn.mechanism.loads[:index] if _same_gas(each, law)), None),
            "reading": [Quantity("s", gone, Unit.METRE), now],
            "now": worked(symbol.of(now.value * law.force / law.pressure, unit), now * (PI * bore**2 / 4)),
            "force": worked(peak.of(law.force, unit), pressure * (PI * bore**2 / 4)),
            "strokes": list(law.curves),
            "start": degrees(turn.turned_to(variation.start)),
        }
    context["peak"] = peak.of(load.size * max(abs(factor) for _, factor in variation.law.curve), unit)
    if isinstance(variation, ByAngle):
        return context | {"kind": "angle", "start": degrees(variation.law.start), "period": 360 * variation.law.turns}
    runs = {key: round(100 * getattr(variation.law, key), 6) for key in ("run_in", "run_out")}
    return context | runs | {"kind": "stroke", "stroke": variation.law.stroke}


def angle_scale_line(desk: Desk, turn: Turn, span: float, per_degree: float) -> str:
    scale = angle_scale(desk, turn, per_degree)
    cycle = Quantity(rf"{coordinate_of(turn)}_{{\word{{cycle.cycle}}}}", span, scale.unit)
    return worked(scale.quantity, scale.definition(scale.segment("L", span), cycle))


def _chord_scale(derived: Scale, base: Scale, time: Scale, distance: Quantity) -> str:
    own, along = base.quantity, time.quantity
    return worked(derived.quantity, own / (along * distance) if base.reciprocal else own * distance / along)


def _range(turn: Turn, symbol: Symbol, unit: str, least: Peak, greatest: Peak) -> list[Context]:
    peaks = {"max": greatest, "min": least}
    return [
        {
            "value": Symbol(symbol.letter, rf"{symbol.lower}\,\text{{{name}}}", symbol.upper).of(peak.value, unit),
            "at": place(turn, peak.turned),
        }
        for name, peak in peaks.items()
    ]


def _strokes(solution: CycleSolution) -> Context:
    turn, output = solution.turn, solution.turn.output
    context: Context = {"stroke": None, "ratio": None, "even": abs((solution.time_ratio or 0) - 1) < 1e-6}
    if not output.revolves:
        angular = output.coordinate.path is Path.ANGLE
        swing = Quantity(r"ψ_{\text{max}}", math.degrees(output.length), Unit.DEGREE)
        context["stroke"] = swing if angular else Quantity("H", output.length, Unit.METRE)
    if solution.time_ratio and (far := turn.far_extreme):
        working, idle = (
            Quantity(rf"φ_{{\word{{cycle.{name}}}}}", math.degrees(output.duration(way * turn.way)), Unit.DEGREE)
            for name, way in (("working", 1), ("idle", -1))
        )
        ratio = Quantity("K", solution.time_ratio)
        context |= {"ratio": ratio, "ratio_line": worked(ratio, working / idle), "working": working, "idle": idle}
        context |= {"far": far.name, "far_added": far.name.endswith("'"), "far_turned": degrees(far.turned)}
        context["strokes"] = len(output.reversals)
    return context


def measures(solution: CycleSolution) -> str:
    """The stroke, the time ratio and the greatest pressure angles, for the sheet."""
    strokes = _strokes(solution)
    listed = [strokes.get(name) for name in ("stroke", "working", "idle", "ratio")[: 1 if strokes["even"] else 4]]
    for links, (whole, _) in solution.pressure_peaks.items():
        greatest = Symbol("θ", pressure_symbol(links).lower + r"\,\text{max}")
        listed += [greatest.of(round(whole.value, 1), Unit.DEGREE)] if round(whole.value, 1) else []
    return "; ".join(f"${quantity}$" for quantity in listed if quantity is not None)


def _forces(desk: Desk, solution: CycleSolution) -> Context | None:
    if not solution.forces:
        return None
    turn, notation = solution.turn, notation_of(solution.turn, classic=desk.classic)
    pairs = list(zip(solution.forces.reactions, solution.reaction_peaks, strict=True))
    bounded = [notation.reaction(r.on, r.source).of(peak.value, Unit.NEWTON) for r, peak in pairs if peak]
    effort, unit = balancing_of(turn, notation)
    mean = solution.mean_moment if abs(solution.mean_moment) > 1e-6 * np.abs(solution.forces.balancing).max() else 0
    return {
        "moment": _range(
            turn,
            *balancing_of(turn, notation),
            *(Peak.of(solution.forces.balancing, turn.fine.turned, sign) for sign in (-1, 1)),
        ),
        "mean": Quantity(rf"{effort.letter}_{{\word{{cycle.mean}}}}", mean, unit),
        "largest": max(bounded, key=lambda size: size.value, default=None),
        "unbounded": [notation.reaction(r.on, r.source) for r, peak in pairs if not peak],
    }


def cycle_context(desk: Desk, solution: CycleSolution, scales: Mapping[str, float], motion: MotionScales) -> Context:
    turn, symbols = solution.turn, output_symbols(solution.turn)
    signed = drive_speed(turn)
    speed = signed if signed.value > 0 else call("abs", signed)
    distances = motion.distances
    angle = angle_scale(desk, turn, motion.per_degree).quantity
    return _strokes(solution) | {
        "turn": turn_context(desk, turn),
        "speed": signed,
        "timed": turn.mechanism.drive.timed,
        "positive": positive_sense(turn),
        "displacement": symbols[0][0],
        "length_scale": desk.scale("l", scales["positions"], Unit.METRE),
        "plan_scale": desk.scale("v", scales["plans"], Unit.VELOCITY),
        "scale_lines": [
            angle_scale_line(desk, turn, turn.period, motion.per_degree),
            worked(motion.time.quantity, angle / speed if desk.classic else angle * speed),
        ],
        "displacement_scale": motion.values[0],
        "distances": distances,
        "chord_lines": [
            _chord_scale(motion.values[i + 1], motion.values[i], motion.time, distances[i]) for i in (0, 1)
        ],
        "errors": [round(float(chords.errors.max()), 2) for chords in solution.chords],
        "ranges": [_range(turn, *symbols[order], *solution.output_range(order)) for order in (1, 2)],
        "pressure": [
            {
                "group": "–".join(map(str, links)),
                "whole": pressure_symbol(links).of(round(whole.value, 1), Unit.DEGREE),
                "at": place(turn, whole.turned),
                "limit": f"{number(solution.pressure_limit(links))}°",
                "within": (working or whole).value <= solution.pressure_limit(links),
                "working": f"{number(round(working.value, 1))}°"
                if working and whole.value - working.value > 0.05
                else "",
            }
            for links, (whole, working) in solution.pressure_peaks.items()
        ],
        "forces": _forces(desk, solution),
    }
