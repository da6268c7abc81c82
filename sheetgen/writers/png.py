"""Previews of the pages of a PDF."""

import io
from collections.abc import Iterable, Iterator

import pypdfium2

PREVIEW_WIDTH = 2800
"""Pixels: 85 dpi on A1, enough to read an index."""
_GREYS = [level for level in range(256) for _ in "rgb"]


def png_bytes(pdf: bytes, longer_side: int = PREVIEW_WIDTH) -> bytes:
    """Of the first page."""
    (first,) = png_pages(pdf, [longer_side])
    return first


def png_pages(pdf: bytes, longer_sides: Iterable[int]) -> Iterator[bytes]:
    document = pypdfium2.PdfDocument(pdf)
    try:
        for number, longer_side in enumerate(longer_sides):
            page = document[number]
            image = page.render(scale=longer_side / max(page.get_size()), grayscale=True).to_pil()
            # With a palette, Pillow tries no row filters: the file is smaller and is written in a third of the time.
            image.putpalette(_GREYS)
            stream = io.BytesIO()
            image.save(stream, "PNG", compress_level=1)
            yield stream.getvalue()
    finally:
        document.close()
