"""A page or a drawing as one self-contained SVG, measured in millimetres."""

import base64
import cmath
import hashlib
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sheetgen.base.geometry import Rectangle
from sheetgen.drafting.shapes import Arc, Drawing, Fill, Line, Page, Polyline, Shape, Text
from sheetgen.fonts.typefaces import Font
from sheetgen.writers.glyphs import embeddable, outline
from sheetgen.writers.ink import escaped, marks, printable, thickness

MARGIN = 1.0
"""Around a drawing, whose bounds leave out the thickness of lines and the tails of letters."""


def svg_bytes(picture: Page | Drawing, title: str = "", weight: float = 1.0, *, outlined: bool = False) -> bytes:
    """Text stays text, with its glyphs embedded; `outlined` draws it as curves, for viewers that ignore such fonts."""
    groups: Sequence[tuple[str, Sequence[Shape]]]
    if isinstance(picture, Page):
        area, groups = Rectangle(0, 0, picture.width, picture.height), picture.groups
    else:
        area, groups = picture.bounds.grown(MARGIN), [("figure", picture.shapes)]
    letterer = _Outlines() if outlined else _Fonts()
    body = "\n".join(
        f'<g class="{escaped(name)}">\n{"".join(_elements(shapes, letterer, weight))}</g>' for name, shapes in groups
    )
    corner, size = f'x="{area.left:.2f}" y="{-area.top:.2f}"', f'width="{area.width:.2f}" height="{area.height:.2f}"'
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve" '
        f'width="{area.width:.2f}mm" height="{area.height:.2f}mm" stroke-linecap="round" stroke-linejoin="round" '
        f'viewBox="{area.left:.2f} {-area.top:.2f} {area.width:.2f} {area.height:.2f}">\n'
        f"<title>{escaped(title)}</title>\n<defs>{letterer.definitions()}</defs>\n"
        f'<rect {corner} {size} fill="#fff"/>\n{body}\n</svg>\n'
    ).encode()


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {-point.imag:.3f}"


def _elements(shapes: Iterable[Shape], letterer: "_Fonts | _Outlines", weight: float) -> Iterator[str]:
    for pen, run in groupby(marks(shapes), lambda mark: None if isinstance(mark, Text | Fill) else mark.pen):
        strokes = []
        for mark in run:
            if isinstance(mark, Text):
                yield letterer.element(mark)
            elif isinstance(mark, Fill):
                yield f'<path d="M{"L".join(map(_xy, mark.points))}Z"/>\n'
            else:
                strokes.append(_path(mark))
        if pen:
            dashes = " ".join(f"{dash * weight:.2f}" for dash in pen.dashes)
            style = f'stroke-width="{thickness(pen, weight):.3f}"' + (f' stroke-dasharray="{dashes}"' if dashes else "")
            yield f'<path fill="none" stroke="#000" {style} d="{"".join(strokes)}"/>\n'


def _path(mark: Line | Polyline | Arc) -> str:
    match mark:
        case Line():
            return f"M{_xy(mark.start)}L{_xy(mark.end)}"
        case Polyline():
            return f"M{'L'.join(map(_xy, mark.points))}{'Z' if mark.closed else ''}"
        case Arc():
            # In thirds: SVG finds an arc from its ends, which goes badly at a half turn and fails at a whole one.
            angles = (mark.start + (mark.end - mark.start) * step / 3 for step in range(4))
            ends = (_xy(mark.centre + cmath.rect(mark.radius, angle)) for angle in angles)
            return "M" + f"A{mark.radius:.3f} {mark.radius:.3f} 0 0 0 ".join(ends)


def _placement(text: Text, across: float, up: float, outline_width: float) -> str:
    turn = f" rotate({-math.degrees(text.angle):.3f})" if text.angle else ""
    scale = f" scale({across:.4f} {up:.4f})" if (across, up) != (1, 1) else ""
    bold = f' stroke="#000" stroke-width="{outline_width:.3f}"' if text.bold else ""
    return f'transform="translate({_xy(text.at)}){turn}{scale}"{bold}'


class _Fonts:
    def __init__(self) -> None:
        self.used: dict[Font, set[str]] = defaultdict(set)

    def element(self, text: Text) -> str:
        self.used[text.font].update(printed := printable(text))
        font = f'font-family="{self._family(text.font)}" font-size="{text.size * text.font.em:.3f}"'
        placement = _placement(text, text.stretch, 1, 0.04 * text.size)
        return f'<text {placement} {font} text-rendering="geometricPrecision">{escaped(printed)}</text>\n'

    @staticmethod
    def _family(font: Font) -> str:
        return f"sheetgen-{hashlib.sha256(font.path.name.encode()).hexdigest()[:8]}"

    def definitions(self) -> str:
        rules = []
        for font, used in self.used.items():
            data = base64.b64encode(embeddable(font, "".join(sorted(used)))).decode()
            # With its range stated, this part of the font does not hide that of another SVG in the same web page.
            covered = ",".join(f"U+{ord(character):X}" for character in sorted(used))
            source = f"url(data:font/woff;base64,{data})"
            rules.append(f"@font-face{{font-family:{self._family(font)};unicode-range:{covered};src:{source}}}")
        return f"<style>{''.join(rules)}</style>"


class _Outlines:
    def __init__(self) -> None:
        self.numbers: dict[tuple[Font, str], int] = {}

    def element(self, text: Text) -> str:
        uses, left = [], 0.0
        for character in printable(text):
            if outline(text.font, character):
                number = self.numbers.setdefault((text.font, character), len(self.numbers))
                uses.append(f'<use xlink:href="#g{number}" x="{left:.3f}"/>')
            left += text.font.width(character)
        return f"<g {_placement(text, text.size * text.stretch, -text.size, 0.04)}>{''.join(uses)}</g>\n"

    def definitions(self) -> str:
        return "".join(f'<path id="g{number}" d="{outline(*key)}"/>' for key, number in self.numbers.items())
