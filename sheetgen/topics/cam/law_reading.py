"""`cam.law`: a name, a name with unequal parts, or the user's own diagram."""

import re
from collections.abc import Callable
from itertools import pairwise

from sheetgen.base.errors import InputError
from sheetgen.topics.cam import laws
from sheetgen.topics.cam.laws import LAWS, Diagram, Law
from sheetgen.topics.cam.timing import with_values
from sheetgen.variant.given import Given
from sheetgen.variant.section import Section

_MOST_ORDINATES = 100
_OTHER_NAMES = {
    "cosine": "harmonic|simple harmonic|косинус(о[иї]дальн..|о[иї]да)?|гармон[иі]ч(еск|н)..",
    "sine": "cycloid(al)?|sinusoidal|синус(о[иї]дальн..|о[иї]да)?|цикло[иї]д(альн..|а)",
    "parabolic": "constant acceleration|парабол(а|[иі]ч(еск|н)..)|равноускоренн..|рівноприскорен..",
    "linear": "constant velocity|uniform|линейн..|лінійн..|равномерн..|рівномірн..",
    "triangular": "треугольн..|трикутн..",
    "trapezoidal": "трапец(е[иї]дальн|ієподібн|иевидн)..",
    "polynomial": "3-4-5|пол[иі]ном([иі]альн..)?( 3-4-5)?",
}
_DIAGRAMS: dict[str, Callable[[Diagram], Law | None]] = {
    "acceleration": laws.tabulated,
    "velocity": laws.from_velocity,
    "displacement": laws.from_displacement,
}


def read_laws(cam: Section, given: Given) -> tuple[Law, Law]:
    both = [
        _table(holder.section(key), given) if isinstance(holder.raw(key), dict) else LAWS[_name(holder, key)]
        for holder, key in cam.each("law")
    ]
    if "blend" in cam:
        if LAWS["linear"] not in both:
            raise InputError("cam.error.blend", cam.place("blend"))
        rounded = laws.blended(cam.number("blend"))
        both = [rounded if law == LAWS["linear"] else law for law in both]
    return both[0], both[1]


def _name(holder: Section, key: str) -> str:
    said = re.sub(r"\b(закон|law)\b", "", holder.text(key).lower().replace("–", "-")).strip()
    return next((name for name, other in _OTHER_NAMES.items() if re.fullmatch(other, said)), "") or holder.choice(
        key, LAWS
    )


def _table(table: Section, given: Given) -> Law:
    form = table.one_of("name", *_DIAGRAMS)
    if form == "name":
        name, ratio = _name(table.allow("name", "ratio"), "name"), table.number("ratio")
        if ratio != 1 and name not in laws.UNEQUAL:
            raise InputError("cam.error.equal_parts", table.place("ratio"), laws=laws.UNEQUAL)
        return laws.unequal(name, ratio)
    if form == "displacement" and isinstance(formula := table.raw(form), str):
        place = table.allow(form).place(form)
        law = laws.from_formula(lambda share: given.number(with_values(formula, {"k": share}), place))
    else:
        law = _DIAGRAMS[form](_diagram(table.allow(form, "at"), form))
    if law is None:
        raise InputError(f"cam.error.{'table' if form == 'acceleration' else form}_shape", table.place(form))
    return law


def _diagram(table: Section, form: str) -> Diagram:
    ordinates = table.numbers(form)
    if not 2 <= len(ordinates) <= _MOST_ORDINATES:
        raise InputError("cam.error.table_length", table.place(form), most=_MOST_ORDINATES)
    places = table.numbers("at", count=len(ordinates)) if "at" in table else range(len(ordinates))
    span = places[-1] - places[0]
    if span <= 0 or any(later < earlier or 0 < later - earlier < 1e-4 * span for earlier, later in pairwise(places)):
        raise InputError("cam.error.table_order", table.place("at"))
    return [((place - places[0]) / span, value) for place, value in zip(places, ordinates, strict=True)]
