"""Draws the pictures of the README and of own-mechanism.md again: python docs/pictures.py"""

import re
import tempfile
from pathlib import Path

from PIL import Image

import sheetgen
from sheetgen.cli import main

ROOT = Path(__file__).resolve().parent.parent
SHEETS = {
    "motion": ("feeder", "1-motion", 1800),
    "cam": ("feeder", "4-cam", 1400),
    "gears": ("feeder", "3-gears", 1400),
    "kinematics": ("35В", "1-kinematics", 1400),
    "forces": ("35В", "2-forces", 1400),
}


def save(source: Path, name: str, width: int) -> None:
    image = Image.open(source).convert("L")
    image.thumbnail((width, width), Image.Resampling.LANCZOS)
    image.quantize(16).save(ROOT / "output" / "pictures" / f"{name}.png", optimize=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folders = {entry: sheetgen.build(entry, scratch).folder for entry in {own[0] for own in SHEETS.values()}}
        for name, (entry, sheet, width) in SHEETS.items():
            save(folders[entry] / f"{sheet}.png", name, width)
        page = (ROOT / "docs" / "own-mechanism.md").read_text(encoding="utf-8")
        variant = Path(scratch) / "my.toml"
        text = "\n".join(re.findall(r"```toml\n(.*?)```", page, re.DOTALL))
        variant.write_text(f'language = "en"\n{text}', encoding="utf-8")
        main(["scheme", str(variant), "-o", scratch])
        save(Path(scratch) / "my-scheme.png", "own-mechanism", 1100)
