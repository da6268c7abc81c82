"""Checks on what a build leaves behind. They share no code with the writers or with the note's arithmetic."""

import math
import os
import re
import shutil
import subprocess

import ezdxf
import numpy as np
import pypdfium2
import pytest
from ezdxf.tools.text import MTextParser, TokenType

import sheetgen
from sheetgen.note.blocks import Formula, ListItem, Paragraph


def audited(path):
    """The DXF document, after everything that is known to make AutoCAD refuse a file has been ruled out."""
    text = path.read_text(encoding="utf-8")
    assert not re.search(r"(?mi)^-?(nan|inf)$", text)
    document = ezdxf.readfile(path)
    auditor = document.audit()
    assert not auditor.errors and not auditor.fixes
    lines = text.splitlines()
    applications = {value for code, value in zip(lines[::2], lines[1::2], strict=True) if code == "1001"}
    assert applications <= {appid.dxf.name for appid in document.appids}
    assert (document.dxfversion, document.units) == ("AC1024", ezdxf.units.MM)
    named = {"$CLAYER": document.layers, "$CELTYPE": document.linetypes, "$DIMSTYLE": document.dimstyles}
    named |= {"$TEXTSTYLE": document.styles, "$DIMTXSTY": document.styles, "$CMLSTYLE": document.mline_styles}
    assert all(document.header[variable] in table for variable, table in named.items())
    for entity in (entity for block in document.blocks for entity in block):
        assert entity.dxf.layer in document.layers
        if entity.dxftype() == "DIMENSION":
            assert len(entity.get_geometry_block()) > 0
    return document


def ends(line):
    return complex(*line.dxf.start.vec2), complex(*line.dxf.end.vec2)


def members(group):
    """In the order of drawing. ezdxf reads a group into a set, whose order changes from run to run."""
    return sorted(group, key=lambda entity: int(entity.dxf.handle, 16))


def straight_vectors(entities):
    """The tail and the tip of each, in either flavour."""
    for entity in entities:
        if entity.dxf.layer in ("VECTOR", "COMPONENT"):
            if entity.dxftype() == "LINE":
                yield ends(entity)
            elif entity.dxftype() == "LEADER":
                yield tuple(complex(*vertex[:2]) for vertex in reversed(list(entity.vertices)))
            elif entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
                yield complex(*entity[0][:2]), complex(*entity[-1][:2])


def flat(entity):
    """What a TEXT, an ATTRIB or an MTEXT says, with its indices on the line."""
    if entity.dxftype() != "MTEXT":
        return entity.plain_text()
    shown = {TokenType.SPACE: " ", TokenType.NEW_PARAGRAPH: "\n"}
    return "".join(
        token.data[0] + token.data[2].strip("^") + token.data[1]
        if token.type == TokenType.STACK
        else shown.get(token.type, token.data)
        for token in MTextParser(entity.text)
    )


def texts_in(entities):
    """Every text that is seen, those of blocks, attributes and dimensions included."""
    for entity in entities:
        if entity.dxftype() in ("TEXT", "MTEXT", "ATTRIB"):
            yield flat(entity)
        elif entity.dxftype() == "INSERT":
            yield from texts_in([*entity.block(), *entity.attribs])
        elif entity.dxftype() == "DIMENSION":
            yield from texts_in(entity.get_geometry_block())


def shown_dimensions(document):
    """For each dimension, the text that is seen, and the true size that its points measure."""
    for dimension in document.modelspace().query("DIMENSION"):
        yield "".join(texts_in([dimension])), dimension.get_measurement() * dimension.override().get("dimlfac", 1)


def contour_points(document):
    """Of a file to cut from, with its arcs as chords that leave them by 0.0001 mm at most."""
    (contour,) = document.modelspace().query('*[layer!="AXIS"]')
    assert contour.dxftype() == "LWPOLYLINE" and contour.closed
    vertices, points = contour.get_points("xyb"), []
    for (x, y, bulge), (*after, _) in zip(vertices, [*vertices[1:], vertices[0]], strict=True):
        start, chord, sweep = complex(x, y), complex(*after) - complex(x, y), 4 * math.atan(bulge)
        count = max(1, math.ceil(math.sqrt(abs(bulge * chord) / 2 / 1e-4)))
        turns = np.exp(1j * sweep * np.arange(count) / count)
        points += list(start + chord * (turns - 1) / (np.exp(1j * sweep) - 1)) if bulge else [start]
    return np.array(points)


