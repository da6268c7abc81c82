"""For the chapter on the cycle, and the passages on positions and loads that the flywheel's chapter shares."""

import math
from collections.abc import Mapping

import numpy as np

from sheetgen.base.units import Unit
from sheetgen.base.words import rotation_word
from sheetgen.documents.desk import Context, Desk
from sheetgen.drafting.scales import Scale
from sheetgen.formula.calculation import PI, Quantity, worked
from sheetgen.formula.numbers import number
from sheetgen.formula.symbols import Symbol, name_markup
from sheetgen.topics.cycle.figures.graphs import angle_scale
from sheetgen.topics.cycle.figures.motion import MotionScales
from sheetgen.topics.cycle.forces import Peak
from sheetgen.topics.cycle.naming import load_symbols, notation_of, output_symbols, positive_sense
from sheetgen.topics.cycle.solution import CycleSolution
from sheetgen.topics.cycle.tables import pressure_symbol
from sheetgen.topics.cycle.turn import Turn
from sheetgen.topics.linkage.load_laws import ByAngle, ByIndicator, Variation
from sheetgen.topics.linkage.load_model import Load
from sheetgen.topics.linkage.strokes import Path


def degrees(radians: float) -> str:
    """To a tenth of a degree."""
    return f"{number(round(math.degrees(radians), 1))}°"


def _bearing(turn: Turn, angle: float) -> str:
    return degrees((angle + 1e-9) % (turn.turns * math.tau))


def turn_context(desk: Desk, turn: Turn) -> Context:
    coordinate, course = turn.output.coordinate, turn.course
    symbols = load_symbols(turn, notation_of(turn, classic=desk.classic))
    listed = enumerate(zip(turn.mechanism.loads, turn.variations, symbols, strict=True))
    return {
        "crank": course.structure.crank,
        "sense": rotation_word(course.sense),
        "count": turn.count,
        "step": degrees(float(turn.divisions(turn.period)[1])),
        "start": _bearing(turn, turn.start),
        "turns": turn.turns,
        "motion_turns": course.turns,
        "has_extremes": turn.has_extremes,
        "limits": [degrees(limit) for limit in course.limits or ()],
        "margin": degrees(course.reach[0] - course.limits[0]) if course.limits else "",
        "path": str(coordinate.path),
        "point": name_markup(coordinate.point),
        "link": coordinate.link,
        "axis": "x" if coordinate.direction.real else "y",
        "change_points": list(dict.fromkeys(degrees((p.angle + 1e-7) % math.tau) for p in course.change_points)),
        "given_turned": degrees(turn.turned_to(turn.mechanism.drive.coordinate)),
        "loads": [
            _load(turn, index, load, variation, named[0])
            for index, (load, variation, named) in listed
            if variation and named
        ],
    }


def _load(turn: Turn, index: int, load: Load, variation: Variation, symbol: Symbol) -> Context:
    unit = Unit.MOMENT if load.moment or load.resisting_moment else Unit.NEWTON
    here = turn.at(np.array([turn.turned_to(turn.mechanism.drive.coordinate)])).given[index][0].value[0]
    peak = Symbol(symbol.letter, symbol.lower + r"\,\text{max}", symbol.upper)
    context: Context = {
        "figure": f"load_{index + 1}",
        "symbol": symbol,
        "link": load.link,
        "here": symbol.of(float(abs(here)), unit),
    }
    if isinstance(variation, ByIndicator):
        law = variation.law
        pressure, bore = Quantity(r"p_{\text{max}}", law.pressure, Unit.PASCAL), Quantity("d", law.bore, Unit.METRE)
        return context | {
            "kind": "indicator",
            "force": worked(peak.of(law.force, unit), pressure * (PI * bore**2 / 4)),
            "strokes": list(law.curves),
            "start": degrees(turn.turned_to(variation.start)),
        }
    context["peak"] = peak.of(load.size * max(abs(factor) for _, factor in variation.law.curve), unit)
    if isinstance(variation, ByAngle):
        return context | {"kind": "angle", "start": degrees(variation.law.start), "period": 360 * variation.law.turns}
    runs = {key: round(100 * getattr(variation.law, key), 6) for key in ("run_in", "run_out")}
    return context | runs | {"kind": "stroke", "stroke": variation.law.stroke}


