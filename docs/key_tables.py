"""Rewrites the manual's tables of keys from their declarations: `python docs/key_tables.py`.

A table stands between `<!-- keys: cam gears -->`, which names keys of the file's top level, and `<!-- /keys -->`.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from sheetgen.base.words import Words
from sheetgen.catalogue.keys import FILE, label
from sheetgen.variant.given import unit_word
from sheetgen.variant.keys import Absent, Holds, Key, Sign

MARKED = re.compile(r"<!-- keys: ([\w ]+) -->\n(.*?)<!-- /keys -->", re.DOTALL)
WORDS = Words("en")
_ABSENT = {Absent.REQUIRED: "required", Absent.OPTIONAL: "", Absent.CHOSEN: "chosen"}
_SIGNS = {Sign.ANY: "", Sign.POSITIVE: "> 0", Sign.NOT_NEGATIVE: "≥ 0"}


def quoted(names: object) -> str:
    return ", ".join(f"`{name}`" for name in names)


def default(key: Key) -> str:
    if isinstance(key.default, Absent):
        return _ABSENT[key.default]
    if isinstance(key.default, str | bool):
        return f"`{str(key.default).lower() if key.holds is Holds.FLAG else key.default}`" if key.default != "" else ""
    return f"{key.default:g}"


def values(key: Key) -> str:
    limits = "{:g} to {:g}".format(*key.within) if key.within else _SIGNS[key.sign]
    unit = unit_word(key.unit).text().replace("^2", "²").replace("^3", "³") if key.unit else ""
    listed = f"`[{', '.join(key.parts)}]`" if key.parts else "a list" if key.many else ""
    said = (quoted(key.choices), f"{limits} {unit}".strip(), f"one, or {listed}" if key.or_one else listed)
    return "; ".join(filter(None, said))


def meaning(path: tuple[str, ...], key: Key) -> str:
    name = "" if key.is_any else label(WORDS, path)
    when = f"With `{key.when[0].name}` {quoted(key.when[1])}" if key.when else ""
    return ". ".join(filter(None, (name, key.about, when, key.rivals and f"In place of {quoted(key.rivals)}")))


def rows(names: list[str]) -> Iterator[str]:
    """A table of one section leaves that section's name out."""
    yield from ("| Key | Default | Values | Meaning |", "|---|---|---|---|")
    for path, key in (pair for name in names for pair in FILE.walk() if pair[0][0] == name):
        shown = ".".join(path[len(names) == 1 :])
        if key.holds in (Holds.TABLE, Holds.TABLES):
            shown = "[{}]".format(".".join(path) if key.holds is Holds.TABLE else f"[{'.'.join(path)}]")
            if not key.about and key.holds is Holds.TABLE:
                continue
        yield f"| `{shown}` | {default(key)} | {values(key)} | {meaning(path, key)} |"


def refreshed(text: str) -> str:
    return MARKED.sub(
        lambda m: "\n".join((f"<!-- keys: {m[1]} -->", "", *rows(m[1].split()), "", "<!-- /keys -->")), text
    )


if __name__ == "__main__":
    for page in Path(__file__).parent.glob("*.md"):
        page.write_text(refreshed(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
