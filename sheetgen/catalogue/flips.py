"""Reversing one choice in a linkage: `--flip WHAT`, or `flip = [...]` in a file."""

from __future__ import annotations

import copy
import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from sheetgen.base.errors import InputError
from sheetgen.base.geometry import bearing
from sheetgen.base.units import Unit
from sheetgen.catalogue.carrying import carried
from sheetgen.catalogue.keys import read_variant
from sheetgen.catalogue.linkage import linkage_of, mechanism_of, structure_of
from sheetgen.variant.names import skeleton

if TYPE_CHECKING:
    from sheetgen.topics.linkage.model import Mechanism
    from sheetgen.topics.linkage.structure import Group, Structure

Tables = dict[str, Any]
_CONSTANT_LOAD_KEYS = {"link", "point", "along", "force", "moment", "resisting_force", "resisting_moment"}


def flip_choices(tables: Mapping[str, Any]) -> list[str]:
    """Everything that `flipped` accepts for this linkage."""
    mechanism, structure = linkage_of(tables)
    sliding = sorted({slide.link for slide in mechanism.slides})
    shape = [
        *(f"assembly:{min(group.links)}" for group in structure.groups if has_choice(group)),
        *(f"{kind}:{link}" for kind in ("guide", "side") for link in sliding),
        *(
            f"point:{name}"
            for name, link in _free_points(mechanism, structure).items()
            if _has_point(tables, link, name)
        ),
    ]
    return [
        # A drive with no speed of its own turns as another topic says.
        *(["rotation"] if any(drive.keys() & {"omega", "rpm", "velocity"} for drive in _drives(tables)) else []),
        *(["epsilon"] if any(drive.acceleration for drive in mechanism.drives) else []),
        # Sizing decides the shape itself, and has its own `mirror`.
        *([] if "sizing" in tables else shape),
        *(f"load:{link}" for link in sorted({load.link for load in mechanism.loads})),
    ]


def _has_point(tables: Mapping[str, Any], link: int, name: str) -> bool:
    """False for one that the program adds, such as the middle of a rod."""
    return name in tables.get("link", {}).get(str(link), {}).get("points", {})


def _drives(tables: Mapping[str, Any]) -> list[Tables]:
    found = tables.get("drive", [])
    return found if isinstance(found, list) else [found]


def has_choice(group: Group) -> bool:
    """Whether it may have more than one assembly."""
    return group.has_branches or len(group.links) > 2


def flipped(tables: Mapping[str, Any], what: str) -> Tables:
    """A copy of `tables` with `what` reversed: `rotation`, `assembly:3`, `load:5`, or several joined by commas."""
    result = copy.deepcopy(dict(tables))
    for part in what.split(","):
        choice = _chosen(result, part.strip())
        kind, _, name = choice.partition(":")
        _FLIPS[kind](result, name)
        if isinstance(source := result.get("source"), dict) and isinstance(done := source.get("flipped", []), list):
            source["flipped"] = [other for other in done if other != choice] if choice in done else [*done, choice]
    return result


def _chosen(tables: Tables, what: str) -> str:
    choices = flip_choices(tables)
    match = re.fullmatch(r"([a-zA-Z]+)[\s:.=-]*(\S*)", skeleton(what))
    kind, name = (match[1].lower(), match[2]) if match else ("", "")
    if kind == "assembly":
        name = next((str(min(g.links)) for g in structure_of(tables).groups if name in map(str, g.links)), name)
    fitting = [
        choice
        for choice in choices
        if choice.partition(":")[0] == kind and name in ("", skeleton(choice[len(kind) + 1 :]))
    ]
    if len(fitting) > 1:
        raise InputError("catalogue.error.flip_which", "flip", what=what, choices=fitting)
    if not fitting:
        raise InputError("catalogue.error.flip_what", "flip", what=what[:60], choices=choices)
    return fitting[0]


