"""Rewrites the manual's tables of keys from their declarations: `python docs/key_tables.py`.

A table stands between `<!-- keys: cam gears -->`, which names keys of the file's top level, and `<!-- /keys -->`.
The Russian manual has them all on one page, with the labels of the form.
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
_TABLES = (Holds.TABLE, Holds.TABLES)
_RUSSIAN_LEAD = (
    "Слово заглавными буквами заменяют своим: `N` — номером звена, `NAME` — именем. Из параметров, которые задаются\n"
    "один вместо другого, нужен только один. Неподвижные точки (`[frame]`), сборка (`[near]`) и точки звеньев описаны\n"
    "в разделе [«Своя схема»](own-scheme.md)."
)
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
        if key.holds in _TABLES:
            shown = "[{}]".format(".".join(path) if key.holds is Holds.TABLE else f"[{'.'.join(path)}]")
            if not key.about and key.holds is Holds.TABLE:
                continue
        yield f"| `{shown}` | {default(key)} | {values(key)} | {meaning(path, key)} |"


def refreshed(text: str) -> str:
    return MARKED.sub(
        lambda m: "\n".join((f"<!-- keys: {m[1]} -->", "", *rows(m[1].split()), "", "<!-- /keys -->")), text
    )


def russian_row(path: tuple[str, ...], key: Key) -> str:
    words = Words("ru")
    usual = {Absent.REQUIRED: "обязателен", Absent.OPTIONAL: "", Absent.CHOSEN: "подбирается"}
    choices = (
        f"`{each}`" + (f" — {said}" if (said := label(words, path, each)) != each else "") for each in key.choices
    )
    limits = "от {:.12g} до {:.12g}".format(*key.within).replace(".", ",") if key.within else _SIGNS[key.sign]
    unit = unit_word(key.unit).text("ru").replace("^2", "²").replace("^3", "³") if key.unit else ""
    parts = ", ".join(label(words, path, part=part) for part in key.parts)
    listed = (
        f"[{parts}]" if parts else "список" if key.many else "`true` или `false`" if key.holds is Holds.FLAG else ""
    )
    values = "; ".join(filter(None, (", ".join(choices), f"{limits} {unit}".strip(), listed)))
    when = f" (при `{key.when[0].name}` {quoted(key.when[1])})" if key.when else ""
    rivals = f"; вместо {quoted(key.rivals)}" if key.rivals else ""
    absent = usual[key.default] if isinstance(key.default, Absent) else default(key)
    return f"| `{'.'.join(path[1:] or path)}` | {label(words, path)}{when}{rivals} | {values} | {absent} |"


def russian_page() -> str:
    head = ["", "| Параметр | Что задаёт | Значения | Если не задан |", "|---|---|---|---|"]
    leaves = [(path, key) for path, key in FILE.walk() if not key.is_any and key.holds not in _TABLES]
    lines = ["# Параметры файла задания", "", _RUSSIAN_LEAD, "", "## В начале файла", *head]
    lines += [russian_row(path, key) for path, key in leaves if len(path) == 1]
    for section in FILE.keys:
        if own := [russian_row(path, key) for path, key in leaves if path[0] == section.name and path[1:]]:
            name = f"[[{section.name}]]" if section.holds is Holds.TABLES else f"[{section.name}]"
            lines += ["", f"## `{name}`: {label(Words('ru'), (section.name,))}", *head, *own]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (Path(__file__).parent / "ru" / "keys.md").write_text(russian_page(), encoding="utf-8", newline="\n")
    for page in Path(__file__).parent.glob("*.md"):
        page.write_text(refreshed(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
