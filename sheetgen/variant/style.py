"""`[style]`, `[[sheet]]` and `[place]`: how the set looks, what goes where, and which further files it has."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.base.resources import TEMPLATES
from sheetgen.base.units import Unit
from sheetgen.variant.keys import CHOSEN, OPTIONAL, POSITIVE, XY, Holds, Key, choice, flag, table, tables, text
from sheetgen.variant.section import Section

PAPERS = ("A1", "A2", "A3")
CADS = ("autocad", "plain")
MOST_SHEETS = 20
SETS = tomllib.loads((TEMPLATES / "sets.toml").read_text(encoding="utf-8"))
_FONT = "A `.ttf` file of your own, relative to the variant file; see [lettering](lettering.md)"
_MOVED = "From the point that it names, or else from where the program puts it"
KEYS = (
    table(
        "style",
        choice("notation", ("bmstu", "classic"), "bmstu", about="See [notations](linkage.md#notations)"),
        choice("paper", PAPERS, "A1", about="Figures are laid out afresh at true scales, on the sheets that they need"),
        choice("set", SETS, "topics", about="Which figures share a sheet; see [sheets](sheets.md)"),
        text("hide", OPTIONAL, many=True, or_one=True, about="Names as `sheetgen figures` prints them"),
        table(
            "scales",
            Key("SCALE", default=CHOSEN, sign=POSITIVE, about="As the notation writes it: `velocity = 50`"),
            about="`sheetgen figures` prints their names",
        ),
        text("sheet_font", "", Holds.TEXT, rare=True, about=_FONT),
        text("note_font", "", Holds.TEXT, rare=True, about=_FONT),
        flag("questions", about="An appendix that answers them with this variant's numbers"),
        flag("tiles", about="See [printing](cad.md)"),
        flag("svg"),
        choice("cad", CADS, "autocad", about="See [CAD](cad.md)"),
        flag("margin_boxes", True, about="Those of ГОСТ 2.104, in the margin of the sheets and the note"),
        flag("print", about="`print.pdf`: the note and then the sheets"),
        flag("animate", rare=True, about="`animation.html`; see [the page](page.md#the-animation-file)"),
    ),
    tables(
        "sheet",
        text("name", "sheet", Holds.PROSE, about="The first sheet named `plans` is `1-plans.dxf`"),
        text(
            "title",
            CHOSEN,
            Holds.PROSE,
            about="If absent, those of the first two usual sheets that its figures come from",
        ),
        choice("paper", PAPERS, "A1", about="No larger than `style.paper`"),
        text("figures", many=True, or_one=True, about="Laid out in this order"),
        about=f"In place of the set; at most {MOST_SHEETS}",
    ),
    table(
        "place",
        table(
            "FIGURE",
            Key("at", Unit.MILLIMETRE, OPTIONAL, parts=XY, about="From the lower left corner of the paper"),
            text("sheet", OPTIONAL, Holds.TEXT, about="Its name without the number, such as `forces`"),
            tables(
                "label",
                text("text", holds=Holds.TEXT, about="As it reads: `B`, `ω1`; `B (2)` for the second such"),
                Key("by", Unit.MILLIMETRE, parts=XY, within=(-500, 500), about=_MOVED),
            ),
            about='Its name, in quotes: `[place."linkage.velocity"]`',
        ),
    ),
)


@dataclass(frozen=True)
class OwnSheet:
    name: str
    title: str
    paper: str
    figures: tuple[str, ...]
    key: str
    """Its place in the file."""


@dataclass(frozen=True)
class Style:
    notation: str
    scales: Mapping[str, float]
    paper: str
    """The largest sheet allowed."""
    set: str
    hide: tuple[str, ...]
    sheets: tuple[OwnSheet, ...]
    pins: Mapping[str, complex]
    sent: Mapping[str, str]
    """The sheets that figures are sent to."""
    labels: Mapping[str, Mapping[str, complex]]
    """By figure and text: where the user has dragged each."""
    sheet_font: str
    note_font: str
    svg: bool
    cad: str
    margin_boxes: bool
    print: bool
    animate: bool
    tiles: bool
    questions: bool


def read_style(root: Section) -> Style:
    section, sheets = root.section("style"), root.sections("sheet")
    if len(sheets) > MOST_SHEETS:
        raise InputError("input.too_many", "sheet", limit=MOST_SHEETS)
    scales, places = section.section("scales"), dict(_places(root.section("place")))
    return Style(
        notation=section.choice("notation"),
        scales={key: scales.number(key) for key in scales},
        paper=section.choice("paper"),
        set=section.choice("set"),
        hide=tuple(section.texts("hide")),
        sheets=tuple(map(_own_sheet, sheets)),
        pins={name: complex(*place.numbers("at")) for name, place in places.items() if "at" in place or not place},
        sent={name: place.text("sheet") for name, place in places.items() if "sheet" in place},
        labels={
            name: {label.text("text"): complex(*label.numbers("by")) for label in place.sections("label")}
            for name, place in places.items()
        },
        sheet_font=section.text("sheet_font"),
        note_font=section.text("note_font"),
        svg=section.flag("svg"),
        cad=section.choice("cad"),
        margin_boxes=section.flag("margin_boxes"),
        print=section.flag("print"),
        animate=section.flag("animate"),
        tiles=section.flag("tiles"),
        questions=section.flag("questions"),
    )


def _own_sheet(sheet: Section) -> OwnSheet:
    if not (figures := tuple(sheet.texts("figures"))):
        raise InputError("input.no_figures", sheet.place("figures"))
    return OwnSheet(sheet.text("name") or "sheet", sheet.text("title", ""), sheet.choice("paper"), figures, sheet.path)


def _places(place: Section) -> Iterator[tuple[str, Section]]:
    for name in place:
        inner = place.raw(name)
        if "." not in name and isinstance(inner, dict) and inner and all(isinstance(v, dict) for v in inner.values()):
            raise InputError("input.unquoted_figure", place.place(name), name=f"{name}.{next(iter(inner))}")
        yield name, place.section(name)
