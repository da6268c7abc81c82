"""Laws of motion: the share f of the stroke covered at the share k of a phase, from f(0) = 0 to f(1) = 1."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Diagram = Sequence[tuple[float, float]]
"""The corners (k, acceleration) of a broken line; two corners at one k make a jump."""


@dataclass(frozen=True)
class Piece:
    """From `start` on: a polynomial in x = k − start, lowest power first, plus Re(wave · e^(i · frequency · x))."""

    start: float
    powers: tuple[float, ...]
    wave: complex = 0j
    frequency: float = 0.0

    def derivative(self, shares: Reals, order: int) -> Reals:
        x = shares - self.start
        value = np.zeros_like(x)
        for power in reversed(range(order, len(self.powers))):
            value = value * x + self.powers[power] * math.perm(power, order)
        if self.wave:
            value += (self.wave * (1j * self.frequency) ** order * np.exp(1j * self.frequency * x)).real
        return value


@dataclass(frozen=True)
class Law:
    name: str
    pieces: tuple[Piece, ...]
    balance: float = 1.0
    """For a table: what its braking ordinates were multiplied by to bring the follower to rest."""
    ratio: float = 1.0
    """The first peak of acceleration over the second."""

    def at(self, shares: Reals) -> Reals:
        """Three rows: f, f′ and f″."""
        owners = np.searchsorted([piece.start for piece in self.pieces[1:]], shares, side="right")
        values = np.zeros((3, len(shares)))
        for index, piece in enumerate(self.pieces):
            if (own := owners == index).any():
                values[:, own] = [piece.derivative(shares[own], order) for order in range(3)]
        return values


def _integrated(name: str, diagram: Diagram) -> Law:
    """The diagram integrated twice from rest, and scaled to the whole stroke."""
    pieces, travel, speed = [], 0.0, 0.0
    for (start, first), (end, last) in pairwise(diagram):
        if (span := end - start) > 1e-12:
            pieces.append(Piece(start, (travel, speed, first / 2, (last - first) / span / 6)))
            travel += speed * span + (2 * first + last) * span**2 / 6
            speed += (first + last) * span / 2
    return Law(name, tuple(replace(piece, powers=tuple(p / travel for p in piece.powers)) for piece in pieces))


_DIAGRAMS: dict[str, Diagram] = {
    "parabolic": [(0, 1), (0.5, 1), (0.5, -1), (1, -1)],
    "triangular": [(0, 0), (0.25, 1), (0.5, 0), (0.75, -1), (1, 0)],
    "trapezoidal": [(0, 0), (1 / 8, 1), (3 / 8, 1), (0.5, 0), (5 / 8, -1), (7 / 8, -1), (1, 0)],
}
LAWS = {
    law.name: law
    for law in (
        Law("cosine", (Piece(0, (0.5,), -0.5, math.pi),)),
        Law("sine", (Piece(0, (0, 1), 1j / math.tau, math.tau),)),
        _integrated("parabolic", _DIAGRAMS["parabolic"]),
        Law("linear", (Piece(0, (0, 1)),)),
        *(
            _integrated(name, [corner for corner in _DIAGRAMS[name] if corner != (0.5, 0)])
            for name in ("triangular", "trapezoidal")
        ),
        Law("polynomial", (Piece(0, (0, 0, 0, 10, -15, 6)),)),
    )
}
UNEQUAL = ("cosine", "sine", *_DIAGRAMS)
"""The laws whose two parts may differ."""


def unequal(name: str, ratio: float) -> Law:
    """The first part takes 1/(1 + ratio) of the phase, and as much of the stroke."""
    if ratio == 1:
        return LAWS[name]
    first = 1 / (1 + ratio)
    second, pi = 1 - first, math.pi
    if name == "sine":
        pieces = Piece(0, (0, 1), 1j * first / pi, pi / first), Piece(first, (first, 1), -1j * second / pi, pi / second)
    elif name == "cosine":
        pieces = Piece(0, (first,), -first, pi / 2 / first), Piece(first, (first,), -1j * second, pi / 2 / second)
    else:
        diagram = [
            (np.interp(k, (0, 0.5, 1), (0, first, 1)).item(), min(a, 0) + max(a, 0) * ratio) for k, a in _DIAGRAMS[name]
        ]
        return replace(_integrated(name, diagram), ratio=ratio)
    return Law(name, pieces, ratio=ratio)


def blended(blend: float) -> Law:
    """The linear law with its corners rounded by parabolas, each over the share `blend` of the phase."""
    diagram = [(0, 1), (blend, 1), (blend, 0), (1 - blend, 0), (1 - blend, -1), (1, -1)]
    return _integrated("blended", diagram)


def tabulated(diagram: Diagram) -> Law | None:
    """A user's diagram, in any scale and either way up. None if it does not move the follower one way only."""
    corners = [diagram[0]]
    for (start, first), (end, last) in pairwise(diagram):
        if first * last < 0:
            corners.append((start + (end - start) * first / (first - last), 0.0))
        corners.append((end, last))
    areas = np.array([(first + last) * (end - start) / 2 for (start, first), (end, last) in pairwise(corners)])
    areas = areas[np.abs(areas) > 1e-9 * np.abs(areas).max()]
    if not len(areas):
        return None
    sign = float(np.sign(areas[0]))
    gains = sign * areas
    if not (gains < 0).any():
        return None
    balance = float(gains[gains > 0].sum() / -gains[gains < 0].sum())
    if np.cumsum(np.where(gains < 0, balance * gains, gains)).min() < -1e-9 * gains.max():
        return None
    balanced = [(share, value * balance if sign * value < 0 else value) for share, value in corners]
    return replace(_integrated("table", balanced), balance=balance)


