"""A sized mechanism, and the positions that it was sized by."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto

from sheetgen.formula.calculation import Quantity

Places = Mapping[str, complex]


class Sign(Enum):
    """What a mark of the construction is, and what its places are."""

    LINE = auto()
    """From, to."""
    AXIS = auto()
    ARC = auto()
    """The centre, and places that it runs through in turn."""
    POINT = auto()
    LENGTH = auto()
    """From, to."""
    ANGLE = auto()
    """The vertex, and a place on each side."""


@dataclass(frozen=True)
class Mark:
    sign: Sign
    places: tuple[complex, ...]
    label: Quantity | str = ""


@dataclass(frozen=True)
class Design:
    """As the methods return it, its axis (the guide, or the line of the pivots) runs along x."""

    lengths: Mapping[str, Quantity]
    """By their names in `[given]`."""
    traits: Mapping[str, Quantity]
    """Stroke, time ratio and so on, by their names in results.json."""
    frame: Places
    links: tuple[str, ...]
    """The points of links 1, 2, …: two letters for a bar, one for a block."""
    extremes: tuple[Places, ...]
    guide: complex = 0j
    """The direction of the fixed guide on which the last link slides; zero if there is none."""
    locus: complex | None = None
    """The centre of the circle from which the stroke is seen at the angle θ."""
    marks: tuple[Mark, ...] = ()
    """What its figure shows besides the links."""
    between: Places | None = None
    """A position to draw as well, if the links lie on one line in the others."""
    piston_sense: int = 0
    """With a cylinder as the drive, the way that link 1 turns as the piston goes out."""

    def placed(self, axis: complex, *, mirrored: bool) -> "Design":
        def moved(place: complex) -> complex:
            return axis * (place.conjugate() if mirrored else place)

        def all_moved(places: Places) -> Places:
            return {name: moved(place) for name, place in places.items()}

        return replace(
            self,
            frame=all_moved(self.frame),
            extremes=tuple(map(all_moved, self.extremes)),
            marks=tuple(replace(mark, places=tuple(map(moved, mark.places))) for mark in self.marks),
            between=self.between and all_moved(self.between),
            piston_sense=-self.piston_sense if mirrored else self.piston_sense,
            guide=axis * self.guide,
            locus=None if self.locus is None else moved(self.locus),
        )

    def position(self, index: int) -> Places:
        return {**self.frame, **self.extremes[index]}

    @property
    def cranks(self) -> list[complex]:
        """From A to B in each extreme position."""
        return [places["B"] - self.frame["A"] for places in self.extremes]
