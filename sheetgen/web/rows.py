"""One key of the file as a row of inputs, for static/rows.js."""

import datetime
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.catalogue.keys import FILE, label
from sheetgen.catalogue.mentions import mentions, own_name
from sheetgen.catalogue.overrides import value_at
from sheetgen.live.formulas import Spans, Typesetter
from sheetgen.live.scene import Json
from sheetgen.variant.given import Given
from sheetgen.variant.keys import CHOSEN, Absent, Holds, Key
from sheetgen.web.filetext import Path, Tables, written

OWN_TABLE, OWN_RATIO = "own", "unequal"
"""Further choices of a key that may be a table in place of a name, as a cam's law may."""
CURVES = ("acceleration", "velocity", "displacement")
"""The ordinates of such a table; `at` has the abscissas."""
_FIRST_ROWS: dict[str, list[list[float]]] = {"by_stroke": [[0, 1], [1, 1]], "by_angle": [[0, 1], [360, 1]]}
_FIRST_CURVES: dict[str, list[float]] = {
    "acceleration": [0, 1, 0, -1, 0],
    "velocity": [0, 1, 1, 0],
    "displacement": [0, 0.15, 0.5, 0.85, 1],
}
_MOST_ROWS = 60
"""A longer table is shown as text."""


class Rows:
    def __init__(self, tables: Tables, given: Given | None, words: Words) -> None:
        self.tables, self.given, self.words, self.setter = tables, given, words, Typesetter(words)
        self.uses = mentions(tables)

    def label(self, path: Path) -> str:
        declared = FILE.at(path)
        return label(self.words, path) if declared and not declared.is_any else path[-1]

    def row(self, within: Path, key: Key, label: Spans | None = None) -> Json:
        """`shape` tells an edit how the inputs make the value. A row that is `folded` is shown once it is asked for."""
        path = (*within, key.name)
        value = value_at(self.tables, path)
        unit = "" if isinstance(value, str) and key.name == "through" else key.unit
        row = {
            "path": path,
            "label": self.label(path) if label is None else label,
            "unit": self.setter.formula(rf"\unit{{{unit}}}") if unit else "",
            "optional": True,
            "removable": False,
            "folded": key.rare and value is None,
        }
        if grid := self.grid(path, key, value):
            return row | grid
        shape, parts = _parts(key, value)
        if (
            shape == "one"
            and path[0] != "given"
            and not key.choices
            and (name := own_name(self.tables, value, self.uses))
        ):
            # The key and the name are one value, so the box has the number.
            return row | {"shape": shape, "inputs": [self.input(path, key, "", self.tables["given"][name])]}
        return row | {"shape": shape, "inputs": [self.input(path, key, caption, item) for caption, item in parts]}

    def grid(self, path: Path, key: Key, value: Any) -> Json | None:
        """A table of two columns, with its graph."""
        if not key.many or key.holds is not Holds.NUMBER:
            return None
        rows: Any
        if key.name in CURVES and (value is None or isinstance(value, list)):
            ordinates, at = value or _FIRST_CURVES[key.name], value_at(self.tables, (*path[:-1], "at"))
            abscissas = at if value and isinstance(at, list) else range(len(ordinates))
            shape, rows = "curve", [list(pair) for pair in zip_longest(abscissas, ordinates)]
        else:
            is_table = key.name in _FIRST_ROWS or "indicator" in path or key.name == "driving"
            usual = _FIRST_ROWS.get(key.name, _FIRST_ROWS["by_stroke"])
            level = [[0, value], [1, value]] if key.or_one and not isinstance(value, list | dict) else value
            shape, rows = "rows", (usual if value is None else level) if is_table else value
        if not isinstance(rows, list) or not 0 < len(rows) <= _MOST_ROWS:
            return None
        if not all(isinstance(pair, list) and len(pair) == 2 for pair in rows):
            return None
        kind = key.name if key.name in (*_FIRST_ROWS, "driving") else "law" if shape == "curve" else "indicator"
        return {
            "shape": shape,
            "columns": [self.words(f"web.grid.{kind}_{axis}") for axis in "xy"],
            "graph": [[self.number(cell) for cell in pair] for pair in rows],
            "removable": value is not None,
            "inputs": [{"caption": "", "value": self.shown(cell), "hint": ""} for pair in rows for cell in pair],
        }

    def number(self, cell: object) -> float | None:
        """For the graph, in SI."""
        with suppress(InputError):
            return self.given.plain(cell) if self.given else Given({}).plain(cell)
        return None

    def input(self, path: Path, key: Key, caption: str, value: object) -> Json:
        words, usual = self.words, "" if isinstance(key.default, Absent) else key.default
        entry: Json = {"caption": "∠" if caption == "angle" else caption and label(words, path, part=caption)}
        if key.holds is Holds.FLAG or isinstance(value, bool):
            if value is None or isinstance(value, bool):
                return entry | {"checked": usual is True if value is None else value}
        elif key.choices and (key.keys or not isinstance(value, dict | list)):
            own = isinstance(value, dict) and (OWN_RATIO if "name" in value else OWN_TABLE)
            chosen = own or str(usual if value is None else value)
            options = {"": label(words, path, "always") if "" in key.choices else "—"} if not usual else {}
            options |= {choice: label(words, path, choice) for choice in key.choices if choice}
            options |= {name: words(f"web.grid.{name}") for name in (OWN_RATIO, OWN_TABLE) if key.keys}
            return entry | {"value": chosen, "choices": list((options | {chosen: options.get(chosen, chosen)}).items())}
        hint = usual if isinstance(usual, str) else f"{usual:g}".replace(".", words.decimal_mark)
        if key.holds is Holds.VECTOR and key.or_one:
            hint = "0"
        return entry | {"value": self.shown(value), "hint": words("web.auto") if key.default is CHOSEN else hint}

    def shown(self, value: object) -> str:
        if isinstance(value, float):
            return repr(value).replace(".", self.words.decimal_mark)
        if isinstance(value, datetime.date):
            return value.strftime("%d.%m.%Y")
        return "" if value is None else value if isinstance(value, str) else written(value)


def _parts(key: Key, value: Any) -> tuple[str | list[str], list[tuple[str, object]]]:
    if isinstance(value, dict) and value.keys() == {"r", "angle"}:
        return list(value), list(value.items())
    if key.holds is Holds.VECTOR and key.or_one:
        if isinstance(value, dict) or (isinstance(value, list) and len(value) != 2):
            return "one", [("", value)]
        return "list_or_first", list(zip(key.parts, value if isinstance(value, list) else [value, None], strict=True))
    if key.many and not key.parts and not isinstance(value, dict):
        items = value if isinstance(value, list) else [] if value is None else [value]
        if len(items) <= _MOST_ROWS and not any(isinstance(item, list | dict) for item in items):
            # One box more, for the next item.
            return "items_or_one" if key.or_one else "items", [("", item) for item in (*items, None)]
    if isinstance(value, list) and len(value) == len(key.parts) > 0:
        items = value
    elif key.parts and (value is None or (key.or_one and not isinstance(value, list))):
        items = [value] * len(key.parts)
    else:
        return "one", [("", value)]
    return "list_or_one" if key.or_one else "list", list(zip(key.parts, items, strict=True))
