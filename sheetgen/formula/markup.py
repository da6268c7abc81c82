r"""Text with `$formulas$` in a small subset of TeX, parsed to the formula tree.

    x_1  a_{CB}^n  p'      indices and primes; Greek letters and signs such as ⊥ ≤ · are typed as they are
    \frac{a}{b}  \sqrt{a}  \abs{a}  \vec{v}  \text{max}  \sin  \,  \;  \quad
    \known{vector}{caption}  \partly{vector}{caption}  \under{Σ}{caption}    two, one and no underlines
    \unit{m_s}  \word{cam.rise}    a unit and a word in an index, in the reader's language: the phrases
                                   `common.unit.m_s` and `cam.word.rise`; a topic's own unit is \unit{rotor.g_mm}

Numbers are written with a point and printed with the language's decimal mark. `~` is a no-break space.
"""

import re
import unicodedata
from functools import lru_cache

from sheetgen.base.errors import InputError
from sheetgen.base.words import Words
from sheetgen.formula.tree import Atom, Bar, Brackets, Fraction, Node, Role, Root, Row, Scripts, Space, Under

MAX_DEPTH = 40
_PRIVATE_PLANE = 0xF0000
_SPECIAL = "\\${}_^#|*@~-!&"
_HIDE = {ord(character): _PRIVATE_PLANE + ord(character) for character in _SPECIAL}
_REVEAL = {hidden: plain for plain, hidden in _HIDE.items()} | {ord("~"): 0xA0}

_TOKEN = re.compile(r"\\[a-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S", re.DOTALL)
_PHRASE_KEY = re.compile(r"(\w{1,40}\.)?[^.]+")
_SPACES = {r"\,": 0.25, r"\;": 0.45, "\\ ": 0.45, "~": 0.35, r"\quad": 1.6}
_FUNCTIONS = {"sin", "cos", "tan", "cot", "arcsin", "arccos", "arctan", "inv", "ln", "exp", "max", "min"}
_UNDERLINES = {r"\known": 2, r"\partly": 1, r"\under": 0}
_CLOSING = {"(": ")", "[": "]"}
_OPERATORS = "+−±×·"
_RELATIONS = "=≈≠<>≤≥→"


def literal(text: object) -> str:
    """A user's text made inert: whatever it holds, it is printed and never read as markup."""
    composed = unicodedata.normalize("NFC", str(text))
    visible = "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") else c for c in composed)
    return visible.translate(_HIDE)


def reveal(text: str) -> str:
    """Text outside formulas, as it is printed."""
    return text.translate(_REVEAL)


def plain(text: str, words: Words) -> str:
    """For a terminal or a list: the letters of the text and its formulas, on one line."""

    def letters(node: object) -> str:
        if isinstance(node, str | Atom):
            return node if isinstance(node, str) else node.text
        inner = node if isinstance(node, list | tuple) else vars(node).values() if isinstance(node, Node) else ()
        return "".join(map(letters, inner))

    return reveal(" ".join(letters(parse_text(text, words)).split()))


def parse_text(text: str, words: Words) -> list[str | Row]:
    """Runs of plain text and formulas, in order."""
    pieces = text.split("$")
    if len(pieces) % 2 == 0:
        raise InputError("input.formula", text=reveal(text)[:200])
    return [parse(piece, words) if i % 2 else reveal(piece) for i, piece in enumerate(pieces) if piece]


@lru_cache(maxsize=4096)
def parse(markup: str, words: Words) -> Row:
    return _Parser(markup, words).row("")


