"""What is done to a figure on a sheet, written into the file so that the command line builds the same."""

from typing import Any

from sheetgen.web.filetext import Tables
from sheetgen.web.posed import rounded
from sheetgen.web.posted import Posted

_ACTIONS = ("pin", "send", "hide", "show", "scale", "label", "reset", "set")


def arrange(tables: Tables, edit: Posted) -> None:
    figure, style, places = edit.text("figure"), tables.setdefault("style", {}), tables.setdefault("place", {})
    place, hidden = places.setdefault(figure, {}), _listed(style.get("hide"))
    match edit.choice("what", _ACTIONS):
        case "pin":
            place["at"] = rounded(complex(edit.number("x"), edit.number("y")), 0)
        case "send":
            place.pop("at", None)
            place["sheet"] = edit.text("sheet")
        case "hide":
            place.clear()
            style["hide"] = [*hidden, figure]
        case "show":
            # It may be hidden by a pattern, so the page names those that are to stay hidden.
            style["hide"] = list(edit.words("hidden"))
            place |= {"sheet": edit.text("sheet")} if edit.text("sheet") else {}
        case "scale":
            value = float(f"{edit.number('value'):.6g}")
            style.setdefault("scales", {})[edit.text("scale")] = int(value) if value.is_integer() else value
        case "label":
            others = [label for label in _listed(place.get("label")) if label.get("text") != edit.text("text")]
            by = rounded(complex(edit.number("x"), edit.number("y")), 1)
            place["label"] = [*others, {"text": edit.text("text"), "by": by}]
        case "reset":
            place.clear()
            for scale in edit.words("scales"):
                style.get("scales", {}).pop(scale, None)
        case "set":
            style["set"] = edit.text("set")
            # Places on the sheets of one set mean nothing in another; labels go with their figures.
            tables.pop("sheet", None)
            for own in places.values():
                for key in ("at", "sheet"):
                    own.pop(key, None)
    for holder, key in (*((places, name) for name in list(places)), (style, "hide"), (style, "scales")):
        if not holder.get(key, True):
            del holder[key]
    for key in ("place", "style"):
        if not tables[key]:
            del tables[key]


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]
