"""The formula tree as OMML, the equations that Word edits."""

from sheetgen.formula.layout import is_italic
from sheetgen.formula.tree import Atom, Bar, Brackets, Fraction, Node, Role, Root, Row, Scripts, Space, Under
from sheetgen.writers.docx.markup import MATH_FONT, TEXT_FONT, fonts
from sheetgen.writers.ink import escaped

_NOTHING = Atom("\u200b", Role.TEXT)
"""LibreOffice marks an empty place, or a sign with no operand, as an error; this stands in for what is absent."""
_CENTRED = Atom("\u200b", Role.VARIABLE)
"""LibreOffice aligns to the left a part of a fraction that begins with normal text; so it begins with this."""
_TEXT_SIGNS = frozenset(".,;:°%′()[]/")


def equation(formula: Node, properties: str = "") -> str:
    """`properties` are those of a run of text, from the size on."""
    return f"<m:oMath>{_Writer(properties).argument(formula)}</m:oMath>"


def bare_number(formula: Node) -> str:
    """The text of a formula that is only a signed number, and so is easier to edit as text; otherwise empty."""
    items = _flat(formula)
    atoms = [item for item in items if isinstance(item, Atom) and (item.role is Role.NUMBER or item.text in "−°")]
    return "".join(atom.text for atom in atoms) if len(atoms) == len(items) else ""


def _flat(node: Node) -> list[Node]:
    return [part for item in node.items for part in _flat(item)] if isinstance(node, Row) else [node]


def _is_infix(node: Node) -> bool:
    return isinstance(node, Atom) and node.role in (Role.OPERATOR, Role.RELATION)


class _Writer:
    def __init__(self, properties: str) -> None:
        self.properties = properties

    def argument(self, node: Node) -> str:
        items: list[Node] = []
        for item in _flat(node):
            if _is_infix(item) and (not items or _is_infix(items[-1])):
                items.append(_NOTHING)
            items.append(item)
        if not items or _is_infix(items[-1]):
            items.append(_NOTHING)
        return "".join(map(self.node, items))

    def element(self, name: str, settings: str = "", **arguments: Node) -> str:
        control = f"<m:ctrlPr><w:rPr>{fonts(MATH_FONT)}{self.properties}</w:rPr></m:ctrlPr>"
        parts = "".join(f"<m:{key}>{self.argument(node)}</m:{key}>" for key, node in arguments.items())
        hidden_degree = "<m:deg/>" if name == "rad" else ""
        return f"<m:{name}><m:{name}Pr>{settings}{control}</m:{name}Pr>{hidden_degree}{parts}</m:{name}>"

    def run(self, text: str, style: str, font: str = MATH_FONT) -> str:
        return (
            f"<m:r><m:rPr>{style}</m:rPr><w:rPr>{fonts(font)}{self.properties}</w:rPr>"
            f'<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
        )

    def atom(self, atom: Atom) -> str:
        if is_italic(atom):
            return self.run(atom.text, '<m:sty m:val="i"/>')
        if _is_infix(atom) or atom is _CENTRED:
            return self.run(atom.text.replace("·", "⋅"), '<m:sty m:val="p"/>')
        # As normal text, a decimal comma gets no space after it, and nothing is taken for a command.
        special = atom.role is Role.SIGN and not _TEXT_SIGNS.issuperset(atom.text)
        return self.run(atom.text, "<m:nor/>", MATH_FONT if special else TEXT_FONT)

    def node(self, node: Node) -> str:
        match node:
            case Atom():
                return self.atom(node)
            case Space(width):
                return self.atom(Atom("\u2009" if width < 0.3 else "\xa0" * round(width / 0.4), Role.TEXT))
            case Row():
                return self.argument(node)
            case Scripts():
                return self.scripts(node)
            case Fraction(numerator, denominator):
                return self.element("f", num=Row((_CENTRED, numerator)), den=Row((_CENTRED, denominator)))
            case Root(body):
                return self.element("rad", '<m:degHide m:val="1"/>', e=body)
            case Brackets(opening, body, closing):
                return self.element("d", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>', e=body)
            case Bar(body):
                return self.element("bar", '<m:pos m:val="top"/>', e=body)
            case Under(body, lines, caption) if _flat(caption):
                # Without the unseen brackets, LibreOffice draws one of the underlines beneath the caption.
                base = Under(body, lines, Row(()))
                return self.element("limLow", e=Brackets("", base, "") if lines else base, lim=caption)
            case Under(body, lines, caption) if lines:
                return self.element("bar", '<m:pos m:val="bot"/>', e=Under(body, lines - 1, caption))
            case Under(body):
                return self.argument(body)

    def scripts(self, node: Scripts) -> str:
        base, upper = node.base, _flat(node.upper) if node.upper else []
        if upper and all(mark == Atom("′", Role.SIGN) for mark in upper):
            # A prime stands at the height of an index already.
            base, upper = Row((base, *upper)), []
        if node.lower and upper:
            return self.element("sSubSup", e=base, sub=node.lower, sup=Row(tuple(upper)))
        if node.lower:
            return self.element("sSub", e=base, sub=node.lower)
        return self.element("sSup", e=base, sup=Row(tuple(upper))) if upper else self.argument(base)
