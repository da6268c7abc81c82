"""The pair's indicators as one shift changes: the other stays, or keeps the centre distance."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sheetgen.topics.gears.limits import Kind, Limit, hard_margins, least, soft_margins
from sheetgen.topics.gears.model import Values
from sheetgen.topics.gears.pair import Pair

_REACH, _STEP = 2.5, 0.002
_TICKS = (0.1, 0.2, 0.25, 0.5)


@dataclass(frozen=True)
class End:
    shift: float
    limit: Limit


@dataclass(frozen=True)
class Sweep:
    pair: Pair
    index: int
    keeps_distance: bool

    @property
    def symbol(self) -> str:
        return f"x_{self.index + 1}"

    @property
    def own(self) -> float:
        return float(self.pair.shifts[self.index])

    def pairs(self, shifts: Values) -> Pair:
        design, other = self.pair.design, self.pair.shifts[1 - self.index] + 0 * shifts
        if self.keeps_distance:
            other = other - design.sign * (shifts - self.own)
        return Pair(design, (other, shifts) if self.index else (shifts, other), self.pair.ring_trim)

    def meshes(self, shifts: Values) -> Values:
        pairs = self.pairs(shifts)
        return (hard_margins(pairs)[Limit(Kind.NO_MESH)] > 0) & (pairs.contact_ratio > 0.5) & (pairs.active[0] > 0)

    def curves(self, shifts: Values) -> dict[str, Values]:
        pairs = self.pairs(shifts)
        tips = {f"s_{{a{n}}}^*": w.tip_thickness / pairs.design.face_module for n, w in enumerate(pairs.wheels, 1)}
        # Sliding has no bound where the contact reaches a base circle, and beyond that says nothing of the shift.
        uncut = [wheel.is_ring | (wheel.limit_roll > 0) | (shifts == self.own) for wheel in pairs.wheels]
        sliding = {rf"\abs{{λ_{i + 1}}}": np.where(uncut[i], np.abs(pairs.root_sliding[i]), np.nan) for i in range(2)}
        return {"ε_α": pairs.contact_ratio, **tips, **sliding, "θ_P": pairs.pressure(pairs.pole_roll)}

    @cached_property
    def zone(self) -> tuple[End, End] | None:
        """The run of allowed shifts nearest the pair's own, with the limit that ends it on each side."""
        shifts = self.own + _STEP * np.arange(-round(_REACH / _STEP), round(_REACH / _STEP) + 1)
        pairs = self.pairs(shifts)
        margins = {
            key: np.broadcast_to(m, shifts.shape) for key, m in (soft_margins(pairs) | hard_margins(pairs)).items()
        }
        allowed = least(margins.values()) >= -1e-9
        allowed[[0, -1]] = False
        if not allowed.any():
            return None
        inside = np.flatnonzero(allowed)[np.abs(shifts[allowed] - self.own).argmin()]
        before, after = np.flatnonzero(~allowed[:inside])[-1], inside + np.flatnonzero(~allowed[inside:])[0]
        low, high = (
            End(float(shifts[i + step]), min(margins, key=lambda key: margins[key][i]))
            for i, step in ((before, 1), (after, -1))
        )
        return low, high

    @cached_property
    def ticks(self) -> Values:
        """Round values that take in zero, the pair's own shift and the allowed zone."""
        shown = [0.0, self.own - 0.2, self.own + 0.2]
        shown += [self.zone[0].shift - 0.1, self.zone[1].shift + 0.1] if self.zone else [self.own + 0.5]
        low, high = min(shown), max(*shown, min(shown) + 1)
        step = next((step for step in _TICKS if (high - low) / step < 14), 1.0)
        return np.round(step * np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1), 6) + 0.0
