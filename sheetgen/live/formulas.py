"""Text with `$formulas$` as nested lists for the browser: `[class, *children]`, where a string is plain text."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from sheetgen.base.words import Words
from sheetgen.formula.markup import parse, parse_text
from sheetgen.formula.tree import Atom, Bar, Brackets, Fraction, Node, Root, Row, Scripts, Space, Under

Spans = str | list["Spans"]


@dataclass(frozen=True)
class Typesetter:
    words: Words
    vector_names: tuple[tuple[str, str], ...] = ()
    """The markup of each symbol that lights up with a vector, and that vector's name."""

    @cached_property
    def vectors(self) -> dict[Node, str]:
        return {parse(markup, self.words).items[0]: name for markup, name in self.vector_names}

    def text(self, markup: str) -> Spans:
        return _text(self, markup)

    def formula(self, markup: str) -> Spans:
        return _formula(self, markup)

    def _text(self, markup: str) -> Spans:
        pieces = parse_text(markup, self.words)
        return ["text", *(piece if isinstance(piece, str) else ["math", self._spans(piece)] for piece in pieces)]

    def _formula(self, markup: str) -> Spans:
        return ["math", self._spans(parse(markup, self.words))]

    def _spans(self, node: Node) -> Spans:
        if self.vectors and isinstance(node, Scripts) and node in self.vectors:
            return ["vector", self.vectors[node], self._plain(node)]
        return self._plain(node)

    def _plain(self, node: Node) -> Spans:
        match node:
            case Atom(text, role):
                return [role.name.lower(), text]
            case Space():
                return "\u2009"
            case Row(items):
                return self._spans(items[0]) if len(items) == 1 else ["row", *map(self._spans, items)]
            case Scripts(base, lower, Atom("′")):
                index: list[Spans] = [["lower", self._spans(lower)]] if lower else []
                return ["scripted", self._spans(base), ["prime", "′"], *index]
            case Scripts(base, lower, upper):
                marks: list[Spans] = [[name, self._spans(n)] for name, n in (("upper", upper), ("lower", lower)) if n]
                return ["scripted", self._spans(base), *([["scripts", *marks]] if len(marks) > 1 else marks)]
            case Fraction(numerator, denominator):
                return ["fraction", ["over", self._spans(numerator)], ["row", self._spans(denominator)]]
            case Root(body):
                return ["row", "√", ["bar", self._spans(body)]]
            case Brackets(opening, body, closing):
                return ["row", opening, self._spans(body), closing]
            case Bar(body):
                return ["bar", self._spans(body)]
            case Under(body, lines, caption):
                return ["under", [f"lines-{lines}", self._spans(body)], ["caption", self._spans(caption)]]


# A changed value changes no formula. The results are shared, so not to be altered.
_text = lru_cache(maxsize=1024)(Typesetter._text)
_formula = lru_cache(maxsize=2048)(Typesetter._formula)
