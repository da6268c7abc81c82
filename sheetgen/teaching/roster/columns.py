"""What a roster's headings mean. Rosters are kept for years: a heading may be added here, but never taken away."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from sheetgen.variant.expressions import is_unit
from sheetgen.variant.names import skeleton

NAME_PARTS = ("surname", "name", "first_name", "patronymic")
OWN_ROLES = (*NAME_PARTS, "group", "task", "variant")
SKIPPED, UNKNOWN = "skipped", "unknown"

_HEADINGS = {
    "name": "name, student, full name, student name, ФИО, студент, ФИО студента, фамилия имя отчество, фамилия имя, "
    "фамилия и имя, фамилия И.О., фамилия и инициалы, обучающийся, ПІБ, ПІБ студента, ПІП, прізвище ім’я по батькові, "
    "прізвище та ім’я, прізвище ім’я, прізвище та ініціали, здобувач, учащийся, слушатель, курсант",
    "surname": "surname, last name, family name, фамилия, прізвище",
    "first_name": "first name, given name, имя, ім’я",
    "patronymic": "patronymic, middle name, отчество, по батькові",
    "group": "group, группы, групи, группа, гр., номер группы, група, номер групи",
    "task": "task, assignment, задания, задачи, задачі, задание, задача, завдання",
    "variant": "variant, варианта, варіанта, варіанту, вариант, вар., варіант",
    "drive.angle": "angle, crank angle, угол, кут",
    "language": "language, язык, мова",
    "title": "title, тема",
    "flip": "flip",
    "stamp.teacher": "teacher, преподаватель, руководитель, викладач, керівник",
    "stamp.institution": "institution, вуз, ЗВО",
    "stamp.code": "code, обозначение, позначення",
    "stamp.date": "date, дата",
    SKIPPED: "No, Nr, number, номер, номер п/п, п/п, номер з/п, з/п, id, email, phone, телефон, почта, пошта, note, "
    "notes, comment, comments, remarks, примечание, примечания, комментарий, примітка, примітки, коментар, grade, "
    "mark, оценка, оцінка, балл, бал, signature, подпись, підпис",
}
_QUANTITY = re.compile(
    r"длина|довжина|length|мас+а|mass|сила|force|момент|moment|угл|угол|кут|ang|частота|скорость|швидкість|speed"
    r"|расстояние|відстань|distance|координата",
    re.IGNORECASE,
)
_KEY = re.compile(r"[A-Za-zα-ωΑ-Ω][\w.']*")
_CYRILLIC_WORD = re.compile(r"[А-Яа-яІіЇїЄєҐґ]{3}")


def _plain(heading: str) -> str:
    return re.sub(r"[\W_ʼ]", "", skeleton(heading.replace("№", "номер").upper().replace("Ё", "Е")))


_FILLERS = re.compile(
    r"\b(?:№|no|nr|n|number|номер|of|the|s|(?:студент|обучающ|учащ|слушател|курсант|здобувач|учн|student)\w*|освіти"
    r"|вищої|полностью|повністю|(?:учебн|навчальн|академ|индивидуальн|індивідуальн|курсов|домашн|контрольн)\w*|проект\w*"
    r"|работ\w*|робот\w*|на|по|з|тмм|(?:поворот|положен|кривошип|ведуч|ведущ|начальн|початков)\w*|звена|ланки|φ1?|ф1)\b|№",
    re.IGNORECASE,
)
"""Words that a heading may have besides the one that says what it is."""
_ROLES = {_plain(heading): role for role, headings in _HEADINGS.items() for heading in headings.split(", ")}


@dataclass(frozen=True)
class Column:
    heading: str
    role: str
    """One of `OWN_ROLES`, `SKIPPED` or `UNKNOWN`; or else the `[given]` name or dotted key that it overrides."""
    unit: str = ""


@lru_cache(maxsize=4096)
def column(heading: str) -> Column:
    if heading.startswith("#"):
        return Column(heading, SKIPPED)
    name, unit = _parted(heading)
    if role := _ROLES.get(_plain(heading)):
        return Column(heading, role)
    if role := _role(name):
        return Column(heading, role, unit if role == "drive.angle" and is_unit(unit) else "")
    # In «Длина кривошипа lAB» the last word names the value.
    *words, last = name.split() or [""]
    described = _QUANTITY.match(name) and re.search(r".[0-9A-Z.]", skeleton(last))
    if (described or not words) and _KEY.fullmatch(skeleton(last)) and not _CYRILLIC_WORD.match(last):
        return Column(heading, last, unit)
    return Column(heading, UNKNOWN)


def _role(name: str) -> str | None:
    return _ROLES.get(_plain(name)) or _ROLES.get(_plain(_FILLERS.sub(" ", name.replace("№", " № "))))


def _parted(heading: str) -> tuple[str, str]:
    """The name and the unit of `lAB, мм`, `F5 (кН)` or `lAB мм`."""
    name, *unit = re.split(r"\s*[,(\[]\s*", heading.rstrip(")] "), maxsplit=1)
    spaced = re.fullmatch(r"(.+?)(?: [ву]| in)? (\S+)", name)
    if not unit and spaced and is_unit(spaced[2]) and not _role(name):
        return spaced[1], spaced[2]
    return name, re.sub(r"^(?:[ву]|in) ", "", "".join(unit))


def _roles(cells: Sequence[str]) -> set[str]:
    return {column(cell).role for cell in cells if 0 < len(cell) < 100}


def has_name(cells: Sequence[str]) -> bool:
    return bool(_roles(cells) & set(NAME_PARTS))


def has_task(cells: Sequence[str]) -> bool:
    return bool(_roles(cells) & {"task", "variant"})


def is_header(cells: Sequence[str]) -> bool:
    return has_name(cells) and has_task(cells)
