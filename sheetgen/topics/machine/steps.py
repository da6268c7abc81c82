"""The worked arithmetic of the drive, by section of the note."""

from dataclasses import dataclass
from functools import reduce
from operator import mul

from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.formula.calculation import Expression, Quantity, worked
from sheetgen.topics.machine.chain import Gearing
from sheetgen.topics.machine.solution import MachineSolution

SHAFTS = ("I", "II", "III", "IV", "V")
_EXACT = 1e-9


@dataclass(frozen=True)
class Span:
    """The way from one stated speed to the next."""

    ends: tuple[str, str]
    total: str
    gearing: str
    """The one that takes up what the others leave."""
    needed: str
    actual: str
    """What its wheels give, if the file has their sizes."""


@dataclass(frozen=True)
class Miss:
    gearing: str
    wanted: Quantity
    reached: Quantity
    formula: str


@dataclass(frozen=True)
class Working:
    stated: list[tuple[str, Quantity]]
    """Each speed of the file, after the part that it belongs to."""
    known: list[tuple[str, str, bool]]
    """Each gearing whose ratio the file gives, that ratio, and whether it is worked from the wheels' sizes."""
    spans: list[Span]
    speeds: list[str]
    misses: list[Miss]


def speed(machine: MachineSolution, shaft: int) -> Quantity:
    return Quantity(rf"n_{{\text{{{SHAFTS[shaft]}}}}}", machine.chain.shafts[shaft].rpm or 0.0, Unit.RPM)


def ratio_symbol(words: Words, name: str) -> str:
    return rf"u_{{\text{{{words(f'machine.index.{name}')}}}}}"


def work_through(machine: MachineSolution, words: Words) -> Working:
    chain = machine.chain
    ratios = [Quantity(ratio_symbol(words, gearing.name), gearing.nominal) for gearing in chain.gearings]
    speeds = [speed(machine, index) for index in range(len(chain.shafts))]
    onward = [worked(speeds[i], speeds[i - 1] / ratios[i - 1]) for i, s in enumerate(chain.shafts) if s.source < 0]
    back = [worked(speeds[i], speeds[i + 1] * ratios[i]) for i, s in enumerate(chain.shafts) if s.source > 0]
    return Working(
        stated=[(shaft.stated[0].part, speeds[index]) for index, shaft in enumerate(chain.shafts) if shaft.stated],
        known=[
            (gearing.name, _known(gearing, ratio.symbol), bool(gearing.sizes))
            for gearing, ratio in zip(chain.gearings, ratios, strict=True)
            if gearing.ratio and not gearing.needed
        ],
        spans=[_span(machine, first, last, speeds, ratios) for first, last in chain.spans],
        speeds=[*onward, *reversed(back)],
        misses=[_miss(machine, i, ratio) for i, ratio in enumerate(ratios) if abs(machine.error(i)) > _EXACT],
    )


def _known(gearing: Gearing, symbol: str) -> str:
    ratio = Quantity(symbol, gearing.ratio or gearing.nominal)
    if not gearing.sizes:
        return str(ratio)
    letter = "z" if gearing.name == "gears" else "r"
    driving, driven = (Quantity(f"{letter}_{n}", size) for n, size in enumerate(gearing.sizes, 1))
    return worked(ratio, driven / driving)


def _span(machine: MachineSolution, first: int, last: int, speeds: list[Quantity], ratios: list[Quantity]) -> Span:
    gearings = machine.chain.gearings
    own = next(index for index in range(first, last) if gearings[index].needed)
    others: list[Expression] = [ratios[index] for index in range(first, last) if index != own]
    quotient = speeds[first] / speeds[last]
    total = Quantity("u", quotient.evaluate())
    return Span(
        (SHAFTS[first], SHAFTS[last]),
        worked(total, quotient) if others else "",
        gearings[own].name,
        worked(ratios[own], total / reduce(mul, others) if others else quotient),
        _known(gearings[own], _reached(ratios[own].symbol)) if gearings[own].sizes else "",
    )


def _reached(symbol: str) -> str:
    return symbol.replace("u", "u'", 1)


def _miss(machine: MachineSolution, index: int, wanted: Quantity) -> Miss:
    reached = Quantity(_reached(wanted.symbol), machine.reached(index))
    error = Quantity("Δu", 100 * abs(machine.error(index)), Unit.PERCENT, 2)
    difference = reached - wanted if reached.value > wanted.value else wanted - reached
    return Miss(machine.chain.gearings[index].name, wanted, reached, worked(error, difference / wanted * 100))
