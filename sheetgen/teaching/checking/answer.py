"""One quantity of the solution."""

from dataclasses import dataclass
from enum import Enum, auto

from sheetgen.base.errors import Message
from sheetgen.base.units import Unit
from sheetgen.base.words import Words
from sheetgen.variant.given import unit_word


class Kind(Enum):
    SIZE = auto()
    """Read off a plan as a length, so a student's number need not have a sign. A minus that is written is checked."""
    SIGNED = auto()
    DIRECTION = auto()
    """An angle, the same after a whole turn."""


@dataclass(frozen=True)
class Answer:
    name: str
    value: float
    unit: Unit
    step: Message
    rank: int
    """The place of its kind of step, whichever group it belongs to."""
    kind: Kind = Kind.SIZE
    aliases: tuple[str, ...] = ()
    main: bool = False
    """Whether the answer key has it."""
    on_form: bool = True

    def unit_text(self, words: Words) -> str:
        return unit_word(self.unit).text(words.language).replace("^2", "²") if self.unit else ""
