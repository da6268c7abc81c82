"""A student's numbers against the exact ones."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from sheetgen.base.errors import InputError, Message
from sheetgen.teaching.checking.answer import Answer, Kind
from sheetgen.variant.given import Given
from sheetgen.variant.names import skeleton, suggestion

SMALL_SHARE = 0.02
"""A value below this share of the largest of its kind cannot be read off a plan, and is judged as if it were that."""
_GREEK = str.maketrans({"ω": "omega", "ε": "epsilon", "φ": "phi", "α": "alpha", "δ": "delta", "Δ": "delta", "τ": "t"})
_FACTORS = {
    "sign": (-1,),
    "thousand": (1000, 0.001),
    "double": (2, 0.5),
    "ten": (10, 0.1, 100, 0.01),
}


@dataclass(frozen=True)
class Verdict:
    answer: Answer
    own: float
    error: float
    """In percent."""
    agrees: bool
    hint: Message | None = None


def typed_pairs(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """`name = value`, or two cells of a table. A name with no value, as on the blank form, is passed over."""
    for number, line in enumerate(lines, 1):
        if content := line.partition("#")[0].strip(" ;"):
            if not (pair := re.fullmatch(r"([^=;:\t]+)[=;:\t]([^=]*)", content)):
                raise InputError("check.bad_line", line=number, text=content[:80])
            if value := pair[2].strip(' \t;"'):
                yield pair[1].strip(' "'), value


def compare(answers: Sequence[Answer], own: Iterable[tuple[str, str]], tolerance: float) -> list[Verdict]:
    """In the order of `answers`; `tolerance` is in percent."""
    index, reader = _Index(answers), Given({})
    numbers: dict[int, float] = {}
    for name, text in own:
        if (place := index.find(name)) in numbers:
            raise InputError("check.repeated", name, name=answers[place].name)
        numbers[place] = reader.number(text, name, answers[place].unit)
    return [_verdict(answers[place], numbers[place], answers, tolerance) for place in sorted(numbers)]


def _plain(name: str) -> str:
    """`a^n_CB`, `a_CB^n` and `anCB` are one."""
    name = re.sub(r"^(.)(.+?)\^\{?(\w)\}?$", r"\1\3\2", name)
    return skeleton(re.sub(r"[\s_^{}.]", "", name)).translate(_GREEK)


class _Index:
    def __init__(self, answers: Sequence[Answer]) -> None:
        self.answers = answers
        self.names = [(_plain(answer.name), place) for place, answer in enumerate(answers)]
        self.aliases = [(_plain(alias), place) for place, answer in enumerate(answers) for alias in answer.aliases]

    def find(self, typed: str) -> int:
        """By name before alias, and in the case it was typed before any other."""
        if exact := [place for place, answer in enumerate(self.answers) if answer.name == typed]:
            return exact[0]
        wanted = _plain(typed)
        for spelt in (str, str.lower):
            for known in (self.names, self.aliases):
                places = sorted({place for name, place in known if spelt(name) == spelt(wanted)})
                if len(places) > 1:
                    raise InputError("check.which", typed, names=[self.answers[place].name for place in places])
                if places:
                    return places[0]
        raise InputError("check.unknown", typed, hint=suggestion(typed, [a.name for a in self.answers if a.on_form]))


def _verdict(answer: Answer, own: float, answers: Sequence[Answer], tolerance: float) -> Verdict:
    if answer.kind is Kind.DIRECTION:
        error = 100 * math.radians(abs((own - answer.value + 180) % 360 - 180))
        return Verdict(answer, own, error, error <= tolerance)
    exact = abs(answer.value) if answer.kind is Kind.SIZE and own >= 0 else answer.value
    # What is listed by its path in results.json is calculated, not drawn, and has no kin to be small beside.
    kin = [other.value for other in answers if (other.unit, other.rank) == (answer.unit, answer.rank)]
    floor = 0.0 if "." in answer.name else SMALL_SHARE * max(map(abs, kin))
    error = 100 * abs(own - exact) / (max(abs(exact), floor) or 1.0)
    if error <= tolerance + 1e-9:
        return Verdict(answer, own, error, True)
    near = min(tolerance, 5) / 100
    hints = [
        Message(f"check.hint.{cause}")
        for cause, factors in _FACTORS.items()
        if exact and any(math.isclose(own, exact * factor, rel_tol=near) for factor in factors)
    ]
    return Verdict(answer, own, error, False, next(iter(hints), None))
