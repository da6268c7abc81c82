"""`[note]`: what the title page says, how the text is set, and what the user adds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sheetgen.base.units import Unit
from sheetgen.variant.keys import CHOSEN, OPTIONAL, Holds, Key, choice, flag, table, text
from sheetgen.variant.section import Section

_PROJECTS = ("coursework", "project")
KINDS = ("homework", "calculation", *_PROJECTS)
KEYS = (
    table(
        "note",
        choice(
            "kind",
            KINDS,
            CHOSEN,
            about="Named on the title page; the last two have an abstract and an introduction. If absent, `project` "
            "with a `[machine]`, a set of a project or a `[flywheel]` and a `[cam]` together, and otherwise `homework`",
        ),
        *(text(name, "", Holds.PROSE, about="On the title page") for name in ("department", "town", "year")),
        Key("font_size", default=CHOSEN, within=(10, 16), about="In points"),
        Key(
            "spacing",
            default=CHOSEN,
            within=(1, 2),
            about="In lines, as in Word",
        ),
        Key("indent", Unit.MILLIMETRE, 15, within=(0, 25), about="Of a paragraph's first line"),
        flag("number_all", True, about="If false, only the formulas that the text may refer to have numbers"),
        text("sources", OPTIONAL, Holds.PROSE, many=True, or_one=True, about="They follow those that the note cites"),
        table(
            "names",
            text("NAME", OPTIONAL, Holds.PROSE),
            about='What values under `[given]` are called in the table of data: `Fm = "Сила трения"`',
            rare=True,
        ),
    ),
)


@dataclass(frozen=True)
class NoteSettings:
    kind: str = "homework"
    department: str = ""
    town: str = ""
    year: str = ""
    font_size: float | None = None
    spacing: float | None = None
    indent: float = 15.0
    number_all: bool = True
    sources: tuple[str, ...] = ()
    names: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_project(self) -> bool:
        return self.kind in _PROJECTS


def read_settings(root: Section) -> NoteSettings:
    note, whole = root.section("note"), "flywheel" in root and "cam" in root
    project = whole or "machine" in root or root.section("style").choice("set") != "topics"
    names = note.section("names")
    kind = note.choice("kind") if "kind" in note else "project" if project else "homework"
    return NoteSettings(
        kind=kind,
        department=note.text("department"),
        town=note.text("town"),
        year=note.text("year"),
        font_size=note.optional("font_size"),
        spacing=note.optional("spacing"),
        indent=note.number("indent"),
        number_all=note.flag("number_all"),
        sources=tuple(filter(str.strip, note.texts("sources"))),
        names={name: names.text(name) for name in names},
    )