class _Parser:
    def __init__(self, markup: str, words: Words) -> None:
        self.markup, self.words = markup, words
        self.position = 0
        self.depth = 0

    def malformed(self) -> InputError:
        return InputError("input.formula", text=reveal(self.markup)[:200])

    def peek(self) -> str:
        match = _TOKEN.search(self.markup, self.position)
        return match[0] if match else ""

    def take(self) -> str:
        match = _TOKEN.search(self.markup, self.position)
        if not match:
            raise self.malformed()
        self.position = match.end()
        return match[0]

    def row(self, closing: str) -> Row:
        items: list[Node] = []
        while self.peek() != closing:
            before = next((item for item in reversed(items) if not isinstance(item, Space)), None)
            items.append(self.scripted(self.primary(_is_operand(before))))
        if closing:
            self.take()
        return Row(tuple(items))

    def scripted(self, base: Node) -> Node:
        lower: Node | None = None
        upper: list[Node] = []
        while (mark := self.peek()) in ("_", "^", "'"):
            self.take()
            if mark == "_":
                lower = self.primary()
            elif mark == "^":
                upper.append(self.primary())
            else:
                upper.append(Atom("′", Role.SIGN))
        if lower is None and not upper:
            return base
        return Scripts(base, lower, (upper[0] if len(upper) == 1 else Row(tuple(upper))) if upper else None)

    def verbatim(self) -> str:
        if self.take() != "{" or (end := self.markup.find("}", self.position)) < 0:
            raise self.malformed()
        text, self.position = self.markup[self.position : end], end + 1
        return text

    def primary(self, after_operand: bool = False) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.malformed()
        token = self.take()
        node: Node
        if token == "{":
            node = self.row("}")
        elif token in _CLOSING:
            node = Brackets(token, self.row(_CLOSING[token]), _CLOSING[token])
        elif token in _SPACES:
            node = Space(_SPACES[token])
        elif token.startswith("\\"):
            node = self.command(token, after_operand)
        elif token in "})]_^":
            raise self.malformed()
        else:
            node = self.atom(token, after_operand)
        self.depth -= 1
        return node

    def atom(self, token: str, after_operand: bool) -> Atom:
        token = "−" if token == "-" else reveal(token)
        if token[0].isdigit():
            return Atom(token.replace(".", self.words.decimal_mark), Role.NUMBER)
        if token in _RELATIONS:
            return Atom(token, Role.RELATION)
        if token in _OPERATORS and after_operand:
            return Atom(token, Role.OPERATOR)
        return Atom(token, Role.VARIABLE if token.isalpha() else Role.SIGN)

    def command(self, token: str, after_operand: bool) -> Node:
        match name := token[1:]:
            case "frac":
                return Fraction(self.primary(), self.primary())
            case "sqrt":
                return Root(self.primary())
            case "abs":
                return Brackets("|", self.primary(), "|")
            case "vec":
                return Bar(self.primary())
            case "text":
                return Atom(reveal(self.verbatim()), Role.TEXT)
            case "unit":
                return _unit(self.phrase("unit", self.verbatim()))
            case "word":
                return Atom(self.phrase("word", self.verbatim()), Role.TEXT)
        if token in _UNDERLINES:
            return Under(self.primary(), _UNDERLINES[token], self.primary())
        if name not in _FUNCTIONS:
            raise self.malformed()
        function = Atom(self.phrase("function", name), Role.TEXT)
        before = [Space(0.2)] if after_operand else []
        after = [] if self.peek() in ("(", "^", "_", "}", "") else [Space(0.2)]
        return Row((*before, function, *after))

    def phrase(self, table: str, key: str) -> str:
        # What precedes the dot becomes a file name.
        if not _PHRASE_KEY.fullmatch(key):
            raise self.malformed()
        try:
            file, _, name = key.rpartition(".")
            return self.words(f"{file or 'common'}.{table}.{name}")
        except KeyError:
            raise self.malformed() from None


def _is_operand(node: Node | None) -> bool:
    if isinstance(node, Atom):
        return node.role in (Role.VARIABLE, Role.NUMBER, Role.TEXT) or node.text in "°%"
    return node is not None


def _unit(text: str) -> Row:
    """Powers in a unit are written `м/с^2`."""
    pieces = re.split(r"\^(−?\d)", text)
    items: list[Node] = [
        Scripts(Atom(base, Role.TEXT), None, Atom(power, Role.NUMBER))
        for base, power in zip(pieces[::2], pieces[1::2], strict=False)
    ]
    return Row((*items, Atom(pieces[-1], Role.TEXT)) if pieces[-1] else tuple(items))
