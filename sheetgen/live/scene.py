"""What static/scene.js draws: items whose places are tracks, with a value for every frame or one for all."""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sheetgen.base.geometry import Rectangle
from sheetgen.base.words import Words
from sheetgen.formula.numbers import NOISE
from sheetgen.live.formulas import Spans, Typesetter

Json = dict[str, Any]
_PLACES = ("at", "to", "way")


class Show:
    """One moving thing: its panes, which share a slider and a store of tracks."""

    def __init__(self, name: str, words: Words) -> None:
        self.name, self.words, self.typesetter = name, words, Typesetter(words)
        self._tracks: dict[bytes, int] = {}

    def track(self, values: ArrayLike) -> int:
        """Its number. Single precision is ample for a screen, and for the four digits shown."""
        data = (np.asarray(values, complex) + 0j).astype("<c8").tobytes()
        return self._tracks.setdefault(data, len(self._tracks))

    def unit(self, unit: str) -> Spans:
        return "°" if unit == "deg" else self.typesetter.formula(rf"\;\unit{{{unit}}}") if unit else ""

    def reading(self, symbol: Spans, values: ArrayLike, unit: str, **extra: object) -> Json:
        """A number that follows the slider."""
        numbers = np.asarray(values, float)
        floor = max(NOISE, 1e-12 * float(np.abs(numbers).max()))
        track = self.track(np.where(np.abs(numbers) < floor, 0, numbers))
        return {"symbol": symbol, "value": track, "unit": self.unit(unit), **extra}

    def finish(self, panes: Sequence[Json], **slider: object) -> Json:
        """The slider is one turn by degrees unless `slider` says otherwise."""
        whole = list(range(360))
        return {
            "name": self.name,
            "title": self.words(f"web.live.{self.name}"),
            "panes": panes,
            "slider": {"positions": whole, "frames": whole, "own": None, "sense": 1, "wraps": True, "unit": "°"}
            | slider,
            "tracks": [base64.b64encode(data).decode() for data in self._tracks],
        }


class Scene:
    def __init__(self, show: Show) -> None:
        self.show = show
        self.items: list[Json] = []
        self.shared: Json = {}
        """Given to every item added from now on."""

    def add(self, kind: str, tone: str = "", **fields: Any) -> None:
        """`at` and `to` are places, and `way` a direction."""
        own = {key: self.show.track(value) if key in _PLACES else value for key, value in fields.items()}
        self.items.append({"kind": kind, "tone": tone, **self.shared, **own})

    def path(self, points: ArrayLike, tone: str, *, closed: bool = False, **fields: Any) -> None:
        """A rigid outline, turned by `way` and then moved to `at`."""
        self.add("path", tone, points=self.show.track(points), closed=closed, **({"at": 0, "way": 1} | fields))

    def circle(self, centre: ArrayLike, radius: float, tone: str) -> None:
        self.path(radius * np.exp(1j * np.radians(np.arange(0, 360, 2))), tone, closed=True, at=centre)

    def label(self, markup: str, tone: str = "", **fields: Any) -> None:
        self.add("label", tone, text=self.show.typesetter.formula(markup), **fields)

    def pane(self, title: str, box: Rectangle, **extra: object) -> Json:
        return {"title": title, "items": self.items, "box": [box.left, box.bottom, box.right, box.top], **extra}


def box_of(*places: ArrayLike) -> Rectangle:
    every = np.concatenate([np.ravel(np.asarray(part, complex)) for part in places])
    return Rectangle(*map(float, (every.real.min(), every.imag.min(), every.real.max(), every.imag.max())))