def _number(tables: Tables, raw: object, unit: Unit = Unit.NONE) -> float:
    return read_variant({"given": tables.get("given", {})}, "").given.number(raw, "flip", unit)


def _negated(raw: Any) -> Any:
    """A name stays a name, so that it keeps its unit and can still be set."""
    if not isinstance(raw, str):
        return 0 - raw
    if re.fullmatch(r"-?[\w.*/ ]+", raw):
        return raw[1:] if raw.startswith("-") else f"-{raw}"
    return f"-({raw})"


def _turned(angle: Any, degrees: int) -> Any:
    return f"{angle} + {degrees}" if isinstance(angle, str) else angle + degrees


def _listed(tables: Tables, key: str, link: str) -> list[Tables]:
    listed = [tables[key]] if isinstance(tables[key], dict) else tables[key]
    return [table for table in listed if _number(tables, table["link"]) == int(link)]


def _negate(table: Tables, *keys: str) -> None:
    table |= {key: _negated(table[key]) for key in keys if key in table}


def _assembly(tables: Tables, link: str) -> None:
    """Hints are places at one angle in one assembly, so they give way to the `[assembly]` lines that they amount to."""
    from sheetgen.topics.linkage.assembly import choose_assembly

    mechanism, structure = linkage_of(tables)
    branches = {
        min(g.links): mechanism.assembly[n] for g in structure.groups for n in g.links if n in mechanism.assembly
    }
    group = next(group for group in structure.groups if int(link) in group.links)
    if mechanism.near or int(link) not in branches:
        found = zip(structure.groups, choose_assembly(mechanism, structure).branches, strict=True)
        branches = {min(own.links): branch for own, branch in found if has_choice(own)}
    branches[int(link)] = -branches[int(link)] if group.has_branches else branches[int(link)] + 1
    tables["assembly"] = {str(number): branch for number, branch in branches.items()}
    tables.pop("near", None)
    if not group.has_branches:
        try:
            choose_assembly(mechanism_of(tables), structure)
        except InputError as error:
            # After a larger group's last assembly comes its first.
            if error.key == f"assembly.{link}":
                tables["assembly"][link] = 1


def _reverse_drives(tables: Tables, *keys: str) -> None:
    before = copy.deepcopy(tables)
    for drive in _drives(tables):
        _negate(drive, *keys)
    if any("turned" in drive for drive in _drives(tables)):
        tables.update(carried(before, tables))


def _guide(tables: Tables, link: str) -> None:
    """A quarter turn. A guide set by one coordinate keeps it: y = a becomes x = a."""
    slide = _listed(tables, "slide", link)[0]
    angle = slide.get("angle", 0)
    slide["angle"] = _turned(angle, -90 if _number(tables, angle, Unit.DEGREE) == 90 else 90)
    if isinstance(through := slide["through"], list) and _number(tables, angle, Unit.DEGREE) % 90 == 0:
        along = through[round(_number(tables, angle, Unit.DEGREE) / 90) % 2]
        slide["through"] = through[::-1] if along == 0 else through


def _side(tables: Tables, link: str) -> None:
    """The mirror image in the x axis of the link that carries the guide; for an upright guide, in its y axis."""
    slide, mechanism = _listed(tables, "slide", link)[0], mechanism_of(tables)
    line = next(other for other in mechanism.slides if other.link == int(link))
    upright = abs(line.direction.real) < 1e-9
    if abs(line.direction.real * line.direction.imag) > 1e-9:
        _negate(slide, "angle")
    elif abs((line.through / line.direction).imag) <= 1e-9 * mechanism.size:
        raise InputError("catalogue.error.flip_same", "flip", link=link)
    if upright or line.through.imag:
        through = slide["through"]
        if isinstance(through, str):
            through = (tables["link"][str(line.on)]["points"] if line.on else tables["frame"])[through]
        mirrored = _mirrored(through)
        slide["through"] = _opposite(mirrored) if upright else mirrored


