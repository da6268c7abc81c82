"""The unbalance that a rotor may keep: its mass times the permitted shift of its centre of mass."""

from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.variant.section import Section


@dataclass(frozen=True)
class Permitted:
    mass: float
    eccentricity: float
    grade: float | None
    """Millimetres a second: the permitted eccentricity times the working speed."""
    omega: float | None

    @property
    def unbalance(self) -> float:
        return self.mass * self.eccentricity

    def results(self, planes: int) -> dict[str, float]:
        return {"eccentricity": self.eccentricity, "unbalance": self.unbalance, "per_plane": self.unbalance / planes}


def read_permitted(rotor: Section, omega: float | None) -> Permitted | None:
    if "permitted" not in rotor:
        return None
    section = rotor.section("permitted")
    if section.which("grade") == "eccentricity":
        return Permitted(section.number("mass"), section.number("eccentricity"), None, None)
    if not omega:
        raise InputError("rotor.error.no_speed", section.place("grade"))
    grade = section.number("grade")
    return Permitted(section.number("mass"), 1e-3 * grade / abs(omega), grade, abs(omega))
