"""What the page writes when a topic, or one more table of a list, is added: something that solves, to be changed."""

import copy
import math
from contextlib import suppress
from functools import cache
from typing import Any

from sheetgen.base.errors import InputError
from sheetgen.base.resources import VARIANTS
from sheetgen.base.units import rpm_of
from sheetgen.catalogue.keys import FILE
from sheetgen.catalogue.linkage import mechanism_of
from sheetgen.catalogue.mentions import words_of
from sheetgen.catalogue.overrides import value_at
from sheetgen.topics.register import TOPICS
from sheetgen.variant.decoding import read_text
from sheetgen.variant.given import Given
from sheetgen.variant.keys import Holds, Key
from sheetgen.web.filetext import Path, Tables, tables_of

SECTIONS = [topic.name for topic in TOPICS if topic.sections == (topic.name,)]
_ON_A_LINKAGE = [topic.name for topic in TOPICS if topic.needs]
CRANK: Tables = {
    "given": {"phi1": 60, "n1": 60, "lAB": 0.1},
    "frame": {"A": [0, 0]},
    "link": {"1": {"points": {"A": 0, "B": "lAB"}}},
    "drive": {"angle": "phi1", "rpm": "n1"},
}
FIRST_LINKS: dict[str, Tables] = {
    "crank": CRANK,
    "slider": {
        "given": {"s1": 0.15, "v1": 1},
        "frame": {"O": [0, 0]},
        "link": {"1": {"points": {"A": 0}}},
        "slide": [{"link": 1, "point": "A", "on": 0, "through": "O"}],
        "drive": {"position": "s1", "velocity": "v1"},
    },
    "cylinder": {
        "given": {"s2": 0.3, "v2": 0.15, "lAB": 0.8, "lBC": 0.55, "xD": 0.25, "yD": -0.55},
        "frame": {"A": [0, 0], "D": ["xD", "yD"]},
        "link": {
            "1": {"points": {"A": 0, "B": "lAB"}},
            "2": {"points": {"C": 0, "B": "lBC"}},
            "3": {"points": {"D": 0}},
        },
        "slide": [{"link": 2, "point": "C", "on": 3, "through": "D"}],
        "drive": {"link": 2, "position": "s2", "velocity": "v2", "travel": [0.1, 0.5]},
        "near": {"B": [0.8, 0.1]},
    },
}
_OWN: dict[str, Tables] = {
    "sizing": {"kind": "slider-crank", "stroke": 0.2, "rod_ratio": 4},
    "planetary": {"scheme": "external_internal", "module": 3, "ratio": 10, "tolerance": 0.03, "rpm": 1440},
    "friction": {"coefficient": 0.1, "pin_radius": 0.01, "block_length": 0.06},
    "machine": {},
    "centres": {},
    "analysis": {},
}
_ITEMS: dict[str, Tables] = {
    "stage": {"scheme": "single_row"},
    "sheet": {"name": "sheet", "figures": ["*"]},
    "label": {"text": "A", "by": [0, 0]},
}
_REDUCER_RATIO = 12


def addable(tables: Tables) -> list[str]:
    has_linkage = bool(tables.keys() & {"frame", "link", "sizing"})
    ruled_out = ["sizing"] if has_linkage else [*_ON_A_LINKAGE, "machine"]
    return [*["linkage"] * (not has_linkage), *(name for name in SECTIONS if name not in (*tables, *ruled_out))]


def add_topic(tables: Tables, name: str) -> None:
    if name not in addable(tables):
        return
    if name == "linkage":
        start = copy.deepcopy(CRANK)
        tables |= start | {"given": start["given"] | tables.get("given", {})}
        return
    tables[name] = section = copy.deepcopy(_OWN[name]) if name in _OWN else {}
    if name not in _OWN:
        fill_starts(section, FILE.at([name]))
        section |= {} if section else _from_example(name)
    if name == "sizing":
        tables.setdefault("drive", {"angle": 60, "rpm": 60})
    if name == "motion":
        _start_motion(tables)
    elif rpm := _crank_rpm(tables):
        _join_the_crank(tables, name, rpm)


def _crank_rpm(tables: Tables) -> float:
    with suppress(InputError):
        drive = mechanism_of({key: tables[key] for key in tables if key != "planetary"}).drive
        return 0 if drive.sliding or drive.travel else abs(rpm_of(drive.speed))
    return 0


