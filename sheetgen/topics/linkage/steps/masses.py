"""Masses from weights, the inertia of rods, and links taken together with their point masses."""

from collections.abc import Iterator
from typing import Any

from sheetgen.base.units import Unit
from sheetgen.formula.calculation import Expression, Quantity, signed_sum, worked
from sheetgen.formula.symbols import name_markup
from sheetgen.topics.linkage.mass_reading import STANDARD_GRAVITY
from sheetgen.topics.linkage.model import Body, Link, Mechanism

_GRAVITY = Quantity("g", STANDARD_GRAVITY, Unit.ACCELERATION)


def given_masses(link: Link) -> list[Quantity]:
    """What the file says of the link's mass and inertia, for «Дано»."""
    body = link.body or Body(link.mass, link.inertia, link.centre)
    mass, inertia = _own(link, body)
    given = [_weight(link, body) if body.by_weight else mass, *_carried(body).values()]
    given += [] if body.rod else [inertia]
    return [quantity for quantity in given if quantity.value]


def mass_context(mechanism: Mechanism) -> dict[str, Any]:
    """For linkage-masses.j2."""
    bodies = [(link, link.body) for link in mechanism.moving if link.body and (link.body.mass or link.body.carried)]
    return {
        "gravity": str(_GRAVITY),
        "from_weights": [worked(_own(k, b)[0], _weight(k, b) / _GRAVITY) for k, b in bodies if b.by_weight and b.mass],
        "middles": [
            {"link": link.number, "centre": name_markup(body.centre), "ends": _letters(*body.middle)}
            for link, body in bodies
            if body.middle
        ],
        "rod_links": [link.number for link, body in bodies if body.rod],
        "rods": [_rod(link, body) for link, body in bodies if body.rod],
        "combined": [_combined(link, body) for link, body in bodies if body.carried],
    }


def _letters(*names: str) -> str:
    return "".join(map(name_markup, names))


def _own(link: Link, body: Body) -> tuple[Quantity, Quantity]:
    """Where it carries point masses, the plain symbols are kept for the whole."""
    mass, inertia = f"m_{{{link.number}}}", f"J_{{S{link.number}}}"
    if body.carried:
        mass, inertia = f"m'_{{{link.number}}}", f"J'_{{{link.number}}}"
    return Quantity(mass, body.mass, Unit.KILOGRAM), Quantity(inertia, body.inertia, Unit.INERTIA)


def _weight(link: Link, body: Body) -> Quantity:
    symbol = "G'" if body.carried else "G"
    return Quantity(f"{symbol}_{{{link.number}}}", body.mass * STANDARD_GRAVITY, Unit.NEWTON)


def _carried(body: Body) -> dict[str, Quantity]:
    return {name: Quantity(f"m_{{{name_markup(name)}}}", mass, Unit.KILOGRAM) for name, mass in body.carried.items()}


def _distance(link: Link, first: str, second: str) -> Quantity:
    return Quantity(f"l_{{{_letters(first, second)}}}", abs(link.points[second] - link.points[first]), Unit.METRE)


def _rod(link: Link, body: Body) -> str:
    mass, inertia = _own(link, body)
    return worked(inertia, mass * _distance(link, *body.rod) ** 2 / 12)


def _combined(link: Link, body: Body) -> dict[str, Any]:
    """In axes from the link's own centre towards its farthest point mass."""
    own_mass, own_inertia = _own(link, body)
    carried, start = _carried(body), link.points[body.centre]
    parts = [*([(body.centre, own_mass)] if body.mass else []), *carried.items()]
    mass = Quantity(f"m_{{{link.number}}}", link.mass, Unit.KILOGRAM)
    towards = max(carried, key=lambda name: abs(link.points[name] - start))
    reach = link.points[towards] - start
    places = {name: (point - start) * abs(reach) / reach for name, point in link.points.items()} if reach else {}
    moved = bool(places) and len(parts) > 1
    in_line = all(abs(places[name].imag) <= 1e-9 * abs(reach) for name in carried) if moved else True
    is_single = moved and len(carried) == 1

    def centre() -> Iterator[str]:
        if is_single:
            lever = _distance(link, body.centre, towards)
            yield worked(_distance(link, body.centre, link.centre), carried[towards] * lever / mass)
            return
        for axis, turn in (("ξ", 1), ("η", -1j))[: 1 if in_line else 2]:
            at = {n: Quantity(f"{axis}_{{{name_markup(n)}}}", (p * turn).real, Unit.METRE) for n, p in places.items()}
            terms = [(1, carried[name] * at[name]) for name in carried if abs(at[name].value) > 1e-9 * abs(reach)]
            yield worked(at[link.centre], signed_sum(terms) / mass)

    arms = [(part, _distance(link, name, link.centre)) for name, part in parts if name != link.centre]
    terms: list[Expression] = [*([own_inertia] if body.inertia else []), *(part * arm**2 for part, arm in arms)]
    # The law of motion may have added a flywheel to the link since.
    total = signed_sum((1, term) for term in terms)
    return {
        "link": link.number,
        "points": [name_markup(name) for name in carried],
        "own_centre": name_markup(body.centre),
        "centre": name_markup(link.centre),
        "towards": name_markup(towards),
        "mass": worked(mass, signed_sum((1, part) for _, part in parts)),
        "is_single": is_single,
        "place": list(centre()) if moved else [],
        "arms": [str(arm) for _, arm in arms],
        "inertia": worked(Quantity(f"J_{{S{link.number}}}", total.evaluate(), Unit.INERTIA), total) if terms else "",
    }
