"""TOML as people type it, rewritten as strict TOML with the same line numbers.

Whatever is not a TOML value but can only be one value (`0,15`, `150 мм`, `Б`) becomes a string, for the getter that
knows the key's type to read. Text that is TOML already keeps its meaning, or is refused as ambiguous.
"""

import json
import re
import tomllib
from collections.abc import Callable
from functools import lru_cache

from sheetgen.base.errors import InputError
from sheetgen.variant.expressions import is_bare_arithmetic, is_unit, with_unit
from sheetgen.variant.numerals import doubtful_comma

MAX_NESTING = 20
MAX_VALUES = 30_000

_SPACE = re.compile(r"[^\S\n]*")
_GAP = re.compile(r"(?:\s+|#[^\n]*)*+")
_LINE_END = re.compile(r"[^\S\n]*+(?:#[^\n]*+)?(?:\n|\Z)")
_STRING = re.compile(
    r'"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}' r"|'''(?:[^']|'(?!''))*+'{3,5}" r'|"(?:[^"\\\n]|\\[^\n])*+"' r"|'[^'\n]*+'",
    re.DOTALL,
)
_WINDOWS_PATH = re.compile(r'"([A-Za-z]:\\[^\\"\n][^"\n]*+)"')
_DOUBLE, _SINGLE = '"“”„‟«»', "'‘’‚"
_CURLY = re.compile(rf"[{_DOUBLE}]([^{_DOUBLE}\n]*+)[{_DOUBLE}]|[{_SINGLE}]([^{_SINGLE}\n]*+)[{_SINGLE}]")
_CURLY_LINE = re.compile(rf"[{_DOUBLE}]([^\n#=]*)[{_DOUBLE}]|[{_SINGLE}]([^\n#=]*)[{_SINGLE}]")
_BARE_KEY = re.compile(r"[\w-][\w'’′″‴-]*+\*?(?: \w[\w-]*+)*+")
_UNIT_AFTER = re.compile(r"[^\S\n]*+((?:[^\W\d_]|[°%])[^\n#=\[\]{},;]*+)(?!=)")
_UNMEASURED = ('"angle"', '"from"', '"side"')
_LONE_VALUE = re.compile(r"[^\n#=\[\]{}]++")
_ITEM = re.compile(r"[^\n#=\[\]{},;]++")
_DECIMAL_ITEM = re.compile(r"(?:[^\n#=\[\]{},;]|(?<=\d),(?=\d++(?!\s*=)))++")
_SEMICOLON_AHEAD = re.compile(r"[^\[\]{}#;]*+;")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,17})(?:\.[0-9]+)?")
_WHOLE_AT_END = re.compile(r"(?<![\w.])[0-9]+\Z")
_WHOLE_AT_START = re.compile(r"[0-9]++(?!\.)")


def line_error(phrase: str, text: str, line: int, /, **values: object) -> InputError:
    shown = "".join(filter(str.isprintable, re.sub(r"\s", " ", text.split("\n")[line - 1].strip()[:80])))
    return InputError(phrase, line=line, text=shown, **values)


@lru_cache(maxsize=4)  # The page reads each text of a file several times.
def strict_toml(text: str) -> str:
    return _Rewriter(text).document()


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _is_toml(value: str) -> bool:
    try:
        return bool(_PLAIN_NUMBER.fullmatch(value) or tomllib.loads(f"value = {value}"))
    except ValueError:
        return False


