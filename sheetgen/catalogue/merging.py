"""A file's own tables laid over those of the catalogue entry that it starts from."""

import copy
from collections.abc import Collection, Mapping
from typing import Any

from sheetgen.catalogue.keys import FILE
from sheetgen.catalogue.linkage import structure_of
from sheetgen.variant.keys import Key


def merged(entry: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """Tables merge key by key, and `false` removes a key. Slides and loads are matched by their `link`."""
    base, own = copy.deepcopy(dict(entry)), copy.deepcopy(dict(own))
    if isinstance(own.get("assembly"), dict):
        for group in structure_of(base).groups:
            if own["assembly"].keys() & (links := {str(link) for link in group.links}):
                base["assembly"] = {key: value for key, value in base.get("assembly", {}).items() if key not in links}
    if isinstance(own.get("planetary"), dict):
        drop_reducer(base, own["planetary"], keep_chain="machine" in own)
    for key, combined in (("slide", _slides), ("load", _loads)):
        if key in own:
            listed = [own[key]] if isinstance(own[key], dict) else own[key]
            if listed and isinstance(listed, list) and all(isinstance(table, dict) for table in listed):
                own[key] = combined(base.get(key, []), listed)
    return _overlaid(base, own, FILE)


def drop_reducer(tables: dict[str, Any], train_keys: Collection[str], *, keep_chain: bool) -> None:
    """A whole train with a speed of its own, laid over a machine, stands for itself and not for its reducer."""
    if {"rpm", "omega"} & {*train_keys} and {"scheme", "stage"} & {*train_keys} and "machine" in tables:
        tables.pop("planetary", None)
        for key in () if keep_chain else ("chain", "ratios"):
            tables["machine"].pop(key, None)


def _overlaid(base: dict[str, Any], own: Mapping[str, Any], declared: Key | None, *outer: Any) -> dict[str, Any]:
    tables = (base | dict(own), *outer)
    keys = {name: declared.inner(name, tables) for name in own} if declared else {}
    displaced = {other for key in keys.values() if key for other in (*key.rivals, *key.overrules)} - own.keys()
    result = {key: value for key, value in base.items() if key not in displaced}
    for key, value in own.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            result[key] = _overlaid(base[key], value, keys.get(key), *tables)
        elif value is False and key in base and not isinstance(base[key], bool):
            del result[key]
        else:
            result[key] = value
    return result


def _slides(base: list[dict[str, Any]], own: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A slide changes the entry's slide of the same link, key by key. The file's own come first, as it numbers them."""
    left = {str(slide["link"]): slide for slide in base}
    return [*(_overlaid(left.pop(str(slide.get("link")), {}), slide, None) for slide in own), *left.values()]


def _loads(base: list[dict[str, Any]], own: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Loads on a link replace all the entry's loads on it, at the same point unless they name another."""
    points = {str(load["link"]): {"point": load["point"]} for load in base if "point" in load}
    replaced = {str(load.get("link")) for load in own}
    return [
        *(points.get(str(load.get("link")), {}) | load for load in own),
        *(load for load in base if str(load["link"]) not in replaced),
    ]
