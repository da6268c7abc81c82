"""For what the note says of transfer functions."""

from collections.abc import Iterator

from sheetgen.base.geometry import dot, protractor
from sheetgen.base.units import Unit
from sheetgen.documents.desk import Context
from sheetgen.formula.calculation import Expression, Quantity, worked
from sheetgen.formula.numbers import NOISE
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.context.motion import Plan
from sheetgen.topics.linkage.model import FRAME
from sheetgen.topics.linkage.pairs import Slide, mate
from sheetgen.topics.linkage.steps.assignment import given_motion
from sheetgen.topics.linkage.steps.working import Working
from sheetgen.topics.linkage.tables import PER_METRE

_UNITS = {
    (False, False): (Unit.NONE, Unit.NONE),
    (False, True): (Unit.METRE, Unit.METRE),
    (True, False): (PER_METRE, "linkage.rad_per_m2"),
    (True, True): (Unit.NONE, "linkage.per_m"),
}
"""Of the first and the second transfer function, by whether the input and the output slide."""


def transfer_formulas(plan: Plan) -> Iterator[tuple[Quantity, Expression | None]]:
    """Each function, with its formula in the segments of the velocity plan unless the mechanism is at rest."""
    steps, crank = plan.working.motion, plan.working.motion.crank
    if len(steps.inputs) > 1:
        return
    moves = abs(crank.target.velocity if crank.guide else crank.omega) >= NOISE
    pin = plan.ray(crank.target)
    for point in steps.points:
        if point.name and not point.fixed and point != crank.target:
            size = Quantity(f"v_{{q{point}}}", abs(point.transfer), Unit.NONE if crank.guide else Unit.METRE)
            share = plan.ray(point) / pin
            yield size, (share if crank.guide else crank.length * share) if moves else None
    for link, gauge in sorted(steps.gauges.items()):
        if gauge.link == link and gauge != crank:
            value, span = plan.working.rotation(link)[2], plan.segment(gauge.base, gauge.target)
            if crank.guide:
                ratio, formula = Quantity(f"ω_{{q{link}}}", value, PER_METRE), span / (gauge.length * pin)
            else:
                ratio = Quantity(f"u_{{{plan.working.notation.links(link, crank.link)}}}", value)
                formula = (crank.length * span) / (gauge.length * pin)
            yield ratio, (-formula if ratio.value < 0 else formula) if moves else None


def transfer_functions(plan: Plan) -> list[str]:
    return [worked(size, formula) if formula else str(size) for size, formula in transfer_formulas(plan)]


def output_motion(working: Working) -> Context | None:
    """The signed motion of the last link that a group joins to the frame; None if there is none, or two drives."""
    posture, motion = working.posture, working.solution.motion
    groups = [stage.group for stage in working.motion.stages if stage.group and stage.steps]
    pairs = [pair for group in groups for pair in group.pairs if FRAME in pair.links]
    if not pairs or posture.mechanism.further_drives:
        return None
    pair, drive = pairs[-1], posture.mechanism.drive
    link, heading = mate(pair, FRAME), None
    own, (first_unit, second_unit) = motion.links[link], _UNITS[drive.sliding, isinstance(pair, Slide)]
    if isinstance(pair, Slide):
        along, index = posture.along(pair), name_markup(pair.point) if pair.link == link else str(link)
        heading = protractor(along)
        values = [dot(complex(twist.shift[0]), along) for twist in (own.first, own.second)]
        letters, units = "sva", (Unit.VELOCITY, Unit.ACCELERATION)
        symbol = f"v_{{q{index}}}"
    else:
        index, values = str(link), [float(twist.turn[0]) for twist in (own.first, own.second)]
        letters, units = "φωε", (Unit.OMEGA, Unit.EPSILON)
        symbol = f"ω_{{q{link}}}" if drive.sliding else f"u_{{{working.notation.links(link, drive.link)}}}"
    position, speed, gain = given_motion(drive)
    first, second = (
        Quantity(symbol, values[0], first_unit),
        Quantity(f"{letters[2]}_{{q{index}}}", values[1], second_unit),
    )
    formulas = first * speed, second * speed**2 + first * gain
    rates = [formula.evaluate() for formula in formulas]
    return {
        "link": link,
        "heading": heading,
        "position": f"{letters[0]}_{{{index}}}",
        "coordinate": position.symbol,
        "first": first,
        "second": second,
        "speed": Quantity(f"{letters[1]}_{{{index}}}", abs(rates[0]), units[0]),
        "gain": Quantity(f"{letters[2]}_{{{index}}}", abs(rates[1]), units[1]),
        "trend": 0 if min(map(abs, rates)) < NOISE else 1 if rates[0] * rates[1] > 0 else -1,
        "stopped": abs(first.value) < NOISE,
        "lines": [
            worked(Quantity(f"{letter}_{{{index}}}", formula.evaluate(), unit), formula)
            for letter, formula, unit in zip(letters[1:], formulas, units, strict=True)
        ],
    }
