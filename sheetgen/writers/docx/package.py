"""The zip file of parts, and the relationships between them."""

from sheetgen.writers.archive import zip_bytes
from sheetgen.writers.ink import escaped

_OPEN_XML = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_OPEN_XML}/officeDocument/2006/relationships"
_NAMESPACES = {
    "w": f"{_OPEN_XML}/wordprocessingml/2006/main",
    "m": f"{_OPEN_XML}/officeDocument/2006/math",
    "r": _RELATIONSHIPS,
    "wp": f"{_OPEN_XML}/drawingml/2006/wordprocessingDrawing",
    "a": f"{_OPEN_XML}/drawingml/2006/main",
    "pic": f"{_OPEN_XML}/drawingml/2006/picture",
    "mc": f"{_OPEN_XML}/markup-compatibility/2006",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
    "asvg": "http://schemas.microsoft.com/office/drawing/2016/SVG/main",
}
_ROOTS = {"header": "hdr", "footer": "ftr"}
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_DEFAULT_TYPES = {
    "rels": "application/vnd.openxmlformats-package.relationships+xml",
    "xml": "application/xml",
    "png": "image/png",
    "svg": "image/svg+xml",
}


def namespace(prefix: str) -> str:
    return _NAMESPACES[prefix]


def _xml(text: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'.encode()


def _relationships(links: list[tuple[str, str]]) -> bytes:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(links, 1)
    )
    return _xml(f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships">{listed}</Relationships>')


class Package:
    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}
        self._types = {"/docProps/core.xml": "application/vnd.openxmlformats-package.core-properties+xml"}
        self._links: list[tuple[str, str]] = []
        self._drawings = 0

    def drawing_number(self) -> int:
        """Word wants them unique over all the parts."""
        self._drawings += 1
        return self._drawings

    def image(self, extension: str) -> str:
        """Makes a place for one, and returns the identifier by which the document refers to it."""
        return self._link("image", f"media/image{len(self._links)}.{extension}")

    def fill_image(self, identifier: str, data: bytes) -> None:
        _, name = self._links[int(identifier.removeprefix("rId")) - 1]
        self._files[f"word/{name}"] = data

    def part(self, kind: str, content: str) -> str:
        name = f"{kind}{len(self._links) if kind in _ROOTS else ''}.xml"
        self._store(name, _ROOTS.get(kind, kind), kind, content)
        return self._link(kind, name)

    def _link(self, kind: str, name: str) -> str:
        self._links.append((f"{_RELATIONSHIPS}/{kind}", name))
        return f"rId{len(self._links)}"

    def _store(self, name: str, root: str, kind: str, content: str) -> None:
        namespaces = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in _NAMESPACES.items())
        self._files[f"word/{name}"] = _xml(f"<w:{root} {namespaces}>{content}</w:{root}>")
        self._types[f"/word/{name}"] = f"{_WORD_TYPE}.{kind}+xml"

    def closed(self, body: str, title: str, author: str) -> bytes:
        self._store("document.xml", "document", "document.main", f"<w:body>{body}</w:body>")
        types = [f'<Default Extension="{key}" ContentType="{kind}"/>' for key, kind in _DEFAULT_TYPES.items()]
        types += [f'<Override PartName="{name}" ContentType="{kind}"/>' for name, kind in self._types.items()]
        roots = [
            (f"{_RELATIONSHIPS}/officeDocument", "word/document.xml"),
            (f"{_OPEN_XML}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
        ]
        files = {
            "[Content_Types].xml": _xml(
                f'<Types xmlns="{_OPEN_XML}/package/2006/content-types">{"".join(types)}</Types>'
            ),
            "_rels/.rels": _relationships(roots),
            "docProps/core.xml": _xml(
                f'<cp:coreProperties xmlns:cp="{_OPEN_XML}/package/2006/metadata/core-properties" '
                f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escaped(title[:255])}</dc:title>'
                f"<dc:creator>{escaped(author[:255])}</dc:creator></cp:coreProperties>"
            ),
            "word/_rels/document.xml.rels": _relationships(self._links),
        }
        return zip_bytes(files | self._files)