def angle_scale_line(desk: Desk, span: float, per_degree: float) -> str:
    scale = angle_scale(desk, per_degree)
    length = scale.segment("L", span)
    cycle = Quantity(r"φ_{\word{cycle.cycle}}", span, Unit.RADIAN)
    return worked(scale.quantity, scale.definition(length, cycle))


def _chord_scale(derived: Scale, base: Scale, time: Scale, distance: Quantity) -> str:
    own, along = base.quantity, time.quantity
    return worked(derived.quantity, own / (along * distance) if base.reciprocal else own * distance / along)


def _range(symbol: Symbol, unit: str, values: np.ndarray, turned: np.ndarray) -> list[Context]:
    peaks = {"max": Peak.of(values, turned), "min": Peak.of(values, turned, -1)}
    return [
        {
            "value": Symbol(symbol.letter, rf"{symbol.lower}\,\text{{{name}}}", symbol.upper).of(peak.value, unit),
            "at": f"{round(math.degrees(peak.turned))}°",
        }
        for name, peak in peaks.items()
    ]


def _strokes(solution: CycleSolution) -> Context:
    turn, output = solution.turn, solution.turn.output
    context: Context = {"stroke": None, "ratio": None}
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
    listed = [strokes.get(name) for name in ("stroke", "working", "idle", "ratio")]
    for links, (whole, _) in solution.pressure_peaks.items():
        greatest = Symbol("θ", pressure_symbol(links).lower + r"\,\text{max}")
        listed += [greatest.of(round(whole.value, 2), Unit.DEGREE)] if round(whole.value, 2) else []
    return "; ".join(f"${quantity}$" for quantity in listed if quantity is not None)


def _forces(desk: Desk, solution: CycleSolution) -> Context | None:
    if not solution.forces:
        return None
    turn, notation = solution.turn, notation_of(solution.turn, classic=desk.classic)
    pairs = list(zip(solution.forces.reactions, solution.reaction_peaks, strict=True))
    bounded = [notation.reaction(r.on, r.source).of(peak.value, Unit.NEWTON) for r, peak in pairs if peak]
    mean = solution.mean_moment if abs(solution.mean_moment) > 1e-6 * np.abs(solution.forces.balancing).max() else 0
    return {
        "moment": _range(notation.balancing("M"), Unit.MOMENT, solution.forces.balancing, turn.fine.turned),
        "mean": Quantity(r"M_{\word{cycle.mean}}", mean, Unit.MOMENT),
        "largest": max(bounded, key=lambda size: size.value, default=None),
        "unbounded": [notation.reaction(r.on, r.source) for r, peak in pairs if not peak],
    }


def cycle_context(desk: Desk, solution: CycleSolution, scales: Mapping[str, float], motion: MotionScales) -> Context:
    turn, symbols = solution.turn, output_symbols(solution.turn)
    speed = Quantity(f"ω_{{{turn.course.structure.crank}}}", turn.speed, Unit.OMEGA)
    distances = motion.distances
    angle = angle_scale(desk, motion.per_degree).quantity
    return _strokes(solution) | {
        "turn": turn_context(desk, turn),
        "speed": speed,
        "positive": positive_sense(turn),
        "displacement": symbols[0][0],
        "length_scale": desk.scale("l", scales["positions"], Unit.METRE),
        "plan_scale": desk.scale("v", scales["plans"], Unit.VELOCITY),
        "scale_lines": [
            angle_scale_line(desk, turn.period, motion.per_degree),
            worked(motion.time.quantity, angle / speed if desk.classic else angle * speed),
        ],
        "displacement_scale": motion.values[0],
        "distances": distances,
        "chord_lines": [
            _chord_scale(motion.values[i + 1], motion.values[i], motion.time, distances[i]) for i in (0, 1)
        ],
        "errors": [round(float(chords.errors.max()), 2) for chords in solution.chords],
        "ranges": [_range(*symbols[order], turn.fine.output[order], turn.fine.turned) for order in (1, 2)],
        "pressure": [
            {
                "group": "–".join(map(str, links)),
                "whole": pressure_symbol(links).of(round(whole.value, 2), Unit.DEGREE),
                "at": f"{round(math.degrees(whole.turned))}°",
                "working": f"{number(round(working.value, 2))}°" if working else "",
            }
            for links, (whole, working) in solution.pressure_peaks.items()
        ],
        "forces": _forces(desk, solution),
    }
