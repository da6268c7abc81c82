"""A linkage integrated in time as bodies held by constraints. It reads the file's tables, and imports no solver."""

import cmath
import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

GRAVITY = 9.81


def point(value):
    return complex(*value) if isinstance(value, list) else complex(value)


class Bodies:
    """The state has x, y and the angle of each moving link. States may be stacked in columns."""

    def __init__(self, tables):
        self.tables = tables
        self.links = {int(n): link for n, link in tables["link"].items()}
        self.points = {0: tables["frame"]} | {n: link["points"] for n, link in self.links.items()}
        self.rows = {n: 3 * i for i, n in enumerate(self.links)}
        self.drive = tables["drive"]

    def angle(self, z, link):
        return z[self.rows[link] + 2] if link else 0 * z[0]

    def at(self, z, link, local):
        local = point(self.points[link][local] if isinstance(local, str) else local)
        if not link:
            return local + 0 * z[0]
        return z[self.rows[link]] + 1j * z[self.rows[link] + 1] + np.exp(1j * self.angle(z, link)) * local

    def along(self, z, slide):
        """The slide's point in the axes of its guide."""
        turn = self.angle(z, slide["on"]) + math.radians(slide.get("angle", 0))
        offset = self.at(z, slide["link"], slide["point"]) - self.at(z, slide["on"], slide["through"])
        return offset * np.exp(-1j * turn), self.angle(z, slide["link"]) - turn

    def gaps(self, z):
        found = []
        for name in dict.fromkeys(name for points in self.points.values() for name in points):
            first, *others = (self.at(z, link, name) for link, points in self.points.items() if name in points)
            found += [part for other in others for part in ((other - first).real, (other - first).imag)]
        for slide in self.tables.get("slide", ()):
            offset, skew = self.along(z, slide)
            found += [offset.imag, 2 * np.sin(skew / 2)]
        return np.array(found)

    def coordinate(self, z):
        if "angle" in self.drive:
            return self.angle(z, self.drive["link"])
        return self.along(z, next(s for s in self.tables["slide"] if s["link"] == self.drive["link"]))[0].real

    def assembled(self, coordinate):
        """Nearest to `[near]`, from several guesses of the links' angles."""
        near = [
            (n, name, point(at))
            for name, at in self.tables["near"].items()
            for n in self.links
            if name in self.points[n]
        ]

        def misfit(z, weight):
            away = [weight * (self.at(z, link, name) - at) for link, name, at in near]
            return [*self.gaps(z), self.coordinate(z) - coordinate, *np.real(away), *np.imag(away)]

        random, best = np.random.default_rng(0), None
        for _ in range(30):
            guess = np.tile([0.0, 0.0, 1.0], len(self.links)) * random.uniform(-3, 3, 3 * len(self.links))
            found = least_squares(misfit, guess, args=(1,), method="lm")
            best = found if best is None or found.cost < best.cost else best
            if best.cost < 1e-12:
                break
        return least_squares(misfit, best.x, args=(0,), xtol=1e-14, ftol=1e-14, gtol=1e-14).x


def slopes(function, z, step=1e-6):
    steps = step * np.eye(len(z))
    return (function(z[:, None] + steps) - function(z[:, None] - steps)) / (2 * step)


def bend(function, z, v):
    """The second derivative in time when nothing accelerates."""
    step = 2e-4 / max(np.abs(v).max(), 1e-9)
    before, here, after = np.moveaxis(function(z[:, None] + step * np.outer(v, [-1, 0, 1])), -1, 0)
    return (before - 2 * here + after) / step**2


def simulate(tables, start, end, speed, driving):
    """`driving(share, speed)` acts along the travel. Returns the time, the coordinate and the speed where it ends."""
    bodies, sense = Bodies(tables), math.copysign(1, end - start)
    z, count = bodies.assembled(start), 3 * len(tables["link"])
    free = np.linalg.svd(slopes(bodies.gaps, z))[2][-1]
    v = free / (slopes(bodies.coordinate, z) @ free) * sense * max(speed, 1e-9)

    def rates(_, state):
        z, v = state[:count], state[count:]
        push = slopes(bodies.coordinate, z)
        mass, force = (
            np.zeros((count, count)),
            sense * push * driving((bodies.coordinate(z) - start) / (end - start), sense * push @ v),
        )
        for n, link in bodies.links.items():
            turn = bodies.rows[n] + 2
            mass[turn, turn] += link.get("inertia", 0)

            def centre(z, n=n, link=link):
                return bodies.at(z, n, link.get("centre", next(iter(link["points"]))))

            moves = slopes(centre, z)
            mass += link.get("mass", 0) * np.outer(moves, moves.conj()).real
            force += link.get("mass", 0) * (moves.conj() * (-1j * GRAVITY - bend(centre, z, v))).real
        # Resistances keep their direction through a stop, or the steps would shrink for ever before it.
        ahead = v * math.copysign(1, sense * push @ v)
        for load in tables.get("load", ()):
            turn = bodies.rows[load["link"]] + 2
            force[turn] += load.get("moment", 0) - load.get("resisting_moment", 0) * np.sign(ahead[turn]) * (
                abs(v[turn]) > 1e-5 * np.abs(v).max()
            )
            if "point" in load:
                moves = slopes(lambda z, load=load: bodies.at(z, load["link"], load["point"]), z)
                heading = cmath.rect(1, cmath.phase(moves @ ahead))
                force += (moves.conj() * (point(load.get("force", 0)) - load.get("resisting_force", 0) * heading)).real
        held = slopes(bodies.gaps, z)
        matrix = np.block([[mass, held.T], [held, np.zeros((len(held), len(held)))]])
        return np.concatenate([v, np.linalg.solve(matrix, np.concatenate([force, -bend(bodies.gaps, z, v)]))[:count]])

    def arrives(_, state):
        return bodies.coordinate(state[:count]) - end

    def stops(_, state):
        return sense * slopes(bodies.coordinate, state[:count]) @ state[count:]

    arrives.terminal = stops.terminal = True
    solved = solve_ivp(
        rates, (0, 1e3), np.concatenate([z, v]), events=(arrives, stops), rtol=1e-7, atol=1e-8, first_step=1e-5
    )
    last = solved.y[:, -1]
    return solved.t[-1], bodies.coordinate(last[:count]), stops(0, last)
