"""Pictures of a DXF by ezdxf's drawing add-on, and its features by GDAL. Neither shares code with our writers."""

import json
import os
import shutil
import subprocess
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from ezdxf.addons.drawing import Frontend, RenderContext, config
from ezdxf.addons.drawing.backend import Backend
from ezdxf.fonts import fonts
from PIL import Image, ImageChops, ImageDraw
from scipy.spatial import KDTree

from sheetgen.fonts.build import compiled, read_letters

DOTS = 4
"""To the millimetre."""
needs_gdal = pytest.mark.skipif(not shutil.which("ogrinfo") and not os.environ.get("CI"), reason="GDAL is missing")


@cache
def _stand_in_font():
    """ISOCPEUR may not be copied. It has nearly our widths and a space half as wide again, and so has this font."""
    folder, letters = tempfile.TemporaryDirectory(), read_letters()
    letters[" "] = replace(letters[" "], width=4)
    Path(folder.name, "isocpeur.ttf").write_bytes(compiled(letters, "Segoe UI Symbol", "isocpeur", 0))
    fonts.font_manager.scan_folder(Path(folder.name))
    return folder


class _Canvas(Backend):
    def __init__(self, size):
        super().__init__()
        self.image = Image.new("1", size)
        self.pen = ImageDraw.Draw(self.image)

    def dots(self, points):
        return np.array([(point.x * DOTS, self.image.height - point.y * DOTS) for point in points]).reshape(-1, 2)

    def draw_line(self, start, end, properties):
        self.pen.line(self.dots((start, end)).ravel().tolist(), 1, max(1, round(properties.lineweight * DOTS)))

    def draw_point(self, pos, properties):
        self.draw_line(pos, pos, properties)

    def draw_filled_polygon(self, points, properties):
        self.pen.polygon(self.dots(points.vertices()).ravel().tolist(), 1)

    def draw_filled_paths(self, paths, properties):
        for path in paths:
            rings = [ring for part in path.sub_paths() if len(ring := self.dots(part.flattening(0.1, 2))) > 2]
            if not rings:
                continue
            low = np.floor(np.concatenate(rings).min(axis=0)).astype(int)
            size = tuple(np.ceil(np.concatenate(rings).max(axis=0) - low).astype(int) + 1)
            winding = np.zeros(size[::-1], dtype=int)
            for ring in rings:
                ImageDraw.Draw(mask := Image.new("1", size)).polygon((ring - low).ravel().tolist(), 1)
                area = (ring[:, 0] * np.roll(ring[:, 1], 1) - ring[:, 1] * np.roll(ring[:, 0], 1)).sum()
                winding += np.asarray(mask) * int(np.sign(area))
                self.pen.line(ring.ravel().tolist(), 1)
            self.image.paste(1, tuple(low), Image.fromarray(winding != 0))

    def set_background(self, color):
        """Ink is 1 on 0, whatever its colour."""

    def draw_image(self, image_data, properties):
        raise AssertionError("a sheet has no bitmaps")

    def clear(self):
        self.image.paste(0, (0, 0, *self.image.size))


def dxf_picture(document):
    _stand_in_font()
    paper = document.paperspace("Sheet").dxf
    canvas = _Canvas((round(paper.paper_width * DOTS), round(paper.paper_height * DOTS)))
    settings = config.Configuration(max_flattening_distance=0.1, circle_approximation_count=32)
    Frontend(RenderContext(document), canvas, settings).draw_layout(document.modelspace())
    return ImageChops.invert(canvas.image.convert("L"))


def pdf_picture(pdf, size):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].render(scale=DOTS * 25.4 / 72).to_pil().convert("L").crop((0, 0, *size))


def ink_distances(picture, model):
    """For each inked dot of the picture, the millimetres to the model's nearest."""
    nearest = KDTree(np.argwhere(np.asarray(model) < 200), balanced_tree=False)
    return nearest.query(np.argwhere(np.asarray(picture) < 128))[0] / DOTS


def gdal_features(path):
    """Every feature as GeoJSON, after ogrinfo has read the file without a complaint."""
    summary = subprocess.run(["ogrinfo", "-ro", "-al", "-so", path], capture_output=True, text=True, check=True)
    assert "using driver `DXF' successful" in summary.stdout and not summary.stderr, summary.stderr
    command = ["ogr2ogr", "--config", "DXF_ENCODING", "UTF-8", "-f", "GeoJSON", "/vsistdout/", path]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["features"]
