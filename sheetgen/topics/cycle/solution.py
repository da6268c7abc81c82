"""The linkage solved over its cycle."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sheetgen.base.errors import Message
from sheetgen.topics.cycle.chords import Chords, differentiate
from sheetgen.topics.cycle.forces import (
    Forces,
    Peak,
    forces_at,
    pressure_angles,
    unbounded_reactions,
    usual_pressure_limit,
)
from sheetgen.topics.cycle.reading import Wanted, read_turn, read_wanted
from sheetgen.topics.cycle.turn import Turn, running_integral
from sheetgen.topics.linkage.solution import LinkageSolution, solve_mechanism
from sheetgen.topics.linkage.strokes import Path
from sheetgen.variant.model import Variant


@dataclass(frozen=True)
class CycleSolution:
    turn: Turn
    wanted: Wanted

    @cached_property
    def chords(self) -> tuple[Chords, Chords]:
        return differentiate(self.turn, 1), differentiate(self.turn, 2)

    @cached_property
    def forces(self) -> Forces | None:
        """At the points of `Turn.fine`. With no speed, the forces of inertia are not known."""
        mechanism = self.turn.mechanism
        return forces_at(self.turn.fine) if mechanism.is_loaded and mechanism.drive.timed else None

    @cached_property
    def reaction_peaks(self) -> list[Peak | None]:
        """None for a reaction that has no bound."""
        sizes = self.forces.sizes if self.forces else []
        pairs = zip(sizes, unbounded_reactions(self.turn), strict=False)
        return [None if unbounded else Peak.of(size, self.turn.fine.turned) for size, unbounded in pairs]

    @cached_property
    def pressure_peaks(self) -> dict[tuple[int, ...], tuple[Peak, Peak | None]]:
        """Over the cycle, and over the working stroke with its two ends."""
        turn, peaks = self.turn, {}
        ends = [turn.far_extreme.turned] if turn.far_extreme else []
        singular = [turn.turned_to(point.angle) for point in turn.course.change_points]
        sample = turn.at(np.union1d(turn.fine.turned, [*ends, *singular]))
        working = sample.output[1] >= -1e-6 * np.abs(sample.output[1]).max()
        for links, angles in pressure_angles(sample.motion).items():
            loaded = Peak.of(angles[working], sample.turned[working]) if turn.has_extremes else None
            peaks[links] = Peak.of(angles, sample.turned), loaded
        return peaks

    def pressure_limit(self, links: tuple[int, ...]) -> float:
        return self.wanted.pressure_limit or usual_pressure_limit(self.turn.course.structure, links)

    @cached_property
    def studies(self) -> dict[int, LinkageSolution]:
        """The linkage at each position of `plans_at`, on the assembly that it has there."""
        turn, mechanism, solved = self.turn, self.turn.mechanism, {}
        for number in self.wanted.studied:
            sample = turn.at(turn.divisions(turn.span)[[number]])
            near = {name: complex(sample.motion.position(k[0], name)[0]) for name, k in mechanism.carriers.items()}
            drive = replace(mechanism.drive, coordinate=float(sample.angles[0]), acceleration=0.0, turned=None)
            solved[number] = solve_mechanism(replace(mechanism, drive=drive, near=near, assembly={}))
        return solved

    def output_range(self, order: int) -> tuple[Peak, Peak]:
        """The least and the greatest velocity (1) or acceleration (2); the far extreme position may have either."""
        samples = self.turn.fine, self.turn.drawn
        values, turned = (
            np.concatenate(parts) for parts in zip(*((s.output[order], s.turned) for s in samples), strict=True)
        )
        return Peak.of(values, turned, -1), Peak.of(values, turned)

    @property
    def time_ratio(self) -> float | None:
        turn = self.turn
        return turn.output.duration(turn.way) / turn.output.duration(-turn.way) if turn.has_extremes else None

    @property
    def mean_moment(self) -> float:
        assert self.forces
        return float(running_integral(self.forces.balancing, self.turn.fine.turned)[-1] / self.turn.span)

    @property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Message]:
        course = self.turn.course
        if course.limits and not course.bounded:
            yield Message(
                "cycle.warning.whole_range" if self.turn.sliding else "cycle.warning.rocks", **course.stated_limits
            )
        for links, (whole, working) in self.pressure_peaks.items() if self.wanted.pressure_limit else ():
            limit = self.pressure_limit(links)
            if (angle := (working or whole).value) > limit:
                yield Message("cycle.warning.pressure", group="–".join(map(str, links)), angle=angle, limit=limit)
        yield from change_point_warnings(self.turn)

    def results(self) -> dict[str, Any]:
        turn, coordinate = self.turn, self.turn.output.coordinate
        angular = coordinate.path is Path.ANGLE
        unit = math.degrees(1) if angular else 1.0
        limits, place = turn.course.limits, float if turn.sliding else _bearing
        key = "position" if turn.sliding else "angle"
        results: dict[str, Any] = {
            "output": coordinate.link if angular else coordinate.point,
            "turns": turn.turns,
            "crank_range": [math.degrees(limit) for limit in limits] if limits and not turn.sliding else None,
            "change_points": [place(point.angle) for point in turn.course.change_points],
            "extremes": [_bearing(turn.output.extreme(way * turn.way)[0]) for way in (-1, 1) if turn.has_extremes],
            "stroke": None if turn.output.revolves else unit * turn.output.length,
            "time_ratio": self.time_ratio,
            "v_range": [peak.value for peak in self.output_range(1)],
            "a_range": [peak.value for peak in self.output_range(2)],
            "chord_error": [float(chords.errors.max()) / 100 for chords in self.chords],
            "positions": [
                {"name": position.name, key: place(angle), "s": unit * s + 0.0, "v": v + 0.0, "a": a + 0.0}
                for position, (angle, s, v, a) in zip(
                    turn.positions, np.array([turn.drawn.angles, *turn.drawn.output]).T.tolist(), strict=True
                )
            ],
            "pressure_angles": [
                {"links": list(links), "max": whole.value, "working": working.value if working else None}
                for links, (whole, working) in self.pressure_peaks.items()
            ],
        }
        if turn.sliding:
            results["travel"] = [turn.start, turn.start + turn.course.sense * turn.span]
        if self.studies:
            results["plans_at"] = {str(number): study.results() for number, study in self.studies.items()}
        if self.forces:
            moment = self.forces.balancing
            results["balancing_force" if turn.sliding else "balancing_moment"] = {
                "min": float(moment.min()),
                "max": float(moment.max()),
                "mean": self.mean_moment,
            }
            results["reactions"] = [
                {
                    "on": reaction.on,
                    "from": reaction.source,
                    "peak": peak.value if peak else None,
                    key: float(turn.at(np.array([peak.turned])).bearings[0]) if peak else None,
                }
                for reaction, peak in zip(self.forces.reactions, self.reaction_peaks, strict=True)
            ]
        return results


def _bearing(angle: float) -> float:
    return round(math.degrees(angle), 9) % 360


def change_point_warnings(turn: Turn) -> Iterator[Message]:
    for index, group in enumerate(turn.course.structure.groups):
        angles = {round(_bearing(p.angle), 1) % 360 for p in turn.course.change_points if p.group == index}
        if angles and not turn.sliding:
            listed = [Message("cycle.warning.degrees", angle=angle) for angle in sorted(angles)]
            yield Message("cycle.warning.change_point", group=group.name, angles=listed)


def solve(variant: Variant, solved: Mapping[str, Any]) -> CycleSolution:
    section = variant.root.section("cycle")
    turn = read_turn(section, solved["mechanism"], "cycle")
    return CycleSolution(turn, read_wanted(section, turn))
