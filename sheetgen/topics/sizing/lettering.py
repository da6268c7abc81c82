"""The assignment's own letters in place of the A, B, C of the methods."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from sheetgen.base.errors import InputError
from sheetgen.formula.symbols import name_markup
from sheetgen.variant.section import Section

_NAME = re.compile(r"[^\W\d_][0-9]{0,2}")
_FORMULA = re.compile(r"(?m)^\$\$ .*$|\$[^$]*\$")
_POINT = re.compile(r"([A-EO])(?:_([0-9i])|_\{([0-9i])\})?")


@dataclass(frozen=True)
class Lettering:
    names: Mapping[str, str]

    def plain(self, text: str) -> str:
        """A point, or the name of a length."""
        return "".join(self.names.get(letter, letter) for letter in text)

    def markup(self, formula: str) -> str:
        return _POINT.sub(self._point, formula) if self.names else formula

    def prose(self, text: str) -> str:
        return _FORMULA.sub(lambda match: self.markup(match[0]), text)

    def _point(self, match: re.Match[str]) -> str:
        name, position = self.names.get(match[1], match[1]), match[2] or match[3]
        if not position:
            return name_markup(name)
        return f"{name[0]}_{{{name[1:]},{position}}}" if name[1:] else f"{name}_{{{position}}}"


def read_lettering(section: Section, letters: str) -> Lettering:
    if "names" not in section:
        return Lettering({})
    names = section.texts("names")
    if len(names) != len(letters) or len(set(names)) < len(names) or not all(map(_NAME.fullmatch, names)):
        raise InputError("sizing.error.names", section.place("names"), count=len(letters), letters=list(letters))
    # O is the centre of a circle of the construction.
    spare = next(letter for letter in "OQMNPR" if letter not in (name[0] for name in names))
    return Lettering(dict(zip(letters, names, strict=True)) | {"O": spare})