def from_velocity(diagram: Diagram) -> Law | None:
    """A broken line from rest to rest, with no jumps."""
    if diagram[0][1] or diagram[-1][1] or any(a[0] == b[0] for a, b in pairwise(diagram)):
        return None
    slopes = [(start, end, (last - first) / (end - start)) for (start, first), (end, last) in pairwise(diagram)]
    law = tabulated([(share, slope) for start, end, slope in slopes for share in (start, end)])
    return law if law and abs(law.balance - 1) < 1e-6 else None


def from_displacement(diagram: Diagram) -> Law | None:
    """The cubic spline through the points that starts and ends at rest."""
    shares, values = np.array(diagram).T
    spans = np.diff(shares)
    if values[0] == values[-1] or not spans.all():
        return None
    values = (values - values[0]) / (values[-1] - values[0])
    slopes = np.diff(values) / spans
    matrix = np.diag(2 * (np.append(spans, 0) + np.append(0, spans))) + np.diag(spans, 1) + np.diag(spans, -1)
    moments = np.linalg.solve(matrix, 6 * np.diff(slopes, prepend=0, append=0))
    return _onward(_integrated("spline", list(zip(shares.tolist(), moments.tolist(), strict=True))))


def from_formula(formula: Callable[[float], float]) -> Law | None:
    """By polynomials so close to a smooth formula that its second derivative keeps eight digits."""
    low, high = formula(0.0), formula(1.0)
    if abs(high - low) < 1e-12:
        return None
    count, degree, pieces = 8, 9, []
    nodes = (1 - np.cos(np.linspace(0, math.pi, degree + 1))) / 2
    for index in range(count):
        values = [(formula((index + node) / count) - low) / (high - low) for node in nodes.tolist()]
        powers = np.linalg.solve(np.vander(nodes, increasing=True), values) * float(count) ** np.arange(degree + 1)
        pieces.append(Piece(index / count, tuple(powers.tolist())))
    law = Law("formula", tuple(pieces))
    joints = np.linspace(0, 1, count + 1)
    before, after = law.at(joints[1:] - 1e-12)[1], law.at(joints[:-1])[1]
    return _onward(law) if np.abs(np.append(0, before) - np.append(after, 0)).max() < 1e-6 else None


def _onward(law: Law) -> Law | None:
    """A rounded table may creep back a little at its ends."""
    speeds = law.at(np.linspace(0, 1, 801))[1]
    return law if speeds.min() > -0.01 * speeds.max() else None