class _Rewriter:
    def __init__(self, text: str) -> None:
        self.text, self.at, self.values = text, 0, 0
        self.unit = ""
        """That which follows the brackets being read, as in `[0, 25] мм`."""
        self.held = ""
        """Line ends from inside braces, where TOML allows none. They are put after the statement."""

    def error(self, phrase: str = "input.syntax", at: int | None = None, **values: object) -> InputError:
        return line_error(phrase, self.text, self.text.count("\n", 0, self.at if at is None else at) + 1, **values)

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def take(self, *signs: str) -> str:
        self.match(_SPACE)
        sign = next((sign for sign in signs if self.text.startswith(sign, self.at)), "")
        self.at += len(sign)
        return sign

    def need(self, sign: str) -> str:
        if not self.take(sign):
            raise self.error()
        return sign

    def gap(self) -> str:
        """Skips blanks and comments, and keeps their line ends."""
        start = self.at
        self.match(_GAP)
        return "\n" * self.text.count("\n", start, self.at)

    def document(self) -> str:
        parts = [self.gap()]
        while self.at < len(self.text):
            if opening := self.take("[[", "["):
                parts.append(opening + self.key() + self.need("]" * len(opening)))
            else:
                parts.append(self.key() + self.need("=") + self.lone_value())
            if not _LINE_END.match(self.text, self.at):
                raise self.error()
            parts.append(self.held + self.gap())
            self.held = ""
        return "".join(parts)

    def key(self) -> str:
        parts: list[str] = []
        while not parts or self.take("."):
            self.match(_SPACE)
            bare = self.match(_BARE_KEY)
            parts.append(_quoted(bare[0]) if bare else self.string())
            if len(parts) > MAX_NESTING:
                raise self.error("input.too_deep", limit=MAX_NESTING)
        return ".".join(parts)

    def string(self) -> str:
        if path := self.match(_WINDOWS_PATH):
            return _quoted(path[1])
        start = self.at
        if (strict := self.match(_STRING)) and not self.text[self.at : self.at + 1].isalnum():
            return strict[0]
        self.at = start
        if curly := self.match(_CURLY):
            return _quoted(curly[1] or curly[2] or "")
        raise self.error()

    def lone_value(self) -> str:
        self.match(_SPACE)
        start = self.at
        value = self.value(_LONE_VALUE, 0)
        if not _LINE_END.match(self.text, self.at) and (whole := _CURLY_LINE.match(self.text, start)):
            # Quotes within quotes, as in «Станок «Луч»».
            self.at = whole.end()
            return _quoted(whole[1] or whole[2] or "")
        return value

    def value(self, bare: re.Pattern[str], depth: int) -> str:
        self.values += 1
        if self.values > MAX_VALUES:
            raise InputError("input.too_many", limit=MAX_VALUES)
        if opening := self.take("[", "{"):
            if depth >= MAX_NESTING:
                raise self.error("input.too_deep", limit=MAX_NESTING)
            return self.measured(self.items if opening == "[" else self.table, depth + 1)
        if self.text.startswith(tuple(_DOUBLE + _SINGLE), self.at):
            value = self.string()
        elif found := self.match(bare):
            value = found[0].strip()
            value = value.lower() if value.lower() in ("true", "false") else value
            value = value if _is_toml(value) else _quoted(value)
        else:
            raise self.error()
        if number := doubtful_comma(value.strip("\"'")):
            raise self.error("input.thousands_line", self.at, **number)
        if self.unit:
            if not is_bare_arithmetic(number_text := value.strip("\"'")):
                raise self.error("input.unit_of_list", unit=self.unit, item=number_text)
            return _quoted(with_unit(number_text, self.unit))
        return value

    def measured(self, read: Callable[[int], str], depth: int) -> str:
        """What is in brackets is read again if a unit follows them."""
        start, held, outer = self.at, self.held, self.unit
        value = read(depth)
        if not outer and (unit := _UNIT_AFTER.match(self.text, self.at)) and is_unit(unit[1]):
            self.at, self.held, self.unit = start, held, unit[1].strip()
            value = read(depth)
            self.at, self.unit = unit.end(), outer
        return value

    def table(self, depth: int) -> str:
        pairs, start, unit = [], self.at, self.unit
        self.held += self.gap()
        while not self.take("}"):
            if self.at == len(self.text) or self.text.startswith("[", self.at):
                raise self.error(at=start)
            key = self.key()
            self.unit = "" if key.lower() in _UNMEASURED else unit
            pairs.append(key + self.need("=") + self.value(_DECIMAL_ITEM, depth))
            self.unit, line_ends = unit, self.gap()
            if not self.take(",", ";") and not line_ends and not self.text.startswith("}", self.at):
                raise self.error(at=start)
            self.held += line_ends + self.gap()
        return "{" + ",".join(pairs) + "}"

    def items(self, depth: int) -> str:
        """With semicolons between the items, a comma is decimal. Otherwise it must be plain that none is."""
        start, semicolons = self.at, bool(_SEMICOLON_AHEAD.match(self.text, self.at))
        parts = ["[", self.gap()]
        spaced, tight = False, None
        while not self.take("]"):
            if self.at == len(self.text):
                raise self.error(at=start)
            begun = self.at
            parts.append(self.value(_DECIMAL_ITEM if semicolons else _ITEM, depth))
            after_whole = _WHOLE_AT_END.search(self.text[max(begun, self.at - 40) : self.at])
            parts.append(self.gap())
            separator = self.take(",", ";")
            if not separator and not self.text.startswith("]", self.at):
                raise self.error(at=begun)
            if separator == "," and after_whole and (whole := _WHOLE_AT_START.match(self.text, self.at)):
                tight = self.at
                spaced |= whole[0].startswith("0") and len(whole[0]) > 1
            elif separator:
                spaced |= separator == ";" or (self.take_blank() and not _LINE_END.match(self.text, self.at))
            if spaced and tight:
                raise self.error("input.list_commas", at=tight)
            parts += ["," if separator else "", self.gap()]
        return "".join(parts) + "]"

    def take_blank(self) -> bool:
        start = self.at
        self.match(_SPACE)
        return self.at > start