def tagged_vectors(document):
    """(name, value in SI units) for each measurable line."""
    for line in document.modelspace().query("LINE"):
        if line.has_xdata("SHEETGEN"):
            (_, name), (_, scale) = line.get_xdata("SHEETGEN")
            tail, tip = ends(line)
            yield name, (tip - tail) / scale


def pdf_text(path):
    document = pypdfium2.PdfDocument(path)
    try:
        return "\n".join(page.get_textpage().get_text_range() for page in document)
    finally:
        document.close()


def _ink(path):
    """Which cells of a 40 × 28 grid over the drawn area have any ink."""
    pdf = pypdfium2.PdfDocument(path)
    dark = np.asarray(pdf[0].render(scale=1, grayscale=True).to_pil().convert("L")) < 230
    pdf.close()
    rows, columns = np.nonzero(dark)
    return np.histogram2d(rows, columns, bins=(28, 40))[0] > 0


needs_librecad = pytest.mark.skipif(
    not shutil.which("librecad") and not os.environ.get("CI"), reason="LibreCAD is not installed"
)


def plain_set(source, folder):
    """The folder of a set built in the flavour that is meant for LibreCAD."""
    return sheetgen.build(sheetgen.load(source, {"style.cad": "plain"}), folder).folder


def librecad_likeness(dxf, scratch):
    """From 0 to 1: how far LibreCAD's print of the DXF has ink where our PDF of the same name has."""
    # LibreCAD writes its PDF beside the input, so it gets a copy.
    copy = shutil.copy(dxf, scratch / "cad.dxf")
    command = ["librecad", "dxf2pdf", "-a", "-m", "-p", "841x594", "cad.dxf"]
    subprocess.run(command, cwd=scratch, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"}, timeout=180, check=True)
    theirs, ours = _ink(copy.with_suffix(".pdf")), _ink(dxf.with_suffix(".pdf"))
    return (theirs & ours).sum() / (theirs | ours).sum()


_FUNCTIONS = {
    "sqrt": math.sqrt,
    "abs": abs,
    "ln": math.log,
    "exp": math.exp,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "inv": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
}


def _arithmetic(markup):
    """The value of markup that holds only numbers; None if it holds a symbol."""
    text = re.sub(r"\\unit\{[^}]*\}|\\[,;]|[°%]|[.;,]\s*$", "", markup).strip()
    while (flat := re.sub(r"(\\sqrt|\\abs|\^)\{([^{}]*)\}", r"\1(\2)", text)) != text or r"\frac{" in text:
        text, flat = flat, re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", flat)
        if flat == text and not re.search(r"(\\sqrt|\\abs|\^)\{[^{}]*\}", flat):
            break
        text = flat
    text = re.sub(r"\\([a-z]+) ([\d.]+)", r"\\\1(\2)", text)
    bare = re.sub(r"\\(" + "|".join(_FUNCTIONS) + r")\b", "", text)
    if not re.fullmatch(r"[-+·/^(). \d]+", bare):
        return None
    return eval(text.replace("\\", "").replace("·", "*").replace("^", "**"), {"__builtins__": {}}, _FUNCTIONS)


def redo_arithmetic(note):
    """Checks every "numbers = result" of the note from its printed digits, and returns how many there were."""
    formulas = [block.markup for block in note.blocks if isinstance(block, Formula)]
    prose = [block.text for block in note.blocks if isinstance(block, Paragraph | ListItem)]
    count = 0
    for formula in [*formulas, *(piece for text in prose for piece in text.split("$")[1::2])]:
        # «= 4.2·10^{6} Па = 4.2 МПа» is checked in the unit that the arithmetic gives.
        formula = re.sub(r"(\\unit\{(?:Pa|W|N|N_m|J)\}) = .*", r"\1", formula)
        stages = re.split(" [=≈] ", formula)
        *_, numbers, result = [None, *map(_arithmetic, stages)]
        if numbers is not None and result is not None:
            largest = max(map(float, re.findall(r"\d+\.?\d*", stages[-2])))
            slack = 1.6 * 10 ** (math.floor(math.log10(abs(result))) - 3) if result else 2e-3 * max(largest, 1)
            if re.search(r"unit\{(mm|percent)\}", stages[-1]) and not re.search(r"\.\d\d", stages[-1]):
                slack = max(slack, 0.16 if " ≈ " in formula else 0.0501)
            # The sign owns up to rounding: at worst, that of a segment of 5 mm given to 0.1 mm.
            assert abs(numbers - result) <= max(slack, 0.01 * abs(result) if " ≈ " in formula else 0), formula
            count += 1
    return count
