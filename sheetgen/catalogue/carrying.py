"""Keeping a linkage's assembly when its drive is put in another position than the file's.

`[near]` holds places at the file's own position, and the assemblies of a larger group are numbered there.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from sheetgen.base.errors import InputError
from sheetgen.catalogue.linkage import linkage_of, mechanism_of, supplied

if TYPE_CHECKING:
    from sheetgen.topics.linkage.model import Mechanism
    from sheetgen.topics.linkage.structure import Structure

Tables = dict[str, Any]
_STEPS = 60
"""In which a second drive is moved."""


def carried(before: Mapping[str, Any], after: Tables, *, strict: bool = True) -> Tables:
    """`after`, with the hints that pick at its position the assembly that they picked at the position of `before`.

    Without `strict`, an assembly that cannot get there leaves the hints as they are.
    """
    if before == after or not (after.get("near") or after.get("assembly")):
        return after
    from sheetgen.topics.linkage.mechanism import angle_after, assembled
    from sheetgen.topics.linkage.reading import read_mechanism
    from sheetgen.topics.linkage.structure import find_structure

    try:
        variant = supplied(after)
        new = read_mechanism(variant)
        larger = [group for group in find_structure(new).groups if len(group.links) > 2]
        if not (new.near or larger):
            return after
        old = mechanism_of(before)
        if [(drive.link, drive.unit) for drive in old.drives] != [(drive.link, drive.unit) for drive in new.drives]:
            return after
        start = _placed(new, [drive.coordinate for drive in old.drives])
        is_turned = new.drive.turned is not None and not new.drive.travel
        if start.drives == new.drives and not is_turned:
            return after
        # New lengths may not close at the old position; the sides that the old ones took still hold.
        own = assembled(start if larger or _branches(start, find_structure(start)) else old)
        if is_turned:
            new = _placed(new, [angle_after(own, math.radians(new.drive.turned or 0), variant.root.section("cycle"))])
    except InputError:
        return after  # Solving will say what is wrong, if it still is.
    structure, branches = own.structure, own.assembly.branches
    if (places := _places_on_arrival(start, new, structure, branches)) is None:
        if larger and strict:
            raise _out_of_reach(start, new, larger[0].name)
        return after if larger else _by_numbers(after, structure, branches)
    found = _branches(replace(new, near=places), structure) or branches
    numbers = {link: branch for group, branch in zip(structure.groups, found, strict=True) for link in group.links}
    hints = {name: [round(places[name].real, 9), round(places[name].imag, 9)] for name in new.near}
    picks = {str(link): numbers.get(link, branch) for link, branch in new.assembly.items()}
    return after | {key: value for key, value in (("near", hints), ("assembly", picks)) if value}


def unhinted(tables: Tables, links: Iterable[str]) -> Tables:
    """Without the hints that would overrule a line of `[assembly]` for any of `links`."""
    if not tables.get("near") or not (links := set(links)):
        return tables
    try:
        mechanism, structure = linkage_of(tables)
    except InputError:
        return tables
    kept = {key: value for key, value in tables.get("assembly", {}).items() if key in links}
    changed = [group for group in structure.groups if links & set(map(str, group.links))]
    others = _by_numbers(tables, structure, _branches(mechanism, structure) or ())["assembly"]
    # Later groups move with a changed one, so their hints give way to numbers too.
    others = {key: value for key, value in others.items() if not any(int(key) in group.links for group in changed)}
    return {key: value for key, value in tables.items() if key != "near"} | {"assembly": others | kept}


def _by_numbers(tables: Tables, structure: Structure, branches: tuple[int, ...]) -> Tables:
    picks = {
        str(min(group.links)): branch
        for group, branch in zip(structure.groups, branches, strict=False)
        if group.has_branches or len(group.links) > 2
    }
    return {key: value for key, value in tables.items() if key != "near"} | {"assembly": picks}


def _placed(mechanism: Mechanism, coordinates: Iterable[float]) -> Mechanism:
    first, *others = (replace(drive, coordinate=own) for drive, own in zip(mechanism.drives, coordinates, strict=True))
    return replace(mechanism, drive=first, further_drives=tuple(others))


def _branches(mechanism: Mechanism, structure: Structure) -> tuple[int, ...] | None:
    from sheetgen.topics.linkage.assembly import choose_assembly

    try:
        return choose_assembly(mechanism, structure).branches
    except InputError:
        return None


def _places_on_arrival(
    start: Mechanism, end: Mechanism, structure: Structure, branches: tuple[int, ...]
) -> dict[str, complex] | None:
    """Of every point, once the drives have been moved one after the other; None if they cannot be."""
    places = _moved(start, structure, branches, end.drive.coordinate)
    old, new = ([drive.coordinate for drive in each.further_drives] for each in (start, end))
    if places is None or old == new:
        return places
    if all(len(group.links) == 2 for group in structure.groups):
        return _moved(end, structure, branches, end.drive.coordinate)
    for step in range(1, _STEPS + 1):
        between = [a + (b - a) * step / _STEPS for a, b in zip(old, new, strict=True)]
        now = replace(_placed(end, [end.drive.coordinate, *between]), near=places)
        own = _branches(now, structure)
        if own is None or (places := _moved(now, structure, own, end.drive.coordinate)) is None:
            return None
    return places


def _moved(
    mechanism: Mechanism, structure: Structure, branches: tuple[int, ...], target: float
) -> dict[str, complex] | None:
    """As the cycle moves it: through a change point, a group goes on smoothly and not on the same branch."""
    import numpy as np

    from sheetgen.topics.linkage.course import follow
    from sheetgen.topics.linkage.positions import assemble

    with np.errstate(all="ignore"):
        poses, closures = assemble(mechanism, structure, branches, np.array([target]))
        if not mechanism.drive.sliding and not mechanism.further_drives:
            with suppress(InputError):
                course = follow(mechanism, structure, branches)
                low, high = course.limits or (-math.inf, math.inf)
                within = target if low <= target <= high else low + (target - low) % math.tau
                if within <= high:
                    poses, closures = course.assembled(np.array([within]))
    if any(closure.apart(mechanism.size)[0] for closure in closures):
        return None
    return {
        name: complex(poses[links[0]].origin[0] + poses[links[0]].axis[0] * mechanism.links[links[0]].points[name])
        for name, links in mechanism.carriers.items()
    }


def _out_of_reach(start: Mechanism, end: Mechanism, group: str) -> InputError:
    old, new = next(pair for pair in zip(start.drives, end.drives, strict=True) if pair[0] != pair[1])
    size, key = (1.0, "position") if new.sliding else (math.degrees(1), "angle")
    values = {"old": old.coordinate * size, "new": new.coordinate * size}
    return InputError("input.cannot_carry", f"{new.key}.{key}", group=group, **values)
