"""What a roster's headings mean. Rosters are kept for years: a heading may be added here, but never taken away."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sheetgen.variant.names import skeleton

NAME_PARTS = ("surname", "name", "first_name", "patronymic")
OWN_ROLES = (*NAME_PARTS, "group", "task", "variant")
SKIPPED, UNKNOWN = "skipped", "unknown"

_HEADINGS = {
    "name": "name, student, full name, student name, ФИО, студент, ФИО студента, фамилия имя отчество, фамилия имя, "
    "фамилия и имя, фамилия И.О., фамилия и инициалы, обучающийся, ПІБ, ПІБ студента, ПІП, прізвище ім’я по батькові, "
    "прізвище та ім’я, прізвище ім’я, прізвище та ініціали, здобувач",
    "surname": "surname, last name, family name, фамилия, прізвище",
    "first_name": "first name, given name, имя, ім’я",
    "patronymic": "patronymic, middle name, отчество, по батькові",
    "group": "group, группа, гр., номер группы, група, номер групи",
    "task": "task, задание, задача, номер задания, номер задачи, завдання, номер завдання, номер задачі",
    "variant": "variant, вариант, вар., номер варианта, варіант, номер варіанта, номер варіанту",
    "drive.angle": "angle, угол, угол кривошипа, кут, кут кривошипа",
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
_KEY = re.compile(r"[A-Za-zα-ωΑ-Ω][\w.']*")
_CYRILLIC_WORD = re.compile(r"[А-Яа-яІіЇїЄєҐґ]{3}")


def _plain(heading: str) -> str:
    return re.sub(r"[\W_ʼ]", "", skeleton(heading.replace("№", "номер").upper().replace("Ё", "Е")))


_ROLES = {_plain(heading): role for role, headings in _HEADINGS.items() for heading in headings.split(", ")}


@dataclass(frozen=True)
class Column:
    heading: str
    role: str
    """One of `OWN_ROLES`, `SKIPPED` or `UNKNOWN`; or else the `[given]` name or dotted key that it overrides."""
    unit: str = ""


def column(heading: str) -> Column:
    if heading.startswith("#"):
        return Column(heading, SKIPPED)
    if role := _ROLES.get(_plain(heading)):
        return Column(heading, role)
    name, *unit = re.split(r"\s*[,(\[]\s*", heading.rstrip(")] "), maxsplit=1)
    if role := _ROLES.get(_plain(name)):
        return Column(heading, role, "".join(unit) if role == "drive.angle" else "")
    if _KEY.fullmatch(skeleton(name)) and not _CYRILLIC_WORD.match(name):
        return Column(heading, name, "".join(unit))
    return Column(heading, UNKNOWN)


def is_header(cells: Sequence[str]) -> bool:
    roles = {column(cell).role for cell in cells if len(cell) < 100}
    return bool(roles & set(NAME_PARTS)) and bool(roles & {"task", "variant"})
