"""The styles, list numbering and settings of the document."""

from sheetgen.note.strips import NUMBER_WIDTH, WIDTH, Format
from sheetgen.writers.docx.markup import MATH_FONT, STAMP_FONT, TEXT_FONT, font_size, fonts, twips

_LOCALES = {"ru": "ru-RU", "uk": "uk-UA", "en": "en-GB"}
_KEEP = "<w:keepNext/><w:keepLines/>"
_CENTRE = '<w:jc w:val="center"/>'
_HEADINGS, _DASHES = 1, 2


def spacing(before: float, after: float, lines: float) -> str:
    return (
        f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}" '
        f'w:line="{round(240 * lines)}" w:lineRule="auto"/>'
    )


def _indented(form: Format) -> str:
    return f'<w:ind w:left="0" w:firstLine="{twips(form.indent)}"/>'


def _points(size: float) -> str:
    return f'<w:sz w:val="{round(2 * size)}"/><w:szCs w:val="{round(2 * size)}"/>'


def _numbered(numbering: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{numbering}"/></w:numPr>'


def unnumbered(level: int, form: Format) -> str:
    """Paragraph properties that take a heading out of the numbering."""
    return _numbered(0) + (f'<w:ind w:left="0" w:firstLine="0"/>{_CENTRE}' if level == 1 else _indented(form))


def _style(name: str, layout: str = "", letters: str = "", following: str = "") -> str:
    """Word knows its own styles by `name`; the document refers to them by that name without spaces."""
    identifier = name.replace("toc", "TOC").replace(" ", "")
    after = f'<w:next w:val="{following}"/>' if following else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{identifier[0].upper()}{identifier[1:]}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/>{after}<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{letters}</w:rPr></w:style>'
    )


def _heading(level: int, form: Format) -> str:
    page_break = "<w:pageBreakBefore/>" if level == 1 else ""
    around = spacing(0, 3, form.spacing) if level == 1 else spacing(4.5, 2, form.spacing)
    layout = f'{_KEEP}{page_break}{_numbered(_HEADINGS, level - 1)}{around}<w:outlineLvl w:val="{level - 1}"/>'
    return _style(f"heading {level}", layout, "<w:b/>" + _points(form.points + 2 * (level == 1)), "BodyText")


def _contents_entry(level: int) -> str:
    tab = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(WIDTH)}"/></w:tabs>'
    return _style(f"toc {level}", f'{tab}<w:ind w:left="{twips(6 * (level - 1))}"/>')


def styles(language: str, form: Format) -> str:
    justified = '<w:jc w:val="both"/>'
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>' for side in sides)
    return "".join(
        (
            f"<w:docDefaults><w:rPrDefault><w:rPr>{fonts(TEXT_FONT)}{_points(form.points)}"
            f'<w:lang w:val="{_LOCALES[language]}"/></w:rPr></w:rPrDefault>'
            f"<w:pPrDefault><w:pPr>{spacing(0, 0, form.spacing)}</w:pPr></w:pPrDefault></w:docDefaults>"
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/>'
            "<w:pPr><w:widowControl/></w:pPr></w:style>",
            _style("Body Text", _indented(form) + justified),
            _style("List Bullet", _numbered(_DASHES) + justified),
            *(_heading(level, form) for level in (1, 2, 3)),
            _style("TOC Heading", _KEEP + spacing(0, 3, form.spacing) + _CENTRE, "<w:b/>" + _points(form.points + 2)),
            *map(_contents_entry, (1, 2)),
            _style("Formula", f"<w:keepLines/>{spacing(1.2, 1.2, 1)}{_CENTRE}", following="BodyText"),
            _style(
                "Formula Number",
                f'{spacing(1.2, 1.2, 1)}<w:ind w:left="{-twips(NUMBER_WIDTH / 4)}"/><w:jc w:val="right"/>',
            ),
            _style("Figure", _KEEP + spacing(3, 0, 1) + _CENTRE),
            _style("caption", f"<w:keepLines/>{spacing(2, 4, form.spacing)}{_CENTRE}", following="BodyText"),
            _style("Table Caption", _KEEP + spacing(3, 1, form.spacing)),
            _style("Table Text", spacing(0.7, 0.7, 1) + _CENTRE),
            _style("Title", _CENTRE),
            _style("Cover", _CENTRE),
            _style("Gap", spacing(0, 0, 1), font_size(0.3)),
            _style(
                "Stamp",
                spacing(0, 0, 1) + _CENTRE,
                f"{fonts(STAMP_FONT)}<w:i/><w:noProof/><w:w w:val='80'/>{font_size(2.5, STAMP_FONT)}",
            ),
            '<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/>'
            f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders></w:tblPr></w:style>",
        )
    )


def numbering(form: Format) -> str:
    def level(index: int, kind: str, style: str, text: str) -> str:
        return (
            f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:pStyle w:val="{style}"/>'
            f'<w:suff w:val="space"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
            f"<w:pPr>{_indented(form)}</w:pPr></w:lvl>"
        )

    numbers = ("%1", "%1.%2", "%1.%2.%3")
    lists = {
        _HEADINGS: "".join(level(i, "decimal", f"Heading{i + 1}", text) for i, text in enumerate(numbers)),
        _DASHES: level(0, "bullet", "ListBullet", "–"),
    }
    definitions = (
        f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
        for number, levels in lists.items()
    )
    uses = (f'<w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>' for number in lists)
    return "".join((*definitions, *uses))


def settings() -> str:
    # Only Word knows where it will break the pages, so it is asked to refresh the contents on opening.
    return (
        '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
        f'<m:mathPr><m:mathFont m:val="{MATH_FONT}"/><m:brkBin m:val="repeat"/><m:dispDef/></m:mathPr>'
    )