def _mirrored(place: Any) -> Any:
    if isinstance(place, dict):
        return place | {"angle": _negated(place["angle"])}
    return [place[0], _negated(place[1])] if isinstance(place, list) else [place, 0]


def _opposite(place: Any) -> Any:
    if isinstance(place, dict):
        return place | {"angle": _turned(place["angle"], 180)}
    return [_negated(part) for part in place] if isinstance(place, list) else _negated(place)


def _free_points(mechanism: Mechanism, structure: Structure) -> dict[str, int]:
    """The points that can move on their link without changing its own group, each with the link that places it."""
    placing: dict[str, int] = {}
    for link in structure.order:
        placing = dict.fromkeys(mechanism.links[link].points, link) | placing
    own_pairs = {link: group.pairs for group in structure.groups for link in group.links}
    return {
        name: link
        for name, link in sorted(placing.items())
        if link in own_pairs or link == structure.crank
        if mechanism.links[link].points[name] and all(pair.point != name for pair in own_pairs.get(link, ()))
    }


def _point(tables: Tables, name: str) -> None:
    """To the other side of the link's axis; a point on the axis, to the other side of the link's origin."""
    mechanism, structure = linkage_of(tables)
    link = _free_points(mechanism, structure)[name]
    points, place = tables["link"][str(link)]["points"], mechanism.links[link].points[name]
    if isinstance(points[name], dict) and "from" in points[name]:
        points[name]["from"], points[name]["lengths"] = (points[name][key][::-1] for key in ("from", "lengths"))
        return
    points[name] = (_mirrored if abs(place.imag) > 1e-9 * abs(place) else _opposite)(points[name])


def _load(tables: Tables, link: str) -> None:
    """A resistance becomes a constant load, opposite to what it was at the drive's angle."""
    others = [tables["load"]] if isinstance(tables["load"], dict) else list(tables["load"])
    for load in _listed(tables, "load", link):
        if load.keys() - _CONSTANT_LOAD_KEYS:
            raise InputError("catalogue.error.flip_varying", "flip", link=link)
        _negate(load, "moment")
        if "force" in load:
            load["force"] = _opposite(load["force"])
        place: Tables = {key: load[key] for key in ("link", "point") if key in load}
        if "resisting_force" in load:
            resistance: Tables = {key: load.pop(key) for key in ("resisting_force", "along") if key in load}
            size, angle = resistance["resisting_force"], round(bearing(-_resistance(tables, place | resistance)), 9)
            square = {0.0: [size, 0], 90.0: [0, size], 180.0: [_negated(size), 0], 270.0: [0, _negated(size)]}
            others.append(place | {"force": square.get(angle % 360, {"r": size, "angle": angle})})
        if "resisting_moment" in load:
            size = load.pop("resisting_moment")
            sense = _resistance(tables, place | {"resisting_moment": size}).real
            others.append(place | {"moment": _negated(size) if sense > 0 else size})
    tables["load"] = [load for load in others if load.keys() - {"link", "point"}]


def _resistance(tables: Tables, load: Tables) -> complex:
    """The force or the moment that `load` comes to at the drive's angle."""
    from sheetgen.topics.linkage.loads import Cause, applied_loads
    from sheetgen.topics.linkage.solution import solve_mechanism

    motion = solve_mechanism(mechanism_of(tables | {"load": [load]})).motion
    value = sum(complex(applied.value[0]) for applied in applied_loads(motion) if applied.cause is Cause.RESISTANCE)
    if not value:
        raise InputError("catalogue.error.flip_at_rest", "flip", link=load["link"])
    return value


_FLIPS: dict[str, Callable[[Tables, str], None]] = {
    "rotation": lambda tables, _: _reverse_drives(tables, "omega", "rpm", "epsilon", "velocity", "acceleration"),
    "epsilon": lambda tables, _: _reverse_drives(tables, "epsilon", "acceleration"),
    "assembly": _assembly,
    "guide": _guide,
    "side": _side,
    "point": _point,
    "load": _load,
}
