"""A page to DXF R2010: millimetres, a layer for each pen, a group for each figure, and a layout to plot."""

import io
import re
import threading

import ezdxf

from sheetgen.drafting.shapes import Page, Polyline
from sheetgen.writers.dxf.contours import write_contour
from sheetgen.writers.dxf.document import new_document
from sheetgen.writers.dxf.editable import Editable
from sheetgen.writers.dxf.plain import Plain

_FLAVOURS = {"autocad": Editable, "plain": Plain}
_OPTIONS_IN_USE = threading.Lock()


def dxf_bytes(page: Page, cad: str = "autocad") -> bytes:
    """A page that holds one closed polyline and nothing else is a contour to cut, alike in both flavours."""
    options = ezdxf.options  # type: ignore[attr-defined]
    # ezdxf's options are global, and another thread could put them back too early.
    with _OPTIONS_IN_USE:
        before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
        try:
            return _written(page, _FLAVOURS[cad])
        finally:
            options.write_fixed_meta_data_for_testing = before


def _written(page: Page, flavour: type[Plain]) -> bytes:
    document = new_document(page)
    writer = flavour(document)
    for name, shapes in page.groups:
        match shapes:
            case [Polyline(closed=True) as contour] if len(page.groups) == 1:
                entities = write_contour(document.modelspace(), contour)
            case _:
                entities = writer.figure(shapes)
        if entities:
            document.groups.new(re.sub(r"[^A-Z0-9]+", "_", name.upper())).set_data(entities)
    # ezdxf gathers the classes in a set; sorted, the same input gives the same bytes.
    document.classes.add_required_classes(document.dxfversion)
    classes = document.classes.classes
    for key in sorted(classes):
        classes[key] = classes.pop(key)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8")
