"""The `[friction]` table, checked and applied to each pair of the linkage."""

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import dot
from sheetgen.topics.friction.contacts import Contact, Guide, Pin
from sheetgen.topics.linkage.kinematics import Motion
from sheetgen.topics.linkage.loads import AT_REST
from sheetgen.topics.linkage.pairs import Hinge, Slide
from sheetgen.variant.section import Section

_SHORTEST_BLOCK = 1e-5
"""As a share of the mechanism's size."""


def read_contacts(section: Section, motion: Motion) -> list[Contact]:
    """In the order of `Structure.pairs`."""
    pairs = motion.structure.pairs
    section.section("pin").allow(*(pair.point for pair in pairs if isinstance(pair, Hinge)))
    section.section("guide").allow(*(str(pair.link) for pair in pairs if isinstance(pair, Slide)))
    return [_pin(section, pair, motion) if isinstance(pair, Hinge) else _guide(section, pair, motion) for pair in pairs]


def _source(own: Section, key: str, common: Section, *keys: str) -> tuple[Section, str]:
    """Where a pair's value is: in its own table, or under the first of the common keys that is present."""
    if key in own:
        return own, key
    if present := [name for name in keys if name in common]:
        return common, present[0]
    raise InputError("friction.error.missing", common.place(keys[-1]), own=own.place(key))


def _coefficient(own: Section, common: Section, *keys: str) -> float:
    section, key = _source(own, "coefficient", common, *keys)
    return section.number(key)


def _size(section: Section, key: str, size: float, most: float) -> float:
    if size > most:
        raise InputError("friction.error.too_large", section.place(key), value=size)
    return size


def _pin(common: Section, pair: Hinge, motion: Motion) -> Pin:
    own = common.section("pin").section(pair.point)
    coefficient = _coefficient(own, common, "pin_coefficient", "coefficient")
    radius = 0.0
    if coefficient or "radius" in own or "pin_radius" in common:
        section, key = _source(own, "radius", common, "pin_radius")
        # An eccentric's strap is a pin larger than its crank, but none is larger than the machine.
        radius = _size(section, key, section.number(key), 2 * motion.mechanism.size)
    first, second = (float(motion.links[link].first.turn[0]) for link in pair.links)
    slip = (first - second) * motion.mechanism.drive.speed if abs(first - second) > AT_REST else 0.0
    return Pin(pair, complex(motion.position(pair.links[0], pair.point)[0]), coefficient, radius, slip)


def _guide(common: Section, pair: Slide, motion: Motion) -> Guide:
    own = common.section("guide").section(str(pair.link))
    size = motion.mechanism.size
    if "edges" in own:
        section, key = own, own.which("edges")
        low, high = sorted(own.numbers(key))
    else:
        section, key = _source(own, "length", common, "block_length")
        high = section.number(key) / 2
        low = -high
    if _size(section, key, high - low, 10 * size) < _SHORTEST_BLOCK * size:
        raise InputError("friction.error.short_block", section.place(key))
    point, along = motion.position(pair.link, pair.point), complex(motion.links[pair.link].pose.axis[0])
    first, second = (complex(motion.links[link].first_at(point)[0]) for link in pair.links)
    rate = dot(first - second, along)
    slip = rate * motion.mechanism.drive.speed if abs(rate) > AT_REST * size else 0.0
    return Guide(pair, complex(point[0]), _coefficient(own, common, "coefficient"), (low, high), along, slip)