def _join_the_crank(tables: Tables, name: str, rpm: float) -> None:
    """A cam turns with the crank, and a reducer and gears drive it."""
    chain = value_at(tables, ("machine", "chain"))
    if name == "cam":
        tables["cam"].pop("rpm", None)
    elif name == "planetary" and (not chain or ("motor" in chain and "crank" in chain)):
        teeth = value_at(tables, ("gears", "z")) or [1, 1]
        with suppress(InputError):
            rpm *= abs(Given(tables.get("given", {})).plain(f"({teeth[1]})/({teeth[0]})"))
        machine = tables.setdefault("machine", {})
        chain = machine.setdefault("chain", ["motor", *["gears"] * ("gears" in tables), "crank"])
        if "planetary" not in chain:
            chain.insert(chain.index("motor") + 1, "planetary")
        machine.get("ratios", {}).pop("planetary", None)
        machine.setdefault("motor_rpm", int(float(f"{_REDUCER_RATIO * rpm:.2g}")))
        for key in ("ratio", "rpm"):
            del tables["planetary"][key]
    elif name == "gears" and chain and "planetary" in chain and "crank" in chain and "gears" not in chain:
        chain.insert(chain.index("planetary") + 1, "gears")


def _start_motion(tables: Tables) -> None:
    """A short travel from the drive's position, under a force that is enough to start it."""
    drive = mechanism_of({key: tables[key] for key in tables if key != "motion"}).drive
    start = round(drive.coordinate if drive.sliding else math.degrees(drive.coordinate), 3)
    step = math.copysign(0.05 if drive.sliding else 90, drive.speed or 1)
    tables["motion"] = {"start": start, "end": round(start + step, 3), "driving": 1000}
    for key in (
        ("omega", "rpm", "epsilon", "velocity", "acceleration", "travel") if isinstance(tables["drive"], dict) else ()
    ):
        tables["drive"].pop(key, None)


def fill_starts(table: Tables, declared: Key | None, *, only_chosen: bool = False) -> None:
    """With `only_chosen`, just the keys that depend on a choice."""
    for key in declared.keys if declared else ():
        others = {key.name, *key.rivals, *key.overrules}
        if (
            key.start is not None
            and (key.when or not only_chosen)
            and key.applies([table])
            and not table.keys() & others
        ):
            table[key.name] = copy.deepcopy(key.start)


@cache
def _examples() -> list[Tables]:
    return [
        tables_of(read_text(path)) for path in sorted((VARIANTS / "examples").glob("*.toml"), key=lambda p: len(p.stem))
    ]


def _from_example(name: str) -> Tables:
    """Its given names would be strangers in another file, so they become numbers."""
    example: Tables = next((tables for tables in _examples() if name in tables), {name: {}})
    given = Given(example.get("given", {}))

    def plain(value: Any, declared: Key | None, outer: list[Tables]) -> Any:
        if isinstance(value, dict):
            own = [value, *outer]
            return {key: plain(item, declared and declared.inner(key, own), own) for key, item in value.items()}
        if isinstance(value, list):
            return [plain(item, declared, outer) for item in value]
        if declared and set(words_of(value, declared)) & example.get("given", {}).keys():
            number = float(f"{given.number(value, name, declared.unit):.6g}")
            return int(number) if number.is_integer() else number
        return value

    return dict(plain(example[name], FILE.at([name]), []))


def add_item(tables: Tables, path: Path) -> None:
    """One more `[[table]]`, like the last."""
    declared, holder = FILE.at(path), value_at(tables, path[:-1])
    if not declared or declared.holds is not Holds.TABLES or not isinstance(holder, dict):
        raise InputError("input.not_list", ".".join(path))
    items = holder.get(path[-1], [])
    items = holder[path[-1]] = items if isinstance(items, list) else [items]
    if path == ("planetary", "stage") and not items:
        # The train's only stage was written in the section itself.
        own = [key.name for key in declared.keys if key.name in holder and key.name not in ("module", "ratio")]
        items += [{key: holder.pop(key) for key in own}] if own else []
    if path == ("planetary", "stage") and items:
        items.append({"scheme": "ordinary", "z": [20, 40]})
    else:
        items.append(copy.deepcopy(items[-1] if items else _ITEMS.get(path[-1], {})))
