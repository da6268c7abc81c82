"""What `[near]` and `[assembly]` say about the assemblies of one group."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from operator import itemgetter

from sheetgen.base.errors import InputError, Message
from sheetgen.topics.linkage.model import Mechanism
from sheetgen.topics.linkage.structure import Dyad, Group

_UNDECIDED = 0.02
"""Hints whose distances to two assemblies differ by less than this share pick neither."""
_FAR = 0.25
"""A hint that misses by more than this share of a larger group's span may mean an assembly that does not exist."""

Places = Mapping[int, Mapping[str, complex]]
Options = dict[int, tuple[Message, ...]]


def open_branches(mechanism: Mechanism, group: Group, places: Places) -> Options:
    """The branches that the file leaves open, each with what the user should be told if it is taken."""
    choice = _Choice(mechanism, group, places)
    varying = {name for branch in places if branch != 1 for name in choice.telling(1, branch)}
    if hinted := [name for name in places[1] if name in varying and name in mechanism.near]:
        return choice.nearest(hinted)
    stated = next((link for link in group.links if link in mechanism.assembly), None)
    if stated is None or (isinstance(group, Dyad) and not group.has_branches):
        return choice.undecided(list(places))
    if mechanism.assembly[stated] not in places:
        raise InputError("linkage.error.no_assembly", f"assembly.{stated}", group=group.name, count=len(places))
    return {mechanism.assembly[stated]: ()}


@dataclass(frozen=True)
class _Choice:
    mechanism: Mechanism
    group: Group
    places: Places
    compared: dict[tuple[int, int], dict[str, float]] = field(default_factory=dict, init=False)

    def telling(self, first: int, second: int) -> dict[str, float]:
        """The points that differ between two assemblies and by how much, the farthest first."""
        if (first, second) not in self.compared:
            other, least = self.places[second], 1e-7 * self.mechanism.size
            spreads = [
                (name, far) for name, place in self.places[first].items() if (far := abs(place - other[name])) > least
            ]
            spreads.sort(key=itemgetter(1), reverse=True)
            self.compared[first, second] = self.compared[second, first] = dict(spreads)
        return self.compared[first, second]

    def line(self, name: str, branch: int) -> str:
        """The hint that picks `branch`."""
        spread = min(self.telling(branch, other).get(name, math.inf) for other in self.places)
        digits, place = max(3, 2 - math.floor(math.log10(spread))), self.places[branch][name]
        x, y = (f"{round(value, digits) + 0.0:.{digits}f}" for value in (place.real, place.imag))
        key = name if name.isascii() and name.isidentifier() else f'"{name}"'
        return f"{key} = [{x}, {y}]"

    def nearest(self, hinted: list[str]) -> Options:
        off = {b: {n: abs(found[n] - self.mechanism.near[n]) for n in hinted} for b, found in self.places.items()}
        miss = {branch: math.hypot(*distances.values()) for branch, distances in off.items()}
        best = min(miss, key=miss.__getitem__)
        alike = [branch for branch in miss if branch == best or not self.telling(best, branch).keys() & hinted]
        rival = min((branch for branch in miss if branch not in alike), key=miss.__getitem__)
        telling = {name: spread for name, spread in self.telling(best, rival).items() if name in hinted}
        name, spread = next(iter(telling.items()))

        def lines() -> dict[str, str]:
            return {"group": self.group.name, "first": self.line(name, best), "second": self.line(name, rival)}

        if miss[rival] - miss[best] < _UNDECIDED * spread:
            raise InputError("linkage.error.undecided", f"near.{name}", **lines())
        # A point that the two assemblies hardly move says nothing against the others.
        split = any(off[best][n] - off[rival][n] > 0.1 * spread for n in telling)
        doubtful = split or miss[best] > 0.6 * miss[rival]
        if not isinstance(self.group, Dyad):
            span = max(abs(a - b) for a in self.places[best].values() for b in self.places[best].values())
            doubtful |= max(off[best].values()) > _FAR * span
        doubts = (Message("linkage.warning.far_hint", **lines()),) if doubtful else ()
        return {branch: (*doubts, *said) for branch, said in self.undecided(alike).items()}

    def undecided(self, branches: list[int]) -> Options:
        return {b: self._others(b, [other for other in branches if other != b]) for b in branches}

    def _others(self, taken: int, others: list[int]) -> tuple[Message, ...]:
        group = self.group
        if not others:
            return ()
        if isinstance(group, Dyad):
            if telling := self.telling(1, -1):
                name = group.pairs[1].point if group.pairs[1].point in telling else next(iter(telling))
                return (Message("linkage.warning.no_hint", group=group.name, line=self.line(name, -taken)),)
            said = Message("linkage.warning.no_branch", group=group.name, line=f"{group.links[0]} = {-taken}")
            return (said,) if _turns_differently(self.mechanism, group) else ()
        values = {"group": group.name, "count": len(others) + 1, "number": taken}
        spreads = [self.telling(a, b) for a in (taken, *others) for b in others if a != b]
        least = {name: min(spread.get(name, 0.0) for spread in spreads) for name in self.places[taken]}
        if least[name := max(least, key=least.__getitem__)]:
            return (Message("linkage.warning.no_hints", lines="; ".join(self.line(name, b) for b in others), **values),)
        lines = "; ".join(f"{group.links[0]} = {other}" for other in others)
        return (Message("linkage.warning.no_number", lines=lines, **values),)


def _turns_differently(mechanism: Mechanism, group: Dyad) -> bool:
    """For an RPR group with no point off its pins: whether its two assemblies differ by more than a half turn."""
    slide = next(slide for slide in mechanism.slides if slide == group.pairs[1])
    carries = any(link in other.links for other in mechanism.slides if other != slide for link in group.links)
    lines = [mechanism.guide_line(slide, link) for link in group.links]
    pins = [mechanism.links[link].points[pair.point] for link, pair in zip(group.links, group.pairs[::2], strict=True)]
    offsets = [((pin - through) / direction).imag for pin, (through, direction) in zip(pins, lines, strict=True)]
    return carries or abs(offsets[0] - offsets[1]) > 1e-9 * mechanism.size
